"""The ways to close a nozzle's neck. Each kind owns its sizes [m], its fasteners and its checks.

To add a kind, write its class with its fasteners, its checks and its lines of `not_checked`, and
its solids in `geometry/parts/closures.py`. Then have `closure_for` in `sizing/closures.py` choose
it. All other code goes through `Closure`. The relief device replaces its nozzle's cover.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass, field
from math import pi, sqrt
from typing import ClassVar

from lyodesign.catalogue.flanges import FlangeSeries, VacuumFlange
from lyodesign.catalogue.materials import Material
from lyodesign.catalogue.pipe_flanges import PipeFlange
from lyodesign.catalogue.stock import Catalogue
from lyodesign.core.calculation import CalculationSheet
from lyodesign.core.components import Component
from lyodesign.core.criteria import Criterion
from lyodesign.core.rounding import tidy
from lyodesign.model.fasteners import Fastener, joint_fasteners

COVER_THICKNESS = Criterion(
    "nozzles.cover_thickness",
    "nozzle covers",
    Component.NOZZLES,
    ("vessel.nozzles", "vessel.internal_pressure"),
)

_THINNEST_COVER = 0.005
_COVER_FACTOR = 0.3  # C of ASME VIII-1, UG-34, for a loose flat cover
_WELDERS_REACH = 0.0075  # beyond a rim; it is also enough for a spanner or a clamping ring
_CLAW_REACH = 0.015  # beyond the rim of an ISO-K flange


@dataclass(frozen=True)
class ClosureLoads:
    """What every closure of one vessel must bear. Pressures are in Pa, and `test` may be zero."""

    material: Material
    external: float
    internal: float
    test: float
    fitting_rating: float
    hottest: float  # K
    corrosion: float  # m

    @property
    def greatest_pressure(self) -> float:
        """The larger of the two design pressures."""
        return max(self.external, self.internal)


@dataclass(frozen=True)
class MadeFlange:
    """The size of a flange that is cut from plate for this machine, and so is in no catalogue."""

    outside: float
    thickness: float
    bore: float

    name: ClassVar[str] = "made flange"
    tube_wall: ClassVar[float] = 0.0  # no tube is sold with it
    catalogue_position: ClassVar[int] = 0


@dataclass(frozen=True)
class Closure(ABC):
    """What closes the outer end of a neck.

    Every kind comes in the `size` of a standard flange, which gives the neck its bore. The other
    dimensions follow from that size too, unless a kind overrides them. `allowance` is the metal
    that is added for corrosion, to parts that are made for this vessel. A `cover` of zero
    stands for the usual thickness of cover.
    """

    size: VacuumFlange | PipeFlange | MadeFlange
    allowance: float = field(default=0.0, kw_only=True)
    cover: float = field(default=0.0, kw_only=True)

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

    def neck_bore(self, wall: float) -> float:
        """The bore of a neck with this `wall`. Unless the neck is pipe, the wall grows outwards."""
        return self.bore

    def neck_walls(self, catalogue: Catalogue) -> list[float]:
        """The walls that the neck may have: its own tube's, and then those of heavier plates."""
        plates = [plate for plate in catalogue.plates if plate > self.tube_wall]
        if self.allowance:  # no tube is sold with it
            return catalogue.plates_from(self.tube_wall)
        return [self.tube_wall, *plates]

    @property
    def thins_heavy_neck(self) -> bool:
        """Whether a heavier neck is turned down to `tube_wall` behind it, to clear its clamps."""
        return False

    @property
    def clamp_reach(self) -> float:
        """The room that it needs beyond its rim, from any other closure's."""
        return _WELDERS_REACH

    @property
    def extra_projection(self) -> float:
        """How much further than usual a nozzle with this closure stands out."""
        return 0.0

    @property
    def outside(self) -> float:
        """The diameter that must be kept free, and that the neck must not exceed."""
        return self.size.outside

    @property
    def flange_thickness(self) -> float:
        return self.size.thickness

    @property
    def cover_thickness(self) -> float:
        return self.cover or max(self.flange_thickness, _THINNEST_COVER) + self.allowance

    @property
    def metal_volume(self) -> float:
        """An estimate of the closure's volume [m³], as two solid discs."""
        return pi / 4 * self.outside**2 * 2 * self.cover_thickness

    @property
    def design_keys(self) -> dict[str, object]:
        """The keys of a `[[vessel.nozzles]]` table that ask for this closure."""
        return {"flange": self.size.name, "cover_thickness": self.cover or None}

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

    def calculations(self, loads: ClosureLoads) -> list[CalculationSheet]:
        """The closure's checks, each on a sheet of its own.

        For each criterion, a result shows the sheet of the closure that is nearest to failing it.
        """
        return [self._cover_strength(loads, is_bored=True)]

    def not_checked(self, loads: ClosureLoads) -> list[str]:
        """The lines that a vessel with this closure adds to its `not_checked`."""
        return []

    def _cover_strength(self, loads: ClosureLoads, *, is_bored: bool) -> CalculationSheet:
        """The cover is taken to be loose. One that may be bored for a pipe has twice the C.

        Follows the method of ASME VIII-1, UG-34 and UG-39. A cover that passes stays elastic in
        the pressure test, as S is two thirds of the yield strength at most.
        """
        sheet = CalculationSheet("Nozzle covers", "follows the method of ASME VIII-1, UG-34")
        P = sheet.given("P", loads.greatest_pressure, "Pa", "from either side")
        d = sheet.given("d", self.bore + 2 * self.tube_wall, "m", "across the seal")
        S = sheet.given("S", loads.material.allowable_stress, "stress", "allowable stress")
        C = 2 * _COVER_FACTOR if is_bored else _COVER_FACTOR
        c = sheet.given("c", loads.corrosion, "m", "corrosion")
        needed = sheet.let("tr", f"d √({C:g} P/S) + c", d * sqrt(C * P / S) + c, "m")
        detail = f"thickness needed, against that of the {self.designation} blank"
        sheet.check(COVER_THICKNESS, needed, self.cover_thickness, "m", detail)
        return sheet


@dataclass(frozen=True)
class ClampedFlange(Closure):
    """A vacuum flange that is welded to the neck, with a blank cover clamped to it.

    The clamps fix the outside of its tube, so any `allowance` is taken from its bore.
    """

    size: VacuumFlange

    @property
    def bore(self) -> float:
        return tidy(self.size.bore - 2 * self.allowance)

    @property
    def tube_wall(self) -> float:
        return tidy(self.size.tube_wall + self.allowance)

    @property
    def thins_heavy_neck(self) -> bool:
        return True

    @property
    def clamp_reach(self) -> float:
        return _CLAW_REACH if self.size.series is FlangeSeries.ISO_K else _WELDERS_REACH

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

    def not_checked(self, loads: ClosureLoads) -> list[str]:
        lines = []
        if loads.test:
            lines.append(
                "Vacuum flanges and their clamps in the pressure test: have the supplier confirm "
                f"{loads.test / 1e3:.0f} kPa"
            )
        if loads.corrosion:
            lines.append("Corrosion of vacuum flanges' sealing faces, which have no metal to spare")
        return lines


@dataclass(frozen=True)
class WeldedPipe(Closure):
    """A `pipe` of this outside diameter that runs through the neck, and a plate welded to both."""

    size: VacuumFlange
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
