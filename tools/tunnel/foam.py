"""OpenFOAM cases on a tunnel's channel, and planes from OpenFOAM's own two inflow methods."""

import os
import pathlib
import re
import subprocess
import tempfile
from collections.abc import Iterable

import numpy as np
import profiles
import stg
from cases import INTERVAL, Case

DATA = "constant/boundaryData/inlet/"
SIDES = '"(left|right)" {type cyclic;}'
# For u, v and w in turn, along x, y and z: those of OpenFOAM's own example of this channel.
FILTER_LENGTHS = np.array([0.78, 0.31, 0.34, 0.17, 0.17, 0.22, 0.17, 0.17, 0.22])


def listed(rows: Iterable[Iterable[float] | float]) -> str:
    return (
        "(\n"
        + "\n".join(f"({' '.join(map(str, row))})" if isinstance(row, Iterable) else str(row) for row in rows)
        + "\n)\n"
    )


class FoamCase:
    def __init__(self, root: pathlib.Path) -> None:
        self.root = root

    def write(self, path: str, text: str, kind: str | None = "dictionary") -> None:
        file = self.root / path
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(
            (f"FoamFile {{version 2.0; format ascii; class {kind}; object {file.name};}}\n" if kind else "") + text
        )

    def run(self, program: str, *arguments: str) -> None:
        environment = {"WM_PROJECT_DIR": "/usr/share/openfoam", **os.environ, "PWD": str(self.root)}
        done = subprocess.run([program, *arguments], cwd=self.root, env=environment, capture_output=True, text=True)
        if done.returncode:
            raise SystemExit(f"{program} failed:\n{done.stdout[-1000:]}{done.stderr[-2000:]}")

    def values(self, file: pathlib.Path, after: bytes, width: int) -> np.ndarray:
        """The first binary list that follows a word in a field's file."""
        raw = file.read_bytes()
        found = re.compile(rb"nonuniform List<\w+>\s+(\d+)\s*\(").search(raw, raw.index(after))
        if found is None:
            raise SystemExit(f"{file} has no list of values")
        return np.frombuffer(raw, float, width * int(found[1]), found.end()).reshape(-1, width)

    def times(self) -> list[pathlib.Path]:
        return sorted(self.root.glob("[0-9]*"), key=lambda folder: float(folder.name))


class FoamChannel(FoamCase):
    """A case with the cross-section of a tunnel's channel, `cells` long."""

    def __init__(self, root: pathlib.Path, case: Case, cells: int) -> None:
        super().__init__(root)
        self.case = case
        length = cells * case.dx
        corners = [(x, y, z) for z in (0, case.span) for x, y in ((0, -1), (length, -1), (length, 1), (0, 1))]
        self.write(
            "system/blockMeshDict",
            f"""vertices {listed(corners)};
blocks (hex (0 1 2 3 4 5 6 7) ({cells} {case.ny} {case.nz})
simpleGrading (1 {listed((width, 1, 1) for width in case.dy)} 1));
boundary (
    walls {{type wall; faces ((0 1 5 4) (3 7 6 2));}}
    inlet {{type patch; faces ((0 4 7 3));}} outlet {{type patch; faces ((1 2 6 5));}}
    left {{type cyclic; neighbourPatch right; faces ((0 3 2 1));}}
    right {{type cyclic; neighbourPatch left; faces ((4 5 6 7));}});""",
        )
        self.write("constant/transportProperties", f"transportModel Newtonian; nu {1 / case.re_tau};")
        self.write(
            "0/p",
            f"""dimensions [0 2 -2 0 0 0 0]; internalField uniform 0;
boundaryField {{"(walls|inlet)" {{type zeroGradient;}} outlet {{type fixedValue; value uniform 0;}} {SIDES}}}""",
            "volScalarField",
        )

    def set_inlet(self, entries: str, start: str | None = None) -> None:
        plug = f"uniform ({self.case.speed} 0 0)"
        self.write(
            "0/U",
            f"""dimensions [0 1 -1 0 0 0 0]; internalField {start or plug};
boundaryField {{walls {{type noSlip;}} inlet {{{entries} value {plug};}}
outlet {{type inletOutlet; inletValue uniform (0 0 0); value {plug};}} {SIDES}}}""",
            "volVectorField",
        )

    def own_method(self, method: str, scale: float) -> str:
        """Writes the profiles that the method reads, and returns its entries; `scale` multiplies its lengths."""
        case, given = self.case, profiles.at_inlet(self.case)
        y, z = (a.ravel() for a in np.meshgrid(case.y, case.z, indexing="ij"))
        mean = np.outer(given["U"], [1, 0, 0])
        stresses = stg.stress_tensor(case, given)[:, [0, 0, 0, 1, 1, 2], [0, 1, 2, 1, 2, 2]]
        self.write(DATA + "points", listed(np.column_stack([0 * y, y, z])), None)
        for name, values in (
            ("R", stresses),
            ("L", scale * stg.rans_length(case, given)),
            ("U", mean),
            ("UMean", mean),
        ):
            self.write(DATA + "0/" + name, listed(np.repeat(values, case.nz, 0)), None)
        if method == "dfsem":
            return "type turbulentDFSEMInlet; delta 1; nCellPerEddy 1; mapMethod nearestCell;"
        return (
            "type turbulentDigitalFilterInlet; variant digitalFilter; planeDivisions (64 70); mapMethod nearestCell;"
            f"patchNormalSpeed {case.speed}; L {listed(scale * FILTER_LENGTHS)};"
        )


def planes(case: Case, method: str, scale: float) -> np.ndarray:
    """[time, y, z, component], from a mesh one cell thick, with the energy scaled to what was asked for."""
    with tempfile.TemporaryDirectory() as folder:
        foam = FoamChannel(pathlib.Path(folder), case, 1)
        foam.write(
            "system/controlDict",
            f"startFrom startTime; startTime 0; stopAt endTime; endTime {case.times[-1] + INTERVAL}; deltaT {INTERVAL};"
            "writeControl timeStep; writeInterval 1; writeFormat binary;",
        )
        foam.write(
            "system/fvSchemes",
            "ddtSchemes {default Euler;} gradSchemes {default Gauss linear;} divSchemes {default Gauss upwind;}"
            "laplacianSchemes {default Gauss linear orthogonal;} interpolationSchemes {default linear;}"
            "snGradSchemes {default orthogonal;}",
        )
        foam.write(
            "system/fvSolution",
            'solvers {"p.*" {solver PCG; preconditioner DIC; tolerance 1e-3; relTol 0.1;}'
            "U {solver smoothSolver; smoother symGaussSeidel; tolerance 1e-3;}} PISO {nCorrectors 1;}",
        )
        foam.set_inlet(foam.own_method(method, scale))
        foam.run("blockMesh")
        foam.run("icoFoam")
        found = np.array([foam.values(time / "U", b"    inlet\n", 3) for time in foam.times()[1:]])
    found = found.reshape(-1, case.nz, case.ny, 3).transpose(0, 2, 1, 3)
    mean, wanted = (
        found.mean((0, 2), keepdims=True),
        np.trace(stg.stress_tensor(case, profiles.at_inlet(case)), axis1=1, axis2=2) @ case.dy,
    )
    return mean + (found - mean) * np.sqrt(wanted / (found.var((0, 2)).sum(1) @ case.dy))
