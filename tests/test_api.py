"""What a script or a notebook gets from a result."""

import csv
import json
import runpy
from inspect import Parameter, signature
from math import isnan, pi
from pathlib import Path
from xml.etree import ElementTree

import cadquery as cq
import pytest
from pytest import approx
from support import EXAMPLES, brief, failures

import lyodesign

CHAMBER = {
    "format": 1,
    "vessel": {"inner_diameter": "600 mm", "length": "1500 mm", "heads": {"joint": "welded"}},
}
THIN = {"vessel.wall": "2 mm", "name": "<script>A & B</script>"}


@pytest.fixture(scope="module")
def dryer():
    return lyodesign.size(brief(), overrides={"batch.mass": "20 kg"})


@pytest.fixture(scope="module")
def thin():
    return lyodesign.fea(lyodesign.load(CHAMBER), overrides=THIN)


def shapes_in(assembly):
    return {name: each.obj for name, each in assembly.traverse() if each.obj is not None}


@pytest.mark.parametrize("name", ["size", "cad", "fea", "run", "optimise", "fit", "sweep"])
def test_every_function_takes_overrides(name):
    function = getattr(lyodesign, name)
    assert signature(function).parameters["overrides"].kind is Parameter.KEYWORD_ONLY
    more = {"fit": ["log.csv"], "sweep": [{"vessel.wall": ["4 mm"]}]}.get(name, [])
    with pytest.raises(lyodesign.DesignError, match=r"batch\.mass"):
        function(lyodesign.load(brief()), *more, overrides={"batch.mass": "3 m"})


def test_overrides_change_a_mapping_and_a_design(dryer, thin):
    assert dryer.design.batch.mass == 20
    assert thin.design.vessel.wall == approx(0.002)


def test_a_varied_key_outranks_its_override():
    overrides = {"vessel.wall": "2 mm", "vessel.length": "1 m"}
    (row,) = lyodesign.sweep(CHAMBER, {"vessel.wall": ["4 mm"]}, overrides=overrides)
    assert (row["vessel.wall_m"], row["vessel.length_m"]) == approx((0.004, 1))


def test_solids_built_on_demand_leave_the_verdict_and_the_files_alone(thin):
    before = thin.to_dict()
    volume = sum(shape.Volume() for shape in shapes_in(thin.assembly).values())
    billed = sum(row["mass_kg"] for row in thin.table("bill") if row["supply"] == "made")
    assert isinstance(thin.assembly, cq.Assembly)
    assert 7900e-9 * volume == approx(billed, rel=1e-3)
    assert thin.to_dict() == before
    assert any("Clashes between the solids" in text for text in thin.not_checked)
    assert not (thin.write("out") / "assembly.step").exists()


def test_changing_the_assembly_does_not_change_the_files():
    result = lyodesign.cad(CHAMBER)
    for shape in shapes_in(result.assembly).values():
        shape.move(cq.Location((0, 0, 5000)))
    result.assembly.add(cq.Solid.makeBox(1, 1, 1), name="mine")
    assert "mine" in result.assembly.objects
    written = cq.importers.importStep(str(result.write("out") / "assembly.step")).val()
    assert written.BoundingBox().zmax < 1000
    assert "'mine'" not in Path("out/assembly.step").read_text()


def test_the_tables_are_those_of_the_files(dryer):
    history = dryer.table("history")
    checks = dryer.table("checks")
    folder = dryer.write("out")
    with (folder / "batch.csv").open(newline="") as file:
        written = list(csv.DictReader(file))
    assert [list(row) for row in history] == [list(row) for row in written]
    assert [row["time_s"] for row in history] == [float(row["time_s"]) for row in written]
    assert history[-1]["stage"] == "defrost"
    assert isnan(history[-1]["product_K"])
    assert len({tuple(row) for row in checks}) == 1
    assert [(row["name"], row["utilisation"]) for row in checks] == [
        (check.name, check.utilisation) for check in dryer.checks
    ]
    assert len(json.loads((folder / "results.json").read_text())["checks"]) == len(checks)


def test_a_grade_stays_a_text_and_a_count_a_whole_number(thin):
    for name in ("bill", "purchase"):
        first = thin.table(name)[0]
        assert (first["material"], type(first["quantity"])) == ("304", int)


def test_what_a_design_does_not_have_is_refused_by_name(thin):
    with pytest.raises(lyodesign.DesignError, match="no history"):
        thin.table("history")
    with pytest.raises(ValueError, match="choose checks, history, bill"):
        thin.table("bom")
    store = {"format": 1, "cold_store": {"product": "apple", "mass": "200 kg"}}
    line = lyodesign.size(store)
    with pytest.raises(lyodesign.DesignError, match="no solids"):
        line.table("bill")
    assert line.figures == {}
    assert "Cold store" in line._repr_html_()


def test_internals_that_do_not_fit_are_not_built_on_demand(dryer):
    crowded = lyodesign.size(dryer.design, overrides={"condenser.rows": 30})
    with pytest.raises(lyodesign.DesignError, match="does not hold the shelves and the coil"):
        crowded.table("bill")


def test_a_chart_shows_in_a_notebook_and_is_saved(dryer):
    assert set(dryer.figures) == {"batch", "design-space", "cycle"}
    chart = dryer.figures["batch"]
    assert ElementTree.fromstring(chart._repr_svg_()).tag.endswith("svg")
    assert chart._repr_png_() is None
    assert repr(chart) == "ResultFigure(name='batch.svg')"
    saved = [chart.save(), chart.save("plots/mine"), chart.save("plots")]
    assert saved == [Path("batch.svg"), Path("plots/mine.svg"), Path("plots/batch.svg")]
    assert {path.read_bytes() for path in saved} == {chart.content}
    with pytest.raises(ValueError, match=r"end that in \.svg"):
        chart.save("batch.png")


def test_an_analysis_has_its_pictures(thin):
    assert set(thin.figures) == {"lobes", "unstiffened-stress", "unstiffened-mode"}
    picture = thin.figures["unstiffened-mode"]
    assert picture._repr_png_().startswith(b"\x89PNG")
    assert picture._repr_svg_() is None


def test_a_result_shows_its_verdict_with_what_that_leaves_out(dryer, thin):
    for result, word in ((dryer, "PASS"), (thin, "FAIL")):
        page = "".join(ElementTree.fromstring(result._repr_html_()).itertext())
        for shown in (repr(result), page):
            assert word in shown.partition("Governing")[0]
            assert result.design.name in shown
            assert [text for text in result.not_checked if text not in shown] == []
    in_view = thin._repr_html_().partition("<details>")[0]
    assert [name for name in failures(thin) if name not in in_view] == []
    assert "<script>" not in thin._repr_html_()


def test_the_example_puts_its_bracket_on_the_shell(capsys):
    made = runpy.run_path(str(EXAMPLES / "own_part.py"))
    assert made["result"].passed
    assert "not checked" in capsys.readouterr().out.splitlines()[-1]
    assert "'bracket'" in Path("outputs/with-bracket.step").read_text()
    *machine, bracket = made["machine"].toCompound().Solids()
    assert min(bracket.distance(solid) for solid in machine) == approx(0, abs=1e-6)
    assert sum(bracket.intersect(solid).Volume() for solid in machine) == approx(0, abs=0.5)
    ledge, gusset = 8 * (240 * 260 - 2 * pi * 5.5**2), 8 * 260 * (160 * 260 / 340) / 2
    assert bracket.Volume() == approx(ledge + gusset, rel=0.01)
