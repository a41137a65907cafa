"""A machine in plain SI dimensions: all that its solids are built from."""

from __future__ import annotations

from dataclasses import dataclass

from lyodesign.design.schema.fabrication import FabricationTable
from lyodesign.model.coil_unit import CoilStations, CoilUnit
from lyodesign.model.duct import Duct
from lyodesign.model.internals import Internals
from lyodesign.model.shelf_unit import ShelfStations, ShelfUnit
from lyodesign.model.track import Track
from lyodesign.model.vessel import Vessel

USUAL_FOAM = "polyurethane foam"
_FLOOR_CLEARANCE = 0.1  # m under a vessel that has no saddles


@dataclass(frozen=True)
class PlantSizes:
    """The ratings that the plant's envelopes are scaled from.

    `cooling`, `heater` and `circulator` are powers [W], `pump_speed` is in m³/s, and the tanks are
    volumes [m³].
    """

    cooling: float
    heater: float
    pump_speed: float
    circulator: float
    cold_tank: float
    hot_tank: float


@dataclass(frozen=True)
class Relief:
    """The duty that a relief device is bought by: gauge pressures [Pa] and an air flow [kg/s]."""

    opens_at: float
    fully_open_at: float
    air_flow: float


@dataclass(frozen=True)
class Placement:
    """Where a vessel's origin lies in the machine [m]. Its axes stay parallel to the machine's."""

    x: float = 0.0
    y: float = 0.0
    z: float = 0.0


@dataclass(frozen=True)
class PlacedVessel:
    """A vessel in a machine, with its contents. Their dimensions are in the vessel's own axes.

    `saddle_travel` is how far the sliding saddle moves as the wall warms and cools, and `jacket` is
    the thickness of the insulation.
    """

    name: str
    vessel: Vessel
    placement: Placement = Placement()
    saddle_travel: float = 0.0
    internals: Internals | None = None
    jacket: float = 0.0
    jacket_material: str = USUAL_FOAM
    relief: Relief | None = None
    duct: Duct | None = None  # from a separate condenser to the chamber
    side_travel: float = 0.0  # how far that duct slides the vessel sideways, either way
    track: Track | None = None  # of the trolleys that load it

    @property
    def shelf_unit(self) -> ShelfUnit | None:
        """The shelves, if they stand in this vessel."""
        if self.internals and self.internals.holds_shelves:
            return self.internals.shelf_unit
        return None

    @property
    def coil_unit(self) -> CoilUnit | None:
        """The coil, if it stands in this vessel."""
        if self.internals and self.internals.holds_coil:
            return self.internals.coil_unit
        return None

    @property
    def shelf_stations(self) -> ShelfStations:
        assert self.internals
        return self.internals.shelf_stations(self.vessel.shell.length)

    @property
    def coil_stations(self) -> CoilStations:
        assert self.internals
        return self.internals.coil_stations(self.vessel.shell.length)

    @property
    def floor(self) -> float:
        """The z of the floor that it stands on, in the machine's axes."""
        vessel = self.vessel
        if vessel.saddles:
            return self.placement.z - vessel.saddles.height
        longest_nozzle = max((nozzle.projection for nozzle in vessel.nozzles), default=0.0)
        lowest = max(longest_nozzle + vessel.shell.outer_radius, vessel.overall_diameter / 2)
        return self.placement.z - (lowest + _FLOOR_CLEARANCE)


@dataclass(frozen=True)
class MachineModel:
    """One or more vessels, of which the first is the chamber, and the plant beside them."""

    vessels: tuple[PlacedVessel, ...]
    fabrication: FabricationTable
    plant: PlantSizes | None = None

    @property
    def chamber(self) -> PlacedVessel:
        return self.vessels[0]

    @property
    def floor(self) -> float:
        """The z of the floor."""
        return min(placed.floor for placed in self.vessels)
