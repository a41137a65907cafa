"""The walls and rings from stock that the optimiser chooses among. Lengths are in metres.

Every candidate keeps the bore, the length, the heads and any stated ring positions of the design
that the search starts from. Its door flanges, nozzles and supports are sized for it.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import asdict, replace
from itertools import product

from lyodesign.analysis.harmonic import vessel_fea
from lyodesign.analysis.rules import vessel_rules
from lyodesign.analysis.rules.design_code import DesignCode
from lyodesign.analysis.rules.rings import tripping
from lyodesign.analysis.rules.shell import ROUNDNESS
from lyodesign.core.calculation import CalculationSheet, checks_of
from lyodesign.core.checks import all_pass
from lyodesign.core.criteria import excluding
from lyodesign.design.schema.design import Design, updated
from lyodesign.design.schema.vessel import FlangeTable, RingsTable, VesselTable
from lyodesign.model.duct import DuctEnd
from lyodesign.model.footprints import check_clear
from lyodesign.model.given_heads import has_end_tables
from lyodesign.model.given_shape import THICKEST, THINNEST
from lyodesign.model.heads import Side
from lyodesign.model.nozzles import Service
from lyodesign.model.rings import Rings
from lyodesign.model.shape import leaves_enough, rings_fit
from lyodesign.model.vessel import Vessel
from lyodesign.outputs.schema.studies import SearchBoundsData
from lyodesign.sizing.assessment import Sizing
from lyodesign.sizing.attachments import with_attachments
from lyodesign.sizing.brief import Contents, VesselBrief
from lyodesign.sizing.choice import cheapest_first
from lyodesign.sizing.doors import with_doors, with_lightest_doors
from lyodesign.sizing.heads import blank_vessel, for_shell_wall
from lyodesign.sizing.resolved import rings_table
from lyodesign.sizing.rings import most_rings, ring_sections
from lyodesign.sizing.shell import walls_to_try


class Candidates:
    """The vessels that `[optimise]` allows for `design`, whose own sizing is `start`."""

    def __init__(self, design: Design, start: Sizing) -> None:
        self._design = design
        self._start = start.vessel
        self._conditions = start.conditions
        self._brief = VesselBrief(
            table=_table_to_search(design.vessel, start.vessel),
            conditions=start.conditions,
            bore=start.vessel.shell.inner_diameter,
            length=start.vessel.shell.length,
            stock=start.vessel.stock,
            contents=_contents_of(start),
        )
        self._sections = self._ring_sections()

    def outlines(self, *, pruned: bool = True) -> list[Vessel]:
        """Each wall with each number of rings, in the heaviest section and with no doors yet.

        If `pruned`, a wall and a number of rings are left out when the shell fails between them.
        """
        blank = blank_vessel(self._brief)
        outlines = []
        for wall in self._walls(blank):
            unstiffened = for_shell_wall(blank, wall, self._brief)
            for count in self._ring_counts():
                rings = replace(self._sections[-1], count=count) if count else None
                strongest = replace(unstiffened, rings=rings)
                if not pruned or self._passes(self._code.shell, strongest):
                    outlines.append(strongest)
        return outlines

    def best_first(
        self, outlines: list[Vessel], objective: Callable[[Vessel], float]
    ) -> Iterator[Vessel]:
        """The `outlines` with their doors, in each section of ring, from the least `objective`."""

        def at_best(outline: Vessel) -> float:
            with_any_doors = self._with_welded_end(with_lightest_doors(outline, self._brief))
            return objective(next(self._in_each_section(with_any_doors)))

        return cheapest_first(outlines, self._completed, cost=objective, least_cost=at_best)

    def most_vessels(self, outlines: list[Vessel]) -> int:
        """The most vessels that `best_first` can make of these `outlines`."""
        count = 0
        for outline in outlines:
            flanges = 2 if self._may_take_starts_flanges(outline) else 1
            sections = len(self._sections) if outline.rings else 1
            count += flanges * sections
        return count

    def bounds(self) -> SearchBoundsData:
        """The sizes that the search chooses among."""
        return SearchBoundsData(
            walls_m=sorted(self._walls(blank_vessel(self._brief))),
            ring_counts=sorted(self._ring_counts()),
            ring_heights_m=sorted({section.height for section in self._sections}),
            ring_thicknesses_m=sorted({section.thickness for section in self._sections}),
        )

    def _completed(self, outline: Vessel) -> Iterator[Vessel]:
        # The flanges depend on the rings' spacing, so one size serves every section.
        for flanged in self._with_flanges(outline):
            yield from self._in_each_section(self._with_welded_end(flanged))

    def _in_each_section(self, vessel: Vessel) -> Iterator[Vessel]:
        """The vessel with its rings in each section, lightest first, or as it is if it has none."""
        if not vessel.rings:
            yield vessel
            return
        for section in self._sections:
            yield replace(vessel, rings=replace(section, count=vessel.rings.count))

    def _with_welded_end(self, vessel: Vessel) -> Vessel:
        """Doors are sized in pairs, but a candidate is weighed with the ends that it will have."""
        side = self._brief.table.heads.welded_end
        return vessel.with_welded_end(Side(side)) if side and vessel.doors else vessel

    def _may_take_starts_flanges(self, vessel: Vessel) -> bool:
        start = self._start
        is_like_start = vessel.shell.wall == start.shell.wall and vessel.bays == start.bays
        return bool(start.doors) and is_like_start

    def _with_flanges(self, vessel: Vessel) -> list[Vessel]:
        """The vessel with sized flanges, and with the start's too if its shell is the start's.

        Sizing keeps a margin, so a lighter flange that the design gave may pass as well.
        """
        sized = with_doors(vessel, self._brief)
        start = self._start
        if not self._may_take_starts_flanges(vessel) or sized.door.flange == start.door.flange:
            return [sized]
        flange = FlangeTable.model_construct(None, **asdict(start.door.flange))
        table = updated(self._brief.table, {"flange": flange})
        return [sized, with_doors(vessel, replace(self._brief, table=table))]

    def passes_quick_checks(self, vessel: Vessel) -> bool:
        """Whether `vessel` passes the rules and the harmonic FEA. The quickest are tried first."""
        if vessel.rings and not self._rings_pass(vessel):
            return False
        complete = with_attachments(vessel, self._brief)
        checks = checks_of(vessel_rules.vessel_sheets(complete, self._conditions))
        checks = excluding(checks, ROUNDNESS)  # no wall or ring changes it
        if not all_pass([*checks, check_clear(complete)]):
            return False
        fea = vessel_fea.analyse_vessel(vessel, self._conditions)
        return all_pass(vessel_fea.check_fea(fea, self._conditions))

    def design_of(self, vessel: Vessel) -> Design:
        """The design with the wall, the rings and the door flanges of `vessel` written into it."""
        flange_sizes = asdict(vessel.door.flange) if vessel.doors else {}
        changes = {
            "wall": vessel.shell.wall,
            "rings": rings_table(vessel.rings),
            "flange": FlangeTable.model_construct(None, **flange_sizes),
        }
        return updated(self._design, {"vessel": updated(self._brief.table, changes)})

    def _walls(self, blank: Vessel) -> Iterator[float]:
        """The walls to try, without any that a design file would be refused for."""
        shell = self._start.shell
        for wall in self._design.optimise.walls or walls_to_try(blank, self._brief):
            is_in_range = THINNEST <= wall / shell.inner_diameter <= THICKEST
            if is_in_range and leaves_enough(wall, shell):
                yield wall

    def _ring_counts(self) -> Sequence[int]:
        rings = self._start.rings
        if rings and rings.positions:
            return [len(rings.positions)]
        return self._design.optimise.ring_counts or range(most_rings(self._brief.length) + 1)

    def _ring_sections(self) -> list[Rings]:
        """The sections to try, lightest first. They are tees only if the starting rings are."""
        rings = self._start.rings
        shape = "tee" if rings and rings.flange_width else "flat"
        positions = rings.positions if rings else None
        heights = self._design.optimise.ring_heights or [None]  # None is any size in stock
        thicknesses = self._design.optimise.ring_thicknesses or [None]
        sections = []
        for height, thickness in product(heights, thicknesses):
            table = RingsTable.model_construct(
                shape=shape, height=height, thickness=thickness, positions=positions
            )
            sections += ring_sections(table, self._brief.stock)
        return sorted(sections, key=lambda section: section.area)

    def _rings_pass(self, vessel: Vessel) -> bool:
        return (
            rings_fit(vessel)
            and all_pass(tripping(vessel).checks)
            and self._passes(self._code.rings, vessel)
        )

    @property
    def _code(self) -> DesignCode:
        return vessel_rules.DESIGN_CODES[self._conditions.code]

    def _passes(self, rule: Callable[[Vessel, float], CalculationSheet], vessel: Vessel) -> bool:
        """Whether the vessel passes one of the design code's rules."""
        return all_pass(rule(vessel, self._conditions.pressure).checks)


