# A channel from its Reynolds number alone. The first line of flow is all that any command needs.
title: A channel at Re_tau = 1000
flow: {re_tau: 1000}
inflow:
  points: {ny: 96, nz: 128, spacing: clustered} # the modes stop at this spacing
  duration: 2
