"""Moves the constants of the tilt to where the inflow is furthest inside its limits, and writes them.

    tune.py tilt.along=0.12 tilt.cut=1.5 tilt.across=0.4

Each NAME=STEP is tried a step up and a step down, all at once, in the rows of a Hadamard matrix. A row and its
opposite share a seed, so their difference has little noise. The moments are taken as linear within those steps.
The cases are the tunnel's channel at 395, shortened, and meshes in the stand-in for pimpleFoam; the meshes long and
open are left out, to check the result. Runs are kept in target/tunnel. Run both comparisons and the tests afterward.
"""

import argparse
import concurrent.futures
import dataclasses
import hashlib
from collections.abc import Callable

import compare
import experiment
import foam_compare
import methods
import numpy as np
import pimple
import piso
from cases import CASES, KEPT, ROOT
from meshes import MESHES
from scipy import linalg

CONSTANTS = ROOT / "src/main/resources/org/colorflow/shaping/inflow.properties"
# Friction, early shear, stresses and pressure. The shortened tunnel's are loose, so that pimpleFoam's meshes decide.
LIMITS = {"resolved": (0.04, 0.1, 0.15, 1.3), "modelled": (0.04, 0.1, 0.15, 1.3), "395": (0.06, 0.12, 0.22, 1.5)}
# The scatter of each between seeds, as a share of its limit. Margins are counted in these.
SCATTER = np.array([0.25, 0.15, 0.12, 0.04])
# What a whole step must gain, in those units, so that a constant without effect stays where it is.
LEAST_GAIN = 0.05
CLEAR_OF_OUTLET = 5.2
MOMENTS = ("stress", "U", "uu", "vv", "ww", "uv", "pp")
SHORT_TUNNEL = dataclasses.replace(CASES["395"], duration=compare.SHORT["duration"])


def shipped() -> dict[str, float]:
    lines = [line.split("=") for line in CONSTANTS.read_text().splitlines() if line.startswith("tilt.")]
    return {name: float(value) for name, value in lines}


def moments(name: str, seed: int, constants: dict[str, float]) -> np.ndarray:
    """[moment, x, y]"""
    file = KEPT / f"tune-{name}-{seed}-{hashlib.sha256(repr(constants).encode()).hexdigest()[:12]}.npy"
    if not file.exists():
        KEPT.mkdir(parents=True, exist_ok=True)
        if name in MESHES:
            found = piso.from_inlet(
                MESHES[name], foam_compare.colorflow(MESHES[name], "profiles", seed, True, constants)
            )
            found["stress"] = found["stress"][:, None] + 0 * found["U"]
            np.save(file, [found[each] for each in MOMENTS])
        else:
            planes = methods.colorflow(SHORT_TUNNEL, seed, tuning=constants)
            np.save(file, compare.simulate(SHORT_TUNNEL, methods.METHODS["colorflow"], planes, **compare.SHORT))
    return np.load(file)


def score(name: str, found: np.ndarray) -> experiment.Score:
    if name in MESHES:
        return pimple.score(MESHES[name], dict(zip(MOMENTS, found)) | {"stress": found[0, :, 0]})
    return experiment.score(SHORT_TUNNEL, found[:, : round(CLEAR_OF_OUTLET / SHORT_TUNNEL.dx)])


def design(count: int) -> np.ndarray:
    """[row, constant], in steps."""
    return linalg.hadamard(1 << (count - 1).bit_length())[:, -count:]


def linear_model(rows: np.ndarray, runs: np.ndarray) -> Callable[[np.ndarray], np.ndarray]:
    """From runs [row, up or down, ...]: what each row's seed would give after a move."""
    centres = runs.mean(1)
    slopes = np.tensordot(rows.T, runs[:, 0] - runs[:, 1], 1) / (2 * len(rows))
    return lambda move: centres + np.tensordot(move, slopes, 1)


def best_move(excess: Callable[[np.ndarray], np.ndarray], count: int) -> np.ndarray:
    """The steps, each in quarters from -1 to 1, that miss least. One far miss is not worth several new ones."""

    def cost(move: np.ndarray) -> float:
        return float(np.log1p(np.logaddexp(0, 2 * excess(move))).sum() / 2 + LEAST_GAIN * abs(move).sum())

    move = np.zeros(count)
    while True:
        best = min([move, *np.clip(move + np.vstack([np.eye(count), -np.eye(count)]) / 4, -1, 1)], key=cost)
        if best is move:
            return move
        move = best


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("steps", nargs="+", metavar="NAME=STEP")
    parser.add_argument("--case", choices=LIMITS, nargs="+", default=list(LIMITS))
    parser.add_argument("--first-seed", type=int, default=101, help="keep clear of the seeds of compare.py")
    parser.add_argument("--repeats", type=int, default=1, help="of every row, each on another seed")
    parser.add_argument("--jobs", type=int, default=2)
    arguments = parser.parse_args()
    start = shipped()
    steps = {name: float(step) for name, step in (each.split("=") for each in arguments.steps)}
    if steps.keys() - start.keys():
        parser.error(f"the constants are {', '.join(start)}")

    def moved(by: np.ndarray) -> dict[str, float]:
        return start | {name: float(f"{start[name] + share * steps[name]:.3g}") for name, share in zip(steps, by)}

    rows, models = np.tile(design(len(steps)), (arguments.repeats, 1)), {}
    trials = [(arguments.first_seed + n, moved(sign * row)) for n, row in enumerate(rows) for sign in (1, -1)]
    with concurrent.futures.ProcessPoolExecutor(arguments.jobs) as pool:
        for name in arguments.case:
            runs = np.array(list(pool.map(moments, [name] * len(trials), *zip(*trials))))
            models[name] = linear_model(rows, runs.reshape(len(rows), 2, *runs.shape[1:]))

    def figures(name: str, move: np.ndarray) -> np.ndarray:
        seeds = [list(score(name, each).figures().values()) for each in models[name](move)]
        return np.abs(seeds).mean(0)

    chosen = best_move(lambda m: np.ravel([(figures(n, m) / LIMITS[n] - 1) / SCATTER for n in models]), len(steps))
    for name in models:
        print(name, "from", figures(name, 0 * chosen).round(3), "to", figures(name, chosen).round(3))
    text = CONSTANTS.read_text()
    for name, value in moved(chosen).items():
        text = text.replace(f"{name}={start[name]:g}\n", f"{name}={value:g}\n")
    CONSTANTS.write_text(text)


if __name__ == "__main__":
    main()
