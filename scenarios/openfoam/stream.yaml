# A free stream for the case beside this file. Its size and its cyclic sides come from the mesh.
title: A free stream in OpenFOAM
flow:
  geometry: free-stream
  intensity: 0.04
  length_scale: 0.04
  intensity_at: 0.5   # the intensity is wanted near the outlet
inflow:
  points: {openfoam_case: stream, patch: inlet}
  free_stream_velocity: 10
  interval: 0.0005
  duration: 0.06
  format: openfoam
