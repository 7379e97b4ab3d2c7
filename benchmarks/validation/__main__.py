"""Repeats a table of docs/validation.md on CalculiX:  python -m benchmarks.validation NAME -o DIR

Finished jobs in DIR are not solved again, so the command also reprints a table.
"""

import argparse
from pathlib import Path

import deckgen
from benchmarks.validation import beams, mv, patches, second_solver

STUDIES = {
    "verification": (patches.verification_cases, patches.verification_table),
    "mv": (mv.cases, mv.table),
    "patch": (patches.panel_cases, patches.panel_table),
    "three-panel": (patches.three_panel_cases, patches.three_panel_table),
    "roberts": (patches.roberts_cases, patches.roberts_table),
    "s960": (beams.s960_cases, beams.s960_table),
    "corrugated": (beams.corrugated_cases, beams.corrugated_table),
    "second-solver": (second_solver.cases, second_solver.table),
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("name", choices=STUDIES)
    parser.add_argument("-o", "--out", type=Path, default=Path("out/validation"))
    parser.add_argument("-j", "--jobs", type=int)
    options = parser.parse_args()
    cases, table = STUDIES[options.name]
    folder = options.out / options.name
    print(table(deckgen.run(cases(), folder, jobs=options.jobs), folder))


if __name__ == "__main__":
    main()
