"""Headline case, and which titles are English."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sphinx_scholar.text.headline import headline
from sphinx_scholar.text.languages.english import is_plainly_english
from sphinx_scholar.text.tex.reader import read_tex


def cased(title):
    return str(headline(read_tex(title, protecting=True)))


@pytest.mark.parametrize(
    "title",
    [
        "The Quest of the Historical Jesus",
        "Paul among Jews and Gentiles: A Study",
        "What Is Faith For?",
        "Who Wrote It? The Case against Moses",
        "The Gospel according to John",
        "A Twentieth-Century View of Self-Knowledge",
        "Anti-intellectual and Non-canonical Texts",
        "Moby-Dick, or, The Whale",
        "The Meaning of λόγος in John’s Prologue",
        "How to Do Things with Words",
    ],
)
def test_from_small_letters(title):
    assert cased(title.lower()) == title


@pytest.mark.parametrize(
    ("typed", "title"),
    [
        ("The Quest Of The Historical Jesus", "The Quest of the Historical Jesus"),
        ("THE HISTORY OF ISRAEL II", "The History of Israel II"),
        ("reading 4QMMT and the LXX on an iPad", "Reading 4QMMT and the LXX on an iPad"),
        ("Gerhard von Rad and al-Farabi", "Gerhard von Rad and al-Farabi"),
        ("on {creatio ex nihilo} and {b}ell hooks", "On creatio ex nihilo and bell Hooks"),
        (r"the {\'e}migr\'es", "The Émigrés"),
        (r"a reading of \emph{the trial}", "A Reading of The Trial"),
        (r"the \foreignlanguage{german}{reine Vernunft} again", "The reine Vernunft Again"),
        ("the value of $x$ here", "The Value of x Here"),
    ],
)
def test_what_is_kept_and_what_is_mended(typed, title):
    assert cased(typed) == title


@pytest.mark.parametrize(
    ("title", "is_english"),
    [
        ("The interpretation of the Fourth Gospel", True),
        ("The ethics of Simone de Beauvoir", True),
        ("Die Geschichte der synoptischen Tradition", False),
        ("La religion d’Israël", False),
        ("Geloof of ongeloof in de kerk", False),
        ("De civitate Dei", False),
        ("Sein und Zeit", False),
        ("Totem", False),
    ],
)
def test_plainly_english(title, is_english):
    assert is_plainly_english(title) is is_english


WORDS = [*"the of A And word WORD x é von ii".split(), " ", " ", "-", ": ", "?", "{", "}", "(", "“"]


@given(st.lists(st.sampled_from([*WORDS, r"\emph{"])).map("".join))
def test_only_the_case_ever_changes(title):
    assert cased(title).lower() == str(read_tex(title)).lower()
