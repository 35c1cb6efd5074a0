flow: {geometry: pipe, re_tau: 100}
model: {modes: {smallest_wavelength: 3.2}, resolution: 4, tolerance: 0.05, completions: completions}
inflow: {points: {ny: 3, nz: 2}, interval: 0.01, duration: 0.05}
