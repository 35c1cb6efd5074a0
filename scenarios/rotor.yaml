# Ten minutes of wind on a turbine's rotor, as TurbSim's wind.bts. The hub is at the wind's own height.
title: Wind on a rotor
flow:
  geometry: atmosphere
  wind: {standard: iec, speed: 12, height: 90, intensity: 0.14}
inflow:
  rotor: {width: 160, height: 160}
  points: {ny: 31, nz: 31}
  interval: 0.05
  duration: 600
  format: bts
