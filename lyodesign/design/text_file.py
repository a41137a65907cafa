"""The one place where a user's file becomes text."""

from __future__ import annotations

import codecs
from pathlib import Path

from lyodesign.errors import bad_input

LARGEST_FILE = 1_000_000

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_text(path: Path) -> str:
    """The file's text with plain line ends, whether saved as UTF-8, UTF-16 or Windows-1252."""
    try:
        if path.is_char_device():
            raise ValueError("it is a device")
        with path.open("rb") as file:
            raw = file.read(LARGEST_FILE + 1)
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise bad_input(str(path), f"cannot be read ({reason}); check the path") from None
    if len(raw) > LARGEST_FILE:
        raise bad_input(
            str(path), f"is larger than {LARGEST_FILE // 10**6} MB; is it the right file?"
        )
    for encoding in _encodings(raw):
        try:
            text = raw.decode(encoding)
        except UnicodeError:
            continue
        if "\0" not in text:
            return text.replace("\r\n", "\n").replace("\r", "\n")
    raise bad_input(str(path), "is not a text file; save it as UTF-8")


def _encodings(raw: bytes) -> tuple[str, ...]:
    for mark, encoding in _MARKS:
        if raw.startswith(mark):
            return (encoding,)
    if b"\0" in raw[:2]:
        return ("utf-16-be" if raw[0] == 0 else "utf-16-le",)
    return "utf-8-sig", "cp1252"
