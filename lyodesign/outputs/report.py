"""The report: what it says, in order, as `report.html` and `report.pdf`."""

from __future__ import annotations

from base64 import b64encode
from collections.abc import Sequence
from dataclasses import fields, is_dataclass, replace
from pathlib import Path
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined

from lyodesign import __version__
from lyodesign.design.assumptions import assumptions_in
from lyodesign.outcome import Outcome
from lyodesign.outputs import pictures, scenes, summary
from lyodesign.outputs.document import (
    Bar,
    Bars,
    Block,
    Document,
    Paragraph,
    Picture,
    Section,
    Table,
)
from lyodesign.outputs.formatting import Units
from lyodesign.outputs.pdf import typeset
from lyodesign.outputs.report_plant import plant_sections
from lyodesign.outputs.report_vessel import vessel_scenes, vessel_sections
from lyodesign.outputs.results import results
from lyodesign.outputs.upstream_results import line_sections
from lyodesign.outputs.viewer import plotly_script, viewer_data
from lyodesign.thermal.plant_working import plant_sheets
from lyodesign.working import Sheet

_FOOTER = (
    f"lyodesign {__version__}. The calculations follow the methods of the codes that they name; "
    "they are not a certified design. Have a pressure-vessel engineer check the vessel before "
    "steel is cut."
)


def write_report(outcome: Outcome, folder: Path) -> None:
    pages = Environment(
        loader=PackageLoader("lyodesign.outputs"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    pages.filters["address"] = _data_address
    parts = [scenes.facet(part) for part in outcome.parts]
    report = compose(outcome, parts, Units(outcome.design.report.units))
    page = pages.get_template("report.html").render(
        report=report, parts=viewer_data(parts), plotly=plotly_script()
    )
    (folder / "report.html").write_text(page, "utf-8")
    _write_pdf(report, folder / "report.pdf")


def _write_pdf(report: Document, path: Path) -> None:
    images: dict[str, bytes] = {}

    def plain(value: Any) -> Any:
        if isinstance(value, Picture):
            name = f"{len(images)}.{value.suffix}"
            images[name] = value.image
            return {"caption": value.caption, "file": name if value.image else None}
        if is_dataclass(value):
            return {field.name: plain(getattr(value, field.name)) for field in fields(value)}
        return [plain(item) for item in value] if isinstance(value, list | tuple) else value

    typeset("report.typ", plain(report), images, path)


def compose(outcome: Outcome, parts: Sequence[scenes.Faceted], show: Units) -> Document:
    data = results(outcome)
    drawn = pictures.render(
        {"machine": scenes.machine_scene(parts), **vessel_scenes(outcome, show)}
    )
    sections = [
        _checks(data, show),
        *vessel_sections(outcome, data, drawn, show),
        *(plant_sections(outcome.plant, show) if outcome.plant else ()),
        *(line_sections(outcome.line, show) if outcome.line else ()),
        _calculations(outcome, show),
        *_assumptions(outcome, show),
    ]
    return Document(
        title=outcome.design.name,
        passed=data["passed"],
        verdict=summary.verdict(data),
        figures=summary.key_figures(data, show),
        notes=[show.prose(note) for note in data["notes"]],
        machine=Picture(
            "The machine, with half of the chamber cut away", drawn.get("machine", b"")
        ),
        sections=sections,
        footer=_FOOTER,
    )


def _checks(data: dict[str, Any], show: Units) -> Section:
    ordered = sorted(
        data["checks"], key=lambda check: (check["passed"], check["group"] != "vessel")
    )
    bars = []
    for check in ordered:
        name, demand, limit, used = summary.check_row(check, show)
        if check["group"] == "solids" and not check["unit"] and check["limit"] < 1:
            limit = "none"  # a count of faults
        bars.append(
            Bar(
                name,
                demand,
                limit,
                used,
                check["utilisation"],
                check["passed"],
                show.prose(check["basis"]),
            )
        )
    return Section("Checks", [Bars(bars)])


def _calculations(outcome: Outcome, show: Units) -> Section:
    others = [
        sheet
        for code, sheets in outcome.codes.items()
        if code != outcome.conditions.code
        for sheet in sheets
    ]
    thermal = plant_sheets(outcome.plant) if outcome.plant else []
    distinct = {(sheet.title, sheet.source): sheet for sheet in (*thermal, *outcome.sheets)}
    for sheet in others:
        aside = replace(sheet, source=f"{sheet.source} (for comparison only)")
        distinct.setdefault((sheet.title, sheet.source), aside)
    return Section("Calculations", [_working(sheet, show) for sheet in distinct.values()])


def _working(sheet: Sheet, show: Units) -> Table:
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
    return Table(
        f"{sheet.title}: {sheet.source}",
        ("", "Formula", "Values", "Result"),
        rows,
        (3,),
        folded=True,
    )


def _assumptions(outcome: Outcome, show: Units) -> list[Section]:
    rows = [
        (a.key, *(show(value, a.kind.shown_as, a.high) for value in (a.value, a.low, a.high)))
        for a in assumptions_in(outcome.design)
    ]
    text = (
        "These values have no source for this product or machine, and the verdict rests on them. "
        "Measure those that matter, and set them in the design file."
    )
    table = Table("", ("Key", "Used", "Low", "High"), rows, (1, 2, 3))
    blocks: list[Block] = [Paragraph(text), table]
    if found := outcome.uncertainty:

        def between(values: tuple[float, float], unit: str) -> str:
            return " to ".join(show(value, unit, max(values)) for value in values)

        effects = [
            (i.key, between(i.duration, "s"), between(i.peak_load, "W")) for i in found.influences
        ]
        effects.append(("All at once", between(found.duration, "s"), between(found.peak_load, "W")))
        heading = (
            "From its low to its high end",
            "Cycle time",
            "Peak load, if the plant set no limit",
        )
        blocks.append(Table("What to measure first", heading, effects, (1, 2)))
    return [Section("Assumptions", blocks)] if rows else []


def _data_address(picture: Picture) -> str:
    kind = "png" if picture.suffix == "png" else "svg+xml"
    return f"data:image/{kind};base64,{b64encode(picture.image).decode()}"
