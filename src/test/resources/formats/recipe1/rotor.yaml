flow: {wind: {standard: iec, speed: 15, height: 90}, direction: 10}
model: {modes: {smallest_wavelength: 1.2}, resolution: 4, tolerance: 0.3, completions: completions}
inflow: {points: {ny: 2, nz: 2}, rotor: {width: 100, height: 100}, interval: 1, duration: 5}
