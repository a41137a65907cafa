"""Sizes a brief of each kind of food at each scale, and says which pass.

With --solids, it builds and checks each machine's solids too.
"""

import argparse
import sys

import lyodesign
from lyodesign.core.constants import HOUR

FOODS = ("strawberry", "coffee extract", "chicken", "basil")
MASSES = (5, 30, 300, 1000, 3000)  # kg


def summary(data):
    vessel = data["vessel"]
    return (
        f"{data['batch']['machines']} x Ø{vessel['inner_diameter_m']:.2f} x "
        f"{vessel['length_m']:5.2f} m, {data['shelves']['area_m2']:6.1f} m², "
        f"{data['shelves']['handling']:7}, {data['condenser']['circuits']:3} circuits, "
        f"{data['cycle']['duration_s'] / HOUR:4.1f} h"
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--solids", action="store_true")
    job = lyodesign.cad if parser.parse_args().solids else lyodesign.size
    have_all_passed = True
    for food in FOODS:
        for mass in MASSES:
            result = job({"format": 2, "batch": {"product": food, "mass": f"{mass} kg"}})
            failures = [check.name for check in result.checks if not check.passed]
            outcome = f"FAILS: {'; '.join(failures)}" if failures else "passes"
            print(f"{food:14} {mass:4} kg  {summary(result.to_dict())}  {outcome}", flush=True)
            have_all_passed = have_all_passed and result.passed
    sys.exit(0 if have_all_passed else 1)


if __name__ == "__main__":
    main()
