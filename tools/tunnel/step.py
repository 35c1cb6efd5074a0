"""Runs the backward-facing step of docs/step.md in target/tunnel, with Colorflow or with OpenFOAM's digital filter.

The filter is given Colorflow's mean and stresses, and the lengths of OpenFOAM's own example, scaled to the layer.
"""

import argparse
import pathlib
import re
import shutil

import methods
import numpy as np
from cases import KEPT, ROOT
from foam import DATA, FILTER_LENGTHS, FoamCase, listed

SHIPPED = ROOT / "scenarios/openfoam/step"
THICKNESS, SPEED = 0.0115, 7.72
TRIAL = 0.03  # seconds, over which the filter's energy is measured


def meshed(name: str) -> FoamCase:
    shutil.rmtree(KEPT / name, ignore_errors=True)
    case = FoamCase(pathlib.Path(shutil.copytree(SHIPPED, KEPT / name)))
    case.run("blockMesh")
    return case


def inflow(case: FoamCase, *settings: str) -> None:
    overrides = [word for each in (f"inflow.points.openfoam_case={case.root}", *settings) for word in ("--set", each)]
    methods.launch(case.root, "inflow", f"{SHIPPED}.yaml", "--out", "inlet", *overrides)


def profiles(case: FoamCase) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The inlet's faces, with the mean and the stress tensor of Colorflow's planes at the height of each."""
    inflow(case, "inflow.format=npy", "inflow.interval=0.002", "inflow.duration=10")
    points, planes = (np.load(case.root / f"inlet/{name}.npy") for name in ("points", "velocity"))
    row = np.unique(points[:, 1].round(8), return_inverse=True)[1]
    samples = [planes[:, row == n].reshape(-1, 3) for n in range(row.max() + 1)]
    means = np.array([[each[:, 0].mean(), 0, 0] for each in samples])
    tensors = np.array([np.cov(each.T)[np.triu_indices(3)] * [1, 1, 0, 1, 0, 1] for each in samples])
    return points, means[row], tensors[row] + 1e-10 * np.array([1, 0, 0, 1, 0, 1])


def edit(file: pathlib.Path, pattern: str, text: str) -> None:
    file.write_text(re.sub(pattern, text, file.read_text(), count=1, flags=re.DOTALL))


def with_filter(name: str, points: np.ndarray, mean: np.ndarray, stresses: np.ndarray) -> FoamCase:
    case = meshed(name)
    case.write(DATA + "points", listed(points), None)
    case.write(DATA + "0/UMean", listed(mean), None)
    case.write(DATA + "0/R", listed(stresses), None)
    entries = (
        "type turbulentDigitalFilterInlet; variant digitalFilter; planeDivisions (70 70); mapMethod nearestCell;"
        f"patchNormalSpeed {SPEED}; L {listed(THICKNESS * FILTER_LENGTHS)}; value uniform ({SPEED} 0 0);"
    )
    edit(case.root / "0/U", r"type +timeVarying.*?off;", entries)
    return case


def digital_filter() -> FoamCase:
    """This version of the filter misses the energy that it is given, so a trial finds the factor that restores it."""
    points, mean, stresses = profiles(meshed("filter"))
    trial = with_filter("filter", points, mean, stresses)
    edit(trial.root / "system/controlDict", r"endTime +0\S+", f"endTime {TRIAL};")
    edit(trial.root / "system/controlDict", r"timeStep;\s+writeInterval +\d+", f"runTime; writeInterval {TRIAL}")
    trial.run("pimpleFoam")
    found = trial.values(trial.times()[-1] / "UPrime2Mean", b"    inlet\n", 6)
    factor = stresses[:, [0, 3, 5]].sum() / found[:, [0, 3, 5]].sum()
    print(f"the filter's stresses are multiplied by {factor:.2f}", flush=True)
    return with_filter("filter", points, mean, factor * stresses)


def colorflow() -> FoamCase:
    case = meshed("colorflow")
    inflow(case)
    return case


def main() -> None:
    inflows = {"colorflow": colorflow, "filter": digital_filter}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("inflow", choices=inflows)
    inflows[parser.parse_args().inflow]().run("pimpleFoam")


if __name__ == "__main__":
    main()
