"""The stages before the dryer: concentrator, precooler, cold store and freezer."""

__all__: list[str] = []
