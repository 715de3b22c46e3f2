"""Places in an ancient text, as an index has them."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sphinx_scholar.engine.listing.index_places import place_key, single_places


@pytest.mark.parametrize(
    ("typed", "places"),
    [
        ("2.3-5, 7; 3.1 (at the end)", "2.3–5|2.7|3.1"),
        ("1.2 and 4", "1.2|1.4"),
        ("1.9–2.3, 5", "1.9–2.3|2.5"),
        ("2, 65", "2, 65"),
        ("17–20, 24", "17–20|24"),
        ("514a-b, 517c", "514a–b|517c"),
        ("5.2 ff.", "5.2 ff."),
        ("5.2, with the scholia", "5.2"),
        ("praef.", "praef."),
        ("at the very end", ""),
    ],
)
def test_a_locator_gives_its_places_one_by_one(typed, places):
    assert "|".join(single_places(typed, "–", "and")) == places


def test_places_are_in_numerical_order():
    places = ["praef. 2", "1", "1.2", "1.2–3", "1.2–10", "1.10", "II.1", "9a", "9b", "x.1", "11"]
    keys = list(map(place_key, places))
    assert keys == sorted(set(keys))


numbers = st.lists(st.integers(1, 2000), min_size=2, max_size=3)


@given(st.lists(numbers, min_size=1, max_size=5))
def test_a_list_of_places_is_parted_and_sorted_by_its_numbers(some):
    def written(lists):
        return [".".join(map(str, each)) for each in lists]

    places = list(single_places("; ".join(written(some)), "–", "and"))
    assert sorted(places, key=place_key) == written(sorted(some))


@given(st.text("0123456789.,;:-– ()[]abivxfn&٣²"))
def test_any_locator_gives_places_that_can_be_sorted(typed):
    for place in sorted(single_places(typed, "–", "and"), key=place_key):
        assert place.strip()
