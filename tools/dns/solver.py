"""DNS of plane channel flow at a fixed flow rate, in the (v, eta) form of Kim, Moin and Moser (1987).

Fourier and dealiased along the walls, Legendre-Galerkin across them, and in single precision. Time steps are
the Runge-Kutta and Crank-Nicolson scheme of Spalart, Moser and Rogers (1991).
"""

import ctypes
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from bases import Array, clamped, dirichlet, mirror_streaks, values, wavenumbers
from numpy.polynomial import legendre

# The weights of the present nonlinear term, the previous one, and the implicit viscous term.
STAGES = [(8 / 15, 0, 37 / 160), (5 / 12, -17 / 60, 5 / 24), (3 / 4, -5 / 12, 1 / 6)]
MAX_DEGREE = 128


@dataclass(frozen=True)
class Flow:
    """The defaults are those of the shipped statistics. Moving with frame_speed lowers the CFL number."""

    viscosity: float = 1 / 186
    bulk_velocity: float = 15.75
    frame_speed: float = 11.0
    first_kx: float = 2.5 / 3
    first_kz: float = 7 / 4


def load_kernels() -> ctypes.CDLL:
    """Compiles kernels.c, which needs gcc and single-precision FFTW."""
    with tempfile.TemporaryDirectory() as folder:
        library = f"{folder}/kernels.so"
        flags = ["-O3", "-march=native", "-ffast-math", "-Wall", "-Wextra", "-Werror", "-shared", "-fPIC"]
        source = str(Path(__file__).with_name("kernels.c"))
        subprocess.run(["gcc", *flags, source, "-o", library, "-lfftw3f", "-lm"], check=True)
        kernels = ctypes.CDLL(library)
    kernels.nonlinear_terms.restype = ctypes.c_float
    return kernels


def single(array: Array | list[Array]) -> Array:
    return np.ascontiguousarray(array, np.float32)


def pointers(*arrays: Array) -> list[ctypes.c_void_p]:
    return [ctypes.c_void_p(array.ctypes.data) for array in arrays]


def bands(*matrices: Array) -> Array:
    """Diagonals 0, 2 and 4 of each matrix, which are all that these bases give."""
    size = len(matrices[0])
    return np.array([[np.r_[np.diag(m, band), np.zeros(band)][:size] for band in (0, 2, 4)] for m in matrices])


class Field:
    """v or eta: its coefficients, its mass and damping as quadratics in k^2, and its transforms in y."""

    def __init__(self, mass: Array, damping: Array, to_points: Array, to_tests: Array, shape: tuple[int, ...]):
        self.mass, self.damping = mass, damping
        self.to_points, self.to_tests = single(to_points), single(to_tests)
        columns = 2 * shape[0] * shape[1]
        self.state, self.now, self.before = (np.zeros((len(to_tests), columns), np.float32) for _ in range(3))
        self.at_points = np.empty((len(to_points), columns), np.float32)
        self.forcing = np.empty((to_tests.shape[1], columns), np.float32)
        self.modes = self.state.view(np.complex64).reshape(-1, *shape)


