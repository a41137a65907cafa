"""Plain vessels of 1.44 m bore in 304 stainless steel, built directly and without any sizing."""

from lyodesign.catalogue.materials import steel
from lyodesign.design.schema.vessel import VesselTable
from lyodesign.model.conditions import conditions_for
from lyodesign.model.dish import Dish
from lyodesign.model.heads import Head
from lyodesign.model.shell import Shell
from lyodesign.model.vessel import Vessel

STEEL = steel("304")
VACUUM = conditions_for(VesselTable())
TORISPHERE = Dish(radius=0.72, crown_radius=1.44, knuckle_radius=0.144)
HEMISPHERE = Dish(radius=0.72, crown_radius=0.72, knuckle_radius=0.72)


def welded_vessel(*, wall, length=3.8, head_wall=None, skirt=0.0, dish=TORISPHERE, rings=None):
    """Dimensions are in metres. With no `head_wall`, the heads are as thick as the shell."""
    shell = Shell(inner_diameter=1.44, length=length, wall=wall, material=STEEL)
    return Vessel.welded(shell, Head(dish, head_wall or wall, skirt), rings)
