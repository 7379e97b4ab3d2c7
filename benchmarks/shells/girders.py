"""A girder's critical and peak loads."""

import math
from typing import NamedTuple

from benchmarks.shells.structure import Structure
from deckgen._model.model import Model

# The load has passed its peak at this share of it, or at the lower one where a second may follow.
_FALLEN, _FALLEN_EARLY = 0.98, 0.8


class Factors(NamedTuple):
    """Multiples of the model's loads; NaN where there is no buckling stage, or no peak."""

    critical: float
    peak: float


def solve(model: Model) -> Factors:
    nodes, critical = model.nodes, math.nan
    if model.buckling:
        perfect = Structure(model.perfect_nodes, model.parts, model.supports, model.loads)
        (critical, *_), shapes = perfect.buckle(model.buckling.modes)
        nodes = nodes + sum(size * shapes[mode - 1] for mode, size in model.buckling.imperfection)
    if not model.nonlinear:
        return Factors(critical, math.nan)
    control, monitor, peak = model.control, model.monitor, 0.0
    structure = Structure(nodes, model.parts, model.supports, model.loads)
    for factor, moved in structure.path(control.elastic / 10, control.travel / 30, model.residual):
        peak = max(peak, factor)
        travelled = monitor.sign * moved[monitor.node, monitor.dof - 1]
        early = control.two_peaks and travelled < control.travel / 2
        if factor < (_FALLEN_EARLY if early else _FALLEN) * peak:
            return Factors(critical, peak)
        if travelled > (control.limit or control.travel):
            break
    return Factors(critical, math.nan)
