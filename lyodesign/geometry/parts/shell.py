"""TEMPORARY: use geometry.locations."""

from lyodesign.geometry import locations

at_end = locations.at_end  # TEMPORARY: use geometry.locations.at_end
