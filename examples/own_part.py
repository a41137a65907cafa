"""Put a part of your own on the chamber: a bracket for a gauge's display, between two rings.

**The bracket is not checked.** The verdict, the drawings and the bill know nothing of it, of its
load on the shell, or of what it may strike.

    python examples/own_part.py    # writes outputs/with-bracket.step
"""

from pathlib import Path

import cadquery as cq

import lyodesign

WIDTH_MM = 240  # along the vessel
REACH_MM = 260  # out from the shell
DROP_MM = 160  # the height of the gusset
PLATE_MM = 8
HOLE_MM = 11

result = lyodesign.cad(Path(__file__).with_name("vessel.toml"), overrides={"vessel.wall": "6 mm"})
print(result)

# Results are in metres, and solids in millimetres. x is the axis, and z is up.
vessel = result.to_dict()["vessel"]
radius_mm = 1000 * (vessel["inner_diameter_m"] / 2 + vessel["wall_m"])
length_mm = 1000 * vessel["length_m"]
bay_mm = length_mm / (vessel["rings"]["count"] + 1)

# The bracket is a ledge on a gusset. Both start inside the shell, and are then cut to its curve.
root_mm = radius_mm - DROP_MM / 2
tip_mm = radius_mm + REACH_MM

middle_of_ledge = cq.Workplane("XY").center(0, (root_mm + tip_mm) / 2)
ledge = middle_of_ledge.rect(WIDTH_MM, tip_mm - root_mm).extrude(PLATE_MM)

hole_y_mm = tip_mm - REACH_MM / 4
hole_centres = [(-WIDTH_MM / 3, hole_y_mm), (WIDTH_MM / 3, hole_y_mm)]
holes = cq.Workplane("XY").pushPoints(hole_centres).circle(HOLE_MM / 2).extrude(PLATE_MM)

gusset_corners = [(root_mm, 0), (tip_mm, 0), (root_mm, -DROP_MM)]
gusset = cq.Workplane("YZ").polyline(gusset_corners).close().extrude(PLATE_MM / 2, both=True)

shell = cq.Workplane("YZ").circle(radius_mm).extrude(WIDTH_MM, both=True)
bracket = ledge - holes + gusset - shell

middle_of_second_bay = cq.Location((1.5 * bay_mm, 0, 0))
machine = result.assembly
machine.add(bracket, name="bracket", loc=middle_of_second_bay, color=cq.Color("red"))

Path("outputs").mkdir(exist_ok=True)
machine.export("outputs/with-bracket.step")
print("The bracket in outputs/with-bracket.step is not checked.")
