"""The unit operations as a line: its balances, bad input, and what reaches the dryer."""

import json
from itertools import pairwise

import pytest
import tomlkit
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from support import EXAMPLES, cli, kelvin
from support.unit_operations import BERRIES, SINGLE, THICKENING, TRIPLE, alone

import lyodesign
from lyodesign import DesignError
from lyodesign.thermal.properties import food
from lyodesign.thermal.upstream.line import run_line
from lyodesign.thermal.upstream.unit_operation import OperationKind


@settings(max_examples=15)
@given(
    mass=st.floats(50, 20_000),
    solids=st.floats(20, 55),
    entry=st.floats(10, 90),
    count=st.integers(1, 4),
    recompression=st.sampled_from(["none", "thermal", "mechanical"]),
    store=st.sampled_from([-25, 2]),
)
def test_the_balances_of_the_line_close(mass, solids, entry, count, recompression, store):
    concentrator = {
        "mass": f"{mass} kg",
        "solids": f"{solids} %",
        "entry_temperature": f"{entry} °C",
        "effects": count,
        "recompression": recompression,
        "entrainment": 0.5,
    }
    others = {"precooler": {}, "freezer": {}, "cold_store": {"temperature": f"{store} °C"}}
    design = lyodesign.load(alone("concentrator", **concentrator) | others)
    line = run_line(design)
    concentrating, *cooling = line.operations
    delivered = line.delivered
    product = delivered.product

    last_kind = OperationKind.FREEZER if store > 0 else OperationKind.COLD_STORE
    assert line.operations[-1].kind is last_kind
    for earlier, later in pairwise(line.operations):
        assert later.received == earlier.delivered
    water_removed = sum(operation.water_removed for operation in line.operations)
    assert delivered.mass + water_removed == approx(mass)
    assert delivered.mass * product.composition.solids == approx(0.1 * mass)
    assert sum(vars(product.composition).values()) == approx(1)
    (balance_error,) = [step.value for step in concentrating.sheet.lines if step.symbol == "ε"]
    assert balance_error == approx(0, abs=1e-8)

    its_food = (product.composition, product.freezing_point)
    warm = food.enthalpy(*its_food, concentrating.delivered.temperature)
    cold = food.enthalpy(*its_food, delivered.temperature)
    heat_removed = sum(operation.heat_removed for operation in cooling)
    assert heat_removed == approx(delivered.mass * (warm - cold))


def test_a_store_too_warm_to_hold_the_concentrate_frozen_comes_before_the_freezer():
    tables = {"freezer": {}, "cold_store": {"temperature": "-3 °C"}}
    line = run_line(lyodesign.load(alone("concentrator", **THICKENING) | tables))
    kinds = [operation.kind for operation in line.operations]
    assert kinds == [OperationKind.CONCENTRATOR, OperationKind.COLD_STORE, OperationKind.FREEZER]


@pytest.mark.parametrize("naming", ["freezer", "cold_store"])
def test_any_one_operation_may_name_the_product(naming):
    design = {"format": 1, "freezer": {}, "cold_store": {}, naming: BERRIES}
    assert lyodesign.size(design).to_dict()["line"]["delivered_kg"] == 200


@pytest.mark.parametrize("operation", ["concentrator", "precooler", "freezer", "cold_store"])
def test_an_operation_runs_alone_from_the_command_line(operation, tmp_path):
    design = alone(operation, **THICKENING) if operation == "concentrator" else alone(operation)
    (tmp_path / "operation.toml").write_text(tomlkit.dumps(design), "utf-8")
    run = cli("size", "operation.toml", "-o", "first")
    assert run.exit_code == 0
    assert operation.replace("_", " ").capitalize() in run.output
    first = json.loads((tmp_path / "first" / "results.json").read_text("utf-8"))
    again = json.loads(cli("size", "first/design.toml", "-o", "again", "--json").stdout)
    assert first[operation]["energy_J"] > 0
    assert again[operation] == first[operation]
    assert again["checks"] == first["checks"]


