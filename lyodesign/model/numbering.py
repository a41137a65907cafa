"""Part numbers, which follow from what a part is, so that a change of design keeps them.

P1xx to P7xx are the chamber, doors, saddles, shelves, evaporator, jacket and plant. P8xx are the
nozzles' necks, and P9xx their pads. The parts of closures have longer numbers, from P10, P11 and
P12. A number that has been released never changes.
"""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import dataclass
from zlib import crc32

from lyodesign.catalogue.flanges import VacuumFlange
from lyodesign.catalogue.pipe_flanges import PipeFlange
from lyodesign.model.heads import Side
from lyodesign.model.nozzles import Nozzle, Service
from lyodesign.model.roles import Role


@dataclass(frozen=True)
class InSeries:
    """The `position` of a part among others of its role, from 1, as for the shell's courses."""

    position: int


@dataclass(frozen=True)
class OnNozzle:
    """The nozzle that a neck or a pad belongs to, by the `word` that its number is made from."""

    word: str

    @classmethod
    def of(cls, nozzle: Nozzle) -> OnNozzle:
        """A nozzle that the user adds has only its name to be known by in the next design."""
        if nozzle.service:
            return cls(nozzle.service.id)
        return cls(slug(nozzle.name))


@dataclass(frozen=True)
class ClosureSize:
    """The `size` of a closure's part, which all the nozzles with such a closure have in common.

    `variant` ends the number, and tells apart two parts of one role and size. A welded pipe's plate
    has the pipe's diameter there. A new kind of closure takes a letter of its own.
    """

    size: VacuumFlange | PipeFlange
    variant: str = ""


# What tells a part from the others of its role. A role that has only one part needs none.
Detail = InSeries | OnNozzle | ClosureSize | Side

_FIXED_NUMBERS = {
    Role.STIFFENING_RING: "P101",
    Role.SHELL_FLANGE: "P102",
    Role.HEAD: "P103",
    Role.LIFTING_LUG: "P104",
    Role.LUG_PAD: "P105",
    Role.RELIEF_DEVICE: "P106",
    Role.HINGE_LEAF_CHAMBER: "P107",
    Role.HINGE_PIN: "P108",
    Role.DOOR_CLAMP: "P109",
    Role.DOOR_STOP: "P110",
    Role.DUCT_FLANGE: "P131",
    Role.ISOLATION_VALVE: "P132",
    Role.DUCT_BELLOWS: "P133",
    Role.DOOR_HEAD: "P201",
    Role.DOOR_FLANGE: "P202",
    Role.DOOR_SEAL: "P203",
    Role.SIGHT_GLASS_NECK: "P204",
    Role.SIGHT_GLASS_FLANGE: "P205",
    Role.SIGHT_GLASS: "P206",
    Role.HINGE_LEAF_DOOR: "P207",
    Role.DOOR_JACKET: "P208",
    Role.HINGE_LINK: "P209",
    Role.DOOR_HANDLE: "P210",
    Role.DOOR_HOOP: "P211",
    Role.DOOR_BEDDING: "P212",
    Role.WEAR_PLATE: "P301",
    Role.SADDLE_WEB: "P302",
    Role.BASE_PLATE_FIXED: "P303",
    Role.BASE_PLATE_SLIDING: "P304",
    Role.SHELF: "P401",
    Role.TOP_PLATE: "P402",
    Role.RACK_POST: "P403",
    Role.TRAY: "P404",
    Role.TRAY_RUNNER: "P405",
    Role.SUPPLY_MANIFOLD: "P406",
    Role.RETURN_MANIFOLD: "P407",
    Role.SHELF_RAIL: "P408",
    Role.SHELF_SUPPLY_PIPE: "P409",
    Role.SHELF_RETURN_PIPE: "P410",
    Role.SLIDE_STRIP: "P441",
    Role.STACK_GUIDE: "P442",
    Role.STACK_KEEPER: "P443",
    Role.SHELF_SUPPLY_STUB: "P444",
    Role.SHELF_RETURN_STUB: "P445",
    Role.SHELF_COUPLING: "P446",
    Role.FRAME_SILL: "P430",
    Role.FRAME_COLUMN: "P431",
    Role.FRAME_TIE: "P432",
    Role.FRAME_BRACE: "P433",
    Role.PLATE_BRACKET: "P434",
    Role.FRAME_YOKE: "P435",
    Role.FRONT_YOKE: "P436",
    Role.TROLLEY_RAIL: "P437",
    Role.KEEL_GUIDE: "P438",
    Role.SUPPLY_CROSS_PIPE: "P439",
    Role.RETURN_CROSS_PIPE: "P440",
    Role.TROLLEY_ARM: "P451",
    Role.TROLLEY_LIP: "P452",
    Role.TROLLEY_UPRIGHT: "P453",
    Role.TROLLEY_BAR: "P454",
    Role.TROLLEY_CARRIAGE: "P455",
    Role.TRACK: "P471",
    Role.BRIDGE: "P472",
    Role.BRIDGE_HINGE: "P473",
    Role.PORTAL_BEAM: "P474",
    Role.PORTAL_LEG: "P475",
    Role.WINCH: "P476",
    Role.PLATFORM: "P477",
    Role.COIL_TUBE: "P501",
    Role.RETURN_BEND: "P502",
    Role.HEADER_STUB: "P503",
    Role.LIQUID_HEADER: "P504",
    Role.SUCTION_HEADER: "P505",
    Role.TUBE_SUPPORT: "P506",
    Role.COIL_BASE_RAIL: "P507",
    Role.REFRIGERANT_LIQUID_PIPE: "P508",
    Role.REFRIGERANT_SUCTION_PIPE: "P509",
    Role.FEED_STUB: "P510",
    Role.FEED_TEE: "P511",
    Role.COIL_SLIDE_STRIP: "P512",
    Role.COIL_SKID: "P513",
    Role.LIQUID_STUB: "P514",
    Role.SUCTION_STUB: "P515",
    Role.LIQUID_COUPLING: "P516",
    Role.SUCTION_COUPLING: "P517",
    Role.SPRAY_PIPE: "P518",
    Role.SPRAY_HEAD: "P519",
    Role.SPRAY_HANGER: "P520",
    Role.HEAD_JACKET: "P601",
    Role.SHELL_JACKET: "P602",
    Role.CONTROL_PANEL: "P701",
    Role.HOT_TANK: "P702",
    Role.HEATER: "P703",
    Role.CIRCULATOR: "P704",
    Role.COLD_TANK: "P705",
    Role.VACUUM_PUMP: "P706",
    Role.REFRIGERATION_UNIT: "P707",
}

