"""An output folder holds the earlier result or the new one, and whatever else was put there."""

import csv
import errno
import json
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from support import EXAMPLES, brief, cli

import lyodesign
from lyodesign.analysis.collapse.criterion import VESSEL_COLLAPSE
from lyodesign.outputs.files.csv_files import csv_bytes
from lyodesign.outputs.files.folder import default_folder, publish
from lyodesign.outputs.files.manifest import MANIFEST

posix = pytest.mark.skipif(sys.platform == "win32", reason="needs fork, signals or links")


def run_of(label, *parts):
    """The files of a made-up run, each of which says which run it is from."""
    names = ("design.toml", "results.json", *parts)
    return {name: f"{name} of {label}".encode() for name in names}


OLD = run_of("old", "parts/shell.step", "parts/ring.step", "fea/stress.vtu")
NEW = run_of("new", "parts/shell.step", "drawings/shell.dxf")
FOREIGN = {"notes.txt": b"mine", "parts/bracket.step": b"mine too"}
PRELUDE = f"""
import os, signal, sys
from pathlib import Path
from lyodesign.outputs.files.folder import publish
OLD, NEW, FOREIGN = {OLD}, {NEW}, {FOREIGN}
"""

# Folder n is left by a process that is killed just before its nth use of the file system.
KILL_AT_EVERY_STEP = """
import itertools, lyodesign.outputs.files.folder_swap
if sys.argv[1] == "two renames":
    lyodesign.outputs.files.folder_swap._exchange = lambda *_: False
for step in itertools.count():
    folder = Path(str(step), "out").resolve()
    publish(OLD, folder)
    for name, content in FOREIGN.items():
        (folder / name).write_bytes(content)
    if not os.fork():
        if sys.argv[1] == "in place":
            os.chdir(folder)
        steps = itertools.count()
        pid = os.getpid()
        def watch(event, _):
            if event.startswith(("open", "os.", "shutil.")) and next(steps) == step:
                os.kill(pid, signal.SIGKILL)
        sys.addaudithook(watch)
        publish(NEW, folder)
        os._exit(0)
    status = os.waitstatus_to_exitcode(os.wait()[1])
    if status != -signal.SIGKILL:
        sys.exit(status)
"""


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    found = {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}
    return {name: content for name, content in found.items() if not name.startswith(".lyodesign")}


def script(code, *arguments):
    return subprocess.Popen([sys.executable, "-c", PRELUDE + code, *map(str, arguments)])


def killed_at_every_step(way):
    assert script(KILL_AT_EVERY_STEP, way).wait() == 0
    folders = [step / "out" for step in Path().iterdir()]
    assert len(folders) > 20
    return folders


def assert_next_run_tidies_up(folder):
    latest = run_of("latest")
    publish(latest, folder)
    assert contents(folder) == latest | FOREIGN
    assert [path.name for path in folder.parent.rglob(".*")] == [MANIFEST]


@pytest.fixture
def folder(tmp_path):
    """A folder that holds an earlier run, and some files of the user's."""
    publish(OLD, tmp_path / "out")
    for name, content in FOREIGN.items():
        (tmp_path / "out" / name).write_bytes(content)
    return tmp_path / "out"


@posix
def test_a_kill_at_any_step_leaves_the_earlier_run_or_the_new_one():
    folders = killed_at_every_step("exchange")
    left = [contents(folder) for folder in folders]
    assert left.count(OLD | FOREIGN) > 1 and left.count(NEW | FOREIGN) > 1
    assert left.count(OLD | FOREIGN) + left.count(NEW | FOREIGN) == len(left)
    for folder in folders:
        assert_next_run_tidies_up(folder)


@posix
def test_without_an_atomic_exchange_a_kill_loses_nothing():
    for folder in killed_at_every_step("two renames"):
        kept = folder if folder.exists() else folder.with_name(".out.lyodesign-old")
        assert contents(kept) in (OLD | FOREIGN, NEW | FOREIGN)
        assert_next_run_tidies_up(folder)


@posix
def test_in_the_working_directory_a_kill_never_mixes_two_runs():
    for folder in killed_at_every_step("in place"):
        left = contents(folder).items()
        assert FOREIGN.items() <= left
        assert left <= (OLD | FOREIGN).items() or left <= (NEW | FOREIGN).items()
        if (folder / "results.json").exists():
            assert dict(left) in (OLD | FOREIGN, NEW | FOREIGN)
        assert_next_run_tidies_up(folder)


