"""What welding costs. A weld is priced by its length alone, whatever its size."""

from __future__ import annotations

from collections.abc import Iterable

from lyodesign.design.schema.fabrication import PricesTable
from lyodesign.model.welds import Weld


def weld_cost(welds: Iterable[Weld], prices: PricesTable) -> float:
    cost = 0.0
    for weld in welds:
        price = prices.laser_weld if weld.kind.is_by_machine else prices.weld
        cost += price * weld.total_length
    return cost
