"""What a vessel must bear: its pressures, its temperatures and the weight of its contents."""

from __future__ import annotations

from dataclasses import dataclass, replace
from math import inf

from lyodesign.catalogue.materials import Material
from lyodesign.core.constants import ATMOSPHERE, CELSIUS_ZERO
from lyodesign.design.schema.vessel import VesselTable
from lyodesign.model.metal import material_when_cold

_ROOM_TEMPERATURE = CELSIUS_ZERO + 20
ASSUMED_LIFE_DAYS = 20 * 365


@dataclass(frozen=True)
class Cargo:
    """The shelves or the coil, as a load on two rails that lie `offset` [m] to each side.

    Each of its `feet` is a position along the axis and a length [m], over which it bears on both
    rails. `empty` and `laden` are its mass [kg] without and with the product or the ice.
    """

    name: str
    feet: tuple[tuple[float, float], ...]
    offset: float
    empty: float
    laden: float

    @property
    def centre(self) -> float:
        """The position of its centre of gravity along the axis."""
        return sum(position for position, _length in self.feet) / len(self.feet)


@dataclass(frozen=True)
class Cycling:
    """How often a vessel is loaded in its life, and between which temperatures [K]."""

    cycles: int
    hottest: float
    coldest: float


@dataclass(frozen=True)
class Conditions:
    """The design conditions of one vessel."""

    code: str  # the design code whose method gives the verdict
    pressure: float  # Pa by which the outside exceeds the inside
    design_factor: float  # on buckling
    collapse_factor: float  # on the nonlinear collapse pressure
    out_of_roundness: float  # the shell's departure from a circle, as a fraction of its radius
    hottest: float  # K, of the wall
    coldest: float  # K, of the wall
    ambient: float = _ROOM_TEMPERATURE  # K
    internal: float = 0.0  # Pa by which the inside may exceed the outside
    fitting_rating: float = 0.0  # Pa of internal pressure that the bought flanges are rated for
    cycles: int = ASSUMED_LIFE_DAYS  # through all its pressures and temperatures, in its life
    cargo: tuple[Cargo, ...] = ()
    bridge: Cargo | None = None  # what loaded trolleys put on the sill, as they cross to the door
    flooding: float = 0.0  # the fraction of the vessel that defrost water may fill
    jacket: float = 0.0  # m of insulation
    payload: float = 0.0  # kg that lie on the floor of a vessel alone
    liquid_head: float = 0.0  # Pa that the payload puts on the bottom, if it may be a liquid
    duct_force: float = 0.0  # N along the duct to a separate condenser, which slides that sideways
    plate_width: float = inf  # m of stock plate; a wider head has seams
    cold_metal: Material | None = None  # the metal at room temperature, if it is stronger there
    cold_spot: float | None = None  # K, of the refrigerant's necks and the wall round them

    @property
    def coldest_metal(self) -> float:
        """The temperature [K] that the wall's metal and its welds are rated down to."""
        return min(self.coldest, self.cold_spot or self.coldest)

    @property
    def contents(self) -> float:
        """The mass [kg] of the internals, the product and the ice, or of the payload."""
        return self.payload + sum(each.laden for each in self.cargo)

    @property
    def bottom_pressure(self) -> float:
        """The pressure [Pa] inside at the lowest point, which every wall is checked for."""
        return self.internal + self.liquid_head

    @property
    def greatest_pressure(self) -> float:
        """The greater of the pressures [Pa] from outside and from inside."""
        return max(self.pressure, self.bottom_pressure)

    @property
    def cycling(self) -> Cycling:
        return Cycling(self.cycles, self.hottest, self.coldest)

    @property
    def is_full_vacuum(self) -> bool:
        return self.pressure >= 0.999 * ATMOSPHERE

    @property
    def has_steam(self) -> bool:
        """A vessel that has pressure inside, and is as hot as boiling water, is taken to."""
        return self.internal > 0 and self.hottest >= CELSIUS_ZERO + 100

    @property
    def swing(self) -> float:
        """The wall's whole range of temperature [K]."""
        temperatures = (self.hottest, self.coldest, self.ambient)
        return max(temperatures) - min(temperatures)

    def under_vacuum_alone(self) -> Conditions:
        """These conditions with no internal pressure, no contents and no jacket."""
        return replace(
            self,
            internal=0.0,
            cycles=1,
            fitting_rating=0.0,
            cargo=(),
            bridge=None,
            flooding=0.0,
            jacket=0.0,
            payload=0.0,
            liquid_head=0.0,
            duct_force=0.0,
        )


def conditions_for(
    table: VesselTable,
    *,
    plate_width: float = inf,
    hottest: float = _ROOM_TEMPERATURE,
    coldest: float = _ROOM_TEMPERATURE,
) -> Conditions:
    """The conditions that `table` gives. `hottest` and `coldest` [K] serve if it has none."""
    if table.temperature:
        hottest = table.temperature
    if table.coldest:
        coldest = table.coldest
    # The wall reaches both temperatures, even if the file gives them the other way round.
    coldest = min(coldest, hottest)
    hottest = max(hottest, table.coldest or hottest)
    return Conditions(
        code=table.code,
        pressure=table.design_pressure,
        design_factor=table.design_factor,
        collapse_factor=table.collapse_factor,
        out_of_roundness=table.out_of_roundness,
        hottest=hottest,
        coldest=coldest,
        internal=table.internal_pressure or 0.0,
        fitting_rating=table.fitting_rating,
        cycles=table.cycles or ASSUMED_LIFE_DAYS,
        payload=table.contents or 0.0,
        plate_width=plate_width,
        cold_metal=material_when_cold(table, hottest),
    )
