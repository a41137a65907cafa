"""Finding a result's checks by their lasting ids."""


def failed_ids(checks):
    return {check.id for check in checks if not check.passed}


def check_with_id(checks, check_id):
    (check,) = [check for check in checks if check.id == check_id]
    return check
