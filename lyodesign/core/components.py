"""The pieces of equipment that a check can judge, and that a part can belong to."""

from enum import StrEnum


class Component(StrEnum):
    """The values are written to `results.json`, so they never change."""

    MACHINE = "machine"  # as a whole
    VESSEL = "vessel"  # as a whole

    SHELL = "shell"
    HEADS = "heads"
    RINGS = "rings"
    DOOR_FLANGES = "door flanges"
    DOOR_SEALS = "door seals"
    HINGES = "hinges"
    CLAMPS = "clamps"
    SIGHT_GLASSES = "sight glasses"
    NOZZLES = "nozzles"
    RELIEF_DEVICE = "relief device"
    SADDLES = "saddles"
    LUGS = "lugs"
    JACKET = "jacket"

    PRODUCT = "product"
    SHELVES = "shelves"
    SHELF_SUPPORTS = "shelf supports"
    SHELF_PIPES = "shelf pipes"
    TROLLEYS = "trolleys"
    TRACK = "track"
    COIL = "coil"
    COIL_SUPPORTS = "coil supports"
    COIL_HEADERS = "coil headers"
    REFRIGERANT_PIPES = "refrigerant pipes"
    DUCT = "duct"  # to a separate condenser, with its valve and its bellows

    REFRIGERATION = "refrigeration"
    SHELF_LOOP = "shelf loop"
    VACUUM_PUMP = "vacuum pump"
    CONTROLS = "controls"

    CONCENTRATOR = "concentrator"
    PRECOOLER = "precooler"
    COLD_STORE = "cold store"
    FREEZER = "freezer"
