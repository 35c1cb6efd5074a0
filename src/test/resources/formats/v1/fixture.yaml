flow: {re_tau: 185.7, statistics: table.csv}
model: {modes: [[1.6667, 10.5]], resolution: 24, completions: completions}
ensemble:
  members: 8
  duration: 10
  spin_up: 4
  sample_interval: 0.05
  autocorrelation: {components: [u], y_plus: [15], max_lag: 0.2}
inflow: {points: {ny: 3, nz: 2}, interval: 0.01, duration: 0.05}
