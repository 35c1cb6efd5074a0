# Plain Euler-Maruyama, with every step taken. Leaping gives the same statistics a few hundred times sooner.
# Try --set ensemble.dt=2e-4 to see a stable step that is biased, and 1e-2 to see an unstable one refused.
title: Euler-Maruyama, step by step
flow:
  mean_velocity: data/channel186/profiles.csv
  statistics: data/channel186/spectra.npz
model:
  modes: [[0.8333, 7]]
  resolution: 32
ensemble:
  members: 32
  duration: 20
  start: stationary
  leap: false
