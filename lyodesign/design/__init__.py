"""The design file (schema, units, materials, foods) and the plain dimensions it resolves to.

Private: the public API is `lyodesign.__all__`.
"""

__all__: list[str] = []
