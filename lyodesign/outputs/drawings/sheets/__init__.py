"""The layout of each drawing sheet. `package.py`, one folder up, lists them in their order.

An `Area` of a sheet is in millimetres of paper, from the lower left corner of an A3 sheet that is
420 wide and 297 high. The machine's own dimensions are in metres, and `mm(x, y)` makes a point of a
view from two of them. The numbers in an `Area` have no other reason than that the sheet looks well.
"""

__all__: list[str] = []
