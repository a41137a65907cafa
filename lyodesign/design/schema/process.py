"""The tables of the design file that say what is dried, and how."""

from __future__ import annotations

from typing import Annotated

from pydantic import Field

from lyodesign.design.schema.fields import Assumed, Table
from lyodesign.design.schema.value_types import (
    Choice,
    Count,
    Flag,
    Measure,
    Number,
    RangeOf,
    TextLine,
)
from lyodesign.design.units import (
    CONDUCTANCE,
    CONDUCTIVITY,
    DIFFUSIVITY,
    FORCE,
    FRACTION,
    GAS_CONDUCTANCE,
    LENGTH,
    LOADING,
    MASS,
    MOLAR_ENERGY,
    PER_LENGTH,
    PER_PRESSURE,
    PERMEABILITY,
    PRESSURE_RISE,
    RAMP,
    RATE,
    TEMPERATURE,
    TIME,
    VACUUM,
    VAPOUR_RESISTANCE,
    VAPOUR_RESISTIVITY,
)

MOST_MACHINES = 1000

BY_HAND = "by hand"
TROLLEY = "trolley"

MassFraction = Annotated[float | None, Measure(FRACTION, 0, 100)]


class BatchTable(Table):
    """One load of the dryer."""

    product: Annotated[str, TextLine()]
    """The name of a food in the library, or any name if `product.water` is given."""
    mass: Annotated[float, Measure(MASS, 0.5, 50_000)]
    """The mass of product as it is loaded."""
    shape: Annotated[str, Choice(("slab", "cylinder", "sphere", "bed"))] = "slab"
    """How the product lies. A slab fills the tray; cylinders and spheres lie one deep; a bed is
    pieces in a heap. In format 2, a leafy herb is a loose bed unless you give its shape or
    thickness."""
    thickness: Annotated[float | None, Measure(LENGTH, 1, 100)] = None
    """The depth of a slab, or the size of a piece. By default, it follows from the shelf area or
    `loading`, and a bed's pieces are 10 mm."""
    loading: Annotated[float, Measure(LOADING, 1, 100)] = 10.0
    """The mass of product per area of shelf. It applies to a bed, and to other shapes if neither
    `thickness` nor the whole shelf stack is given. In format 2, leaves lie at 3 kg/m²."""
    packing: Annotated[float, Measure(FRACTION, 5, 90)] = 0.55
    """The fraction of a bed's volume that is product, which sets its depth. The default is assumed,
    and so is 15 % for leaves in format 2."""
    machines: Annotated[int | None, Count(1, MOST_MACHINES)] = None
    """The number of like machines that share `mass`. By default, as few as hold it within
    `limits.diameter` and `limits.length`."""
    prefrozen: Annotated[bool, Flag()] = False
    """Whether the product is loaded frozen, onto shelves that were cooled first."""
    entry_temperature: Annotated[float | None, Measure(TEMPERATURE, -60, 60)] = None
    """The product's temperature as it is loaded. By default, 20 °C, or `recipe.frozen_temperature`
    if it is prefrozen. A product that enters below its freezing point counts as prefrozen."""
    final_moisture: Annotated[float, Measure(FRACTION, 0.1, 20)] = 0.02
    """The water left in the dried product, on the wet basis."""


class RpTable(Table):
    """The dried layer's resistance to vapour, in LyoPRONTO's form: Rp = R0 + A1 L / (1 + A2 L)."""

    r0: Annotated[float, Measure(VAPOUR_RESISTANCE, 1, 1e9)]
    """The constant R0, in place of `product.skin_resistance`."""
    a1: Annotated[float, Measure(VAPOUR_RESISTIVITY, 0, 1e10)]
    """The constant A1, in place of `product.permeability`, which is its inverse."""
    a2: Annotated[float, Measure(PER_LENGTH, 0, 1e4)] = 0.0
    """The constant A2, in place of `product.resistance_bend`."""


