"""Speed of writing decks, and of starting the command:  python -m benchmarks.deck_speed

Times are CPU seconds, the least of several tries. Memory is the peak allocation.
"""

import os
import subprocess
import sys
import tempfile
import time
import tracemalloc
import warnings
from collections.abc import Callable
from pathlib import Path

import meshio

import deckgen
from benchmarks.validation.tables import example, markdown
from deckgen._setups import build_model

SOLVERS = ("abaqus", "apdl", "calculix")


def cpu_seconds() -> float:
    spent = os.times()
    return time.process_time() + spent.children_user + spent.children_system


def best(action: Callable[[Path], object], tries: int = 5) -> float:
    times = []
    for _ in range(tries):
        with tempfile.TemporaryDirectory() as folder:
            start = cpu_seconds()
            action(Path(folder))
            times.append(cpu_seconds() - start)
    return min(times)


def peak_megabytes(action: Callable[[Path], object]) -> float:
    tracemalloc.start()
    best(action, tries=1)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def large_deck(size: float, solver: str, tries: int) -> dict:
    case = example("verification")[0].replace(grading="uniform", mesh=size)
    model = build_model(case)
    mesh = meshio.Mesh(model.nodes, [("quad", part.cells) for part in model.parts])

    def ours(folder: Path) -> None:
        deckgen.generate(case, folder, solver=solver)

    seconds = best(ours, tries)
    theirs = best(lambda folder: mesh.write(folder / "mesh.inp", file_format="abaqus"), tries)
    return {
        "Solver": solver,
        "Elements": model.element_count,
        "Build and write, s": seconds,
        "meshio, s": theirs,
        "Times faster": theirs / seconds,
        "Memory, MB": peak_megabytes(ours),
    }


def command(*words: str) -> None:
    subprocess.run([sys.executable, "-m", "deckgen", *words], check=True, capture_output=True)


def patch_decks(folder: Path, solver: str) -> None:
    command("example", "patch_abaqus", "-o", str(folder))
    study, both = str(folder / "patch_abaqus.toml"), 'residual_stress=["none", "welded"]'
    command("generate", study, "--solver", solver, "--set", both, "-o", str(folder / "jobs"))
    assert len(list(folder.glob("jobs/*/manifest.json"))) == 192


def main() -> None:
    warnings.simplefilter("ignore", deckgen.DeckgenWarning)
    rows = [large_deck(9.0, solver, tries=5) for solver in SOLVERS]
    rows.append(large_deck(9.0 / 10**0.5, "abaqus", tries=2))
    print(markdown(rows))
    for solver in SOLVERS:
        seconds = best(lambda folder, solver=solver: patch_decks(folder, solver), tries=1)
        print(f"192 patch jobs for {solver}, from the command line: {seconds:.1f} s")
    print(f"deckgen --help: {best(lambda _: command('--help')):.2f} s")


if __name__ == "__main__":
    main()
