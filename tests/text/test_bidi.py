from xml.etree.ElementTree import fromstring

import pytest
from bidi import get_display
from hypothesis import given
from hypothesis import strategies as st

from sphinx_scholar.text.html import html
from sphinx_scholar.text.languages.bidi import (
    classes,
    is_right_to_left,
    islands,
    mirrored,
    stretches,
)
from sphinx_scholar.text.languages.scripts import by_language
from sphinx_scholar.text.runs import Run, Shape

#: In these cases a capital stands for a Hebrew letter, which an editor would shuffle.
HEBREW = str.maketrans("ABCDEF", "אבגדהו")


def hebrew(text):
    return text.translate(HEBREW)


@pytest.mark.parametrize(
    "case",
    [
        "a |AB … CD| b",
        "a |AB[C DE] F|, b",
        "a |[AB]C D[E]| b",
        "a |AB (CD) EF| b",
        "a |AB (CD)| b",
        "a |AB 12 CD| 3 times",
        "a (|AB CD|) b",
        "a |AB| (|CD| b) c",
        "a |AB| (b) |CD|.",
        "a |]AB CD[| and |]EF[| b",
        "a |] AB [| and |] CD [| b",
        "a |[…] AB […] […]| b",
        "a |AB ◦◦[| b",
        "a |AB| [12] b",
        "a |⟦AB⟧ <C>| b",
        "a “|AB CD?|” b",
        "a “|… AB CD...|” b",
        "a “|AB CD|.” b",
        "a (“|AB|”) b",
        "a “|AB|,” “|CD|”, “|EF|” b",
        "a |AB “CD” “EF”| b",
        "a «\xa0|AB CD|\xa0» b",
        "a |B-| and |-CD| and |E|-prefix",
        "a |AB|’s and |C’| b",
        "a |Aְ֖ Bָ| b",
        "a |AB|,\u200e |CD| b",
        "a |AB 12\u200f| b",
        "a |\u2067AB lxx CD\u2069| b",
        "a |AB| \u2066CD\u2069",
        "a |\u2067A ( )|",
        "a |ܐܒ … ابج| b",
    ],
)
def test_the_stretches_of_a_sentence(case):
    text = hebrew(case.replace("|", ""))
    found = [text[start:end] for start, end in stretches(text)]
    assert found == hebrew(case).split("|")[1::2]


def test_what_the_author_sets_off_keeps_its_punctuation():
    assert stretches(hebrew("a AB! b")) == [(2, 4)]
    assert stretches(hebrew("a AB! b"), [(2, 5)]) == [(2, 5)]


@pytest.mark.parametrize(
    ("text", "expected"),
    [("1 AB (CD).", True), ("AB is a word", False), ("12.", False), ("\u200fAB lxx", True)],
)
def test_the_direction_of_a_paragraph(text, expected):
    assert is_right_to_left(hebrew(text)) is expected


def shown(stretch):
    """From left to right, as the LaTeX output orders it."""
    parts, done = [], 0
    for start, end in [*islands(stretch), (len(stretch), len(stretch))]:
        parts += [*stretch[done:start], stretch[start:end]]
        done = end
    return "".join(reversed(parts))


def test_a_latin_phrase_in_a_stretch_keeps_its_brackets():
    assert shown(hebrew("AB lxx (b) 2, CD (x)")) == hebrew(")x( DC ,lxx (b) 2 BA")


def test_mirrors():
    assert "".join(map(mirrored, "([<«⟦⸢≤“a∀")) == ")]>»⟧⸣≥“a∀"


@given(st.text(hebrew("ABC 12.,:-%…?()[]")))
def test_inside_a_stretch_the_order_is_unicodes(text):
    # From 0.7 on, python-bidi also mirrors each bracket.
    signs = (get_display(sign, base_dir="R") for sign in shown(text))
    assert "".join(signs) == get_display(text, base_dir="R")


@given(st.text(hebrew("ABC ab .,:…?")))
def test_without_brackets_or_numbers_the_whole_order_is_unicodes(text):
    ours = text
    for start, end in stretches(text):
        ours = ours[:start] + shown(text[start:end]) + ours[end:]
    assert ours == get_display(text, base_dir="L")


UNTIDY = st.text(hebrew("AB ab1,.-([)]<>“”’«»…◦ְ\n\u200e\u200f\u2067\u2069λܐ"))


@given(UNTIDY)
def test_every_hebrew_letter_is_in_one_stretch(text):
    found = stretches(text)
    edges = [edge for stretch in found for edge in stretch]
    assert edges == sorted(set(edges))
    inside = {place for start, end in found for place in range(start, end)}
    assert inside >= {place for place, name in enumerate(classes(text)) if name == "R"}
    if "\u2067" not in text:
        assert "L" not in {classes(text)[place] for place in inside}


@given(st.lists(st.tuples(UNTIDY.filter(bool), st.booleans(), st.booleans())), st.booleans())
def test_html_keeps_every_character_and_closes_its_tags(parts, is_reversed):
    runs = tuple(Run(t, Shape(italic=i, link="https://example.org" * k)) for t, i, k in parts)
    tree = fromstring(f"<p>{html(runs, is_reversed=is_reversed)}</p>")
    assert "".join(tree.itertext()) == "".join(run.text for run in runs)


@pytest.mark.parametrize(
    ("text", "stated", "around", "expected"),
    [
        ("ϩⲛ ⲧⲉ", "", "en", [("ϩⲛ ⲧⲉ", "cop")]),
        ("a Слово", "", "en", [("a ", ""), ("Слово", "ru")]),
        ("Слово", "uk", "en", [("Слово", "uk")]),
        ("Слово λ", "", "uk_UA", [("Слово ", ""), ("λ", "grc")]),
        ("a λ", "de", "en", [("a ", "de"), ("λ", "grc")]),
        ("ܡܠܟ̈ܐ، ܘ", "", "en", [("ܡܠܟ̈ܐ، ܘ", "syc")]),
    ],
)
def test_languages(text, stated, around, expected):
    assert list(by_language(text, stated, around)) == expected
