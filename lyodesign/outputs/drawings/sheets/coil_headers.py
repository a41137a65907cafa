"""The sheet of the coil's feed and suction header, with the pipes that lead out of the vessel."""

from __future__ import annotations

from lyodesign.core.components import Component
from lyodesign.geometry.part import Part
from lyodesign.geometry.parts.suction_header import header_ceiling
from lyodesign.model.coil_removal import coil_parting_level
from lyodesign.model.coil_unit import CoilUnit
from lyodesign.model.feed import Feed
from lyodesign.model.headers import distributor_of, upright_of
from lyodesign.model.nozzles import Service
from lyodesign.model.roles import Role
from lyodesign.outputs.drawings import cuts, projection
from lyodesign.outputs.drawings.figure import Direction, Figure, mm, window
from lyodesign.outputs.drawings.machine import DrawnVessel
from lyodesign.outputs.drawings.notes import draw_notes_above_title
from lyodesign.outputs.drawings.paper import MM_PER_M, Area, PaperSide
from lyodesign.outputs.drawings.part_copies import one_copy, without_role
from lyodesign.outputs.drawings.parts_list import draw_parts_list
from lyodesign.outputs.drawings.sheet import DrawingSheet
from lyodesign.outputs.drawings.view import View
from lyodesign.outputs.drawings.view_pairs import draw_with_end_view
from lyodesign.outputs.drawings.wording import in_bar, in_kilopascals, times_pitch
from lyodesign.thermal.plant.coil_checks import widest_riser
from lyodesign.thermal.plant.plant import Plant

_COMPONENTS = (Component.COIL_HEADERS, Component.REFRIGERANT_PIPES)
_PART_LOAD = 0.25  # the fraction of full capacity at which a riser's bore is given


def coil_header_sheet(drawn: DrawnVessel, plant: Plant) -> DrawingSheet:
    sheet = drawn.new_sheet("coil-headers", "Coil's feed and headers")
    unit = plant.internals.coil_unit
    parts = [part for part in drawn.parts if part.role.component in _COMPONENTS]
    list_top = draw_parts_list(sheet, parts, drawn.vessel.stock, name_width=54, stock_width=130)

    elevation, end_view = draw_with_end_view(
        sheet,
        _figure(parts, drawn, unit, Direction.FROM_SIDE),
        _figure(parts, drawn, unit, Direction.FROM_REAR),
        Area(left=36, bottom=list_top + 30, right=206, top=268),
        seen_from=PaperSide.RIGHT,
    )
    _dimension_pipes(elevation, drawn, unit)
    end_view.crossed_centre_lines()
    notes = _pipe_notes(drawn, plant)
    if feed := unit.feed:
        _dimension_headers(end_view, drawn, unit, feed)
        (bodies,) = drawn.parts_with(Role.LIQUID_HEADER)
        _draw_distributor(sheet, one_copy(bodies, bodies.places[0]), drawn, unit, feed)
        notes = [*_feed_notes(drawn, plant, feed), _header_note(drawn, unit), *notes]
    else:
        notes.insert(0, "This coil has no distributor. The STEP files give its headers.")
    end_view.caption("FROM THE REAR")
    draw_notes_above_title(sheet, notes)
    return sheet


def _figure(parts: list[Part], drawn: DrawnVessel, unit: CoilUnit, direction: Direction) -> Figure:
    """The parts, with each lead as one line. Their solids would be a blur, and slow to draw."""
    figure = projection.view(without_role(parts, Role.FEED_LEADS), direction)
    if not unit.feed:
        return figure
    front = drawn.placed.coil_stations.tubes
    sides = (1, -1) if unit.has_two_modules else (1,)
    lines = []
    for side in sides:
        for lead in unit.feed.lead_corners():
            if direction is Direction.FROM_SIDE:
                lines.append(tuple(mm(front + x, z) for x, _, z in lead))
            else:
                lines.append(tuple(mm(side * y, z) for _, y, z in lead))
    return figure + Figure(lines=tuple(lines))


def _dimension_pipes(elevation: View, drawn: DrawnVessel, unit: CoilUnit) -> None:
    """Locate each header from the tubes' ends, and each pipe from its header and the axis."""
    vessel = drawn.vessel
    stations = drawn.placed.coil_stations
    rear = stations.tubes + unit.coil.tube_length
    outlets = stations.tubes if unit.coil.leaves_at_front else rear
    top_row = unit.coil.top_row
    liquid = mm(vessel.nozzle_for(Service.LIQUID).position, unit.liquid_run)
    suction = mm(vessel.nozzle_for(Service.SUCTION).position, -unit.suction_run)
    distributor = mm(stations.liquid_trunk, unit.liquid_run)
    header = mm(stations.suction_trunk, -unit.suction_run)

    elevation.level_centre_line()
    elevation.dimension(PaperSide.ABOVE, liquid, distributor)
    elevation.dimension(PaperSide.ABOVE, mm(rear, top_row), distributor)
    elevation.dimension(PaperSide.BELOW, suction, header)
    elevation.dimension(PaperSide.BELOW, mm(outlets, -top_row), header)
    elevation.dimension(PaperSide.LEFT, suction, mm(rear, 0), liquid)
    for service, upwards in ((Service.LIQUID, 1), (Service.SUCTION, -1)):
        if parted := coil_parting_level(vessel, unit, service):
            coupling = mm(vessel.nozzle_for(service).position, upwards * parted)
            side = PaperSide.LEFT if upwards > 0 else PaperSide.RIGHT
            elevation.dimension(side, mm(rear, 0), coupling, prefix="coupling ")
    elevation.caption("ELEVATION")


