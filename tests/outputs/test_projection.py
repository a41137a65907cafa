"""Views of the solids."""

import numpy as np
import pytest
from support import EXAMPLES

import lyodesign
from lyodesign import pipeline
from lyodesign.outputs.drawings.projection import SIDE, view


@pytest.mark.parametrize("rings", [3, 5])
def test_the_shells_outline_has_no_gap_beside_a_nozzle_on_it(rings):
    design = lyodesign.load(EXAMPLES / "reference.toml", {"vessel.rings.count": rings})
    job = pipeline.plan(design, pipeline.SOLIDS)
    parts = [p for p in job[pipeline.SOLIDS].parts if p.name.startswith(("shell_course", "neck"))]
    lines = [np.array(line) for line in view(parts, SIDE).lines]
    for level in (-730, 730):
        on_it = [line[:, 0] for line in lines if abs(line[:, 1] - level).max() < 0.1]
        necks = [1e3 * nozzle.position for nozzle in job[pipeline.SIZING].vessel.nozzles]
        for x in range(40, 3760, 5):
            is_at_neck = any(abs(x - neck) < 40 for neck in necks)
            assert is_at_neck or any(min(xs) <= x <= max(xs) for xs in on_it), (level, x)
