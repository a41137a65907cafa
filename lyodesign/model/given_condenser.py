"""What is already impossible in the keys of a separate condenser, before anything is sized."""

from __future__ import annotations

from math import isclose

from lyodesign.core.errors import bad_input
from lyodesign.design.schema.design import Design
from lyodesign.design.units import LENGTH


def check_supports_agree(design: Design) -> None:
    """Both vessels stand on saddles, with their axes level, since the duct is straight."""
    tables = {
        "vessel.saddles": design.vessel.saddles,
        "condenser.vessel.saddles": design.condenser.vessel.saddles,
    }
    heights = []
    for key, saddles in tables.items():
        if saddles and not saddles.count:
            raise bad_input(
                f"{key}.count",
                "0 leaves nothing to carry the duct to a separate condenser; give 2",
            )
        if saddles and saddles.height:
            heights.append(saddles.height)
    if heights and not isclose(min(heights), max(heights)):
        of_chamber, of_condenser = (LENGTH.brief(height) for height in heights)
        raise bad_input(
            "condenser.vessel.saddles.height",
            f"{of_condenser} puts its axis off the duct's, since vessel.saddles.height is "
            f"{of_chamber}; give the same, or leave one out",
        )
