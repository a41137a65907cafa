"""The bill of materials, with its cost at the design's prices."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from string import ascii_lowercase
from typing import TYPE_CHECKING

from lyodesign.costing.fasteners import machine_fasteners
from lyodesign.costing.plant_items import plant_costs, plant_items
from lyodesign.costing.purchase import Purchase, purchases
from lyodesign.costing.welds import weld_cost
from lyodesign.design.schema.fabrication import PricesTable
from lyodesign.geometry.stock import Rate, Stock
from lyodesign.model.fasteners import Fastener
from lyodesign.model.machine import MachineModel
from lyodesign.model.numbering import part_number
from lyodesign.model.roles import Role
from lyodesign.model.welds import length_of
from lyodesign.thermal.plant.accessories import Duty

if TYPE_CHECKING:  # these modules load the CAD kernel and CoolProp
    from lyodesign.geometry.part import Part, Solids
    from lyodesign.thermal.plant.plant import Plant


@dataclass(frozen=True)
class Item:
    """One line of the bill.

    `supply` says whether it is made, is bought, or comes with another item. `cost` is for the whole
    `quantity`, whereas `cut_length` [m], `mass` [kg] and `weld` [m] are for one piece. `duties` are
    what an item of plant is selected by, and `shape` is a code that changes with a part's geometry.
    """

    number: str
    name: str
    supply: str
    quantity: int
    cost: float
    material: str = ""
    size: str = ""
    cut_length: float | None = None
    mass: float = 0.0
    weld: float = 0.0
    duties: tuple[Duty, ...] = ()
    shape: str = ""


@dataclass(frozen=True)
class Bill:
    """The `items` of a machine, and the `purchases` of stock that its made parts are cut from."""

    items: tuple[Item, ...]
    currency: str
    purchases: tuple[Purchase, ...]

    @property
    def mass(self) -> float:
        """The mass [kg] of the parts that have solids, which leaves out the plant."""
        return sum(item.quantity * item.mass for item in self.items)

    @property
    def cost(self) -> float:
        return sum(item.cost for item in self.items)


def bill_of_materials(
    solids: Solids, model: MachineModel, plant: Plant | None, prices: PricesTable
) -> Bill:
    """The parts of every vessel, then their fasteners, then the plant, and last the offcuts."""
    items = [_part_line(part, part.stock, prices) for part in solids.parts if part.stock]
    items += [_fastener_line(fastener, prices) for fastener in machine_fasteners(model)]
    if plant:
        items += sorted(_plant_lines(plant, prices), key=lambda item: item.number)
    stock_to_buy = purchases(solids.parts, model.fabrication)
    items.append(_offcuts_line(stock_to_buy, prices))
    return Bill(tuple(items), prices.currency, stock_to_buy)


def _part_line(part: Part, stock: Stock, prices: PricesTable) -> Item:
    mass = part.mass
    quantity = len(part.places)
    is_priced_by_volume = stock.rate is Rate.INSULATION
    amount = mass / stock.density if is_priced_by_volume else mass
    unit_price: float = getattr(prices, stock.rate)
    return Item(
        number=part.number,
        name=part.name,
        supply="bought" if stock.bought else "made",
        quantity=quantity,
        cost=quantity * (amount * unit_price + weld_cost(stock.welds, prices)),
        material=stock.material,
        size=stock.size,
        cut_length=stock.cut_length,
        mass=mass,
        weld=length_of(stock.welds),
        shape=part.shape_code,
    )


def _fastener_line(fastener: Fastener, prices: PricesTable) -> Item:
    price = prices.clamp_drive if fastener.is_drive else prices.fastener
    return Item(
        number=fastener.number,
        name=fastener.name,
        supply="bought",
        quantity=fastener.quantity,
        cost=fastener.quantity * price,
        size=fastener.specification,
    )


def _plant_lines(plant: Plant, prices: PricesTable) -> Iterator[Item]:
    """Each main item under the number of its envelope, and its accessories under that and a letter.

    An accessory's cost is in that of its main item.
    """
    costs = plant_costs(plant, prices)
    for main in plant_items(plant):
        number = part_number(main.role, detail=None)
        yield Item(
            number=number,
            name=main.role.word,
            supply="bought",
            quantity=1,
            cost=costs[main.role],
            size=main.fluid,
            duties=main.duties,
        )
        where = "in" if main.role is Role.REFRIGERATION_UNIT else "with"
        main_in_words = main.role.word.replace("_", " ")
        for letter, accessory in zip(ascii_lowercase, main.accessories, strict=False):
            yield Item(
                number=number + letter,
                name=accessory.id,
                supply=f"{where} the {main_in_words}",
                quantity=1,
                cost=0.0,
                duties=accessory.duties,
            )


def _offcuts_line(stock_to_buy: tuple[Purchase, ...], prices: PricesTable) -> Item:
    waste = max(sum(purchase.mass - purchase.used for purchase in stock_to_buy), 0.0)
    return Item(
        number="X001",
        name="offcuts",
        supply="waste",
        quantity=1,
        cost=waste * prices.offcut,
        size=f"{waste:.0f} kg",
    )
