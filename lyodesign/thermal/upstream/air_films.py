"""The film coefficients of product in a stream of cold air. They are typical, with no source."""


def piece_film(speed: float) -> float:
    """The film coefficient [W/(m² K)] on loose produce in air at `speed` [m/s]: 25 v^0.6.

    From 1 to 5 m/s it is about half as much again as Whitaker's for a 50 mm sphere.
    """
    return float(25 * speed**0.6)


def pack_film(speed: float) -> float:
    """The film coefficient [W/(m² K)] on a pack's face in air at `speed` [m/s]: 5.8 + 3.9 v."""
    return 5.8 + 3.9 * speed
