"""A stand-in for pimpleFoam on the meshes of meshes.py, quick enough to fit constants with.

It has OpenFOAM's discretization: collocated cells, backward steps, two correctors, and the same schemes, subgrid models
and wall function. It differs in solving for pressure directly, with 1/A averaged over each row.
"""

import ctypes
import pathlib
from collections.abc import Callable

import numpy as np
from les import compiled
from meshes import LENGTH, PERIOD, SNAPSHOTS, SPIN_UP, Mesh
from scipy import linalg

SWEEPS = 3
LOOSE_ARITHMETIC = ("-fno-math-errno", "-fno-trapping-math", "-freciprocal-math")
SMAGORINSKY = 0.05 * np.sqrt(0.05 / 1.048)  # the square of his constant, from OpenFOAM's Ck and Ce
INSIDE = (..., slice(1, -1), slice(1, -1), slice(1, -1))


class Grid(ctypes.Structure):
    _fields_ = [
        *((name, ctypes.c_int) for name in ("nx", "ny", "nz")),
        *((name, ctypes.c_float) for name in ("dx", "dz", "dt", "nu", "upwind", "smagorinsky")),
        *((name, ctypes.c_void_p) for name in ("dy", "gap", "weight")),
    ]


def second_difference(count: int, step: float, periodic: bool) -> tuple[np.ndarray, np.ndarray]:
    """Its eigenvalues and vectors; if not periodic, with no slope at the first face and zero on the last."""
    matrix = np.eye(count, k=1) + np.eye(count, k=-1) - 2 * np.eye(count)
    if periodic:
        matrix[0, -1] = matrix[-1, 0] = 1
    else:
        matrix[0, 0], matrix[-1, -1] = -1, -3
    values, vectors = linalg.eigh(matrix / step**2)
    return values, np.ascontiguousarray(vectors, np.float32)


