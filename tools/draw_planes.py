"""Draws docs/planes.png from the results of scenarios/boundary-layer.yaml:  draw_planes.py OUT_DIR"""

import pathlib
import sys

import numpy as np
from matplotlib.figure import Figure

out = pathlib.Path(sys.argv[1])
points: np.ndarray = 1000 * np.load(out / "points.npy")
y, z = np.unique(points[:, 1]), np.unique(points[:, 2])
plane = np.load(out / "velocity.npy", mmap_mode="r")[0].reshape(len(y), len(z), 3)
figure = Figure((12, 2.3), layout="constrained")
for axes, name, values in zip(figure.subplots(1, 3, sharey=True), "uvw", plane.transpose(2, 0, 1)):
    colours: dict[str, object] = {"cmap": "viridis"} if name == "u" else {"cmap": "RdBu_r", "vmin": -2, "vmax": 2}
    figure.colorbar(axes.pcolormesh(z, y, values, shading="gouraud", **colours), shrink=0.8)
    axes.set(title=f"{name}, m/s", xlabel="z, mm", ylabel="y, mm" * (name == "u"), ylim=(0, 28), aspect=1)
figure.savefig(pathlib.Path(__file__).parents[1] / "docs/planes.png", dpi=100)
