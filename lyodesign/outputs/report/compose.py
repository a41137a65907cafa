"""What the report says, in order. It is written as `report.html` and as `report.pdf`."""

from __future__ import annotations

from lyodesign.core.version import __version__
from lyodesign.design.assumptions import assumptions_in
from lyodesign.outputs import summary
from lyodesign.outputs.files.record import Files, Preview, Results
from lyodesign.outputs.formatting import Units, rough_cost
from lyodesign.outputs.key_figures import key_figures
from lyodesign.outputs.report.assumptions import assumptions_chapter
from lyodesign.outputs.report.batch import batch_chapter
from lyodesign.outputs.report.calculations import calculations_chapter
from lyodesign.outputs.report.condenser import condenser_chapters
from lyodesign.outputs.report.document import (
    Chapter,
    Document,
    Paragraph,
    Picture,
    TableBlock,
    UtilisationBar,
    UtilisationBars,
)
from lyodesign.outputs.report.layout import as_page, as_pdf
from lyodesign.outputs.report.load_cases import load_cases_chapter
from lyodesign.outputs.report.plant import refrigeration_chapter, services_chapter
from lyodesign.outputs.report.upstream import upstream_chapters
from lyodesign.outputs.report.vessel import vessel_chapters
from lyodesign.outputs.schema.checks import CheckData
from lyodesign.outputs.schema.results import EconomicsData
from lyodesign.sizing.assessment import Sizing
from lyodesign.thermal.plant.uncertainty import Uncertainty
from lyodesign.thermal.upstream.line import UpstreamLine

_MACHINE_CAPTION = "The machine, with half of the chamber cut away"
_FOOTER = (
    f"lyodesign {__version__}. The calculations follow the methods of the codes that they name; "
    "they are not a certified design. Have a pressure-vessel engineer check the vessel before "
    "steel is cut."
)


def write_report(
    results: Results,
    sizing: Sizing,
    preview: Preview,
    pictures: Files,
    lobes: Files,
    charts: Files | None = None,
    line: UpstreamLine | None = None,
    uncertainty: Uncertainty | None = None,
    condenser_pictures: Files | None = None,
) -> Files:
    """The report's two files. `pictures`, `lobes` and `charts` are what `figures.py` drew."""
    design = results.design
    data = results.data
    show = Units(design.report.units)
    images = {**pictures.contents, **lobes.contents}
    if charts:
        images |= charts.contents

    chapters = [_checks_chapter(data["checks"], show)]
    chapters.append(load_cases_chapter(data["load_cases"], show))
    chapters += vessel_chapters(data["vessel"], data["fea"], data["codes"], images, show)
    if condenser_pictures:
        chapters += condenser_chapters(data["condenser"], condenser_pictures.contents, show)
    if sizing.plant:
        chapters.append(batch_chapter(sizing.plant, images, show))
        chapters.append(refrigeration_chapter(sizing.plant, images, show))
        chapters.append(services_chapter(sizing.plant, show))
    if line:
        chapters += upstream_chapters(line, data["line"], show)
    if "economics" in data:
        chapters.append(_economics_chapter(data["economics"], show))
    chapters.append(calculations_chapter(sizing, line, show))
    assumptions = assumptions_in(design)
    if assumptions:
        chapters.append(assumptions_chapter(assumptions, uncertainty, show))

    report = Document(
        title=design.name,
        passed=data["passed"],
        verdict=summary.verdict(data, show),
        restricted=bool(data["restriction"]),
        not_checked=data["not_checked"],
        key_figures=key_figures(data, show),
        notes=[show.prose(note) for note in data["notes"]],
        machine=Picture(_MACHINE_CAPTION, images["machine.png"]),
        chapters=chapters,
        footer=_FOOTER,
    )
    contents = {"report.html": as_page(report, preview), "report.pdf": as_pdf(report)}
    return Files(contents)


def _checks_chapter(checks: list[CheckData], show: Units) -> Chapter:
    bars = [_utilisation_bar(check, show) for check in summary.in_order(checks)]
    return Chapter("Checks", [UtilisationBars(bars)])


def _utilisation_bar(check: CheckData, show: Units) -> UtilisationBar:
    row = summary.check_row(check, show)
    has_bar = check["kind"] in ("ratio", "strength")
    return UtilisationBar(
        name=row.name,
        basis=show.prose(check["basis"]),
        demand=row.demand,
        limit=row.limit,
        utilisation=check["utilisation"] if has_bar else None,
        label=row.utilisation,
        passed=check["passed"],
    )


def _economics_chapter(economics: EconomicsData, show: Units) -> Chapter:
    per_batch = show(economics["dry_kg_per_batch"], "kg")
    per_day = show(economics["dry_kg_per_day"], "kg")
    per_year = show(economics["dry_kg_per_year"], "kg")
    capital = rough_cost(economics["capital"], economics["currency"])
    text = (
        f"One machine dries {per_batch} a batch, {per_day} a day and {per_year} a year, and costs "
        f"about {capital} installed. The food, its packing and any unit operations before the "
        "dryer are left out. Prices that you have not set under [prices] and [economics] are round "
        "figures with no source."
    )
    costs = economics["costs_per_kg"] | {"in all": economics["cost_per_kg"]}
    table = TableBlock(
        heading=("", f"{economics['currency']} a dried kg"),
        rows=[(item.capitalize(), f"{cost:.2f}") for item, cost in costs.items()],
        number_columns=(1,),
    )
    return Chapter("What a kilogram costs", [Paragraph(text), table])
