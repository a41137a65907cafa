"""Designs for the unit operations before the dryer.

The worked examples are those of four lecture notes on precooling, evaporators, freezers and cold
stores, each recomputed from its inputs.
"""

import lyodesign

HOUR = 3600
DAY = 24 * HOUR
JUICE = {"water": "90 %", "freezing_point": "-1 °C"}
BERRIES = {"product": "strawberry", "mass": "200 kg", "entry_temperature": "25 °C"}
SINGLE = {
    "feed": "1000 kg/h",
    "solids": "15 %",
    "effects": 1,
    "entry_temperature": "75 °C",
    "steam": "100 °C",
    "last_vapour": "80 °C",
    "boiling_point_rise": "0 K",
    "specific_heats": ["4.0 kJ/(kg K)", "3.8 kJ/(kg K)"],
    "conductances": ["800 W/(m2 K)"],
}
TRIPLE = {
    "feed": "0.4 kg/s",
    "area": "20 m2",
    "effects": 3,
    "steam": "100 °C",
    "last_vapour": "55 °C",
    "boiling_point_rise": "0 K",
    "conductances": ["1000 W/(m2 K)", "800 W/(m2 K)", "500 W/(m2 K)"],
    "method": "equal duty",
}
THICKENING = {"feed": "2000 kg/h", "solids": "40 %", "entry_temperature": "70 °C"}


def alone(operation, **keys):
    """A design with that operation only: of juice for the concentrator, and else of berries."""
    if operation == "concentrator":
        return {"format": 1, "product": JUICE, operation: keys}
    return {"format": 1, operation: BERRIES | keys}


def figures(operation, **keys):
    """That operation's part of `results.json`."""
    return lyodesign.size(alone(operation, **keys)).to_dict()[operation]


def by_name(rows):
    return {row["name"]: row for row in rows}
