"""Gathering the checks of every stage into one verdict, and saying what they do not cover."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from lyodesign.analysis.rules.fatigue_curve import has_fatigue_curve
from lyodesign.analysis.rules.saddle_heat import HEAT_AT_SADDLES
from lyodesign.analysis.rules.shell import ROUNDNESS
from lyodesign.analysis.shell.cases import left_out_of_3d
from lyodesign.core.checks import Check, all_pass
from lyodesign.core.constants import ATMOSPHERE
from lyodesign.core.verdict import Verdict
from lyodesign.design.condenser import condenser_check, condenser_note
from lyodesign.design.schema.design import Design, updated
from lyodesign.model.pressure_test import pressure_test
from lyodesign.sizing.assessment import Sizing
from lyodesign.sizing.food_form import form_notes
from lyodesign.sizing.load_cases import case_gaps, solved_cases
from lyodesign.sizing.nozzle_notes import nozzle_gaps
from lyodesign.sizing.unused_keys import loading_notes, unused_condenser_key_notes, unused_key_notes

NOT_FOR_FULL_VACUUM = "NOT FOR FULL VACUUM"

_DUCT_GAP = (
    "The duct's bought valve and bellows, but for the disc and the rods: their makers must confirm "
    "the pressures, cycles and movements. Also the bellows' spring forces, and the corrosion and "
    "the fatigue of the duct's flanges, bolts, rods and disc"
)

StageChecks = Sequence[Check] | None  # None if the stage did not run


@dataclass(frozen=True)
class Gaps:
    """What a verdict does not cover, and any `restriction` on the vessel's use."""

    texts: tuple[str, ...]
    restriction: str


@dataclass(frozen=True)
class CondenserVerdict:
    """All the checks of a separate condenser's vessel, and the notes of its analyses."""

    checks: tuple[Check, ...]
    notes: tuple[str, ...]


def judge_condenser(
    condenser: Sizing,
    fea: Sequence[Check],
    full: StageChecks,
    collapse: StageChecks,
    notes: Sequence[str] | None,
) -> CondenserVerdict:
    checks = (*_cleared(condenser, full, collapse), *fea, *(full or ()), *(collapse or ()))
    return CondenserVerdict(
        checks=tuple(condenser_check(check) for check in checks),
        notes=tuple(condenser_note(note) for note in notes or ()),
    )


def reach_verdict(
    design: Design,
    sizing: Sizing | None,
    gaps: Gaps,
    upstream: StageChecks,
    fea: StageChecks,
    full: StageChecks,
    collapse: StageChecks,
    solids: StageChecks,
    study: Sequence[Check],
    notes: Sequence[str] | None = None,
    condenser: CondenserVerdict | None = None,
) -> Verdict:
    """One list of the checks of all the stages that ran, with the notes that go beside it.

    `notes` are those of the analyses.
    """
    of_sizing = _cleared(sizing, full, collapse) if sizing else ()
    of_condenser = [check for check in of_sizing if check.is_of_condenser]
    of_sizing = tuple(check for check in of_sizing if not check.is_of_condenser)
    if condenser:
        of_condenser = list(condenser.checks)
    checks: list[Check] = []
    for of_stage in (upstream, of_sizing, fea, full, collapse, of_condenser, solids, study):
        checks += of_stage or ()
    all_notes = (*_notes(design, sizing), *(notes or ()))
    if condenser:
        all_notes += condenser.notes
    return Verdict(tuple(checks), all_notes, gaps.texts, gaps.restriction)


