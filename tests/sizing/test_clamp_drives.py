"""A door gets clamps that one person can work, or powered ones."""

import pytest

import lyodesign
from lyodesign import pipeline
from lyodesign.costing.fasteners import vessel_fasteners


def sized(bore, **clamps):
    vessel = {
        "inner_diameter": bore,
        "length": "2000 mm",
        "heads": {"joint": "door"},
        "saddles": {},
        "clamps": clamps,
    }
    return pipeline.plan(lyodesign.load({"format": 2, "vessel": vessel}))[pipeline.SIZING]


def failed(sizing):
    return [check for check in sizing.checks if not check.passed]


@pytest.mark.parametrize(("bore", "is_powered"), [("900 mm", False), ("2400 mm", True)])
def test_clamps_are_powered_only_where_hands_cannot_reach(bore, is_powered):
    sizing = sized(bore)
    assert failed(sizing) == []
    assert sizing.vessel.door.clamps.is_powered is is_powered
    drives = sum(each.quantity for each in vessel_fasteners(sizing.vessel) if each.is_drive)
    clamps = sum(door.clamps.count for door in sizing.vessel.doors)
    assert drives == (clamps if is_powered else 0)


def test_hand_clamps_on_a_tall_door_fail_unless_there_is_a_platform():
    (check,) = failed(sized("2400 mm", powered=False))
    assert check.id == "clamps.height"
    assert 2.4 < check.demand < 3.2
    assert failed(sized("2400 mm", powered=False, reach="3.2 m")) == []


def test_too_many_hand_clamps_fail():
    ids = [check.id for check in failed(sized("1200 mm", powered=False, count=30))]
    assert "clamps.count" in ids