class Solver:
    """Starts at rest. Set v.modes and eta.modes, indexed [function, kz, kx], and the mean; then step."""

    def __init__(self, flow: Flow, modes: int, degree: int, dt: float):
        if modes % 32 or degree > MAX_DEGREE:
            raise ValueError(f"the kernels need a multiple of 32 modes and a degree up to {MAX_DEGREE}")
        self.flow, self.dt = flow, dt
        self.y, self.weights = legendre.leggauss(degree + 2)
        normal = [values(clamped(degree), self.y, derivative) for derivative in range(3)]
        self.shapes = [values(dirichlet(degree), self.y, derivative) for derivative in range(2)]
        mass, stiffness, bending = (self.gram(rows) for rows in normal)
        self.mean_mass, self.mean_stiffness = (self.gram(rows) for rows in self.shapes)
        self.kx, self.kz = wavenumbers(modes, flow.first_kx, flow.first_kz)
        zero = 0 * self.mean_mass
        self.v = Field(
            bands(stiffness, mass),
            flow.viscosity * bands(bending, 2 * stiffness, mass),
            np.vstack(normal),
            np.hstack([normal[0].T * self.weights, normal[1].T * self.weights]),
            self.kx.shape,
        )
        self.eta = Field(
            bands(self.mean_mass, zero),
            flow.viscosity * bands(self.mean_stiffness, self.mean_mass, zero),
            np.vstack(self.shapes),
            self.shapes[0].T * self.weights,
            self.kx.shape,
        )
        # The mean's columns are U and W.
        self.mean, self.mean_before = np.zeros((degree - 1, 2)), np.zeros((degree - 1, 2))
        self.mean_forcing = np.zeros((2, len(self.y)), np.float32)
        self.flux = self.shapes[0].T @ self.weights
        viscous = dt * flow.viscosity * self.mean_stiffness
        self.mean_inverses = [np.linalg.inv(self.mean_mass + implicit * viscous) for _, _, implicit in STAGES]
        self.wall_slopes = values(dirichlet(degree), np.array([-1.0, 1.0]), 1)

        squared = self.kx**2 + self.kz**2
        squared[0, 0] = 1
        self.squared_by_column = single(np.repeat(squared.ravel(), 2))
        self.cfl_rates = single(np.r_[np.pi / np.gradient(self.y), self.kx.max(), self.kz.max()])
        # The kernels keep pointers to these.
        self.spectral_grid = [single(self.kx), single(self.kz), single(1 / squared)]
        self.kernels = load_kernels()
        self.kernels.setup(self.kx.shape[1], self.kx.shape[0], modes * 3 // 2, *pointers(*self.spectral_grid))

    def gram(self, rows: Array) -> Array:
        return np.asarray(rows.T @ (self.weights[:, None] * rows))

    def set_mean(self, profile: Array) -> None:
        """Projects U, given at self.y, and scales it to the flow rate."""
        self.mean[:, 0] = np.linalg.solve(self.mean_mass, self.shapes[0].T @ (self.weights * profile))
        self.mean *= 2 * self.flow.bulk_velocity / (self.flux @ self.mean[:, 0])

    def re_tau(self) -> float:
        return float(np.sqrt(abs(self.wall_slopes @ self.mean[:, 0]).mean() / self.flow.viscosity))

    def step(self) -> float:
        """Advances by dt, and returns the CFL number."""
        fields = (self.v, self.eta)
        for field in fields:
            mirror_streaks(field.modes)
        for stage, inverse in zip(STAGES, self.mean_inverses):
            cfl = self.dt * self.find_nonlinear_terms()
            for field in fields:
                self.advance_field(field, *stage)
            self.advance_mean(inverse, *stage[:2])
        return cfl

    def find_nonlinear_terms(self) -> float:
        for field in (self.v, self.eta):
            np.matmul(field.to_points, field.state, out=field.at_points)
        mean = single([rows @ column for column in self.mean.T for rows in self.shapes])
        mean[0] -= self.flow.frame_speed
        given = pointers(self.v.at_points, self.eta.at_points, mean, self.cfl_rates)
        found = pointers(self.v.forcing, self.eta.forcing, self.mean_forcing)
        return float(self.kernels.nonlinear_terms(len(self.y), *given, *found))

    def advance_field(self, field: Field, now: float, before: float, implicit: float) -> None:
        np.matmul(field.to_tests, field.forcing, out=field.now)
        arrays = pointers(self.squared_by_column, field.mass, field.damping, field.state, field.now, field.before)
        steps = [ctypes.c_double(self.dt * weight) for weight in (now, before, implicit)]
        self.kernels.substep(*field.state.shape, *arrays, *steps)
        field.now, field.before = field.before, field.now

    def advance_mean(self, inverse: Array, now: float, before: float) -> None:
        forcing = self.shapes[0].T @ (self.weights * self.mean_forcing).T
        viscous = (now + before) * self.flow.viscosity * self.mean_stiffness @ self.mean
        self.mean += inverse @ (self.dt * (now * forcing + before * self.mean_before - viscous))
        # The pressure gradient is whatever keeps the flow rate.
        push = inverse @ self.flux
        self.mean[:, 0] += push * (2 * self.flow.bulk_velocity - self.flux @ self.mean[:, 0]) / (self.flux @ push)
        self.mean_before = forcing
