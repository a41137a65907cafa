"""Choosing every size that the design file leaves out, and rating those that it gives.

Start at `machine.py` for a whole dryer, and at `vessel.py` for its vessel. No solid is built here.
"""
