"""Reduces the DNS's snapshots to profiles, spectra and reference modes, in friction units."""

import argparse
from pathlib import Path

import numpy as np
from bases import Array, clamped, dirichlet, mirror_streaks, values, wavenumbers
from simulate import PROBE_KX, PROBE_KZ, STEPS_PER_SAMPLE
from solver import Flow

FLOW = Flow()
Y = -np.cos(np.pi * np.arange(1, 128) / 128)
HALF = 64
LAGS = 250
STRESSES = {"uu": (0, 0), "vv": (1, 1), "ww": (2, 2), "uv": (0, 1), "uw": (0, 2), "vw": (1, 2)}


def velocity(v: Array, eta: Array, kx: Array | float, kz: Array | float) -> Array:
    """From coefficients on the first axis, to an array indexed [component, y, ...]."""
    degree = len(eta) + 1
    normal, slope, vorticity = (
        np.tensordot(values(basis, Y, derivative).astype(np.float32), coefficients, 1)
        for basis, derivative, coefficients in (
            (clamped(degree), 0, v),
            (clamped(degree), 1, v),
            (dirichlet(degree), 0, eta),
        )
    )
    squared = np.maximum(kx**2 + kz**2, 1e-9)
    u, w = 1j * (kx * slope - kz * vorticity) / squared, 1j * (kz * slope + kx * vorticity) / squared
    return np.array([u, normal, w], np.complex64)


def both_walls(field: Array) -> list[Array]:
    """The field and its reflection about the centre, which is as likely."""
    mirrored = field[:, ::-1].copy()
    mirrored[1] *= -1
    return [field, mirrored]


def spectra(snapshots: list[Path], friction: float) -> dict[str, Array]:
    """Indexed [kx, kz, y], and folded over both walls and both signs of kz."""
    half = np.load(snapshots[0])["v"].shape[2]
    kx, kz = (k.astype(np.float32) for k in wavenumbers(2 * half, FLOW.first_kx, FLOW.first_kz))
    sums = {name: np.zeros((HALF, *kx.shape), complex) for name in STRESSES}
    for snapshot in map(np.load, snapshots):
        field = velocity(snapshot["v"], snapshot["eta"], kx, kz)
        mirror_streaks(field)
        for side in both_walls(field):
            for name, (i, j) in STRESSES.items():
                sums[name] += side[i, :HALF] * side[j, :HALF].conj()
    result = {}
    for name, total in sums.items():
        sign = -1 if name in ("uw", "vw") else 1
        folded = (total[:, :half] + sign * total[:, -np.arange(half)]).T / (4 * len(snapshots) * friction**2)
        result[name] = folded.real.astype(np.float32) if name[0] == name[1] else folded.astype(np.complex64)
    return {name: np.ascontiguousarray(array) for name, array in result.items()}


def write_profiles(path: Path, mean: Array, stresses: dict[str, Array], re_tau: float) -> None:
    copies = np.where(np.arange(len(stresses["uu"])) == 0, 1, 2)
    totals = [np.einsum("i,j,ijy->y", copies, copies, stresses[name].real.astype(float)) for name in list(STRESSES)[:4]]
    rows = np.column_stack([Y[:HALF], (1 + Y[:HALF]) * re_tau, mean, *totals])
    wall = np.array([[-1, 0, 0, 0, 0, 0, 0]])
    np.savetxt(path, np.vstack([wall, rows]), "%.12g", ",", header="y,y_plus,U,uu,vv,ww,uv", comments="")


def correlations(histories: list[Array]) -> dict[str, Array]:
    """The two-point covariance and the one-point autocovariances of histories indexed [component, y, time]."""
    samples = np.concatenate([history.reshape(3 * len(Y), -1) for history in histories], 1).astype(complex)
    lags = min(LAGS, *(history.shape[-1] for history in histories))
    powers = [abs(np.fft.fft(history[:, :HALF], 2 * history.shape[-1])) ** 2 for history in histories]
    products = np.sum([np.fft.ifft(power)[..., :lags] for power in powers], 0)
    pairs = np.sum([history.shape[-1] - np.arange(lags) for history in histories], 0)
    covariance = samples @ samples.conj().T / samples.shape[1]
    return {"covariance": covariance.astype(np.complex64), "autocovariance": (products / pairs).astype(np.complex64)}


def series(run: list[Path], name: str) -> Array:
    return np.concatenate([np.load(snapshot)[f"series_{name}"] for snapshot in run])


def write_modes(out: Path, runs: list[list[Path]], friction: float) -> None:
    recorded = [(series(run, "v"), series(run, "eta")) for run in runs]
    interval = STEPS_PER_SAMPLE * float(np.load(runs[0][0])["dt"]) * friction
    for row, j in enumerate(PROBE_KZ[:3]):
        for column, i in enumerate(PROBE_KX):
            kx, kz = i * FLOW.first_kx, j * FLOW.first_kz
            histories = []
            for v, eta in recorded:
                for probe, sign in ((row, 1), (row + 3, -1)):
                    field = velocity(v[:, :, probe, column].T, eta[:, :, probe, column].T, kx, sign * kz) / friction
                    field[2] *= sign
                    histories += both_walls(field)
            found = correlations(histories)
            lag = interval * np.arange(found["autocovariance"].shape[-1])
            np.savez(out / f"mode_{i}_{j}.npz", kx=kx, kz=kz, y=Y, re_tau=friction / FLOW.viscosity, lag=lag, **found)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("out", type=Path)
    parser.add_argument("runs", type=Path, nargs="+")
    parser.add_argument("--skip", type=int, default=33, help="snapshots to discard at the start of each run")
    arguments = parser.parse_args()
    # A run's last snapshot may be unfinished.
    runs = [sorted(run.glob("step_*.npz"))[arguments.skip : -1] for run in arguments.runs]
    mean = np.concatenate([series(run, "mean") for run in runs]).mean(0)
    mean[1::2] = 0
    basis = dirichlet(len(mean) + 1)
    friction = float(np.sqrt(FLOW.viscosity * (values(basis, np.array([-1.0]), 1) @ mean)[0]))
    re_tau = friction / FLOW.viscosity
    stresses = spectra([snapshot for run in runs for snapshot in run], friction)
    indices = np.arange(len(stresses["uu"]))
    arguments.out.mkdir(parents=True, exist_ok=True)
    axes = {"kx": FLOW.first_kx * indices, "kz": FLOW.first_kz * indices, "y": Y[:HALF]}
    np.savez(arguments.out / "spectra.npz", **axes, re_tau=re_tau, **stresses)
    write_profiles(arguments.out / "profiles.csv", values(basis, Y[:HALF]) @ mean / friction, stresses, re_tau)
    write_modes(arguments.out, runs, friction)
    print(f"Re_tau = {re_tau:.2f}, from {sum(map(len, runs))} snapshots")


if __name__ == "__main__":
    main()
