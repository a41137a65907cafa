"""The machine as CadQuery solids: its parts, their assembly, and the sections that the FEA meshes.

Solids and their locations are in millimetres. The functions that build them take metres, as the
model gives them, unless an argument's name ends in `_mm` or the docstring says otherwise.
"""
