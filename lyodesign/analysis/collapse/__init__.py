"""The nonlinear collapse of an imperfect vessel that yields. Start at `imperfections.py`."""
