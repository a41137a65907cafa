"""The checks on the coil's refrigerant side: its friction, its headers, its feed and its oil."""

from __future__ import annotations

from math import pi, sqrt

from lyodesign.core.checks import Check
from lyodesign.core.components import Component
from lyodesign.core.constants import GRAVITY
from lyodesign.core.criteria import Criterion, any_fails
from lyodesign.model.coil import ROOM_TO_WELD
from lyodesign.model.coil_unit import CoilUnit
from lyodesign.model.feed import Feed
from lyodesign.model.headers import header_of
from lyodesign.thermal.plant import circuits
from lyodesign.thermal.plant.feed import MOST_FRACTION, feed_drops
from lyodesign.thermal.plant.plant import Plant
from lyodesign.thermal.plant.refrigeration import Compressors

COIL_PRESSURE_DROP = Criterion(
    "coil.pressure_drop",
    "coil pressure drop",
    Component.COIL,
    ("condenser.circuits", "condenser.tube_diameter", "condenser.allowed_drop"),
)
HEADERS_WELDABLE = Criterion(
    "coil_headers.room_to_weld",
    "room to weld the headers",
    Component.COIL_HEADERS,
    ("condenser.circuits", "condenser.pitch", "condenser.tube_diameter"),
)
HAS_DISTRIBUTOR = Criterion(
    "coil_headers.has_distributor",
    "the coil has a distributor",
    Component.COIL_HEADERS,
    ("condenser.circuits", "condenser.columns", "condenser.rows"),
)
FEED_LEAVES_PRESSURE = Criterion(
    "coil_headers.feed_drop",
    "pressure left for the expansion valve",
    Component.COIL_HEADERS,
    ("condenser.distributor_nozzle", "condenser.lead", "condenser.circuits"),
)
FEED_SHARED_EVENLY = Criterion(
    "coil_headers.feed_shared",
    "feed shared evenly",
    Component.COIL_HEADERS,
    ("condenser.distributor_nozzle", "condenser.lead", "condenser.circuits"),
    follows_from=("coil.pressure_drop",),
)
NOZZLE_FITS_PIPE = Criterion(
    "coil_headers.nozzle_fits",
    "distributor's nozzle fits the liquid pipe",
    Component.COIL_HEADERS,
    ("refrigeration.liquid_pipe", "condenser.distributor_nozzle"),
)
OIL_DRAINS = Criterion(
    "coil_headers.oil_drains",
    "oil leaves the suction header",
    Component.COIL_HEADERS,
    ("condenser.circuits", "condenser.columns", "condenser.rows"),
)

# If the feed takes this many times a circuit's friction, then a circuit with twice the friction of
# the others still gets nine tenths of its flow.
_FEED_OVER_CIRCUIT = 4
_OIL_DENSITY = 1000.0  # kg/m³ of cold ester oil
_FLOODING = 0.85**2  # Wallis's dimensionless gas speed, above which a film of oil rises


def check_coil(plant: Plant) -> list[Check]:
    unit = plant.internals.coil_unit
    feed = unit.feed
    has_distributor = HAS_DISTRIBUTOR.yes_or_no(
        feed is None and unit.coil.circuits > 1,
        "leads of one length need one or two circuits to a row, and a coil that is wide enough "
        "for their slack; leave out condenser.circuits and condenser.columns",
    )
    friction = _check_friction(plant)
    checks = [
        friction,
        _check_room_to_weld(unit),
        has_distributor,
        _check_oil(unit, plant.compressors),
    ]
    if feed:
        checks += _check_feed(unit, feed, plant.compressors, in_circuit=friction.demand)
    return checks


def is_starved(plant: Plant) -> bool:
    """Whether the circuits, or the widest leads that they have room for, are too narrow."""
    table = plant.job.design.condenser
    too_narrow = [COIL_PRESSURE_DROP]
    if not table.lead and not table.distributor_nozzle:
        too_narrow.append(FEED_LEAVES_PRESSURE)
    return any_fails(check_coil(plant), *too_narrow)


