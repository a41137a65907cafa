"""The identity of the collapse check, which other layers need without loading the solver."""

from lyodesign.core.components import Component
from lyodesign.core.criteria import Criterion

VESSEL_COLLAPSE = Criterion(
    "vessel.collapse",
    "collapse, FEA",
    Component.VESSEL,
    ("vessel.wall", "vessel.rings.count", "vessel.rings.height", "vessel.out_of_roundness"),
)
