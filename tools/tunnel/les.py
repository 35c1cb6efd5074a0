"""A staggered, second-order LES of a wall flow with an inlet, or of a periodic channel."""

import ctypes
import functools
import pathlib
import subprocess
import tempfile
from collections.abc import Callable

import numpy as np
from cases import Case

Inflow = Callable[[float], np.ndarray]
"""Gives u, v, w [3, y, z] at a time, at their staggered places on the inlet."""

MOMENTS = ("U", "V", "uu", "vv", "ww", "uv", "pp")
# Williamson's stages: the share of the last increment that is kept, the weight of the new one, and the time reached.
STAGES = ((0, 1 / 3, 1 / 3), (-5 / 9, 15 / 16, 3 / 4), (-153 / 128, 8 / 15, 1))
SPONGE_LENGTH = 2.0


class Grid(ctypes.Structure):
    _fields_ = [
        *((name, ctypes.c_int) for name in ("nx", "ny", "nz")),
        *((name, ctypes.c_float) for name in ("dx", "dz", "viscosity", "vreman")),
        *((name, ctypes.c_void_p) for name in ("dy", "gap", "sponge")),
    ]


@functools.cache
def compiled(file: str, *options: str) -> ctypes.CDLL:
    """A C source that lies beside this module."""
    with tempfile.TemporaryDirectory() as folder:
        source, library = pathlib.Path(__file__).with_name(file), f"{folder}/kernels.so"
        subprocess.run(
            ["gcc", "-O3", "-march=native", *options, "-shared", "-fPIC", source, "-o", library, "-lm"], check=True
        )
        return ctypes.CDLL(library)