def lifting_speed(bore: float, gas_density: float) -> float:
    """The gas speed [m/s] that carries oil up a riser of this `bore` [m].

    Jacobs and others (1976), as the ASHRAE Refrigeration handbook uses it; unverified.
    """
    return _FLOODING * sqrt(GRAVITY * bore * (_OIL_DENSITY - gas_density) / gas_density)


def widest_riser(compressors: Compressors, load: float) -> float:
    """The widest bore [m] up which the gas carries its oil, at this fraction of full `load`."""
    volume = load * compressors.low_suction_volume
    in_unit_bore = lifting_speed(1.0, compressors.cycle.suction.density)
    return float((4 * volume / (pi * in_unit_bore)) ** 0.4)


def _check_friction(plant: Plant) -> Check:
    coil = plant.internals.coil
    temperature_drop = plant.job.design.condenser.allowed_drop
    friction = circuits.circuit_pressure_drop(
        plant.compressors, bore=coil.bore, length=coil.developed_length, circuits=coil.circuits
    )
    return COIL_PRESSURE_DROP.check(
        friction,
        circuits.allowed_pressure_drop(plant.compressors, temperature_drop),
        "Pa",
        "Müller-Steinhagen and Heck at full capacity, "
        f"against {temperature_drop:g} K of saturation",
    )


def _check_room_to_weld(unit: CoilUnit) -> Check:
    coil = unit.coil
    gaps = {"two tubes": coil.pitch - coil.tube_diameter}
    if not unit.feed:
        liquid = header_of(unit, inlet=True)
        suction = header_of(unit, inlet=False)
        columns_apart = max(coil.columns - 1, 1) if coil.modules == 1 else 1
        gaps["two headers"] = columns_apart * coil.pitch - (liquid.branch + suction.branch) / 2
    between = min(gaps, key=lambda name: gaps[name])
    basis = f"for a TIG torch, by shop practice (unverified), against the gap between {between}"
    return HEADERS_WELDABLE.check(ROOM_TO_WELD, max(gaps[between], 1e-4), "m", basis)


def _check_oil(unit: CoilUnit, compressors: Compressors) -> Check:
    """A branched header's outlet is at mid height, so the lowest circuit must lift its oil."""
    if unit.feed or unit.coil.rows == 1:
        return OIL_DRAINS.yes_or_no(0, "each circuit falls to the header, whose outlet is lowest")
    header = header_of(unit, inlet=False)
    bore = header.branch - 2 * header.wall
    speed = compressors.low_suction_volume / unit.coil.circuits / (pi * bore**2 / 4)
    needed = lifting_speed(bore, compressors.cycle.suction.density)
    basis = "gas speed that lifts oil (unverified), against that at the foot of the header's riser"
    return OIL_DRAINS.check(needed, speed, "m/s", basis)


def _check_feed(
    unit: CoilUnit, feed: Feed, compressors: Compressors, *, in_circuit: float
) -> list[Check]:
    """`in_circuit` [Pa] is the friction in one of the coil's circuits."""
    drops = feed_drops(unit, feed, compressors)
    return [
        FEED_LEAVES_PRESSURE.check(
            drops.total,
            MOST_FRACTION * drops.available,
            "Pa",
            f"nozzle and leads at full capacity, against {MOST_FRACTION:.0%} of the fall from "
            "the feed to the coil (unverified)",
        ),
        FEED_SHARED_EVENLY.check(
            _FEED_OVER_CIRCUIT * in_circuit,
            drops.total,
            "Pa",
            f"{_FEED_OVER_CIRCUIT} times a circuit's friction, against that of nozzle and leads",
        ),
        NOZZLE_FITS_PIPE.check(
            unit.distributor_nozzle, unit.liquid_bore, "m", "against the liquid pipe's bore"
        ),
    ]
