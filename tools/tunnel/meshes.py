"""Meshes like those of OpenFOAM's users, in units of the half-height or depth and of the DNS's u_tau."""

import dataclasses
import functools
import pathlib

import numpy as np
from cases import Case

REFERENCES = pathlib.Path(__file__).with_name("reference")
LENGTH, MEASURED, PERIOD = 12.0, 10.0, 4.0
SPIN_UP, DURATION = 1.0, 6.6
SNAPSHOTS = 22  # of a precursor


@dataclasses.dataclass(frozen=True)
class Mesh(Case):
    """`stretch` is the tallest cell over the flattest. An open channel is the lower half of a channel."""

    wall: str = "calculated"  # the condition on the subgrid viscosity
    convection: str = "linear"
    subgrid: str = "WALE"
    open: bool = False
    roughness: float = 0  # the length that `wall` stands for, if it is rough

    @functools.cached_property
    def faces(self) -> np.ndarray:
        half = np.geomspace(1, self.stretch, self.rows)
        return np.r_[0, np.cumsum(half if self.open else np.r_[half, half[::-1]])] / half.sum() - 1

    @property
    def rows(self) -> int:
        """On one wall's side."""
        return self.ny if self.open else self.ny // 2

    @property
    def times(self) -> np.ndarray:
        return self.dt * np.arange(round(self.duration / self.dt) + 2)

    @property
    def reference(self) -> pathlib.Path:
        return REFERENCES / f"foam-{self.name}.npz"

    def developed(self) -> dict[str, np.ndarray]:
        """The periodic run's profiles on one wall's side, its wall stress, and one of its fields [z, y, x, 3]."""
        return dict(np.load(self.reference))

    def unfolded(self, profile: np.ndarray) -> np.ndarray:
        return profile if self.open else np.r_[profile, profile[::-1]]


SPALDING = "nutUSpaldingWallFunction"
MESHES = {
    mesh.name: dataclasses.replace(mesh, duration=DURATION)
    for mesh in (
        # The cells and the model of OpenFOAM's own example, channel395.
        Mesh("resolved", 392.2, 17.55, 2.0, 50, 30, 0.1, 10.7, 0.003, 0),
        Mesh("modelled", 5186, 24.1, 3.0, 30, 40, 0.125, 1, 0.003, 0, wall=SPALDING, convection="LUST grad(U)"),
        # Cells four times as long as wide.
        Mesh("long", 392.2, 17.55, 2.0, 44, 40, 0.2, 10, 0.005, 0),
        Mesh(
            "open",
            1000,
            20.0,
            2.4,
            20,
            40,
            0.1,
            1.6,
            0.003,
            0,
            wall=SPALDING,
            convection="linear",
            subgrid="Smagorinsky",
            open=True,
        ),
    )
}
