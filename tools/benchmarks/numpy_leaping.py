"""Peer: the quick start in NumPy. It leaps, and gathers the stresses, the energy and the autocovariances.

It is given the model and the step, and writes no report.
Arguments: MODEL.npz MEMBERS DT SAMPLES. Prints the mean energy as JSON.
"""

import json
import sys

import numpy as np
from problem import stepped_blocks
from scipy import fft
from scipy.linalg import blas

INTERVAL, CHUNK, LAGS, SPIN_UP = 0.01, 500, 101, 0.2


def main() -> None:
    members, dt, samples = int(sys.argv[2]), float(sys.argv[3]), int(sys.argv[4])
    random, energy = np.random.Generator(np.random.SFC64(1)), np.zeros((samples, members))
    stresses, autocovariance = [], []
    for step, factor, output in stepped_blocks(sys.argv[1], dt, round(INTERVAL / dt)):
        size, heights = len(step), (len(output) // 3 + 1) // 2
        rows = output.reshape(3, -1, size)[:, :heights]
        probes = rows[:, [heights // 4, heights // 3, heights // 2]].reshape(-1, size)
        state, covariance, probed = np.zeros((members, size), complex), np.zeros((members, size, size), complex), []
        for first in range(0, samples, CHUNK):
            noise = random.standard_normal((CHUNK * members, 2 * size)).view(complex)
            path = blas.ztrmm(1, factor, noise.T, lower=1, overwrite_b=1).T.reshape(CHUNK, members, size)
            for now in path:
                now += state @ step.T
                state = now
            energy[first : first + CHUNK] += np.einsum("tmn,tmn->tm", path.view(float), path.view(float))
            if first >= SPIN_UP * samples:
                # Each member's own covariance gives the error bars, for less than its velocities would cost.
                covariance += [blas.zherk(1, path[:, member].T) for member in range(members)]
                probed.append((path.reshape(-1, size) @ probes.T).reshape(CHUNK, members, -1))
        covariance += np.triu(covariance, 1).conj().transpose(0, 2, 1)
        stresses.append(
            [((rows[a] @ covariance) * rows[b].conj()).sum(-1).real for a, b in ((0, 0), (1, 1), (2, 2), (0, 1))]
        )
        series = np.concatenate(probed)
        autocovariance.append(
            fft.ifft(abs(fft.fft(series, fft.next_fast_len(len(series) + LAGS), 0)) ** 2, axis=0)[:LAGS]
        )
    means = energy[int(SPIN_UP * samples) :].mean(0)
    peak = np.sum(stresses, 0)[0].mean(0).max() / len(series)
    print(json.dumps({"energy": means.mean(), "error": means.std(ddof=1) / np.sqrt(members), "uu": peak}))


if __name__ == "__main__":
    main()
