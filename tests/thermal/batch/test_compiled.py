"""The compiled loops give the very digits of plain Python, since a process may use either."""

from dataclasses import replace
from math import inf

import pytest
from support import reduced

from lyodesign.design.product import product_from
from lyodesign.design.schema.design import Design
from lyodesign.runtime import compiling, machine_code
from lyodesign.thermal.batch.load import spread_load
from lyodesign.thermal.batch.set_points import choose_set_points
from lyodesign.thermal.batch.simulation import ROUGHLY, DryingJob, simulate
from lyodesign.thermal.batch.vacuum import GasLoad

MACHINE = replace(
    reduced.IDEAL_MACHINE,
    shelf_heat_capacity=3e4,
    wall_heat_capacity=1e5,
    coil_heat_capacity=1e4,
    room_to_wall=3,
    shelves_in_air=5,
    shelf_radiating_area=1,
    coil_radiating_area=0.3,
    coil_temperature=220.0,
    path_conductance=2e-4,
    gas=GasLoad(leak=1e-3, outgassing=1e-2),
    capacity=1500.0,
    heater=2000.0,
    capacity_slope=0.04,
)
# The plant cannot follow this recipe, so the trip and both root finders come into play.
HARSH = {"drying": [{"shelf": "90 °C", "ramp": "10 K/min", "pressure": "10 Pa"}]}


@pytest.mark.parametrize("recipe", [{}, HARSH], ids=["automatic", "stated"])
@pytest.mark.parametrize("shape", ["slab", "cylinder", "sphere", "bed"])
def test_a_batch_is_the_same_either_way(monkeypatch, shape, recipe):
    batch = {"product": "strawberry", "mass": "30 kg", "shape": shape}
    design = Design.model_validate({"format": 1, "batch": batch, "recipe": recipe})
    product = product_from("strawberry", design.product, shape)
    points = choose_set_points(design, product)
    job = DryingJob(design, spread_load(design, product, points.frozen, 10), points, uncovered=0.2)

    monkeypatch.setattr(machine_code, "_time_in_python", -inf)
    in_python = simulate(job, MACHINE, ROUGHLY)
    machine_code.stop_waiting()
    compiling.compile_when_called()
    compiled = simulate(job, MACHINE, ROUGHLY)
    assert in_python.water_removed > 20
    assert list(map(repr, compiled.history.samples)) == list(map(repr, in_python.history.samples))
