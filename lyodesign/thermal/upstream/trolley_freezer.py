"""The duty of the blast freezer that loaded trolleys need, if the design describes no freezer."""

from __future__ import annotations

from dataclasses import dataclass

from lyodesign.design.schema.upstream import FreezerTable
from lyodesign.thermal.batch.freezing_time import pham_time
from lyodesign.thermal.batch.hand_estimate import freezing_of
from lyodesign.thermal.batch.load import Load
from lyodesign.thermal.batch.shape import Piece, Shape
from lyodesign.thermal.upstream.air_films import pack_film
from lyodesign.thermal.upstream.freezer import FAN_FRACTION
from lyodesign.thermal.upstream.unit_operation import Stream

_AIR_BELOW_PRODUCT = 7.0  # K below the temperature to be reached, as in [freezer] by default


@dataclass(frozen=True)
class FreezerDuty:
    """The mean `load` [W] that takes `heat` [J] from a batch within `time` [s], in `air` [K]."""

    heat: float
    time: float
    load: float
    air: float


def freezer_duty(load: Load, carriers: float) -> FreezerDuty | None:
    """The duty for a load that is frozen outside the dryer, or None if it arrives frozen.

    `carriers` is the heat capacity [J/K] of the trolleys and trays. The time is the usual shift of
    `[freezer]`, or Pham's time for the layer if that is longer. The room's own losses are left out.
    """
    fresh = load.frozen_outside_from
    if fresh is None:
        return None
    usual = FreezerTable()
    frozen = load.entry_temperature
    air = frozen - _AIR_BELOW_PRODUCT
    freezing = freezing_of(
        load.product,
        Piece(Shape.SLAB, load.depth / 2),
        density=load.bulk_density,
        start=fresh,
        end=frozen,
        coolant=air,
        film=pack_film(usual.air_speed),
    )
    time = max(pham_time(freezing), usual.shift)
    heat = Stream(load.product, load.mass, fresh).heat_to(frozen) + carriers * (fresh - frozen)
    return FreezerDuty(heat, time, (1 + FAN_FRACTION) * heat / time, air)
