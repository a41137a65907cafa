"""The efficiency of the small chillers that serve the precooler and the cold store."""

# Typical; no source.
_CARNOT_FRACTION = 0.45  # that a small single-stage plant reaches, motors included
_CONDENSING = 318.15  # K
_LEAST_LIFT = 15.0  # K from evaporating to condensing


def chiller_cop(evaporating: float) -> float:
    """Cooling over electricity at `evaporating` [K]: a fraction of Carnot's Te / (Tc − Te)."""
    lift = max(_CONDENSING - evaporating, _LEAST_LIFT)
    return _CARNOT_FRACTION * evaporating / lift
