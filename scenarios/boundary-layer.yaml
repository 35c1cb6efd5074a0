# Air over a flat plate, in metres and seconds. Re_tau is worked out from the last three lines.
title: A boundary layer in a wind tunnel
flow: {geometry: boundary-layer}
inflow:
  points: {ny: 96, nz: 128, spacing: clustered}
  interval: 0.0001
  duration: 0.05
  viscosity: 1.5e-5
  thickness: 0.02
  free_stream_velocity: 15
