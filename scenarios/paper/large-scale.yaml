# colorflow analyze: principal responses of a long structure. The paper's are at Re_tau = 2003 and k = (1, 6),
# for which it publishes no statistics; this is the nearest mode of ours, at the same shares of the centre speed.
title: Principal responses of a long structure
flow:
  mean_velocity: ../data/channel186/profiles.csv
  statistics: ../data/channel186/spectra.npz
model:
  modes: [[0.8333, 5.25]]
  resolution: 64
  gamma: 60
  filter: paired
analysis:
  responses_at: [12, 15]
