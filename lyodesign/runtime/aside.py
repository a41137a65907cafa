"""TEMPORARY: use runtime.isolation."""

from lyodesign.runtime.isolation import call_isolated

risk_a_crash = call_isolated  # TEMPORARY: use runtime.isolation.call_isolated
