"""Design rules for external pressure, each with its working.

No code was read in the original: these follow published accounts of the methods.
"""

__all__: list[str] = []
