"""The load cases that a vessel meets on its saddles, with what Zick's method needs of each."""

from __future__ import annotations

from dataclasses import dataclass, replace

from lyodesign.analysis.rules.weights import saddle_load
from lyodesign.catalogue.materials import Material
from lyodesign.core.calculation import CalculationSheet
from lyodesign.core.criteria import Criterion
from lyodesign.model.conditions import Conditions
from lyodesign.model.load_cases import Case, load_cases
from lyodesign.model.pressure_test import pressure_test
from lyodesign.model.vessel import Vessel

# These have the same weights, so one calculation solves them all.
_IN_SERVICE = (Case.VACUUM, Case.INSIDE_PRESSURE, Case.CONTENTS)


@dataclass(frozen=True)
class SaddleCase:
    """One state of weight, with the pressures [Pa] that may act at the same time."""

    kind: Case  # it is in the checks' ids
    solves: tuple[Case, ...]
    when: str  # it ends the checks' names
    contents: str
    load: float  # N on the more loaded saddle
    outside_pressure: float
    inside_pressure: float
    metal: Material
    seam_limit: float  # Pa of tension across a girth seam
    payload: float  # kg that lie on the shell's floor
    may_be_liquid: bool  # whether that payload may be
    water_fraction: float = 0.0  # of the vessel's volume

    def new_sheet(self, title: str) -> CalculationSheet:
        sheet = CalculationSheet(f"{title}{self.when}", "follows Zick's method")
        return sheet.solving(*self.solves)

    def check(
        self,
        sheet: CalculationSheet,
        criterion: Criterion,
        stress: float,
        limit: float,
        detail: str,
    ) -> None:
        """Add to `sheet` the check of a `stress` [Pa] in this case."""
        in_this_case = criterion.applied_to(self.kind.value, name=f"{criterion.name}{self.when}")
        sheet.check(in_this_case, stress, limit, "Pa", detail)


def saddle_cases(vessel: Vessel, conditions: Conditions) -> list[SaddleCase]:
    """The vessel in service and, if it meets them, with defrost water and in its pressure test.

    An open door is a case of its own if it loads a saddle more than any of those do.

    In the test the metal is cold, and only the tension may rise to the test's higher limit. The
    water's weight acts before the pressure does, so the pressure relieves no compression.
    """
    cases = load_cases(vessel, conditions)
    in_service = SaddleCase(
        kind=Case.VACUUM,
        solves=tuple(kind for kind in _IN_SERVICE if kind in cases),
        when="",
        contents="with all its contents",
        load=saddle_load(vessel, conditions, cases[Case.VACUUM]),
        outside_pressure=conditions.pressure,
        inside_pressure=conditions.bottom_pressure,
        metal=vessel.material,
        seam_limit=vessel.shell.joint_efficiency * vessel.material.allowable_stress,
        payload=conditions.payload,
        may_be_liquid=conditions.liquid_head > 0,
    )

    def with_water(kind: Case, when: str) -> SaddleCase:
        fraction = cases[kind].water_fraction
        return replace(
            in_service,
            kind=kind,
            solves=(kind,),
            when=when,
            contents="full of water" if fraction == 1 else f"{fraction:.0%} full of water",
            load=saddle_load(vessel, conditions, cases[kind]),
            outside_pressure=0.0,
            inside_pressure=0.0,
            payload=0.0,
            may_be_liquid=False,
            water_fraction=fraction,
        )

    found = [in_service]
    if Case.DEFROST_FLOODING in cases:
        found.append(with_water(Case.DEFROST_FLOODING, ", with defrost water"))
    if test := pressure_test(vessel, conditions):
        tested = replace(
            with_water(Case.PRESSURE_TEST, ", in the pressure test"),
            inside_pressure=test.bottom_pressure,
            metal=test.metal,
            seam_limit=test.allowable_stress,
        )
        found.append(tested)
    if Case.OPEN_DOOR in cases:
        load = saddle_load(vessel, conditions, cases[Case.OPEN_DOOR])
        if load > max(each.load for each in found):  # otherwise, another case covers it
            with_door_open = replace(
                in_service,
                kind=Case.OPEN_DOOR,
                solves=(Case.OPEN_DOOR,),
                when=", with a door open",
                contents="with all its contents and a door open",
                load=load,
                outside_pressure=0.0,
                inside_pressure=0.0,
            )
            found.append(with_door_open)
    return found
