flow: {re_tau: 100, resolved: true}
model: {resolution: 4, tolerance: 0.05, completions: completions}
inflow: {points: {ny: 12, nz: 6, spacing: clustered}, span: 3, interval: 0.01, duration: 0.05}
