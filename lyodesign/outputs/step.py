"""STEP files in millimetres: the instanced assembly, and each distinct part."""

from __future__ import annotations

import re
from collections.abc import Sequence
from pathlib import Path

import cadquery as cq

from lyodesign.geometry.assembly import Part


def write_step(name: str, parts: Sequence[Part], folder: Path) -> None:
    _silence_open_cascade()
    machine = cq.Assembly(name=re.sub(r"[^\w .-]+", "_", name, flags=re.ASCII))
    groups: dict[str, cq.Assembly] = {}
    (folder / "parts").mkdir()
    for part in parts:
        colour = cq.Color(*part.colour)  # one object, or the writer stores every copy in full
        digits = len(str(len(part.places)))
        for index, place in enumerate(part.places):
            group = f"{('front', 'rear')[index]}_door" if part.group == "door" else part.group
            label = f"{part.name}_{index + 1:0{digits}}" if len(part.places) > 1 else part.name
            groups.setdefault(group, cq.Assembly(name=group)).add(
                part.solid, name=label, loc=place, color=colour
            )
        alone = cq.Assembly(part.solid, name=part.name, color=colour)
        _export(alone, folder / "parts" / f"{part.name}.step")
    for members in groups.values():
        machine.add(members)
    _export(machine, folder / "assembly.step")


def _export(assembly: cq.Assembly, path: Path) -> None:
    assembly.export(str(path))
    # The writer does not raise on a full disk.
    if not path.exists() or b"END-ISO-10303-21" not in path.read_bytes()[-40:]:
        raise OSError(f"{path.name} could not be written in full; is the disk full?")


def _silence_open_cascade() -> None:
    """Its writer prints statistics on standard output, which `--json` needs to itself."""
    from OCP.Message import Message, Message_Gravity

    for printer in Message.DefaultMessenger_s().Printers():
        printer.SetTraceLevel(Message_Gravity.Message_Fail)
