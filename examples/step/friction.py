"""Prints where the flow reattaches behind the step of scenarios/openfoam/step, and draws the floor's friction."""

import argparse
import pathlib

import numpy as np

HEIGHT, SPEED = 0.0098, 7.72
SETTLING = 2  # batches that are left out, while the flow forgets how it began


def batches(case: pathlib.Path) -> tuple[np.ndarray, np.ndarray]:
    """x in step heights, and the friction coefficient [batch, x], averaged over the span."""
    files = sorted(case.glob("postProcessing/floor/*/*.raw"), key=lambda file: float(file.parent.name))
    if len(files) < SETTLING + 2:
        raise SystemExit(
            f"error: {case} has {len(files)} batches, and {SETTLING + 2} are needed; let pimpleFoam run on"
        )
    tables = [np.loadtxt(file) for file in files[SETTLING:]]
    x, column = np.unique(np.round(tables[0][:, 0] / HEIGHT, 3), return_inverse=True)
    # OpenFOAM gives the stress on the fluid.
    stress = np.array([-np.bincount(column, table[:, 3]) / np.bincount(column) for table in tables])
    return x, 2 * stress / SPEED**2


def reattachment(x: np.ndarray, friction: np.ndarray) -> float:
    """Where the friction last turns positive; NaN if it never does."""
    turns = np.flatnonzero((friction[:-1] < 0) & (friction[1:] >= 0))
    return float(np.interp(0, friction[turns[-1] :][:2], x[turns[-1] :][:2])) if len(turns) else np.nan


def error_of_mean(samples: np.ndarray) -> np.ndarray:
    return samples.std(0, ddof=1) / np.sqrt(len(samples))


def main() -> None:
    from matplotlib.figure import Figure

    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="+", type=pathlib.Path)
    parser.add_argument("--measured", type=pathlib.Path, help="a CSV file that begins with columns of x/h and Cf")
    parser.add_argument("--picture", default="friction.png")
    arguments = parser.parse_args()
    figure = Figure((7, 3.6), layout="constrained")
    axes = figure.subplots()
    for case in arguments.cases:
        x, friction = batches(case)
        mean, error = friction.mean(0), error_of_mean(friction)
        scatter = error_of_mean(np.array([reattachment(x, batch) for batch in friction]))
        print(
            f"{case.resolve().name}: reattaches at {reattachment(x, mean):.2f} +/- {scatter:.2f} step heights", end="; "
        )
        print(f"least friction {mean.min():.5f} +/- {error[mean.argmin()]:.5f}")
        axes.plot(x, mean, label=case.resolve().name)
        axes.fill_between(x, mean - 2 * error, mean + 2 * error, alpha=0.25)
    if arguments.measured:
        measured = np.genfromtxt(arguments.measured, delimiter=",", skip_header=1, usecols=(0, 1))
        axes.plot(*measured.T, "ko", markersize=4, label="Jovic and Driver (1994)")
    axes.axhline(0, color="grey", linewidth=0.5)
    axes.set(xlabel="x, in step heights", ylabel="Friction coefficient", xlim=(0, x[-1]))
    axes.legend(frameon=False)
    figure.savefig(arguments.picture, dpi=100)


if __name__ == "__main__":
    main()
