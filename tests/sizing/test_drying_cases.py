"""Foods as they are really dried."""

import pytest
from pytest import approx
from support import DATA, EXAMPLES, brief, check_named, failures, sized

import lyodesign
from lyodesign.outputs.formatting import Units
from lyodesign.outputs.key_figures import key_figures
from lyodesign.thermal.batch.simulation import simulate

HOUR = 3600


def case(name, settings=None):
    return lyodesign.load(DATA / "drying" / f"{name}.toml", settings)


def primary_drying(design):
    return sized(lyodesign.load(design)).plant.batch.history.duration("primary drying")


def figures(name, settings=None):
    return lyodesign.size(case(name, settings)).to_dict()


def test_a_thin_layer_desorbs_sooner_and_starts_before_its_ice_is_gone():
    thin = sized(case("thin-layer", {"batch.thickness": "1 mm"})).plant
    thick = sized(case("thin-layer", {"batch.thickness": "10 mm"})).plant
    desorbing = thin.batch.history.duration("secondary drying")
    assert desorbing < thick.batch.history.duration("secondary drying") / 3
    assert desorbing < 1.5 * HOUR
    *_, last = (each for each in thin.batch.history.samples if each.phase == "primary drying")
    unfrozen = thin.load.water * 0.8 / 25  # Raoult's law, from -0.8 to -25 °C
    assert last.water < 0.85 * unfrozen


@pytest.mark.parametrize("constants", [{}, {"product.desorption_rate": "0.001 1/s"}])
def test_cold_shelves_never_dry_a_product_and_give_it_no_cycle_time(constants):
    result = lyodesign.size(case("cold-desorption", constants | {"limits.cycle_time": "200 h"}))
    data = result.to_dict()
    assert failures(result) == {"final moisture", "cycle time"}
    assert not data["cycle"]["dries"]
    assert "does not dry" in dict(key_figures(data, Units()))["Batch"]
    # Foods hold 4 to 12 % of their solids at the water activity of 0.4 there.
    assert 0.04 < check_named(result, "final moisture").demand / (20 * 0.26) < 0.12


@pytest.mark.parametrize(("name", "area"), [("dice-with-loading", 25), ("herbs-with-loading", 12)])
def test_a_loading_that_is_not_used_gets_a_note_and_is_used_by_a_bed(name, area):
    assert any('shape = "bed"' in note for note in figures(name)["notes"])
    bed = figures(name, {"batch.shape": "bed"})
    assert bed["passed"]
    assert area < bed["shelves"]["area_m2"] < 1.15 * area
    assert not any("batch.loading" in note for note in bed["notes"])


def test_a_published_recipe_for_slices_passes_and_would_collapse_a_puree():
    slices = figures("sliced-strawberry")
    assert slices["passed"]
    drying = slices["cycle"]["primary_drying_s"] + slices["cycle"]["secondary_drying_s"]
    assert drying == approx(8.7 * HOUR, rel=0.25)  # doi:10.7455/ijfs/12.1.2023.a7
    puree = case("sliced-strawberry", {"product.structure": "puree"})
    assert "collapse" in failures(sized(puree))


def test_two_batches_a_day_take_a_machine_of_ordinary_size():
    data = figures("two-batches-a-day")
    assert data["passed"]
    assert data["shelves"]["area_m2"] < 60


def test_the_radiant_bed_dries_twice_a_day_on_under_45_square_metres():
    data = lyodesign.size(EXAMPLES / "radiant-bed.toml").to_dict()
    assert data["passed"]
    assert data["cycle"]["duration_s"] < 11 * HOUR
    assert data["shelves"]["area_m2"] < 45


@pytest.mark.slow
def test_radiant_trays_stand_on_runners_between_plates(tmp_path):
    result = lyodesign.cad(brief(mass="8 kg", batch={"shape": "bed"}, trays={"heating": "radiant"}))
    assert failures(result) == set()
    parts = {path.stem for path in (result.write(tmp_path / "out") / "parts").iterdir()}
    assert parts >= {"tray_runner", "top_plate"}


def test_a_skin_slows_a_whole_fruit():
    whole = brief("blueberry", "20 kg", batch={"shape": "sphere"})
    cut = whole | {"product": {"structure": "cut"}}
    assert primary_drying(whole) > 1.3 * primary_drying(cut)


def test_the_likely_range_is_seeded_and_holds_no_batch_that_did_not_dry():
    data = lyodesign.size(EXAMPLES / "reference.toml", uncertainty=True).to_dict()
    spread = data["uncertainty"]
    assert spread["duration_low_s"] < data["cycle"]["duration_s"] < spread["duration_high_s"]
    assert spread["duration_high_s"] < 100 * HOUR
    never = lyodesign.size(case("cold-desorption"), uncertainty=True).to_dict()
    assert never["uncertainty"]["share_not_dry"] == 1
    assert dict(key_figures(never, Units()))["Likely cycle"].startswith("never dry")


