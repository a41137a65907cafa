"""Choosing the walls and the supports of the shelves and the coil, which strength decides [m]."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from math import ceil

from lyodesign.analysis.rules import coil as coil_rules
from lyodesign.analysis.rules import piping
from lyodesign.analysis.rules import shelves as shelf_rules
from lyodesign.analysis.rules.pressure_parts import CircuitPressures
from lyodesign.analysis.rules.slides import keeper_screws
from lyodesign.analysis.rules.trolleys import frame_columns
from lyodesign.catalogue.stock import Catalogue
from lyodesign.core.calculation import CalculationSheet, all_solving, checks_of
from lyodesign.core.errors import bad_input
from lyodesign.design.schema.design import Design
from lyodesign.design.units import LENGTH
from lyodesign.model.coil_unit import CoilSteel, CoilUnit
from lyodesign.model.conditions import Conditions
from lyodesign.model.headers import header_pipe, manifold_of
from lyodesign.model.internals import Internals
from lyodesign.model.load_cases import Case
from lyodesign.model.shelf_unit import ShelfSteel, ShelfUnit
from lyodesign.model.shell import Shell
from lyodesign.model.shelves import ShelfStack
from lyodesign.model.trolleys import PlateBanks
from lyodesign.model.vessel import Vessel
from lyodesign.sizing.choice import first_passing, given_or, utilisation_of
from lyodesign.sizing.circuits import refrigerant_circuit, shelf_fluid_circuit
from lyodesign.thermal.plant.plant import Plant

_WIDEST_POST_PITCH = 0.6

# The thinnest and the thickest plate that is tried. Each takes in the nearest inch size.
_RAIL_PLATES = (0.0079, 0.026)
_SUPPORT_PLATES = (0.0047, 0.032)

Sheets = list[CalculationSheet]


@dataclass(frozen=True)
class InternalsRules:
    """The strength calculations of the internals, with one method for each size that is chosen.

    The two masses [kg] include the product and the ice.
    """

    shell: Shell
    coil_shell: Shell  # the same, unless the condenser is separate
    refrigerant: CircuitPressures
    shelf_fluid: CircuitPressures
    shelf_mass: float
    coil_mass: float
    bridge_mass: float = 0.0  # kg that entering trolleys put on the front frame

    @classmethod
    def of(
        cls, design: Design, plant: Plant, vessel: Vessel, conditions: Conditions
    ) -> InternalsRules:
        separate = plant.condenser
        shelves, coil = conditions.cargo + (separate.conditions.cargo if separate else ())
        coil_shell = separate.vessel.shell if separate else vessel.shell
        refrigerant = refrigerant_circuit(design, plant.hot_chamber, vessel, conditions)
        shelf_fluid = shelf_fluid_circuit(design, plant, vessel, conditions)
        bridge = conditions.bridge.laden if conditions.bridge else 0.0
        return cls(
            vessel.shell, coil_shell, refrigerant, shelf_fluid, shelves.laden, coil.laden, bridge
        )

    def all_sheets(self, internals: Internals) -> Sheets:
        of_weight = [
            *self.posts(internals.shelf_unit),
            *self.shelf_rails(internals.shelf_unit),
            *self.coil_supports(internals.coil_unit),
            *self.coil_rails(internals.coil_unit),
        ]
        return [
            *self.refrigerant_sheets(internals.coil_unit),
            shelf_rules.shelf_skins(internals.shelves, self.shelf_fluid),
            *self.shelf_pipes(internals.shelf_unit),
            *all_solving(of_weight, Case.CONTENTS),
        ]

    def refrigerant_sheets(self, unit: CoilUnit) -> Sheets:
        steel = unit.steel
        return [
            *coil_rules.coil_tubes(unit.coil, self.refrigerant),
            *self.liquid_header(unit),
            *self.suction_header(unit),
            piping.liquid_pipe(unit.liquid_pipe, steel.liquid_pipe, self.refrigerant),
            piping.suction_pipe(unit.suction_pipe, steel.suction_pipe, self.refrigerant),
        ]

    def coil_holds(self, unit: CoilUnit) -> float:
        """The refrigerant's pressure [Pa] that the weakest part of the coil holds in service."""
        in_service = replace(self.refrigerant, test=0.0, outside=0.0, outside_test=0.0)
        sheets = replace(self, refrigerant=in_service).refrigerant_sheets(unit)
        return min(check.limit for check in checks_of(sheets))

    def liquid_header(self, unit: CoilUnit) -> Sheets:
        return [piping.liquid_header(unit, self.refrigerant)]

    def suction_header(self, unit: CoilUnit) -> Sheets:
        return [piping.suction_header(unit, self.refrigerant)]

    def shelf_pipes(self, unit: ShelfUnit) -> Sheets:
        return [
            piping.manifolds(unit.shelves, manifold_of(unit), self.shelf_fluid),
            piping.shelf_pipes(unit.pipe, unit.steel.shelf_pipe, self.shelf_fluid),
            *piping.cross_pipes(unit, self.shelf_fluid),
        ]

    def posts(self, unit: ShelfUnit) -> Sheets:
        if isinstance(unit.shelves, PlateBanks):
            force = shelf_rules.load_on_a_post(unit, self.shelf_mass, self.bridge_mass)
            steel = self.shelf_fluid.hot
            return [
                frame_columns(unit.shelves, steel, force=force, product_depth=unit.product_depth)
            ]
        return [shelf_rules.posts(unit, self.shelf_fluid.hot, self.shelf_mass)]

    def shelf_rails(self, unit: ShelfUnit) -> Sheets:
        rails = shelf_rules.shelf_rails(unit, self.shell, self.shelf_mass, self.bridge_mass)
        return [rails, self.strips(unit)]

    def strips(self, unit: ShelfUnit) -> CalculationSheet:
        return shelf_rules.strips_under_posts(unit, self.shelf_mass, self.bridge_mass)

    def posts_on_strips(self, unit: ShelfUnit) -> Sheets:
        return [*self.posts(unit), self.strips(unit)]

    def coil_supports(self, unit: CoilUnit) -> Sheets:
        return [coil_rules.coil_supports(unit, self.coil_shell, self.coil_mass)]

    def coil_rails(self, unit: CoilUnit) -> Sheets:
        return [
            coil_rules.coil_rails(unit, self.coil_shell, self.coil_mass),
            coil_rules.coil_strips(unit, self.coil_mass),
        ]