@posix
def test_a_command_killed_while_it_writes_leaves_the_earlier_outputs_whole(folder):
    code = """
from lyodesign.cli import main
def watch(event, arguments):
    if event == "open" and str(arguments[0]).endswith("lyodesign-new/results.json"):
        os.kill(os.getpid(), signal.SIGKILL)
sys.addaudithook(watch)
main()
"""
    assert script(code, "size", EXAMPLES / "brief.toml", "-o", folder).wait() == -signal.SIGKILL
    assert contents(folder) == OLD | FOREIGN


def test_two_writers_at_once_never_mix(folder):
    code = """
import time
Path(sys.argv[1]).touch()
while not (Path("OLD").exists() and Path("NEW").exists()):
    time.sleep(0.01)
for _ in range(40):
    publish(globals()[sys.argv[1]], Path("out"))
"""
    writers = [script(code, run) for run in ("OLD", "NEW")]
    assert [writer.wait() for writer in writers] == [0, 0]
    assert contents(folder) in (OLD | FOREIGN, NEW | FOREIGN)
    assert_next_run_tidies_up(folder)


@pytest.mark.parametrize("inside", [False, True])
@pytest.mark.parametrize("room", range(len(NEW) + 1))
def test_a_full_disk_leaves_the_earlier_run(folder, monkeypatch, room, inside):
    real_open = Path.open
    written = []

    def open_until_full(path, mode="r", *arguments, **options):
        if "w" in mode:
            written.append(path)
            if len(written) > room:
                path.touch()
                raise OSError(errno.ENOSPC, "No space left on device")
        return real_open(path, mode, *arguments, **options)

    with monkeypatch.context() as patch, pytest.raises(OSError, match="No space"):
        patch.chdir(folder if inside else folder.parent)
        patch.setattr(Path, "open", open_until_full)
        publish(NEW, folder)
    assert contents(folder) == OLD | FOREIGN
    assert [path.name for path in folder.parent.rglob(".*")] == [MANIFEST]


@pytest.mark.parametrize("inside", [False, True])
def test_stale_parts_go_and_foreign_files_stay(folder, monkeypatch, inside):
    (folder / "quotes").mkdir()
    monkeypatch.chdir(folder if inside else folder.parent)
    publish(NEW, folder)
    assert contents(folder) == NEW | FOREIGN
    assert (folder / "quotes").is_dir() and not (folder / "fea").exists()


def test_two_jobs_on_one_design_leave_the_files_of_both(folder):
    publish(run_of("old", "bom.csv"), folder)
    assert contents(folder) == OLD | run_of("old", "bom.csv") | FOREIGN
    publish(NEW, folder)
    assert contents(folder) == NEW | FOREIGN


def test_a_foreign_file_is_never_overwritten(folder):
    with pytest.raises(lyodesign.DesignError, match="did not write"):
        publish(run_of("new", "parts/bracket.step"), folder)
    assert contents(folder) == OLD | FOREIGN


def test_the_design_file_itself_is_never_overwritten(tmp_path):
    text = (EXAMPLES / "brief.toml").read_bytes()
    (tmp_path / "design.toml").write_bytes(text)
    assert cli("size", "design.toml", "-o", ".").exit_code == 2
    assert contents(tmp_path) == {"design.toml": text}


@posix
@pytest.mark.parametrize("inside", [False, True])
def test_nothing_outside_the_folder_is_deleted(folder, tmp_path, monkeypatch, inside):
    (tmp_path / "elsewhere").mkdir()
    outside = tmp_path / "elsewhere" / "keep.txt"
    outside.write_text("mine")
    (folder / "link").symlink_to(outside.parent)
    manifest = json.loads((folder / MANIFEST).read_text())
    manifest["files"] += ["../elsewhere/keep.txt", "link/keep.txt", str(outside)]
    (folder / MANIFEST).write_text(json.dumps(manifest))
    monkeypatch.chdir(folder if inside else tmp_path)
    publish(NEW, folder)
    assert outside.read_text() == "mine" and (folder / "link").is_symlink()


