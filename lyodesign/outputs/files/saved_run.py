"""Reading what an output folder holds, as the plain values that `folder_verdict` judges.

The folder may be from any release, and any file in it may be missing or damaged.
"""

from __future__ import annotations

import json
import tomllib
from pathlib import Path

from lyodesign.folder_verdict import (
    OPTIONAL_ANALYSES,
    REPORT_FILE,
    DesignFile,
    EarlierFiles,
    EarlierRun,
    Work,
    analyses_of,
)
from lyodesign.outputs.files.manifest import (
    DESIGN_FILE,
    RESULTS_FILE,
    Manifest,
    digest,
    read_manifest,
)

# Releases whose checks had no ids gave them these names. They stay as they are here, however the
# checks are reworded.
_RELEASED_COLLAPSE_NAME = "collapse, FEA"
_RELEASED_3D_ENDING = ", 3D"


def read_earlier_run(folder: Path) -> EarlierRun:
    manifest = read_manifest(folder)
    return EarlierRun(
        design=DesignFile(manifest.design_digest, _tables_in(_content(folder / DESIGN_FILE))),
        recorded=_work_in(_content(folder / RESULTS_FILE)),
        has_report=REPORT_FILE in manifest.files,
        failed=failed_analyses(folder),
    )


def read_earlier_files(folder: Path, manifest: Manifest) -> EarlierFiles:
    edited = manifest.edited(folder)
    unedited = manifest.files.keys() - edited
    intact = frozenset(name for name in unedited if (folder / name).is_file())
    return EarlierFiles(manifest.design_digest, intact, edited, failed_analyses(folder))


def parse_design_file(content: bytes) -> DesignFile:
    return DesignFile(digest(content), _tables_in(content))


def failed_analyses(folder: Path) -> frozenset[Work]:
    """The optional analyses that any design in `folder` has failed."""
    listed = read_manifest(folder).failed
    remembered = frozenset(analysis for analysis in OPTIONAL_ANALYSES if analysis in listed)
    # An older manifest does not list them, so the last results are read too.
    return remembered | failed_analyses_in(_content(folder / RESULTS_FILE))


def failed_analyses_in(results_file: bytes | None) -> frozenset[Work]:
    """The optional analyses that have a failed check in the content of a `results.json`."""
    if results_file is None:
        return frozenset()
    try:
        checks = json.loads(results_file)["checks"]
        failed = [check for check in checks if not check["passed"]]
        ids = [str(check["id"]) for check in failed if check.get("id")]
        old_names = [str(check["name"]) for check in failed if not check.get("id")]
    except (ValueError, KeyError, TypeError):
        return frozenset()
    return analyses_of(ids) | _analyses_by_released_name(old_names)


def _analyses_by_released_name(check_names: list[str]) -> frozenset[Work]:
    analyses = set()
    for name in check_names:
        if name == _RELEASED_COLLAPSE_NAME:
            analyses.add(Work.COLLAPSE)
        elif name.endswith(_RELEASED_3D_ENDING):
            analyses.add(Work.FULL)
    return frozenset(analyses)


def _work_in(results_file: bytes | None) -> frozenset[Work]:
    """The work that the content of a `results.json` shows to have been done."""
    if results_file is None:
        return frozenset()
    try:
        results = json.loads(results_file)
    except ValueError:
        return frozenset()
    if not isinstance(results, dict):
        return frozenset()
    fea_models = results.get("fea", ())
    is_recorded = {
        Work.UNCERTAINTY: "uncertainty" in results,
        Work.SOLIDS: "bom" in results,
        Work.FEA: bool(fea_models),
        Work.FULL: "full" in fea_models,
        Work.COLLAPSE: "collapse" in fea_models,
    }
    return frozenset(work for work in is_recorded if is_recorded[work])


def _tables_in(design_file: bytes | None) -> dict[str, object] | None:
    if design_file is None:
        return None
    try:
        return tomllib.loads(design_file.decode())
    except ValueError:
        return None


def _content(path: Path) -> bytes | None:
    try:
        return path.read_bytes()
    except OSError:
        return None
