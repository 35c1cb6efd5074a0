"""Peer: Euler-Maruyama as a capable NumPy user would write it, with all members in one product.

Arguments: MODEL.npz MEMBERS DT STEPS. Prints the seconds taken and the final energy as JSON.
"""

import json
import sys
import time

import numpy as np


def main() -> None:
    model, members, dt, steps = np.load(sys.argv[1]), int(sys.argv[2]), float(sys.argv[3]), int(sys.argv[4])
    step = np.eye(len(model["A"])) + dt * (model["A"] + model["B"] @ model["Cf"])
    forcing, random = model["B"] * np.sqrt(dt / 2), np.random.default_rng(1)
    state, start = np.zeros((len(step), members), complex), time.perf_counter()
    for _ in range(steps):
        state = step @ state + forcing @ random.standard_normal((forcing.shape[1], 2 * members)).view(complex)
    seconds, energy = time.perf_counter() - start, (abs(state) ** 2).sum(0)
    print(json.dumps({"seconds": seconds, "energy": energy.mean(), "error": energy.std(ddof=1) / np.sqrt(members)}))


if __name__ == "__main__":
    main()
