# Water in a pipe, in metres and seconds, on a polar grid. Re_tau is worked out from the last three lines.
title: A pipe
flow: {geometry: pipe}
inflow:
  points: {ny: 48, nz: 128, spacing: clustered}
  interval: 0.001
  duration: 0.5
  viscosity: 1.0e-6
  radius: 0.025
  bulk_velocity: 0.4
