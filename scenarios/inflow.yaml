# Synthetic inflow from the whole spectrum. Its completions are shipped, so nothing is solved.
#   colorflow inflow: planes of velocity for your solver
#   colorflow run:    verifies the total stresses and spectra (the paper's figures 7 and 8)
title: Synthetic channel inflow
flow:
  mean_velocity: data/channel186/profiles.csv
  statistics: data/channel186/spectra.npz
model:
  modes: {energy_fraction: 0.99}
  preset: calibrated
ensemble:
  members: 8
  duration: 40
  start: stationary
  sample_interval: 0.02
  integrator: exact
inflow:
  points: {ny: 64, nz: 64}
  interval: 0.005
  duration: 10
