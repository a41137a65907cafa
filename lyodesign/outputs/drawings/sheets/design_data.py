"""The sheet that a vessel shop reads first: design data, tolerances, finish and weld details."""

from __future__ import annotations

from lyodesign.analysis.rules.weights import filled_mass
from lyodesign.catalogue.materials import ALUMINIUM, CARBON_STEEL, TEMPERED_ALUMINIUM
from lyodesign.model.pressure_test import pressure_test
from lyodesign.model.shell import MOST_OFFSET, MOST_PEAKING
from lyodesign.model.weld_demands import butt_welds
from lyodesign.model.welds import VACUUM_WELDS
from lyodesign.outputs.drawings.machine import DrawnVessel
from lyodesign.outputs.drawings.notes import draw_notes
from lyodesign.outputs.drawings.paper import CONTENT_TOP
from lyodesign.outputs.drawings.sheet import DrawingSheet
from lyodesign.outputs.drawings.sheets.weld_details import draw_weld_details
from lyodesign.outputs.drawings.tables import Column, draw_table
from lyodesign.outputs.drawings.wording import in_bar, in_kilopascals
from lyodesign.outputs.formatting import Units
from lyodesign.thermal.plant.plant import Plant
from lyodesign.thermal.plant.standstill import standstill_temperature

_COLUMNS = (Column("DESIGN DATA", 62), Column("", 128))

_FLANGE_FLATNESS = 0.0002  # m

_STAINLESS_TREATMENT = (
    "Pickle and passivate after all welding, and rinse with water free of chlorides."
)
_TREATMENTS_BY_GRADE = {
    CARBON_STEEL: "Blast clean after all welding, and coat it. Keep the seal's faces from rust.",
    ALUMINIUM: "Weld with 5183 filler. Degrease it; do not anodise what the vacuum sees.",
    TEMPERED_ALUMINIUM: "Weld with 5356 filler. Degrease it; do not anodise what the vacuum sees.",
}


def design_data_sheet(drawn: DrawnVessel) -> DrawingSheet:
    sheet = drawn.new_sheet("design-data-and-welds", "Design data and welds")
    data = _vessel_data(drawn)
    data |= _test_data(drawn)
    if drawn.plant:
        data |= _internals_data(drawn, drawn.plant)
    rows = [(label, sheet.units.prose(text)) for label, text in data.items()]
    draw_table(sheet, _COLUMNS, rows, top=CONTENT_TOP)
    notes = _general_notes(drawn, roughness="Ra 32 µin" if sheet.in_inches else "Ra 0.8 µm")
    draw_notes(sheet, notes, left=214, top=CONTENT_TOP, width=192, heading="GENERAL NOTES")
    draw_weld_details(sheet, drawn)
    return sheet


def _vessel_data(drawn: DrawnVessel) -> dict[str, str]:
    """The table's texts by their labels. They are in SI, and US values are added to them later."""
    machine = drawn.machine
    conditions = drawn.conditions
    shell = drawn.vessel.shell
    allowance = "no corrosion allowance"
    if shell.corrosion_allowance:
        allowance = (
            f"a corrosion allowance of {machine.units(shell.corrosion_allowance, 'm')} inside"
        )
    in_si = Units()
    coldest = in_si(conditions.coldest_metal, "temperature")
    hottest = in_si(conditions.hottest, "temperature")
    wall = f"{coldest} to {hottest}"
    if conditions.coldest_metal < conditions.coldest:
        whole = in_si(conditions.coldest, "temperature")
        wall += f"; colder than {whole} only at the refrigerant's nozzles"
    volume = machine.units(drawn.vessel.volume, "m3")

    external = in_kilopascals(conditions.pressure)
    if conditions.is_full_vacuum:
        external += ", full vacuum"
        test = "Evacuate"
    else:
        test = f"Lower its pressure by {external}, no more"
    if conditions.internal:
        internal = f"{in_kilopascals(conditions.internal)} gauge"
    else:
        internal = "none: never pressurise it"
    return {
        "Method": f"{conditions.code}; not a certified design",
        "Material": f"{shell.material.name}, with {allowance}",
        "Joint efficiency": f"{shell.joint_efficiency:g}: {butt_welds(drawn.vessel, conditions)}",
        "External pressure": external,
        "Internal pressure": internal,
        "Wall temperature": wall,
        "Cycles": f"{conditions.cycles:,}; seams offset by at most t/{1 / MOST_OFFSET:g}, and "
        f"peaked by t/{1 / MOST_PEAKING:g}",
        "Volume; mass": f"{volume}; {drawn.mass:.0f} kg as modelled",
        "Chamber's test": f"{test}, with nobody near it; then leak test with helium",
    }


