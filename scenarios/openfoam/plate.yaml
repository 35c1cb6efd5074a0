# Inflow for the flat plate beside this file. The viscosity and the free-stream velocity come from the case.
title: Inflow for an OpenFOAM flat plate
flow: {geometry: boundary-layer}
inflow:
  points: {openfoam_case: plate, patch: inlet}
  thickness: 0.015
  interval: 0.0001
  duration: 0.004
  format: openfoam
