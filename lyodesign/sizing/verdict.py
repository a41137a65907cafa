"""Gathering every stage's checks, and saying what they do not cover."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from lyodesign.analysis.rules.asme_div1 import OUT_OF_ROUND
from lyodesign.core.checks import Check, all_pass, yes_or_no
from lyodesign.core.constants import ATMOSPHERE
from lyodesign.core.verdict import Verdict
from lyodesign.design.schema.design import Design
from lyodesign.sizing.assessment import Sizing
from lyodesign.sizing.unused_keys import loading_notes, unused_key_notes

NOT_FOR_FULL_VACUUM = "NOT FOR FULL VACUUM"
_SILICONE = 213.15, 503.15  # K; typical
Checks = Sequence[Check] | None  # None, if the stage did not run


@dataclass(frozen=True)
class Gaps:
    """What a verdict does not cover."""

    texts: tuple[str, ...]
    restriction: str


def reach_verdict(
    design: Design,
    sizing: Sizing | None,
    gaps: Gaps,
    upstream: Checks,
    fea: Checks,
    full: Checks,
    collapse: Checks,
    solids: Checks,
    study: Sequence[Check],
) -> Verdict:
    own = sizing.checks if sizing else ()
    if collapse and all_pass(collapse):
        own = tuple(_cleared(check) if check.name == OUT_OF_ROUND else check for check in own)
    checks = tuple(
        c for each in (upstream, own, fea, full, collapse, solids, study) for c in each or ()
    )
    if not sizing:
        return Verdict(checks, tuple(unused_key_notes(design, None)), gaps.texts)
    notes = [
        *_pressure_notes(design, sizing),
        *sizing.notes,
        *(loading_notes(design, sizing.plant.load) if sizing.plant else ()),
        *unused_key_notes(design, sizing.vessel),
    ]
    return Verdict(checks, tuple(notes), gaps.texts, gaps.restriction)


def list_gaps(
    sizing: Sizing | None, upstream: bool, fea: bool, full: bool, collapse: bool, solids: bool
) -> Gaps:
    """From which stages run, so that the drawings need not wait for them."""
    before = ["The strength of the equipment before the dryer: only duties are given"] * upstream
    if not sizing:
        return Gaps(tuple(before), "")
    stages = [
        (fea, "Stress and buckling by FEA: run and fea check them"),
        (solids, "Clashes between the solids: run and cad check them, once the internals fit"),
        (full, "Junctions and openings by 3D FEA: --full checks them"),
        (collapse, "Collapse when out of round and yielding: --collapse checks it"),
    ]
    texts = [text for runs, text in stages if not runs] + _never_checked(sizing) + before
    return Gaps(tuple(texts), "" if sizing.conditions.is_full_vacuum else NOT_FOR_FULL_VACUUM)


def _cleared(check: Check) -> Check:
    basis = "more than the rules assume, and cleared by the collapse analysis"
    return yes_or_no(check.name, 0, basis, check.group)


def _never_checked(sizing: Sizing) -> list[str]:
    vessel, gaps = sizing.vessel, []
    if not sizing.conditions.internal:
        gaps.append("Internal pressure: none is stated, so it must never be pressurised")
    elif not sizing.plant:
        gaps.append("Relief of the internal pressure: no device is sized")
    if not vessel.saddles:
        gaps.append("Supports and lifting: it has no saddles and no lugs")
    else:
        gaps.append(
            "The floor and anchor bolts" if vessel.lugs else "Lifting, the floor and anchor bolts"
        )
    coldest, hottest = sizing.conditions.coldest, sizing.conditions.hottest
    if vessel.doors and not _SILICONE[0] <= coldest <= hottest <= _SILICONE[1]:
        gaps.append("The door's seal at these temperatures: silicone serves from -60 to 230 °C")
    if vessel.clear:
        gaps.append(
            "The acrylic's ageing, and its bedding, which holds it in the open door. Solvents, "
            "scratches, deep cold or a blow can break it: fit a guard"
        )
    if vessel.doors:
        gaps.append("A door's handle and stop, which are for a hand's force: do not slam it")
    if not sizing.plant:
        gaps.append("The weight of any contents")
    if vessel.nozzles or vessel.sight_glass:
        gaps.append("Bought flanges, clamps and valves, which are taken at their makers' ratings")
    if sizing.plant:
        gaps.append(
            "Bought plant, outside pipework with its relief valves, and the relief's vent line"
        )
        gaps.append("Thermal movement of the pipes inside, and trays as they are carried")
    return [
        *gaps,
        "Loads from outside piping, wind, earthquake and transport",
        "Fatigue, corrosion, toughness when cold, and the quality of welds",
    ]


def _pressure_notes(design: Design, sizing: Sizing) -> list[str]:
    given = design.vessel.design_pressure
    stated = f"vessel.design_pressure ({given / 1e3:.4g} kPa) is outside less inside"
    if not sizing.conditions.is_full_vacuum:
        return [
            f"This vessel is not for full vacuum: {stated}, and not the vacuum that it holds. "
            f"Never pump it below {(ATMOSPHERE - given) / 1e3:.4g} kPa absolute. For a vacuum "
            'chamber, give "full vacuum".'
        ]
    if given < 0.999 * sizing.conditions.pressure:
        return [f"{stated}. A dryer works at full vacuum, so it is judged at that instead."]
    if given > 1.1 * ATMOSPHERE and not design.vessel.internal_pressure:
        return [
            f"{stated}, so it is taken to press from outside, as in a jacket or under water. For "
            "steam or gas inside, give vessel.internal_pressure."
        ]
    return []
