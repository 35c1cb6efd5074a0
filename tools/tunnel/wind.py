"""Blows the Eurocode's wind through an empty domain in pimpleFoam, before and after one correction, and from STG.

Writes results/wind.md. Lengths are in the depth, and speeds in the friction velocity. Each run takes a quarter of an
hour, and is kept in target/tunnel. With --fit, it fits the correction's constants in the stand-in for pimpleFoam.
"""

import argparse
import dataclasses
import pathlib
import shutil

import methods
import numpy as np
import pimple
import piso
import stg
from cases import KEPT, ROOT
from foam import listed
from meshes import Mesh

DEPTH, ROUGHNESS, KARMAN = 400.0, 0.05, 0.4  # in metres
LENGTH, STATION, SPIN_UP = 2.25, 2.0, 0.2
LOWEST, HIGHEST, AT_INLET = 0.1, 0.5, 0.25
# The grain of sand that gives that roughness length, in OpenFOAM's law.
WALL = f"nutURoughWallFunction; roughnessHeight {19.6 * ROUGHNESS / DEPTH}; roughnessConstant 0.5; roughnessFactor 1"
BULK = (np.log(DEPTH / ROUGHNESS) - 1) / KARMAN
SMOOTH = Mesh("wind", 2.7e7, BULK, 1.5, 32, 48, 1 / 32, 1, 0.001, 0, False, 2.6, convection="LUST grad(U)", open=True)
MESH = dataclasses.replace(SMOOTH, wall=WALL, roughness=ROUGHNESS / DEPTH)
ROWS = np.flatnonzero((MESH.distance > LOWEST) & (MESH.distance < HIGHEST))
COLUMN, PROBED = round(STATION / MESH.dx), slice(2, 20)
PROBES = np.array([((COLUMN + 0.5) * MESH.dx, y, z) for y in MESH.distance[PROBED] for z in MESH.z[::2]])
VARIANCES = ("uu", "ww", "vv")  # along the wind, across it, and vertical
SPEED = float(np.log(10 / ROUGHNESS) / KARMAN)  # at 10 m
FLOW = {"roughness_length": ROUGHNESS, "wind": {"standard": "eurocode", "speed": SPEED, "height": 10}}
Moments = dict[str, np.ndarray]


def target(height: np.ndarray) -> Moments:
    """The Eurocode's profiles, with the usual ratios of the deviations."""
    variances = {name: (ratio / KARMAN) ** 2 + 0 * height for name, ratio in zip(VARIANCES, (1, 0.8, 0.5))}
    return {"U": np.log(height * DEPTH / ROUGHNESS) / KARMAN, "uv": 0 * height - 1, **variances}


def colorflow(folder: pathlib.Path, seed: int, correction: pathlib.Path | None) -> np.ndarray:
    """Its planes [time, point, 3]."""
    y, z = (DEPTH * each.ravel() for each in np.meshgrid(MESH.distance, MESH.z, indexing="ij"))
    np.savetxt(folder / "points.csv", np.c_[0 * y, y, z], delimiter=",", header="x,y,z", comments="")
    times = {"interval": DEPTH * MESH.dt, "duration": round(DEPTH * MESH.times[-1], 6), "seed": seed}
    inflow = {"points": {"file": "points.csv"}, "wall_normal": "y", "height": DEPTH, "span": DEPTH * MESH.span, **times}
    flow = FLOW | ({"correction": str(correction)} if correction else {})
    methods.run_colorflow(folder, {"flow": flow, "inflow": inflow})
    planes = np.load(folder / "out/velocity.npy").astype(np.float32)
    shutil.rmtree(folder / "out")
    return planes


def simulate(folder: pathlib.Path, planes: np.ndarray, quick: bool) -> tuple[Moments, np.ndarray]:
    """The moments [x, height], and the velocity at the probes [time, probe, 3]."""
    start = np.zeros((MESH.nz, MESH.ny, round(LENGTH / MESH.dx), 3))
    start[..., 0] = target(MESH.distance)["U"][:, None]
    mesh = dataclasses.replace(MESH, speed=float(planes[0, :, 0].mean()))
    if quick:
        solver, record = piso.Piso(mesh, start, False), []

        def probe() -> None:
            record.append(solver.u[piso.INSIDE][:, COLUMN, PROBED, ::2].reshape(3, -1).T.copy())

        return piso.averaged(solver, len(planes) - 2, SPIN_UP, planes, probe), np.array(record)
    case = pimple.Channel(folder / "case", mesh)
    places = listed(PROBES - [0, 1, 0])
    probes = f'probes {{type probes; libs ("libsampling.so"); fields (U); probeLocations {places};}}'
    case.prepare(start, False, (SPIN_UP, mesh.duration), more=probes)
    case.feed(planes)
    case.run("pimpleFoam")
    text = (case.root / "postProcessing/probes/0/U").read_text().replace("(", " ").replace(")", " ")
    found = case.moments(), np.loadtxt(text.splitlines())[:, 1:].reshape(-1, len(PROBES), 3)
    shutil.rmtree(case.root)
    return found


