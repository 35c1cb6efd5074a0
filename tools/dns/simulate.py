"""Runs the DNS, and saves snapshots with the time series of a few modes."""

import argparse
import sys
from pathlib import Path

import numpy as np
from bases import Array
from solver import Flow, Solver

STEPS_PER_SAMPLE = 4
STEPS_PER_SNAPSHOT = 80
# The modes whose histories are kept, by index. The last three kz mirror the first three.
PROBE_KZ, PROBE_KX = [2, 4, 8, -2, -4, -8], [1, 3, 6]


def start_from_noise(solver: Solver) -> None:
    """Reichardt's mean profile, with random large scales."""
    y_plus = (1 - abs(solver.y)) / solver.flow.viscosity
    inner = 7.8 * (1 - np.exp(-y_plus / 11) - y_plus / 11 * np.exp(-y_plus / 3))
    solver.set_mean(np.log1p(0.41 * y_plus) / 0.41 + inner)
    random = np.random.default_rng(1)
    envelope = np.exp(-(solver.kx**2 + solver.kz**2) / 60)
    for modes, amplitude, norms in (
        (solver.v.modes, 0.08, solver.v.mass[1, 0, :8]),
        (solver.eta.modes, 0.8, solver.eta.mass[0, 0, :8]),
    ):
        noise = random.normal(size=(8, *envelope.shape, 2)) @ np.array([1, 1j]) / 2
        modes[:8] = (amplitude / np.sqrt(norms))[:, None, None] * envelope * noise


def start_from_snapshot(solver: Solver, path: Path) -> None:
    """The snapshot may be coarser than the solver."""
    snapshot = np.load(path)
    for modes, old in ((solver.v.modes, snapshot["v"]), (solver.eta.modes, snapshot["eta"])):
        half = old.shape[2]
        modes[: len(old), :half, :half] = old[:, :half]
        modes[: len(old), 1 - half :, :half] = old[:, half:]
    solver.mean[: len(snapshot["mean"])] = snapshot["mean"]


def simulate(solver: Solver, duration: float, out: Path) -> None:
    out.mkdir(parents=True, exist_ok=True)
    rows, columns = np.ix_(PROBE_KZ, PROBE_KX)
    samples: list[tuple[Array, Array, Array]] = []
    for step in range(1, round(duration / solver.dt) + 1):
        cfl = solver.step()
        time = step * solver.dt
        if step % STEPS_PER_SAMPLE == 0:
            to_rest_frame = np.exp(-1j * solver.kx[rows, columns] * solver.flow.frame_speed * time)
            v, eta = (f.modes[:, rows, columns] * to_rest_frame.astype(np.complex64) for f in (solver.v, solver.eta))
            samples.append((solver.mean[:, 0].copy(), v, eta))
        if step % STEPS_PER_SNAPSHOT == 0:
            if not np.isfinite(solver.re_tau()):
                sys.exit(f"the flow diverged by t = {time:.2f}; use a shorter step")
            series: dict[str, Array] = dict(
                zip(("series_mean", "series_v", "series_eta"), map(np.array, zip(*samples)))
            )
            state: dict[str, Array] = {
                "v": solver.v.modes,
                "eta": solver.eta.modes,
                "mean": solver.mean,
                "dt": np.array(solver.dt),
            }
            np.savez(out / f"step_{step:06d}.npz", **state, **series)
            samples = []
            print(f"t = {time:.2f}, Re_tau = {solver.re_tau():.1f}, CFL = {cfl:.2f}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("out", type=Path)
    parser.add_argument("modes", type=int, help="in x and z, and the degree in y")
    parser.add_argument("dt", type=float)
    parser.add_argument("duration", type=float)
    parser.add_argument("--start", type=Path, help="a snapshot to go on from")
    arguments = parser.parse_args()
    solver = Solver(Flow(), arguments.modes, arguments.modes, arguments.dt)
    if arguments.start:
        start_from_snapshot(solver, arguments.start)
    else:
        start_from_noise(solver)
    simulate(solver, arguments.duration, arguments.out)


if __name__ == "__main__":
    main()