def _dimension_headers(view: View, drawn: DrawnVessel, unit: CoilUnit, feed: Feed) -> None:
    coil = unit.coil
    levels = coil.outlet_levels
    _, _, outlet = unit.suction_mouth
    top = header_ceiling(unit) + upright_of(unit).end
    if len(levels) > 1:
        pitches = times_pitch(len(levels), drawn.size(coil.pitch * coil.rows_in_circuit))
        view.dimension(PaperSide.RIGHT, mm(0, levels[-1]), mm(0, levels[0]), prefix=pitches)
    view.dimension(PaperSide.RIGHT, mm(0, outlet), mm(0, 0), mm(0, top))
    view.dimension(PaperSide.ABOVE, mm(feed.y, feed.top), mm(0, feed.top))
    view.dimension(PaperSide.LEFT, mm(feed.y, 0), mm(feed.y, feed.bottom))
    columns = mm(-coil.outer_column, levels[-1]), mm(coil.outer_column, levels[-1])
    view.dimension(PaperSide.BELOW, *columns)


def _draw_distributor(
    sheet: DrawingSheet, body: Part, drawn: DrawnVessel, unit: CoilUnit, feed: Feed
) -> None:
    """Draw a section on the distributor's axis, which also cuts the outermost lead's hole."""
    x = drawn.placed.coil_stations.liquid_trunk
    left = feed.y - feed.body / 2
    right = feed.y + feed.body / 2
    within = window(
        left=left - unit.lead,
        bottom=feed.bottom - feed.bend_radius,
        right=right + unit.lead,
        top=feed.top + unit.lead,
    )
    parts = [body, drawn.parts_with(Role.FEED_LEADS)[0]]
    figure = cuts.section(parts, Direction.FROM_REAR, level=MM_PER_M * x, within=within)
    detail = View(sheet, figure, Area(left=290, bottom=196, right=380, top=264))

    top = feed.bottom + feed.height
    nozzle = unit.distributor_nozzle / 2
    circle = mm(feed.y - feed.circle, feed.bottom), mm(feed.y + feed.circle, feed.bottom)
    detail.dimension(
        PaperSide.ABOVE, mm(feed.y - nozzle, top), mm(feed.y + nozzle, top), prefix="Ø"
    )
    detail.dimension(PaperSide.RIGHT, mm(right, feed.bottom), mm(right, top))
    if feed.circle:
        detail.dimension(PaperSide.BELOW, *circle, prefix="Ø")
    detail.dimension(PaperSide.BELOW, mm(left, feed.bottom), mm(right, feed.bottom), prefix="Ø")
    detail.caption("DISTRIBUTOR")


def _feed_notes(drawn: DrawnVessel, plant: Plant, feed: Feed) -> list[str]:
    size = drawn.size
    unit = plant.internals.coil_unit
    drops = plant.feed_drops
    assert drops
    body = distributor_of(unit, feed)
    notes = [
        f"The liquid header is the distributor. Keep it upright. Its plates are {size(body.end)} "
        f"thick, and the lower one has a cone and {feed.outlets} evenly spaced leads. "
        f"At full capacity its nozzle takes {in_kilopascals(drops.nozzle)}, and the leads "
        f"{in_kilopascals(drops.leads)}. The nozzle's size is unverified: prove it by the valve's "
        "opening. A bought one of this duty will do.",
        f"Each lead is drawn as one line. Cut every one {size(feed.lead_length)} long, from "
        f"Ø{size(unit.lead)} × {size(unit.lead_wall)}, and bend it to R{size(feed.bend_radius)}. "
        "Its hairpin takes up the slack: never shorten one. Blow through each, and clip them "
        "against shaking.",
    ]
    if unit.has_two_modules:
        notes.append("Set the tee level, so that both modules get the same mixture.")
    if plant.job.design.defrost.method == "hot gas":
        notes.append("The hot gas joins the liquid pipe after the expansion valve.")
    return notes


def _header_note(drawn: DrawnVessel, unit: CoilUnit) -> str:
    header = upright_of(unit)
    return (
        f"Set the stubs on the suction header, and weld them through. Its flat ends are "
        f"{drawn.size(header.end)} thick. Leave no ledge at its outlet, by which the oil drains."
    )


def _pipe_notes(drawn: DrawnVessel, plant: Plant) -> list[str]:
    riser = drawn.size(widest_riser(plant.compressors, _PART_LOAD))
    notes = [
        "The pipes' bends have a radius of one diameter. Outside, lay the suction pipe to fall "
        f"away. A riser lifts the oil at {_PART_LOAD:.0%} of capacity only if its bore is at most "
        f"{riser} (unverified), so use a double riser with a trap.",
    ]
    if drawn.parts_with(Role.LIQUID_COUPLING, Role.SUCTION_COUPLING):
        notes.append(
            f"The couplings must hold the coil's test, {in_bar(plant.coil_test_pressure)} gauge, "
            "and stay tight when cold. Couple each stub before it is welded into its plate. "
            "Recover the refrigerant before parting one, and fit a new gasket each time."
        )
    return notes
