"""The plant around the chamber: refrigeration, shelf loop, vacuum pump, defrost and power.

Start at `plant.size_plant`, which rates each of these and runs one batch on them.
"""
