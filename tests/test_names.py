"""Names are for people. Code goes by a check's id, a nozzle's id and a part's role."""

import gc
import re
from contextlib import contextmanager
from functools import cache
from zlib import crc32

import pytest
from support import DATA, EXAMPLES, ROOT, brief
from support.drawn_lines import drawn_lines

import lyodesign
from lyodesign import pipeline
from lyodesign.core.checks import Check
from lyodesign.design.schema.design import updated
from lyodesign.geometry.part import Part
from lyodesign.model.nozzles import Nozzle

DUCTS = [{"name": "duct", "flange": "ISO-K 250"}, {"name": "spare", "flange": "KF 40"}]
ON_SADDLES = {"inner_diameter": "800 mm", "length": "1600 mm", "nozzles": DUCTS, "saddles": {}}

# Between them, these take every path on which sizing picks out checks or nozzles.
DESIGNS = {
    "modern": EXAMPLES / "modern.toml",
    "cycle time": brief(mass="20 kg", limits={"cycle_time": "14 h"}),
    "too long": brief(mass="20 kg", limits={"length": "0.5 m", "diameter": "0.6 m"}),
    "acrylic": ROOT / "tests" / "release" / "inputs" / "acrylic.toml",
    "out of round": DATA / "strength" / "out-of-round.toml",
    "large duct": DATA / "strength" / "large-duct.toml",
    "flat heads": {"format": 1, "vessel": ON_SADDLES | {"heads": {"shape": "flat"}}},
    "weak fittings": {
        "format": 1,
        "vessel": ON_SADDLES
        | {"heads": {"joint": "door"}, "hinge": {"pin": "4 mm"}}
        | {"clamps": {"count": 3, "jaw": "3 mm"}},
    },
}


def misleading(identity):
    """A name that holds the words of other parts, and that only its `identity` tells apart."""
    return f"cover jacket hinge {crc32(identity.encode()) % 10_000:04}"


@contextmanager
def every_name_changed():
    """Inside this, all checks have the same name, and nozzles and parts have misleading ones."""
    new_names = {
        Check: lambda check: "reworded",
        Nozzle: lambda nozzle: misleading(nozzle.id),
        Part: lambda part: part.name if part.name.startswith("x_") else f"x_{part.name[::-1]}",
    }
    forget_remembered_results()
    with pytest.MonkeyPatch.context() as patch:
        for kind, new_name in new_names.items():
            patch.setattr(kind, "__init__", renaming(kind.__init__, new_name))
        yield
    forget_remembered_results()


def renaming(initialise, new_name):
    def initialise_and_rename(self, *arguments, **keywords):
        initialise(self, *arguments, **keywords)
        object.__setattr__(self, "name", new_name(self))

    return initialise_and_rename


def forget_remembered_results():
    remembering = type(cache(abs))
    for each in gc.get_objects():
        if type(each) is remembering and each.__module__.startswith("lyodesign"):
            each.cache_clear()


def sizes_and_verdict(job):
    """The resolved design without the nozzles' names, and every check's figures."""
    results = job[pipeline.RESULTS]
    nozzles = [updated(each, {"name": ""}) for each in results.design.vessel.nozzles]
    design = updated(results.design, {"vessel.nozzles": tuple(nozzles)})
    figures = [(check.id, check.demand, check.limit, check.passed) for check in results.checks]
    return design.model_dump(), figures


@pytest.mark.parametrize("source", DESIGNS.values(), ids=DESIGNS)
def test_no_name_changes_a_size_or_a_verdict(source):
    design = lyodesign.load(source)
    expected = sizes_and_verdict(pipeline.plan(design))
    with every_name_changed():
        job = pipeline.plan(design)
        assert sizes_and_verdict(job) == expected
    assert {check.name for check in job[pipeline.RESULTS].checks} == {"reworded"}


def test_no_name_changes_a_solid_or_a_drawn_line():
    design = lyodesign.load(brief(mass="10 kg", vessel={"nozzles": DUCTS[1:]}))

    def built_and_drawn():
        job = pipeline.plan(design, pipeline.SOLIDS, *pipeline.SHEETS)
        return job, (sizes_and_verdict(job), job[pipeline.BILL].mass, drawn_lines(job))

    _, (verdict, mass, lines) = built_and_drawn()
    with every_name_changed():
        job, (new_verdict, new_mass, new_lines) = built_and_drawn()

    assert all(re.match("cover jacket", each.name) for each in job[pipeline.SIZING].vessel.nozzles)
    assert (new_verdict, new_mass) == (verdict, mass)
    assert len(lines) > 5
    for sheet, drawn in lines.items():
        assert new_lines[sheet] == drawn, sheet


def test_a_nozzles_checks_keep_their_ids_when_another_nozzle_is_removed():
    def checks_of_the_spare(nozzles):
        vessel = {"inner_diameter": "800 mm", "length": "1600 mm", "nozzles": nozzles}
        sizing = pipeline.plan(lyodesign.load({"format": 1, "vessel": vessel}))[pipeline.SIZING]
        return [check.id for check in sizing.checks if check.name.endswith(": spare")]

    assert checks_of_the_spare(DUCTS) == checks_of_the_spare(DUCTS[1:]) != []


def test_names_in_the_design_file_change_no_size_and_no_figure():
    def figures(*names):
        nozzles = [table | {"name": name} for table, name in zip(DUCTS, names, strict=True)]
        design = lyodesign.load({"format": 1, "vessel": ON_SADDLES | {"nozzles": nozzles}})
        sizes, checks = sizes_and_verdict(pipeline.plan(design))
        return sizes, [figures for _id, *figures in checks]

    assert figures("sight glass", "rings under: the door") == figures("duct", "spare")
