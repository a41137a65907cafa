"""The loading, pressure, coil and plant at which a kilogram of dried product costs least.

One value at a time is moved up and then down, and the move is kept if it pays. The result is the
best of the machines tried, which need not be the best of all. Only the values that the design file
leaves out are varied, and the batch's mass follows the yearly output if the file states one.
"""

from __future__ import annotations

from dataclasses import dataclass

from lyodesign import pipeline
from lyodesign.core.checks import all_pass
from lyodesign.core.errors import DesignError, bad_input
from lyodesign.core.rounding import preferred, tidy
from lyodesign.costing.economics import Economics
from lyodesign.design.schema.design import Design, batch_of, updated
from lyodesign.design.units import TEMPERATURE
from lyodesign.outputs.files.record import Study
from lyodesign.outputs.formatting import significant
from lyodesign.outputs.schema.studies import OperatingPointData, ProductOptimumData
from lyodesign.runtime.job import Job
from lyodesign.runtime.stages import Progress
from lyodesign.runtime.steps import step
from lyodesign.thermal.batch.load import thickness_is_free
from lyodesign.thermal.batch.shape import Shape

_MOST_ROUNDS = 3  # of moving every value in turn
_WORTHWHILE_COST_RATIO = 0.995  # a move is kept only if it saves 0.5 %
# A capacity this far below its target still rounds up to the standard rating nearest to that.
_CAPACITY_ROUNDING_ALLOWANCE = 0.97

_MOST_MASS_ATTEMPTS = 3  # the cycle time hardly depends on the batch's mass, so that soon settles
_OUTPUT_MARGIN = 1.02  # on the batch's mass, so that one machine makes the year's output
_LIGHTEST_BATCH = 0.5  # kg, the least that `batch.mass` accepts
_HEAVIEST_BATCH = 50e3  # kg, the most that it accepts


@dataclass(frozen=True)
class _Variable:
    """A design `key` whose value moves between `low` and `high`, by a `factor` or a `step`."""

    key: str
    low: float
    high: float
    factor: float = 1.0
    step: float = 0.0

    def neighbours(self, value: float) -> list[float]:
        """The next value up and the next value down, if they are within range."""
        if self.step:
            moves = [tidy(value + self.step), tidy(value - self.step)]
        else:
            moves = [significant(value * self.factor**power, digits=3) for power in (1, -1)]
        return [moved for moved in moves if self.low <= moved <= self.high]


_LOADING = _Variable("batch.loading", low=2, high=30, factor=1.25)  # kg/m²
_PRESSURE = _Variable("recipe.pressure", low=5, high=200, factor=1.5)  # Pa
_EVAPORATING = _Variable(  # K
    "refrigeration.evaporating", low=TEMPERATURE.to_si(-70), high=TEMPERATURE.to_si(-25), step=4
)
# The capacity is varied in W for each kg of the batch, so that it follows the batch's mass.
_CAPACITY = _Variable("refrigeration.capacity", low=0, high=1e9, factor=1.25)


@dataclass(frozen=True)
class _Machine:
    """A `design` that passes its checks, with the `values` that it was given or sized to."""

    design: Design
    values: dict[_Variable, float]
    economics: Economics

    @property
    def batch_mass(self) -> float:
        return batch_of(self.design).mass

    def is_cheaper_than(self, other: _Machine) -> bool:
        return self.economics.cost < _WORTHWHILE_COST_RATIO * other.economics.cost


def cheapest_product(design: Design, progress: Progress) -> tuple[Job, Study]:
    """The job of the cheapest machine found, with its FEA and collapse, and what the search did."""
    progress("Sizing")
    start = _machine_for_output(design, values={}, mass=batch_of(design).mass)
    if start is None:
        raise bad_input(
            "optimise.objective",
            '"cost per kg" starts from a machine that passes and dries; run size, and fix that',
        )
    winner, machines_tried = _search(design, start, progress)
    progress("Checking the winner")
    job = pipeline.plan(winner.design, pipeline.FEA, pipeline.COLLAPSE)
    job.complete(pipeline.RESULTS, progress=progress)
    study = ProductOptimumData(
        objective="cost per kg",
        currency=design.prices.currency,
        start=_operating_point(start),
        winner=_operating_point(winner),
        tried=machines_tried,
    )
    return job, Study({"optimise": study}, files={})