# How a number starts, for a part that has a detail.
_SERIES_PREFIXES = {
    Role.SHELL_COURSE: "P1",
    Role.SADDLE_RIB: "P3",
    Role.FEED_LEADS: "P5",
    Role.SHELL_JACKET: "P6",
}
_NOZZLE_PREFIXES = {Role.NOZZLE_NECK: "P8", Role.NOZZLE_PAD: "P9"}
_CLOSURE_PREFIXES = {Role.NOZZLE_FLANGE: "P10", Role.NOZZLE_COVER: "P11", Role.FEEDTHROUGH: "P12"}

_SIDE_LETTERS = {Side.FRONT: "F", Side.REAR: "R"}  # end the numbers of two unlike welded heads

_BEFORE_SERIES = 50  # so the first shell course is P151

# A nozzle's slot is the last two digits of its number. The lowest slots are kept for the services.
_SERVICE_SLOTS = {service.id: slot for slot, service in enumerate(Service, start=1)}
_FIRST_HASHED_SLOT = 20
_HASHED_SLOTS = 80

_NOZZLE_MARK = re.compile(r"^((?:vessel\d+_)?(?:neck|pad))_N\d+_?")


def part_number(role: Role, detail: Detail | None, taken: Collection[str] = ()) -> str:
    """The number of a part in a vessel whose earlier parts have `taken` some numbers.

    >>> part_number(Role.SHELF, None), part_number(Role.SHELL_COURSE, InSeries(2))
    ('P401', 'P152')
    """
    for number in _possible_numbers(role, detail):
        if number not in taken:
            return number
    raise ValueError(f"no part number is free for a {role.word} with the detail {detail}")


def _possible_numbers(role: Role, detail: Detail | None) -> list[str]:
    """The numbers that a part may have, the preferred one first."""
    if isinstance(detail, InSeries):
        return [f"{_SERIES_PREFIXES[role]}{_BEFORE_SERIES + detail.position}"]
    if isinstance(detail, OnNozzle):
        return [f"{_NOZZLE_PREFIXES[role]}{slot:02}" for slot in _nozzle_slots(detail.word)]
    if isinstance(detail, ClosureSize):
        return [f"{_CLOSURE_PREFIXES[role]}{detail.size.catalogue_position:02}{detail.variant}"]
    if isinstance(detail, Side):
        return [_FIXED_NUMBERS[role] + _SIDE_LETTERS[detail]]
    return [_FIXED_NUMBERS[role]]


def _nozzle_slots(word: str) -> list[int]:
    """A service's own slot, or else a hash of `word`; then the slots that follow the hash."""
    hashed = crc32(word.encode())
    slots = [
        _FIRST_HASHED_SLOT + (hashed + step) % _HASHED_SLOTS for step in range(_HASHED_SLOTS + 1)
    ]
    if word in _SERVICE_SLOTS:
        slots[0] = _SERVICE_SLOTS[word]
    return slots


def number_in_vessel(number: str, vessel_index: int) -> str:
    """A part's or a fastener's number, marked with its vessel unless that is the first one.

    >>> number_in_vessel("P101", 0), number_in_vessel("P101", 1)
    ('P101', 'V2-P101')
    """
    if vessel_index == 0:
        return number
    return f"V{vessel_index + 1}-{number}"


def name_in_vessel(name: str, vessel_index: int) -> str:
    """A name that is marked likewise, since each part's files are named after it."""
    if vessel_index == 0:
        return name
    return f"vessel{vessel_index + 1}_{name}"


def slug(text: str) -> str:
    """`text` as it is written inside a part's name.

    >>> slug("Spare (top)")
    'spare_top'
    """
    return re.sub(r"[^a-z0-9]+", "_", text.lower()).strip("_")


def unmarked(name: str) -> str:
    """A part's name from a saved bill, without the nozzle's mark, which changes between designs.

    >>> unmarked("neck_N12_spare")
    'neck_spare'
    """
    return _NOZZLE_MARK.sub(r"\1_", name)
