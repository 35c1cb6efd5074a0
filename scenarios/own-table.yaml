# Your own statistics for one mode: a table of y, uu, vv, ww, uv and perhaps uv_imag, over half or all of the channel.
title: One mode from a table
flow:
  re_tau: 185.7 # the table does not carry it
  mean_velocity: cess # or a table with y and U
  statistics: data/mode-table.csv
model:
  modes: [[1.6667, 10.5]] # the wavenumbers that the table is for
  resolution: 48
