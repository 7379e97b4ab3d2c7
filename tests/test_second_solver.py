"""The solver that CalculiX is checked against, itself against closed forms."""

import math
from itertools import islice

import numpy as np
import pytest
from pytest import approx
from scipy.spatial.transform import Rotation

from benchmarks.shells.girders import solve
from benchmarks.shells.plasticity import History, respond
from benchmarks.shells.plate import Pose
from benchmarks.shells.structure import Structure
from benchmarks.validation.tables import example
from deckgen._model.axis import tributary
from deckgen._model.grid import quads
from deckgen._model.model import RX, RY, RZ, Load, Material, Part, Strip, Support, X, Y, Z
from deckgen._setups import build_model

E = 210000
HARDENING = Material("steel", E, 0.3, ((300, 0), (305, 0.01), (500, 0.15)))


def sheet(length, width, columns, rows, thickness, material):
    x, y = np.meshgrid(np.linspace(0, length, columns + 1), np.linspace(0, width, rows + 1))
    ids = np.arange(x.size).reshape(x.shape)
    nodes = np.column_stack([x.ravel(), y.ravel(), 0 * x.ravel()])
    return ids, nodes, [Part("sheet", quads(ids), 0, material, thickness)]


def edge_load(nodes, edge, dof, total):
    return [Load("edge", edge, dof, total * tributary(nodes[edge, 1]), "")]


def cantilever(length, width, columns, thickness, material, dof, total):
    ids, nodes, parts = sheet(length, width, columns, 1, thickness, material)
    clamp = Support("clamp", ids[:, 0], (X, Y, Z, RX, RY, RZ), "")
    return Structure(nodes, parts, [clamp], edge_load(nodes, ids[:, -1], dof, total))


def test_a_square_plate_buckles_at_k_equal_to_4():
    """Bryan's plate, simply supported and evenly compressed. Its second mode has k = 6.25."""
    ids, nodes, parts = sheet(1000, 1000, 32, 32, 5, Material("steel", E, 0.3, ()))
    rim = np.concatenate([ids[0], ids[-1], ids[:, 0], ids[:, -1]])
    supports = [
        Support("rim", rim, (Z,), ""),
        Support("end", ids[:, 0], (X,), ""),
        Support("corner", ids[:1, 0], (Y,), ""),
    ]
    euler = math.pi**2 * E * 5**3 / (12 * 0.91 * 1000)
    factors, shapes = Structure(
        nodes, parts, supports, edge_load(nodes, ids[:, -1], X, -euler)
    ).buckle(2)
    assert factors == approx([4, 6.25], rel=0.01)
    assert shapes[0, ids[16, 16], 2] == 1


def test_a_cantilever_follows_the_elastica():
    """Bisshopp and Drucker: at P·L²/EI = 2 the tip drops 0.4935 L and draws in 0.1606 L."""
    strip = cantilever(1000, 100, 20, 2, Material("strip", E, 0, ()), Z, E * 100 * 8 / 12 / 1e6)
    path = [(factor, *moved[-1]) for factor, moved in islice(strip.path(10, 15), 45)]
    factors, inward, _, drop = np.array(path).T
    assert np.interp(2, factors, drop) == approx(493.5, rel=0.003)
    assert np.interp(2, factors, -inward) == approx(160.6, rel=0.005)


def test_bending_in_the_plane_does_not_lock():
    """P·L³/3EI, with one element across and each five times as long as wide."""
    strip = cantilever(1000, 10, 20, 10, Material("strip", E, 0, ()), Y, 1)
    factor, moved = next(strip.path(0.01, 0.01))
    assert moved[-1, 1] == approx(factor * 1000**3 / (3 * E * 10**4 / 12), rel=0.002)


