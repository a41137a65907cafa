"""The quantities that a trial's log may record, and how the column of each is recognised."""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum
from math import inf

from lyodesign.design.units import MASS, TEMPERATURE, TIME, VACUUM, Kind


class Channel(StrEnum):
    """What a column records. The values are the roles that `--column` takes."""

    TIME = "time"
    SHELF = "shelf"  # the shelves' temperature
    PRESSURE = "pressure"  # the chamber's true pressure
    PRODUCT = "product"  # the product's temperature, which may have a column for each probe
    PIRANI = "pirani"  # a Pirani gauge, which reads high in water vapour
    MASS = "mass"  # a balance under the product


# A log needs all of the first, and at least one of the second.
REQUIRED = (Channel.TIME, Channel.SHELF, Channel.PRESSURE)
OF_THE_PRODUCT = (Channel.PRODUCT, Channel.MASS)


@dataclass(frozen=True)
class ChannelForm:
    """What a channel looks like in a log.

    A reading outside `lowest` to `highest`, in SI, is taken to come from a dead instrument.
    """

    kind: Kind
    heading_pattern: str  # a regular expression, in any letter case
    lowest: float = -inf
    highest: float = inf


_COLDEST = 183  # K, about -90 °C
_HOTTEST = 423  # K, about 150 °C

FORMS = {
    Channel.TIME: ChannelForm(TIME, r"time|clock|elapsed|^t\b"),
    Channel.SHELF: ChannelForm(
        TEMPERATURE, r"shelf|shelves|plate", lowest=_COLDEST, highest=_HOTTEST
    ),
    Channel.PRESSURE: ChannelForm(
        VACUUM,
        r"^(?!.*pirani).*(press|vac|cpm|capacitance|chamber)|^p\b",
        lowest=1e-3,
        highest=2e5,
    ),
    Channel.PRODUCT: ChannelForm(
        TEMPERATURE, r"^(product|probe|sample|t[pc] ?\d)", lowest=_COLDEST, highest=_HOTTEST
    ),
    Channel.PIRANI: ChannelForm(VACUUM, r"pirani", lowest=1e-9),
    Channel.MASS: ChannelForm(MASS, r"mass|weight|balance"),
}
