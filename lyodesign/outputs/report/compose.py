"""The report: what it says, in order, as `report.html` and `report.pdf`."""

from __future__ import annotations

from base64 import b64encode
from dataclasses import fields, is_dataclass, replace
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined
from plotly.offline import get_plotlyjs

from lyodesign.core.calculation import CalculationSheet
from lyodesign.core.version import __version__
from lyodesign.design.assumptions import assumptions_in
from lyodesign.design.schema.design import Design
from lyodesign.outputs import summary
from lyodesign.outputs.files.record import Files, Preview, Results
from lyodesign.outputs.formatting import Units
from lyodesign.outputs.pdf import typeset
from lyodesign.outputs.report.document import (
    Block,
    Chapter,
    Document,
    Paragraph,
    Picture,
    TableBlock,
    UtilisationBar,
    UtilisationBars,
)
from lyodesign.outputs.report.plant import plant_sections
from lyodesign.outputs.report.upstream import line_sections
from lyodesign.outputs.report.vessel import vessel_sections
from lyodesign.sizing.assessment import Sizing
from lyodesign.sizing.benefit import Benefit
from lyodesign.thermal.plant.sheets import plant_sheets
from lyodesign.thermal.plant.uncertainty import Uncertainty
from lyodesign.thermal.upstream.line import UpstreamLine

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
    benefit: Benefit | None = None,
    uncertainty: Uncertainty | None = None,
) -> Files:
    design, data = results.design, results.data
    show, drawn = (
        Units(design.report.units),
        {**pictures.contents, **lobes.contents, **(charts.contents if charts else {})},
    )
    report = Document(
        title=design.name,
        passed=data["passed"],
        verdict=summary.verdict(data, show),
        restricted=bool(data["restriction"]),
        not_checked=data["not_checked"],
        figures=summary.key_figures(data, show),
        notes=[show.prose(note) for note in data["notes"]],
        machine=Picture(
            "The machine, with half of the chamber cut away", drawn.get("machine.png", b"")
        ),
        sections=[
            _checks(data, show),
            *vessel_sections(sizing, data, drawn, show),
            *(plant_sections(sizing.plant, drawn, show) if sizing.plant else ()),
            *(line_sections(line, benefit, show) if line and benefit else ()),
            *([_economics(data["economics"], show)] if "economics" in data else ()),
            _calculations(sizing, line, show),
            *_assumptions(design, uncertainty, show),
        ],
        footer=_FOOTER,
    )
    return Files(
        {"report.html": _as_page(report, preview), "report.pdf": _as_pdf(report)}, pictures.degraded
    )


