"""Setting a PDF with Typst. The data goes in as JSON, so nothing in it is ever read as markup."""

from __future__ import annotations

import json
import re
from collections.abc import Mapping
from importlib.resources import files
from pathlib import Path
from tempfile import TemporaryDirectory

from lyodesign.outputs.fonts import font_folder

# The characters of the scripts that the bundled font lacks, such as the Indian and East Asian ones.
_NOT_IN_BUNDLED_FONT = re.compile("[\u0900-\u1cff\u2e80-\U0010ffff]")


def typeset(template: str, data: object, images: Mapping[str, bytes]) -> bytes:
    """The PDF of a `template` in `templates/`, which reads `data.json` and the named `images`."""
    import typst

    # Searching the system's fonts is slow, and makes the result depend on the computer.
    needs_system_fonts = _NOT_IN_BUNDLED_FONT.search(json.dumps(data, ensure_ascii=False))
    source = files("lyodesign.outputs").joinpath("templates", template).read_bytes()
    with TemporaryDirectory() as folder_name:
        folder = Path(folder_name)
        (folder / "main.typ").write_bytes(source)
        (folder / "data.json").write_bytes(json.dumps(data).encode())
        for name, image in images.items():
            (folder / name).write_bytes(image)
        pdf = typst.compile(
            str(folder / "main.typ"),
            font_paths=[str(font_folder())],
            ignore_system_fonts=not needs_system_fonts,
        )
    return bytes(pdf)
