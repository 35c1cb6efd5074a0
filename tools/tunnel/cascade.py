"""An experiment: gives Gaussian planes a cascade, by one damped step of the quadratic term."""

import numpy as np
from cases import INTERVAL, Case
from les import second_difference
from scipy import fft


def with_cascade(case: Case, planes: np.ndarray, step: float) -> np.ndarray:
    """Planes [time, point, 3] stand for a frozen volume. Each band of wavenumbers keeps the energy that it had."""
    field = planes.reshape(-1, case.ny, case.nz, 3).transpose(3, 0, 1, 2).astype(np.float32)
    mean = field.mean((1, 3), keepdims=True)
    field -= mean
    shape = (field.shape[1], case.nz)
    kx = (-2 * np.pi * fft.fftfreq(shape[0], INTERVAL) / case.speed).astype(np.float32)[:, None, None]
    kz = (2 * np.pi * fft.rfftfreq(case.nz, case.dz)).astype(np.float32)

    def forward(values: np.ndarray) -> np.ndarray:
        return fft.rfftn(values, axes=(-3, -1))

    def slope(values: np.ndarray) -> np.ndarray:
        return np.gradient(values, case.y.astype(np.float32), axis=-2)

    spectrum = forward(field)
    change = np.array(
        [
            -(1j * kx * forward(a * field[0]) + slope(forward(a * field[1])) + 1j * kz * forward(a * field[2]))
            for a in field
        ]
    )
    change *= (
        step
        / (1 + step * 4 * (kx**2 + kz**2) / case.re_tau)
        * np.tanh(case.distance * case.re_tau / 8).astype(np.float32)[:, None]
    )
    eigenvalues, to_modes, from_modes = second_difference(case.dy, False)
    laplacian = (eigenvalues[:, None] - kx**2 - kz**2 - 1e-6).astype(np.float32)
    potential = from_modes @ (to_modes @ (1j * kx * change[0] + slope(change[1]) + 1j * kz * change[2]) / laplacian)
    change -= [1j * kx * potential, slope(potential), 1j * kz * potential]
    change[:, 0, :, 0] = 0
    bands = np.round(8 * np.arcsinh(abs(kx[:, 0]))).astype(int) * len(kz) + np.arange(len(kz))

    def energy(values: np.ndarray) -> np.ndarray:
        return np.bincount(bands.ravel(), (case.dy @ (abs(values) ** 2).sum(0)).ravel())[bands] + 1e-20

    stepped = spectrum + change
    stepped *= np.sqrt(energy(spectrum) / energy(stepped))[:, None].astype(np.float32)
    return (mean + fft.irfftn(stepped, shape, axes=(-3, -1))).transpose(1, 2, 3, 0).reshape(planes.shape)