def _search(design: Design, start: _Machine, progress: Progress) -> tuple[_Machine, int]:
    """The cheapest machine found, and the number that were tried, counting `start`."""
    variables = _free_variables(design)
    best = start
    machines_tried = 1
    for round_number in range(1, _MOST_ROUNDS + 1):
        best_before_round = best
        for variable in variables:
            progress(f"Varying {variable.key}, from {best.economics.cost:.3g} a kg")
            values = {each: best.values[each] for each in variables}
            for neighbour in variable.neighbours(best.values[variable]):
                values[variable] = neighbour
                with step(f"Round {round_number} of at most {_MOST_ROUNDS}, {variable.key}"):
                    machine = _machine_for_output(design, values=values, mass=best.batch_mass)
                machines_tried += 1
                if machine and machine.is_cheaper_than(best):
                    best = machine
                    break
        if best is best_before_round:
            break
    return best, machines_tried


def _free_variables(design: Design) -> list[_Variable]:
    """Those that `design` leaves out, in the order in which they are moved."""
    refrigeration = design.refrigeration
    variables = []
    if not refrigeration.evaporating:
        variables.append(_EVAPORATING)
    if not refrigeration.capacity and not refrigeration.compressor:
        variables.append(_CAPACITY)
    if thickness_is_free(design) or batch_of(design).shape == Shape.BED:
        variables.append(_LOADING)
    if not design.recipe.pressure and not design.recipe.drying:
        variables.append(_PRESSURE)
    return variables


def _machine_for_output(
    design: Design, *, values: dict[_Variable, float], mass: float
) -> _Machine | None:
    """The machine with these `values` that just makes the yearly output, or None if it fails.

    `mass` [kg] is a first guess at its batch.
    """
    wanted_output = design.economics.yearly_output
    machine = None
    for _ in range(_MOST_MASS_ATTEMPTS):
        machine = _sized_machine(design, values=values, mass=mass)
        if machine is None or not wanted_output:
            break
        sharing = batch_of(design).machines or 1
        output_ratio = sharing * machine.economics.per_year / wanted_output
        if 1 <= output_ratio <= _OUTPUT_MARGIN**2:
            break
        mass = significant(_OUTPUT_MARGIN * mass / output_ratio, digits=3)
        mass = min(max(mass, _LIGHTEST_BATCH), _HEAVIEST_BATCH)
    return machine


def _sized_machine(
    design: Design, *, values: dict[_Variable, float], mass: float
) -> _Machine | None:
    """The machine with these `values` and a batch of `mass` [kg], or None if it fails."""
    changes = {variable.key: value for variable, value in values.items()}
    changes["batch.mass"] = mass
    changes["batch.machines"] = batch_of(design).machines or 1
    if _CAPACITY in values:
        changes[_CAPACITY.key] = preferred(_CAPACITY_ROUNDING_ALLOWANCE * values[_CAPACITY] * mass)
    variant = updated(design, changes)
    job = pipeline.plan(variant)
    try:
        sizing = job[pipeline.SIZING]
        economics = job[pipeline.ECONOMICS]
    except DesignError:
        return None
    plant = sizing.plant
    if economics is None or plant is None or not all_pass(sizing.checks):
        return None
    values_as_sized = {
        _LOADING: batch_of(variant).loading,
        _PRESSURE: plant.points.pressure,
        _EVAPORATING: plant.points.evaporating,
        _CAPACITY: plant.machine.capacity / mass,
    }
    return _Machine(variant, values_as_sized, economics)


def _operating_point(machine: _Machine) -> OperatingPointData:
    return OperatingPointData(
        batch_kg=machine.batch_mass,
        loading_kg_m2=machine.values[_LOADING],
        pressure_Pa=machine.values[_PRESSURE],
        evaporating_K=machine.values[_EVAPORATING],
        capacity_W=machine.values[_CAPACITY] * machine.batch_mass,
        cost_per_kg=machine.economics.cost,
    )
