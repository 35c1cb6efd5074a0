# Inflow for the backward-facing step beside this file. The viscosity and the cells come from the case.
title: The step of Jovic and Driver
flow: {geometry: boundary-layer}
inflow:
  points: {openfoam_case: step, patch: inlet}
  thickness: 0.0115
  free_stream_velocity: 7.72
  interval: 0.0001
  duration: 0.42
  format: openfoam
