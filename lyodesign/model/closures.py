"""The ways to close a nozzle's neck. Each kind owns its sizes [m], its fasteners and its checks.

To add a kind, write its class here with its fasteners and checks, and its solids in
`geometry/parts/closures.py`. Then give `NozzleTable` a key that asks for it, which `_closure_for`
in `sizing/nozzles.py` reads. All other code goes through `Closure`.

Three things are not the closure's to decide. A heavy neck is thinned to `tube_wall` behind any
flange, to leave room for its clamps or nuts. The relief device replaces its nozzle's cover. And the
cover's check suits a loose cover only, so a bolted kind must bring checks of its cover and flange.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from math import pi, sqrt

from lyodesign.catalogue.flanges import VacuumFlange
from lyodesign.catalogue.materials import Material
from lyodesign.core.calculation import CalculationSheet
from lyodesign.core.components import Component
from lyodesign.core.criteria import Criterion
from lyodesign.model.fasteners import Fastener, joint_fasteners

COVER_THICKNESS = Criterion(
    "nozzles.cover_thickness",
    "nozzle covers",
    Component.NOZZLES,
    ("vessel.nozzles", "vessel.internal_pressure"),
)

_THINNEST_COVER = 0.005
_COVER_FACTOR = 0.3  # C of ASME VIII-1, UG-34, for a loose flat cover


@dataclass(frozen=True)
class Closure(ABC):
    """What closes the outer end of a neck.

    Every kind comes in the `size` of a standard vacuum flange, which gives the neck its bore. The
    other dimensions follow from that size too, unless a kind overrides them.
    """

    size: VacuumFlange

    @property
    def designation(self) -> str:
        """What the results and the messages call it. Kinds that are bought apart must differ."""
        return self.size.name

    @property
    def bore(self) -> float:
        return self.size.bore

    @property
    def tube_wall(self) -> float:
        """The wall of the tube that this closure is made for, and so of the lightest neck."""
        return self.size.tube_wall

    @property
    def outside(self) -> float:
        """The diameter that must be kept free, and that the neck must not exceed."""
        return self.size.outside

    @property
    def flange_thickness(self) -> float:
        return self.size.thickness

    @property
    def cover_thickness(self) -> float:
        return max(self.flange_thickness, _THINNEST_COVER)

    @property
    def metal_volume(self) -> float:
        """An estimate of the closure's volume [m³], as two solid discs."""
        return pi / 4 * self.outside**2 * 2 * self.cover_thickness

    @property
    def design_keys(self) -> dict[str, object]:
        """The keys of a `[[vessel.nozzles]]` table that ask for this closure."""
        return {"flange": self.size.name}

    @property
    @abstractmethod
    def flange_height(self) -> float:
        """How much of the nozzle's projection the closure takes, so that the neck ends short."""

    @property
    @abstractmethod
    def is_rated_fitting(self) -> bool:
        """Whether it is bought, and so holds no more pressure than `vessel.fitting_rating`."""

    @property
    @abstractmethod
    def can_hold_water(self) -> bool:
        """Whether water stands in the neck when the nozzle points down."""

    @property
    @abstractmethod
    def fasteners(self) -> tuple[Fastener, ...]:
        """The gaskets, clamps and bolts of one closure."""

    @abstractmethod
    def describe(self, show_length: Callable[[float], str]) -> str:
        """The closure's entry in a drawing's schedule of nozzles."""

    def calculations(
        self, material: Material, *, external: float, internal: float
    ) -> list[CalculationSheet]:
        """The closure's checks under these two design pressures [Pa], each on a sheet of its own.

        For each criterion, a result shows the sheet of the closure that is nearest to failing it.
        """
        return [self._cover_strength(material, max(external, internal))]

    def _cover_strength(self, material: Material, pressure: float) -> CalculationSheet:
        """The cover is taken to be loose, and bored for a pipe, which doubles C.

        Follows the method of ASME VIII-1, UG-34 and UG-39.
        """
        sheet = CalculationSheet("Nozzle covers", "follows the method of ASME VIII-1, UG-34")
        P = sheet.given("P", pressure, "Pa", "from either side")
        d = sheet.given("d", self.bore + 2 * self.tube_wall, "m", "across the seal")
        S = sheet.given("S", material.allowable_stress, "stress", "allowable stress")
        needed = sheet.let("tr", "d √(0.6 P/S)", d * sqrt(2 * _COVER_FACTOR * P / S), "m")
        detail = f"thickness needed, against that of the {self.designation} blank"
        sheet.check(COVER_THICKNESS, needed, self.cover_thickness, "m", detail)
        return sheet


@dataclass(frozen=True)
class ClampedFlange(Closure):
    """A vacuum flange that is welded to the neck, with a blank cover clamped to it."""

    @property
    def flange_height(self) -> float:
        return self.flange_thickness

    @property
    def is_rated_fitting(self) -> bool:
        return True

    @property
    def can_hold_water(self) -> bool:
        return True

    @property
    def fasteners(self) -> tuple[Fastener, ...]:
        return joint_fasteners(self.size)

    def describe(self, show_length: Callable[[float], str]) -> str:
        return self.designation


@dataclass(frozen=True)
class WeldedPipe(Closure):
    """A `pipe` of this outside diameter that runs through the neck, and a plate welded to both."""

    pipe: float

    @property
    def flange_height(self) -> float:
        return 0.0

    @property
    def is_rated_fitting(self) -> bool:
        return False

    @property
    def can_hold_water(self) -> bool:
        """Under the vessel, the plate lies flush with the bore."""
        return False

    @property
    def fasteners(self) -> tuple[Fastener, ...]:
        return ()

    def describe(self, show_length: Callable[[float], str]) -> str:
        return f"welded pipe Ø{show_length(self.pipe)}"