class KvTable(Table):
    """The coefficient for all the heat that reaches the product, in LyoPRONTO's form: Kv = KC + KP
    p / (1 + KD p)."""

    kc: Annotated[float, Measure(CONDUCTANCE, 0.1, 200)]
    """The constant KC. It covers contact and radiation, so no more of either is counted."""
    kp: Annotated[float, Measure(GAS_CONDUCTANCE, 0, 10)] = 0.0
    """The constant KP, for conduction by the gas."""
    kd: Annotated[float, Measure(PER_PRESSURE, 0, 10)] = 0.0
    """The constant KD, which sets how soon conduction by the gas levels off as the pressure
    rises."""
    area_ratio: Annotated[float, Number(0.5, 3)] = 1.0
    """The ratio Av / Ap, of a vial's outside area to the area of the product."""


class ProductTable(Table):
    """Your own product, or changes to one from the library.

    The solids that you leave out make up the rest of its mass.
    """

    water: Annotated[float | None, Measure(FRACTION, 20, 100)] = None
    """The water content, by mass."""
    protein: MassFraction = None
    """The protein content, by mass."""
    fat: MassFraction = None
    """The fat content, by mass."""
    carbohydrate: MassFraction = None
    """The carbohydrate content, by mass. It includes the fibre, as on a food label."""
    fibre: MassFraction = None
    """The fibre content, by mass."""
    ash: MassFraction = None
    """The ash content, by mass."""
    structure: Annotated[str | None, Choice(("cut", "whole", "puree", "extract"))] = None
    """Whether the product is cut tissue, whole fruit in its skin, pulp, or a liquid. This chooses
    the defaults of the keys below."""
    freezing_point: Annotated[float | None, Measure(TEMPERATURE, -12, 0)] = None
    """The temperature at which ice first forms."""
    collapse_temperature: Annotated[float | None, Measure(TEMPERATURE, -50, 0)] = None
    """The warmest that the sublimation front may be."""
    surface_limit: Annotated[float | None, Measure(TEMPERATURE, 10, 120)] = None
    """The warmest that dried product may be."""
    dry_conductivity: Annotated[float | None, Measure(CONDUCTIVITY, 0.005, 0.5)] = None
    """The thermal conductivity of the dried layer, apart from the gas in its pores."""
    pore_size: Annotated[float | None, Measure(LENGTH, 0, 5)] = None
    """The size of the dried layer's pores. The gas conducts more in larger ones. The size is zero
    if `dry_conductivity` is given without it."""
    permeability: Annotated[float | None, Measure(PERMEABILITY, 1e-10, 1e-5)] = None
    """The dried layer's permeability to vapour."""
    skin_resistance: Annotated[float | None, Measure(VAPOUR_RESISTANCE, 1, 1e9)] = None
    """The resistance of the product's surface to vapour. By default, that of 0.1 mm of dried layer,
    or that of a whole fruit's skin."""
    resistance_bend: Annotated[float | None, Measure(PER_LENGTH, 0, 1e4)] = None
    """How the dried layer's resistance levels off with depth: with this value b, a layer of depth L
    resists as one of depth L / (1 + b L). By default, zero."""
    diffusivity: Annotated[float | None, Measure(DIFFUSIVITY, 1e-12, 1e-5)] = None
    """The diffusivity of the water that does not freeze, through dried product at 40 °C."""
    diffusion_energy: Annotated[float | None, Measure(MOLAR_ENERGY, 0, 80)] = None
    """The activation energy that sets how the diffusivity rises with temperature."""
    monolayer: Annotated[float | None, Measure(FRACTION, 0, 30)] = None
    """The monolayer moisture of the sorption isotherm, as a fraction of the solids. It sets the
    least moisture that can be reached."""
    desorption_rate: Annotated[float | None, Measure(RATE, 1e-6, 1e6)] = None
    """The constant A in dc/dt = -A exp(-E / RT) c, which then takes the place of diffusion. If only
    E is given, A is 0.001 1/s."""
    desorption_energy: Annotated[float | None, Measure(MOLAR_ENERGY, 0, 80)] = None
    """The constant E in dc/dt = -A exp(-E / RT) c. If only A is given, E is 5.5 kJ/mol."""
    rp: RpTable | None = None


