"""The shortcuts in choosing a size give what trying every option gives."""

from hypothesis import given
from hypothesis import strategies as st

from lyodesign.sizing.choice import cheapest_first, first_passing, first_passing_of_many

TENTHS = st.integers(0, 30).map(lambda count: count / 10)  # so that many are equal


@given(st.lists(st.tuples(TENTHS, TENTHS), min_size=1))
def test_a_bound_on_the_utilisation_changes_no_choice(bounds_and_excesses):
    bounds = [bound for bound, _excess in bounds_and_excesses]
    utilisations = [bound + excess for bound, excess in bounds_and_excesses]
    places = range(len(bounds))
    chosen = first_passing_of_many(places, utilisations.__getitem__, at_least=bounds.__getitem__)
    assert chosen == first_passing(places, utilisations.__getitem__)


@given(st.lists(TENTHS), st.lists(TENTHS))
def test_options_that_are_completed_late_come_in_order_of_cost(outlines, extras):
    def complete(outline):
        return [outline + extra for extra in extras]

    every_option = [option for outline in outlines for option in complete(outline)]
    found = cheapest_first(outlines, complete, cost=float, least_cost=float)
    assert list(found) == sorted(every_option)


def test_an_outline_that_cannot_be_the_cheapest_is_not_completed():
    completed = []

    def complete(outline):
        completed.append(outline)
        return [outline + 1.5]

    assert next(cheapest_first([9, 4, 5], complete, cost=float, least_cost=float)) == 5.5
    assert completed == [4, 5]
