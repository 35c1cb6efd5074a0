flow: {roughness_length: 0.3, wind: {standard: asce, speed: 15, height: 10}}
model: {modes: {smallest_wavelength: 1.5}, resolution: 4, tolerance: 0.3, completions: completions}
inflow: {points: {ny: 2, nz: 2}, height: 400, span: 400, sides: slip, interval: 1, duration: 5}
