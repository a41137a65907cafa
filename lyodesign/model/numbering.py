"""Part numbers that follow from a part's name alone, so that a change of design keeps them."""

from __future__ import annotations

import re
from collections.abc import Iterable
from zlib import crc32

from lyodesign.catalogue.flanges import VACUUM_FLANGES
from lyodesign.model.services import DEFROST, DRAIN, GAUGE, PIPED, PUMP, RELIEF, SENSORS, VENT

# Each group's parts in the order of their numbers. A new name goes at the end of its line.
_GROUPS = {
    1: "stiffening_ring shell_flange head lifting_lug lug_pad relief_device hinge_leaf_chamber "
    "hinge_pin door_clamp door_stop",
    2: "door_head door_flange door_seal sight_glass_neck sight_glass_flange sight_glass "
    "hinge_leaf_door door_jacket hinge_link door_handle door_hoop door_bedding",
    3: "wear_plate saddle_web base_plate_fixed base_plate_sliding",
    4: "shelf top_plate rack_post tray tray_runner supply_manifold return_manifold shelf_rail "
    "shelf_supply_pipe shelf_return_pipe",
    5: "coil_tube return_bend header_stub liquid_header suction_header tube_support "
    "coil_base_rail refrigerant_liquid_pipe refrigerant_suction_pipe",
    6: "head_jacket shell_jacket",
    7: "control_panel hot_tank heater circulator cold_tank vacuum_pump refrigeration_unit",
}
_FIXED = {
    name: f"P{group}{place:02}"
    for group, names in _GROUPS.items()
    for place, name in enumerate(names.split(), 1)
}
_SERIES = {"shell_course": 1, "saddle_rib": 3, "shell_jacket": 6}  # numbered on from x51
_OWN = PUMP, GAUGE, VENT, DRAIN, SENSORS, *PIPED, RELIEF, DEFROST
_NOZZLES = [name.replace(" ", "_") for name in _OWN]
_FLANGES = [flange.slug for flange in VACUUM_FLANGES.values()]
_FITTINGS = {"flange": 10, "cover": 11, "feedthrough": 12}
_NOZZLE_MARK = re.compile(r"^(neck|pad)_N\d+_?")


def part_numbers(names: Iterable[str]) -> dict[str, str]:
    """A name of the user's own is hashed. Of two that meet, the later takes the next number."""
    numbers: dict[str, str] = {}
    for name in names:
        if name not in numbers:
            tries = (_number(name, attempt) for attempt in range(1000))
            numbers[name] = next(each for each in tries if each not in numbers.values())
    return numbers


def unmarked(name: str) -> str:
    """Without a nozzle's mark, which counts the nozzles before it."""
    return _NOZZLE_MARK.sub(r"\1_", name)


def _number(name: str, attempt: int) -> str:
    kind, _, rest = unmarked(name).partition("_")
    series, _, place = name.rpartition("_")
    if name in _FIXED:
        return _FIXED[name]
    if series in _SERIES:
        return f"P{_SERIES[series]}{50 + int(place)}"
    size, _, pipe = rest.partition("_")
    if kind in _FITTINGS and size in _FLANGES:
        return f"P{_FITTINGS[kind]}{_FLANGES.index(size) + 1:02}{pipe}"
    hashed = 20 + (crc32(rest.encode()) + attempt) % 80
    slot = _NOZZLES.index(rest) + 1 if rest in _NOZZLES and not attempt else hashed
    return f"P{ {'neck': 8, 'pad': 9}.get(kind, 0) }{slot:02}"
