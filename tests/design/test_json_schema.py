"""The JSON Schema and the manual agree with the reader."""

import json
import re
import tomllib

import generate_reference
import jsonschema
import pytest
from pytest import approx
from support import ROOT, brief, cli
from support.design_files import (
    DESIGNS,
    TORR,
    pump_curve_in,
    saved,
)

import lyodesign
from lyodesign.design.schema.json_schema import json_schema
from lyodesign.design.writer import to_data


@pytest.mark.parametrize("path", DESIGNS, ids=lambda path: path.stem)
def test_examples_fit_the_json_schema_as_typed_and_as_written_back(path):
    validator = jsonschema.Draft7Validator(json_schema())
    for data in (tomllib.loads(path.read_text("utf-8")), to_data(lyodesign.load(path))):
        assert [error.message for error in validator.iter_errors(data)] == []


@pytest.mark.parametrize(
    "vessel", [{"wal": "5 mm"}, {"wall": 5}, {"wall": "5"}, {"rings": {"count": 201}}]
)
def test_the_json_schema_catches_slips(vessel):
    assert not jsonschema.Draft7Validator(json_schema()).is_valid(brief(vessel=vessel))


def test_the_printed_schema_is_a_valid_one():
    printed = json.loads(cli("schema").stdout)
    jsonschema.Draft7Validator.check_schema(printed)
    assert printed == json_schema()


def test_the_generated_reference_is_current():
    generated = generate_reference.generated()
    stale = [path.name for path, text in generated.items() if path.read_text("utf-8") != text]
    assert not stale, "run scripts/generate_reference.py"


def test_the_manual_s_designs_and_table_load():
    manual = (ROOT / "docs/design-file.md").read_text("utf-8")
    blocks = re.findall(r"```toml\n(.*?)```", manual, re.DOTALL)
    machine, vessel = (lyodesign.load(saved(block)) for block in blocks)
    assert (machine.batch.mass, vessel.vessel.length) == (120, 3.8)
    (table,) = re.findall(r"```text\n(Pump.*?)```", manual, re.DOTALL)
    assert pump_curve_in(table)[1] == approx((7.495 * TORR, 0.06658))
