"""What a faster or a slower machine would cost, for the optimiser's chart of cost against time."""

from __future__ import annotations

from concurrent.futures import Future

from lyodesign import pipeline
from lyodesign.core.checks import all_pass
from lyodesign.core.errors import DesignError
from lyodesign.core.rounding import preferred
from lyodesign.design.schema.design import Design, batch_of, updated
from lyodesign.outputs.schema.studies import CostPointData
from lyodesign.runtime.job import Job
from lyodesign.runtime.process_pool import ProcessPool
from lyodesign.runtime.steps import step
from lyodesign.thermal.batch.load import thickness_is_free

_CAPACITY_FACTORS = (0.45, 0.67, 1, 1.6)  # times the winner's refrigeration
_LOADING_FACTORS = (0.6, 0.8, 1.4)  # times the design's loading

# Either of these would hold the cycle time where it is, so every variant leaves them out.
_KEYS_THAT_SET_THE_PACE = ("limits.cycle_time", "refrigeration.compressor")
# These are left out when the capacity changes, so that they are sized to suit it.
_KEYS_THAT_FOLLOW_THE_CAPACITY = (
    "shelves.channels",
    "shelf_loop.heater",
    "shelf_loop.flow",
    "shelf_loop.pipe",
    "shelf_loop.pipe_wall",
    "condenser.circuits",
    "condenser.lead",
    "condenser.distributor_nozzle",
    "condenser.liquid_header_wall",
    "condenser.suction_header_wall",
    "refrigeration.liquid_pipe",
    "refrigeration.liquid_pipe_wall",
    "refrigeration.suction_pipe",
    "refrigeration.suction_pipe_wall",
)


class Costing:
    """Variants of the winning machine, which workers size, build and cost.

    `design` is as the file gave it.
    """

    def __init__(self, design: Design, pool: ProcessPool) -> None:
        self._design = design
        self._pool = pool
        self._winner: Job | None = None
        self._points: list[Future[CostPointData | None]] = []

    def start(self, winner: Job) -> None:
        """Set the workers to the variants of `winner`, in place of those of any other."""
        if winner is self._winner:
            return
        self._winner = winner
        for point in self._points:
            point.cancel()
        plant = winner[pipeline.SIZING].plant
        assert plant, "only a dryer is costed"
        resolved = winner[pipeline.RESOLVED]
        variants = _with_other_capacities(self._design, resolved, capacity=plant.machine.capacity)
        if thickness_is_free(self._design):
            variants += _with_other_loadings(self._design)
        self._points = [self._pool.submit(_cost_point, variant) for variant in variants]

    def points(self) -> list[CostPointData]:
        """Wait for the variants' costs and cycle times, and give them quickest first."""
        points = []
        for number, future in enumerate(self._points, start=1):
            with step(f"Costing machine {number} of {len(self._points)}"):
                if point := future.result():
                    points.append(point)
        return sorted(points, key=lambda point: point["duration_s"])


def _with_other_capacities(design: Design, winner: Design, *, capacity: float) -> list[Design]:
    """The winner's chamber with refrigeration plants on either side of its `capacity` [W]."""
    left_out = dict.fromkeys(_KEYS_THAT_SET_THE_PACE + _KEYS_THAT_FOLLOW_THE_CAPACITY)
    # The nozzles go back to those that the file gave, since the others must suit the new pipes.
    same_chamber = updated(winner, {**left_out, "vessel.nozzles": design.vessel.nozzles})
    return [
        updated(same_chamber, {"refrigeration.capacity": preferred(factor * capacity)})
        for factor in _CAPACITY_FACTORS
    ]


def _with_other_loadings(design: Design) -> list[Design]:
    """The design with thinner and deeper layers of product, each to be sized from the start."""
    left_out = dict.fromkeys(_KEYS_THAT_SET_THE_PACE)
    loading = batch_of(design).loading
    return [
        updated(design, {**left_out, "batch.loading": factor * loading})
        for factor in _LOADING_FACTORS
    ]


def _cost_point(design: Design) -> CostPointData | None:
    """A variant that cannot be built has no point on the chart."""
    try:
        job = pipeline.plan(design, pipeline.SOLIDS)
        bill = job[pipeline.BILL]
    except DesignError:
        return None
    sizing = job[pipeline.SIZING]
    plant = sizing.plant
    assert plant, "every variant has the batch of the design that it was made from"
    return CostPointData(
        duration_s=plant.batch.duration,
        cost=bill.cost,
        capacity_W=plant.machine.capacity,
        product_thickness_m=plant.load.thickness,
        passed=all_pass(sizing.checks),
    )
