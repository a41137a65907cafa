"""What is assumed of a food's dried layer. Structure matters more than composition.

Sourced: coffee extract's conductivity, permeability and collapse, and the range of permeability in
foods (barnardhealth.us/food-processing); that pulp is four times as permeable as tissue, and
conducts alike (doi:10.1081/DRT-100102905); the order of the diffusivity in fruit
(doi:10.7455/ijfs/12.1.2023.a7); the range of its energy (doi:10.1016/j.ijpharm.2024.124693); and
the monolayer of freeze-dried sardines (Drying Technology 19 (2001) 673). All else is assumed.
"""

from __future__ import annotations

from dataclasses import dataclass

from lyodesign.core.constants import CELSIUS_ZERO
from lyodesign.core.rounding import tidy


@dataclass(frozen=True)
class Guess:
    """A value with no source for this product, and the range that it may lie in; SI."""

    value: float
    low: float
    high: float


def celsius(value: float, low: float, high: float) -> Guess:
    return Guess(tidy(value + CELSIUS_ZERO), tidy(low + CELSIUS_ZERO), tidy(high + CELSIUS_ZERO))


_ANY = {
    "dry_conductivity": Guess(0.035, 0.02, 0.08),
    "pore_size": Guess(1e-4, 3e-5, 3e-4),
    "diffusivity": Guess(1.6e-9, 7e-10, 6e-9),
    "diffusion_energy": Guess(20e3, 5e3, 38e3),
    "monolayer": Guess(0.05, 0.03, 0.12),
}
_TISSUE = Guess(1.5e-8, 5e-9, 4e-8)
# Cell walls hold tissue up until its ice softens. A whole fruit bursts its skin before that.
_BY_STRUCTURE = {
    "cut": {"permeability": _TISSUE, "collapse_temperature": celsius(-5, -15, -2)},
    "whole": {
        "permeability": _TISSUE,
        "collapse_temperature": celsius(-12, -25, -5),
        "skin_resistance": Guess(4e6, 5e5, 1e7),
    },
    "puree": {"permeability": Guess(6e-8, 2e-8, 7e-8)},
    "extract": {"permeability": Guess(2.6e-8, 5e-9, 7e-8)},
}
# Where a pulp or a liquid collapses, which sugars lower, and how warm the dried food may be.
_BY_GROUP = {
    "fruit": (celsius(-23, -35, -15), celsius(50, 40, 60)),
    "vegetable": (celsius(-15, -28, -5), celsius(60, 45, 70)),
    "herb": (celsius(-15, -28, -5), celsius(40, 30, 50)),
    "meat": (celsius(-15, -25, -8), celsius(50, 40, 60)),
    "coffee": (celsius(-23, -28, -20), celsius(50, 40, 60)),
    "other": (celsius(-20, -35, -10), celsius(50, 35, 60)),
    "water": (celsius(-1, -5, 0), celsius(80, 60, 100)),
}
_NO_LAYER = {"dry_conductivity": 0.5, "permeability": 1e-5}


def guesses_for(group: str, structure: str) -> dict[str, Guess]:
    collapse, surface = _BY_GROUP[group]
    guesses = {"collapse_temperature": collapse, "surface_limit": surface, **_ANY}
    guesses |= _BY_STRUCTURE[structure]
    if group == "water":
        fixed = {key: guess.value for key, guess in _ANY.items()} | _NO_LAYER
        guesses |= {key: Guess(value, value, value) for key, value in fixed.items()}
    return guesses
