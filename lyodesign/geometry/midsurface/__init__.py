"""The vessel as mid-surfaces with thicknesses, for the 3D shell model. Start at `vessel.py`."""
