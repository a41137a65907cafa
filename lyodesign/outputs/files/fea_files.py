"""The `fea` folder: fields for ParaView, and decks for a second opinion from CalculiX."""

from __future__ import annotations

from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING

from lyodesign.analysis.collapse.imperfections import Collapse, imperfect_shape
from lyodesign.analysis.harmonic.restraints import FEWEST_LOBES
from lyodesign.analysis.harmonic.section_mesh import mesh_section
from lyodesign.analysis.harmonic.vessel_fea import StiffeningComparison, VesselFea
from lyodesign.outputs.files import vtu
from lyodesign.outputs.files.calculix import Deck
from lyodesign.outputs.files.record import Files, files_in

if TYPE_CHECKING:
    from lyodesign.analysis.shell.full_model import FullModel

# The pressure that each deck applies, over the one that lyodesign found.
_BUCKLING_LOAD_FRACTION = 0.5
_COLLAPSE_LOAD_FACTOR = 1.25


def write_fea_files(
    fea: StiffeningComparison, full: FullModel | None, collapse: Collapse | None
) -> Files:
    """The files of each analysis that was run."""
    with TemporaryDirectory() as scratch:
        folder = Path(scratch, "fea")
        folder.mkdir()
        with ThreadPoolExecutor(max_workers=1) as meanwhile:  # compressing leaves Python free
            fields = meanwhile.submit(_write_fields, fea, full, folder)
            (folder / "buckling.inp").write_text(buckling_deck(fea.designed), "ascii")
            if full:
                (folder / "full.inp").write_text(full_model_deck(full), "ascii")
            if collapse:
                (folder / "collapse.inp").write_text(collapse_deck(collapse), "ascii")
            fields.result()
        return files_in(folder.parent)


def _write_fields(fea: StiffeningComparison, full: FullModel | None, folder: Path) -> None:
    for name, model in fea.models.items():
        vtu.write_stress(model, folder / f"{name}-stress.vtu")
        vtu.write_buckling_mode(model, folder / f"{name}-buckling.vtu")
    if full:
        vtu.write_full_model(full, folder / "full.vtu")


def write_condenser_fea_files(
    fea: StiffeningComparison, full: FullModel | None, collapse: Collapse | None
) -> Files:
    """The same files for a separate condenser, each with "condenser-" before its name."""
    files = write_fea_files(fea, full, collapse)
    return Files({name.replace("fea/", "fea/condenser-", 1): data for name, data in files.items()})


def buckling_deck(fea: VesselFea) -> str:
    """A deck for the lowest mode that has lobes, since the deck models half of one lobe."""
    pressure, lobes = min(
        (pressure, lobes) for lobes, pressure in fea.curve if lobes >= FEWEST_LOBES
    )
    lowest_pressure = min(pressure, fea.mode.pressure)
    load = _rounded(_BUCKLING_LOAD_FRACTION * lowest_pressure, figures=2)
    return Deck(fea.section, fea.mesh, fea.vessel.material, lobes).buckling(load)


def full_model_deck(full: FullModel) -> str:
    from lyodesign.outputs.files.calculix_full import full_deck  # it loads the 3D solver

    return full_deck(full, _rounded(_BUCKLING_LOAD_FRACTION * full.buckling_pressure, figures=2))


def collapse_deck(collapse: Collapse) -> str:
    """A deck for the imperfection that collapses first.

    It has two layers of bricks, since each has only two points through its thickness to yield.
    """
    fea = collapse.fea
    case = collapse.lowest
    mesh = mesh_section(fea.section, layers=2)
    imperfection = fea.mesh.interpolate(imperfect_shape(case.mode, case.amplitude), onto=mesh)
    deck = Deck(fea.section, mesh, fea.vessel.material, case.lobes, imperfection)
    return deck.collapse(_rounded(_COLLAPSE_LOAD_FACTOR * case.pressure, figures=3))


def _rounded(value: float, figures: int) -> float:
    """`value` to that many significant figures."""
    return float(f"{value:.{figures}g}")
