"""The sheet that a vessel shop reads first: design data, tolerances, finish, and weld details."""

from __future__ import annotations

from collections.abc import Iterator

from lyodesign.catalogue.materials import ALUMINIUM, CARBON_STEEL
from lyodesign.outputs.drawings.machine import DrawnMachine
from lyodesign.outputs.drawings.projection import Point
from lyodesign.outputs.drawings.sheet import DrawingSheet
from lyodesign.outputs.formatting import Units

Outline = list[Point]
_STAINLESS_FINISH = (
    "Pickle and passivate after all welding, and rinse with water free of chlorides."
)
_FINISHES = {
    CARBON_STEEL: "Blast clean after all welding, and coat it. Keep the seal's faces from rust.",
    ALUMINIUM: "Weld with 5183 filler. Degrease it; do not anodise what the vacuum sees.",
}


def data_and_welds(machine: DrawnMachine) -> DrawingSheet:
    sheet, vessel = machine.sheet("design-data-and-welds", "Design data and welds"), machine.vessel
    data = [(name, machine.units.prose(text)) for name, text in _design_data(machine)]
    sheet.table([("DESIGN DATA", ""), *data], (62, 128), 14, 282)
    finish = "Ra 32 µin" if sheet.in_inches else "Ra 0.8 µm"
    notes = [
        "General tolerances to ISO 2768-m, and for welded parts ISO 13920-BF. The shell's sheet "
        "gives its roundness.",
        "Weld symbols are to ISO 2553, system A. Weld by TIG (141), with a backing gas, to quality "
        "level C of ISO 5817. The details are not to scale.",
        f"Inside, grind the welds smooth and finish to {finish}. Leave no crevice.",
        _FINISHES.get(vessel.material.name, _STAINLESS_FINISH),
    ]
    if vessel.doors:
        notes.append(
            f"Door flanges: flat within {machine.size(0.0002)} all round, "
            f"and {finish} where the seal bears."
        )
    sheet.notes("GENERAL NOTES", notes, 214, 282, 192)
    for index, detail in enumerate(_details(machine)):
        _draw(sheet, (70 + 130 * (index % 3), 155 - 76 * (index // 3)), *detail)
    return sheet


def _design_data(machine: DrawnMachine) -> Iterator[tuple[str, str]]:
    conditions, plant, vessel = machine.sizing.conditions, machine.sizing.plant, machine.vessel
    coldest, hottest = (Units()(t, "temperature") for t in (conditions.coldest, conditions.hottest))
    outside = f"{conditions.pressure / 1e3:.4g} kPa"
    yield "Method", f"{conditions.code}; not a certified design"
    yield "Material", f"{vessel.material.name}, with no corrosion allowance"
    yield "External pressure", f"{outside}, full vacuum" if conditions.is_full_vacuum else outside
    inside = f"{conditions.internal / 1e3:.4g} kPa gauge"
    yield "Internal pressure", inside if conditions.internal else "none: never pressurise it"
    yield "Wall temperature", f"{coldest} to {hottest}"
    yield "Volume; mass", f"{machine.units(vessel.volume, 'm3')}; {machine.mass:.0f} kg as modelled"
    test = "Evacuate" if conditions.is_full_vacuum else f"Lower its pressure by {outside}, no more"
    yield "Chamber's test", f"{test}, with nobody near it; then leak test with helium"
    if plant:
        fluid, loop = plant.compressors.cycle.fluid.name, plant.loop
        yield "Coil", f"{fluid}, {plant.standstill_pressure / 1e5:.1f} bar absolute at standstill"
        yield "Coil's test", f"{plant.coil_test_pressure / 1e5:.1f} bar gauge"
        yield "Shelves", f"{loop.fluid.name}, {loop.shelf_pressure / 1e5:.1f} bar absolute"
        yield "Shelves' test", f"{loop.test_pressure / 1e5:.1f} bar gauge"


def _details(
    machine: DrawnMachine,
) -> Iterator[tuple[str, list[Outline], list[Outline], Point, str, str]]:
    """Title, plates, welds, where the arrow points, the symbol, and its size."""
    vessel, size = machine.vessel, machine.size
    left: Outline = [(-30, 0), (-1, 0), (-5, 6), (-30, 6)]
    right = [(-x, y) for x, y in left]
    seam: Outline = [(-1, 0), (1, 0), (5, 6), (0, 7), (-5, 6)]
    yield (
        "SEAMS AND HEADS" if vessel.head.dish else "SEAMS",
        [left, right],
        [seam],
        (0, 7),
        "V",
        size(vessel.wall),
    )
    wall = _box(-30, 0, 30, 6)
    if vessel.rings:
        fillets = [_fillet(-3, 6, -5), _fillet(3, 6, 5)]
        yield (
            "RING",
            [wall, _box(-3, 6, 3, 32)],
            fillets,
            (5.5, 8.5),
            "both",
            size(vessel.ring_weld),
        )
    if vessel.nozzles:
        bevelled: Outline = [(-4, 0), (30, 0), (30, 6), (1, 6)]
        through: Outline = [(-5, 0), (-4, 0), (1, 6), (-5, 12)]
        yield "NOZZLE", [_box(-9, 0, -5, 32), bevelled], [through], (-2, 9), "bevel", ""
    if vessel.flange:
        flange: Outline = [(17, 6), (19, 6), (19, 32), (5, 32), (5, 13)]  # slipped over the shell
        through = [(17, 6), (5, 13), (5, 18), (-5, 6)]
        yield "DOOR FLANGE", [_box(-30, 0, 19, 6), flange], [through], (-2.5, 9), "bevel", ""
    if not vessel.head.dish and len(vessel.doors) < 2:
        end: Outline = [(-30, 0), (9, 0), (3, 6), (-30, 6)]
        through = [(9, 0), (10, 0), (10, 6), (3, 6)]
        yield (
            "FLAT HEAD",
            [end, _box(10, -4, 26, 6)],
            [through],
            (6.5, 6),
            "groove",
            size(vessel.wall),
        )
    if any(nozzle.pipe for nozzle in vessel.nozzles):
        closing: Outline = [(-4, 0), (30, 0), (30, 6), (1, 6)]
        through = [(-5, 0), (-4, 0), (1, 6), (-5, 12)]
        yield "PIPE IN ITS PLATE", [_box(-8, -4, -5, 32), closing], [through], (-2, 9), "bevel", ""


def _box(left: float, bottom: float, right: float, top: float) -> Outline:
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def _fillet(x: float, y: float, leg: float) -> Outline:
    return [(x, y), (x + leg, y), (x, y + abs(leg))]


def _draw(
    sheet: DrawingSheet,
    origin: Point,
    title: str,
    plates: list[Outline],
    welds: list[Outline],
    target: Point,
    symbol: str,
    depth: str,
) -> None:
    """A mark on the solid line is for the arrow's side, and on the dashed for the other."""

    def point(x: float, y: float) -> Point:
        return origin[0] + x, origin[1] + y

    def at(*points: Point) -> Outline:
        return [point(*each) for each in points]

    for plate in plates:
        sheet.line(at(*plate), "OUTLINE", closed=True)
    for weld in welds:
        sheet.fill([at(*weld)], dark=True)
    x, y = (-38 if target[0] < -2 else 18), 44
    kink = x + 24 if x < 0 else x
    sheet.arrow(point(kink, y), point(*target))
    sheet.line(at((x, y), (x + 24, y)))
    for dash in range(0, 24, 4):
        sheet.line(at((x + dash, y - 1.5), (x + dash + 2.5, y - 1.5)))
    if symbol == "V":
        sheet.line(at((x + 13, y + 4), (x + 15, y), (x + 17, y + 4)), "OUTLINE")
    elif symbol == "groove":
        sheet.line(at((x + 14, y + 4), (x + 14, y), (x + 18, y + 4)), "OUTLINE")
    else:
        sheet.circle(point(kink, y), 1.3)
        base = y + 4 * (symbol == "bevel")
        sheet.line(at(*_fillet(x + 14, base, 4)), "OUTLINE", closed=True)
    if symbol == "bevel":
        sheet.line(at((x + 14, y + 4), (x + 14, y), (x + 18, y + 4)), "OUTLINE")
        sheet.text("Full penetration; fillet leg of the thinner wall", point(0, -14), "centre")
    else:
        sheet.text(f"{'z' if symbol == 'both' else 's'}{depth}", point(x + 12, y + 2.4), "right")
    if symbol == "both":
        sheet.line(
            at((x + 14, y - 1.5), (x + 18, y - 1.5), (x + 14, y - 5.5)), "OUTLINE", closed=True
        )
        sheet.text(f"z{depth}", point(x + 12, y - 4), "right")
    sheet.text(title, point(0, -8), "centre", 3)
