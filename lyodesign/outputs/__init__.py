"""Writers. They format numbers and compute none.

Private: the public API is `lyodesign.__all__`.
"""

__all__: list[str] = []