def list_gaps(
    sizing: Sizing | None, upstream: bool, fea: bool, full: bool, collapse: bool, solids: bool
) -> Gaps:
    """What the verdict will not cover. Each flag says whether the job includes that stage.

    It needs none of their results, so the drawings can show it without waiting for them.
    """
    texts = []
    restriction = ""
    if sizing:
        if not fea:
            texts.append("Stress and buckling by FEA: run and fea check them")
        if not solids:
            texts.append(
                "Clashes between the solids: run and cad check them, once the internals fit"
            )
        if not full:
            texts.append("Junctions and openings by 3D FEA: --full checks them")
        else:
            texts += left_out_of_3d(sizing.vessel, sizing.conditions)
        if not collapse:
            texts.append("Collapse when out of round and yielding: --collapse checks it")
        texts += case_gaps(solved_cases(sizing, fea=fea, full=full, collapse=collapse))
        texts += _never_checked(sizing)
        if sizing.condenser:
            texts += [text for text in _never_checked(sizing.condenser) if text not in texts]
            texts.append(_DUCT_GAP)
        if not sizing.conditions.is_full_vacuum:
            restriction = NOT_FOR_FULL_VACUUM
    if upstream:
        texts.append("The strength of the equipment before the dryer: only duties are given")
    return Gaps(tuple(texts), restriction)


def _cleared(sizing: Sizing, full: StageChecks, collapse: StageChecks) -> tuple[Check, ...]:
    """The sizing's checks, with those cleared that the analyses of its own vessel overrule."""
    # The collapse analysis solves only vacuum, and real pressure inside bends an oval shell too.
    is_pressure_vessel = pressure_test(sizing.vessel, sizing.conditions)
    cleared = []
    for check in sizing.checks:
        if not check.is_of_condenser:
            if collapse and all_pass(collapse) and not is_pressure_vessel:
                check = _with_roundness_cleared(check)
            if full and all_pass(full):
                check = _with_heat_at_saddles_cleared(check)
        cleared.append(check)
    return tuple(cleared)


def _with_roundness_cleared(check: Check) -> Check:
    """A shell may be further out of round than the rules assume, if it does not collapse so."""
    if not ROUNDNESS.matches(check):
        return check
    basis = "more than the rules assume, and cleared by the collapse analysis"
    return replace(ROUNDNESS.yes_or_no(0, basis), group=check.group)


def _with_heat_at_saddles_cleared(check: Check) -> Check:
    """That rule is a cautious fit to the 3D model, so it gives way to the model itself."""
    if check.passed or not HEAT_AT_SADDLES.matches(check):
        return check
    basis = f"{check.utilisation:.0%} of the limit by a cautious fit, and cleared by the 3D model"
    return replace(HEAT_AT_SADDLES.yes_or_no(0, basis), group=check.group)


def _notes(design: Design, sizing: Sizing | None) -> list[str]:
    if not sizing:
        return unused_key_notes(design, None)
    notes = [*_pressure_notes(design, sizing), *_liquid_notes(sizing), *sizing.notes]
    if sizing.plant:
        design = updated(design, {"trays.handling": sizing.plant.job.design.trays.handling})
        notes += loading_notes(design, sizing.plant.load)
        notes += form_notes(design, sizing.plant.load)
    if sizing.condenser:
        notes += unused_condenser_key_notes(design, sizing.condenser.vessel)
    return notes + unused_key_notes(design, sizing.vessel)


