"""The STEP files, in millimetres: the whole assembly, and each distinct part by itself."""

from __future__ import annotations

import re
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import cadquery as cq
from OCP.Message import Message, Message_Gravity

from lyodesign.core.components import Component
from lyodesign.geometry.fingerprint import fingerprint
from lyodesign.geometry.part import Part, Solids
from lyodesign.outputs.files.record import Files
from lyodesign.runtime.cache import cached_or_computed

_SEE_THROUGH = 0.3  # the opacity of the jacket and of the plant's envelopes

# Pieces of a STEP file's text.
_FILE_NAME = re.compile(rb"FILE_NAME\('[^']*'")
_WRITERS_OWN_NAME = re.compile(rb"'Open CASCADE STEP translator [\d. ]+'")
_END_OF_FILE = b"END-ISO-10303-21;"


def write_step(name: str, revision: str, solids: Solids) -> Files:
    """The files of the design with this `name`. Each has the name and revision in its header."""
    _silence_open_cascade()
    files = {"assembly.step": _exported(assembly_of(name, solids))}
    for part in solids.parts:
        depends_on = (_title(part), _colour(part).toTuple(), fingerprint(part.solid))
        files[f"parts/{part.name}.step"] = cached_or_computed(
            "step", depends_on, partial(_part_file, part)
        )
    title = re.sub(r"[^\w .,-]+", "_", f"{name}, revision {revision}", flags=re.ASCII)
    header = f"FILE_NAME('{title}'".encode()
    return Files({file: _FILE_NAME.sub(header, text, count=1) for file, text in files.items()})


def assembly_of(name: str, solids: Solids) -> cq.Assembly:
    """The machine as a tree of sub-assemblies, in which a part's copies refer to one solid."""
    sub_assemblies: dict[str, cq.Assembly] = {}
    for part in solids.parts:
        # All the copies need the same colour object, or the writer stores each of them in full.
        colour = _colour(part)
        for index, place in enumerate(part.places):
            parent = part.sub_assembly(index)
            if parent not in sub_assemblies:
                sub_assemblies[parent] = cq.Assembly(name=parent)
            label = _copy_label(part, index)
            sub_assemblies[parent].add(part.solid, name=label, loc=place, color=colour)
    machine = cq.Assembly(name=re.sub(r"[^\w .-]+", "_", name, flags=re.ASCII))
    for sub_assembly in sub_assemblies.values():
        machine.add(sub_assembly)
    return machine


def _title(part: Part) -> str:
    return f"{part.number} {part.name}"


def _copy_label(part: Part, index: int) -> str:
    """The part's title, with a count if it has several copies, as in "P501 coil_tube.07"."""
    copies = len(part.places)
    if copies == 1:
        return _title(part)
    digits = len(str(copies))
    return f"{_title(part)}.{index + 1:0{digits}}"


def _colour(part: Part) -> cq.Color:
    is_envelope = part.stock is None
    is_jacket = part.role.component is Component.JACKET
    opacity = _SEE_THROUGH if is_envelope or is_jacket else 1
    return cq.Color(*part.colour, opacity)


def _part_file(part: Part) -> bytes:
    title = _title(part)
    content = _exported(cq.Assembly(part.solid, name=title, color=_colour(part)))
    # If the solid has a location, the writer puts it inside a product with the writer's own name.
    return _WRITERS_OWN_NAME.sub(f"'{title}'".encode(), content)


def _exported(assembly: cq.Assembly) -> bytes:
    with TemporaryDirectory() as folder:
        path = Path(folder, "part.step")
        assembly.export(str(path))
        content = path.read_bytes() if path.exists() else b""
    # The writer raises no error when the disk is full.
    if not content.rstrip().endswith(_END_OF_FILE):
        raise OSError(f"{assembly.name} could not be written in full; is the disk full?")
    return content


def _silence_open_cascade() -> None:
    """The writer prints statistics on standard output, which `--json` needs to itself."""
    for printer in Message.DefaultMessenger_s().Printers():
        printer.SetTraceLevel(Message_Gravity.Message_Fail)
