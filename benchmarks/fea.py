"""The harmonic FEA beside CalculiX on case ringed-5, and its growth with the vessel's length."""

from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter

from bench import EXAMPLES, process, report, seconds
from shell_deck import shell_deck
from support import buckling_cases, calculix, sized

import lyodesign
from lyodesign.analysis.harmonic.vessel_fea import analyse
from lyodesign.geometry.section import vessel_section

VESSEL_FILE = EXAMPLES / "vessel.toml"
CONVERGED_PRESSURE = 1e6 * float(buckling_cases()["ringed-5"]["buckling_pressure_MPa"])
# CalculiX's elements round the axis and along each bay, the coarsest mesh first.
MESHES = ((48, 4), (64, 6), (80, 6), (80, 8), (96, 8), (112, 10), (128, 12))
CLOSE_ENOUGH_PERCENT = 2


def error_percent(pressure):
    return 100 * (pressure / CONVERGED_PRESSURE - 1)


def ten_times_as_long(vessel):
    rings = replace(vessel.rings, count=10 * vessel.rings.count)
    shell = replace(vessel.shell, length=10 * vessel.shell.length)
    return replace(vessel, rings=rings).with_shell(shell)


def calculix_time(vessel, folder):
    """The time [s] that CalculiX takes on the coarsest mesh that is close enough."""
    deck = folder / "shells.inp"
    for round_axis, along_bay in MESHES:
        text, elements = shell_deck(vessel, round_axis, along_bay)
        deck.write_text(text)
        started = perf_counter()
        error = error_percent(calculix.solve(deck, threads=2))
        time = perf_counter() - started
        report(f"CalculiX, {elements} shells, {error:+.2f} %", time, "s")
        if abs(error) <= CLOSE_ENOUGH_PERCENT:
            return time
    print("CalculiX came close enough on no mesh; the ratios are for the finest.")
    return time


def main():
    sizing = sized(lyodesign.load(VESSEL_FILE))
    vessel = sizing.vessel

    def cut_and_solve(vessel):
        return analyse(vessel, vessel_section(vessel), sizing.conditions)

    error = error_percent(cut_and_solve(vessel).mode.pressure)
    report("error in buckling pressure", error, "%", "1 %")
    section = vessel_section(vessel)
    solving = seconds(lambda: analyse(vessel, section, sizing.conditions), repeats=21)
    report("mesh, stress and buckling", solving, "s")
    with_solids = seconds(lambda: cut_and_solve(vessel), repeats=21)
    report("the same, with building the solids and cutting them", with_solids, "s")
    long_vessel = ten_times_as_long(vessel)
    when_long = seconds(lambda: cut_and_solve(long_vessel), repeats=3)
    report("ten times the length and rings", when_long / with_solids, "x", "15 x")

    with TemporaryDirectory() as folder:
        whole_process, _memory = process("fea", VESSEL_FILE, "-o", Path(folder, "out"))
        report("whole process: with and without rings, and the VTU files", whole_process, "s")
        theirs = calculix_time(vessel, Path(folder))
    report("faster than CalculiX, imports aside", theirs / solving, "x", "100 x")
    report("faster than CalculiX, with the solids", theirs / with_solids, "x")
    report("faster than CalculiX, whole process", theirs / whole_process, "x")


if __name__ == "__main__":
    main()
