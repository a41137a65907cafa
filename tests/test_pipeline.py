"""The list of stages, and the layout that it rests on."""

import ast
import inspect
import pickle
import re
from collections import Counter
from dataclasses import is_dataclass
from importlib import import_module

import pytest
from support import EXAMPLES, ROOT, brief

import lyodesign
from lyodesign import pipeline
from lyodesign.outputs.summary import PARTIAL
from lyodesign.runtime.stages import Stage


@pytest.mark.parametrize("stage", pipeline.STAGES, ids=lambda stage: stage.name)
def test_a_stage_takes_what_it_reads_and_gives_a_frozen_type(stage):
    module = import_module(stage.call.module)
    signature = inspect.signature(getattr(module, stage.call.function))
    signature.bind(*stage.call.positional, **stage.call.keywords)
    result_type = getattr(module, signature.return_annotation.removesuffix(" | None"))
    if is_dataclass(result_type):
        assert result_type.__dataclass_params__.frozen
    else:
        assert result_type.model_config["frozen"]
    earlier = pipeline.STAGES[: pipeline.STAGES.index(stage)]
    known = {source.name for source in (pipeline.DESIGN, pipeline.STUDY_CHECKS, *earlier)}
    assert set(stage.source_names) <= known


def test_every_stage_that_is_defined_is_listed():
    defined = []
    for value in vars(pipeline).values():
        members = value if isinstance(value, list | tuple) else [value]
        defined += [member for member in members if isinstance(member, Stage)]
    assert [stage for stage in defined if stage not in pipeline.STAGES] == []


def test_stages_have_names_of_their_own():
    assert len({stage.name for stage in pipeline.STAGES}) == len(pipeline.STAGES)


def test_every_part_that_is_a_cache_key_shows_all_of_itself():
    with_every_stage = brief(mass="5 kg", condenser={"location": "external"})
    job = pipeline.plan(lyodesign.load(with_every_stage), pipeline.FEA, pipeline.SOLIDS)
    sources = {stage.name: stage for stage in pipeline.STAGES if stage in job}
    del sources[pipeline.INTERFERENCE.name]  # it is slow, and only its plain checks are read
    for stage in pipeline.STAGES:
        for read in stage.reads:
            if read.is_part and read.source in sources:
                part = read.take_from(job[sources[read.source]])
                assert not re.search(r" at 0x|array\(", repr(part))


def test_new_prices_and_names_size_and_analyse_nothing_again(monkeypatch, tmp_path):
    monkeypatch.setenv("LYODESIGN_CACHE", str(tmp_path / "cache"))
    first = lyodesign.fea(EXAMPLES / "vessel.toml").to_dict()
    monkeypatch.delattr("lyodesign.sizing.machine.size_machine")
    monkeypatch.delattr("lyodesign.analysis.harmonic.vessel_fea.compare_stiffening")
    changes = {"name": "other", "prices.plate": 9, "fabrication.revision": "B"}
    second = lyodesign.fea(lyodesign.load(EXAMPLES / "vessel.toml", changes))
    assert second.to_dict() == first | {"name": "other"}
    assert second.design.fabrication.revision == "B"


def test_the_first_verdict_is_marked_partial_and_comes_before_the_solids():
    design = lyodesign.load(EXAMPLES / "vessel.toml")
    job = pipeline.plan(design, pipeline.FEA, pipeline.SOLIDS)
    messages = []
    job.complete(pipeline.FIRST, pipeline.RESULTS, progress=messages.append)
    (line,) = (message for message in messages if "checks" in message)
    first = job[pipeline.FIRST]
    final = job[pipeline.RESULTS]
    assert line.startswith(PARTIAL)
    assert f"All {len(first.checks)} checks pass" in line
    assert messages.index(line) < messages.index("Building the solids")
    assert set(first.checks) < set(final.checks)
    assert set(first.data["not_checked"]) > set(final.data["not_checked"])


def test_a_result_survives_a_trip_to_another_process():
    result = lyodesign.fea(EXAMPLES / "vessel.toml")
    copy = pickle.loads(pickle.dumps(result))
    assert copy.to_dict() == result.to_dict()
    assert (copy.write("out") / "fea" / "buckling.inp").exists()


def test_no_two_classes_share_a_name():
    names = Counter()
    for path in (ROOT / "lyodesign").rglob("*.py"):
        statements = ast.parse(path.read_text("utf-8")).body
        names.update(node.name for node in statements if isinstance(node, ast.ClassDef))
    assert [name for name, count in names.items() if count > 1] == []
