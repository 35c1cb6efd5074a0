"""Reads inflow as a solver would, and prints each plane's mean velocity.

colorflow inflow scenario.yaml --set inflow.format=stream | python3 read_planes.py POINTS PLANES
"""

import sys

import numpy as np

points, planes = map(int, sys.argv[1:])
for plane in range(planes):
    raw = sys.stdin.buffer.read(12 * points)
    if len(raw) < 12 * points:
        sys.exit(f"the stream ended after {plane} planes")
    velocity = np.frombuffer(raw, "<f4").reshape(points, 3)
    # A solver would set its inlet here, and take a step.
    print(*velocity.mean(0, dtype=float))
