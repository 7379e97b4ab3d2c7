import shutil
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pytest
from PIL import Image

import deckgen
from deckgen._report import page as page_module
from deckgen._report.write import write_outputs
from tests.report.pages import Page, labels
from tests.report.synthetic import PASSING, PATCH, SMALL, foreign, own

NAME = '=<script>alert("$x^$")</script>/../梁\x07'
MV = {**SMALL, "setup": "interaction", "note": "_$\\bad$ <b>"}


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    out = tmp_path_factory.mktemp("report")
    results = [
        own("T1", 0, 210, 0, point="bending", ending="limit", **MV),
        own("T1", 150, 190, 150, point="balanced", **MV),
        own("T1", 99.9, 40, 99.9, point="shear", ending="stopped", **MV),
        own(NAME, folder="odd", ending="unsolved"),
        foreign(NAME, "load_factor", PASSING, passed=True),
        foreign("buckle", values=[], eigenvalues=(3.25, 7.5)),
    ]
    write_outputs(results, out, group_by="note")
    return out


def test_the_page_needs_nothing_outside_itself(study):
    page = Page(study)
    assert not page.tags & {"script", "link", "iframe", "b"}
    assert all(link.startswith("data:image/") or link[1:] in page.ids for link in page.links)


def test_each_figure_of_the_page_is_saved_as_png_and_svg(study):
    figures = sorted((study / "figures").glob("*.png"))
    images = Page(study).images
    assert len(figures) == len(images) == 6
    for png in figures:
        assert np.asarray(Image.open(png).convert("L")).std() > 5
        assert labels(study, png.stem)
        assert png.read_bytes() in images or png.with_suffix(".svg").read_bytes() in images


def test_a_name_stays_text(study):
    assert NAME.replace("\x07", "\ufffd") in [row[0] for row in Page(study).rows]
    assert "note _$\\bad$ <b>" in labels(study, "mv-by-note")
    assert all(p.name.isascii() and "$" not in p.name for p in study.rglob("*"))


def test_the_mv_diagram_has_both_curves_and_draws_other_endings_apart(study):
    expected = {"EN 1993-1-5", "Sinur and Beg", "deformation limit", "no passed peak"}
    assert expected <= set(labels(study, "mv-by-note"))


def test_a_run_that_only_stopped_shows_its_load_only_as_the_last(study):
    rows = Page(study).rows
    main, apart = (row for row in rows if row[:3] == ["T1", "no passed peak", "shear"])
    assert "99.9" not in main
    assert "99.9" in apart
    assert apart[-1] == "synthetic stopped"


def test_statistics_agree_in_csv_workbook_and_page(study):
    first = pd.read_csv(study / "statistics.csv").iloc[0]
    sheet = openpyxl.load_workbook(study / "results.xlsx")["statistics"]
    assert (first["count"], first["left_out"]) == (sheet["E2"].value, sheet["F2"].value) == (1, 2)
    assert first["mean"] == pytest.approx(sheet["G2"].value)
    assert ["", "all", "1", "2", f"{first['mean']:.3f}"] in [row[:5] for row in Page(study).rows]


def test_assumptions_give_the_solver_mesh_imperfection_and_steel(study):
    rows = Page(study).rows
    assert ["Solver", "CalculiX 2.20"] in rows
    assert ["Mesh size", "150 mm"] in rows
    shapes = "sine, at hw/200 (3 of 4 jobs); eigenmode 1 (1 of 4 jobs)"
    assert ["Web imperfection", shapes] in rows
    assert ["web, flanges, stiffeners", "355, no hardening"] in [row[:2] for row in rows]


def test_a_foreign_quantity_keeps_its_name(study):
    (figure,) = (p.stem for p in study.glob("figures/script*-curve.svg"))
    assert {"Load factor", "Converged increment"} <= set(labels(study, figure))
    assert "Buckling factors: 3.25, 7.5" in Page(study).text


def test_a_moved_harvest_folder_is_rebuilt_to_the_same_bytes(study, tmp_path):
    copy = tmp_path / study.name
    copy.mkdir()
    shutil.copy(study / "deckgen-harvest.json", copy)
    assert deckgen.report(copy, group_by="note") == copy / "report.html"
    for path in (study / "report.html", *study.rglob("*.csv")):
        assert (copy / path.relative_to(study)).read_bytes() == path.read_bytes()


def test_jobs_of_one_name_keep_their_own_curves_past_the_last_card(tmp_path, monkeypatch):
    monkeypatch.setattr(page_module, "MAX_CARDS", 1)
    write_outputs([foreign(n, values=[i]) for i, n in enumerate(("a", "A", "a"), 1)], tmp_path)
    assert sorted(pd.read_csv(p)["time"][0] for p in tmp_path.glob("curves/*")) == [1, 2, 3]
    assert "The curves of the other 2" in Page(tmp_path).text


def test_a_foreign_jobs_highest_value_is_no_peak_and_its_warning_is_listed(tmp_path):
    result = foreign(values=[77.7])
    result.row["warnings"] = "the files disagree"
    write_outputs([result], tmp_path)
    page = Page(tmp_path)
    assert "77.7" not in page.text
    assert ["old", "no passed peak", "the files disagree"] in page.rows


def test_the_command_reports_on_a_study_that_is_not_solved_yet(cli, tmp_path):
    deckgen.generate(deckgen.Case(name="G", **PATCH), tmp_path / "out", solver="apdl")
    done = cli("report", "out", "--group-by", "tw")
    assert (done.returncode, Path(done.stdout.strip())) == (0, Path("out/report.html"))
    assert {"held in y", "held in z", "load"} <= set(labels(tmp_path / "out", "G-model"))
    assert "no result: 1" in Page(tmp_path / "out").text


@pytest.mark.parametrize(
    ("made", "message"),
    [(None, "no such folder"), ("x.sta", "deckgen harvest"), ("deckgen-harvest.json", "damaged")],
)
def test_a_wrong_folder_is_refused(tmp_path, made, message):
    if made:
        (tmp_path / made).write_text("{}")
    with pytest.raises(deckgen.InputError, match=message):
        deckgen.report(tmp_path if made else tmp_path / "absent")
