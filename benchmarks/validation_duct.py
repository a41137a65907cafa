"""The table of docs/validation.md that compares the duct's least pressure with published CFD."""

import re
from itertools import groupby

from support.duct_flow import TABLE, published_flows
from validation_row import table_line

_ROW = re.compile(r"^\| [\d.]+ mm \| \d+ mm \| [\d.]+ mm \|.*$", re.MULTILINE)


def table(earlier_page):
    """One line for each duct. Without the published table, the earlier page's lines are kept."""
    if not TABLE.is_file():
        print(f"{TABLE.name} is not here, so the duct's rows are not worked out again")
        return "\n".join(_ROW.findall(earlier_page))
    lines = []
    for sizes, flows in groupby(
        published_flows(), lambda row: (row.diameter, row.length, row.valve)
    ):
        errors = [f"{100 * row.error:+z.0f} %" for row in flows]
        lines.append(table_line(*(f"{size:g} mm" for size in sizes), *errors))
    return "\n".join(lines)
