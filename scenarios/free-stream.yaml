# A uniform stream with isotropic turbulence, in metres and seconds.
title: A free stream
flow:
  geometry: free-stream
  intensity: 0.05
  length_scale: 0.03
inflow:
  free_stream_velocity: 10
  height: 0.4
  span: 0.4
  points: {ny: 64, nz: 64}
  interval: 0.0003
  duration: 1