def corrosion_notes(shell: Shell) -> list[str]:
    """A note that a dryer's internals get no corrosion allowance, if its chamber has one."""
    if not shell.corrosion_allowance:
        return []
    return [
        "vessel.corrosion_allowance is not taken off the coil, the shelves, their pipes or their "
        "rails. Tubes and skins must be thin to pass heat, and the product lies under them, so "
        "they need a metal that does not corrode in this service. Inspect them, and their supports."
    ]


def with_coil_walls(
    design: Design, internals: Internals, refrigerant: CircuitPressures
) -> Internals:
    """The internals with the walls of the coil's tubes and its two pipes.

    These are chosen before the plant, since its pressure drops depend on them.
    """
    coil = internals.coil
    stock_walls = internals.stock.walls(coil.tube_diameter, coil.tube_wall)
    walls = given_or(design.condenser.tube_wall, stock_walls)
    coil = first_passing(
        (replace(coil, tube_wall=wall) for wall in walls),
        lambda option: utilisation_of(*coil_rules.coil_tubes(option, refrigerant)),
    )

    table = design.refrigeration
    liquid = internals.pipes.liquid
    liquid_wall = first_passing(
        _walls("refrigeration.liquid_pipe_wall", table.liquid_pipe_wall, liquid, internals.stock),
        lambda wall: utilisation_of(piping.liquid_pipe(liquid, wall, refrigerant)),
    )
    suction = internals.pipes.suction
    suction_wall = first_passing(
        _walls(
            "refrigeration.suction_pipe_wall", table.suction_pipe_wall, suction, internals.stock
        ),
        lambda wall: utilisation_of(piping.suction_pipe(suction, wall, refrigerant)),
    )
    steel = replace(internals.coil_unit.steel, liquid_pipe=liquid_wall, suction_pipe=suction_wall)
    return replace(internals, coil_unit=replace(internals.coil_unit, coil=coil, steel=steel))


def with_channels(design: Design, internals: Internals, shelf_fluid: CircuitPressures) -> Internals:
    """The internals with narrower channels in the shelves, if their skins need that."""
    stack = internals.shelves
    counts = given_or(design.shelves.channels, range(stack.channels, stack.most_channels + 1, 2))
    stack = first_passing(
        (replace(stack, channels=count) for count in counts),
        lambda option: utilisation_of(shelf_rules.shelf_skins(option, shelf_fluid)),
    )
    return internals.with_shelves(stack)


