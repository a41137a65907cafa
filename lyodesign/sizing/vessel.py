"""Choosing, from stock, whichever of the vessel's plates, rings and flanges were left out."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import islice
from math import pi

from lyodesign.analysis import knock_down
from lyodesign.analysis.classical import von_mises_pressure
from lyodesign.analysis.rules import asme_div1, internal_pressure, vessel_rules
from lyodesign.analysis.rules.service_loads import door_joint
from lyodesign.catalogue.stock import METRIC, Catalogue, at_least
from lyodesign.core.calculation import CalculationSheet, checks_of
from lyodesign.core.checks import worst_utilisation
from lyodesign.core.rounding import round_up
from lyodesign.design.schema.vessel import RingsTable, VesselTable
from lyodesign.model.conditions import Conditions, material_for
from lyodesign.model.doors import Flange
from lyodesign.model.given_shape import THICKEST
from lyodesign.model.placement import check_clear
from lyodesign.model.rings import Rings
from lyodesign.model.shape import check_shape, rings_fit
from lyodesign.model.shell import Shell
from lyodesign.model.vessel import Vessel
from lyodesign.sizing.attachments import Contents, add_attachments, has_sight_glass
from lyodesign.sizing.choice import first_passing, given_or, utilisation_of
from lyodesign.sizing.doors import with_door_fittings
from lyodesign.sizing.heads import clear_door, plain_head, with_dished_heads, with_flat_ends

# Sizing runs before there is a solid to mesh, so closed forms stand in for the FEA. These are the
# shares of their limits at which the FEA passes too. The rules take rings and flanges as rigid
# supports for the shell and the FEA does not, hence the low share for those.
_BAY_SHARE, _SUPPORT_SHARE, _FLANGE_STRESS_SHARE = 0.85, 0.6, 0.75

_WELD_ALLOWANCE = 12.0  # kg of plate that cost as much as rolling and welding a metre of ring
CLOSEST_RINGS = 0.3  # m: room for nozzles and a welder

_FAR_OFF = 1.5  # a utilisation that other rings on the same wall will not mend
_BEYOND_HELP = (
    "opening size",
    "door seal comp",
    "saddle position",
    "vacuum flanges",
    "out-of-r",
    "acrylic door's temp",
)
_THINNEST = 0.003


@dataclass(frozen=True)
class VesselSizer:
    """Each `with_*` step fills in one kind of size: the lightest that passes, or the best."""

    table: VesselTable
    conditions: Conditions
    bore: float
    length: float
    stock: Catalogue
    contents: Contents | None = None
    _fitted: dict[Vessel, Vessel] = field(default_factory=dict, init=False, compare=False)

    def choose(self) -> Vessel:
        candidates = []
        for wall in self.walls:
            options = list(islice(self._stiffened(self.bare(wall)), 4))
            candidates += [self.with_flanges(option) for option in options]
        candidates.sort(key=_cost)
        if not any(map(rings_fit, candidates)):
            check_shape(candidates[0])
        too_thin = set()

        def shortfall(vessel: Vessel) -> float:
            if (use := self._shortfall(vessel)) > _FAR_OFF and check_clear(vessel).passed:
                too_thin.add(vessel.wall)
            return use

        hopeful = (v for v in candidates if rings_fit(v) and v.wall not in too_thin)
        chosen = first_passing(map(self.completed, hopeful), shortfall)
        check_shape(chosen)
        return chosen

    @property
    def has_doors(self) -> bool:
        heads = self.table.heads
        implied = self.contents or heads.welded_end or heads.door_material == "acrylic"
        return heads.joint == "door" if heads.joint else bool(implied)

    @cached_property
    def plates(self) -> list[float]:
        return [
            t
            for t in self.stock.plates
            if max(_THINNEST, self.bore / 500) <= t <= THICKEST * self.bore
        ]

    @property
    def walls(self) -> list[float]:
        """Up to three sizes past the plate that needs no rings, for openings, saddles and lugs."""
        if self.table.wall:
            return [self.table.wall]
        enough = (
            i for i, t in enumerate(self.plates) if self._shell_use(with_wall(self.blank, t)) <= 1
        )
        return self.plates[: next(enough, len(self.plates)) + 4]

    @cached_property
    def blank(self) -> Vessel:
        """With its heads chosen, and nothing else."""
        table, heads = self.table, self.table.heads
        tolerance = table.plate_tolerance
        tolerance = (0.0 if table.wall else 0.0003) if tolerance is None else tolerance
        head = plain_head(heads, self.bore, heads.wall or self.plates[-1])
        material = material_for(table, self.conditions.hottest)
        sizes = self.bore, self.length, table.wall or self.plates[-1]
        vessel = Vessel.welded(Shell(*sizes, material, tolerance), head, stock=self.stock)
        check_shape(vessel)
        if not head.dish:
            return self._with_flat_ends(vessel)
        return with_dished_heads(vessel, heads, self.conditions, self._head_plates(vessel))

    def bare(self, wall: float) -> Vessel:
        vessel = with_wall(self.blank, wall)
        return vessel if vessel.head.dish else self._with_flat_ends(vessel)

    def _with_flat_ends(self, vessel: Vessel) -> Vessel:
        heads, walls = self.table.heads, self._head_plates(vessel)
        glass = has_sight_glass(heads, self.contents)
        return with_flat_ends(
            vessel, heads, self.conditions, walls, has_doors=self.has_doors, has_glass=glass
        )

    def _head_plates(self, vessel: Vessel) -> list[float]:
        thick_enough = [t for t in self.plates if t > 3 * vessel.plate_tolerance]
        return given_or(self.table.heads.wall, thick_enough or self.plates[-1:])

    def with_flanges(self, vessel: Vessel, least_modulus: float = 0.0) -> Vessel:
        """With hinge and clamps. `least_modulus` [m³] is of width squared by thickness."""
        heads, given = self.table.heads, self.table.flange
        if not self.has_doors:
            return vessel
        bars, plates = self.stock.widths, self.stock.plates
        least_width = max(0.04, self.bore / 30)  # for the seal and the clamps
        least_thickness = min(max(0.012, self.bore / 75), plates[-1])  # to be machined flat
        widths = [given.width] if given.width else [w for w in bars if w >= least_width]
        stock = [t for t in plates if t >= least_thickness]
        stock = [t for t in stock if t <= (heads.skirt or 1)] or stock[:1]
        sections = [
            (w * t, w, t) for w in widths for t in ([given.thickness] if given.thickness else stock)
        ]

        clear = clear_door(vessel, heads, self.conditions)

        def flanged(width: float, thickness: float) -> Vessel:
            skirt = round_up(thickness + 0.015, 0.005) if heads.skirt is None else heads.skirt
            head = replace(vessel.head, skirt=skirt if vessel.head.dish else 0.0)
            hooped = clear and replace(clear, hoop=self.stock.plate(width / 4))
            plain = vessel.with_heads(head).with_doors(Flange(width, thickness), hooped)
            return self._with_door_fittings(plain) if self._flange_use(plain) <= 1 else plain

        stout = [s for s in sorted(sections) if s[1] <= 6 * s[2]] or sorted(sections)
        stout = [s for s in stout if s[0] * s[1] >= least_modulus] or stout[-1:]
        chosen = first_passing((flanged(w, t) for _, w, t in stout), self._flange_use)
        return chosen if chosen.hinge else self._with_door_fittings(chosen)

    def _with_door_fittings(self, vessel: Vessel) -> Vessel:
        bare = replace(vessel, rings=None)  # rings change nothing at the doors
        if bare not in self._fitted:
            self._fitted[bare] = with_door_fittings(bare, self.table, self.conditions)
        return replace(self._fitted[bare], rings=vessel.rings)

    def with_attachments(self, vessel: Vessel) -> Vessel:
        return add_attachments(
            self.with_ring_welds(vessel), self.table, self.conditions, self.contents
        )

    def completed(self, vessel: Vessel) -> Vessel:
        """With its attachments, and with heavier rings or flanges if lugs or rails bend those."""
        for _ in range(4):
            fitted = self.with_attachments(vessel)
            checks = checks_of(vessel_rules.local_sheets(fitted, self.conditions))
            of_rings = worst_utilisation(c for c in checks if c.name.startswith("rings under"))
            of_flanges = worst_utilisation(
                c for c in checks if c.name.startswith("door flanges under")
            )
            heavier = vessel
            if (rings := vessel.rings) and of_rings > 1:
                least = rings.area * rings.height * max(of_rings, 1.1)
                sections = (replace(s, count=rings.count) for s in self.ring_sections)
                options = (replace(vessel, rings=s) for s in sections if s.area * s.height >= least)
                heavier = next(
                    (v for v in options if rings_fit(v) and self._ring_use(v) <= 1), vessel
                )
            if (flange := vessel.flange) and of_flanges > 1:
                heavier = self.with_flanges(
                    heavier, flange.width**2 * flange.thickness * of_flanges
                )
            if heavier == vessel:
                break
            vessel = heavier
        return fitted

    def with_ring_welds(self, vessel: Vessel) -> Vessel:
        if not (rings := vessel.rings):
            return vessel
        given, usual = self.table.rings and self.table.rings.weld, vessel.ring_weld
        legs = [given] if given else [usual, *(t for t in METRIC.plates if usual < t <= 0.04)]
        return first_passing(
            (replace(vessel, rings=replace(rings, weld=leg)) for leg in legs),
            lambda welded: utilisation_of(
                vessel_rules.ring_welds(welded, self.conditions.pressure)
            ),
        )

    @cached_property
    def ring_sections(self) -> list[Rings]:
        """Lightest first, with a count of one."""
        given = self.table.rings or RingsTable()
        tee = given.shape == "tee" or given.flange_width or given.flange_thickness
        heights = [given.height] if given.height else self.stock.widths
        thicknesses = (
            [given.thickness]
            if given.thickness
            else [t for t in self.stock.plates if 0.004 <= t <= 0.051]
        )
        sections = [Rings(1, h, t) for h in heights for t in thicknesses]
        if tee:
            sections = [
                Rings(1, bar.height, bar.thickness, width, given.flange_thickness or bar.thickness)
                for bar in sections
                for width in ([given.flange_width] if given.flange_width else self._tee_widths(bar))
            ]
            real = [
                s
                for s in sections
                if s.flange_width > s.thickness and s.height >= 2 * s.flange_thickness
            ]
            sections = real or sections[:1]
        sections.sort(key=lambda section: (section.area, -section.height))
        return [replace(s, positions=tuple(sorted(given.positions or ()))) for s in sections]

    def _tee_widths(self, bar: Rings) -> list[float]:
        return at_least(self.stock.widths, 0.5 * bar.height, 1.3 * bar.height)

    def _stiffened(self, bare: Vessel) -> Iterator[Vessel]:
        """With the fewest rings that the plate needs, then more, in case those are in the way."""
        given = self.table.rings or RingsTable()
        if given.count == 0 or (self.table.rings is None and self.table.wall):
            yield bare
            return
        most = min(max(int(self.length / CLOSEST_RINGS) - 1, 0), 200)
        counts = given_or(len(given.positions) if given.positions else given.count, range(most + 1))
        for count in counts:
            spaced = replace(
                bare, rings=replace(self.ring_sections[0], count=count) if count else None
            )
            if self._shell_use(spaced) > 1 and count != counts[-1]:
                continue
            if not count:
                yield spaced
                return
            # The rules for rings differ with doors, so a stand-in flange marks those.
            trial = bare.with_doors(Flange(0.04, 0.012)) if self.has_doors else bare
            sections = (replace(section, count=count) for section in self.ring_sections)
            options = (replace(trial, rings=rings) for rings in sections)
            yield replace(bare, rings=first_passing(options, self._ring_use).rings)

    def by_code(self, part: str, vessel: Vessel) -> list[CalculationSheet]:
        return vessel_rules.part_sheets(
            part, vessel, self.conditions.code, self.conditions.pressure
        )

    def _shell_use(self, vessel: Vessel) -> float:
        E, nu, P = vessel.material.modulus, vessel.material.poisson, self.conditions.pressure
        span = asme_div1.unsupported_length(vessel)
        buckling, _ = von_mises_pressure(R=vessel.outer_radius, t=vessel.wall, L=span, E=E, nu=nu)
        allowable = knock_down.shell_allowable(
            vessel, _BAY_SHARE * buckling, self.conditions.design_factor
        )
        sheets = self.by_code("shell", vessel)
        if self.conditions.internal:
            sheets.append(internal_pressure.shell(vessel, self.conditions.internal))
        collapse = knock_down.bay_collapse(vessel, span, self.conditions.out_of_roundness)
        return max(
            P / allowable, P * self.conditions.collapse_factor / collapse, utilisation_of(*sheets)
        )

    def _ring_use(self, vessel: Vessel) -> float:
        stiffness = (
            worst_utilisation(checks_of(asme_div1.rings(vessel, self._support_pressure)))
            / _SUPPORT_SHARE
        )
        if stiffness > 1:
            return stiffness + 1e3  # so that a stiff ring that fails otherwise is the nearer miss
        return worst_utilisation(
            checks_of([vessel_rules.tripping(vessel), *self.by_code("rings", vessel)])
        )

    def _flange_use(self, vessel: Vessel) -> float:
        held = vessel_rules.flange_support(vessel, self._support_pressure)
        rotation, stress, seal = door_joint(vessel, self.conditions.pressure).checks
        fittings = checks_of(vessel_rules.door_sheets(vessel, self.conditions))
        # A seal that the door's force cannot close is no fault of the flange.
        squeeze = seal.utilisation if rotation.utilisation > 0.3 else 0.0
        return max(
            worst_utilisation(held.checks) / _SUPPORT_SHARE,
            rotation.utilisation,
            stress.utilisation / _FLANGE_STRESS_SHARE,
            squeeze,
            worst_utilisation(c for c in fittings if not self._is_given(c.name)),
        )

    def _is_given(self, check: str) -> bool:
        """Whether it is of a hinge or of clamps that the file fixes, which no flange can mend."""
        hinge, clamps = self.table.hinge, self.table.clamps
        if check.startswith("hinge"):
            return bool(hinge.pin or hinge.leaf)
        return check == "door clamps" and bool(clamps.jaw and clamps.count)

    @property
    def _support_pressure(self) -> float:
        return self.conditions.pressure * max(self.conditions.design_factor / 2, 1.0)

    def _shortfall(self, vessel: Vessel) -> float:
        """The worst of what the choice of wall and rings can change."""
        checks = [
            *checks_of(vessel_rules.common_sheets(vessel, self.conditions)),
            check_clear(vessel),
        ]
        uses = [
            worst_utilisation([c for c in checks if not c.name.startswith(_BEYOND_HELP)]),
            self._shell_use(vessel),
        ]
        uses += [self._ring_use(vessel)] if vessel.rings else []
        return max(*uses, self._flange_use(vessel) if vessel.flange else 0.0)


def _cost(vessel: Vessel) -> float:
    return vessel.mass + _WELD_ALLOWANCE * len(vessel.ring_positions) * pi * vessel.inner_diameter


def with_wall(vessel: Vessel, wall: float) -> Vessel:
    return vessel.with_shell(replace(vessel.shell, wall=wall))
