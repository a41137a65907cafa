"""The 3D shell model of a whole vessel, with nozzles and saddles. Start at `full_model.py`."""
