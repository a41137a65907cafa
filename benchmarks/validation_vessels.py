"""The parts of docs/validation.md that test the harmonic FEA and the code rules."""

from dataclasses import dataclass
from functools import cache

from support import EXAMPLES, buckling_cases, buckling_settings, shells
from validation_row import Row, table_line

import lyodesign
from lyodesign.analysis.rules import asme_charts

_DTMB_PREFIX = "dtmb1324-"
_DTMB_CYLINDERS = [
    case_id.removeprefix(_DTMB_PREFIX)
    for case_id in shells.CASES
    if case_id.startswith(_DTMB_PREFIX)
]


@dataclass(frozen=True)
class Theory:
    """A published theory for the DTMB cylinders, and the ends that it takes them to have."""

    name: str
    clamped: bool


# By their keys among a case's expected values.
_THEORIES = {
    "kendrick_simply_supported": Theory("Kendrick", clamped=False),
    "daps4_simply_supported": Theory("DAPS4", clamped=False),
    "daps4_clamped": Theory("DAPS4", clamped=True),
}


@dataclass(frozen=True)
class TheoryRow:
    """A theory's pressure [psi] for one cylinder, beside ours."""

    cylinder: str
    theory: Theory
    theirs: float
    ours: float
    with_rings_spread: float

    @property
    def error(self):
        return self.ours / self.theirs - 1

    def line(self):
        ends = "clamped" if self.theory.clamped else "simple"
        cells = [self.cylinder, ends, self.theory.name, f"{self.theirs:.0f}"]
        for pressure in (self.ours, self.with_rings_spread):
            cells += [f"{pressure:.0f}", f"{100 * (pressure / self.theirs - 1):+z.0f} %"]
        return table_line(*cells)


def rows():
    return [*_buckling(), *_textbook_shells(), *map(_dtmb_test, _DTMB_CYLINDERS), *_code_rules()]


def dtmb_theories():
    """A row for each pressure that a theory gives."""
    for cylinder in _DTMB_CYLINDERS:
        for key, theirs in shells.values(_DTMB_PREFIX + cylinder, "expected").items():
            if key in _THEORIES:
                theory = _THEORIES[key]
                ours, _ = _dtmb_buckling(cylinder, clamped=theory.clamped)
                spread, _ = _dtmb_buckling(cylinder, clamped=theory.clamped, split=4)
                yield TheoryRow(cylinder, theory, theirs, ours, spread)


def dtmb_tests_outside():
    """The paragraph on the tests that lie outside our two bounds."""
    excess_by_cylinder = {}
    for cylinder in _DTMB_CYLINDERS:
        row = _dtmb_test(cylinder)
        simple, clamped = row.ours
        if row.expected < simple:
            raise SystemExit("A DTMB test lies below our simply supported pressure: unsafe.")
        if row.expected > clamped:
            excess_by_cylinder[cylinder] = row.expected / clamped - 1
    if not excess_by_cylinder:
        return "All the tests lie between the two."
    most = max(excess_by_cylinder.values())
    return (
        f"Of the {len(_DTMB_CYLINDERS)} tests, {len(excess_by_cylinder)} lie above our clamped "
        f"pressure, by at most {100 * most:.1f} %: {', '.join(excess_by_cylinder)}.\n"
        "Clamping takes these from two lobes to three, a mode that the rings carry and that end\n"
        "fixity raises far less, so a partly fixed end comes close to the bound. The test\n"
        "pressures are also Southwell estimates, extrapolated from strains below buckling,\n"
        "and not observed collapses. The model errs on the safe side."
    )


def _case_rows(case_id, label, source, ours):
    """A row for each value in `ours`, which has the keys and the units of that case."""
    expected = shells.values(case_id, "expected")
    for key, value in ours.items():
        entry = shells.CASES[case_id]["expected"][key]
        unit = entry["unit"] if isinstance(entry, dict) else ""
        yield Row(f"{label}, {key.replace('_', ' ')}", source, expected[key], value, unit)


def _buckling():
    for case_id, case in buckling_cases().items():
        design = lyodesign.load(EXAMPLES / "vessel.toml", buckling_settings(case))
        models = lyodesign.fea(design).to_dict()["fea"]
        model = models.get("stiffened") or models["unstiffened"]
        yield Row(
            case=f"Vessel {case_id}, buckling in {model['lobes']} lobes",
            source=f"Independent harmonic model, {case['lobes']} lobes",
            expected=1e3 * float(case["buckling_pressure_MPa"]),
            ours=model["buckling_pressure_Pa"] / 1e3,
            unit="kPa",
        )


def _textbook_shells():
    for case_id, label, source, mode in (
        ("long-tube", "Long tube", "E t³ / (4 (1 − ν²) R³)", shells.long_tube_mode()),
        ("ring-follower-pressure", "Ring", "3 E I / R³", shells.ring_mode()),
        ("zoelly", "Sphere", "Zoelly (1915)", shells.zoelly_mode([2])),
    ):
        yield from _case_rows(case_id, label, source, {"pressure": mode.pressure / 1e6})
    le7 = {"outer_axial_stress": shells.le7_stress()}
    yield from _case_rows("nafems-le7", "Cylinder with a hemisphere", "NAFEMS LE7", le7)
    bay = shells.daps4_stresses(shells.values("daps4-case2"))
    yield from _case_rows("daps4-case2", "Ringed cylinder", "DAPS4, NSWC IHTR 2944", bay)


def _code_rules():
    for (slenderness, length), A in shells.FACTOR_A.items():
        ours = asme_charts.factor_a(Do=1.0, t=1 / slenderness, L=length)
        yield Row(f"Factor A, Do/t {slenderness}, L/Do {length}", "ASME II-D, table G", A, ours)
    printout = "Vessel program's printout"
    for kind in ("thin", "thick"):
        case_id = f"ug28-printout-{kind}"
        ours = shells.ug28_printout(case_id)
        yield from _case_rows(case_id, f"UG-28, {kind} shell", printout, ours)
    yield from _case_rows("div2-fhe-printout", "VIII-2 shell", printout, shells.div2_printout())
    ours = shells.en13445_head_sheet()
    yield from _case_rows("en13445-head-sheet", "EN 13445 head", "Calculation sheet", ours)
    for angle in (120, 150):
        case_id = f"zick-k-{angle}"
        ours = shells.zick_coefficients(case_id)
        yield from _case_rows(case_id, f"Zick, {angle}°", "Moss, figure 3-47", ours)


@cache
def _dtmb_buckling(cylinder, *, clamped, split=1):
    inputs = shells.CASES[_DTMB_PREFIX + cylinder]["inputs"]
    return shells.dtmb_pressure(inputs, clamped=clamped, split=split)


def _dtmb_test(cylinder):
    simple, simple_lobes = _dtmb_buckling(cylinder, clamped=False)
    clamped, clamped_lobes = _dtmb_buckling(cylinder, clamped=True)
    test = shells.values(_DTMB_PREFIX + cylinder, "expected")
    return Row(
        case=f"DTMB {cylinder}, simple ends ({simple_lobes} lobes) to clamped ({clamped_lobes})",
        source=f"DTMB 1324, {test['test_lobes']} lobes",
        expected=test["test_pressure"],
        ours=(simple, clamped),
        unit="psi",
        measured=True,
    )
