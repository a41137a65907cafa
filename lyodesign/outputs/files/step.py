"""STEP files in millimetres: the instanced assembly, and each distinct part."""

from __future__ import annotations

import re
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import cadquery as cq

from lyodesign.geometry.fingerprint import fingerprint
from lyodesign.geometry.part import Part, Solids
from lyodesign.outputs.files.record import Files
from lyodesign.runtime.cache import recall

_FILE_NAME = re.compile(rb"FILE_NAME\('[^']*'")


def write_step(name: str, revision: str, solids: Solids) -> Files:
    _silence_open_cascade()
    files = {"assembly.step": _exported(assembly_of(name, solids))}
    for part in solids.parts:
        inputs = part.number, part.name, _colour(part).toTuple(), fingerprint(part.solid)
        files[f"parts/{part.name}.step"] = recall("step", inputs, partial(_alone, part))
    title = re.sub(r"[^\w .,-]+", "_", f"{name}, revision {revision}", flags=re.ASCII).encode()
    named = b"FILE_NAME('" + title + b"'"
    return Files({file: _FILE_NAME.sub(named, text, count=1) for file, text in files.items()})


def assembly_of(name: str, solids: Solids) -> cq.Assembly:
    machine = cq.Assembly(name=re.sub(r"[^\w .-]+", "_", name, flags=re.ASCII))
    groups: dict[str, cq.Assembly] = {}
    for part in solids.parts:
        # One colour object for all copies, or the writer stores each of them in full.
        colour, title, digits = (
            _colour(part),
            f"{part.number} {part.name}",
            len(str(len(part.places))),
        )
        for index, place in enumerate(part.places):
            if (group := part.group_of(index)) not in groups:
                groups[group] = cq.Assembly(name=group)
            label = f"{title}.{index + 1:0{digits}}" if len(part.places) > 1 else title
            groups[group].add(part.solid, name=label, loc=place, color=colour)
    for members in groups.values():
        machine.add(members)
    return machine


def _colour(part: Part) -> cq.Color:
    return cq.Color(*part.colour, 0.3 if "jacket" in part.name or not part.stock else 1)


def _alone(part: Part) -> bytes:
    """The writer puts a solid that has a location inside a product named for itself."""
    title = f"{part.number} {part.name}"
    content = _exported(cq.Assembly(part.solid, name=title, color=_colour(part)))
    return re.sub(rb"'Open CASCADE STEP translator [\d. ]+'", b"'%b'" % title.encode(), content)


def _exported(assembly: cq.Assembly) -> bytes:
    with TemporaryDirectory() as folder:
        path = Path(folder, "part.step")
        assembly.export(str(path))
        content = path.read_bytes() if path.exists() else b""
    if b"END-ISO-10303-21" not in content[-40:]:  # the writer does not raise on a full disk
        raise OSError(f"{assembly.name} could not be written in full; is the disk full?")
    return content


def _silence_open_cascade() -> None:
    """Its writer prints statistics on standard output, which `--json` needs to itself."""
    from OCP.Message import Message, Message_Gravity

    for printer in Message.DefaultMessenger_s().Printers():
        printer.SetTraceLevel(Message_Gravity.Message_Fail)
