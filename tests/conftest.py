import os

import pytest
from hypothesis import HealthCheck, settings

from lyodesign.runtime.process_settings import QUICK_START

# Each test process has one core to itself, and spare BLAS threads would spin on the other.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

os.environ["LYODESIGN_CACHE"] = "off"
os.environ.update(QUICK_START)  # as the command line does

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def _in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="session")
def reference(tmp_path_factory):
    """The reference machine's result, and the folder that it wrote."""
    from support import EXAMPLES

    import lyodesign

    result = lyodesign.run(EXAMPLES / "reference.toml")
    return result, result.write(tmp_path_factory.mktemp("reference") / "out")