class Piso:
    def __init__(self, mesh: Mesh, start: np.ndarray, periodic: bool) -> None:
        """`start` is the velocity [z, y, x, 3]."""
        self.mesh, self.periodic, nx = mesh, periodic, start.shape[2]
        # A ghost row lies on the boundary itself.
        dy = np.r_[0, mesh.dy, 0]
        gap = np.r_[dy[1:] + dy[:-1], 2] / 2
        self.rows = np.array([np.maximum(dy, 1e-9), gap, np.r_[dy[1:], 1] / 2 / gap], np.float32)
        upwind, smagorinsky = 0.25 * mesh.convection.startswith("LUST"), SMAGORINSKY * (mesh.subgrid != "WALE")
        sizes = (nx, mesh.ny, mesh.nz, mesh.dx, mesh.dz, mesh.dt, 1 / mesh.re_tau, upwind, smagorinsky)
        self.grid = Grid(*sizes, *(row.ctypes.data for row in self.rows))
        self.widths = np.cbrt(mesh.dx * mesh.dz * dy).astype(np.float32)

        def zeros(*leading: int) -> np.ndarray:
            return np.zeros((*leading, nx + 2, mesh.ny + 2, mesh.nz + 2), np.float32)

        self.u, self.old, self.older, self.guess, self.source = zeros(5, 3)
        self.phi, self.apart, self.remembered, self.slope = zeros(4, 3)
        self.p, self.nut, self.diagonal = zeros(3)
        self.grad, self.flux, self.links = zeros(3, 3), zeros(3, 3), zeros(6)
        self.excess, self.inlet = np.zeros((nx, mesh.ny, mesh.nz), np.float32), start[:, :, 0].T.astype(np.float32)
        self.u[INSIDE] = start.T
        self.bound(self.u)
        self.old[:] = self.u
        self.inverse = np.full(mesh.ny + 2, mesh.dt / 1.5, np.float32)
        self.call("predict", self.u, self.remembered, self.inverse, self.phi)
        self.walls = [(0, 1)] if mesh.open else [(0, 1), (-1, -2)]
        self.friction = np.ones((len(self.walls), nx + 2, mesh.nz + 2), np.float32)
        self.steps = 0

    def call(self, name: str, *arguments: np.ndarray | float) -> None:
        given = [ctypes.c_void_p(a.ctypes.data) if isinstance(a, np.ndarray) else ctypes.c_float(a) for a in arguments]
        getattr(compiled("piso.c", *LOOSE_ARITHMETIC), name)(ctypes.byref(self.grid), *given)

    def extend(self, field: np.ndarray) -> None:
        """Fills the ghosts as a field with no slope, or a periodic one, has them."""
        field[..., 0, :, :], field[..., -1, :, :] = (
            field[..., n, :, :] for n in ((-2, 1) if self.periodic else (1, -2))
        )
        field[..., 0, :], field[..., -1, :] = field[..., 1, :], field[..., -2, :]
        field[..., 0], field[..., -1] = field[..., -2], field[..., 1]

    def bound(self, velocity: np.ndarray) -> None:
        self.extend(velocity)
        velocity[:, :, 0] = 0
        velocity[1 if self.mesh.open else slice(None), :, -1] = 0
        if not self.periodic:
            velocity[:, 0, 1:-1, 1:-1] = 2 * self.inlet - velocity[:, 1, 1:-1, 1:-1]

    def wall_function(self) -> None:
        """Spalding's law, by Newton's method from the last step's friction velocity."""
        reynolds = self.mesh.re_tau * self.mesh.dy[0] / 2
        for (ghost, first), friction in zip(self.walls, self.friction):
            speed = np.hypot(self.u[0, :, first], self.u[2, :, first]) + 1e-3
            for _ in range(2 if self.steps else 30):
                k = np.minimum(0.41 * speed / friction, 30)
                rest = np.exp(k) - 1 - k - k * k / 2
                excess = k / 0.41 + (rest - k * k * k / 6) / 9.8 - friction * reynolds
                friction += excess / (reynolds + (k / 0.41 + k * rest / 9.8) / friction)
            self.nut[:, ghost] = np.maximum(0, friction**2 * self.mesh.dy[0] / 2 / speed - 1 / self.mesh.re_tau)

    def rough_wall_function(self) -> None:
        height = self.mesh.dy[0] / 2
        for ghost, first in self.walls:
            speed = np.hypot(self.u[0, :, first], self.u[2, :, first])
            self.nut[:, ghost] = speed * height * (0.41 / np.log(height / self.mesh.roughness)) ** 2

    def factor(self) -> None:
        mesh, (dy, gap, weight) = self.mesh, self.rows.astype(float)
        self.inverse[1:-1] = 1 / self.diagonal[INSIDE].mean((0, 2))
        link = ((weight * self.inverse + (1 - weight) * np.roll(self.inverse, -1)) / gap)[1:-2]
        across = np.diag(link, 1) + np.diag(link, -1) - np.diag(np.r_[link, 0] + np.r_[0, link])
        in_y, vectors = linalg.eigh(across, np.diag(self.inverse[1:-1] * dy[1:-1]))
        in_x, self.along_x = second_difference(self.grid.nx, mesh.dx, self.periodic)
        in_z, self.along_z = second_difference(mesh.nz, mesh.dz, True)
        self.from_y, self.to_y = (np.ascontiguousarray(each, np.float32) for each in (vectors, vectors.T * dy[1:-1]))
        values = in_x[:, None, None] + in_y[:, None] + in_z
        self.response = (1 / np.where(abs(values) < 1e-6, np.inf, values)).astype(np.float32)

    def pressure(self) -> np.ndarray:
        shape = self.excess.shape
        modes = self.along_x.T @ (self.excess.reshape(-1, shape[2]) @ self.along_z).reshape(shape[0], -1)
        modes = self.from_y @ (self.response * (self.to_y @ modes.reshape(shape)))
        return ((self.along_x @ modes.reshape(shape[0], -1)).reshape(-1, shape[2]) @ self.along_z.T).reshape(shape)

    def step(self, inlet: np.ndarray | None = None) -> None:
        """`inlet` is [component, y, z]."""
        self.call("memory", self.phi, self.u, self.apart, self.remembered)
        self.older, self.old = self.old, self.older
        self.old[:] = self.u
        self.inlet = self.inlet if inlet is None else inlet
        self.bound(self.u)
        for component, grad in zip(self.u, self.grad):
            self.call("gradient", component, grad)
        self.call("subgrid", self.grad, self.widths, self.nut)
        self.extend(self.nut)
        self.extend(self.grad)
        self.grad[1, :, :, 0] = self.grad[1, :, :, -1] = 0
        for ghost, _ in self.walls:
            self.nut[:, ghost] = 0
        if self.mesh.roughness:
            self.rough_wall_function()
        elif self.mesh.wall != "calculated":
            self.wall_function()
        self.call(
            "assemble",
            self.phi,
            self.nut,
            self.grad,
            self.old,
            self.older,
            self.links,
            self.flux,
            self.diagonal,
            self.source,
        )
        if self.steps % 500 == 0:
            self.factor()
        if self.periodic:
            drive = (
                1
                + 0.5
                * (self.mesh.speed - self.u[0][INSIDE].mean((0, 2)) @ self.mesh.dy / self.mesh.dy.sum())
                / self.mesh.dt
            )
            self.source[0] += np.float32(drive)
        for _ in range(SWEEPS):
            self.call("relax", self.links, self.diagonal, self.source, self.slope, 1, self.u, self.u)
            self.bound(self.u)
        for _ in range(2):
            self.correct()
        self.steps += 1

    def correct(self) -> None:
        self.call("relax", self.links, self.diagonal, self.source, self.slope, 0, self.u, self.guess)
        self.bound(self.guess)
        if not self.periodic:
            self.remembered[0, 0] = self.remembered[0, -2] = 0
        self.remembered[1, :, 0] = self.remembered[1, :, -2] = 0
        self.call("predict", self.guess, self.remembered, self.inverse, self.phi)
        self.call("divergence", self.phi, self.excess)
        self.p[INSIDE] = self.pressure()
        self.extend(self.p)
        if not self.periodic:
            self.p[-1] *= -1
        self.call("gradient", self.p, self.slope)
        self.call("correct", self.p, self.slope, self.inverse, self.guess, self.phi, self.u)
        self.bound(self.u)

    def sums(self) -> np.ndarray:
        """[moment, x, y]: u, p, uu, vv, ww, uv, pp and v, averaged over the span."""
        u, v, w = self.u[INSIDE]
        p = self.p[INSIDE]
        return np.array([a.mean(-1) for a in (u, p, u * u, v * v, w * w, u * v, p * p, v)], float)

    def velocity(self) -> np.ndarray:
        """[z, y, x, 3]"""
        return self.u[INSIDE].T.copy()


