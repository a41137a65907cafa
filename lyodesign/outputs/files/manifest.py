"""The list of the files that lyodesign wrote in a folder, with a digest of each."""

from __future__ import annotations

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from hashlib import sha256
from pathlib import Path

MANIFEST = ".lyodesign-files.json"
MANIFEST_DRAFT = f"{MANIFEST}.part"
DESIGN_FILE = "design.toml"
RESULTS_FILE = "results.json"
UNKNOWN_DIGEST = ""
_OWNER_MAY_WRITE = 0o200


def digest(content: bytes) -> str:
    return sha256(content).hexdigest()


@dataclass(frozen=True)
class Manifest:
    """The digest of the resolved design, and of each of the `files` by its name in the folder.

    `failed` names the optional analyses that any design in the folder has failed.
    """

    design_digest: str = UNKNOWN_DIGEST
    files: Mapping[str, str] = field(default_factory=dict)
    failed: frozenset[str] = frozenset()

    def edited(self, folder: Path) -> frozenset[str]:
        """The files that someone has changed since they were written, or has made read-only."""
        return frozenset(
            name for name, as_written in self.files.items() if _is_edited(folder / name, as_written)
        )

    def write(self, folder: Path) -> None:
        """Write a draft and rename it, so that the folder never holds half a manifest."""
        content = {
            "identity": self.design_digest,
            "files": sorted(self.files),
            "sha256": self.files,
            "failed": sorted(self.failed),
        }
        draft = folder / MANIFEST_DRAFT
        draft.write_text(json.dumps(content), "utf-8")
        draft.replace(folder / MANIFEST)


def read_manifest(folder: Path) -> Manifest:
    """The folder's manifest, or an empty one if that is missing or damaged.

    Names that lead out of the folder are dropped, so that nothing outside it is ever deleted.
    """
    try:
        content = json.loads((folder / MANIFEST).read_text("utf-8"))
        design_digest = str(content["identity"])
        # Release 0.1.0 wrote no digest but the design's.
        digests = content.get("sha256", {DESIGN_FILE: design_digest})
        names = _names_inside(folder, content["files"])
        files = {name: str(digests.get(name, UNKNOWN_DIGEST)) for name in names}
        failed = frozenset(str(name) for name in content.get("failed", ()))
    except (OSError, ValueError, KeyError, TypeError, AttributeError):
        return Manifest()
    return Manifest(design_digest, files, failed)


def _names_inside(folder: Path, names: list[str]) -> list[str]:
    """The `names` whose directories lie in `folder`, and are reached without a link or a ".."."""
    root = folder.resolve()
    directories = {(root / name).parent for name in names}
    inside = {each for each in directories if each.resolve() == each and each.is_relative_to(root)}
    return [name for name in names if (root / name).parent in inside]


def _is_edited(path: Path, digest_as_written: str) -> bool:
    if not path.is_file():
        return False
    if not path.stat().st_mode & _OWNER_MAY_WRITE:
        return True
    return digest_as_written not in (UNKNOWN_DIGEST, digest(path.read_bytes()))