class TraysTable(Table):
    """How the trays are loaded, and how heat crosses from the shelves to the product."""

    handling: Annotated[str | None, Choice((BY_HAND, TROLLEY))] = None
    """Whether trays are put on the shelves by hand, or ride in on trolleys. Trolleys are
    filled and frozen outside, and pass between radiant plates. By default, they are chosen if hands
    could not reach every tray; in format 1, it is by hand."""
    heating: Annotated[str | None, Choice(("contact", "radiant"))] = None
    """Whether the trays lie in contact with the shelves, or are held between them and heated by
    radiation. By default, they lie in contact, unless they ride on trolleys."""
    contact: Annotated[float | None, Measure(CONDUCTANCE, 1, 200)] = None
    """The heat transfer coefficient from shelf to product under vacuum. If given alone, it holds at
    any pressure. By default, it is worked out from `gap`."""
    contact_pressure: Annotated[float | None, Measure(VACUUM, 0.1, 400)] = None
    """The pressure at which `contact` was measured. With this key, `contact` varies with the
    pressure as the default contact does."""
    solid_contact: Annotated[float, Measure(CONDUCTANCE, 0.1, 200), Assumed(2, 10)] = 5.0
    """The part of the contact coefficient that is left when there is no gas."""
    gap: Annotated[float, Measure(LENGTH, 0.01, 10), Assumed(0.2, 1.5)] = 0.0005
    """The mean gap under a tray, which the gas conducts across. Warped trays have a wider one."""
    piece_contact: Annotated[float, Measure(FRACTION, 1, 100), Assumed(25, 75)] = 0.5
    """The fraction of `contact` that reaches cylinders, spheres and beds."""
    freezing_contact: Annotated[float, Measure(CONDUCTANCE, 2, 1000), Assumed(25, 100)] = 50.0
    """The heat transfer coefficient from a shelf to a slab in air, while it freezes."""
    shelf_emissivity: Annotated[float, Measure(FRACTION, 0, 100), Assumed(20, 90)] = 0.7
    """The emissivity of the shelves' undersides. Polished steel is near the low end."""
    product_emissivity: Annotated[float, Measure(FRACTION, 10, 100)] = 0.9
    """The emissivity of the product's surface."""
    emissivity: Annotated[float, Measure(FRACTION, 2, 100), Assumed(70, 90)] = 0.85
    """The emissivity of a radiant tray's underside, which is anodised. That of bare aluminium is
    about 10 %."""
    kv: KvTable | None = None

    @property
    def on_trolleys(self) -> bool:
        return self.handling == TROLLEY

    @property
    def radiant(self) -> bool:
        return self.heating == "radiant" or self.on_trolleys


Range = tuple[float, ...] | None  # the low end and the high end


class RangesTable(Table):
    """The low and high ends of measured values, for the study of uncertainty.

    `lyodesign fit` writes this table.
    """

    contact: Annotated[Range, RangeOf(Measure(CONDUCTANCE, 1, 200))] = None
    """The range of `trays.contact`."""
    solid_contact: Annotated[Range, RangeOf(Measure(CONDUCTANCE, 0.1, 200))] = None
    """The range of `trays.solid_contact`."""
    gap: Annotated[Range, RangeOf(Measure(LENGTH, 0.01, 10))] = None
    """The range of `trays.gap`."""
    shelf_emissivity: Annotated[Range, RangeOf(Measure(FRACTION, 0, 100))] = None
    """The range of `trays.shelf_emissivity`."""
    dry_conductivity: Annotated[Range, RangeOf(Measure(CONDUCTIVITY, 0.005, 0.5))] = None
    """The range of `product.dry_conductivity`."""
    permeability: Annotated[Range, RangeOf(Measure(PERMEABILITY, 1e-10, 1e-5))] = None
    """The range of `product.permeability`."""
    skin_resistance: Annotated[Range, RangeOf(Measure(VAPOUR_RESISTANCE, 1, 1e9))] = None
    """The range of `product.skin_resistance`."""
    resistance_bend: Annotated[Range, RangeOf(Measure(PER_LENGTH, 0, 1e4))] = None
    """The range of `product.resistance_bend`."""
    diffusivity: Annotated[Range, RangeOf(Measure(DIFFUSIVITY, 1e-12, 1e-5))] = None
    """The range of `product.diffusivity`."""


