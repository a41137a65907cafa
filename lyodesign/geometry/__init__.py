"""Solids, in millimetres: one module a part, the assembly, and the vessel's section.

Private: the public API is `lyodesign.__all__`.
"""

__all__: list[str] = []
