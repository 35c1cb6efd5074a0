"""Veers's method for IEC's Kaimal wind on a square rotor, with a capable user's tricks. Prints its time as JSON.

Only u is coherent, as the standard has it. Everything is in single precision, frequencies within 3% of each other share
one Cholesky factor, and none is made once neighbouring nodes have a coherence under 1%.
"""

import json
import sys
import time

import numpy as np
from scipy import fft, linalg

SPEED, HUB, WIDTH, INTERVAL, DEVIATION, LENGTHS = 12.0, 90.0, 160.0, 0.05, 0.14 * (9 + 5.6), (340.2, 113.4, 27.72)
SAME_FREQUENCY, NEGLIGIBLE = 1.03, 0.01


def wind(side: int, steps: int) -> np.ndarray:
    """[time, node, 3]"""
    z, y = (each.ravel() for each in np.meshgrid(*[np.linspace(-WIDTH / 2, WIDTH / 2, side)] * 2, indexing="ij"))
    distances = np.hypot(y - y[:, None], z - z[:, None]).astype(np.float32)
    f = fft.rfftfreq(steps, INTERVAL)
    decay = 12 * np.hypot(f / SPEED, 0.12 / LENGTHS[0])
    coherent = decay * WIDTH / (side - 1) < -np.log(NEGLIGIBLE)
    groups = np.round(np.log(decay) / np.log(SAME_FREQUENCY))
    random, velocity = np.random.default_rng(1), np.empty((steps, side**2, 3), np.float32)
    for c, (ratio, length) in enumerate(zip((1, 0.8, 0.5), LENGTHS)):
        noise = random.standard_normal((2, len(f), side**2), np.float32)
        for group in np.unique(groups[coherent]) if c == 0 else ():
            rows = groups == group
            # The floor keeps the factor clear of subnormal numbers, which are slow.
            coherence = np.exp(-np.minimum(np.float32(decay[rows].mean()) * distances, 16))
            noise[:, rows] = noise[:, rows] @ linalg.cholesky(coherence, overwrite_a=True, check_finite=False)
        density = (ratio * DEVIATION) ** 2 * 4 * length / SPEED / (1 + 6 * f * length / SPEED) ** (5 / 3)
        amplitudes = (steps * np.sqrt(density * f[1]) / 2 * (f > 0)).astype(np.float32)
        velocity[..., c] = fft.irfft((noise[0] + 1j * noise[1]) * amplitudes[:, None], steps, 0, workers=2)
    velocity[..., 0] += SPEED * (1 + z / HUB) ** 0.2
    return velocity


if __name__ == "__main__":
    began = time.perf_counter()
    planes = wind(int(sys.argv[1]), int(sys.argv[2]))
    (1000 * planes).astype(np.int16).tofile(sys.argv[3])
    print(json.dumps({"seconds": time.perf_counter() - began, "deviation": float(planes[..., 2].std())}))
