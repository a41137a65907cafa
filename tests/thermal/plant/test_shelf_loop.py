"""The friction in the shelves' channels, against a closed form."""

from pytest import approx

from lyodesign.model.shelves import ShelfStack
from lyodesign.thermal.plant.shelf_loop import shelf_pressure_drop
from lyodesign.thermal.properties.shelf_fluid import Liquid


def test_shelf_channels_lose_what_a_laminar_duct_does():
    stack = ShelfStack(
        count=8, length=1.8, width=1.2, pitch=0.09, thickness=0.01, skin=0.002, top_plate=False
    )
    liquid = Liquid(density=1100, specific_heat=2800, conductivity=0.3, viscosity=0.2)
    flow = 1e-3
    # Half of each shelf's channels lead out, and the other half back.
    in_each_channel = flow / (stack.count * stack.channels / 2)
    path = 2 * stack.length
    w = stack.channel_width
    h = stack.channel_height
    poiseuille = 12 * liquid.viscosity * path * in_each_channel / (w * h**3 * (1 - 0.63 * h / w))
    assert shelf_pressure_drop(stack, liquid, flow) == approx(poiseuille, rel=0.03)
