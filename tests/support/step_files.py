"""Reading a STEP assembly back, and checking it against the rest of its folder."""

import csv
import re
from math import sqrt

import cadquery as cq
from fluids.geometry import V_vertical_torispherical
from pytest import approx

from lyodesign.analysis.gmsh_session import gmsh_model
from lyodesign.core.criteria import matching
from lyodesign.geometry.interference.checks import NO_OVERLAPS
from lyodesign.geometry.section import to_brep
from support import failures

STEEL_DENSITY = 7900e-9  # kg/mm³, of type 304


def placed_parts(path):
    """Each copy's part name, solid and place."""
    for shape, label, place, colour in cq.Assembly.load(str(path)):
        assert colour is not None
        (solid,) = shape.Solids()
        name = re.search(r"P\d+ (\w+)", label).group(1)
        yield name, solid, place


def solids_by_part(path):
    """The solids in their places, listed under the names of their parts."""
    found = {}
    for name, solid, place in placed_parts(path):
        found.setdefault(name, []).append(solid.moved(place))
    return found


def dished_volume(diameter, crown, knuckle):
    """The volume inside a torispherical head with these two radii, by the fluids library."""
    depth = crown - sqrt((crown - knuckle) ** 2 - (diameter / 2 - knuckle) ** 2)
    return V_vertical_torispherical(diameter, crown / diameter, knuckle / diameter, depth)


def assert_sound(result, folder):
    """Assert that no check failed, that two programs read the solids, and that the bill agrees.

    It gives the solids by their parts' names.
    """
    assert not failures(result)
    assert matching(result.checks, NO_OVERLAPS)
    parts = solids_by_part(folder / "assembly.step")
    assert all(solids[0].isValid() for solids in parts.values())
    volumes = {name: len(solids) * solids[0].Volume() for name, solids in parts.items()}

    with (folder / "bom.csv").open(encoding="utf-8-sig") as file:
        steel_rows = [row for row in csv.DictReader(file) if row["material"] == "304"]
    assert all(int(row["quantity"]) == len(parts[row["name"]]) for row in steel_rows)
    steel_mass = sum(float(row["mass_kg"]) for row in steel_rows)
    steel_volume = sum(volumes[row["name"]] for row in steel_rows)
    assert steel_mass == approx(STEEL_DENSITY * steel_volume, rel=5e-3)
    assert steel_mass > 0.9 * result.to_dict()["bom"]["mass_kg"]

    in_gmsh = _volumes_in_gmsh(folder / "assembly.step")
    assert len(in_gmsh) == sum(len(solids) for solids in parts.values())
    assert min(in_gmsh) > 0
    assert sum(in_gmsh) == approx(sum(volumes.values()), rel=1e-3)
    return parts


def _volumes_in_gmsh(path):
    """The volume [mm³] of each solid in a STEP file, as gmsh reads it."""
    # A session opens only on a shape, so it is given one to throw away.
    with gmsh_model(to_brep([cq.Face.makePlane(1, 1)])) as gmsh:
        gmsh.clear()
        gmsh.model.occ.importShapes(str(path))
        solids = gmsh.model.occ.getEntities(3)
        return [gmsh.model.occ.getMass(dimension, tag) for dimension, tag in solids]