class FreezingStep(Table):
    """One step of freezing in a stated recipe: a ramp and then a hold.

    With no steps, freezing is automatic.
    """

    shelf: Annotated[float, Measure(TEMPERATURE, -70, 130)]
    """The shelf temperature to go to."""
    ramp: Annotated[float | None, Measure(RAMP, 0.001, 60)] = None
    """How fast the shelf temperature goes there. By default, `recipe.ramp`."""
    hold: Annotated[float | None, Measure(TIME, 0, 200)] = None
    """The time for which the temperature is held after the ramp. If the last step leaves it out,
    that step lasts until the phase is complete."""


class DryingStep(FreezingStep):
    """One step of primary and secondary drying in a stated recipe: a ramp and then a hold.

    With no steps, drying is automatic.
    """

    pressure: Annotated[float | None, Measure(VACUUM, 1, 300)] = None
    """The chamber pressure in this step. By default, `recipe.pressure`."""
    pressure_ramp: Annotated[float | None, Measure(PRESSURE_RISE, 0.01, 1e5)] = None
    """How fast the pressure changes from that of the step before. By default, it changes at
    once."""


class RecipeTable(Table):
    """The set points of the batch."""

    pressure: Annotated[float | None, Measure(VACUUM, 1, 300)] = None
    """The chamber pressure while drying. By default, the automatic recipe chooses it."""
    frozen_temperature: Annotated[float | None, Measure(TEMPERATURE, -60, -5)] = None
    """The temperature that the product's warmest point must reach for freezing to end. By default,
    7 K below the collapse temperature."""
    shelf_minimum: Annotated[float | None, Measure(TEMPERATURE, -70, -5)] = None
    """The shelf temperature for freezing. By default, 10 K below `frozen_temperature`."""
    shelf_maximum: Annotated[float | None, Measure(TEMPERATURE, 0, 130)] = None
    """The hottest that the automatic recipe may run the shelves. By default, 80 °C, or 120 °C for
    the plates that trolleys pass between."""
    ramp: Annotated[float, Measure(RAMP, 0.01, 60)] = RAMP.to_si(1)
    """The fastest change of shelf temperature."""
    pressure_trip: Annotated[float, Measure(VACUUM, 5, 600)] = 200.0
    """The pressure above which an interlock cuts the heat. If twice the set pressure is higher, the
    interlock acts there instead."""
    freezing: Annotated[tuple[FreezingStep, ...], Field(max_length=50)] = ()
    drying: Annotated[tuple[DryingStep, ...], Field(max_length=50)] = ()


class LimitsTable(Table):
    """The limits that the machine must stay within."""

    cycle_time: Annotated[float | None, Measure(TIME, 0.5, 240)] = None
    """The longest time allowed from loading to the end of the defrost."""
    diameter: Annotated[float, Measure(LENGTH, 300, 10_000)] = 3.5
    """The largest diameter of the chamber, over its rings and flanges. The default is a wide load
    by road."""
    length: Annotated[float, Measure(LENGTH, 300, 110_000)] = 13.5
    """The greatest length of the chamber, over its doors. The default is a trailer's length."""
    machines: Annotated[int | None, Count(1, MOST_MACHINES)] = None
    """The most machines that may share the batch. By default, any number; in format 1, one."""
    tray_mass: Annotated[float, Measure(MASS, 2, 200), Assumed(10, 23)] = 15.0
    """The heaviest loaded tray. NIOSH's lifting equation allows 23 kg at best, and less for a load
    that is held out from the body."""
    tray_height: Annotated[float, Measure(LENGTH, 500, 10_000)] = 1.75
    """The highest that a tray is lifted, above where its lifter stands. The default is where
    NIOSH's lifting equation ends. If you provide a platform for loading by hand, add its height."""
    tray_depth: Annotated[float, Measure(LENGTH, 100, 50_000), Assumed(600, 2500)] = 2.0
    """The furthest that a tray's near edge may lie behind the door's joint, if it is loaded by
    hand. The default assumes a hooked rod."""
    tray_clearance: Annotated[float, Measure(LENGTH, 0, 200), Assumed(15, 40)] = 0.025
    """The least room over the rim of a tray that is slid in by hand."""
    push_force: Annotated[float, Measure(FORCE, 50, 100_000)] = 200.0
    """The most that a person pushes to start a trolley. The default is the HSE's guideline for men;
    that for women is 150 N."""