def _table_to_search(given: VesselTable, start: Vessel) -> VesselTable:
    """The `[vessel]` table with the sizes that stay as in `start`, and without those that vary."""
    kept: dict[str, object] = {
        "inner_diameter": None if given.outer_diameter else start.shell.inner_diameter,
        "length": start.shell.length,
        "plate_tolerance": start.shell.plate_tolerance,
    }
    for end in start.ends:
        table = f"heads.{end.side}" if has_end_tables(given.heads) else "heads"
        kept[f"{table}.thinning"] = end.head.thinning
        kept[f"{table}.skirt"] = None if start.doors else end.head.skirt  # it follows the flange
        if end.head.dish:  # a flat head bends the shell, so it is chosen again with each wall
            kept[f"{table}.wall"] = end.head.wall
    left_out = {"wall": None, "flange": FlangeTable(), "rings": None}
    return updated(given, {**kept, **left_out})


def _contents_of(start: Sizing) -> Contents | None:
    """What the vessel holds and the bores that its flows need, or None for a vessel alone."""
    if not start.plant:
        return None
    bores = {nozzle.service: nozzle.bore for nozzle in start.vessel.nozzles}
    ends = [each.closure for each in start.vessel.nozzles if isinstance(each.closure, DuctEnd)]
    return Contents(
        start.plant.internals,
        relief_bore=bores[Service.RELIEF],
        spray_bore=bores.get(Service.DEFROST, 0.0),
        drain_bore=bores[Service.DRAIN],
        duct=ends[0] if ends else None,
    )
