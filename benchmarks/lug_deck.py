"""A CalculiX model of the chamber hanging from its lugs, in eight-node shells. In N, mm and MPa.

Shell, rings, flanges, pads and lugs are there. A pad meets the shell at its edges alone, and the
doors hang on the flanges without stiffening them.
"""

from collections import defaultdict
from itertools import pairwise

import numpy as np

from lyodesign.analysis.rules.lugs import SLING_TILT, lug_load
from lyodesign.analysis.rules.weights import own_mass
from lyodesign.core.constants import GRAVITY


class Plates:
    """Nodes are shared wherever they coincide, unless they have different `layer`s."""

    def __init__(self):
        self.nodes, self.elements = {}, defaultdict(list)

    def node(self, point, layer=0):
        key = (*(np.round(point, 3) + 0.0), layer)
        return self.nodes.setdefault(key, len(self.nodes) + 1)

    def grid(self, name, us, vs, node):
        for u0, u1 in pairwise(us):
            for v0, v1 in pairwise(vs):
                u, v = (u0 + u1) / 2, (v0 + v1) / 2
                at = (u0, v0), (u1, v0), (u1, v1), (u0, v1), (u, v0), (u1, v), (u, v1), (u0, v)
                self.elements[name].append([node(*place) for place in at])


def graded(fixed, near, fine, coarse):
    """Lines through all of `fixed`, `fine` apart at `near` and up to `coarse` away from them."""
    lines = []
    for start, end in pairwise(sorted(set(np.round(fixed, 6)))):
        x = np.linspace(start, end, 200)
        size = np.minimum(fine + 0.6 * abs(x[:, None] - near).min(axis=1), coarse)
        count = np.concatenate([[0], np.cumsum(np.diff(x) / size[1:])])
        lines += list(np.interp(np.linspace(0, count[-1], int(count[-1]) + 2), count, x)[:-1])
    return np.array([*lines, max(fixed)])


def lug_model(vessel, conditions):
    """The deck up to its steps, and a function that gives the loads of so many times the weight."""
    lugs, flange, t = vessel.lugs, vessel.flange, 1e3 * vessel.net_wall
    R, (start, end) = 1e3 * vessel.radius + t / 2, 1e3 * np.array(vessel.shell_span)
    centres, rings = (1e3 * np.array(x) for x in (lugs.positions, vessel.ring_positions))
    a, c, b = 500 * lugs.pad_length, 500 * lugs.length, 500 * lugs.pad_width / R
    edges, fine = np.concatenate([centres - a, centres + a]), 0.4 * np.sqrt(R * t)
    xs = graded(
        [start, end, *rings, *centres, *edges, *(centres - c), *(centres + c)], edges, fine, R / 4
    )
    half = graded([0, b, np.pi], np.array([b]), fine / R, 0.22)
    turn = np.concatenate([-half[:0:-1], half])
    plates = Plates()

    def on(x, angle, radius=R):
        return x, radius * np.sin(angle), radius * np.cos(angle)

    plates.grid("SHELL", xs, turn, lambda x, angle: plates.node(on(x, angle)))
    bands = [("FLANGE", x, 1e3 * vessel.flange_radius) for x in (start, end)]
    bands += [("RING", x, 1e3 * (vessel.outer_radius + vessel.rings.height)) for x in rings]
    for name, x, rim in bands:
        plates.grid(name, np.linspace(R, rim, 3), turn, lambda r, q, x=x: plates.node(on(x, q, r)))
    eyes, top = [], R + 1e3 * (lugs.pad_thickness + lugs.eye)
    for centre in centres:

        def of_pad(x, angle, centre=centre):
            inner = abs(x - centre) < a - 1e-3 and abs(angle) < b - 1e-6
            return plates.node(on(x, angle), layer=int(inner))

        def of_lug(x, z, of_pad=of_pad):
            return of_pad(x, 0.0) if abs(z - R) < 1e-6 else plates.node((x, 0, z))

        plates.grid("PAD", xs[abs(xs - centre) < a + 1e-3], turn[abs(turn) < b + 1e-6], of_pad)
        plates.grid("LUG", xs[abs(xs - centre) < c + 1e-3], np.linspace(R, top, 4), of_lug)
        eyes.append(of_lug(centre, top))

    weight = defaultdict(float)  # on each node of the shell

    def hang(mass, along, angles):
        shares = np.outer(
            np.gradient(along), np.ones(len(angles)) if len(angles) == 2 else np.gradient(angles)
        )
        for (i, j), share in np.ndenumerate(shares / shares.sum()):
            weight[plates.node(on(along[i], angles[j]))] += GRAVITY * mass * share

    doors = 2 * vessel.door_mass
    hang(own_mass(vessel, conditions) - doors, xs, turn[1:])
    hang(doors, np.array([start, end]), turn[1:])
    for cargo in conditions.cargo:
        angle = half[abs(half - np.pi + np.arcsin(cargo.offset / vessel.radius)).argmin()]
        for x, length in 1e3 * np.array(cargo.feet):
            near = np.sort(xs[abs(xs - x).argsort()[: max((abs(xs - x) < length / 2).sum(), 2)]])
            hang(cargo.empty / len(cargo.feet), near, [-angle, angle])
    sideways = np.tan(np.radians(SLING_TILT)) * min(lug_load(vessel, conditions, lugs)) / 1.5

    def loads(factor):
        down = [f"{node}, 3, {-factor * force:.6g}" for node, force in weight.items()]
        pull = f"{factor * sideways:.6g}"
        return ["*CLOAD", *down, f"{eyes[1]}, 1, -{pull}"]

    lines = [
        "*NODE, NSET=ALL",
        *(f"{n}, {x}, {y}, {z}" for (x, y, z, _), n in plates.nodes.items()),
    ]
    number = 0
    for name, elements in plates.elements.items():
        lines.append(f"*ELEMENT, TYPE=S8R, ELSET={name}")
        for nodes in elements:
            lines.append(f"{(number := number + 1)}, {', '.join(map(str, nodes))}")
    thickness = {"SHELL": t / 1e3, "PAD": lugs.pad_thickness, "LUG": lugs.thickness}
    thickness |= {"FLANGE": flange.thickness, "RING": vessel.rings and vessel.rings.thickness}
    for name in plates.elements:
        lines += [f"*SHELL SECTION, ELSET={name}, MATERIAL=STEEL", f"{1e3 * thickness[name]:g}"]
    lines += ["*ELSET, ELSET=STEEL", ", ".join(name for name in plates.elements if name != "LUG")]
    keel = plates.node(on(centres[0], np.pi))
    lines += ["*BOUNDARY", f"{eyes[0]}, 1, 3", f"{eyes[1]}, 2, 3", f"{keel}, 2, 2"]
    return lines, loads
