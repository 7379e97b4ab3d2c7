"""Girders under a patch load, against tests and published Abaqus results."""

from pathlib import Path

import pandas as pd

from benchmarks.validation.tables import example, markdown, peaks, summary
from deckgen import Case

# Their published critical load is twice that of the same panel under a shorter patch.
_MISPRINTED = ("G1-37", "G1-38", "G1-39", "G1-40")


def _against(results: pd.DataFrame, reference: str, title: str) -> dict[str, pd.Series]:
    return {
        "Peak, kN": peaks(results),
        f"{title}, kN": results[reference].astype(float),
        "Ratio": peaks(results) / results[reference],
    }


def verification_cases() -> list[Case]:
    return example("verification")


def verification_table(results: pd.DataFrame, folder: Path) -> str:
    published = {"Published Ansys, kN": results["published_ansys_total_kN"]}
    return markdown(
        {"Girder": results["name"], **_against(results, "test_total_kN", "Test"), **published}
    )


def panel_cases() -> list[Case]:
    """Every third panel: each of the 24 shapes and each flange steel is among them."""
    return example("patch_abaqus")[2::3]


def panel_table(results: pd.DataFrame, folder: Path) -> str:
    published = results["published_Fcr_abaqus_kN"].mask(results["name"].isin(_MISPRINTED))
    critical = results["F_cr_kN"] / published
    columns = {
        "Panel": results["name"],
        "hw × tw": [f"{hw:g} × {tw:g}" for hw, tw in zip(results.hw, results.tw, strict=True)],
        "a/hw": (results["a"] / results["hw"]).astype(int),
        "F_cr, kN": results["F_cr_kN"],
        "over Abaqus": critical,
        **_against(results, "published_Fu_abaqus_kN", "Abaqus"),
    }
    return markdown(columns) + summary("Critical", critical) + summary("Peak", columns["Ratio"])


def three_panel_cases() -> list[Case]:
    """The example, and the same girders under the default load."""
    cases = example("patch_three_panel")
    return cases + [case.replace(name=f"{case.name}-even", bearing="even") for case in cases]


def three_panel_table(results: pd.DataFrame, folder: Path) -> str:
    return markdown(
        {
            "Girder": results["name"],
            "F_cr, kN": results["F_cr_kN"],
            "Abaqus F_cr, kN": results["published_Fcr_abaqus_kN"],
            "F1, kN": results["F1_kN"],
            **_against(results, "test_Fu_kN", "Test"),
        }
    )


def roberts_cases() -> list[Case]:
    """Where the reported moment needs a span longer than the panel, the girder gets that span."""
    cases = []
    for case in example("patch_tests"):
        if case.name.startswith("Roberts"):
            span = 4000 * case.passthrough["test_M_kNm"] / case.passthrough["test_Fu_kN"]
            cases.append(case.replace(span=span) if span > 1.2 * case.a else case)
    return cases


def roberts_table(results: pd.DataFrame, folder: Path) -> str:
    against = _against(results, "test_Fu_kN", "Test")
    code = results["F_Rk_kN"] / results["test_Fu_kN"]
    table = markdown({"Test": results["name"], **against, "EN 1993-1-5 over test": code})
    return table + summary("CalculiX over test", against["Ratio"]) + summary("EN over test", code)
