"""What concentrating does to a liquid food, taken as an ideal solution."""

from __future__ import annotations

from dataclasses import asdict, replace

from lyodesign.catalogue.foods import Composition, Product
from lyodesign.core.constants import CELSIUS_ZERO
from lyodesign.core.errors import bad_input
from lyodesign.design.units import TEMPERATURE

MOST_SOLIDS = 0.75  # the mass fraction up to which a food is concentrated
_RISE_PER_DEPRESSION = 0.512 / 1.86  # water's ebullioscopic over its cryoscopic constant
_COLDEST_FREEZING_POINT = CELSIUS_ZERO - 12  # for which the drying model holds


def thickened(product: Product, solids: float) -> Product:
    """`product` concentrated to that mass fraction of `solids`.

    By Raoult's law, the freezing point's depression is proportional to the solids per water,
    xs / (1 − xs). That holds for an ideal, dilute solution.
    """
    feed_solids = product.composition.solids
    fractions = {
        constituent: fraction * solids / feed_solids
        for constituent, fraction in asdict(product.composition).items()
    }
    fractions["water"] = 1 - solids
    feed_depression = CELSIUS_ZERO - product.freezing_point
    depression = feed_depression * (solids / (1 - solids)) / (feed_solids / (1 - feed_solids))
    return replace(
        product, composition=Composition(**fractions), freezing_point=CELSIUS_ZERO - depression
    )


def boiling_point_rise(product: Product) -> float:
    """The rise [K] as the freezing point's depression × Kb / Kf, with Kb at one atmosphere."""
    return _RISE_PER_DEPRESSION * (CELSIUS_ZERO - product.freezing_point)


def require_dryable(concentrate: Product) -> None:
    """Raise if `concentrate` freezes too cold for the drying model."""
    if concentrate.freezing_point < _COLDEST_FREEZING_POINT:
        raise bad_input(
            "concentrator.solids",
            "the concentrate would not start to freeze until "
            f"{TEMPERATURE.brief(round(concentrate.freezing_point, 1))}, which is "
            "outside the range of the drying model; give less, or check "
            "product.freezing_point, which is the feed's",
        )
