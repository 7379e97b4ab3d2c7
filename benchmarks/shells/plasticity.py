"""Von Mises plasticity in plane stress, with isotropic hardening, by a backward Euler step.

Vectors are (xx, yy, xy), with engineering shear strain. The return is solved in the axes that make
both the elastic matrix and the yield function diagonal (Simo and Taylor, 1986).
"""

from typing import NamedTuple

import numpy as np

from deckgen._model.model import Floats, Material

_AXES = np.array([[1, 1, 0], [-1, 1, 0], [0, 0, np.sqrt(2)]]) / np.sqrt(2)
_YIELD = np.array([1 / 3, 1, 2])


class History(NamedTuple):
    strain: Floats
    """Plastic strain, less the elastic strain of any residual stress."""
    equivalent: Floats


class Response(NamedTuple):
    stress: Floats
    tangent: Floats
    history: History


def respond(material: Material, strain: Floats, history: History) -> Response:
    shear = material.E / (2 * (1 + material.nu))
    moduli = np.array([material.E / (1 - material.nu), 2 * shear, shear])
    stress = moduli * ((strain - history.strain) @ _AXES.T)
    tangent = np.broadcast_to(np.diag(moduli), (*stress.shape, 3)).copy()
    plastic, equivalent = history.strain.copy(), history.equivalent.copy()
    if material.plastic:
        yields = _mises(stress) > _strength(material, equivalent)[0] * (1 + 1e-10)
        trial, before = stress[yields], equivalent[yields]
        flow = _multiplier(material, moduli, trial, before)
        relaxed = 1 / (1 + flow[:, None] * moduli * _YIELD)
        stress[yields] = final = trial * relaxed
        mises = _mises(final)
        plastic[yields] += (flow[:, None] * _YIELD * final) @ _AXES
        equivalent[yields] += 2 / 3 * flow * mises
        slope = 2 / 3 * _strength(material, equivalent[yields])[1]
        normal = moduli * relaxed * _YIELD * final
        scale = (_YIELD * final * normal).sum(1) + 2 / 3 * slope * mises**2 / (1 - slope * flow)
        tangent[yields] *= relaxed[:, None]
        tangent[yields] -= normal[:, :, None] * normal[:, None] / scale[:, None, None]
    return Response(stress @ _AXES, _AXES.T @ tangent @ _AXES, History(plastic, equivalent))


def _mises(stress: Floats) -> Floats:
    return np.sqrt(1.5 * stress**2 @ _YIELD)


def _strength(material: Material, equivalent: Floats) -> tuple[Floats, Floats]:
    """The yield stress and its slope. Beyond the last point the curve is level."""
    stresses, strains = np.array(material.plastic).T
    slopes = np.append(np.diff(stresses) / np.diff(strains), 0.0)
    segment = np.searchsorted(strains, equivalent, side="right") - 1
    return np.interp(equivalent, strains, stresses), slopes[segment]


def _multiplier(material: Material, moduli: Floats, trial: Floats, before: Floats) -> Floats:
    """Newton's method on strength over stress, which is almost linear in the multiplier."""
    flow = np.zeros(len(trial))
    for _ in range(50):
        relaxed = 1 / (1 + flow[:, None] * moduli * _YIELD)
        mises = _mises(trial * relaxed)
        fall = 1.5 * (trial**2 * relaxed**3) @ (moduli * _YIELD**2) / mises
        strength, slope = _strength(material, before + 2 / 3 * flow * mises)
        excess = strength / mises - 1
        if np.abs(excess).max(initial=0) < 1e-11:
            break
        rate = 2 / 3 * slope * (1 - flow * fall / mises) + strength * fall / mises**2
        flow = np.maximum(flow - excess / rate, flow / 2)
    return flow
