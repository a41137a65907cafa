"""Into how many portions the slowest work is divided, so that several cores can do it at once.

The pipeline has one stage for each portion. The functions that do the work need the same numbers,
and the pipeline cannot ask them without loading the CAD kernel.
"""

DRAWING_PORTIONS = 8  # of the drawing sheets and the flat patterns
