"""The keys that are offered for an unknown one, in a large library."""

from itertools import product

from hypothesis import given
from hypothesis import strategies as st

from sphinx_scholar.database.near_keys import NearKeys

PARTS = ("bar kel mon tul wex fry gip hod jun lac".split(), "aeiou", "bdkmrs", "aeiouy", "lnt")
KEYS = [f"{''.join(parts)}{1900 + n * 37 % 101}" for n, parts in enumerate(product(*PARTS))]
NEAR = NearKeys(KEYS)


@given(st.sampled_from(KEYS), st.sampled_from(["", "x", "zz"]), st.integers(0, 6))
def test_the_key_is_offered_for_a_slip(key, typed, place):
    assert f"'{key}'" in NEAR.suggestion(key[:place] + typed + key[place + 1 :])


def test_another_letter_case_has_one_answer():
    assert NEAR.suggestion(KEYS[77].upper()) == f" Did you mean '{KEYS[77]}'?"


def test_nothing_is_offered_for_what_is_like_no_key():
    assert NEAR.suggestion("quixotic") == ""
