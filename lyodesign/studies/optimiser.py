"""The lightest or the cheapest wall and rings from stock that pass rules, FEA and collapse.

A candidate's mass and cost need no analysis, so candidates are taken in that order, and the first
that passes is the optimum.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import asdict, dataclass, field, replace
from functools import cached_property
from itertools import product
from math import pi
from typing import Any, cast

from lyodesign import pipeline
from lyodesign.analysis.harmonic import vessel_fea
from lyodesign.analysis.rules import vessel_rules
from lyodesign.analysis.rules.asme_div1 import OUT_OF_ROUND
from lyodesign.core.calculation import checks_of
from lyodesign.core.checks import all_pass, governing, yes_or_no
from lyodesign.design.schema.design import Design, updated
from lyodesign.design.schema.vessel import FlangeTable, RingsTable
from lyodesign.model.footprints import check_clear
from lyodesign.model.given_shape import THICKEST, THINNEST
from lyodesign.model.nozzles import Service
from lyodesign.model.rings import Rings
from lyodesign.model.shape import rings_fit
from lyodesign.model.vessel import Vessel
from lyodesign.outputs.cost_chart import cost_chart
from lyodesign.outputs.files.record import Study
from lyodesign.outputs.schema.studies import VesselOptimumData
from lyodesign.runtime.job import Job
from lyodesign.runtime.stages import Progress, quietly
from lyodesign.sizing.assessment import Sizing
from lyodesign.sizing.attachments import with_attachments
from lyodesign.sizing.brief import Contents, VesselBrief
from lyodesign.sizing.doors import with_doors
from lyodesign.sizing.heads import blank_vessel, for_shell_wall
from lyodesign.sizing.rings import most_rings, ring_sections
from lyodesign.sizing.shell import walls_to_try
from lyodesign.studies.trade_off import cost_against_time

_NOTHING_PASSES = yes_or_no(
    "a vessel from the catalogue passes",
    1,
    "none does; widen [optimise], or mend the heads and nozzles",
    "vessel",
)
_HEAVIER = 1.5  # times the ring that collapsed, before another on that shell is worth the time


@dataclass(frozen=True)
class Search:
    """Around a sized design, whose bore, length, heads and stated ring positions it keeps."""

    design: Design
    start: Sizing
    _jobs: dict[Vessel, Job] = field(default_factory=dict)

    def value(self, vessel: Vessel) -> float:
        return self.cost(vessel) if self.design.optimise.objective == "cost" else vessel.mass

    def cost(self, vessel: Vessel) -> float:
        """Plate, two fillets on each ring and on a tee's flange, and a seam pass for each 4 mm."""
        girth, prices, rings = pi * vessel.inner_diameter, self.design.prices, vessel.rings
        fillets = rings.count * girth * (4 if rings.flange_width else 2) if rings else 0.0
        seams = vessel.length * (1 + girth / self.design.fabrication.plate[0]) + girth
        return prices.plate * vessel.mass + prices.weld * (fillets + seams * vessel.wall / 0.004)

    def candidates(self, *, pruned: bool = True) -> Iterator[Vessel]:
        """The catalogue; `pruned` leaves out the walls and ring counts that no ring can save."""
        sizer, table, start = self._sizer, self.design.optimise, self.start.vessel
        most = most_rings(start.length)
        blank = blank_vessel(sizer)
        sections = self._sections()
        stated = sections[0].positions
        for wall in table.walls or walls_to_try(blank, sizer):
            if (
                not THINNEST <= wall / start.inner_diameter <= THICKEST
                or wall < 2 * start.plate_tolerance
            ):
                continue
            for count in [len(stated)] if stated else table.ring_counts or range(most + 1):
                rings = replace(sections[-1], count=count) if count else None
                stoutest = replace(for_shell_wall(blank, wall, sizer), rings=rings)
                if pruned and not self._by_code("shell", stoutest):
                    continue
                flanged = with_doors(stoutest, sizer)
                yield from (
                    (replace(flanged, rings=replace(s, count=count)) for s in sections)
                    if count
                    else [flanged]
                )

    def passes(self, vessel: Vessel) -> bool:
        """The quickest tests first."""
        if vessel.rings and not (
            rings_fit(vessel)
            and all_pass(vessel_rules.tripping(vessel).checks)
            and self._by_code("rings", vessel)
        ):
            return False
        conditions, fitted = self.start.conditions, with_attachments(vessel, self._sizer)
        checks = [*checks_of(vessel_rules.vessel_sheets(fitted, conditions)), check_clear(fitted)]
        if not all_pass(check for check in checks if check.name != OUT_OF_ROUND):
            return False
        return all_pass(
            vessel_fea.check_fea(vessel_fea.analyse_vessel(vessel, conditions), conditions)
        )

    def best(self, candidates: list[Vessel], progress: Progress = quietly) -> Vessel | None:
        """The first that also bears the collapse analysis."""
        collapsed: dict[tuple[float, int], float] = {}
        for vessel in sorted(candidates, key=self.value):
            shell, ring = (vessel.wall, len(vessel.ring_positions)), vessel.rings
            if ring and ring.area < _HEAVIER * collapsed.get(shell, 0.0):
                continue
            if self.passes(vessel):
                job = self.confirmation(vessel)
                job.complete(pipeline.RESULTS, progress=progress)
                if all_pass(c for c in job[pipeline.RESULTS].checks if c.group == "vessel"):
                    return vessel
                collapsed[shell] = ring.area if ring else 0.0
        return None

    def confirmation(self, vessel: Vessel) -> Job:
        if vessel not in self._jobs:
            design = self.as_design(vessel)
            self._jobs[vessel] = pipeline.plan(design, pipeline.FEA, pipeline.COLLAPSE)
        return self._jobs[vessel]

    def as_design(self, vessel: Vessel) -> Design:
        rings = (
            {k: v for k, v in asdict(vessel.rings).items() if v} if vessel.rings else {"count": 0}
        )
        flange = FlangeTable.model_construct(**asdict(vessel.flange) if vessel.flange else {})
        changes = {
            "wall": vessel.wall,
            "rings": RingsTable.model_construct(None, **rings),
            "flange": flange,
        }
        design: Design = updated(self.design, {"vessel": updated(self._sizer.table, changes)})
        return design

    def _sections(self) -> list[Rings]:
        """Of the starting design's shape, lightest first."""
        table, rings, sizer = self.design.optimise, self.start.vessel.rings, self._sizer
        shape, sections = "tee" if rings and rings.flange_width else "flat", []
        for height, thickness in product(
            table.ring_heights or [None], table.ring_thicknesses or [None]
        ):
            given = RingsTable.model_construct(
                shape=shape, height=height, thickness=thickness, positions=rings and rings.positions
            )
            sections += ring_sections(given, sizer.stock)
        return sorted(sections, key=lambda section: section.area)

    @cached_property
    def _sizer(self) -> VesselBrief:
        start, plant, given = self.start.vessel, self.start.plant, self.design.vessel
        kept = {
            "inner_diameter": start.inner_diameter,
            "length": start.length,
            "plate_tolerance": start.plate_tolerance,
        }
        kept |= {"heads.thinning": start.head.thinning}
        if start.head.dish:  # a flat head bends the shell, so it is chosen with each wall
            kept["heads.wall"] = start.head.wall
        table = updated(
            given,
            kept
            | {
                "wall": None,
                "flange": FlangeTable(),
                "rings": None,
                "heads.skirt": None if start.flange else start.head.skirt,
            },
        )
        bores = {nozzle.service: nozzle.bore for nozzle in start.nozzles}
        contents = None
        if plant:
            contents = Contents(
                plant.internals,
                relief_bore=bores[Service.RELIEF],
                spray_bore=bores.get(Service.DEFROST, 0.0),
                drain_bore=bores[Service.DRAIN],
            )
        return VesselBrief(
            table, self.start.conditions, start.inner_diameter, start.length, start.stock, contents
        )

    def _by_code(self, part: str, vessel: Vessel) -> bool:
        conditions = self.start.conditions
        sheets = vessel_rules.part_sheets(part, vessel, conditions.code, conditions.pressure)
        return all_pass(checks_of(sheets))