def second_difference(widths: np.ndarray, periodic: bool) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The eigenvalues of the Laplacian on these cells, and the transforms to and from its eigenvectors."""
    count = len(widths)
    step = (np.roll(np.eye(count), 1, 1) - np.eye(count))[: count if periodic else -1]
    gaps = ((widths + np.roll(widths, -1)) / 2)[: len(step)]
    root = np.sqrt(widths)
    values, vectors = np.linalg.eigh((step.T / gaps) @ step / np.outer(root, root))
    return -values, (vectors.T * root).astype(np.float32), (vectors / root[:, None]).astype(np.float32)


def inverse_pivots(across: np.ndarray, nx: int) -> np.ndarray:
    """For eliminating the second difference along x, plus each eigenvalue `across`, with no flux through the ends."""
    pivots = np.array([across - 1, *[across - 2] * (nx - 2), across - 1])
    for i in range(1, nx):
        pivots[i] -= 1 / pivots[i - 1]
    pivots[-1, 0, 0] = np.inf
    return (1 / pivots).astype(np.float32)


def shifted(rows: np.ndarray, cells: float) -> np.ndarray:
    """Moved along the last, periodic, axis without loss."""
    count = rows.shape[-1]
    return np.fft.irfft(np.fft.rfft(rows) * np.exp(2j * np.pi * cells * np.arange(count // 2 + 1) / count), count)


class Les:
    """Above a layer the top slips freely, and lets out `suction` [x], the flow that the layer's growth displaces."""

    def __init__(self, case: Case, nx: int, periodic: bool, suction: np.ndarray | None = None) -> None:
        self.case, self.nx, self.periodic, self.time = case, nx, periodic, 0.0
        self.suction = np.zeros(nx) if suction is None else suction
        dy = np.pad(case.dy, 1, "edge")
        ramp = np.clip((np.arange(nx + 2) - nx) * case.dx / SPONGE_LENGTH + 1, 0, 1) ** 2
        sponge = (0 if periodic else 0.3 * case.speed * case.dx) * ramp
        self.spacings = [array.astype(np.float32) for array in (dy, (dy[1:] + dy[:-1]) / 2, sponge)]
        self.grid = Grid(
            nx,
            case.ny,
            case.nz,
            case.dx,
            case.dz,
            1 / case.re_tau,
            case.vreman,
            *(a.ctypes.data for a in self.spacings),
        )
        fields = np.zeros((10, nx + 2, case.ny + 2, case.nz + 2), np.float32)
        self.velocity, self.increments, self.fluxes, self.viscosity = fields[:3], fields[3:6], fields[6:9], fields[9]
        self.viscosity[:] = 1 / case.re_tau
        cells = ((np.full(nx, case.dx), periodic), (case.dy, False), (np.full(case.nz, case.dz), not case.side_walls))
        eigenvalues, self.forward, self.backward = zip(*(second_difference(*each) for each in cells))
        if periodic:
            laplacian = np.sum(np.meshgrid(*eigenvalues, indexing="ij"), 0)
            laplacian[0, 0, 0] = np.inf
            self.inverse = (1 / laplacian).astype(np.float32)
        else:
            self.inverse = inverse_pivots(np.add.outer(*eigenvalues[1:]) * case.dx**2, nx)
        self.potential = np.zeros((nx, case.ny, case.nz), np.float32)
        self.scratch = np.zeros_like(self.potential)

    def call(self, name: str, *arguments: np.ndarray | float | bool) -> None:
        def convert(value: np.ndarray | float | bool) -> object:
            if isinstance(value, np.ndarray):
                return ctypes.c_void_p(value.ctypes.data)
            return value if isinstance(value, bool) else ctypes.c_float(value)

        getattr(compiled("kernels.c", "-ffast-math"), name)(ctypes.byref(self.grid), *map(convert, arguments))

    def solve_poisson(self) -> None:
        """In place, by eigenvectors across the flow; along it by elimination, unless that is periodic."""
        field, scratch = self.potential, self.scratch
        for matrices in (self.forward, self.backward):
            np.matmul(matrices[1], field, out=scratch)
            np.matmul(scratch.reshape(-1, self.case.nz), matrices[2].T, out=field.reshape(-1, self.case.nz))
            if matrices is self.forward and self.periodic:
                np.matmul(self.forward[0], field.reshape(self.nx, -1), out=scratch.reshape(self.nx, -1))
                scratch *= self.inverse
                np.matmul(self.backward[0], scratch.reshape(self.nx, -1), out=field.reshape(self.nx, -1))
            elif matrices is self.forward:
                self.call("eliminate", self.inverse, field)

    def flux(self, plane: np.ndarray) -> float:
        """For each unit of span."""
        return float(plane[1:-1, 1:-1].mean(1) @ self.case.dy)

    def fill_ghosts(self, inlet: np.ndarray | None) -> None:
        velocity = self.velocity
        if inlet is None:
            velocity[:, 0], velocity[:, -1] = velocity[:, -2], velocity[:, 1]
        else:
            velocity[0, 0, 1:-1, 1:-1] = inlet[0]
            velocity[1:, 0, 1:-1, 1:-1] = 2 * inlet[1:] - velocity[1:, 1, 1:-1, 1:-1]
            velocity[:, -1] = velocity[:, -2]
        velocity[1, :, 0], velocity[1, :, -2:] = 0, np.pad(self.suction, 1, "edge")[:, None, None]
        velocity[::2, :, 0] = -velocity[::2, :, 1]
        velocity[::2, :, -1] = velocity[::2, :, -2] * (1 if self.case.layer else -1)
        if self.case.side_walls:
            velocity[2, ..., 0] = velocity[2, ..., -2:] = 0
            velocity[:2, ..., 0], velocity[:2, ..., -1] = -velocity[:2, ..., 1], -velocity[:2, ..., -2]
        else:
            velocity[..., 0], velocity[..., -1] = velocity[..., -2], velocity[..., 1]

    def update_viscosity(self) -> None:
        nu, at_wall = self.viscosity, 1 / self.case.re_tau
        self.call("eddy_viscosity", *self.velocity, nu)
        nu[0], nu[-1] = (nu[-2], nu[1]) if self.periodic else (nu[1], nu[-2])
        nu[:, 0], nu[:, -1] = 2 * at_wall - nu[:, 1], 2 * at_wall - nu[:, -2]
        nu[..., 0], nu[..., -1] = nu[..., -2], nu[..., 1]

    def project(self, inlet: np.ndarray | None) -> None:
        """Makes the flux add up, and then the field divergence-free."""
        u = self.velocity[0]
        self.fill_ghosts(inlet)
        if self.periodic:
            u += self.case.speed - self.flux(u[1:-1].mean(0)) / 2
        else:
            u[-2] *= (self.flux(u[0]) - self.suction.sum() * self.case.dx) / self.flux(u[-2])
        self.call("divergence", *self.velocity, self.potential)
        self.solve_poisson()
        self.call("project", self.potential, *self.velocity, self.periodic)
        self.fill_ghosts(inlet)

    def step(self, inflow: Inflow | None = None) -> None:
        u, dt = self.velocity[0], self.case.dt
        if self.case.vreman:
            self.update_viscosity()
        for keep, weight, reached in STAGES:
            self.call("shear_fluxes", *self.velocity, self.viscosity, *self.fluxes)
            at_outlet = self.increments[0, -2].copy()
            self.call("increments", *self.velocity, self.viscosity, *self.fluxes, *self.increments, keep, dt)
            if not self.periodic:  # The outlet carries u away at its mean speed.
                self.increments[0, -2] = (
                    keep * at_outlet - dt * u[-2].mean(1, keepdims=True) * (u[-2] - u[-3]) / self.case.dx
                )
            for field, increment in zip(self.velocity, self.increments):
                self.call("advance", field, increment, weight)
            self.project(None if inflow is None else inflow(self.time + reached * dt))
        self.time += dt

    def moments(self) -> np.ndarray:
        """[moment, x, y], averaged over z, in the order of MOMENTS; only pp is about its mean."""
        u, v, w = self.velocity[:, 1:-1, 1:-1, 1:-1]
        v = (v + self.velocity[1, 1:-1, :-2, 1:-1]) / 2
        pressure = self.potential * np.float32(4 / self.case.dt)  # The last stage covers a quarter of the step.
        pressure -= pressure.mean((1, 2), keepdims=True)
        return np.array([a.mean(2) for a in (u, v, u * u, v * v, w * w, u * v, pressure * pressure)], float)

    def friction(self) -> float:
        """The mean over both walls of a periodic channel."""
        return float(self.velocity[0, 1:-1, [1, -2], 1:-1].mean() / (self.case.distance[0] * self.case.re_tau))

    def plane(self) -> np.ndarray:
        """u, v, w [y, z, 3] at the centres of the faces at x = 0, as a finite-volume solver would sample them."""
        u, v, w = self.velocity[:, :2]
        v, w = v.mean(0), w.mean(0)
        return np.stack(
            [u[0, 1:-1, 1:-1], (v[1:-1, 1:-1] + v[:-2, 1:-1]) / 2, shifted(w[1:-1, 1:-1], -0.5)], -1
        ).astype(np.float32)
