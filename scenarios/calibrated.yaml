# Scores a model on what its completion was not told. Compare with --set model.preset=paper.
title: Two-point and time correlations against the DNS
flow:
  mean_velocity: data/channel186/profiles.csv
  statistics: data/channel186/spectra.npz
  reference: data/channel186/mode_3_4.npz
model:
  modes: [[2.5, 7]]
  resolution: 48
  preset: calibrated