def run(name: str, seed: int, quick: bool, correction: pathlib.Path | None = None) -> pathlib.Path:
    """The folder with its scenario, its moments and its probes' record, in metres."""
    folder = KEPT / f"wind-{name}-{seed}{'-quick' * quick}"
    if not (folder / "moments.npz").exists():
        folder.mkdir(parents=True, exist_ok=True)
        if name == "stg":
            planes = stg.planes(MESH, target(MESH.distance), seed).reshape(len(MESH.times), -1, 3)
        else:
            planes = colorflow(folder, seed, correction)
        moments, record = simulate(folder, planes, quick)
        times = DEPTH * MESH.dt * (1 + np.arange(len(record)))
        for file, values in {"points": DEPTH * PROBES, "time": times, "velocity": record}.items():
            np.save(folder / file, values)
        sent = planes[MESH.times > SPIN_UP].reshape(-1, MESH.ny, MESH.nz, 3).var((0, 2), dtype=float)
        np.savez(folder / "moments.npz", sent=sent[:, [0, 2, 1]].T, **moments)
    return folder


def corrected(seed: int, second_seed: int, quick: bool) -> pathlib.Path:
    first = run("plain", seed, quick)
    methods.launch(first, "correct", "scenario.yaml", "--probes", ".", "--out", "corrected")
    return run("corrected", second_seed, quick, first / "corrected/correction.csv")


def figures(folder: pathlib.Path) -> list[str]:
    found, wanted = np.load(folder / "moments.npz"), target(MESH.distance)
    mean = found["U"][COLUMN] / wanted["U"]
    ratios = [mean, *(np.sqrt(found[name][COLUMN] / wanted[name]) / mean for name in VARIANCES)]
    pressure = np.sqrt(found["pp"][: round(AT_INLET / MESH.dx)].mean())
    return [*(spread(each[ROWS]) for each in ratios), f"{pressure:.1f}"]


def spread(ratios: np.ndarray) -> str:
    return f"{ratios.min() - 1:+.1%} to {ratios.max() - 1:+.1%}".replace("-", "−")


def fit(seeds: tuple[int, ...] = (11, 12)) -> None:
    """From plain runs, runs with more horizontal variance in the long waves, and those with less vertical too."""
    KEPT.mkdir(parents=True, exist_ok=True)

    def variances(name: str, horizontal: float, vertical: float) -> np.ndarray:
        """Sent and arrived, each horizontal and vertical, over their targets."""
        table = KEPT / f"wind-{name}.csv"
        table.write_text(f"z,kx,U,uu,vv,ww\n100,0.03,1,{horizontal},{horizontal},{vertical}\n100,0.12,1,1,1,1\n")
        runs = [np.load(run(name, seed, True, table) / "moments.npz") for seed in seeds]
        both = np.mean([[each["sent"], [each[own][COLUMN] for own in VARIANCES]] for each in runs], 0)
        along, across, up = both[..., ROWS].mean(-1).T * KARMAN**2
        return np.c_[(along + across) / (1 + 0.8**2), up / 0.5**2]

    before = variances("plain", 1, 1)
    sent, arrived = np.stack([variances("raised", 1.6, 1) - before, variances("lowered", 1.8, 0.3) - before], 1)
    kept = arrived[:, 0].sum() / sent[:, 0].sum()
    handed, own = np.linalg.solve(sent * [1 - kept, kept], arrived[:, 1])
    constants = {
        "steepness": np.log(kept) / np.log(before[1, 0] / before[0, 0]),
        "to_vertical": handed,
        "vertical_yield": own,
    }
    text = "# Written by tools/tunnel/wind.py --fit.\n" + "".join(
        f"{name}={value:.2f}\n" for name, value in constants.items()
    )
    (ROOT / "src/main/resources/org/colorflow/kind/wind/response.properties").write_text(text)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--quick", action="store_true", help="use the stand-in for pimpleFoam, and only print")
    parser.add_argument("--fit", action="store_true")
    arguments = parser.parse_args()
    if arguments.fit:
        return fit()
    seed, quick = arguments.seed, arguments.quick
    rows = [
        ["Inflow", "U", "Iu", "Iv", "Iw", "Inlet pressure, rms in u*²"],
        ["---"] * 6,
        ["Colorflow", *figures(run("plain", seed, quick))],
        ["Colorflow, corrected once", *figures(corrected(seed, seed, quick))],
        ["The same with another seed", *figures(corrected(seed, seed + 1, quick))],
        ["STG", *figures(run("stg", seed, quick))],
    ]
    text = "".join(f"| {' | '.join(row)} |\n" for row in rows)
    print(text)
    if not quick:
        (ROOT / "results/wind.md").write_text(text)


if __name__ == "__main__":
    main()
