"""The results that sweeps and comparisons single out."""

from typing import NamedTuple


class Headline(NamedTuple):
    """How one result is shown: under this `title`, and by this `unit` of `formatting.Units`."""

    title: str
    unit: str = ""


STIFFENED_BUCKLING = "fea.stiffened.buckling_pressure_Pa"
UNSTIFFENED_BUCKLING = "fea.unstiffened.buckling_pressure_Pa"

# By their dotted keys in the results.
HEADLINES = {
    "vessel.mass_kg": Headline("Vessel mass", "kg"),
    "bom.cost": Headline("Cost"),
    STIFFENED_BUCKLING: Headline("Buckling pressure", "Pa"),
    UNSTIFFENED_BUCKLING: Headline("Buckling pressure, unstiffened", "Pa"),
    "cycle.duration_s": Headline("Cycle time", "s"),
    "economics.cost_per_kg": Headline("Cost of a dried kg"),
    "refrigeration.capacity_W": Headline("Refrigeration", "W"),
}