def averaged(
    solver: Piso, steps: int, spin_up: float, planes: np.ndarray | None = None, watch: Callable[[], None] = lambda: None
) -> dict[str, np.ndarray]:
    """The same profiles as pimple.Channel.moments. `planes` are [time, point, 3], and are scaled to the mesh's flux."""
    mesh, sums, eddy = solver.mesh, [], []
    for step in range(1, steps + 1):
        inlet = None if planes is None else planes[step].T.reshape(3, mesh.ny, mesh.nz).astype(np.float32)
        if inlet is not None:
            inlet[0] *= mesh.speed * mesh.dy.sum() / (inlet[0].mean(1) @ mesh.dy)
        solver.step(inlet)
        watch()
        if step * mesh.dt > spin_up and step % 5 == 0:
            sums.append(solver.sums())
            eddy.append(np.mean([solver.nut[1:-1, ghost, 1:-1].mean(-1) for ghost, _ in solver.walls], 0))
    u, p, uu, vv, ww, uv, pp, v = np.mean(sums, 0)
    whole = {"U": u, "uu": uu - u * u, "vv": vv - v * v, "ww": ww, "uv": uv - u * v, "pp": pp - p * p}
    found = {
        name: (a if mesh.open else (a + (-1 if name == "uv" else 1) * a[:, ::-1]) / 2)[:, : mesh.rows]
        for name, a in whole.items()
    }
    return found | {"stress": (1 / mesh.re_tau + np.mean(eddy, 0)) * found["U"][:, 0] / (mesh.dy[0] / 2)}


def from_inlet(mesh: Mesh, planes: np.ndarray) -> dict[str, np.ndarray]:
    solver = Piso(mesh, np.tile(mesh.developed()["velocity"], (1, 1, round(LENGTH / PERIOD), 1)), False)
    return averaged(solver, len(planes) - 2, SPIN_UP, planes)


def precursor(mesh: Mesh, root: pathlib.Path) -> None:
    """Goes on with the periodic run, and keeps its snapshots and its planes."""
    root.mkdir(parents=True, exist_ok=True)
    solver, planes = Piso(mesh, mesh.developed()["velocity"], True), []
    axes = {"x": (np.arange(solver.grid.nx) + 0.5) * mesh.dx, "y": mesh.y, "z": mesh.z}
    for step in range(1, len(mesh.times) + 1):
        solver.step()
        planes.append(solver.velocity()[:, :, 0].transpose(1, 0, 2).copy())
        if step % (len(mesh.times) // SNAPSHOTS) == 0:
            np.savez(root / f"field{step}.npz", **axes, **dict(zip("uvw", solver.velocity().T)))
    np.save(root / "planes.npy", planes)
