"""Reading a user's file as text, however it was saved. All files that users write come this way."""

from __future__ import annotations

import codecs
import re
from pathlib import Path

from lyodesign.core.errors import DesignError, Problem, bad_input

MEGABYTE = 1_000_000  # bytes

# UTF-32 comes first, because its little-endian mark starts with that of UTF-16.
_ENCODING_BY_MARK = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# What other scripts, and UTF-8 itself, look like when they are read as Windows-1252.
_GARBLED = re.compile(r"[^\0-\x7f\xa0]{3}|[¡ÂÃ][^\0-\x7f]|\ufffd")
# These come along with text that is copied from a web page.
_UNUSUAL_SPACE = re.compile("[\xa0\u202f\u3000]")
_CODE_FENCE = re.compile(r"^```\w* *$", re.MULTILINE)


def read_text(path: Path, *, holds_names: bool = False, largest: int = MEGABYTE) -> str:
    """The text of a file of up to `largest` bytes, in UTF-8, UTF-16 or Windows-1252.

    Every line keeps its number. A file that is not Unicode does not say which code page it is in,
    so Windows-1252 is assumed. Numbers read the same in all code pages but names do not, so a file
    that `holds_names` is refused if it looks garbled outside its comments.
    """
    raw = _read_bytes(path, largest)
    try:
        text = raw.decode(_unicode_encoding(raw))
        is_encoding_assumed = False
    except UnicodeError:
        text = raw.removeprefix(codecs.BOM_UTF8).decode("cp1252", "replace")
        is_encoding_assumed = True
    if "\0" in text:
        raise bad_input(str(path), "is not a text file; save it as UTF-8")
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    if is_encoding_assumed and holds_names:
        _check_not_garbled(path, text)
    text = _UNUSUAL_SPACE.sub(" ", text)
    return _CODE_FENCE.sub("", text)


def _read_bytes(path: Path, largest: int) -> bytes:
    try:
        if path.is_char_device():  # reading a terminal, say, would never end
            raise ValueError("it is a device")
        with path.open("rb") as file:
            raw = file.read(largest + 1)
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise bad_input(str(path), f"cannot be read ({reason}); check the path") from None
    if len(raw) > largest:
        raise bad_input(
            str(path), f"is larger than {largest // MEGABYTE} MB; is it the right file?"
        )
    return raw


def _unicode_encoding(raw: bytes) -> str:
    """The encoding that the file's first bytes show, if it is in Unicode at all."""
    for byte_order_mark, encoding in _ENCODING_BY_MARK.items():
        if raw.startswith(byte_order_mark):
            return encoding
    # In UTF-16 with no mark, one of the two bytes of an ASCII character is zero.
    if raw[:1] == b"\0":
        return "utf-16-be"
    if raw[1:2] == b"\0":
        return "utf-16-le"
    return "utf-8-sig"


def _check_not_garbled(path: Path, text: str) -> None:
    for number, line in enumerate(text.split("\n"), start=1):
        before_comment, _, _ = line.partition("#")
        if _GARBLED.search(before_comment):
            message = "has text in an unknown or mixed encoding; save the file as UTF-8"
            raise DesignError(Problem(str(path), message, number))
