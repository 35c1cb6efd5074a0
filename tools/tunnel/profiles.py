"""The profiles that every method is given, and what is known of a developed boundary layer."""

import pathlib
import sys

import numpy as np
from cases import ROOT, Case

sys.path.append(str(ROOT / "tools" / "fits"))
import profile_formulas  # noqa: E402

STRESSES = ("uu", "vv", "ww", "uv")
CONSTANTS = ROOT / "src/main/resources/org/colorflow/statistics/profiles.properties"


def built_in(geometry: str, re_tau: float, distance: np.ndarray) -> dict[str, np.ndarray]:
    """U and the stresses, in friction units."""
    constants = {
        name: float(value) for name, value in (line.split("=") for line in CONSTANTS.read_text().splitlines()[1:])
    }

    def lookup(quantity: str) -> profile_formulas.Lookup:
        return lambda name: constants.get(f"{quantity}.{geometry}.{name}", constants.get(f"{quantity}.{name}", np.nan))

    return {
        "U": profile_formulas.mean_velocity(geometry, lookup("U"), re_tau, distance),
        **{name: profile_formulas.variance(name, geometry, lookup(name), re_tau, distance) for name in STRESSES[:3]},
        "uv": profile_formulas.shear(geometry, lookup("U"), re_tau, distance)[1],
    }


def at_inlet(case: Case) -> dict[str, np.ndarray]:
    """U and the stresses at the faces, uv as beside the lower wall: our DNS's if it has them, else built in."""
    if case.name == "186":
        dns: np.ndarray = np.genfromtxt(
            pathlib.Path(ROOT, "scenarios/data/channel186/profiles.csv"), delimiter=",", names=True
        )
        return {name: np.interp(case.distance, dns["y"] + 1, dns[name]) for name in ("U", *STRESSES)}
    return built_in(profile_formulas.LAYER if case.layer else "channel", case.re_tau, case.distance)


def friction_law(re_theta: np.ndarray) -> np.ndarray:
    """u_tau over the free-stream speed: c_f = 0.024 Re_theta^(-1/4), after Smits, Matheson and Joubert (1983)."""
    return np.sqrt(0.012 * re_theta**-0.25)


def thicknesses(case: Case, speed: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The displacement and momentum thicknesses of profiles whose last axis is y."""
    share = speed / speed[..., -1:]
    return (1 - share) @ case.dy, (share * (1 - share)) @ case.dy


def growth(case: Case, x: np.ndarray) -> list[dict[str, np.ndarray]]:
    """A developed layer's profiles at each x, as the momentum integral and the friction law make it grow."""
    table = []
    for re_tau in case.re_tau * np.linspace(1, 1.6, 25):
        edge = built_in(profile_formulas.LAYER, re_tau, np.array([1, 2.0]))["U"][-1]
        friction = case.speed / edge
        own = built_in(profile_formulas.LAYER, re_tau, case.y * friction * case.re_tau / re_tau)
        table.append({name: values * friction ** (1 if name == "U" else 2) for name, values in own.items()})
    momentum = np.array([thicknesses(case, each["U"])[1] for each in table])
    slope = friction_law(momentum * case.speed * case.re_tau) ** 2
    reached = np.r_[0, np.cumsum(np.diff(momentum) * 2 / (slope[1:] + slope[:-1]))]
    places = np.interp(x, reached, np.arange(len(table)))
    return [
        {
            name: (1 - place % 1) * values + place % 1 * table[int(place) + 1][name]
            for name, values in table[int(place)].items()
        }
        for place in places
    ]
