flow: {re_tau: 186}
model: {modes: {smallest_wavelength: 1.1}, resolution: 6, tolerance: 0.05, completions: completions}
inflow: {points: {ny: 3, nz: 2}, span: 3.5903916041, interval: 0.01, duration: 0.05}
