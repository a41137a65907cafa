"""TEMPORARY: use model.footprints."""

from lyodesign.model.footprints import WELD_ROOM, check_clear, free_angle

__all__ = ["WELD_ROOM", "check_clear", "free_angle"]
