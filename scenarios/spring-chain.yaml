# Your own linear system: ten masses on springs, driven by coloured noise.
# Only the variances of positions and velocities, and each mass's own position-velocity covariance, are known.
title: A chain of masses and springs
system:
  file: data/spring-chain.mat # made by tools/make_examples.py
model:
  gamma: 2.2
ensemble:
  duration: 4000
  sample_interval: 0.1
