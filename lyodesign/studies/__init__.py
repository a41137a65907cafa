"""Studies that call the pipeline many times: sweeps, the optimiser, and comparing runs.

Private: the public API is `lyodesign.__all__`.
"""

__all__: list[str] = []