def _test_data(drawn: DrawnVessel) -> dict[str, str]:
    """The hydrostatic test, if the vessel needs one."""
    vessel = drawn.vessel
    conditions = drawn.conditions
    test = pressure_test(vessel, conditions)
    if not test:
        return {}
    medium = "water low in chlorides" if vessel.material.austenitic else "water"
    supports = "its own saddles" if vessel.saddles else "supports that are NOT CHECKED"
    filled = drawn.machine.units(filled_mass(vessel, conditions), "kg")
    return {
        "Pressure test": f"{in_kilopascals(test.pressure)} gauge at the top; {medium}",
        "In that test": f"Level, on {supports}; {filled} when filled",
    }


def _internals_data(drawn: DrawnVessel, plant: Plant) -> dict[str, str]:
    refrigerant = plant.compressors.cycle.fluid
    loop = plant.loop
    hot = plant.hot_chamber
    when = Units()(hot.temperature, "temperature") if hot else "standstill"
    coil = f"{refrigerant.name}, {in_bar(plant.standstill_pressure)} absolute at {when}"
    if hot and hot.is_pumped_down:
        coil += "; pumped down, and relieved"
    of_coil = {
        "Coil": coil,
        "Coil's test": f"{in_bar(plant.coil_test_pressure)} gauge",
    }
    if not (hot and hot.steam_pressure):
        warmest = hot.temperature if hot else standstill_temperature(plant.job.design)
        of_coil["Mark on each door"] = (
            f"NO STEAM, AND NO WATER ABOVE {Units()(warmest, 'temperature')}: THE COIL COULD BURST"
        )
    if refrigerant.is_hazardous:
        _, safety_class = refrigerant.rating
        of_coil["Refrigerant's hazard"] = (
            f"FLAMMABLE OR TOXIC (class {safety_class}). It needs a detector, and a rated pump"
        )
    of_shelves = {
        "Shelves": f"{loop.fluid.name}, {in_bar(loop.shelf_pressure)} absolute",
        "Shelves' test": f"{in_bar(loop.test_pressure)} gauge",
    }
    if not drawn.placed.coil_unit:
        return of_shelves
    return of_coil | of_shelves if drawn.placed.shelf_unit else of_coil


def _general_notes(drawn: DrawnVessel, roughness: str) -> list[str]:
    grade = drawn.vessel.material.name
    notes = [
        "General tolerances to ISO 2768-m, and for welded parts ISO 13920-BF. The shell's sheet "
        "gives its roundness.",
        "Weld symbols are to ISO 2553, system A. Weld by TIG (141), with a backing gas, to quality "
        "level C of ISO 5817. The details are not to scale; the weld list has every weld.",
        VACUUM_WELDS,
        f"Inside, grind the welds smooth and finish to {roughness}. Leave no crevice.",
        _TREATMENTS_BY_GRADE.get(grade, _STAINLESS_TREATMENT),
    ]
    if drawn.vessel.doors:
        notes.append(
            f"Door flanges: flat within {drawn.size(_FLANGE_FLATNESS)} all round, and {roughness} "
            "where the seal bears."
        )
    return notes
