"""How soon a periodic channel's friction settles, from Colorflow's initial field and from random noise."""

import dataclasses
import pathlib
import tempfile

import experiment
import methods
import numpy as np
from cases import CASES, Case
from les import Les

CELLS, BAND, WINDOW, LONGEST = 64, 0.1, 3.0, 20.0


def from_colorflow(case: Case, seed: int) -> Les:
    les = Les(case, CELLS, True)
    points = np.stack(np.meshgrid(case.dx * np.arange(CELLS), case.y, case.z, indexing="ij"), -1)
    with tempfile.TemporaryDirectory() as name:
        folder = pathlib.Path(name)
        np.save(folder / "points.npy", points.reshape(-1, 3))
        inflow = {"points": {"file": "points.npy"}, "span": case.span, "duration": 0, "seed": seed}
        inflow["bulk_velocity"] = case.speed
        methods.run_colorflow(folder, {"flow": {"re_tau": case.re_tau}, "inflow": inflow})
        u, v, w = np.load(folder / "out/velocity.npy").reshape(points.shape).transpose(3, 0, 1, 2)
    # Each component goes to its own face of the cell.
    les.velocity[0, 1:-1, 1:-1, 1:-1] = (u + np.roll(u, -1, 0)) / 2
    les.velocity[1, 1:-1, 1:-2, 1:-1] = (v[:, 1:] + v[:, :-1]) / 2
    les.velocity[2, 1:-1, 1:-1, 1:-1] = (w + np.roll(w, -1, 2)) / 2
    return les


def settling_time(les: Les, developed: float) -> float:
    """When friction last left the band about its developed value, once it has stayed inside for a while."""
    last, worst = 0.0, 0.0
    while les.time < min(last + WINDOW, LONGEST):
        les.step()
        departure = abs(les.friction() / developed - 1)
        last, worst = les.time if not departure < BAND else last, max(worst, departure)
    print(f"settled at t = {last:.2f}, after departing by up to {worst:.0%}", flush=True)
    return last


if __name__ == "__main__":
    channel = dataclasses.replace(CASES["186"], dt=0.003)
    wall = np.load(experiment.REFERENCES / "186.npz")["moments"][0, [0, -1]].mean() / (
        channel.distance[0] * channel.re_tau
    )
    for trial in (1, 2):
        for title, start in (
            ("Colorflow", from_colorflow(channel, trial)),
            ("Noise", experiment.noisy_channel(channel, CELLS, trial)),
        ):
            print(f"{title}, seed {trial}:", end=" ")
            settling_time(start, wall)
