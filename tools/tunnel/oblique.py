"""Blows the wind of wind.py through an empty square domain in pimpleFoam, at 0 and at 30 degrees.

Writes results/oblique.md. The two are compared where the wind has come equally far from the side that it entered by.
"""

import argparse
import dataclasses
import itertools
import shutil

import methods
import numpy as np
import pimple
import wind
from cases import KEPT, ROOT
from foam import listed

CELLS, WIDTH, CLEARANCE = 24, 2.0, 0.3  # over the depth; and in depths
ANGLE, FETCHES = 30, ((0.25, 0.75), (0.75, 1.5))
COUNT = round(WIDTH * CELLS)
MESH = dataclasses.replace(wind.MESH, span=WIDTH, ny=CELLS, nz=COUNT, dx=1 / CELLS, dt=0.00125, duration=3.2)
SIDES = {"west": "0 4 7 3", "east": "1 2 6 5", "north": "0 3 2 1", "south": "4 5 6 7"}  # y is up, and z points south
SCHEMES = {"LUST": "LUST grad(U)", "linear": "linear"}
FIELDS = {"UMean": 3, "UPrime2Mean": 6}


class Square(pimple.Channel):
    """Its sides wait for their conditions."""

    def write_mesh(self, cells: int, periodic: bool) -> None:
        corners = [(x, y, z) for z in (0, WIDTH) for x, y in ((0, 0), (WIDTH, 0), (WIDTH, 1), (0, 1))]
        sides = " ".join(f"{name} {{type patch; faces (({face}));}}" for name, face in SIDES.items())
        self.write(
            "system/blockMeshDict",
            f"vertices {listed(corners)};"
            f"blocks (hex (0 1 2 3 4 5 6 7) ({COUNT} {CELLS} {COUNT}) simpleGrading (1 1 1));"
            f"boundary (walls {{type wall; faces ((0 1 5 4));}}"
            f"top {{type symmetryPlane; faces ((3 7 6 2));}} {sides});",
        )

    def set_sides(self, entries: str) -> None:
        """Those that Colorflow gave no entry are outlets."""
        inlets = "|".join(name for name in SIDES if name in entries.split())
        outlets = "|".join(name for name in SIDES if name not in entries.split())
        for name in ("U", "p", "nut"):
            file = self.root / "0" / name
            text = file.read_text().replace("outlet {", f'"({outlets})" {{').replace("inlet {", f'"({inlets})" {{')
            file.write_text(text.replace("boundaryField {", "boundaryField {" + entries * (name == "U")))


def run(scheme: str, degrees: int, seed: int) -> dict[str, np.ndarray]:
    """The mean [z, y, x, 3] and the stresses [z, y, x, 6]."""
    file = KEPT / f"oblique-{scheme}-{degrees}-{seed}.npz"
    if not file.exists():
        case = Square(file.with_suffix(""), dataclasses.replace(MESH, convection=SCHEMES[scheme]))
        turn = np.radians(degrees)
        start = wind.target(MESH.distance)["U"][:, None, None] * [np.cos(turn), 0, -np.sin(turn)]
        case.prepare(np.broadcast_to(start, (COUNT, CELLS, COUNT, 3)), False, (wind.SPIN_UP, MESH.duration))
        # The mesh is a model of the wind, one unit deep.
        standard = {"standard": "eurocode", "speed": wind.SPEED, "height": 10 / wind.DEPTH, "scale": wind.DEPTH}
        flow = {"wind": standard, "roughness_length": MESH.roughness, "direction": degrees}
        times = {"interval": MESH.dt, "duration": MESH.duration, "seed": seed}
        inflow: dict[str, object] = {
            "points": {"openfoam_case": ".", "patch": list(SIDES)},
            "format": "openfoam",
            **times,
        }
        methods.run_colorflow(case.root, {"flow": flow, "inflow": inflow})
        case.set_sides((case.root / "out/boundary_condition.txt").read_text())
        case.run("pimpleFoam")
        fields = {name: case.values(case.times()[-1] / name, b"internalField", n) for name, n in FIELDS.items()}
        np.savez(file, **{name: values.reshape(COUNT, CELLS, COUNT, -1) for name, values in fields.items()})
        shutil.rmtree(case.root)
    return dict(np.load(file))


def profiles(scheme: str, degrees: int, seed: int, fetch: tuple[float, float]) -> np.ndarray:
    """[direction and the three intensities, height], over the cells with that fetch which are clear of other sides."""
    found, turn = run(scheme, degrees, seed), np.radians(degrees)
    x, from_south = np.meshgrid(MESH.dx * (np.arange(COUNT) + 0.5), MESH.dx * (np.arange(COUNT)[::-1] + 0.5))
    way = np.minimum(x / np.cos(turn), from_south / np.sin(turn) if degrees else np.inf)
    clear = (np.maximum(x, from_south) < WIDTH - CLEARANCE) & (from_south > CLEARANCE * (degrees == 0))
    chosen, rows = clear & (way > fetch[0]) & (way < fetch[1]), (MESH.distance > 0.1) & (MESH.distance < 0.5)
    mean, (xx, _, xz, yy, _, zz) = (found[name].transpose(0, 2, 1, 3)[chosen].mean(0)[rows].T for name in FIELDS)
    along = xx * np.cos(turn) ** 2 + zz * np.sin(turn) ** 2 - xz * np.sin(2 * turn)
    intensities = np.sqrt([along, xx + zz - along, yy]) / np.hypot(mean[0], mean[2])
    return np.vstack([np.degrees(np.arctan2(-mean[2], mean[0])), intensities])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    seed = parser.parse_args().seed
    rows = [["Scheme", "Fetch, in depths", "Direction", "Iu", "Iv", "Iw"], ["---"] * 6]
    for scheme, fetch in itertools.product(SCHEMES, FETCHES):
        straight, turned = (profiles(scheme, degrees, seed, fetch) for degrees in (0, ANGLE))
        direction = f"{turned[0].min():.1f}° to {turned[0].max():.1f}°"
        rows.append([scheme, f"{fetch[0]} to {fetch[1]}", direction, *map(wind.spread, turned[1:] / straight[1:])])
    text = "".join(f"| {' | '.join(row)} |\n" for row in rows)
    print(text)
    (ROOT / "results/oblique.md").write_text(text)


if __name__ == "__main__":
    main()
