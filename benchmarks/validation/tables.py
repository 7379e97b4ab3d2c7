"""Packaged examples in, Markdown out."""

from typing import Any

import pandas as pd

import deckgen
from deckgen._study.examples import example_path


def example(name: str) -> list[deckgen.Case]:
    return deckgen.read_study(example_path(name))


def _cell(value: Any) -> str:
    if not isinstance(value, float):
        return str(value)
    if pd.isna(value):
        return "–"
    return f"{value:.3f}" if abs(value) < 10 else f"{value:.{1 if abs(value) < 1000 else 0}f}"


def markdown(table: dict[str, Any] | list[dict[str, Any]]) -> str:
    """From named columns, or from rows."""
    frame = pd.DataFrame(table)
    rows = [list(frame.columns), ["---"] * frame.shape[1]]
    rows += [[_cell(value) for value in row] for row in frame.itertuples(index=False)]
    return "\n".join(f"| {' | '.join(row)} |" for row in rows) + "\n"


def summary(label: str, ratios: pd.Series) -> str:
    return (
        f"\n{label}: n {ratios.count()}, mean {ratios.mean():.3f}, "
        f"CoV {ratios.std() / ratios.mean():.3f}, from {ratios.min():.3f} to {ratios.max():.3f}"
    )


def peaks(results: pd.DataFrame) -> pd.Series:
    return results["F_kN"].where(results["peak_reached"])
