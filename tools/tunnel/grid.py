"""Comte-Bellot and Corrsin's grid turbulence in pimpleFoam, from the spectrum of their first station.

Give it their table 3: k in 1/cm, and E(k) in cm³/s² at 42, 98 and 171 meshes. Writes results/grid.md, with the resolved
energy over the measured one below the mesh's limit. Lengths are in metres. A run takes some minutes, and is kept.
"""

import argparse
import pathlib
import shutil

import methods
import numpy as np
import pimple
import stg
from cases import KEPT, ROOT
from foam import DATA, listed
from meshes import Mesh

SPEED, VISCOSITY, STATIONS = 10.0, 1.5e-5, 0.0508 * np.array([0, 56, 129])
CELL, SIDE, COUNT, SPIN_UP = 0.0175, 16, 390, 0.7
WIDTH, AROUND = CELL * SIDE, 8  # cells on each side of a station
MESH = Mesh("grid", 1 / VISCOSITY, SPEED, WIDTH, SIDE, SIDE, CELL, 1, 0.000875, 0, False, 1.05, subgrid="Smagorinsky")
Y, Z = (each.ravel() for each in np.meshgrid(*[CELL * (np.arange(SIDE) + 0.5)] * 2, indexing="ij"))
TITLES = {"colorflow": "Colorflow", "stg": "STG", "filter": "The digital filter"}
Spectrum = tuple[np.ndarray, np.ndarray]


class Tunnel(pimple.Channel):
    """Cyclic in y too, with Lilly's constant for Smagorinsky's model."""

    def write_mesh(self, cells: int, periodic: bool) -> None:
        ends = ((0, 0), (cells * CELL, 0), (cells * CELL, WIDTH), (0, WIDTH))
        pairs = (("walls", "top", "0 1 5 4"), ("top", "walls", "3 7 6 2"), ("left", "right", "0 3 2 1"))
        sides = "".join(
            f"{name} {{type cyclic; neighbourPatch {other}; faces (({face}));}}"
            for name, other, face in (*pairs, ("right", "left", "4 5 6 7"))
        )
        self.write(
            "system/blockMeshDict",
            f"vertices {listed((x, y, z) for z in (0, WIDTH) for x, y in ends)};"
            f"blocks (hex (0 1 2 3 4 5 6 7) ({cells} {SIDE} {SIDE}) simpleGrading (1 1 1)); boundary ({sides}"
            "inlet {type patch; faces ((0 4 7 3));} outlet {type patch; faces ((1 2 6 5));});",
        )

    def write_fields(self, start: np.ndarray, periodic: bool) -> None:
        super().write_fields(start, periodic)
        for file in (self.root / "0").iterdir():
            file.write_text(file.read_text() + "boundaryField {walls {type cyclic;} top {type cyclic;}}")
        model = self.root / "constant/turbulenceProperties"
        model.write_text(model.read_text().replace("Ck 0.05", "Ck 0.094"))


def resolved(spectrum: Spectrum, highest: float = np.pi / CELL) -> tuple[float, float]:
    """The kinetic energy and the longitudinal integral length, with k⁴ below the first row."""
    known, energy = np.log(spectrum)
    k = np.linspace(0.1, highest, 20_000)
    own = np.exp(np.interp(np.log(k), known, energy) + 4 * np.minimum(0, np.log(k) - known[0]))
    return own.sum() * (k[1] - k[0]), 0.75 * np.pi * (own / k).sum() / own.sum()


def colorflow(folder: pathlib.Path, spectrum: Spectrum, seed: int) -> np.ndarray:
    np.savetxt(folder / "spectrum.csv", np.transpose(spectrum), delimiter=",", header="k,E", comments="")
    times = {"interval": MESH.dt, "duration": round(MESH.times[-1], 6), "seed": seed, "mean": False}
    inflow = {"free_stream_velocity": SPEED, "height": WIDTH, "points": {"ny": SIDE, "nz": SIDE}, **times}
    methods.run_colorflow(folder, {"flow": {"geometry": "free-stream", "spectrum": "spectrum.csv"}, "inflow": inflow})
    return np.load(folder / "out/velocity.npy")


