"""TEMPORARY: use lyodesign.thermal.upstream.unit_operation."""

from lyodesign.thermal.upstream import unit_operation

Operation = unit_operation.UnitOperation  # TEMPORARY: use unit_operation.UnitOperation
Stream = unit_operation.Stream  # TEMPORARY: use unit_operation.Stream
