"""Four-node shells of one thickness and material, for large displacements and small strains.

The element is Dvorkin and Bathe's MITC4 (1984), total Lagrangian, with five Simpson points through
the thickness and elastic transverse shear. In-plane shear is taken at the centre, so that it does
not stiffen a flange that bends sideways.

An element's eight vectors are its four positions and its four directors. Each of its eight strains
(three membrane, three bending, two shear) is a quadratic form of them.
"""

from itertools import product
from typing import NamedTuple

import numpy as np

from benchmarks.shells.plasticity import History, respond
from deckgen._model.model import Floats, Ints, Material

_XI, _ETA = np.array([-1, 1, 1, -1]), np.array([-1, -1, 1, 1])
_GAUSS = list(product((-(3**-0.5), 3**-0.5), repeat=2))
_LEVELS, _SIMPSON = np.linspace(-0.5, 0.5, 5), np.array([1, 4, 2, 4, 1]) / 12


class Pose(NamedTuple):
    positions: Floats
    rotations: Floats
    """A 3 × 3 matrix a node."""


class Forces(NamedTuple):
    """Of each element, on its 12 displacements and then its 12 rotations."""

    internal: Floats
    stiffness: Floats
    history: History


def normals(nodes: Floats, cells: Ints) -> Floats:
    corners = nodes[cells]
    return _unit(np.cross(corners[:, 2] - corners[:, 0], corners[:, 3] - corners[:, 1]))


class Plate:
    def __init__(
        self, start: Pose, cells: Ints, directors: Floats, thickness: float, material: Material
    ) -> None:
        self.cells, self.thickness, self.material = cells, thickness, material
        self._directors = directors
        self._forms, self._areas = _strain_forms(start.positions, cells)
        self._unstrained = self._strains(self._vectors(start))[0]
        dofs = 6 * cells[:, :, None] + np.arange(3)
        self.dofs = np.hstack([dofs, dofs + 3]).reshape(-1, 24)

    def history(self, residual: Floats) -> History:
        """Before any load, with this stress along each element's first edge."""
        points = np.ones((len(self.cells), len(_GAUSS), len(_LEVELS), 1))
        strain = np.outer(residual, [-1, self.material.nu, 0]) / self.material.E
        return History(points * strain[:, None, None], 0 * points[..., 0])

    def forces(self, pose: Pose, history: History) -> Forces:
        vectors = self._vectors(pose)
        strains, rates = self._strains(vectors)
        resultants, moduli, history = self._section(strains - self._unstrained, history)
        rates = rates @ _spins(vectors)[:, None]
        flat = rates.reshape(-1, 32, 24)
        stiffness = flat.mT @ (moduli @ rates).reshape(flat.shape)
        stiffness += self._stress_stiffness(vectors, resultants)
        return Forces((resultants.reshape(-1, 1, 32) @ flat)[:, 0], stiffness, history)

    def buckling_stiffness(self, start: Pose, moved: Floats) -> Floats:
        """From the elastic stresses of a small displacement."""
        vectors = self._vectors(start)
        strains, rates = self._strains(vectors)
        moduli = self._section(0 * strains, self.history(np.zeros(len(self.cells))))[1]
        shift = _spins(vectors) @ moved[self.dofs][..., None]
        return self._stress_stiffness(vectors, (moduli @ (rates @ shift[:, None]))[..., 0])

    def _vectors(self, pose: Pose) -> Floats:
        corners = pose.positions[self.cells]
        directors = (pose.rotations[self.cells] @ self._directors[..., None])[..., 0]
        return np.hstack([corners - corners[:, :1], directors])

    def _strains(self, vectors: Floats) -> tuple[Floats, Floats]:
        rates = (self._forms.reshape(len(vectors), -1, 8) @ vectors).reshape(-1, 4, 8, 24)
        return (rates @ vectors.reshape(-1, 1, 24, 1))[..., 0] / 2, rates

    def _section(self, strains: Floats, history: History) -> tuple[Floats, Floats, History]:
        """Stress resultants and their tangent, times each Gauss point's area."""
        z, layers = self.thickness * _LEVELS, self.thickness * _SIMPSON
        fibres = strains[:, :, None, :3] + z[:, None] * strains[:, :, None, 3:6]
        stress, tangent, history = respond(self.material, fibres, history)
        shear = 5 / 6 * self.thickness * self.material.E / (2 * (1 + self.material.nu))
        resultants = np.dstack([layers @ stress, layers * z @ stress, shear * strains[..., 6:]])
        A, B, D = (np.tensordot(layers * z**power, tangent, (0, 2)) for power in range(3))
        moduli = np.zeros((*strains.shape, 8))
        moduli[..., :6, :6] = np.block([[A, B], [B, D]])
        moduli[..., 6:, 6:] = shear * np.eye(2)
        areas = self._areas[..., None]
        return resultants * areas, moduli * areas[..., None], history

    def _stress_stiffness(self, vectors: Floats, resultants: Floats) -> Floats:
        form = (resultants.reshape(-1, 1, 32) @ self._forms.reshape(-1, 32, 64)).reshape(-1, 8, 8)
        spins = _spins(vectors)
        stiffness = spins.mT @ np.kron(form, np.eye(3)) @ spins
        # A director swings on an arc, so the force on it also works to second order.
        pulls = _outer(form[:, 4:] @ vectors, vectors[:, 4:])
        work = np.trace(pulls, axis1=2, axis2=3)[..., None, None]
        return stiffness + _on_rotations((pulls + pulls.mT) / 2 - work * np.eye(3))


