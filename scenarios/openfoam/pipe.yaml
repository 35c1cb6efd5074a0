# Inflow for the O-grid beside this file. The geometry, radius, viscosity and bulk velocity all come from the case.
title: Inflow for an OpenFOAM pipe
flow: {}
inflow:
  points: {openfoam_case: pipe}
  interval: 0.01
  duration: 0.4
  format: openfoam
