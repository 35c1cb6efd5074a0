# The central result of "Colour of turbulence" (section 4.3), at its full size:
# twenty realizations of the modified linear dynamics reproduce the stresses of a DNS.
title: A near-wall mode of a turbulent channel
flow:
  mean_velocity: data/channel186/profiles.csv
  statistics: data/channel186/spectra.npz
model:
  modes: [[2.5, 7]] # any kx = i * 2.5/3 and kz = j * 1.75, for i and j up to 47
  resolution: 127
ensemble:
  members: 20
  duration: 400
