"""The figures of data/hand-methods.json, each worked out by the program's own functions.

They were recomputed, outside this code, from the inputs of a published study of a 300 kg dryer.
Each module here has a table of `METHODS`, from a pattern of case ids to a function of the case's
inputs. That gives the figure in the case's own unit, or several figures by the ends of their ids.
"""

from fnmatch import fnmatchcase

from support import cases
from support.hand_methods import plant, product, vessel

CASES = cases("hand-methods")
_METHODS = product.METHODS | vessel.METHODS | plant.METHODS


def our_figure(case_id):
    (method,) = [method for pattern, method in _METHODS.items() if fnmatchcase(case_id, pattern)]
    found = method(CASES[case_id]["inputs"])
    if isinstance(found, dict):
        return found[case_id.rpartition(".")[-1]]
    return found
