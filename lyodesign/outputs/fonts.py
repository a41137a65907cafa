"""The fonts of the drawings and the report. They are Matplotlib's, so every computer has them."""

from importlib.util import find_spec
from pathlib import Path


def font_folder() -> Path:
    """The folder of Matplotlib's TrueType fonts. It is found without the slow import."""
    package = find_spec("matplotlib")
    if not (package and package.origin):
        raise ModuleNotFoundError("No module named 'matplotlib'", name="matplotlib")
    return Path(package.origin).with_name("mpl-data") / "fonts" / "ttf"
