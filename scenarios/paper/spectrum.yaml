# colorflow run: total stresses and spectra. colorflow analyze: energy by wave speed, and the implied mean profile.
title: The whole spectrum, by the paper's method
flow:
  mean_velocity: ../data/channel186/profiles.csv
  statistics: ../data/channel186/spectra.npz
model:
  modes: {energy_fraction: 0.99}
ensemble:
  members: 8
  duration: 40
  start: stationary
  sample_interval: 0.02
  integrator: exact
analysis:
  omega: [0, 200]
  frequencies: 21