@pytest.mark.parametrize("name", ["../../up", "/top", "..", ".", "C:\\top", "a/b", "~", "冻" * 80])
def test_a_name_cannot_steer_the_files(tmp_path, name):
    target = default_folder(lyodesign.load(brief(name=name)).name)
    assert target.resolve().parent == tmp_path.resolve() / "outputs"
    publish(OLD, target)
    publish(NEW, target)
    assert contents(target) == NEW


def cells(value, delimiter=","):
    """The cells that a spreadsheet finds in the row that holds `value`."""
    lines = csv_bytes(["heading"], [[value]]).decode().splitlines()
    _heading, row = csv.reader(lines, delimiter=delimiter)
    return row


@pytest.mark.parametrize("text", ["=A1", "=1*2", "+1*A1", "-1*A1", "-2+3", "@SUM(A1)", "\t=A1"])
def test_text_is_never_a_spreadsheet_formula(text):
    assert cells(text) == [f"'{text}"]
    assert cells(f"port;{text}", ";") == ["port", f"'{text}"]


@pytest.mark.parametrize("value", [-3, -1.5e-7, "-55 °C", "-0.5", "a-b"])
def test_negative_quantities_stay_as_they_are(value):
    assert cells(value) == [str(value)]


PACKAGE = run_of("whole", "assembly.step", "drawings.pdf", "report.html", "parts/shell.step")


@pytest.mark.parametrize("inside", [False, True])
def test_a_package_that_a_lighter_run_displaces_is_named_and_kept(
    folder, monkeypatch, caplog, inside
):
    publish(PACKAGE, folder)
    monkeypatch.chdir(folder if inside else folder.parent)
    publish(run_of("solids", "assembly.step"), folder)
    publish(run_of("sized"), folder)
    previous = folder / "previous" if inside else folder.with_name("out.previous")
    assert contents(previous) == PACKAGE
    assert not (folder / "assembly.step").exists()
    first, second = caplog.messages
    assert "the drawings and the report" in first
    assert "the STEP files" in second
    assert str(previous) in first

    failing = json.dumps({"checks": [{"id": VESSEL_COLLAPSE.id, "passed": False}]})
    publish(run_of("weak") | {"results.json": failing.encode()}, folder)
    assert f"--collapse FAILS here, and the verdict kept in {previous}" in caplog.messages[2]


@pytest.mark.parametrize("inside", [False, True])
def test_a_file_that_was_edited_is_neither_replaced_nor_removed(
    folder, monkeypatch, caplog, inside
):
    monkeypatch.chdir(folder if inside else folder.parent)
    (folder / "parts/ring.step").write_bytes(b"my ring")
    publish(NEW, folder)
    assert contents(folder) == NEW | FOREIGN | {"parts/ring.step": b"my ring"}
    assert "parts/ring.step" in caplog.text and "EARLIER design" in caplog.text
    (folder / "parts/shell.step").write_bytes(b"my shell")
    with pytest.raises(lyodesign.DesignError, match=r"shell\.step has been edited"):
        publish(NEW, folder)
    assert (folder / "parts/shell.step").read_bytes() == b"my shell"


@pytest.mark.parametrize("as_first_released", [False, True])
def test_a_resolved_design_that_was_edited_by_hand_is_not_overwritten(as_first_released):
    assert cli("fea", EXAMPLES / "vessel.toml", "-o", "first").exit_code == 0
    design = Path("first/design.toml")
    manifest = Path("first", MANIFEST)
    if as_first_released:
        listed = json.loads(manifest.read_text())
        manifest.write_text(json.dumps({key: listed[key] for key in ("identity", "files")}))
    assert cli("fea", design, "-o", "first").exit_code == 0
    edited = design.read_text("utf-8") + "# mine\n"
    design.write_text(edited, "utf-8")
    done = cli("fea", design, "-o", "first")
    assert (done.exit_code, design.read_text("utf-8")) == (2, edited)
    assert "has been edited" in done.stderr


@posix
@pytest.mark.parametrize("protected", [".", "parts"])
def test_a_write_protected_folder_is_refused_before_any_work(folder, monkeypatch, protected):
    monkeypatch.delattr("lyodesign.pipeline.plan")
    (folder / protected).chmod(0o555)
    done = cli("size", EXAMPLES / "brief.toml", "-o", folder)
    (folder / protected).chmod(0o755)
    assert done.exit_code == 2
    assert "write-protected" in done.stderr
    assert contents(folder) == OLD | FOREIGN
