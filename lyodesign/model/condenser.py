"""A separate condenser: its vessel, its duct, and where it stands beside the chamber [m].

It is on the chamber's hinge side, and its own door swings away from the chamber.
"""

from __future__ import annotations

from dataclasses import dataclass

from lyodesign.model.conditions import Conditions
from lyodesign.model.duct import Duct
from lyodesign.model.machine import Placement
from lyodesign.model.nozzles import Service
from lyodesign.model.vessel import Vessel


@dataclass(frozen=True)
class SeparateCondenser:
    """The coil's own vessel, with the `conditions` that it bears.

    `turnaround` is the time [s] for which the chamber stands open between two batches. The valve is
    shut then, so the coil defrosts meanwhile.
    """

    vessel: Vessel
    conditions: Conditions
    duct: Duct
    turnaround: float

    @property
    def volume(self) -> float:
        """The volume [m³] that the vessel and the duct enclose."""
        return self.vessel.volume + self.duct.volume

    @property
    def inner_area(self) -> float:
        return self.vessel.inner_area + self.duct.inner_area

    @property
    def heat_capacity(self) -> float:
        """The heat capacity [J/K] of the vessel's steel."""
        return self.vessel.mass * self.vessel.material.specific_heat

    def placement_beside(self, chamber: Vessel) -> Placement:
        """Where the vessel stands, with its neck in line with the `chamber`'s."""
        built = necks_length(chamber, self.vessel) + self.duct.valve_width + self.duct.bellows
        between_axes = chamber.shell.radius + built + self.vessel.shell.radius
        return Placement(x=front_offset(chamber, self.vessel), y=between_axes)


def front_offset(chamber: Vessel, condenser: Vessel) -> float:
    """How far the condenser's front tangent line lies behind the chamber's."""
    return chamber.nozzle_for(Service.DUCT).position - condenser.nozzle_for(Service.DUCT).position


def neck_length(vessel: Vessel) -> float:
    """The length from the inside of the shell to the face of the duct's flange."""
    return vessel.shell.wall + vessel.nozzle_for(Service.DUCT).projection


def necks_length(chamber: Vessel, condenser: Vessel) -> float:
    return neck_length(chamber) + neck_length(condenser)


def enclosed_volume(chamber: Vessel, condenser: SeparateCondenser | None) -> float:
    """The volume [m³] that the pump empties."""
    return chamber.volume + (condenser.volume if condenser else 0.0)
