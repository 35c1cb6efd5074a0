"""Peer: Euler-Maruyama in NumPy, on the two symmetry blocks, with all members in one product and triangular noise.

Arguments: MODEL.npz MEMBERS DT STEPS. Prints the seconds taken and the final energy as JSON.
"""

import json
import sys
import time

import numpy as np
from problem import stepped_blocks
from scipy.linalg import blas


def main() -> None:
    members, dt, steps = int(sys.argv[2]), float(sys.argv[3]), int(sys.argv[4])
    blocks, random = stepped_blocks(sys.argv[1], dt, 1), np.random.Generator(np.random.SFC64(1))
    start, energy = time.perf_counter(), np.zeros(members)
    for step, factor, _ in blocks:
        step, factor, state = (
            np.asfortranarray(step),
            np.asfortranarray(factor),
            np.zeros((members, len(step)), complex).T,
        )
        for _ in range(steps):
            noise = random.standard_normal((members, 2 * len(step))).view(complex).T
            state = blas.zgemm(1, step, state, 1, blas.ztrmm(1, factor, noise, lower=1, overwrite_b=1), overwrite_c=1)
        energy += (abs(state) ** 2).sum(0)
    seconds = time.perf_counter() - start
    print(json.dumps({"seconds": seconds, "energy": energy.mean(), "error": energy.std(ddof=1) / np.sqrt(members)}))


if __name__ == "__main__":
    main()
