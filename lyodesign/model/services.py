"""TEMPORARY: use model.nozzles.Service."""

from lyodesign.model.nozzles import Service

SHELF_SUPPLY, SHELF_RETURN = Service.SHELF_SUPPLY.value, Service.SHELF_RETURN.value
LIQUID, SUCTION = Service.LIQUID.value, Service.SUCTION.value
PIPED = (SHELF_SUPPLY, SHELF_RETURN, LIQUID, SUCTION)
PUMP, GAUGE, VENT, DRAIN, SENSORS = "pump", "gauges", "vent", "drain", "sensors"
RELIEF, DEFROST = "relief", "defrost"
