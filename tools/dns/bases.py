"""Shen's Legendre bases, and the Fourier grid, that the solver and the reduction share."""

from typing import Any

import numpy as np
from numpy.polynomial import legendre
from numpy.typing import NDArray

Array = NDArray[Any]


def clamped(degree: int) -> Array:
    """Legendre coefficients, one function a column, with zero value and slope at the walls."""
    basis = np.zeros((degree + 1, degree - 3))
    for j in range(degree - 3):
        terms = np.array([1, -2 * (2 * j + 5) / (2 * j + 7), (2 * j + 3) / (2 * j + 7)])
        basis[[j, j + 2, j + 4], j] = terms / np.sqrt(2 * (2 * j + 3) ** 2 * (2 * j + 5))
    return basis


def dirichlet(degree: int) -> Array:
    """The same with zero value at the walls."""
    basis = np.zeros((degree + 1, degree - 1))
    for j in range(degree - 1):
        basis[[j, j + 2], j] = np.array([1, -1]) / np.sqrt(4 * j + 6)
    return basis


def values(basis: Array, y: Array, derivative: int = 0) -> Array:
    """A row for each point and a column for each function."""
    return np.asarray(legendre.legval(y, legendre.legder(basis, derivative))).T


def wavenumbers(modes: int, first_kx: float, first_kz: float) -> list[Array]:
    """kx and kz, each indexed [kz, kx]. Negative kx follows from the field being real."""
    half = modes // 2
    return list(np.meshgrid(first_kx * np.arange(half), first_kz * np.r_[0:half, 1 - half : 0]))


def mirror_streaks(field: Array) -> None:
    """Empties the mean, and makes the kx = 0 modes conjugate pairs. The last two axes are kz and kx."""
    half = field.shape[-1]
    field[..., 0, 0] = 0
    field[..., half:, 0] = field[..., half - 1 : 0 : -1, 0].conj()
