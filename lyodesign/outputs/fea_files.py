"""The `fea` folder: fields for ParaView, and decks for a second opinion from CalculiX."""

from __future__ import annotations

from pathlib import Path

from lyodesign.analysis.collapse import Collapse, imperfect_shape
from lyodesign.analysis.section_mesh import mesh_section
from lyodesign.analysis.vessel_fea import VesselFea
from lyodesign.outcome import Outcome
from lyodesign.outputs import vtu
from lyodesign.outputs.calculix import Deck


def write_fea_files(outcome: Outcome, folder: Path) -> None:
    assert outcome.fea
    folder.mkdir(exist_ok=True)
    for name, model in outcome.fea.models.items():
        vtu.write_section_model(name, model, folder)
    (folder / "buckling.inp").write_text(buckling_deck(outcome.fea.designed), "ascii")
    if outcome.full:
        vtu.write_full_model(outcome.full, folder / "full.vtu")
    if outcome.collapse:
        (folder / "collapse.inp").write_text(collapse_deck(outcome.collapse), "ascii")


def buckling_deck(fea: VesselFea) -> str:
    pressure, lobes = min((pressure, lobes) for lobes, pressure in fea.curve if lobes >= 2)
    load = float(f"{min(pressure, fea.mode.pressure) / 2:.2g}")
    return Deck(fea.section, fea.mesh, fea.vessel.material, lobes).buckling(load)


def collapse_deck(collapse: Collapse) -> str:
    """Two layers of bricks, since each has only two points through its thickness to yield."""
    fea, case = collapse.fea, collapse.lowest
    mesh = mesh_section(fea.section, layers=2)
    shape = imperfect_shape(case.mode, case.amplitude)
    deck = Deck(
        fea.section, mesh, fea.vessel.material, case.lobes, fea.mesh.interpolate(shape, mesh)
    )
    return deck.collapse(float(f"{1.25 * case.pressure:.3g}"))
