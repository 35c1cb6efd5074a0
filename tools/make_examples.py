"""Writes the small example inputs under scenarios/data: one mode's table, and the spring chain."""

from pathlib import Path

import numpy as np
import scipy.io
import scipy.linalg
from numpy.typing import NDArray

DATA = Path(__file__).resolve().parent.parent / "scenarios" / "data"


def spring_chain(masses: int) -> dict[str, NDArray[np.float64]]:
    """Each mass is forced by white noise that has passed a first-order lag."""
    one, zero = np.eye(masses), np.zeros((masses, masses))
    stiffness = 2 * one - np.eye(masses, k=1) - np.eye(masses, k=-1)
    with_lag = np.block([[zero, one, zero], [-stiffness, -one, one], [zero, zero, -one]])
    noise = scipy.linalg.block_diag(zero, zero, one)
    size = 2 * masses
    covariance = scipy.linalg.solve_continuous_lyapunov(with_lag, -noise)[:size, :size]
    known = np.block([[one, one], [one, one]])
    return {"A": with_lag[:size, :size], "C": np.eye(size), "E": known, "G": known * covariance}


def write_mode_table(path: Path, i: int, j: int) -> None:
    spectra = np.load(DATA / "channel186" / "spectra.npz")
    variances = [spectra[name][i, j] for name in ("uu", "vv", "ww")]
    shear = spectra["uv"][i, j]
    rows = np.column_stack([spectra["y"].round(12) + 0, *variances, shear.real, shear.imag])
    np.savetxt(path, rows, fmt="%.8g", delimiter=",", header="y,uu,vv,ww,uv,uv_imag", comments="")


if __name__ == "__main__":
    scipy.io.savemat(DATA / "spring-chain.mat", spring_chain(10))
    write_mode_table(DATA / "mode-table.csv", 2, 6)
