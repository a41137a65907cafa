"""Replacing an output folder whole, and leaving alone whatever else is in it.

A manifest lists the files that the program wrote. New files are made beside the folder, and the
two directories are then exchanged in one step, so a reader sees the old run or the new one.
"""

from __future__ import annotations

import ctypes
import hashlib
import os
import re
import shutil
import sys
from collections.abc import Iterator, Mapping
from contextlib import suppress
from itertools import islice
from logging import getLogger
from pathlib import Path, PurePosixPath
from tempfile import gettempdir

from lyodesign.core.errors import bad_input
from lyodesign.outputs.files.manifest import (
    DRAFT,
    MANIFEST,
    Manifest,
    as_flags,
    digest,
    failed_analyses,
    failed_in,
    read_manifest,
)

_PACKAGE = {
    "assembly.step": "the STEP files",
    "drawings.pdf": "the drawings",
    "report.html": "the report",
}
_LONGEST_NAME = 200  # bytes; file systems allow 255, and the directories beside it add some
_MOST_CARRIED = 2000  # other people's files; a folder with more is updated in place


def default_folder(name: str) -> Path:
    """Inside `outputs`, whatever the design's name holds."""
    short = re.sub(r"[^\w.-]+", "-", name).encode()[:_LONGEST_NAME].decode(errors="ignore")
    return Path("outputs", short.strip(".-") or "design")


def check_writable(folder: Path, names: tuple[str, ...] = ("results.json", "design.toml")) -> None:
    """Refuse a folder where writing `names` would destroy a file that is not the program's."""
    existing = next(path for path in (folder, *folder.absolute().parents) if path.exists())
    if not existing.is_dir():
        raise bad_input("-o", f"{existing} is a file; name a folder")
    earlier = read_manifest(folder)
    ours, edited = earlier.files, earlier.edited(folder)
    for directory in {existing, *((folder / name).parent for name in ours)}:
        if directory.exists() and not _is_writable(directory):
            raise bad_input(
                "-o", f"{directory} is write-protected; allow writing, or name another folder"
            )
    for name in names:
        if name in edited:
            raise bad_input(
                "-o",
                f"{folder / name} has been edited or protected since lyodesign wrote it, and would "
                "be replaced; move it, or name another folder",
            )
        blocked = any(
            (folder / parent).is_symlink() or (folder / parent).is_file()
            for parent in PurePosixPath(name).parents[:-1]
        )
        if blocked or (os.path.lexists(folder / name) and name not in ours):
            raise bad_input(
                "-o",
                f"writing {folder / name} would replace something that lyodesign did not write; "
                "move it, or name another folder",
            )


def _is_writable(directory: Path) -> bool:
    """Its mode counts too, which the superuser could ignore."""
    return os.access(directory, os.W_OK) and bool(directory.stat().st_mode & 0o222)


def publish(files: Mapping[str, bytes], folder: Path, *, keep_earlier: bool = False) -> None:
    """Put `files` in place of the earlier run's.

    Earlier files stay only if the resolved design is the same, so that `cad` and then `fea` on one
    design leave the files of both. A sweep has no one design: it may `keep_earlier` ones,
    plots aside. A file that was edited is no longer the program's, and stays.
    """
    from filelock import FileLock

    folder = folder.resolve()
    check_writable(folder, ())
    folder.parent.mkdir(parents=True, exist_ok=True)
    key = hashlib.sha256(os.fsencode(folder)).hexdigest()[:24]
    with FileLock(Path(gettempdir(), f"lyodesign-{key}.lock"), mode=0o666):
        _recover(folder)
        in_place = not _can_swap(folder)
        fresh = folder / ".lyodesign-new" if in_place else _beside(folder, "new")
        fresh.mkdir()
        try:
            for name, content in files.items():
                (fresh / name).parent.mkdir(parents=True, exist_ok=True)
                (fresh / name).write_bytes(content)
            written = set(files)
            check_writable(folder, tuple(written))
            earlier = read_manifest(folder)
            ours = {
                n for n in earlier.files.keys() - earlier.edited(folder) if (folder / n).is_file()
            }
            identity = earlier.identity if keep_earlier else digest(files["design.toml"])
            kept = ours - written if earlier.identity == identity else set()
            kept = {name for name in kept if not (keep_earlier and name.startswith("plots/"))}
            if not keep_earlier:  # these show a verdict, which may not be this one
                kept = {name for name in kept if not name.startswith(("report.", "drawings"))}
            digests = {name: digest(content) for name, content in files.items()}
            digests |= {name: earlier.files[name] for name in kept}
            failing = failed_in(files.get("results.json", b""))
            Manifest(identity, digests, failed_analyses(folder) | failing).write(fresh)
            if earlier.identity != identity and (edited := sorted(earlier.edited(folder))):
                getLogger("lyodesign").warning(
                    "Note: %s in %s: edited by hand, so left there, but of the EARLIER design.",
                    ", ".join(edited),
                    folder,
                )
            if lost := [_PACKAGE[name] for name in _PACKAGE if name in ours - written - kept]:
                _set_aside(folder, ours, " and ".join(lost), inside=in_place)
            if in_place:
                _move_in(fresh, folder, stale=ours - kept)
            else:
                _swap_in(fresh, folder, stale=ours - kept)
            if failing:
                _warn_of_kept_packages(folder, failing)
        finally:
            shutil.rmtree(fresh, ignore_errors=True)


def _previous(folder: Path, *, inside: bool) -> Path:
    return folder / "previous" if inside else folder.parent / f"{folder.name}.previous"


