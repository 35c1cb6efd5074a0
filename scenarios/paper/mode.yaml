# colorflow analyze: the paper's results for one mode.
title: The paper's mode, analyzed
flow:
  mean_velocity: ../data/channel186/profiles.csv
  statistics: ../data/channel186/spectra.npz
  reference: ../data/channel186/mode_3_4.npz
model:
  modes: [[2.5, 7]]
  resolution: 127
  filter: paired # the paper's
analysis:
  gammas: [2, 6, 18, 60, 180, 590] # the paper's 300 and 10000 are 18 and 590 on data of unit energy