def _never_checked(sizing: Sizing) -> list[str]:
    """What no stage checks for this machine."""
    vessel = sizing.vessel
    gaps = []
    if sizing.conditions.internal and not sizing.plant:
        gaps.append("Relief of the internal pressure: no device is sized")

    if vessel.saddles:
        gaps.append("The floor, and the hold of the anchor bolts in it")
    else:
        gaps.append("Supports, and its own weight on them: it has no saddles")

    if vessel.doors:
        gaps += _never_checked_of_doors(sizing)
    if sizing.conditions.payload and vessel.saddles:
        gaps.append(
            "The shell under any feet or rails of the contents, which are taken as spread out"
        )
    if vessel.nozzles or any(door.sight_glass for door in vessel.doors):
        gaps.append("Bought flanges, clamps and valves, which are taken at their makers' ratings")
    gaps += nozzle_gaps(vessel, sizing.conditions)
    if sizing.plant:
        gaps.append(
            "Bought plant, outside pipework with its relief valves, and the relief's vent line"
        )
        gaps.append(
            "Thermal movement of the pipes inside, their sag, and trays as they are carried"
        )
        gaps.append("The spray pipe's strength, and the wall's thermal stress round the cold pipes")
        gaps.append("The cradle and the tackle with which a unit is drawn out of its vessel")
        gaps.append(
            "Room to weld the shelves' spigots and the pipes' plates, and to make up the pipes' "
            "couplings at their true size: all are tight as drawn, so agree them with the shop"
        )
        if sizing.plant.compressors.cycle.fluid.is_hazardous:
            gaps.append(
                "A leak of the flammable or toxic refrigerant, into the room or through the vacuum "
                "pump: its charge, detection, ventilation and sources of ignition"
            )
    if sizing.model.chamber.track:
        gaps.append(
            "Bought carriages, couplings, bridge hinge and winch; the track's anchors; platforms; "
            "and the trolleys' spines, and their frames' ties, sills, braces and guides"
        )
    gaps.append("Loads from outside piping, wind, earthquake and transport")
    gaps.append(_fatigue_gap(sizing))
    gaps.append(_corrosion_gap(sizing))
    gaps.append("Toughness when cold, and the quality of welds")
    return gaps


def _fatigue_gap(sizing: Sizing) -> str:
    if not has_fatigue_curve(sizing.vessel.material):
        return "Fatigue: the screening is for steel only, so this metal needs a fatigue analysis"
    return (
        f"Fatigue beyond {sizing.conditions.cycles:,} cycles (vessel.cycles), from vibration or "
        "sudden heating, and of any supports, hinges, clamps' ears and their welds, seal's groove, "
        "flat doors, covers, vacuum flanges' clamps, sight glass and internals"
    )


def _corrosion_gap(sizing: Sizing) -> str:
    if not sizing.vessel.shell.corrosion_allowance:
        return "Corrosion: none is allowed for; vessel.corrosion_allowance gives some"
    of_internals = ", of the internals" if sizing.plant else ""
    return f"Corrosion beyond its allowance{of_internals}, from outside, or by pitting and cracking"


def _never_checked_of_doors(sizing: Sizing) -> list[str]:
    gaps = []
    if any(door.clear for door in sizing.vessel.doors):
        gaps.append(
            "The acrylic's ageing, and its bedding, which holds it in the open door. Solvents, "
            "scratches, deep cold or a blow can break it: fit a guard"
        )
    if any(door.clamps and door.clamps.is_locked for door in sizing.vessel.doors):
        gaps.append("The mechanism of the door's bought lock")
    if any(door.clamps and door.clamps.is_powered for door in sizing.vessel.doors):
        gaps.append("The clamps' bought air drives, with their guards and the room that they take")
    gaps.append("A door's handle and stop, which are for a hand's force: do not slam it")
    return gaps


def _liquid_notes(sizing: Sizing) -> list[str]:
    """What was assumed of a vessel's own contents."""
    conditions = sizing.conditions
    if not conditions.payload or sizing.plant:
        return []
    if not conditions.liquid_head:
        return ["The contents are solid, as vessel.solid_contents says. Never fill it with liquid."]
    note = (
        f"The contents are taken to be a liquid, whose head of {conditions.liquid_head / 1e3:.3g} "
        "kPa the rules add to any pressure inside. The FEA has only their weight. If they cannot "
        "flow or lean on an end, give vessel.solid_contents = true."
    )
    if sizing.vessel.doors:
        note += " Drain it before any clamp is undone: a pressure switch may not sense the liquid."
    return [note]


def _pressure_notes(design: Design, sizing: Sizing) -> list[str]:
    """A warning if `vessel.design_pressure` looks like a vacuum level or a pressure inside."""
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