@pytest.mark.parametrize(
    ("operation", "keys", "key", "cause"),
    [
        ("precooler", {"target": "1 °C", "air": "2 °C"}, "target", "not above the air's 2 °C"),
        ("precooler", {"target": "30 °C"}, "target", "25 °C at which the product arrives"),
        ("precooler", {"target": "-3 °C", "air": "-9 °C"}, "target", "would freeze the product"),
        ("precooler", {"product": "strawbery"}, "product", "not in the library"),
        ("freezer", {"target": "-40 °C"}, "target", "coolant at -39 °C"),
        ("freezer", {"entry_temperature": "-20 °C"}, "target", "nothing freezes"),
        ("cold_store", {"outside": "1 °C"}, "outside", "no warmer than the store"),
        ("cold_store", {"size": ["3 m", "3 m"]}, "size", "give 3"),
        ("concentrator", SINGLE | {"boiling_point_rise": "21 K"}, "steam", "rise of 21 K"),
        ("concentrator", SINGLE | {"steam": "70 °C"}, "steam", "not above the last vapour"),
        ("concentrator", SINGLE | {"solids": "8 %"}, "solids", "cannot be concentrated"),
        ("concentrator", {"feed": "1 kg/s"}, "solids", "is missing"),
        ("concentrator", {"solids": "30 %"}, "mass", "is missing"),
        ("concentrator", TRIPLE | {"area": "40 m2"}, "area", "past 75 % solids"),
        ("concentrator", TRIPLE | {"area": "1 m2", "method": "balances"}, "area", "boiling"),
        (
            "concentrator",
            SINGLE | {"recompression": "thermal", "steam": "175 °C"},
            "steam",
            "cannot deliver at 175 °C",
        ),
    ],
)
def test_an_impossible_operation_names_its_cause(operation, keys, key, cause):
    with pytest.raises(DesignError, match=cause) as caught:
        lyodesign.size(alone(operation, **keys))
    assert caught.value.problems[0].key == f"{operation}.{key}"


@pytest.mark.parametrize(
    ("key", "value", "cause"),
    [
        ("freezer.target", "-50 °C", "never reached"),
        ("freezer.mass", "5 kg", "[batch] already"),
        ("batch.prefrozen", "true", "describes the feed"),
    ],
)
def test_an_impossible_line_exits_with_2_and_writes_nothing(key, value, cause, tmp_path):
    run = cli("size", EXAMPLES / "coffee.toml", "-o", "out", settings={key: value})
    assert run.exit_code == 2
    assert cause in " ".join(run.output.split())
    assert not (tmp_path / "out").exists()


# Before the dryer


@pytest.fixture(scope="module")
def coffee():
    return lyodesign.size(EXAMPLES / "coffee.toml")


def test_the_concentrator_sets_the_water_that_the_dryer_removes(coffee):
    data = coffee.to_dict()
    concentrated = data["line"]["with_the_stages"]
    direct = data["line"]["without"]
    evaporated = data["concentrator"]["water_removed_kg"]
    sublimed = concentrated["water_kg"]
    # The feed is 800 kg with 12 % of solids, and is concentrated to 35 %.
    left = data["economics"]["dry_kg_per_batch"] - 800 * 0.12
    assert coffee.passed
    assert evaporated == approx(800 * (1 - 12 / 35))
    assert evaporated + sublimed + left == approx(800 * 0.88, abs=0.01)
    assert direct["water_kg"] == approx(evaporated + sublimed, rel=2e-3)
    assert concentrated["shelf_area_m2"] / direct["shelf_area_m2"] == approx(12 / 35, rel=0.1)
    assert concentrated["per_feed_J_kg"] < direct["per_feed_J_kg"] / 2


def test_the_resolved_design_holds_the_feed_and_gives_the_same_line(coffee, tmp_path):
    again = lyodesign.size(coffee.write(tmp_path / "out") / "design.toml")
    assert again.design.batch.mass == 800
    for name in ("with_the_stages", "without"):
        assert again.to_dict()["line"][name] == approx(coffee.to_dict()["line"][name])


def test_a_separate_freezer_takes_freezing_out_of_the_cycle():
    result = lyodesign.size(EXAMPLES / "strawberries.toml")
    data = result.to_dict()
    assert result.passed
    assert data["cycle"]["freezing_s"] == 0
    assert data["line"]["with_the_stages"]["duration_s"] < data["line"]["without"]["duration_s"]
    operations = [data[operation] for operation in ("precooler", "cold_store", "freezer")]
    temperatures = [operation["delivered_K"] for operation in operations]
    assert temperatures == approx([kelvin(4), kelvin(2), kelvin(-32)])
    energy = sum(operation["energy_J"] for operation in operations)
    assert data["line"]["upstream_energy_J"] == approx(energy)


def test_on_shelf_freezing_is_left_to_the_dryer():
    batch = BERRIES | {"mass": "20 kg"}
    design = {"format": 1, "batch": batch, "precooler": {}, "freezer": {"kind": "shelf"}}
    data = lyodesign.size(design).to_dict()
    assert data["cycle"]["freezing_s"] > 0
    assert data["freezer"]["energy_J"] == 0
    assert data["freezer"]["delivered_K"] == approx(kelvin(4))
