"""A3 drawings and flat patterns, as DXF and one PDF. Sheets are in millimetres of paper."""

__all__: list[str] = []
