"""Peer: the paper's own alternating minimization algorithm, with Barzilai-Borwein steps.

Arguments: MODEL.npz SPECTRA.npz I J GAMMA SECONDS. Prints how far it got in that time as JSON.
"""

import json
import sys
import time

import numpy as np
import scipy.linalg as la
from problem import Array, adjoint, hermitian, load


def inner(left: list[Array], right: list[Array]) -> float:
    return float(sum(np.vdot(p, q).real for p, q in zip(left, right)))


def main() -> None:
    a, rows, stresses = load(sys.argv[1], sys.argv[2], int(sys.argv[3]), int(sys.argv[4]))
    gamma, limit = map(float, sys.argv[5:7])
    c, one = rows.reshape(-1, len(a)), np.eye(len(a))
    uu, vv, ww, uv = (np.diag(profile) for profile in stresses.values())
    known = np.block([[uu, uv, 0 * uu], [adjoint(uv), vv, 0 * uu], [0 * uu, 0 * uu, ww]])
    marks = known != 0

    def dual(point: list[Array]) -> tuple[float, Array]:
        try:
            factor = la.cholesky(2 * hermitian(point[0] @ a) + adjoint(c) @ (marks * point[1]) @ c)
        except la.LinAlgError:
            return -np.inf, one
        return 2 * np.log(np.diag(factor).real).sum() - inner([known], point[1:]) + len(a), factor

    def gradient(factor: Array) -> list[Array]:
        covariance = la.cho_solve((factor, False), one)
        return [2 * hermitian(a @ covariance), marks * (c @ covariance @ adjoint(c)) - known]

    first = la.solve_continuous_lyapunov(adjoint(a), la.solve_continuous_lyapunov(a, -one))
    point = [gamma * hermitian(first) / la.norm(first, 2), np.eye(len(c), dtype=complex)]
    value, factor = dual(point)
    slope, step, began, iterations = gradient(factor), 10.0, time.perf_counter(), 0
    while time.perf_counter() - began < limit:
        for _ in range(60):
            values, vectors = la.eigh(point[0] + step * slope[0], driver="evd")
            trial = [(vectors * values.clip(-gamma, gamma)) @ adjoint(vectors), point[1] + step * slope[1]]
            move = [p - q for p, q in zip(trial, point)]
            reached, factor = dual(trial)
            if reached >= value + inner(slope, move) - inner(move, move) / (2 * step):
                break
            step /= 2
        fresh = gradient(factor)
        curvature = inner(move, [p - q for p, q in zip(slope, fresh)])
        step = inner(move, move) / curvature if curvature > 0 else 10.0
        point, value, slope, iterations = trial, reached, fresh, iterations + 1
    misfit = abs(slope[1]).max() / abs(known).max()
    print(
        json.dumps({"seconds": time.perf_counter() - began, "iterations": iterations, "bound": value, "misfit": misfit})
    )


if __name__ == "__main__":
    main()
