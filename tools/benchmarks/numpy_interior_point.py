"""Peer: a primal-dual interior-point method on a growing subspace, in NumPy, restarted cold in each round.

Arguments: MODEL.npz SPECTRA.npz I J GAMMA GAP SECONDS. Prints the seconds taken and the certificate as JSON.
"""

import json
import sys
import time

import numpy as np
import scipy.linalg as la
from problem import Array, Block, adjoint, hermitian, load, pose

SLACK = 1e-6
INNER_TOLERANCE = 1e-3


def sandwich(pairs: list[tuple[Array, Array]]) -> Array:
    """The real matrix of D -> sum of P D Q, on Hermitian D packed as Re + Im."""
    n = len(pairs[0][0])
    lefts, rights = np.array([p.ravel() for p, _ in pairs]), np.array([q.T.ravel() for _, q in pairs])
    product = (lefts.T @ rights).reshape(n, n, n, n)
    return np.asarray(product.real.transpose(0, 2, 1, 3) + product.imag.transpose(0, 2, 3, 1)).reshape(n * n, n * n)


def longest_step(point: Array, change: Array) -> float:
    lowest = la.eigh(hermitian(change), hermitian(point), eigvals_only=True, subset_by_index=[0, 0])[0]
    return np.inf if lowest >= 0 else float(-1 / lowest)


class Restricted:
    """One block, whose Lyapunov multiplier is -gamma outside the basis and `inner` within it."""

    def __init__(self, block: Block, basis: Array, gamma: float):
        self.block, self.basis, self.gamma = block, basis, gamma
        self.image, self.one = adjoint(block.generator) @ basis, np.eye(basis.shape[1])
        self.constant = -2 * gamma * hermitian(adjoint(block.generator) - self.image @ adjoint(basis))
        self.inner = -0.5 * gamma * self.one + 0j
        self.primals: list[Array] = []

    def slack_change(self, inner: Array, multipliers: Array) -> Array:
        return 2 * hermitian(self.image @ inner @ adjoint(self.basis)) + self.block.spread(multipliers)

    def find_duals(self, multipliers: Array) -> list[Array]:
        bound = self.gamma * self.one
        self.duals = [
            self.constant + self.slack_change(self.inner, multipliers),
            bound - self.inner,
            bound + self.inner,
        ]
        return self.duals

    def eliminate(self) -> Array:
        """Factors this block's own Newton system, and returns its term in that of the observations."""
        self.inverses = [hermitian(la.inv(dual)) for dual in self.duals]
        x, s, u, v = self.primals[0], self.inverses[0], self.basis, self.image
        sides = ((u, v), (v, u))
        pairs = [(adjoint(a) @ x @ b, adjoint(d) @ s @ c) for a, c in sides for b, d in sides]
        pairs += list(zip(self.primals[1:], self.inverses[1:]))
        newton = sandwich(pairs + [(adjoint(q), adjoint(p)) for p, q in pairs]) / 2
        left, right = self.block.left, self.block.right
        xa, xb, sa, sb = (rows @ matrix for matrix in (x, s) for rows in (left, right))
        terms = ((xb, sa), (xa, sb), (sb, xa), (sa, xb))
        half = np.asarray(sum(np.einsum("mi,mj->mij", (p @ v).conj(), q @ u) / 4 for p, q in terms))
        coupling = half + half.conj().transpose(0, 2, 1)
        self.factor = la.cholesky(newton, lower=True, overwrite_a=True, check_finite=False)
        packed = (coupling.real + coupling.imag).reshape(len(left), -1).T
        self.coupling = la.solve_triangular(self.factor, packed, lower=True, check_finite=False)
        direct = sum(((left @ adjoint(p)) * (right @ adjoint(q)).conj()).real / 4 for p, q in terms)
        return np.asarray(direct - self.coupling.T @ self.coupling)

    def aim(self, targets: list[Array]) -> Array:
        self.targets = targets
        pull = 2 * hermitian(adjoint(self.image) @ targets[0] @ self.basis) - targets[1] + targets[2]
        self.eliminated = la.solve_triangular(self.factor, (pull.real + pull.imag).ravel(), lower=True)
        return np.asarray(self.block.observe(targets[0]) - self.coupling.T @ self.eliminated)

    def follow(self, multipliers: Array) -> float:
        """Finds the changes that go with the multipliers', and returns the longest step."""
        packed = la.solve_triangular(self.factor.T, self.eliminated - self.coupling @ multipliers).reshape(
            self.one.shape
        )
        inner = (packed + packed.T) / 2 + 1j * (packed - packed.T) / 2
        self.dual_changes = [self.slack_change(inner, multipliers), -inner, inner]
        cones = zip(self.targets, self.primals, self.dual_changes, self.inverses)
        self.primal_changes = [hermitian(target - x - x @ change @ inverse) for target, x, change, inverse in cones]
        return min(map(longest_step, self.primals + self.duals, self.primal_changes + self.dual_changes))

    def corrected_targets(self, barrier: float, step: float) -> list[Array]:
        cones = zip((max(1, barrier), barrier, barrier), self.primal_changes, self.dual_changes, self.inverses)
        return [weight * inverse - step * hermitian(dx @ ds @ inverse) for weight, dx, ds, inverse in cones]

    def forcing(self) -> Array:
        return -2 * hermitian(self.block.generator @ self.primals[0])

    def next_basis(self) -> Array:
        """Keeps the multiplier's range, and adds a preconditioned residual for each kept direction."""
        a, x, z = self.block.generator, self.primals[0], self.forcing()
        weights, directions = la.eigh(self.duals[2])
        active = weights > 1e-3 * self.gamma
        kept = self.basis @ directions[:, active]
        outside = la.null_space(adjoint(kept))
        values, vectors = la.eigh(adjoint(outside) @ z @ outside)
        size = (vectors * abs(values)) @ adjoint(vectors)
        axa, xx, ax = (adjoint(outside) @ matrix @ outside for matrix in (a @ x @ adjoint(a), x, a @ x))
        fresh = []
        for weight, d in zip(weights[active], kept.T):
            p = adjoint(a) @ d
            curvature = (
                np.vdot(d, x @ d).real * axa + np.vdot(p, x @ p).real * xx + 2 * hermitian(np.vdot(p, x @ d) * ax)
            )
            step = outside @ la.solve(2 * weight * curvature + size, adjoint(outside) @ (z @ d))
            fresh.append(step / la.norm(step))
        return np.asarray(la.orth(np.hstack([kept, np.array(fresh).T, outside @ vectors[:, values < 0][:, :4]]), 1e-6))


