"""The design file while it is edited: its text with its comments, undo, and the copy on disk."""

from __future__ import annotations

import shutil
import stat
import tomllib
from collections import deque
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from difflib import unified_diff
from importlib.resources import files
from pathlib import Path

from lyodesign.core.errors import DesignError, bad_input
from lyodesign.design.reader import FILE_KEYS
from lyodesign.design.schema.design import Design
from lyodesign.design.toml_file import toml_text
from lyodesign.loading import load_as_file
from lyodesign.server.form import field_texts
from lyodesign.server.toml_edit import edited_text
from lyodesign.server.toml_values import value_at

_MOST_UNDO_STEPS = 500
_FIRST_EXAMPLE = "A brief: 120 kg of strawberries"
_ANYONE_MAY_WRITE = stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH


def examples() -> dict[str, str]:
    """The texts of the designs that the page offers to start from, by their titles."""
    starter = files("lyodesign.design").joinpath("starter.toml").read_text("utf-8")
    others = files("lyodesign.server").joinpath("examples.toml").read_text("utf-8")
    return {_FIRST_EXAMPLE: starter, **tomllib.loads(others)}


@dataclass(frozen=True)
class FileStamp:
    """What the system records about a file. It changes whenever the file is written."""

    size: int
    modified_ns: int
    inode: int


