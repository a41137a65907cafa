"""The unit operations before the dryer: concentrator, precooler, cold store and freezer.

Start at `line.run_line`, which takes one batch through those that the design has.
"""
