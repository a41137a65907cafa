"""The cases of data/process-cases.json."""

from support import cases

CASES = cases("process-cases")


def ids_starting(prefix):
    return [case_id for case_id in CASES if case_id.startswith(prefix)]
