"""What each part of a machine is for. Code tells parts apart by their roles, never by names."""

from __future__ import annotations

from enum import Enum

from lyodesign.core.components import Component


class Role(Enum):
    """What a part is for. Each role has a lasting word, and the component that it belongs to.

    A part with a new role also needs a number, in `model/numbering.py`.
    """

    SHELL = "shell", Component.SHELL  # in one piece, as the FEA sees it
    SHELL_COURSE = "shell_course", Component.SHELL

    STIFFENING_RING = "stiffening_ring", Component.RINGS

    HEAD = "head", Component.HEADS  # welded to the shell
    DOOR_HEAD = "door_head", Component.HEADS
    DOOR_HOOP = "door_hoop", Component.HEADS  # the steel rim of an acrylic door
    DOOR_BEDDING = "door_bedding", Component.HEADS  # the sealant inside that rim

    SHELL_FLANGE = "shell_flange", Component.DOOR_FLANGES
    DOOR_FLANGE = "door_flange", Component.DOOR_FLANGES
    DOOR_HANDLE = "door_handle", Component.DOOR_FLANGES

    DOOR_SEAL = "door_seal", Component.DOOR_SEALS

    HINGE_LEAF_CHAMBER = "hinge_leaf_chamber", Component.HINGES
    HINGE_LEAF_DOOR = "hinge_leaf_door", Component.HINGES
    HINGE_LINK = "hinge_link", Component.HINGES
    HINGE_PIN = "hinge_pin", Component.HINGES
    DOOR_STOP = "door_stop", Component.HINGES

    DOOR_CLAMP = "door_clamp", Component.CLAMPS

    SIGHT_GLASS_NECK = "sight_glass_neck", Component.SIGHT_GLASSES
    SIGHT_GLASS_FLANGE = "sight_glass_flange", Component.SIGHT_GLASSES
    SIGHT_GLASS = "sight_glass", Component.SIGHT_GLASSES

    NOZZLE_NECK = "nozzle_neck", Component.NOZZLES
    NOZZLE_PAD = "nozzle_pad", Component.NOZZLES
    NOZZLE_FLANGE = "nozzle_flange", Component.NOZZLES
    NOZZLE_COVER = "nozzle_cover", Component.NOZZLES
    FEEDTHROUGH = "feedthrough", Component.NOZZLES  # the plate that closes a neck around a pipe

    RELIEF_DEVICE = "relief_device", Component.RELIEF_DEVICE

    WEAR_PLATE = "wear_plate", Component.SADDLES
    SADDLE_WEB = "saddle_web", Component.SADDLES
    SADDLE_RIB = "saddle_rib", Component.SADDLES
    BASE_PLATE_FIXED = "base_plate_fixed", Component.SADDLES
    BASE_PLATE_SLIDING = "base_plate_sliding", Component.SADDLES

    LIFTING_LUG = "lifting_lug", Component.LUGS
    LUG_PAD = "lug_pad", Component.LUGS

    SHELL_JACKET = "shell_jacket", Component.JACKET
    HEAD_JACKET = "head_jacket", Component.JACKET
    DOOR_JACKET = "door_jacket", Component.JACKET

    TRAY = "tray", Component.PRODUCT
    PRODUCT = "product", Component.PRODUCT
    TRAY_WAY = "tray_way", Component.PRODUCT  # the space that trays need as they are drawn out

    SHELF = "shelf", Component.SHELVES
    TOP_PLATE = "top_plate", Component.SHELVES  # an unloaded shelf that heats the top tray
    TRAY_RUNNER = "tray_runner", Component.SHELVES

    RACK_POST = "rack_post", Component.SHELF_SUPPORTS
    SHELF_RAIL = "shelf_rail", Component.SHELF_SUPPORTS
    SLIDE_STRIP = "slide_strip", Component.SHELF_SUPPORTS  # of plastic, on a rail
    STACK_GUIDE = "stack_guide", Component.SHELF_SUPPORTS
    STACK_KEEPER = "stack_keeper", Component.SHELF_SUPPORTS  # between a guide and its rail

    FRAME_COLUMN = "frame_column", Component.SHELF_SUPPORTS
    FRAME_TIE = "frame_tie", Component.SHELF_SUPPORTS
    FRAME_SILL = "frame_sill", Component.SHELF_SUPPORTS  # from one column's foot to the next
    FRAME_BRACE = "frame_brace", Component.SHELF_SUPPORTS
    PLATE_BRACKET = "plate_bracket", Component.SHELF_SUPPORTS

    TROLLEY_ARM = "trolley_arm", Component.TROLLEYS
    TROLLEY_LIP = "trolley_lip", Component.TROLLEYS  # the strip under an arm
    TROLLEY_UPRIGHT = "trolley_upright", Component.TROLLEYS
    TROLLEY_BAR = "trolley_bar", Component.TROLLEYS  # the top bar and the keel
    TROLLEY_CARRIAGE = "trolley_carriage", Component.TROLLEYS

    FRAME_YOKE = "frame_yoke", Component.TRACK
    FRONT_YOKE = "front_yoke", Component.TRACK
    TROLLEY_RAIL = "trolley_rail", Component.TRACK
    KEEL_GUIDE = "keel_guide", Component.TRACK
    BRIDGE = "bridge", Component.TRACK
    BRIDGE_HINGE = "bridge_hinge", Component.TRACK
    TRACK = "track", Component.TRACK
    PORTAL_BEAM = "portal_beam", Component.TRACK
    PORTAL_LEG = "portal_leg", Component.TRACK
    WINCH = "winch", Component.TRACK
    PLATFORM = "platform", Component.TRACK

    SUPPLY_CROSS_PIPE = "supply_cross_pipe", Component.SHELF_PIPES
    RETURN_CROSS_PIPE = "return_cross_pipe", Component.SHELF_PIPES
    SUPPLY_MANIFOLD = "supply_manifold", Component.SHELF_PIPES
    RETURN_MANIFOLD = "return_manifold", Component.SHELF_PIPES
    SHELF_SUPPLY_PIPE = "shelf_supply_pipe", Component.SHELF_PIPES
    SHELF_RETURN_PIPE = "shelf_return_pipe", Component.SHELF_PIPES
    SHELF_SUPPLY_STUB = "shelf_supply_stub", Component.SHELF_PIPES  # it stays in the nozzle
    SHELF_RETURN_STUB = "shelf_return_stub", Component.SHELF_PIPES
    SHELF_COUPLING = "shelf_coupling", Component.SHELF_PIPES

    COIL_TUBE = "coil_tube", Component.COIL
    RETURN_BEND = "return_bend", Component.COIL
    ICE = "ice", Component.COIL
    SPRAY_PIPE = "spray_pipe", Component.COIL
    SPRAY_HEAD = "spray_head", Component.COIL
    SPRAY_HANGER = "spray_hanger", Component.COIL

    TUBE_SUPPORT = "tube_support", Component.COIL_SUPPORTS
    COIL_BASE_RAIL = "coil_base_rail", Component.COIL_SUPPORTS
    COIL_SLIDE_STRIP = "coil_slide_strip", Component.COIL_SUPPORTS  # of plastic, on a rail
    COIL_SKID = "coil_skid", Component.COIL_SUPPORTS

    HEADER_STUB = "header_stub", Component.COIL_HEADERS  # from a circuit's end to its header
    LIQUID_HEADER = "liquid_header", Component.COIL_HEADERS  # the body of a distributor
    FEED_LEADS = "distributor_leads", Component.COIL_HEADERS
    FEED_STUB = "feed_stub", Component.COIL_HEADERS  # from a lead to its circuit
    FEED_TEE = "feed_tee", Component.COIL_HEADERS  # between the distributors of two modules
    SUCTION_HEADER = "suction_header", Component.COIL_HEADERS

    REFRIGERANT_LIQUID_PIPE = "refrigerant_liquid_pipe", Component.REFRIGERANT_PIPES
    REFRIGERANT_SUCTION_PIPE = "refrigerant_suction_pipe", Component.REFRIGERANT_PIPES
    LIQUID_STUB = "refrigerant_liquid_stub", Component.REFRIGERANT_PIPES  # it stays in the nozzle
    SUCTION_STUB = "refrigerant_suction_stub", Component.REFRIGERANT_PIPES
    LIQUID_COUPLING = "refrigerant_liquid_coupling", Component.REFRIGERANT_PIPES
    SUCTION_COUPLING = "refrigerant_suction_coupling", Component.REFRIGERANT_PIPES

    DUCT_FLANGE = "duct_flange", Component.DUCT
    ISOLATION_VALVE = "isolation_valve", Component.DUCT
    DUCT_BELLOWS = "duct_bellows", Component.DUCT

    REFRIGERATION_UNIT = "refrigeration_unit", Component.REFRIGERATION

    HOT_TANK = "hot_tank", Component.SHELF_LOOP
    COLD_TANK = "cold_tank", Component.SHELF_LOOP
    HEATER = "heater", Component.SHELF_LOOP
    CIRCULATOR = "circulator", Component.SHELF_LOOP

    VACUUM_PUMP = "vacuum_pump", Component.VACUUM_PUMP

    CONTROL_PANEL = "control_panel", Component.CONTROLS

    def __init__(self, word: str, component: Component) -> None:
        self.word = word
        self.component = component
