"""TEMPORARY: use lyodesign.thermal.plant.defrost."""

from lyodesign.thermal.plant import defrost

defrost_flows = defrost.defrost_flows  # TEMPORARY: use defrost.defrost_flows
