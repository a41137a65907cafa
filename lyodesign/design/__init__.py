"""The design file: its schema and units, and how it is read and written."""
