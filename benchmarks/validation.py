"""Works out the validation cases, and writes them to docs/validation.md.

The page's prose is in validation_template.md.
"""

import os

from bench import ROOT  # first, since it puts the tests' `support` on the path

# isort: split
import foods
import validation_collapse
import validation_duct
import validation_machines
import validation_process
import validation_vessels
from support import hand_methods

TEMPLATE = ROOT / "benchmarks" / "validation_template.md"
PAGE = ROOT / "docs" / "validation.md"


def table(rows):
    return "\n".join(row.line() for row in rows)


def main():
    os.environ["LYODESIGN_CACHE"] = "off"
    rows = [*validation_vessels.rows(), *validation_process.rows()]
    theories = list(validation_vessels.dtmb_theories())
    page = TEMPLATE.read_text(encoding="utf-8").format(
        rows=table(rows),
        outside=validation_vessels.dtmb_tests_outside(),
        theories=table(theories),
        lowest=-100 * min(row.error for row in theories),
        collapse=table(validation_collapse.rows()),
        duct=validation_duct.table(PAGE.read_text(encoding="utf-8")),
        foods=table(foods.rows()),
        machines=table(validation_machines.rows()),
        hand_count=len(hand_methods.CASES),
    )
    PAGE.write_text(page, encoding="utf-8")
    print(f"{len(rows)} rows written to {PAGE.relative_to(ROOT)}")


if __name__ == "__main__":
    main()
