"""Matplotlib brings the fonts, so every computer sets the sheets and the report alike."""

from importlib.util import find_spec
from pathlib import Path


def font_folder() -> Path:
    """Found without importing matplotlib, which is slow."""
    package = find_spec("matplotlib")
    if not (package and package.origin):
        raise ModuleNotFoundError("No module named 'matplotlib'", name="matplotlib")
    return Path(package.origin).with_name("mpl-data") / "fonts" / "ttf"
