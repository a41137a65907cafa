"""The report's chapters on a separate condenser: its duct, and the strength of its vessel."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from lyodesign.outputs.formatting import Cells, Units
from lyodesign.outputs.report.document import Chapter, Paragraph, TableBlock
from lyodesign.outputs.report.load_cases import load_cases_chapter
from lyodesign.outputs.report.vessel import vessel_chapters
from lyodesign.outputs.schema.condenser import SeparateCondenserData

_EVERY_NTH_POINT = 6  # of the capability's curve, which results.json has in full


def condenser_chapters(
    condenser: SeparateCondenserData, pictures: Mapping[str, bytes], show: Units
) -> list[Chapter]:
    """`pictures` are those of the condenser's own models."""
    from lyodesign.outputs.report.vessel_charts import lobes_chart  # Matplotlib is slow to load

    vessel = condenser["vessel"]
    fea = condenser["fea"]
    lobes = lobes_chart(fea, vessel["external_pressure_Pa"], show)
    images = {**pictures, "lobes.svg": lobes}
    of_vessel = [
        load_cases_chapter(condenser["load_cases"], show),
        *vessel_chapters(vessel, fea, condenser["codes"], images, show),
    ]
    marked = [replace(each, title=f"Condenser: {_in_lower_case(each.title)}") for each in of_vessel]
    return [_duct_chapter(condenser, show), *marked]


def _in_lower_case(title: str) -> str:
    return title[0].lower() + title[1:]


def _duct_chapter(condenser: SeparateCondenserData, show: Units) -> Chapter:
    duct = condenser["duct"]
    placement = condenser["placement"]
    about_parts = (
        f"The condenser stands {show(placement['beside_m'], 'm')} beside the chamber, from axis to "
        f"axis. The duct is {show(duct['diameter_m'], 'm')} wide and {show(duct['length_m'], 'm')} "
        "long. Its tied bellows carries the pressure's thrust, so neither vessel's saddles do. As "
        "the steel warms and cools, the duct slides the condenser by up to "
        f"{show(placement['side_travel_m'], 'm')}, with a force of up to "
        f"{show(duct['sliding_force_N'], 'N')}."
    )
    about_flow = (
        "The table gives the most vapour that the duct passes into a perfect trap, past the open "
        f"valve's disc of {show(duct['valve_thickness_m'], 'm')}. The batch and the design space "
        "count it in series with the rest of the vapour's path."
    )
    if duct["is_extrapolated"]:
        about_flow += " For a duct of this size, it is an extrapolation."
    rows: list[Cells] = [
        (show(point["pressure_Pa"], "Pa"), show(point["vapour_kg_s"], "kg/s"))
        for point in duct["capability"][::_EVERY_NTH_POINT]
    ]
    table = TableBlock(heading=("Chamber's pressure", "Vapour"), rows=rows, number_columns=(0, 1))
    return Chapter("The duct", [Paragraph(about_parts), Paragraph(about_flow), table])
