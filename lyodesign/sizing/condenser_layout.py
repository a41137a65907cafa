"""Choosing the bore and length [m] of a separate condenser, with the coil arranged inside it.

The duct enters the side of an empty room at the front. The valve's disc opens into that room, and
the vapour turns there, to pass along the whole coil on its way to the pump.
"""

from __future__ import annotations

from dataclasses import replace

from lyodesign.core.errors import bad_input
from lyodesign.core.rounding import round_up
from lyodesign.design.condenser import condenser_design, naming_condenser_keys
from lyodesign.design.schema.design import Design
from lyodesign.design.units import LENGTH
from lyodesign.model.internals import Held
from lyodesign.sizing.coil import CoilNeeds
from lyodesign.sizing.duct import choose_bore
from lyodesign.sizing.duct_bay import end_to_duct
from lyodesign.sizing.layout import Layout, best_layout, coil_unit_in, with_shell
from lyodesign.thermal.batch.load import Load
from lyodesign.thermal.batch.set_points import SetPoints

_WIDEST_POSSIBLE_DUCT = 0.8  # of a shell's bore; a wider neck could not be set into it


def with_condenser(
    design: Design, chamber: Layout, load: Load, points: SetPoints, needs: CoilNeeds
) -> Layout:
    """The `chamber`'s layout, with a duct and a condenser if the design asks for them."""
    if chamber.internals.holds_coil:
        return chamber
    duct = choose_bore(design, load, points, chamber.bore)
    own_design = condenser_design(design)

    def layout_in(bore: float) -> Layout:
        unit = coil_unit_in(bore, design, load, chamber.internals.pipes, needs)
        inlet = round_up(end_to_duct(duct, bore) + duct / 2, 0.01)
        internals = replace(chamber.internals, coil_unit=unit, held=Held.COIL, inlet_room=inlet)
        return _long_enough(with_shell(internals, bore, own_design), own_design, duct)

    with naming_condenser_keys():
        condenser = best_layout(own_design, layout_in, duct)
        _check_duct_fits(duct, condenser.bore)
    _check_duct_fits(duct, chamber.bore)
    internals = replace(condenser.internals, held=Held.SHELVES)
    chamber = replace(chamber, internals=internals, condenser=condenser, duct_bore=duct)
    return _long_enough(chamber, design, duct)


def _long_enough(layout: Layout, design: Design, duct: float) -> Layout:
    """The layout, with room for the duct between its saddles unless its length is given."""
    if design.vessel.length:
        return layout
    needed = round_up(2 * end_to_duct(duct, layout.bore), design.fabrication.catalogue.step)
    return replace(layout, length=max(layout.length, needed))


def _check_duct_fits(duct: float, bore: float) -> None:
    widest = _WIDEST_POSSIBLE_DUCT * bore
    if duct > widest:
        raise bad_input(
            "condenser.duct.diameter",
            f"{LENGTH.brief(duct)} is too wide for a shell of {LENGTH.brief(bore)}; give at most "
            f"{LENGTH.brief(widest)}, or a larger vessel.inner_diameter",
        )
