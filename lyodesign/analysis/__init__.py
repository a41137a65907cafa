"""The vessel's strength: code rules, gmsh meshes and scikit-fem models.

Private: the public API is `lyodesign.__all__`.
"""

__all__: list[str] = []
