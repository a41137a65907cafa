"""The jacket of foam around the chamber, which must be thick enough to stay free of dew."""

from __future__ import annotations

from bisect import bisect_left
from typing import NamedTuple

from lyodesign.catalogue.stock import sizes_from
from lyodesign.core.constants import CELSIUS_ZERO
from lyodesign.design.schema.design import Design
from lyodesign.design.schema.plant import SiteTable
from lyodesign.design.units import TEMPERATURE
from lyodesign.model.machine import USUAL_FOAM
from lyodesign.model.vessel import Vessel
from lyodesign.thermal.batch import insulation
from lyodesign.thermal.batch.set_points import SetPoints

DEW_MARGIN = 1.0  # K that the jacket's surface stays above the room's dew point
_WALL_OVER_COIL = 15.0  # K that the room's heat keeps a condenser's wall above the coil; assumed
_THINNEST_FOAM = 0.03  # m


class FoamGrade(NamedTuple):
    """What the jacket is made of, and the hottest wall [K] that it stands."""

    name: str
    temperature_limit: float


# The limits are typical of makers' data, and unverified. The two foams conduct heat alike.
_POLYURETHANE = FoamGrade(USUAL_FOAM, CELSIUS_ZERO + 110)
_POLYISOCYANURATE = FoamGrade("polyisocyanurate foam", CELSIUS_ZERO + 150)


def foam_grade(design: Design, wall: float) -> FoamGrade:
    """The insulation that the design gives, or the cheaper foam that stands the `wall` [K]."""
    given = design.insulation.temperature_limit
    if given:
        return FoamGrade(f"insulation for {TEMPERATURE.brief(given)}", given)
    return _POLYURETHANE if wall <= _POLYURETHANE.temperature_limit else _POLYISOCYANURATE


def coldest_wall(design: Design, points: SetPoints) -> float:
    """The lowest temperature [K] of any wall. A separate condenser's faces only the coil."""
    if design.condenser.is_separate:
        return min(points.shelf_minimum, points.evaporating + _WALL_OVER_COIL)
    return points.shelf_minimum


def choose_foam(design: Design, points: SetPoints, vessel: Vessel) -> float:
    """The foam's thickness [m]: as given, or the thinnest that stays dry, or else the thickest."""
    if design.insulation.thickness is not None:
        return design.insulation.thickness
    allowed_chill = dew_point_depression(design.site)

    def stays_dry(thickness: float) -> bool:
        return chill_with_margin(design, points, vessel, thickness) <= allowed_chill

    sizes = sizes_from(vessel.stock.foams, _THINNEST_FOAM)
    # Bisection finds the first size that stays dry. The thickest is taken without a trial.
    return sizes[bisect_left(sizes[:-1], True, key=stays_dry)]


def chill_with_margin(design: Design, points: SetPoints, vessel: Vessel, foam: float) -> float:
    """How far [K] the jacket's surface falls below the room at worst, plus `DEW_MARGIN`."""
    chill = insulation.jacket_chill(
        vessel,
        thickness=foam,
        conductivity=design.insulation.conductivity,
        difference=design.site.temperature - coldest_wall(design, points),
    )
    return chill + DEW_MARGIN


def dew_point_depression(site: SiteTable) -> float:
    """How far [K] the room's dew point lies below its temperature."""
    return site.temperature - insulation.dew_point(site.temperature, site.humidity)


def wall_conductance(design: Design, vessel: Vessel, foam: float) -> float:
    """The conductance [W/K] from the room to still air in the chamber, through all its walls."""
    conductances = insulation.wall_conductances(
        vessel,
        thickness=foam,
        conductivity=design.insulation.conductivity,
        inside_film=insulation.STILL_AIR_FILM,
    )
    return sum(conductances)