def by_stg(spectrum: Spectrum, seed: int) -> np.ndarray:
    """With its peak at the measured one, and its waves carried by the stream."""
    random, peak = np.random.default_rng(seed), spectrum[0][spectrum[1].argmax()]
    eddy = np.array([2 * np.pi / peak])
    k, amplitude, direction, along = stg.waves(random, eddy, np.array([np.pi / CELL]), np.array([np.inf]))
    across = np.exp(1j * (k * (direction[:, 1:2] * Y + direction[:, 2:] * Z) + random.uniform(0, 2 * np.pi, k.shape)))
    clock = np.exp(-1j * SPEED * np.outer(MESH.times, k[:, 0] * direction[:, 0]))
    return np.stack([(clock @ (amplitude * along[:, c : c + 1] * across)).real for c in range(3)], -1)


def by_filter(spectrum: Spectrum, seed: int) -> np.ndarray:
    """Klein, Sadiki and Janicka's Gaussian filter, periodic across the stream, with the isotropic lengths."""
    length = resolved(spectrum)[1]
    k = np.meshgrid(
        *(2 * np.pi * np.fft.fftfreq(n, d) for n, d in ((len(MESH.times), SPEED * MESH.dt), *[(SIDE, CELL)] * 2)),
        indexing="ij",
    )
    noise = np.fft.fftn(np.random.default_rng(seed).normal(size=(3, *k[0].shape)), axes=(1, 2, 3))
    gains = [
        np.exp(-sum((own * length / (1 + (d != c))) ** 2 for d, own in enumerate(k)) / (2 * np.pi)) for c in range(3)
    ]
    return np.fft.ifftn(noise * gains, axes=(1, 2, 3)).real.reshape(3, -1, SIDE**2).transpose(1, 2, 0)


def run(method: str, spectrum: Spectrum, seed: int) -> np.ndarray:
    """The kinetic energy along x. A peer's planes are scaled to the resolved energy of the first station."""
    file = KEPT / f"grid-{method}-{seed}.npy"
    if not file.exists():
        case = Tunnel(file.with_suffix(""), MESH)
        case.prepare(np.broadcast_to([SPEED, 0, 0], (SIDE, SIDE, COUNT, 3)), False, (SPIN_UP, MESH.duration))
        if method == "colorflow":
            planes = colorflow(case.root, spectrum, seed)
        else:
            planes = (by_stg if method == "stg" else by_filter)(spectrum, seed)
            planes[..., 0] -= planes[..., 0].mean(1, keepdims=True)
            planes *= np.sqrt(resolved(spectrum)[0] / 1.5) / planes.std((0, 1))
        case.write(DATA + "points", pimple.vectors(np.c_[0 * Y, Y, Z]), None)
        for time, plane in zip(MESH.times, planes):
            case.write(f"{DATA}{time:.6g}/U", pimple.vectors(plane + [SPEED, 0, 0]), None)
        case.run("pimpleFoam")
        stresses = case.values(case.times()[-1] / "UPrime2Mean", b"internalField", 6).reshape(-1, COUNT, 6).mean(0)
        np.save(file, stresses[:, [0, 3, 5]].sum(1) / 2)
        shutil.rmtree(case.root)
    return np.load(file)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", type=pathlib.Path)
    parser.add_argument("--seeds", type=int, nargs="+", default=[1, 2])
    arguments = parser.parse_args()
    k, *columns = np.loadtxt(arguments.table).T
    spectra = [(100 * k[np.isfinite(each)], 1e-6 * each[np.isfinite(each)]) for each in columns]
    rows = [["Inflow", "At 98 meshes", "At 171 meshes"], ["---"] * 3]
    for method, title in TITLES.items():
        energy = np.mean([run(method, spectra[0], seed) for seed in arguments.seeds], 0)
        found = [energy[column - AROUND : column + AROUND].mean() for column in (STATIONS[1:] / CELL).astype(int)]
        misses = [f"{own / resolved(spectrum)[0] - 1:+.0%}" for own, spectrum in zip(found, spectra[1:])]
        rows.append([title, *(miss.replace("-", "−") for miss in misses)])
        print(rows[-1], flush=True)
    (ROOT / "results/grid.md").write_text("".join(f"| {' | '.join(row)} |\n" for row in rows))


if __name__ == "__main__":
    main()
