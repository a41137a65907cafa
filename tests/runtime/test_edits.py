"""After any edit, warm workers and the cache give the files that a fresh run gives."""

import random
import re

import pytest
from support import brief

import lyodesign
from lyodesign import pipeline
from lyodesign.workers import start_workers

SIZES = {"inner_diameter": "600 mm", "length": "1200 mm", "wall": "5 mm"}
CHAMBER = {"format": 1, "vessel": SIZES | {"heads": {"joint": "door"}, "saddles": {}}}
RINGS = {"vessel.rings.count": 2}
WALL = {"vessel.wall": "6 mm"}
NOZZLE = {"vessel.nozzles": [{"name": "spare", "flange": "KF 25", "angle": "70 deg"}]}
EDITS = [RINGS, WALL, NOZZLE, {"name": "renamed", "prices.plate": 9}, {"report.units": "US"}]
WRITERS = (pipeline.RECORD, pipeline.BOM, pipeline.STEP, pipeline.DRAWINGS)
TIME = r"\d{4}-\d\d-\d\dT[\d:.+]+"


def dxf_content(text):
    """A DXF file without its times and random ids, and with its classes, a set, sorted."""
    text = re.sub(TIME + r"|\$TD\w+\n 40\n[\d.]+|\{[0-9A-F]{8}(-[0-9A-F]+){4}\}", "", text)
    before, classes, after = re.split(r"(?s)\nCLASSES(\n.*?)\n  0\nENDSEC", text)
    return before, sorted(classes.split("\n  0\n")), after


def step_content(text):
    """A STEP file without its time, its round-off about zero, and the writer's running counts.

    The colours come last, in the order of their addresses in memory, so they are spelt out.
    """
    counts = r"(?<=translator 7\.\d )\d+|(?<=NEXT_ASSEMBLY_USAGE_OCCURRENCE\(')\d+"
    text = re.sub(rf"{TIME}|{counts}", "", re.sub(r"\n *", "", text))
    text = re.sub(r"-0\.(?=[,)])|-?\d\.\d*E-(1[3-9]|[2-9]\d)", "0.", text)
    start = re.search(r"#\d+ = MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION", text).start()
    styles = dict(re.findall(r"(#\d+) = (.*?);", text[start:]))

    def spelt_out(style):
        return re.sub(r"#\d+", lambda match: style_named(match[0]), style)

    def style_named(reference):
        return spelt_out(styles[reference]) if reference in styles else reference

    return text[:start], sorted(map(spelt_out, styles.values()))


def content(name, data):
    """What a file holds, without the parts that differ from one run to the next."""
    if name.endswith(".dxf"):
        return dxf_content(data.decode())
    if name.endswith(".step"):
        return step_content(data.decode())
    if name.endswith(".json"):
        return re.sub(r'"solve_s": [\d.e-]+', "", data.decode())
    return data


def files(design, pool=None):
    job = pipeline.plan(design, pipeline.FEA, pipeline.SOLIDS, *pipeline.DOCUMENTS)
    job.complete(*WRITERS, pipeline.PREVIEW, pool=pool)
    found = {"3D view": repr(job[pipeline.PREVIEW].parts)}
    for writer in WRITERS:
        for name, data in job[writer].contents.items():
            found[name] = content(name, data)
    return found


@pytest.mark.parametrize(
    ("start", "edits"),
    [(CHAMBER, EDITS), (brief(mass="5 kg"), [RINGS | NOZZLE])],
    ids=["chamber", "machine"],
)
@pytest.mark.slow
def test_a_series_of_edits_gives_the_files_of_fresh_runs(start, edits, tmp_path, monkeypatch):
    monkeypatch.setenv("LYODESIGN_CACHE", str(tmp_path / "cache"))
    settings = {}
    with start_workers(lasting=True) as pool:
        before = files(lyodesign.load(start), pool)
        for edit in random.Random(1).sample(edits, len(edits)):
            settings |= edit
            design = lyodesign.load(start, settings)
            edited = files(design, pool)
            with monkeypatch.context() as patch:
                patch.setenv("LYODESIGN_CACHE", "off")
                fresh = files(design)
            assert edited.keys() == fresh.keys(), edit
            assert [name for name in fresh if edited[name] != fresh[name]] == [], edit
            assert edited["drawings.pdf"] != before["drawings.pdf"], edit
            before = edited
