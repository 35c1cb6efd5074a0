"""The DNS must carry a small Tollmien-Schlichting wave at the speed that Orszag (1971) found."""

import unittest

import numpy as np
from bases import clamped, values
from solver import Flow, Solver


class TollmienSchlichtingTest(unittest.TestCase):
    def test_growth_rate_and_speed(self):
        degree, dt, steps = 64, 0.05, 200
        flow = Flow(viscosity=1e-4, bulk_velocity=2 / 3, frame_speed=0.5, first_kx=1, first_kz=1)
        solver = Solver(flow, 32, degree, dt)
        mean = 1 - solver.y**2
        solver.set_mean(mean)

        # The wave's shape is the Orr-Sommerfeld eigenfunction.
        v = values(clamped(degree), solver.y)
        laplacian = values(clamped(degree), solver.y, 2) - v
        advection = (v.T * solver.weights) @ (-1j * mean[:, None] * laplacian - 2j * v)
        operator = advection + flow.viscosity * solver.gram(laplacian)
        rates, shapes = np.linalg.eig(np.linalg.solve((v.T * solver.weights) @ laplacian, operator))
        wave = 1e-4 * shapes[:, rates.real.argmax()]
        solver.v.modes[:, 0, 1] = wave

        for _ in range(steps):
            solver.step()
        ratio = np.vdot(wave, solver.v.modes[:, 0, 1]) / np.vdot(wave, wave)
        speed = 1j * np.log(ratio) / (steps * dt) + flow.frame_speed
        self.assertAlmostEqual(speed.real, 0.23752649, delta=1e-5)
        self.assertAlmostEqual(speed.imag, 0.00373967, delta=1e-5)
