"""A CalculiX deck of a whole ringed vessel in S8R shells, as an analyst would mesh it."""

from itertools import pairwise
from math import pi

import numpy as np


def shell_deck(vessel, around, per_bay):
    """The deck, in N and mm, and its element count. The poles are closed by S6 triangles."""
    nodes, lines = {}, {}

    def node(point, station):
        r, x = 1e3 * np.asarray(point)
        angle = pi * (station % (2 * around)) / around
        place = tuple(np.round([x, r * np.cos(angle), r * np.sin(angle)], 5) + 0.0)
        return nodes.setdefault(place, len(nodes) + 1)

    def revolve(name, points):
        """`points` are the ends and middles of the elements along a meridian."""
        for a, m, b in zip(points[:-2:2], points[1::2], points[2::2], strict=True):
            for s in range(0, 2 * around, 2):
                corners = [node(a, s), node(b, s), node(b, s + 2), node(a, s + 2)]
                sides = [node(m, s), node(b, s + 1), node(m, s + 2), node(a, s + 1)]
                if a[0] < 1e-9 or b[0] < 1e-9:
                    collapsed = 3 if a[0] < 1e-9 else 1
                    del corners[collapsed], sides[collapsed]
                kind = "S8R" if len(corners) == 4 else "S6"
                lines.setdefault((name, kind), []).append(corners + sides)

    dish, half, radius = vessel.head.dish, vessel.wall / 2, vessel.radius + vessel.wall / 2
    angles = [
        *np.linspace(0, dish.crown_angle, 2 * per_bay, endpoint=False),
        *np.linspace(dish.crown_angle, pi / 2, 2 * (per_bay // 2) + 1),
    ]
    head = [np.add(dish.point(a), (half * np.sin(a), half * np.cos(a))) for a in angles]
    revolve("WALL", [(r, -x) for r, x in head])
    revolve("WALL", [(r, vessel.length + x) for r, x in reversed(head)])
    for start, end in pairwise([0, *vessel.ring_positions, vessel.length]):
        revolve("WALL", [(radius, x) for x in np.linspace(start, end, 2 * per_bay + 1)])
    tip = vessel.outer_radius + vessel.rings.height
    for x in vessel.ring_positions:
        revolve("RINGS", [(r, x) for r in np.linspace(radius, tip, 3)])

    deck = ["** The buckling pressure is the first factor times 0.5 MPa.", "*NODE"]
    deck += [f"{number}, {x:.5f}, {y:.5f}, {z:.5f}" for (x, y, z), number in nodes.items()]
    count = 0
    for (name, kind), elements in lines.items():
        deck.append(f"*ELEMENT, TYPE={kind}, ELSET={name}")
        deck += [", ".join(map(str, [i, *each])) for i, each in enumerate(elements, count + 1)]
        count += len(elements)
    steel, pole = vessel.material, head[0][1]
    deck.append(f"*MATERIAL, NAME=STEEL\n*ELASTIC\n{steel.modulus / 1e6:g}, {steel.poisson}")
    for name, thickness in (("WALL", vessel.wall), ("RINGS", vessel.rings.thickness)):
        deck.append(f"*SHELL SECTION, ELSET={name}, MATERIAL=STEEL\n{1e3 * thickness:g}")
    front, rear, top = node((0, -pole), 0), node((0, vessel.length + pole), 0), node((radius, 0), 0)
    deck.append(f"*BOUNDARY\n{front}, 1, 3\n{rear}, 2, 3\n{top}, 3")
    deck.append("*STEP\n*BUCKLE\n2\n*DLOAD\nWALL, P, 0.5\n*END STEP\n")
    return "\n".join(deck), count
