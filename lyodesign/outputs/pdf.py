"""PDF through typst. Data goes in as JSON, so nothing in it is ever read as markup."""

from __future__ import annotations

import json
import re
from collections.abc import Mapping
from importlib.resources import files
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from lyodesign.outputs.fonts import font_folder

# Scripts that the bundled font lacks. The system's fonts are searched only for these.
_UNCOVERED = re.compile("[\u0900-\u1cff\u2e80-\U0010ffff]")


def typeset(template: str, data: Any, images: Mapping[str, bytes]) -> bytes:
    import typst

    source = files("lyodesign.outputs").joinpath("templates", template).read_bytes()
    covered = not _UNCOVERED.search(json.dumps(data, ensure_ascii=False))
    with TemporaryDirectory() as name:
        for file, content in {
            **images,
            "main.typ": source,
            "data.json": json.dumps(data).encode(),
        }.items():
            Path(name, file).write_bytes(content)
        fonts = [str(font_folder())]
        pdf = typst.compile(
            str(Path(name, "main.typ")), font_paths=fonts, ignore_system_fonts=covered
        )
    return bytes(pdf)
