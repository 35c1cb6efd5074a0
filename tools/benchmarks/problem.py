"""The problems that Colorflow solved for one mode, posed again for the NumPy peers."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
STRESSES = ("uu", "vv", "ww", "uv")


def adjoint(matrix: Array) -> Array:
    return matrix.conj().T


def hermitian(matrix: Array) -> Array:
    return np.asarray((matrix + adjoint(matrix)) / 2)


@dataclass
class Block:
    """Observation m is the sum over blocks of Re(left[m] X right[m]*)."""

    generator: Array
    left: Array
    right: Array

    def observe(self, covariance: Array) -> Array:
        return np.asarray(((self.left @ covariance) * self.right.conj()).sum(1).real)

    def spread(self, multipliers: Array) -> Array:
        return hermitian(adjoint(self.right) @ (multipliers[:, None] * self.left))


def load(model_file: str, spectra_file: str, i: int, j: int) -> tuple[Array, Array, dict[str, Array]]:
    """A, the rows of u, v and w on the lower half, and the stresses there at unit energy."""
    model, spectra = np.load(model_file), np.load(spectra_file)
    energy = np.trace(model["X"]).real
    rows = model["C"].reshape(3, len(model["y"]), -1)[:, : len(spectra["y"])]
    return model["A"], rows, {name: spectra[name][i, j].astype(complex) / energy for name in STRESSES}


def pose(generator: Array, rows: Array, stresses: dict[str, Array]) -> tuple[list[Block], Array]:
    """The two symmetry blocks and the known values, each profile scaled by its peak."""
    left, right, values = [], [], []
    for name, profile in stresses.items():
        peak = max(abs(profile.real).max(), abs(profile.imag).max())
        if name == "uv":
            peak = max(peak, 0.1 * np.sqrt(stresses["uu"].real.max() * stresses["vv"].real.max()))
        for turn, part in [(1, profile.real), (1j, profile.imag)][: 2 if name == "uv" else 1]:
            left.append(rows["uvw".index(name[0])] / np.sqrt(peak))
            right.append(turn * rows["uvw".index(name[1])] / np.sqrt(peak))
            values.append(part / peak)
    size = len(generator) // 2
    halves = [slice(0, size), slice(size, None)]
    blocks = [Block(generator[half, half], np.vstack(left)[:, half], np.vstack(right)[:, half]) for half in halves]
    return blocks, np.concatenate(values)


def stepped_blocks(model_file: str, dt: float, steps: int) -> list[tuple[Array, Array, Array]]:
    """For each symmetry: so many Euler-Maruyama steps as a matrix, their noise's triangular factor, and the output."""
    model, blocks = np.load(model_file), []
    closed, forcing = model["A"] + model["B"] @ model["Cf"], model["B"] @ adjoint(model["B"])
    size = len(closed) // 2
    for half in (slice(0, size), slice(size, None)):
        power, added = np.eye(size) + dt * closed[half, half], dt * forcing[half, half]
        step, noise = np.eye(size, dtype=complex), np.zeros((size, size), complex)
        for bit in reversed(f"{steps:b}"):
            if bit == "1":
                step, noise = power @ step, power @ noise @ adjoint(power) + added
            power, added = power @ power, power @ added @ adjoint(power) + added
        factor = np.linalg.cholesky(hermitian(noise) / 2 + 1e-14 * np.trace(noise).real * np.eye(size))
        blocks.append((step, factor, model["C"][:, half]))
    return blocks
