"""Feeds planes to the LES, and scores what becomes of them; docs/downstream.md defines the figures."""

import dataclasses
import pathlib

import numpy as np
import profiles
from cases import LENGTH, MEASURED, SPIN_UP, Case
from les import MOMENTS, Inflow, Les, shifted

REFERENCES = pathlib.Path(__file__).with_name("reference")
EARLY, AT_INLET, DOWNSTREAM = 5.0, 0.5, 10.0


@dataclasses.dataclass
class Score:
    x: np.ndarray
    friction: np.ndarray  # its relative departure, along x
    shear: np.ndarray  # the relative L1 error of uv, along x
    stresses: np.ndarray  # the same for the worst of the four stresses
    inlet_pressure: float

    def figures(self) -> dict[str, float]:
        return {
            "friction_worst": float(self.friction[abs(self.friction).argmax()]),
            "early_shear": float(self.shear[self.x < EARLY].mean()),
            "stresses": float(self.stresses.mean()),
            "inlet_pressure": self.inlet_pressure,
        }


def series(case: Case, planes: np.ndarray, interval: float) -> Inflow:
    """From planes [time, point, 3] at the faces' centres: linear in time, staggered, and at a constant flux."""
    flux = profiles.at_inlet(case)["U"] @ case.dy if case.layer else 2 * case.speed

    def at(time: float) -> np.ndarray:
        index = min(int(time / interval), len(planes) - 2)
        share = time / interval - index
        u, v, w = ((1 - share) * planes[index] + share * planes[index + 1]).T.reshape(3, case.ny, case.nz)
        v = np.vstack([(v[1:] + v[:-1]) / 2, 0 * v[:1]])
        return np.array([u * flux / (u.mean(1) @ case.dy), v, shifted(w, 0.5)], np.float32)

    return at


def centred(case: Case, moments: np.ndarray) -> dict[str, np.ndarray]:
    """Moments about the mean; a channel's upper half is folded onto its lower."""
    raw = dict(zip(MOMENTS, moments))
    raw |= {"uu": raw["uu"] - raw["U"] ** 2, "vv": raw["vv"] - raw["V"] ** 2, "uv": raw["uv"] - raw["U"] * raw["V"]}
    if case.layer:
        return raw
    return {
        name: ((a + (-1 if name == "uv" else 1) * a[..., ::-1]) / 2)[..., : case.ny // 2] for name, a in raw.items()
    }


def score(case: Case, moments: np.ndarray) -> Score:
    """A channel is held against its developed flow, and a layer against the friction law and the built-in profiles."""
    x = (np.arange(moments.shape[1]) + 1) * case.dx
    run, x = centred(case, moments[:, x <= MEASURED]), x[x <= MEASURED]
    widths = case.dy[: run["U"].shape[1]]
    if case.layer:
        grown = profiles.growth(case, x)
        true = {name: np.array([each[name] for each in grown]) for name in grown[0]} | {
            "pp": run["pp"][x > DOWNSTREAM].mean(0)
        }
        edge = run["U"][:, -1]
        law = edge * profiles.friction_law(profiles.thicknesses(case, run["U"])[1] * edge * case.re_tau)
        friction = run["U"][:, 0] / (case.y[0] * case.re_tau * law**2) - 1
    else:
        true = centred(case, np.load(REFERENCES / f"{case.name}.npz")["moments"])
        friction = run["U"][:, 0] / true["U"][0] - 1
    errors = {name: abs(run[name] - true[name]) @ widths / (abs(true[name]) @ widths) for name in profiles.STRESSES}
    pressure = np.sqrt(run["pp"][x < AT_INLET].mean(0) @ widths / (true["pp"] @ widths))
    return Score(x, friction, errors["uv"], np.max(list(errors.values()), 0), float(pressure))


def started(case: Case, inflow: Inflow, length: float) -> Les:
    """A channel starts from its developed flow, and a layer from the inflow itself, frozen and laid along x."""
    nx = round(length / case.dx)
    if not case.layer:
        les, start = Les(case, nx, False), np.load(REFERENCES / f"{case.name}.npz")["velocity"]
        les.velocity[:] = start[:, np.arange(nx + 2) % start.shape[1]]
        return les
    displacement = [
        profiles.thicknesses(case, each["U"])[0] for each in profiles.growth(case, case.dx * np.arange(nx + 1))
    ]
    les = Les(
        case,
        nx,
        False,
        np.polyval(np.polyfit(np.arange(nx), np.diff(displacement), 1), np.arange(nx)) * case.speed / case.dx,
    )
    for i in range(nx + 2):
        les.velocity[:, i, 1:-1, 1:-1] = inflow((nx + 1 - i) * case.dx / (0.8 * case.speed))
    les.project(inflow(0))
    return les


def run(case: Case, inflow: Inflow, duration: float, length: float = LENGTH, spin_up: float = SPIN_UP) -> np.ndarray:
    """The moments [moment, x, y], averaged after the spin-up."""
    les, sums, count = started(case, inflow, length), np.zeros(1), 0
    for step in range(int(duration / case.dt)):
        les.step(inflow)
        if not np.isfinite(les.potential[0, 0, 0]):
            raise SystemExit(f"the LES became unstable at t = {les.time:.2f}; shorten the case's time step")
        if les.time > spin_up and step % 8 == 0:
            sums, count = sums + les.moments(), count + 1
    return sums / count


def noisy_channel(case: Case, nx: int, seed: int) -> Les:
    """A periodic channel that starts from a blunt profile and coarse random noise."""
    les, shape = Les(case, nx, True), 1 - case.y[:, None] ** 8
    coarse = np.random.default_rng(seed).normal(size=(3, nx // 8, case.ny, case.nz // 4)).repeat(8, 1).repeat(4, 3)
    les.velocity[:, 1:-1, 1:-1, 1:-1] = 4 * coarse * shape
    les.velocity[0, 1:-1, 1:-1, 1:-1] += 1.125 * case.speed * shape
    return les


def write_reference(case: Case, duration: float) -> None:
    """The developed flow on a channel's own grid, from a periodic run."""
    les, samples = noisy_channel(case, round(12.8 / case.dx), 1), []
    while les.time < 10 + duration:
        for _ in range(10):
            les.step()
        if les.time > 10:
            samples.append(les.moments().mean(1))
    np.savez_compressed(
        REFERENCES / f"{case.name}.npz", moments=np.mean(samples, 0), velocity=les.velocity[:, 1:-1].astype(np.float16)
    )
