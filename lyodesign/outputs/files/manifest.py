"""The list of the files that the program wrote in a folder, and what they held."""

from __future__ import annotations

import json
import tomllib
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from hashlib import sha256
from pathlib import Path
from typing import Any

from lyodesign.core.checks import COLLAPSE_CHECK

MANIFEST = ".lyodesign-files.json"
DRAFT = f"{MANIFEST}.part"
_PAPERWORK = {"name", "prices", "economics", "optimise", "report", "fabrication"}


def digest(content: bytes) -> str:
    return sha256(content).hexdigest()


@dataclass(frozen=True)
class Manifest:
    """`identity` is the digest of the resolved design. A file's digest is empty if not known.

    `failed` are the optional analyses that any design in the folder has failed.
    """

    identity: str = ""
    files: Mapping[str, str] = field(default_factory=dict)
    failed: frozenset[str] = frozenset()

    def edited(self, folder: Path) -> set[str]:
        """Those that someone has changed since, or has marked read-only."""

        def differs(path: Path, written: str) -> bool:
            if not path.is_file():
                return False
            is_protected = not path.stat().st_mode & 0o200
            return is_protected or written not in ("", digest(path.read_bytes()))

        return {name for name, written in self.files.items() if differs(folder / name, written)}

    def write(self, folder: Path) -> None:
        content = {"identity": self.identity, "files": sorted(self.files), "sha256": self.files}
        content["failed"] = sorted(self.failed)
        (folder / DRAFT).write_text(json.dumps(content), "utf-8")
        (folder / DRAFT).replace(folder / MANIFEST)


def read_manifest(folder: Path) -> Manifest:
    """Names that lead out of the folder are dropped."""
    try:
        content = json.loads((folder / MANIFEST).read_text("utf-8"))
        root, identity = folder.resolve(), str(content["identity"])
        digests = content.get("sha256", {"design.toml": identity})  # as 0.1.0 wrote it
        parents = {name: (root / name).parent for name in content["files"]}
        inside = {p for p in set(parents.values()) if p.resolve() == p and p.is_relative_to(root)}
        files = {n: str(digests.get(n, "")) for n, p in parents.items() if p in inside}
        return Manifest(identity, files, frozenset(map(str, content.get("failed", ()))))
    except (OSError, ValueError, KeyError, TypeError, AttributeError):
        return Manifest()


def same_run(folder: Path, design_file: bytes) -> tuple[dict[str, Any], set[str]]:
    """The results and the files that `folder` holds for this same machine, if any.

    Another name, other prices or a new revision of the drawings do not make another machine.
    """
    earlier = read_manifest(folder)
    with suppress(OSError, ValueError):
        if earlier.identity == digest(design_file) or (
            _machine_in(design_file) == _machine_in((folder / "design.toml").read_bytes())
        ):
            results = json.loads((folder / "results.json").read_bytes())
            return results if isinstance(results, dict) else {}, set(earlier.files)
    return {}, set()


def failed_analyses(folder: Path) -> frozenset[str]:
    """Which of the optional ones, "full" and "collapse", any design in the folder has failed."""
    found = read_manifest(folder).failed & {"full", "collapse"}
    with suppress(OSError):  # an older manifest does not list them
        found |= failed_in((folder / "results.json").read_bytes())
    return found


def failed_in(results_file: bytes) -> frozenset[str]:
    found = set()
    with suppress(ValueError, KeyError, TypeError):
        checks = json.loads(results_file)["checks"]
        failed = [str(check["name"]) for check in checks if not check["passed"]]
        found |= {"full" for name in failed if name.endswith(", 3D")}
        found |= {"collapse" for name in failed if name == COLLAPSE_CHECK}
    return frozenset(found)


def left_out_failure(folder: Path, done: Iterable[str] = ()) -> str:
    """A note for a job that does not repeat a failed analysis, lest its pass seem to be a cure."""
    if not (left_out := failed_analyses(folder).difference(done)):
        return ""
    return (
        f"A design in this folder FAILED {as_flags(left_out)}, which this job leaves out. "
        "Use fea or run to check."
    )


def as_flags(analyses: Iterable[str]) -> str:
    return " and ".join(f"--{name}" for name in sorted(analyses))


def _machine_in(design_file: bytes) -> dict[str, Any]:
    tables = tomllib.loads(design_file.decode())
    return {key: tables[key] for key in tables.keys() - _PAPERWORK}
