flow: {geometry: duct}
model: {modes: {smallest_wavelength: 2}, resolution: 4, tolerance: 0.3, completions: completions}
inflow:
  outline: [[0, 0], [2, 0], [2, 2], [0, 2]]
  points: {ny: 3, nz: 3}
  bulk_velocity: 1
  viscosity: 6e-4
  duration: 0.5