class OpenDesign:
    """A design file that is open in the page. Its `text` is always TOML, but may be a bad design.

    If there is no file at `path` yet, the text starts as the first example.
    """

    def __init__(self, path: Path) -> None:
        self.path = path
        self._last_stamp = _stamp_of(path)
        if path.exists():
            self._saved_text = toml_text(path)
            self.text = self._saved_text
        else:
            self._saved_text = ""
            self.text = examples()[_FIRST_EXAMPLE]
        self._undo_texts: deque[str] = deque(maxlen=_MOST_UNDO_STEPS)
        self._redo_texts: list[str] = []
        self._read_error: DesignError | None = None  # set while the file on disk is not TOML
        self._displaced_changes = ""  # unsaved changes that an edit made elsewhere replaced
        self._example_step: int | None = None  # the undo step that replaced the text by an example

    @property
    def is_saved(self) -> bool:
        is_on_disk = self._last_stamp is not None
        return is_on_disk and self.text == self._saved_text and not self._read_error

    @property
    def can_undo(self) -> bool:
        return bool(self._undo_texts)

    @property
    def can_redo(self) -> bool:
        return bool(self._redo_texts)

    def design(self) -> Design:
        """The design that the text describes. It raises DesignError if that is not valid."""
        if self._read_error:
            raise DesignError(*self._read_error.problems)
        return load_as_file(tomllib.loads(self.text), self.path)

    def given_texts(self) -> dict[str, str]:
        """The text of each field that has a value in the file, by its key."""
        return field_texts(tomllib.loads(self.text))

    def unsaved_changes(self) -> str:
        """The changes that closing the page would lose, as a diff."""
        is_deleted = bool(self._saved_text) and not self.path.exists()
        changes = ""
        if is_deleted:
            changes = _diff("", self.text)
        elif self.can_undo:  # an untouched example is not a change
            changes = _diff(self._saved_text, self.text)
        return f"{self._displaced_changes}\n{changes}".strip("\n")

    def named_file_stamps(self) -> list[FileStamp | None]:
        """The stamps of the files that the design names, such as a pump's curve."""
        tables = tomllib.loads(self.text)
        names = [value_at(tables, key) for key in FILE_KEYS]
        return [_stamp_of(self.path.parent / name) for name in names if isinstance(name, str)]

    def change(self, values: Mapping[str, object]) -> None:
        """Set `values` by their dotted keys, as one step to undo. None leaves a key out."""
        saved_tables = tomllib.loads(self._saved_text)
        text = self.text
        for key, value in values.items():
            names_a_file = key in FILE_KEYS and isinstance(value, str)
            if names_a_file and value != value_at(saved_tables, key):
                fix = "type the rows, or name it in the design file"
                raise bad_input(key, f"the page opens no other file; {fix}")
            text = edited_text(text, key, value, saved_tables)
        self._replace_text(text)

    def start_from(self, title: str) -> None:
        """Replace the text by one of the `examples`, as one step to undo."""
        self._replace_text(examples()[title])
        self._example_step = len(self._undo_texts) if self.can_undo else None

    def undo(self) -> None:
        if self.can_undo:
            self._redo_texts.append(self.text)
            self.text = self._undo_texts.pop()

    def redo(self) -> None:
        if self.can_redo:
            self._undo_texts.append(self.text)
            self.text = self._redo_texts.pop()

    def follow_disk(self) -> bool:
        """Take up any edit made elsewhere, as a step to undo. Return whether there was one."""
        stamp = _stamp_of(self.path)
        if stamp == self._last_stamp:
            return False
        if stamp is not None and stamp.size == 0:  # an editor may be halfway through saving
            return False
        self._last_stamp = stamp
        if stamp is not None:
            self._read_again()
        return True

    def save(self) -> None:
        """Write the text to disk. It raises DesignError if that would lose or spoil a design."""
        name = self.path.name
        text_last_saved = self._saved_text
        self.follow_disk()
        if self._saved_text != text_last_saved:
            raise bad_input(name, "was changed elsewhere, and is shown now; Undo brings yours back")
        if self._read_error:
            raise bad_input(name, "was changed elsewhere and is not valid TOML; fix it there")
        try:
            self.design()
        except DesignError:
            raise bad_input(name, "is not saved; fix the values that are marked") from None
        if self._started_from_example() and self.path.exists():
            self._example_step = None  # so the second attempt succeeds
            raise bad_input(
                name, "holds another design, which this would replace; to do so, save again"
            )
        _write_whole(self.path, self.text)
        self._saved_text = self.text
        self._last_stamp = _stamp_of(self.path)
        self._displaced_changes = ""

    def _replace_text(self, text: str) -> None:
        if text != self.text:
            self._undo_texts.append(self.text)
            self._redo_texts.clear()
            self.text = text

    def _read_again(self) -> None:
        try:
            text = toml_text(self.path)
        except DesignError as error:
            self._read_error = error
            return
        self._read_error = None
        if text != self._saved_text:
            self._displaced_changes = self.unsaved_changes()
            self._example_step = None
            self._saved_text = text
            self._replace_text(text)

    def _started_from_example(self) -> bool:
        """Whether an example replaced the text, in a step that has not been undone."""
        return self._example_step is not None and self._example_step <= len(self._undo_texts)


def _stamp_of(path: Path) -> FileStamp | None:
    """The file's stamp, or None if there is no such file."""
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return FileStamp(size=status.st_size, modified_ns=status.st_mtime_ns, inode=status.st_ino)


def _diff(old: str, new: str) -> str:
    lines = list(unified_diff(old.splitlines(), new.splitlines(), n=1, lineterm=""))
    return "\n".join(lines[2:])  # the first two lines would name the files


def _write_whole(path: Path, text: str) -> None:
    """Write a draft and rename it, so that the file is never half written.

    The file keeps its line endings and its permissions, and a link to it stays a link.
    """
    target = path.resolve()
    line_ending = "\n"
    if target.exists():
        if not target.stat().st_mode & _ANYONE_MAY_WRITE:
            raise bad_input(path.name, "is write-protected; allow writing")
        if b"\r" in target.read_bytes():
            line_ending = "\r\n"
    draft = target.with_name(f".{target.name}.lyodesign-new")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        draft.write_text(text.replace("\r\n", "\n"), "utf-8", newline=line_ending)
        with suppress(FileNotFoundError):
            shutil.copymode(target, draft)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