def test_a_higher_pressure_dries_a_heat_limited_layer_faster_unless_its_contact_is_stated():
    """LyoPRONTO is 8 % faster at 40 Pa than at 13 Pa; a constant contact is 20 % slower."""

    def ratio(trays):
        at_low_pressure = primary_drying(mannitol(trays, "0.1 Torr"))
        at_high_pressure = primary_drying(mannitol(trays, "0.3 Torr"))
        return at_high_pressure / at_low_pressure

    assert 0.85 < ratio({}) < 1
    assert ratio({"contact": "18 W/(m2 K)"}) > 1.1


def mannitol(trays, pressure):
    """LyoPRONTO's own example: 2 mL of 5 % mannitol in a 6R vial."""
    rp = {"R0": "1.4 cm2 h Torr/g", "A1": "16 cm h Torr/g", "A2": "0 1/cm"}
    return {
        "format": 1,
        "batch": {"product": "mannitol", "mass": "5 kg", "thickness": "6.92 mm", "prefrozen": True},
        "product": {"water": "95 %", "freezing_point": "-0.01 °C", "rp": rp},
        "trays": trays,
        "shelves": {"top_plate": True},
        "recipe": {
            "pressure": pressure,
            "frozen_temperature": "-35 °C",
            "drying": [{"shelf": "-5 °C"}],
        },
    }


@pytest.mark.parametrize(("pressure", "hours"), [("100 mTorr", 13.02), ("300 mTorr", 11.92)])
def test_kv_and_rp_in_lyoprontos_units_give_its_drying_time(pressure, hours):
    """It counts all the solution as ice and stores no heat, which is worth a few per cent."""
    kv = {"KC": "2.75e-4 cal/(s cm2 K)", "KP": "8.93e-4 cal/(s cm2 K Torr)", "KD": "0.46 1/Torr"}
    design = mannitol({"kv": kv | {"area_ratio": 3.8 / 3.14}}, pressure)
    assert primary_drying(design) == approx(hours * HOUR, rel=0.04)


def test_a_stated_recipe_ramps_its_pressure():
    steps = [
        {"shelf": "0 °C", "hold": "1 h", "pressure": "20 Pa"},
        {"shelf": "30 °C", "pressure": "50 Pa", "pressure_ramp": "10 Pa/h"},
    ]
    history = sized(case("sliced-strawberry", {"recipe.drying": steps})).plant.batch.history
    ramping = [sample for sample in history.samples if 20 < sample.set_pressure < 50]
    assert sum(sample.step for sample in ramping) == approx(3 * HOUR, rel=0.05)


def test_the_automatic_recipe_takes_a_lower_pressure_for_a_product_that_collapses():
    def pressure(structure):
        design = lyodesign.load(brief(mass="20 kg", product={"structure": structure}))
        return sized(design).plant.points.pressure

    assert pressure("puree") <= 25 < pressure("cut")


@pytest.mark.parametrize(
    "design",
    [EXAMPLES / "reference.toml", EXAMPLES / "radiant-bed.toml", case("dice-with-loading")],
    ids=["slab", "bed", "spheres"],
)
def test_steps_a_quarter_as_long_move_the_drying_time_by_under_a_hundredth(design):
    plant = sized(lyodesign.load(design)).plant
    usual, fine = (
        batch.history.duration("primary drying", "secondary drying")
        for batch in (plant.batch, simulate(plant.job, plant.machine, coarseness=0.25))
    )
    assert usual == approx(fine, rel=0.01)


def test_a_batch_that_is_stopped_with_ice_in_it_fails_however_little_water_that_is():
    pieces = {"shape": "sphere", "thickness": "20 mm", "final_moisture": "20 %"}

    def held(time):
        recipe = {"pressure": "30 Pa", "drying": [{"shelf": "40 °C", "hold": time}]}
        return sized(lyodesign.load(brief("mango", "20 kg", batch=pieces, recipe=recipe)))

    primary = held("auto").plant.batch.history.duration("primary drying")
    assert "no ice is left" in failures(held(f"{primary - 1.5 * HOUR} s"))


def test_one_layer_of_berries_dries_alike_as_spheres_and_as_a_bed():
    recipe = {"pressure": "20 Pa", "drying": [{"shelf": "25 °C"}]}
    layer = {"thickness": "14 mm", "loading": "7.5 kg/m2"}
    spheres = brief("blueberry", "20 kg", batch=layer | {"shape": "sphere"}, recipe=recipe)
    bed = brief("blueberry", "20 kg", batch=layer | {"shape": "bed"}, recipe=recipe)
    assert primary_drying(bed) == approx(primary_drying(spheres), rel=0.2)
