"""Sized briefs beside published dryers. validation.py publishes these rows.

No maker says what product its figures are for, so each brief is of strawberries with the defaults
of format 2. Nothing is tuned to these rows.
"""

from foods import FoodRow

import lyodesign
from lyodesign.core.constants import HOUR

KILOWATT_HOUR = 3.6e6  # J
WATER_IN_STRAWBERRIES = 0.9  # the fraction of their mass that ends as ice

CUDDON = "A dealer's page; cuddonfreezedry.com/faqs"
CUDDON_AREAS = {600: 57, 1000: 103, 1800: 170}  # m² of shelf, by kg of ice


def sized(mass, **tables):
    batch = {"product": "strawberry", "mass": f"{mass:.0f} kg"} | tables.pop("batch", {})
    return lyodesign.size({"format": 2, "batch": batch, **tables}).to_dict()


def hours(data):
    return data["cycle"]["duration_s"] / HOUR


def kilowatt_hours(data):
    return data["energy"]["batch_J"] / KILOWATT_HOUR


def described(data):
    return f"{data['batch']['mass_kg']:,.0f} kg, {data['shelves']['handling']}"


def cuddon(ice):
    data = sized(ice / WATER_IN_STRAWBERRIES)
    name = f"Cuddon FD{ice}"
    area = data["shelves"]["area_m2"]
    yield FoodRow(f"{name}, shelf area", CUDDON, described(data), CUDDON_AREAS[ice], area, "m²")
    yield FoodRow(f"{name}, batch", CUDDON, described(data), (20, 24), hours(data))


def zirbus():
    data = sized(100)
    source = "drytec-lohntrocknung.de"
    cycle = data["cycle"]
    drying = (cycle["primary_drying_s"] + cycle["secondary_drying_s"]) / HOUR
    yield FoodRow("Zirbus, 100 kg, drying", source, described(data), 24, drying)
    energy = kilowatt_hours(data)
    yield FoodRow("Zirbus, 100 kg, energy", source, described(data), 330, energy, "kWh")


def amaru():
    data = sized(7.5, batch={"mass": "7.5 kg"})
    energy = kilowatt_hours(data)
    yield FoodRow("AMARU, 7.5 kg, energy", "lyotrade.cz", "7.5 kg, by hand", 33.5, energy, "kWh")


def radiant_dryer():
    data = sized(1140, trays={"handling": "trolley"})
    source = "A GEA press release"
    assumed = f"{described(data)}; its area is unverified"
    yield FoodRow("GEA RAY 125, area", source, assumed, 114, data["shelves"]["area_m2"], "m²")
    output = data["economics"]["dry_kg_per_day"]
    yield FoodRow("GEA RAY 125, most dried fruit a day", source, described(data), 460, output, "kg")


def heat_pump_dryer():
    plant = {"heat_recovery": True, "control": "variable speed"}
    data = sized(1000, batch={"product": "mushroom"}, refrigeration=plant)
    energy = data["energy"]["per_water_J_kg"] / KILOWATT_HOUR
    case = "A large dryer with a heat pump, energy for water"
    assumed = f"Mushrooms, {described(data)}, heat recovery"
    yield FoodRow(case, "Energies 17 (2024) 884", assumed, 1.31, energy, "kWh/kg")


def rows():
    of_cuddon = [row for ice in CUDDON_AREAS for row in cuddon(ice)]
    return [*amaru(), *zirbus(), *of_cuddon, *radiant_dryer(), *heat_pump_dryer()]


if __name__ == "__main__":
    for row in rows():
        print(row.line())
