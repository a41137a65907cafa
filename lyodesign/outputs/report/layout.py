"""Laying a report out through its two templates: as one HTML page, and as a PDF."""

from __future__ import annotations

from base64 import b64encode
from dataclasses import fields, is_dataclass

from jinja2 import Environment, PackageLoader, StrictUndefined
from plotly.offline import get_plotlyjs

from lyodesign.outputs.files.record import Preview
from lyodesign.outputs.key_figures import KeyFigure
from lyodesign.outputs.pdf import typeset
from lyodesign.outputs.report.document import Document, Picture


def as_page(report: Document, preview: Preview) -> bytes:
    """The report as HTML. The one file holds its pictures, its scripts and its 3D view."""
    environment = Environment(
        loader=PackageLoader("lyodesign.outputs"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["data_url"] = _data_url
    template = environment.get_template("report.html")
    return template.render(report=report, parts=preview.parts, plotly=get_plotlyjs()).encode()


def as_pdf(report: Document) -> bytes:
    """The report as a PDF."""
    images: dict[str, bytes] = {}
    data = _as_json(report, images)
    return typeset("report.typ", data, images)


def _data_url(picture: Picture) -> str:
    media_type = "image/png" if picture.is_png else "image/svg+xml"
    return f"data:{media_type};base64,{b64encode(picture.image).decode()}"


def _as_json(value: object, images: dict[str, bytes]) -> object:
    """Any part of a report as JSON's types. Each picture is added to `images` as a file."""
    if isinstance(value, Picture):
        suffix = "png" if value.is_png else "svg"
        file_name = f"{len(images)}.{suffix}"
        images[file_name] = value.image
        return {"caption": value.caption, "file": file_name}
    if isinstance(value, KeyFigure):
        return value._asdict()
    if is_dataclass(value):
        return {field.name: _as_json(getattr(value, field.name), images) for field in fields(value)}
    if isinstance(value, list | tuple):
        return [_as_json(item, images) for item in value]
    return value
