"""Plates joined at their nodes: linear buckling, and the load path through a peak."""

from collections.abc import Iterator, Sequence

import numpy as np
from scipy import sparse
from scipy.sparse import linalg
from scipy.spatial.transform import Rotation

from benchmarks.shells.plasticity import History
from benchmarks.shells.plate import Plate, Pose, normals
from deckgen._model.model import Floats, Load, Part, Strip, Support

# Elements whose normals lie within about 11 degrees of their mean share one director.
_SMOOTH = 0.98
_TOLERANCE, _ITERATIONS, _EASY = 1e-4, 14, 6
_GROWTH, _CUTBACK = 1.2, 0.4
_ASTRAY = 0.01


class Structure:
    def __init__(
        self,
        nodes: Floats,
        parts: Sequence[Part],
        supports: Sequence[Support],
        loads: Sequence[Load],
    ) -> None:
        self.start = Pose(nodes, np.tile(np.eye(3), (len(nodes), 1, 1)))
        self._parts = parts
        cells = np.vstack([part.cells for part in parts])
        own = normals(nodes, cells)[:, None]
        mean = np.zeros_like(nodes)
        np.add.at(mean, cells, own)
        mean /= np.bincount(cells.ravel())[:, None]
        self._shared = _unit_or_zero(mean)
        shared = self._shared[cells]
        directors = np.where(shared.any(axis=-1, keepdims=True), shared, own)
        self.plates = []
        for part in parts:
            if part.thickness is None:
                raise ValueError(f"{part.name} is solid, and only shells are solved")
            self.plates.append(
                Plate(
                    self.start, part.cells, directors[part.elements], part.thickness, part.material
                )
            )
        self._dofs = np.vstack([plate.dofs for plate in self.plates])

        held, forces = np.zeros((len(nodes), 6), dtype=bool), np.zeros((len(nodes), 6))
        for support in supports:
            held[np.ix_(support.nodes, np.subtract(support.dofs, 1))] = True
        for load in loads:
            np.add.at(forces[:, load.dof - 1], load.nodes, load.forces)
        self._free = np.flatnonzero(~held)
        self._load = forces.ravel()[self._free]

    def buckle(self, count: int = 1) -> tuple[Floats, Floats]:
        """The lowest load factors, and their displacements with a largest component of +1."""
        stiffness = self._tangent(self.start, self._unloaded(()))[1]
        solve = _factorised(stiffness).solve
        moved = self._spread(solve(self._load)).ravel()
        softening = -self._matrix([p.buckling_stiffness(self.start, moved) for p in self.plates])
        inverse = linalg.LinearOperator(stiffness.shape, solve, dtype=float)
        values, vectors = linalg.eigsh(
            softening, count, stiffness, Minv=inverse, which="LA", tol=1e-8
        )
        shapes = np.array([self._spread(vector)[:, :3] for vector in vectors.T[::-1]])
        return 1 / values[::-1], np.array([u / u.flat[np.abs(u).argmax()] for u in shapes])

    def path(
        self, first: float, most: float, residual: Sequence[Strip] = ()
    ) -> Iterator[tuple[float, Floats]]:
        """Load factors and displacements, in steps of the mean displacement along the loads."""
        pose, factor, histories = self.start, 0.0, self._unloaded(residual)
        direction, slope, step = np.zeros_like(self._load), 0.0, first
        while step > first / 1000:
            guess = factor + slope * step
            found = self._balance(pose, guess, histories, direction * step, step)
            if found is None or _hides_a_peak(factor, guess, found[1]):
                step *= _CUTBACK
                continue
            pose, reached, histories, change, iterations = found
            direction, slope, factor = change / step, (reached - factor) / step, reached
            yield factor, pose.positions - self.start.positions
            if iterations <= _EASY:
                step = min(step * _GROWTH, most)
        raise ArithmeticError(f"no equilibrium beyond a load factor of {factor:.4g}")

    def _balance(
        self, pose: Pose, factor: float, histories: list[History], change: Floats, step: float
    ) -> tuple[Pose, float, list[History], Floats, int] | None:
        """Newton's method from a guess, with the load factor as one more unknown."""
        total = np.abs(self._load).sum()
        # A moment counts as a force on an arm of the thickest plate.
        arms = np.where(self._free % 6 < 3, 1.0, max(plate.thickness for plate in self.plates))
        pose = self._moved(pose, change)
        for iteration in range(_ITERATIONS):
            internal, stiffness, after = self._tangent(pose, histories)
            unbalanced = factor * self._load - internal
            error, applied = np.linalg.norm(unbalanced / arms), abs(factor) * total
            if iteration and error < _TOLERANCE * applied:
                return pose, factor, after, change, iteration
            if iteration > 2 and error > applied:
                break
            solve = _factorised(stiffness).solve
            mend, unit = solve(unbalanced), solve(self._load)
            rise = (step * total - self._load @ (change + mend)) / (self._load @ unit)
            mend += rise * unit
            pose, factor, change = self._moved(pose, mend), factor + rise, change + mend
        return None

    def _unloaded(self, residual: Sequence[Strip]) -> list[History]:
        stress = np.zeros(sum(len(part.cells) for part in self._parts))
        for strip in residual:
            stress[strip.first : strip.first + strip.count] = strip.stress
        pairs = zip(self.plates, self._parts, strict=True)
        return [plate.history(stress[part.elements]) for plate, part in pairs]

    def _tangent(
        self, pose: Pose, histories: list[History]
    ) -> tuple[Floats, sparse.csc_array, list[History]]:
        found = [plate.forces(pose, h) for plate, h in zip(self.plates, histories, strict=True)]
        sums = np.bincount(self._dofs.ravel(), np.vstack([f.internal for f in found]).ravel())
        internal, drilling = sums[self._free], self._drilling(pose)
        spring = max(plate.material.E * plate.thickness**3 for plate in self.plates)
        stiffness = self._matrix([forces.stiffness for forces in found]) + spring * drilling
        return internal - drilling @ internal, stiffness, [forces.history for forces in found]

    def _drilling(self, pose: Pose) -> sparse.csc_array:
        """Projects on the turns about the shared directors. They strain nothing, and are held."""
        axes = np.zeros((len(self._shared), 6))
        axes[:, 3:] = (pose.rotations @ self._shared[..., None])[..., 0]
        axes = _unit_or_zero(self._spread(axes.flat[self._free]))
        blocks = axes[:, :, None] * axes[:, None]
        nodes = np.arange(len(blocks) + 1)
        return sparse.bsr_array((blocks, nodes[:-1], nodes)).tocsc()[self._free][:, self._free]

    def _matrix(self, blocks: list[Floats]) -> sparse.csc_array:
        places = (np.repeat(self._dofs, 24, axis=1).ravel(), np.tile(self._dofs, 24).ravel())
        return sparse.csc_array((np.vstack(blocks).ravel(), places))[self._free][:, self._free]

    def _spread(self, free: Floats) -> Floats:
        whole = np.zeros((len(self._shared), 6))
        whole.flat[self._free] = free
        return whole

    def _moved(self, pose: Pose, change: Floats) -> Pose:
        whole = self._spread(change)
        turns = Rotation.from_rotvec(whole[:, 3:]).as_matrix()
        return Pose(pose.positions + whole[:, :3], turns @ pose.rotations)


def _unit_or_zero(vectors: Floats) -> Floats:
    """Rows that are nearly of unit length become so, and the others vanish."""
    length = np.linalg.norm(vectors, axis=1, keepdims=True)
    return np.where(length > _SMOOTH, vectors / np.maximum(length, _SMOOTH), 0.0)


def _hides_a_peak(before: float, guess: float, after: float) -> bool:
    """The load rose by under half of what its last slope promised, and the shortfall is large."""
    return guess > before > 0 and guess - after > max((guess - before) / 2, _ASTRAY * before)


def _factorised(matrix: sparse.csc_array) -> linalg.SuperLU:
    options = {"SymmetricMode": True}
    return linalg.splu(matrix, "MMD_AT_PLUS_A", diag_pivot_thresh=0, options=options)