def start(spaces: list[Restricted]) -> Array:
    is_variance = sum(abs(space.block.left - space.block.right).sum(1) for space in spaces) == 0
    multipliers = np.asarray(is_variance * 1e-3 / sum((abs(space.block.left) ** 2).sum(1) for space in spaces))
    while min(la.eigvalsh(space.find_duals(multipliers)[0])[0] for space in spaces) <= 0:
        multipliers = 2 * multipliers
    for space in spaces:
        space.primals = [w * hermitian(la.inv(dual)) for w, dual in zip((1, 10, 10), space.find_duals(2 * multipliers))]
    return 2 * multipliers


def solve(spaces: list[Restricted], known: Array) -> Array:
    multipliers = start(spaces)
    for _ in range(150):
        for space in spaces:
            space.find_duals(multipliers)
        products = [np.vdot(x, s).real for space in spaces for x, s in zip(space.primals[1:], space.duals[1:])]
        barrier = sum(products) / (2 * sum(len(space.one) for space in spaces))
        wanted = known + SLACK * multipliers
        misfit = abs(sum(space.block.observe(space.primals[0]) for space in spaces) - wanted).max()
        off_centre = max(abs(la.eigvals(space.primals[0] @ space.duals[0]) - 1).max() for space in spaces)
        if max(barrier, off_centre) < INNER_TOLERANCE and misfit < 1e-6:
            break
        system = la.lu_factor(SLACK * np.eye(len(known)) + sum(space.eliminate() for space in spaces))
        change = la.lu_solve(system, sum(s.aim([s.inverses[0], 0 * s.one, 0 * s.one]) for s in spaces) - wanted)
        step = min(1, *(space.follow(change) for space in spaces))
        barrier = max(barrier * max(0.05, (1 - step) ** 2), INNER_TOLERANCE / 2)
        change = la.lu_solve(system, sum(s.aim(s.corrected_targets(barrier, step)) for s in spaces) - wanted)
        step = min(1, *(0.9 * space.follow(change) for space in spaces))
        multipliers = multipliers + step * change
        for space in spaces:
            space.inner = space.inner + step * space.dual_changes[2]
            space.primals = [x + step * dx for x, dx in zip(space.primals, space.primal_changes)]
    return multipliers


def main() -> None:
    blocks, known = pose(*load(sys.argv[1], sys.argv[2], int(sys.argv[3]), int(sys.argv[4])))
    gamma, gap, limit = map(float, sys.argv[5:8])
    began, objective, bound = time.perf_counter(), np.inf, -np.inf
    bases = [la.eigh(hermitian(block.generator))[1][:, -20:] for block in blocks]
    while True:
        spaces = [Restricted(block, basis, gamma) for block, basis in zip(blocks, bases)]
        multipliers = solve(spaces, known)
        penalty = SLACK * multipliers @ multipliers / 2
        primal = [gamma * abs(la.eigvalsh(s.forcing())).sum() - np.linalg.slogdet(s.primals[0])[1] for s in spaces]
        dual = [np.linalg.slogdet(s.find_duals(multipliers)[0])[1] + len(s.basis) for s in spaces]
        objective, bound = min(objective, sum(primal) + penalty), max(bound, sum(dual) - known @ multipliers - penalty)
        if objective - bound < gap * abs(objective) or time.perf_counter() - began > limit:
            break
        bases = [space.next_basis() for space in spaces]
    print(json.dumps({"seconds": time.perf_counter() - began, "objective": objective, "bound": bound}))


if __name__ == "__main__":
    main()
