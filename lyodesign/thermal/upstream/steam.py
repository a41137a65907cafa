"""The properties of water and steam that the concentrator needs, from CoolProp."""

from __future__ import annotations

from lyodesign.thermal.properties.coolprop import coolprop

_COMPRESSOR_EFFICIENCY = 0.75  # isentropic; assumed
_LEAST_SUPERHEAT = 0.01  # K, so that pressure and temperature fix the state as vapour


def water_enthalpy(temperature: float) -> float:
    """The enthalpy [J/kg] of saturated water at `temperature` [K]; IAPWS-IF97."""
    return float(coolprop().PropsSI("H", "T", temperature, "Q", 0, "IF97::Water"))


def steam_enthalpy(temperature: float) -> float:
    """The enthalpy [J/kg] of saturated steam at `temperature` [K]; IAPWS-IF97."""
    return float(coolprop().PropsSI("H", "T", temperature, "Q", 1, "IF97::Water"))


def compression_work(*, saturation: float, temperature: float, condensing: float) -> float:
    """The work [J/kg] to raise vapour to the pressure at which it condenses at `condensing` [K].

    The vapour starts at `temperature` [K], and at the pressure of `saturation` [K]. The work is the
    isentropic rise in enthalpy, over an assumed efficiency.
    """
    properties = coolprop().PropsSI
    inlet_pressure = properties("P", "T", saturation, "Q", 1, "Water")
    outlet_pressure = properties("P", "T", condensing, "Q", 1, "Water")
    inlet_temperature = max(temperature, saturation + _LEAST_SUPERHEAT)
    entropy, enthalpy = properties(["S", "H"], "P", inlet_pressure, "T", inlet_temperature, "Water")
    isentropic_enthalpy = properties("H", "P", outlet_pressure, "S", entropy, "Water")
    return float(isentropic_enthalpy - enthalpy) / _COMPRESSOR_EFFICIENCY
