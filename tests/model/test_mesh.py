"""Expected values are closed forms."""

import math

import numpy as np
import pytest

from deckgen import Case, InputError
from deckgen._model.axis import Axis, tributary
from deckgen._setups import build_model, points_of
from deckgen._setups.build import layout_of

SECTION = dict(hw=600, tw=6, bf=300, tf=20, web="S355", flange="S355", depth="clear")


def test_elements_grow_in_geometric_progression():
    sizes = np.diff(Axis(((0.0, 10.0), (500.0, 80.0))).lines())
    assert sizes.sum() == pytest.approx(500)
    assert sizes[1:] / sizes[:-1] == pytest.approx(8 ** (1 / len(sizes)))


def test_tributary_shares_give_the_centroid_of_an_even_load():
    lines = np.array([0.0, 1.0, 4.0, 10.0])
    assert tributary(lines) == pytest.approx([0.05, 0.2, 0.45, 0.3])
    assert tributary(lines) @ lines == pytest.approx(5)


@pytest.mark.parametrize(
    "keys",
    [
        dict(setup="interaction"),
        dict(setup="patch", a=900, span=2700, ss=0, residual_stress="welded"),
        dict(setup="beam", span=3000, web_shape="corrugated", top_flange="concrete"),
    ],
)
def test_the_count_that_guards_the_limit_is_the_meshs(keys):
    case = Case(**SECTION, **keys)
    count = layout_of(case).element_count(case.top_flange == "concrete")
    assert count == build_model(case, points_of(case)[0]).element_count


def test_rows_close_up_under_a_patch_unless_the_mesh_is_uniform():
    case = Case(**SECTION, setup="patch", a=900, ss=100, mesh=15)
    assert np.diff(layout_of(case).y.lines())[-1] == pytest.approx(0.4 * 15, rel=0.05)
    assert np.diff(layout_of(case.replace(grading="uniform")).y.lines()) == pytest.approx(15)


def test_a_huge_mesh_is_refused_before_it_is_built():
    with pytest.raises(InputError, match=r"mesh: 0\.01 mm needs"):
        layout_of(Case(**SECTION, setup="interaction", mesh=0.01))


def test_a_fold_has_at_least_four_elements():
    case = Case(**SECTION, setup="beam", span=4000, web_shape="corrugated", mesh=500)
    layout = layout_of(case)
    corners = layout.profile[0][(layout.profile[0] > 0) & (layout.profile[0] < 4000)]
    assert np.diff(np.searchsorted(layout.x.lines(), corners - 1e-6)).min() >= 4
    assert np.ptp(layout.profile[1]) == pytest.approx(97.63 * math.sin(math.pi / 4))


def test_the_default_curve_in_true_stress_and_plastic_strain():
    material = build_model(Case(**SECTION, setup="interaction"), "shear").materials[0]
    assert material.plastic[0] == pytest.approx((355 * (1 + 355 / 210000), 0))
    assert material.plastic[-1] == pytest.approx((563.5, math.log(1.15) - 563.5 / 210000))


def test_rays_turn_evenly_from_the_couple_to_the_force():
    case = Case(**SECTION, setup="interaction", points=6)
    actions = [build_model(case, point).actions for point in points_of(case)]
    ratios = [action.V / action.M for action in actions]
    assert len(ratios) == 6 and ratios == sorted(ratios)
    assert (ratios[0], ratios[-1]) == pytest.approx((0, 1 / (1.25 * 600)))


@pytest.mark.parametrize("point", ["bending", "high-m", "balanced", "high-v", "shear"])
def test_one_point_can_be_chosen_by_its_name(point):
    assert list(points_of(Case(**SECTION, setup="interaction", points=point))) == [point]


def surveyed(**keys):
    """Synthetic: a half sine each way, sampled every 100 mm short of the web's edges."""
    x, y = np.meshgrid(np.arange(100, 1200, 100.0), np.arange(100, 600, 100.0))
    z = 4 * np.sin(np.pi * x / 1200) * np.sin(np.pi * y / 600)
    points = np.column_stack([x.ravel(), y.ravel(), z.ravel()]).tolist()
    return Case(**SECTION, setup="patch", a=1200, ss=100, measured=points, **keys)


def test_a_measured_web_is_interpolated_and_fades_to_its_edges():
    model = build_model(surveyed())
    sine = build_model(surveyed(imperfection="sine", amplitude=4))
    web = np.unique(model.parts[0].cells)
    assert model.nodes[web] == pytest.approx(sine.nodes[web], abs=0.1)


def test_an_amplitude_rescales_a_measured_web():
    offsets = build_model(surveyed(amplitude=-2)).offsets[1][:, 2]
    assert offsets.min() == pytest.approx(-2, rel=0.01)
