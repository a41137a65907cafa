"""The parts that come with a main item of plant, and the duties by which they are selected."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class Duty:
    """One figure that a supplier needs in order to select a part.

    `unit` is an SI unit, or "temperature" for kelvin on the absolute scale. `name` is for people.
    A duty that is written to `results.json` has a `result_key`, which never changes. Shaft power is
    marked, since it is shown in other units than heat is.
    """

    name: str
    value: float
    unit: str
    result_key: str = ""
    is_shaft_power: bool = False


@dataclass(frozen=True)
class Accessory:
    """A bought part that is supplied with a main item, such as the vacuum pump's bleed valve.

    `id` stands for it in `results.json` and `bom.csv`, and never changes. `name` is for people.
    """

    id: str
    name: str
    duties: tuple[Duty, ...]
