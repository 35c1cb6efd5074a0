# Inflow that matches a RANS solution: a line of y, U and k across a water channel, in metres and seconds.
# The half-height, the friction velocity and Re_tau come from the table and the viscosity.
title: From a RANS profile
flow:
  profiles: data/rans-channel.csv
inflow:
  viscosity: 1.0e-6
  points: {ny: 64, nz: 96, spacing: clustered}
  interval: 0.002
  duration: 1
