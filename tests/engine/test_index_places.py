"""Places in an ancient text, as an index has them."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sphinx_scholar.engine.listing.index_places import single_places
from sphinx_scholar.engine.listing.place_order import place_keys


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
        ("96a6-8, 10; 97b-d", "96a6–8|96a10|97b–d"),
        ("1.7, 1098a16", "1.7, 1098a16"),
        ("A189/B232, B xvi-xviii", "A189/B232|B xvi–xviii"),
        ("B132, 134", "B132|B134"),
        ("I-II, q. 90-94", "I-II, q. 90–94"),
    ],
)
def test_a_locator_gives_its_places_one_by_one(typed, places):
    assert "|".join(single_places(typed, "–", "and")) == places


def ordered(places):
    keys = place_keys(places)
    return sorted(places, key=keys.get)


@pytest.mark.parametrize(
    "places",
    [
        "praef. 2|1|1.2|1.2–3|1.2–10|1.10|II.1|9a|9b|x.1|11|app. 1",
        "57a|96a|96a6|96a6–8|96a6–b2|96a10|96 b|96c|100b|VII, 514a|514d|10.595a",
        "980a21|1094a1|1094a10|1094b|I.7, 1098a16|1102a5",
        "iv|xii|xii–xiv|xx f.|2|p. 7|12|101",
        "I.ii.1|II.viii.10|II.xxvii.9|IV.iii.6",
        "4:xii|4:99|4:421|5:3",
        "Avii|A xii|Bxvi|B1|A 51 / B 75|A99|B132|A189/B232|A190|A341/B399",
        "I, q. 2, a. 3|I, q. 2, a. 3, co.|I, q. 2, a. 3, ad 1|I.10.1|Ia, q. 13|Ia-IIae q. 3"
        "|I-II, q. 94, a. 2|2a2ae 5.1|II-II, q. 64|III, q. 1|Suppl., q. 1",
    ],
)
def test_places_sort_as_their_work_counts(places):
    places = places.split("|")
    assert ordered(places[::-1]) == places
    assert len(set(place_keys(places).values())) == len(places)


@pytest.mark.parametrize(
    "spellings", ["A189/B232|A 189/B 232|A189 / B232", "I-II, q. 94, a. 2|Ia-IIae.94.2", "96a|96 a"]
)
def test_the_spellings_of_a_place_are_one_place(spellings):
    assert len(set(place_keys(spellings.split("|")).values())) == 1


numbers = st.lists(st.integers(1, 2000), min_size=2, max_size=3)


@given(st.lists(numbers, min_size=1, max_size=5))
def test_a_list_of_places_is_parted_and_sorted_by_its_numbers(some):
    def written(lists):
        return [".".join(map(str, each)) for each in lists]

    places = list(single_places("; ".join(written(some)), "–", "and"))
    assert ordered(places) == written(sorted(some))


@given(st.text("0123456789.,;:-–/ ()[]abivxfnqABI&٣²"))
def test_any_locator_gives_places_that_can_be_sorted(typed):
    for place in ordered(list(single_places(typed, "–", "and"))):
        assert place.strip()
