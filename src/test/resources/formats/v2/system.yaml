system: {file: complex.npz}
model: {completions: completions}
ensemble: {members: 8, duration: 100, spin_up: 20, sample_interval: 0.1, autocorrelation: {max_lag: 0.3}}