def _warn_of_kept_packages(folder: Path, failing: frozenset[str]) -> None:
    for previous in (_previous(folder, inside=inside) for inside in (False, True)):
        if read_manifest(previous).files and (unknown := failing - failed_analyses(previous)):
            getLogger("lyodesign").warning(
                "Note: %s FAILS here, and the verdict kept in %s does not show that. "
                "Check that design in the same way before you build from it.",
                as_flags(unknown),
                previous,
            )


def _set_aside(folder: Path, names: set[str], lost: str, *, inside: bool) -> None:
    """Copy the earlier run, unless that would replace a whole package by a part of one."""
    previous = _previous(folder, inside=inside)
    if "drawings.pdf" in names or not (previous / "drawings.pdf").exists():
        publish(
            {"design.toml": b""} | {name: (folder / name).read_bytes() for name in names}, previous
        )
        where = f"That run's files are kept in {previous}"
    else:
        where = f"The last whole package is in {previous}"
    getLogger("lyodesign").warning(
        "Note: %s of the earlier design leave %s. %s.", lost, folder, where
    )


def _beside(folder: Path, role: str) -> Path:
    return folder.with_name(f".{folder.name}.lyodesign-{role}")


def _can_swap(folder: Path) -> bool:
    """Not a directory that a shell stands in, a mount point, or a large one of the user's."""
    if not folder.exists():
        return True
    if Path.cwd().resolve().is_relative_to(folder) or os.path.ismount(folder):
        return False
    ours = read_manifest(folder).files
    others = islice((name for name in _files(folder) if name not in ours), _MOST_CARRIED + 1)
    return _is_writable(folder.parent) and len(list(others)) <= _MOST_CARRIED


def _swap_in(fresh: Path, folder: Path, stale: set[str]) -> None:
    if not folder.exists():
        fresh.rename(folder)
        return
    for name in _files(folder):
        if name not in stale and name != MANIFEST:
            (fresh / name).parent.mkdir(parents=True, exist_ok=True)
            try:
                os.link(folder / name, fresh / name, follow_symlinks=False)
            except (OSError, NotImplementedError):
                shutil.copy2(folder / name, fresh / name, follow_symlinks=False)
    shutil.copymode(folder, fresh)
    ready = fresh.rename(_beside(folder, "swap"))
    try:
        if not _exchange(ready, folder):
            folder.rename(_beside(folder, "old"))
            ready.rename(folder)
    finally:
        _recover(folder)


def _move_in(fresh: Path, folder: Path, stale: set[str]) -> None:
    """File by file. `results.json` goes first and comes last: with it there, the run is whole."""
    new = sorted(_files(fresh), key=lambda name: (name == MANIFEST, name == "results.json"))
    coming = read_manifest(fresh)
    Manifest("", dict.fromkeys(stale | coming.files.keys(), ""), coming.failed).write(folder)
    for name in sorted(stale, key=lambda name: name != "results.json"):
        (folder / name).unlink(missing_ok=True)
    _prune(folder, stale)
    for name in new:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (fresh / name).replace(folder / name)


def _recover(folder: Path) -> None:
    """Clear away the directories of a finished or killed swap, saving what is not the program's."""
    old = _beside(folder, "old")
    if old.exists() and not folder.exists():
        old.rename(folder)
    for unfinished in (_beside(folder, "new"), folder / ".lyodesign-new"):
        shutil.rmtree(unfinished, ignore_errors=True)
    if folder.is_dir():
        (folder / DRAFT).unlink(missing_ok=True)
    for spent in (old, _beside(folder, "swap")):
        if not spent.exists():
            continue
        for directory, _, _ in os.walk(spent):  # 0.1.0 could leave a write-protected one
            Path(directory).chmod(0o700)
        ours = set(read_manifest(spent).files)
        for name in list(_files(spent)):
            if name in ours:
                (spent / name).unlink()
            elif name != MANIFEST and not os.path.lexists(folder / name):
                (folder / name).parent.mkdir(parents=True, exist_ok=True)
                (spent / name).rename(folder / name)
        _prune(spent, ours)
        for directory, _, _ in os.walk(spent):
            (folder / Path(directory).relative_to(spent)).mkdir(parents=True, exist_ok=True)
        shutil.rmtree(spent)


def _prune(folder: Path, removed: set[str]) -> None:
    """Remove the directories that held `removed`, where that left them empty."""
    parents = {parent for name in removed for parent in PurePosixPath(name).parents[:-1]}
    for parent in sorted(parents, reverse=True):
        with suppress(OSError):
            (folder / parent).rmdir()


def _exchange(first: Path, second: Path) -> bool:
    """Swap two directories in one step, where the system can."""
    if sys.platform == "win32":
        return False
    libc, names = ctypes.CDLL(None), (os.fsencode(first), os.fsencode(second))
    here, exchange = -100, 2  # AT_FDCWD; RENAME_EXCHANGE on Linux and RENAME_SWAP on macOS
    if hasattr(libc, "renameat2"):
        return bool(libc.renameat2(here, names[0], here, names[1], exchange) == 0)
    return hasattr(libc, "renamex_np") and libc.renamex_np(*names, exchange) == 0


def _files(folder: Path) -> Iterator[str]:
    """Relative names. A link counts as a file, and is not followed."""
    for directory, subdirectories, names in os.walk(folder):
        links = [name for name in subdirectories if Path(directory, name).is_symlink()]
        for name in (*names, *links):
            yield Path(directory, name).relative_to(folder).as_posix()
