# Inflow for the OpenFOAM case beside this file; docs/inflow.md has the steps.
title: Inflow for an OpenFOAM channel
flow:
  mean_velocity: ../data/channel186/profiles.csv
  statistics: ../data/channel186/spectra.npz
model:
  modes: {energy_fraction: 0.99}
  preset: calibrated
inflow:
  points: {openfoam_case: case, patch: inlet} # the half-height, axes and span come from the patch
  friction_velocity: 1 # or bulk_velocity
  interval: 0.005
  duration: 0.1
  format: openfoam
