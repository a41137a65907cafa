"""The two files that the page offers to download, and the names that they are saved under."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from io import BytesIO
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from lyodesign.core.checks import all_pass
from lyodesign.outputs.files.folder import default_folder
from lyodesign.outputs.files.record import Results
from lyodesign.server.engine import Answer

PACKAGE_FILE = "package.zip"  # everything that `run` would write
_QUICKEST_COMPRESSION = 1


@dataclass(frozen=True)
class Download:
    """A file's content, and the name to save it under."""

    file_name: str
    content: bytes


def prepare_download(name: str, answer: Answer | None) -> Download | None:
    """The package, or the file called `name` in it. It is None until all the checks have run."""
    if not answer or not answer.whole or not answer.files:
        return None
    file_name = _file_stem(answer.order.design.name, answer.whole) + Path(name).suffix
    if name == PACKAGE_FILE:
        return Download(file_name, _zipped(answer.files))
    if name in answer.files:
        return Download(file_name, answer.files[name])
    return None


def _file_stem(design_name: str, results: Results) -> str:
    """The design's name in ASCII, with a warning if the design is restricted or fails."""
    words = [default_folder(design_name).name.encode("ascii", "replace").decode()]
    if results.data["restriction"]:
        words.append(results.data["restriction"])
    if not all_pass(results.checks):
        words.append("FAILS")
    return "-".join(words).replace("?", "_").replace(" ", "-")


def _zipped(files: Mapping[str, bytes]) -> bytes:
    buffer = BytesIO()
    with ZipFile(buffer, "w", ZIP_DEFLATED, compresslevel=_QUICKEST_COMPRESSION) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return buffer.getvalue()
