"""A3 drawing sheets and flat patterns, as DXF files and as one PDF.

`package.py` lists the sheets, and `sheets/` lays out each one. A sheet is a list of `marks` in
millimetres of paper. `projection` and `cuts` turn solids into a `Figure`, and a `View` puts that on
a sheet at a scale. `dxf` and `page` write the marks.
"""

__all__: list[str] = []
