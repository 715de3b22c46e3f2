import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sphinx_scholar import EMPTY, commas, italic, join, labelled, parens, quoted, sentences, words
from sphinx_scholar.locales import Locale
from sphinx_scholar.text.html import html
from sphinx_scholar.text.punctuation import typeset
from sphinx_scholar.text.rich import capitalisable, terminated, verbatim
from sphinx_scholar.text.runs import plain
from sphinx_scholar.text.shortening import before_colon
from sphinx_scholar.text.tex.reader import read_tex


def printed(text, language="en"):
    return plain(typeset(text, Locale(language).conventions))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (commas("a", "", None, EMPTY, "b"), "a, b"),
        (words(parens(""), quoted(EMPTY), labelled("vol.", "")), ""),
        (sentences("Dodd, C. H.", "Title"), "Dodd, C. H. Title"),
        (commas("2nd ed.", "5"), "2nd ed., 5"),
        (sentences(italic("Why?"), "London"), "Why? London"),
        (join(": ", "Why?", "An Answer"), "Why? An Answer"),
        (commas(quoted("Logos"), "5"), "“Logos,” 5"),
        (terminated(quoted(words("On", quoted("Logos")))), "“On ‘Logos.’”"),
        (terminated(quoted("Why?")), "“Why?”"),
        (join("; ", quoted("Logos"), "b"), "“Logos”; b"),
        (parens(words("a", parens(words("b", parens("c"))))), "(a [b (c)])"),
        (terminated(parens("2nd ed.")), "(2nd ed.)."),
        (terminated(verbatim("https://a.org/?")), "https://a.org/?."),
        (sentences("a", capitalisable("in b")), "a. In b"),
        (commas("a", capitalisable("in b")), "a, in b"),
    ],
)
def test_american_punctuation(text, expected):
    assert printed(text) == expected


@pytest.mark.parametrize(
    ("language", "expected"),
    [
        ("en_GB", "‘Logos’, a: b"),
        ("de", "„Logos“, a: b"),
        ("it", "«Logos», a: b"),
        ("es", "«Logos», a: b"),
        ("fr", "« Logos », a : b"),
    ],
)
def test_other_languages(language, expected):
    text = printed(commas(quoted("Logos"), join(": ", "a", "b")), language)
    assert re.sub("[\u00a0\u202f]", " ", text) == expected
    assert " :" not in text


def test_italics_inside_italics_are_upright():
    runs = typeset(italic(words("On", italic("Faust"))), Locale("en").conventions)
    assert html(runs) == "<em>On </em>Faust"


@pytest.mark.parametrize(
    ("title", "short"),
    [
        ("John: A Study", "John"),
        ("Blood : A Study", "Blood"),
        ("{Blood}~:{ A} Study", "Blood"),
        ("Psalms I: 1--50", "Psalms I: 1–50"),
        ("``A: B''", "“A: B”"),
    ],
)
def test_a_title_without_its_subtitle(title, short):
    assert str(before_colon(read_tex(title))) == short


JOINERS = st.sampled_from([commas, sentences, words])
WRAPPERS = st.sampled_from([italic, quoted, parens, terminated])
TEXTS = st.recursive(
    st.sampled_from(["", "word", "ed.", "why?"]).map(words),
    lambda inner: (
        st.builds(lambda how, parts: how(*parts), JOINERS, st.lists(inner))
        | st.builds(lambda how, part: how(part), WRAPPERS, inner)
    ),
)


@given(TEXTS, st.sampled_from(["en", "de"]))
def test_joining_keeps_the_words_and_doubles_nothing(text, language):
    result = printed(text, language)
    assert re.findall(r"\w+", result) == re.findall(r"\w+", str(text))
    assert not re.search(r"\.\.|,,|\?\.|,\.|  | [,.]|^[ ,.]|\(\)", result)
    assert (result.count("("), result.count("[")) == (result.count(")"), result.count("]"))
