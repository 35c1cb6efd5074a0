"""Blows the Eurocode's wind through an empty domain in pimpleFoam, from Colorflow and from STG; writes results/wind.md.

Lengths are in the depth, and speeds in the friction velocity. A run takes some minutes, and is kept in target/tunnel.
"""

import argparse
import dataclasses
import pathlib
import tempfile

import methods
import numpy as np
import pimple
import piso
import stg
from cases import KEPT, ROOT
from meshes import Mesh

DEPTH, ROUGHNESS, KARMAN = 400.0, 0.05, 0.4  # in metres
LENGTH, STATION, SPIN_UP = 2.5, 2.0, 0.15
LOWEST, HIGHEST, AT_INLET = 0.1, 0.5, 0.25
# The grain of sand that gives that roughness length, in OpenFOAM's law.
WALL = f"nutURoughWallFunction; roughnessHeight {19.6 * ROUGHNESS / DEPTH}; roughnessConstant 0.5; roughnessFactor 1"
BULK = (np.log(DEPTH / ROUGHNESS) - 1) / KARMAN
COARSE = Mesh(
    "32-lust",
    2.7e7,
    BULK,
    1.5,
    32,
    48,
    1 / 32,
    1,
    0.0008,
    0,
    False,
    1.0,
    wall=WALL,
    convection="LUST grad(U)",
    open=True,
    roughness=ROUGHNESS / DEPTH,
)
MESHES = {
    mesh.name: mesh
    for mesh in (
        COARSE,
        dataclasses.replace(COARSE, name="32-linear", convection="linear"),
        dataclasses.replace(COARSE, name="48-lust", span=1.0, ny=48, dx=1 / 48, dt=0.0006, duration=0.8),
    )
}
TITLES = {"colorflow": "Colorflow", "stg": "STG"}


def colorflow(mesh: Mesh, seed: int) -> tuple[np.ndarray, dict[str, np.ndarray]]:
    """Its planes [time, point, 3], and the standard's profiles at the faces."""
    with tempfile.TemporaryDirectory() as name:
        folder = pathlib.Path(name)
        y, z = (DEPTH * each.ravel() for each in np.meshgrid(mesh.distance, mesh.z, indexing="ij"))
        np.savetxt(folder / "points.csv", np.c_[0 * y, y, z], delimiter=",", header="x,y,z", comments="")
        wind = {"standard": "eurocode", "speed": float(np.log(10 / ROUGHNESS) / KARMAN), "height": 10}
        inflow = {
            "points": {"file": "points.csv"},
            "wall_normal": "y",
            "height": DEPTH,
            "span": DEPTH * mesh.span,
            "interval": DEPTH * mesh.dt,
            "duration": round(DEPTH * mesh.times[-1], 6),
            "seed": seed,
        }
        flow = {"geometry": "atmosphere", "roughness_length": ROUGHNESS, "wind": wind}
        methods.run_colorflow(folder, {"flow": flow, "inflow": inflow})
        lines = (folder / "out/wind_profiles.csv").read_text().splitlines()
        table = dict(zip(lines[0].split(","), np.loadtxt(lines[1:], delimiter=",").T))
        given = {own: (table[f"I{c}_target"] * table["U_target"]) ** 2 for own, c in zip(("uu", "ww", "vv"), "uvw")}
        given |= {"U": table["U_target"], "uv": -np.ones(mesh.ny)}
        return np.load(folder / "out/velocity.npy").astype(np.float32), given


def simulate(mesh: Mesh, mean: np.ndarray, planes: np.ndarray, quick: bool) -> dict[str, np.ndarray]:
    start = np.zeros((mesh.nz, mesh.ny, round(LENGTH / mesh.dx), 3))
    start[..., 0] = mean[:, None]
    if quick:
        return piso.averaged(piso.Piso(mesh, start, False), len(planes) - 2, SPIN_UP, planes)
    with tempfile.TemporaryDirectory() as folder:
        case = pimple.Channel(pathlib.Path(folder), mesh)
        case.prepare(start, False, (SPIN_UP, mesh.duration))
        case.feed(planes)
        case.run("pimpleFoam")
        return case.moments()


def run(mesh: Mesh, inflow: str, seed: int, quick: bool) -> dict[str, np.ndarray]:
    """The moments [x, height], with those of the inlet's own planes as inlet_U and inlet_uu."""
    file = KEPT / f"wind-{mesh.name}-{inflow}-{seed}{'-quick' * quick}.npz"
    if not file.exists():
        planes, given = colorflow(mesh, seed)
        planes = stg.planes(mesh, given, seed).reshape(planes.shape) if inflow == "stg" else planes
        u = planes[mesh.times > SPIN_UP, :, 0].reshape(-1, mesh.ny, mesh.nz).astype(float)
        KEPT.mkdir(parents=True, exist_ok=True)
        np.savez(file, inlet_U=u.mean((0, 2)), inlet_uu=u.var((0, 2)), **simulate(mesh, given["U"], planes, quick))
    return dict(np.load(file))


def figures(mesh: Mesh, found: dict[str, np.ndarray]) -> list[str]:
    rows, station = (mesh.distance > LOWEST) & (mesh.distance < HIGHEST), round(STATION / mesh.dx)
    mean = found["U"][station] / found["inlet_U"]
    changes = [mean - 1, np.sqrt(found["uu"][station] / found["inlet_uu"]) / mean - 1]
    pressure = np.sqrt(found["pp"][: round(AT_INLET / mesh.dx)].mean())
    return [
        *(f"{each[rows].min():+.1%} to {each[rows].max():+.1%}".replace("-", "−") for each in changes),
        f"{pressure:.1f}",
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--inflow", choices=TITLES, nargs="+", default=list(TITLES))
    parser.add_argument(
        "--mesh", choices=MESHES, nargs="+", default=list(MESHES), help="cells over the depth, and scheme"
    )
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--quick", action="store_true", help="use the stand-in for pimpleFoam, and only print")
    arguments = parser.parse_args()
    rows = [
        ["Mesh", "Inflow", "Change in the mean", "Change in the intensity of u", "Inlet pressure, rms in u*²"],
        ["---"] * 5,
    ]
    for name in arguments.mesh:
        # The other meshes only ask whether the scheme or the cells cause the loss.
        for inflow in arguments.inflow if name == COARSE.name else arguments.inflow[:1]:
            found = run(MESHES[name], inflow, arguments.seed, arguments.quick)
            rows.append([name, TITLES[inflow], *figures(MESHES[name], found)])
    text = "".join(f"| {' | '.join(row)} |\n" for row in rows)
    print(text)
    if not arguments.quick:
        (ROOT / "results/wind.md").write_text(text)


if __name__ == "__main__":
    main()
