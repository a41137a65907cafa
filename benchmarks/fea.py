"""The harmonic FEA beside CalculiX on case ringed-5, and its growth with the vessel's length."""

from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter

from bench import EXAMPLES, process, report, seconds
from shell_deck import shell_deck
from support import sized

import lyodesign
from lyodesign.analysis.harmonic.vessel_fea import analyse
from lyodesign.geometry.section import vessel_section

# Elements round the axis and along each bay, coarsest first.
MESHES = ((48, 4), (64, 6), (80, 6), (80, 8), (96, 8), (112, 10), (128, 12))


def main():
    from support import buckling_cases, calculix

    converged = 1e6 * float(buckling_cases()["ringed-5"]["buckling_pressure_MPa"])
    sizing = sized(lyodesign.load(EXAMPLES / "vessel.toml"))
    vessel = sizing.vessel

    def solve(vessel=vessel):
        return analyse(vessel, vessel_section(vessel), sizing.conditions)

    report("error in buckling pressure", 100 * (solve().mode.pressure / converged - 1), "%", "1 %")
    section = vessel_section(vessel)
    ours = seconds(lambda: analyse(vessel, section, sizing.conditions), 21)
    report("mesh, stress and buckling", ours, "s")
    report(
        "the same, with building the solids and cutting them", with_cad := seconds(solve, 21), "s"
    )
    rings = replace(vessel.rings, count=10 * vessel.rings.count)
    long = replace(vessel, rings=rings).with_shell(replace(vessel.shell, length=10 * vessel.length))
    report(
        "ten times the length and rings", seconds(lambda: solve(long), 3) / with_cad, "x", "15 x"
    )

    with TemporaryDirectory() as folder:
        whole, _ = process("fea", EXAMPLES / "vessel.toml", "-o", Path(folder, "out"))
        report("whole process: with and without rings, and the VTU files", whole, "s")
        for mesh in MESHES:
            deck, (text, elements) = Path(folder, "shells.inp"), shell_deck(vessel, *mesh)
            deck.write_text(text)
            started = perf_counter()
            error = 100 * (calculix.solve(deck, threads=2) / converged - 1)
            theirs = perf_counter() - started
            report(f"CalculiX, {elements} shells, {error:+.2f} %", theirs, "s")
            if abs(error) <= 2:
                break
        else:
            print("CalculiX came within 2 % on no mesh; the ratios are for the finest.")
    report("faster than CalculiX, imports aside", theirs / ours, "x", "100 x")
    report("faster than CalculiX, with the solids", theirs / with_cad, "x")
    report("faster than CalculiX, whole process", theirs / whole, "x")


if __name__ == "__main__":
    main()
