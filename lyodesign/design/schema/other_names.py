"""What else people write for the choices of the design file. Case, spaces and hyphens are free."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from itertools import product

from lyodesign.catalogue.materials import ALUMINIUM, CARBON_STEEL

Names = tuple[tuple[str, str], ...]


def _pairs(others: Mapping[str, Iterable[str]]) -> Names:
    return tuple((written, name) for name, each in others.items() for written in each)


def _stainless(grade: str, *numbers: str) -> list[str]:
    before = "SS", "AISI", "SUS", "type", "stainless", "stainless steel"
    after = "SS", "stainless", "stainless steel"
    return [*(word + grade for word in before), *(grade + word for word in after), *numbers]


def _asme(division: int) -> list[str]:
    words = (
        ("ASME", "ASME BPVC", ""),
        ("Section", "Sec.", ""),
        ("VIII", "8"),
        ("Division", "Div.", "Div", ""),
    )
    return [f"{''.join(each)}{division}" for each in product(*words)]


MATERIALS = _pairs(
    {
        "304": _stainless("304", "1.4301", "S30400", "V2A"),
        "304L": _stainless("304L", "1.4306", "1.4307", "S30403"),
        "316": _stainless("316", "1.4401", "S31600"),
        "316L": _stainless("316L", "1.4404", "1.4435", "S31603"),
        "316Ti": _stainless("316Ti", "1.4571", "S31635"),
        CARBON_STEEL: ("carbon steel", "SA-516-70", "SA-516 Gr. 70", "A516 Gr. 70", "516-70"),
        ALUMINIUM: ("aluminium", "aluminum", "Al 5083", "5083-O", "5083-H111", "EN AW-5083"),
    }
)
CODES = _pairs({"ASME VIII-1": _asme(1), "ASME VIII-2": _asme(2), "EN 13445": ("EN 13445-3",)})
HEADS = _pairs(
    {
        "Klöpper": ("Kloepper", "Klopper", "Klöpperboden", "DIN 28011"),
        "Korbbogen": ("Korbbogenboden", "DIN 28013"),
        "ASME F&D": ("F&D", "ASME flanged and dished", "flanged and dished"),
        "ellipsoidal": ("2:1", "2:1 ellipsoidal", "elliptical", "semi-ellipsoidal"),
    }
)
UNITS = _pairs({"SI": ("metric",), "US": ("imperial", "inch", "US customary")})
STOCK = _pairs({"metric": ("SI", "mm"), "inch": ("US", "imperial", "inches")})
_CHEMICALS = {
    "R717": ("ammonia", "NH3"),
    "R290": ("propane",),
    "R1270": ("propylene", "propene"),
    "R744": ("CO2", "CO₂", "carbon dioxide"),
    "R170": ("ethane",),
    "R507A": ("R507", "507"),
}


def of_refrigerants(names: Iterable[str]) -> Names:
    return _pairs({name: (name[1:], *_CHEMICALS.get(name, ())) for name in names})