def test_a_narrow_strip_carries_its_plastic_moment():
    """fy·b·t²/4, where two Gauss points would give 15% more."""
    ids, nodes, parts = sheet(20, 2, 4, 1, 10, Material("steel", E, 0.3, ((300, 0), (300, 1))))
    supports = [
        Support("end", ids[:, 0], (X, Z, RY), ""),
        Support("corner", ids[:1, 0], (Y,), ""),
    ]
    strip = Structure(nodes, parts, supports, edge_load(nodes, ids[:, -1], RY, 300 * 2 * 100 / 4))
    *_, (factor, _) = islice(strip.path(0.002, 0.002), 12)
    assert factor == approx(1, rel=0.005)


@pytest.mark.parametrize("strain", [0.001, 0.005, 0.08])
def test_pure_shear_follows_the_curve_over_root_three(strain):
    """Von Mises: τ = σ/√3 at a plastic shear strain of √3·εp, here in one step."""
    tau = np.interp(strain, [0, 0.01, 0.15], [300, 305, 500]) / math.sqrt(3)
    gamma = tau / (E / 2.6) + math.sqrt(3) * strain
    found = respond(HARDENING, np.array([[0, 0, gamma]]), History(np.zeros((1, 3)), np.zeros(1)))
    assert found.stress[0] == approx([0, 0, tau], abs=1e-6)
    assert found.history.equivalent == approx([strain])


def test_residual_tension_yields_early_and_leaves_the_squash_load():
    """Three fibres at +0.5, -1 and +0.5 times 100 MPa: the outer two yield at 250 MPa."""
    ids, nodes, parts = sheet(10, 30, 1, 3, 1, Material("steel", E, 0, ((300, 0), (300, 1))))
    supports = [
        Support("flat", ids.ravel(), (Z, RX, RY), ""),
        Support("end", ids[:, 0], (X,), ""),
        Support("corner", ids[:1, 0], (Y,), ""),
    ]
    bar = Structure(nodes, parts, supports, edge_load(nodes, ids[:, -1], X, 30))
    residual = [Strip("", row, 1, stress) for row, stress in enumerate((50, -100, 50))]
    plain, stressed = (
        np.array([factor for factor, _ in islice(bar.path(0.002, 0.002, strips), 14)])
        for strips in ((), residual)
    )
    assert plain[6] == approx(E * 0.0014, rel=0.005) and stressed[6] < 0.97 * plain[6]
    assert stressed[-1] == approx(300, rel=0.01)


def test_the_tangent_is_the_slope_of_the_forces():
    """By central differences, on a twisted element that yields."""
    plate = cantilever(20, 10, 1, 2, HARDENING, Z, 1).plates[0]
    random = np.random.default_rng(1)
    nodes = sheet(20, 10, 1, 1, 2, HARDENING)[1] + 0.05 * random.normal(size=(4, 3))
    turned = Rotation.from_rotvec(0.02 * random.normal(size=(4, 3)))
    history, nudge = plate.history(np.zeros(1)), 1e-7 * random.normal(size=(4, 6))

    def forces(sign):
        turns = (Rotation.from_rotvec(sign * nudge[:, 3:]) * turned).as_matrix()
        return plate.forces(Pose(nodes + sign * nudge[:, :3], turns), history)

    centre, step = forces(0), nudge.ravel()[plate.dofs[0]]
    assert centre.history.equivalent.max() > 0
    slope = (forces(1).internal - forces(-1).internal)[0] / 2
    # Rotations do not commute, which adds a skew part that does no work along the step.
    assert step @ centre.stiffness[0] @ step == approx(step @ slope, rel=1e-5)
    assert (centre.stiffness[0] @ step)[:12] == approx(slope[:12], rel=1e-4)


def test_a_whole_girder_buckles_sideways_at_the_closed_form_moment():
    """The S960 beam: 62.7 kNm from the three-factor formula."""
    model = build_model(example("s960_beam")[0].replace(analysis="buckling"))
    assert solve(model).critical * model.actions.M / 1e6 == approx(62.7, rel=0.06)
