"""CalculiX against a second solver, on the same mesh and on one of twice the elements."""

from pathlib import Path

import pandas as pd

from benchmarks.shells.girders import solve
from benchmarks.validation.tables import example, markdown
from deckgen import Case
from deckgen._setups import build_model, default_mesh, points_of

# Each set-up, and the girders that lie furthest from their published figures.
_GIRDERS = {
    "verification": {"SP600": {}},
    "mv_girders": {"T18": {"points": "shear"}, "T24": {"points": "bending"}},
    "s960_beam": {"S960": {}},
    "patch_abaqus": {"G0-12": {}, "G1-06": {}, "G1-18": {}},
    "patch_three_panel": {"1VPL2500": {}},
    "patch_tests": {"Roberts-A3-12": {}, "Roberts-B2-12": {}},
}


def cases() -> list[Case]:
    return [
        case.replace(**chosen[case.name])
        for study, chosen in _GIRDERS.items()
        for case in example(study)
        if case.name in chosen
    ]


def _compared(case: Case, job: pd.Series) -> dict[str, object]:
    (point,) = points_of(case)
    row: dict[str, object] = {"Girder": f"{case.name} {point}".strip()}
    for label, size in (("same mesh", None), ("finer mesh", default_mesh(case) / 2**0.5)):
        model = build_model(case.replace(mesh=size), point)
        critical, peak = solve(model)
        ours, load = job["F_kN"] * 1e3, model.actions.F
        if not load:
            ours, load = job["M_kNm"] * 1e6, model.actions.M
        row[f"F_cr, {label}"] = job["F_cr_kN"] * 1e3 / (critical * load)
        row[f"Peak, {label}"] = ours / (peak * load)
    return row


def table(results: pd.DataFrame, folder: Path) -> str:
    jobs = results.set_index("name")
    rows = [_compared(case, jobs.loc[case.name]) for case in cases()]
    return markdown(rows)
