"""`serve`: opening a design in the browser, and what the terminal says meanwhile."""

from __future__ import annotations

import webbrowser
from pathlib import Path
from threading import Thread

import typer

from lyodesign.server.app import serve
from lyodesign.server.document import OpenDesign


def serve_design(file: Path | None, port: int, *, open_browser: bool) -> None:
    """Serve the page for `file`, or for a new design, until Ctrl-C."""
    path = file or _unused_file_name()

    def announce(address: str) -> None:
        typer.echo(address)
        remark = "" if path.exists() else ", which is new: Save writes it"
        typer.echo(f"Serving {path}{remark}. Ctrl-C stops.", err=True)
        if open_browser:
            Thread(target=webbrowser.open, args=(address,), daemon=True).start()

    document = OpenDesign(path)
    try:
        serve(document, port, announce)
    finally:
        changes = document.unsaved_changes()
        if changes:
            typer.echo(f"These changes were not saved:\n{changes}", err=True)


def _unused_file_name() -> Path:
    """The first of dryer.toml, dryer-2.toml, dryer-3.toml and so on that does not exist."""
    path = Path("dryer.toml")
    number = 1
    while path.exists():
        number += 1
        path = Path(f"dryer-{number}.toml")
    return path
