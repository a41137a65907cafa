"""The tests' checks of the solids, on a 2,000 kg machine, which is too slow for the tests."""

from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter

from bench import report

import lyodesign


def main():
    # Importing `bench` is what puts the tests' support on the path.
    from support import brief
    from support.step_files import assert_sound

    with TemporaryDirectory() as folder:
        started = perf_counter()
        result = lyodesign.cad(brief(mass="2000 kg", trays={"handling": "trolley"}))
        written = result.write(Path(folder, "out"))
        report("sized, built, checked and written", perf_counter() - started, "s")
        solids_by_part = assert_sound(result, written)
        report("valid solids, read back", sum(len(solids) for solids in solids_by_part.values()))


if __name__ == "__main__":
    main()
