"""The strength calculations that need no mesh. `vessel_rules` lists those of a vessel.

Each rule fills in a `CalculationSheet`, which prints its formulas and holds its checks. A rule is
in the module that is named for its equipment. The buckling rules depend on the design code, and are
in `asme_div1`, `asme_div2` and `en13445`.

Lengths are in m, forces in N, and pressures and stresses in Pa. A `pressure` acts from outside, and
an `internal` pressure from inside. S is the material's allowable stress.

No design code was read in the original: the rules follow published accounts of the methods.
"""

__all__: list[str] = []
