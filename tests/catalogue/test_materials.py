"""Each metal brings its own stiffness, density and range of service to a vessel."""

from pytest import approx
from support import brief, check_named, failures
from support.design_files import CHAMBER

import lyodesign


def analysed_in(material):
    sizes = {"vessel.wall": "4 mm", "vessel.heads.wall": "4 mm", "vessel.material": material}
    return lyodesign.fea(CHAMBER, overrides=sizes).to_dict()


def buckling_pressure(results):
    return results["fea"]["unstiffened"]["buckling_pressure_Pa"]


def test_buckling_follows_the_modulus_of_each_metal():
    """The moduli are 193, 200 and 70 GPa. Stainless steel is 8000 kg/m³, and aluminium 2660."""
    stainless = analysed_in("316Ti")
    carbon_steel = analysed_in("A516-70")
    aluminium = analysed_in("5083")
    in_stainless = buckling_pressure(stainless)
    assert buckling_pressure(carbon_steel) / in_stainless == approx(200 / 193, rel=0.03)
    assert buckling_pressure(aluminium) / in_stainless == approx(70 / 193, rel=0.03)
    assert aluminium["vessel"]["mass_kg"] == approx(stainless["vessel"]["mass_kg"] * 2660 / 8000)


def test_a_metal_outside_its_range_of_service_fails():
    cold = lyodesign.size(brief(mass="20 kg", vessel={"material": "carbon steel"}))
    assert not check_named(cold, "coldest metal").passed
    hot = {"vessel.material": "5083", "vessel.temperature": "90 °C"}
    assert "hottest metal" in failures(lyodesign.fea(CHAMBER, overrides=hot))
