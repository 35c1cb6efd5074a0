# Modes are independent, so their stresses add. The list reports their plain sum, in the units of the statistics.
title: A streak, a burst and a spanwise roller
flow:
  mean_velocity: data/channel186/profiles.csv
  statistics: data/channel186/spectra.npz
model:
  modes: [[0, 7], [2.5, 7], [1.6667, 0]]
  resolution: 48
ensemble:
  autocorrelation: {components: [u, v], y_plus: [15, 60], max_lag: 2}
