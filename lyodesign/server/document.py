"""The design file while it is edited: its text with its comments, undo, and the copy on disk."""

from __future__ import annotations

import shutil
import tomllib
from collections import deque
from collections.abc import Mapping
from contextlib import suppress
from difflib import unified_diff
from importlib.resources import files
from pathlib import Path
from typing import Any

from lyodesign.core.errors import DesignError, bad_input
from lyodesign.design.reader import FILE_KEYS
from lyodesign.design.schema.design import Design
from lyodesign.design.toml_file import toml_text
from lyodesign.loading import load_as_file
from lyodesign.server.form import texts_of, value_at
from lyodesign.server.toml_edit import edited_text

_MOST_UNDONE = 500


def starts() -> dict[str, str]:
    """Designs to start from, by their titles."""
    starter = files("lyodesign.design").joinpath("starter.toml").read_text("utf-8")
    others = tomllib.loads(files(__package__).joinpath("starts.toml").read_text("utf-8"))
    return {"A brief: 120 kg of strawberries": starter, **others}


class OpenDesign:
    """`text` is always TOML, but may not be a valid design."""

    def __init__(self, path: Path) -> None:
        self.path, self._seen = path, _stamp(path)
        self._saved = toml_text(path) if path.exists() else ""
        self.text = self._saved if path.exists() else next(iter(starts().values()))
        self.earlier, self.later = deque[str](maxlen=_MOST_UNDONE), deque[str]()
        self._unreadable: DesignError | None = None
        self._displaced: list[str] = []
        self._started_at = 0  # the depth of undo at which an example took the file's place

    @property
    def is_saved(self) -> bool:
        return bool(self._seen) and self.text == self._saved and not self._unreadable

    def given(self) -> dict[str, str]:
        return texts_of(tomllib.loads(self.text))

    def unsaved_changes(self) -> str:
        is_deleted = bool(self._saved) and not self.path.exists()
        on_disk = [] if is_deleted else self._saved.splitlines()
        lines = unified_diff(on_disk, self.text.splitlines(), n=1, lineterm="")
        changes = list(lines)[2:] if self.earlier or is_deleted else []
        return "\n".join([*self._displaced, *changes]).strip("\n")

    def design(self) -> Design:
        if self._unreadable:
            raise DesignError(*self._unreadable.problems)
        return load_as_file(tomllib.loads(self.text), self.path)

    def named_files(self) -> list[tuple[int, ...]]:
        """Changes when a file that the design names does, such as a pump's curve."""
        tables = tomllib.loads(self.text)
        names = (value_at(tables, key) for key in FILE_KEYS)
        return [_stamp(self.path.parent / name) for name in names if isinstance(name, str)]

    def change(self, values: Mapping[str, Any]) -> None:
        """One step to undo. None leaves a key out."""
        text, saved = self.text, tomllib.loads(self._saved)
        for key, value in values.items():
            if key in FILE_KEYS and isinstance(value, str) and value != value_at(saved, key):
                raise bad_input(
                    key,
                    "the page opens no other file; type the rows, or name it in the design file",
                )
            text = edited_text(text, key, value, saved)
        self.replace(text)

    def start_from(self, title: str) -> None:
        self.replace(starts()[title])
        self._started_at = len(self.earlier)

    def replace(self, text: str) -> None:
        if text != self.text:
            self.earlier.append(self.text)
            self.later.clear()
            self.text = text

    def undo(self) -> None:
        if self.earlier:
            self.later.append(self.text)
            self.text = self.earlier.pop()

    def redo(self) -> None:
        if self.later:
            self.earlier.append(self.text)
            self.text = self.later.pop()

    def follow_disk(self) -> bool:
        """Take up an edit made elsewhere, as a step that can be undone. Says if there was one."""
        stamp = _stamp(self.path)
        if stamp == self._seen or stamp[:1] == (0,):  # an editor may be halfway through
            return False
        self._seen = stamp
        if not stamp:
            return True
        try:
            text, self._unreadable = toml_text(self.path), None
        except DesignError as error:
            self._unreadable = error
            return True
        if text != self._saved:
            self._displaced, self._started_at = [self.unsaved_changes()], 0
            self._saved = text
            self.replace(text)
        return True

    def save(self) -> None:
        name, saved = self.path.name, self._saved
        self.follow_disk()
        if self._saved != saved:
            raise bad_input(name, "was changed elsewhere, and is shown now; Undo brings yours back")
        if self._unreadable:
            raise bad_input(name, "was changed elsewhere and is not valid TOML; mend it there")
        try:
            self.design()
        except DesignError:
            raise bad_input(name, "is not saved; mend the values that are marked") from None
        if 0 < self._started_at <= len(self.earlier) and self.path.exists():
            self._started_at = 0
            raise bad_input(
                name, "holds another design, which this would replace; to do so, save again"
            )
        target = self.path.resolve()
        if target.exists() and not target.stat().st_mode & 0o222:
            raise bad_input(name, "is write-protected; allow writing")
        has_returns = target.exists() and b"\r" in target.read_bytes()
        draft = target.with_name(f".{target.name}.lyodesign-new")
        try:
            target.parent.mkdir(parents=True, exist_ok=True)
            text = self.text.replace("\r\n", "\n")
            draft.write_text(text, "utf-8", newline="\r\n" if has_returns else "\n")
            with suppress(FileNotFoundError):
                shutil.copymode(target, draft)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
        self._saved, self._seen, self._displaced = self.text, _stamp(self.path), []


def _stamp(path: Path) -> tuple[int, ...]:
    with suppress(OSError, ValueError):
        status = path.stat()
        return status.st_size, status.st_mtime_ns, status.st_ino
    return ()