def _unit(vectors: Floats) -> Floats:
    return vectors / np.linalg.norm(vectors, axis=-1, keepdims=True)


def _outer(left: Floats, right: Floats) -> Floats:
    return left[..., :, None] * right[..., None, :]


def _on_rotations(blocks: Floats) -> Floats:
    matrix = np.zeros((len(blocks), 8, 3, 8, 3))
    for node in range(4):
        matrix[:, 4 + node, :, 4 + node] = blocks[:, node]
    return matrix.reshape(-1, 24, 24)


def _spins(vectors: Floats) -> Floats:
    """How the eight vectors change with the displacements and with small rotations."""
    spins = _on_rotations(np.cross(vectors[:, 4:, None], np.eye(3)))
    spins[:, :12, :12] = np.eye(12)
    return spins


def _slopes(xi: float, eta: float) -> Floats:
    return np.array([_XI * (1 + _ETA * eta), _ETA * (1 + _XI * xi)]) / 4


def _tied(xi: float, eta: float) -> Floats:
    """Transverse shear along each natural axis, as a form of the positions and the directors."""
    return _outer(_slopes(xi, eta), (1 + _XI * xi) * (1 + _ETA * eta) / 4)


def _strain_forms(nodes: Floats, cells: Ints) -> tuple[Floats, Floats]:
    corners = nodes[cells]
    along = _unit(_slopes(0, 0)[0] @ corners)
    flat = corners @ np.stack([along, np.cross(normals(nodes, cells), along)], axis=-1)
    centre = np.linalg.solve(_slopes(0, 0) @ flat, _slopes(0, 0)[None])
    forms, areas = np.zeros((len(cells), 4, 8, 8, 8)), np.zeros((len(cells), 4))
    for point, (xi, eta) in enumerate(_GAUSS):
        jacobian = _slopes(xi, eta) @ flat
        areas[:, point], inverse = np.linalg.det(jacobian), np.linalg.inv(jacobian)
        dx, dy = (inverse @ _slopes(xi, eta)).swapaxes(0, 1)
        stretches = [_outer(dx, dx), _outer(dy, dy)]
        skew, twist = _outer(centre[:, 0], centre[:, 1]), _outer(dx, dy)
        # Each shear is constant along its own axis, and linear between the two edges across it.
        natural = [
            (1 - eta) / 2 * _tied(0, -1)[0] + (1 + eta) / 2 * _tied(0, 1)[0],
            (1 - xi) / 2 * _tied(-1, 0)[1] + (1 + xi) / 2 * _tied(1, 0)[1],
        ]
        form = forms[:, point]
        form[:, :3, :4, :4] = np.stack([*stretches, skew + skew.mT], axis=1)
        form[:, 3:6, :4, 4:] = np.stack([*stretches, twist + twist.mT], axis=1)
        form[:, 6:, :4, 4:] = np.tensordot(inverse, natural, 1)
        form[:, 3:, 4:, :4] = form[:, 3:, :4, 4:].mT
    return forms, areas