def optimum(design: Design, progress: Progress) -> tuple[Job, Study]:
    """If nothing in the catalogue passes, the result is the starting design, and fails."""
    progress("Sizing")
    search = Search(design, pipeline.plan(design)[pipeline.SIZING])
    progress("Searching the catalogue")
    candidates = list(search.candidates())
    winner = search.best(candidates, progress)
    bare = search.best([vessel for vessel in candidates if not vessel.rings], progress)
    progress("Checking the winner")
    if winner:
        job = search.confirmation(winner)
    else:
        job = pipeline.plan(design, pipeline.FEA, study_checks=(_NOTHING_PASSES,))
    results, files = job[pipeline.RESULTS], {}

    def described(vessel: Vessel) -> dict[str, Any]:
        rings = vessel.rings or Rings(0, 0, 0)
        sizes = {
            "wall_m": vessel.wall,
            "rings": rings.count,
            "ring_height_m": rings.height,
            "ring_thickness_m": rings.thickness,
        }
        return sizes | {"mass_kg": vessel.mass, "cost": search.cost(vessel)}

    study: dict[str, Any] = {
        "objective": design.optimise.objective,
        "currency": design.prices.currency,
    }
    study |= {
        name: described(v)
        for name, v in (("winner", winner), ("unstiffened", bare), ("start", search.start.vessel))
        if v
    }
    study["governing"] = governing(
        check for check in results.checks if check.group == "vessel"
    ).name
    if plant := job[pipeline.SIZING].plant:
        progress("Costing faster and slower machines")
        study["cost_against_time"] = cost_against_time(design, results.design, plant)
        files["plots/cost-against-time.svg"] = cost_chart(
            study["cost_against_time"], design.prices.currency
        )
    # TEMPORARY: build the study as a VesselOptimumData, and drop the cast.
    return job, Study({"optimise": cast(VesselOptimumData, study)}, files)
