"""Peer: the paper's own alternating minimization algorithm, with Barzilai-Borwein steps.

Arguments: MODEL.npz SPECTRA.npz I J GAMMA SECONDS. Prints how far it got in that time as JSON.
With none, it solves a chain of five masses, whose objective is known.
"""

import json
import sys
import time

import numpy as np
import scipy.linalg as la
from problem import Array, adjoint, hermitian, load


def inner(left: list[Array], right: list[Array]) -> float:
    return float(sum(np.vdot(p, q).real for p, q in zip(left, right)))


def spring_chain(masses: int = 5) -> tuple[Array, Array, Array, Array]:
    """Each mass is forced through a first-order lag, and the diagonals of the covariance's four blocks are known."""
    one, none = np.eye(masses), np.zeros((masses, masses))
    springs = np.eye(masses, k=1) + np.eye(masses, k=-1) - 2 * one
    lagged = np.block([[none, one, none], [springs, -one, one], [none, none, -one]])
    covariance = la.solve_continuous_lyapunov(lagged, -la.block_diag(none, none, one))[:-masses, :-masses]
    marks = np.tile(one, (2, 2)) != 0
    return lagged[:-masses, :-masses], np.eye(2 * masses), marks * covariance, marks


def channel_mode() -> tuple[Array, Array, Array, Array]:
    a, rows, stresses = load(sys.argv[1], sys.argv[2], int(sys.argv[3]), int(sys.argv[4]))
    uu, vv, ww, uv = (np.diag(profile) for profile in stresses.values())
    known = np.block([[uu, uv, 0 * uu], [adjoint(uv), vv, 0 * uu], [0 * uu, 0 * uu, ww]])
    return a, rows.reshape(-1, len(a)), known, known != 0


def main() -> None:
    a, c, known, marks = channel_mode() if sys.argv[1:] else spring_chain()
    gamma, limit = map(float, sys.argv[5:7] or (10, 30))
    one = np.eye(len(a))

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
    while time.perf_counter() - began < limit and abs(slope[1]).max() > 1e-6 * abs(known).max():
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
