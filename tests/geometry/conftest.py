import pytest
from support import brief

import lyodesign
from lyodesign import pipeline


@pytest.fixture(scope="session")
def small_dryer():
    """The job of a 5 kg dryer, whose sizes and solids are worked out once, when first read."""
    return pipeline.plan(lyodesign.load(brief(mass="5 kg")), pipeline.SOLIDS)
