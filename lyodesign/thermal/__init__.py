"""Loads and sizes: freezing, drying, ice condenser, refrigeration, vacuum, shelf loop.

Private: the public API is `lyodesign.__all__`.
"""

__all__: list[str] = []