def _as_page(report: Document, preview: Preview) -> bytes:
    pages = Environment(
        loader=PackageLoader("lyodesign.outputs"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    pages.filters["address"] = _data_address
    template = pages.get_template("report.html")
    return template.render(report=report, parts=preview.parts, plotly=get_plotlyjs()).encode()


def _as_pdf(report: Document) -> bytes:
    images: dict[str, bytes] = {}

    def plain(value: Any) -> Any:
        if isinstance(value, Picture):
            name = f"{len(images)}.{value.suffix}"
            images[name] = value.image
            return {"caption": value.caption, "file": name if value.image else None}
        if is_dataclass(value):
            return {field.name: plain(getattr(value, field.name)) for field in fields(value)}
        return [plain(item) for item in value] if isinstance(value, list | tuple) else value

    return typeset("report.typ", plain(report), images)


def _checks(data: dict[str, Any], show: Units) -> Chapter:
    bars = [
        UtilisationBar(
            name,
            demand,
            limit,
            used,
            utilisation=check["utilisation"] if check["kind"] in ("ratio", "strength") else None,
            passed=check["passed"],
            basis=show.prose(check["basis"]),
        )
        for check in summary.in_order(data["checks"])
        for name, demand, limit, used in [summary.check_row(check, show)]
    ]
    return Chapter("Checks", [UtilisationBars(bars)])


def _economics(money: dict[str, Any], show: Units) -> Chapter:
    text = (
        f"One machine dries {show(money['dry_kg_per_batch'], 'kg')} a batch, "
        f"{show(money['dry_kg_per_day'], 'kg')} a day and {show(money['dry_kg_per_year'], 'kg')} a "
        f"year, and costs about {float(format(money['capital'], '.2g')):,.0f} {money['currency']} "
        "installed. The food, its packing and any stages before the dryer are left out. Prices "
        "that you have not set under [prices] and [economics] are round figures with no source."
    )
    costs = money["costs_per_kg"] | {"in all": money["cost_per_kg"]}
    rows = [(name.capitalize(), f"{cost:.2f}") for name, cost in costs.items()]
    table = TableBlock("", ("", f"{money['currency']} a dried kg"), rows, (1,))
    return Chapter("What a kilogram costs", [Paragraph(text), table])


def _calculations(sizing: Sizing, line: UpstreamLine | None, show: Units) -> Chapter:
    others = [
        sheet
        for code, sheets in sizing.codes.items()
        if code != sizing.conditions.code
        for sheet in sheets
    ]
    thermal = plant_sheets(sizing.plant) if sizing.plant else []
    upstream = [stage.sheet for stage in line.stages] if line else []
    distinct = {
        (sheet.title, sheet.source): sheet for sheet in (*thermal, *upstream, *sizing.sheets)
    }
    for sheet in others:
        aside = replace(sheet, source=f"{sheet.source} (for comparison only)")
        distinct.setdefault((sheet.title, sheet.source), aside)
    return Chapter("Calculations", [_calculation(sheet, show) for sheet in distinct.values()])


def _calculation(sheet: CalculationSheet, show: Units) -> TableBlock:
    rows = [
        (
            show.prose(line.note),
            f"{line.symbol} = {line.formula}" if line.formula else line.symbol,
            ", ".join(
                f"{used.symbol} = {show(used.value, used.unit)}".replace(" ", "\N{NO-BREAK SPACE}")
                for used in sheet.inputs_of(index)
            ),
            show(line.value, line.unit),
        )
        for index, line in enumerate(sheet.lines)
    ]
    for check in sheet.checks:
        size = max(check.demand, check.limit)
        against = (
            f"{show(check.demand, check.unit, size)} against {show(check.limit, check.unit, size)}"
        )
        rows.append(
            (
                f"Check: {check.name}",
                "passes" if check.passed else "FAILS",
                against,
                summary.percent(check.utilisation),
            )
        )
    return TableBlock(
        f"{sheet.title}: {sheet.source}",
        ("", "Formula", "Values", "Result"),
        rows,
        (3,),
        folded=True,
    )


def _assumptions(design: Design, found: Uncertainty | None, show: Units) -> list[Chapter]:
    rows = [
        (
            f"{a.key} (measured)" if a.measured else a.key,
            *(show(value, a.kind.shown_as, a.high) for value in (a.value, a.low, a.high)),
        )
        for a in assumptions_in(design)
    ]
    text = (
        "These values have no source for this product or machine, and the verdict rests on them. "
        "Measure those that matter, and set them in the design file."
    )
    table = TableBlock("", ("Key", "Used", "Low", "High"), rows, (1, 2, 3))
    blocks: list[Block] = [Paragraph(text), table]
    if found:

        def between(values: tuple[float, float], unit: str) -> str:
            return " to ".join(show(value, unit, max(values)) for value in values)

        effects = [
            (i.key, summary.time_range(i.duration, show), between(i.peak_load, "W"))
            for i in found.influences
        ]
        likely = summary.time_range(found.duration, show), between(found.peak_load, "W")
        effects.insert(0, ("All together: the likely range, 10th to 90th percentile", *likely))
        heading = (
            "From its low to its high end",
            "Cycle time",
            "Peak load, if the plant set no limit",
        )
        blocks.append(TableBlock("What to measure first", heading, effects, (1, 2)))
    return [Chapter("Assumptions", blocks)] if rows else []


def _data_address(picture: Picture) -> str:
    kind = "png" if picture.suffix == "png" else "svg+xml"
    return f"data:image/{kind};base64,{b64encode(picture.image).decode()}"