def with_steelwork(
    design: Design, plant: Plant, vessel: Vessel, conditions: Conditions
) -> Internals:
    """The plant's internals with the rest of their steel, on which nothing else depends."""
    rules = InternalsRules.of(design, plant, vessel, conditions)
    return replace(
        plant.internals,
        shelf_unit=_with_shelf_steel(design, plant.internals.shelf_unit, rules),
        coil_unit=_with_coil_steel(design, plant.internals.coil_unit, rules),
    )


def _with_shelf_steel(design: Design, unit: ShelfUnit, rules: InternalsRules) -> ShelfUnit:
    stock = unit.stock
    shelves = design.shelves

    def lightest(rule: Callable[[ShelfUnit], Sheets], options: Iterable[ShelfSteel]) -> ShelfSteel:
        return first_passing(
            options, lambda option: utilisation_of(*rule(replace(unit, steel=option)))
        )

    steel = unit.steel
    pipe = unit.pipe
    walls = _walls("shelf_loop.pipe_wall", design.shelf_loop.pipe_wall, pipe, stock)
    steel = lightest(rules.shelf_pipes, (replace(steel, shelf_pipe=wall) for wall in walls))

    counts = _post_counts(shelves.posts, unit.shelves)
    steel = lightest(rules.posts_on_strips, (replace(steel, posts=count) for count in counts))

    plates = given_or(shelves.rail, stock.plates_from(*_RAIL_PLATES))
    steel = lightest(rules.shelf_rails, (replace(steel, shelf_rail=plate) for plate in plates))
    steel = replace(steel, keeper_screws=keeper_screws(rules.shelf_mass, stock))

    return replace(unit, steel=steel)


def _with_coil_steel(design: Design, unit: CoilUnit, rules: InternalsRules) -> CoilUnit:
    stock = unit.stock
    coil = design.condenser

    def lightest(rule: Callable[[CoilUnit], Sheets], options: Iterable[CoilSteel]) -> CoilSteel:
        return first_passing(
            options, lambda option: utilisation_of(*rule(replace(unit, steel=option)))
        )

    steel = unit.steel
    plates = given_or(coil.support, stock.plates_from(*_SUPPORT_PLATES))
    steel = lightest(rules.coil_supports, (replace(steel, support=plate) for plate in plates))

    plates = given_or(coil.rail, stock.plates_from(*_RAIL_PLATES))
    steel = lightest(rules.coil_rails, (replace(steel, coil_rail=plate) for plate in plates))

    pipe = header_pipe(unit, inlet=True)
    walls = _walls("condenser.liquid_header_wall", coil.liquid_header_wall, pipe, stock)
    steel = lightest(rules.liquid_header, (replace(steel, liquid_header=wall) for wall in walls))

    pipe = header_pipe(unit, inlet=False)
    walls = _walls("condenser.suction_header_wall", coil.suction_header_wall, pipe, stock)
    steel = lightest(rules.suction_header, (replace(steel, suction_header=wall) for wall in walls))
    return replace(unit, steel=steel)


def _walls(key: str, given: float | None, outside: float, stock: Catalogue) -> list[float]:
    """The walls to try for a pipe of this `outside` diameter. The file gives its wall as `key`."""
    heaviest = outside / 4
    if given and given > heaviest + 1e-9:
        raise bad_input(
            key,
            f"{LENGTH.brief(given)} leaves too little bore in a {LENGTH.brief(outside)} pipe; "
            f"give at most {LENGTH.brief(heaviest)}",
        )
    return given_or(given, stock.walls(outside))


def _post_counts(given: int | None, stack: ShelfStack) -> list[int]:
    """The numbers of posts to try along one side of the shelves."""
    if given and given * stack.post >= stack.length:
        most = ceil(stack.length / stack.post) - 1
        raise bad_input("shelves.posts", f"{given} do not fit along a shelf; give at most {most}")
    if isinstance(stack, PlateBanks):  # its frames were chosen with it
        return [stack.frames]
    fewest = ceil(stack.length / _WIDEST_POST_PITCH) + 1
    return given_or(given, range(fewest, 10 * fewest))
