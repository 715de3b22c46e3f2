"""Tags of languages, the spaces of French, and the lines of Chinese."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import CHICAGO, STYLES

from sphinx_scholar import format_citations
from sphinx_scholar.text.languages.bidi import islands
from sphinx_scholar.text.languages.east_asian import unbroken_pieces
from sphinx_scholar.text.languages.french import with_narrow_spaces
from sphinx_scholar.text.languages.tags import nearest_tag, standard_tag

WORKS = """
@book{bloch, author = {Bloch, Marc}, title = {Les rois: étude sur le «mal» ; pourquoi?},
  location = {Paris}, publisher = {Istra}, date = 1924, url = {https://example.org/a?b=c;d:}}
@book{hua, author = {Hua, Linfu}, nameaddon = {華林甫}, title = {Sanxia}, date = 1999,
  location = {Beijing}, publisher = {Kexue}}
@series{row, author = {Hua, Linfu}, nameaddon = {華林甫}, title = {Congshu}, date = 1999}
"""


@pytest.fixture
def works(tmp_path):
    (path := tmp_path / "works.bib").write_text(WORKS, encoding="utf-8")
    return path


@pytest.mark.parametrize(
    ("typed", "tag"),
    [("en_gb", "en-GB"), ("GER", "de"), ("hbo", "hbo"), ("zh-hant", "zh-Hant"), ("tl", "tl")]
    + [(typed, "") for typed in ("", "xx", "latin", "en-", "en-GBR", "de}", "x-a")],
)
def test_the_standard_form_of_a_tag(typed, tag):
    assert standard_tag(typed) == tag


@given(st.text("abdenrsxGB-_ 01é", max_size=12))
def test_what_is_taken_or_offered_as_a_tag_is_one(typed):
    for tag in (standard_tag(typed), nearest_tag(typed)):
        assert re.fullmatch("[A-Za-z0-9-]*", tag)
        assert not tag or standard_tag(tag)


@pytest.mark.parametrize(
    ("typed", "spaced"),
    [
        ("a: b ; c\u00a0! d?!", "a_: b_; c_! d_?!"),
        ("«a» « b », l’«c?»", "«_a_» «_b_», l’«_c_?_»"),
        ("3:16 (?) [1450?] »Wort« a?b", "3:16 (?) [1450?] »Wort« a?b"),
    ],
)
def test_french_spaces(typed, spaced):
    assert with_narrow_spaces([typed], frozenset()) == [spaced.replace("_", "\u202f")]


@given(st.lists(st.text("a1 \u00a0\u202f;:?!«»().", min_size=1, max_size=5), max_size=6))
def test_french_spaces_change_only_spaces_wherever_the_pieces_end(pieces):
    spaced = with_narrow_spaces(pieces, frozenset())
    assert ["".join(each.split()) for each in spaced] == ["".join(each.split()) for each in pieces]
    assert ["".join(spaced)] == with_narrow_spaces(["".join(pieces)], frozenset())


@pytest.mark.parametrize("style", [*STYLES, CHICAGO, "apa.csl"])
def test_every_style_has_the_french_spaces(works, style):
    result = format_citations(works, [":fullcite:`bloch`"], style=style, language="fr")
    for text in (result.citations[0].text, result.bibliography[0].text):
        assert "rois_: étude sur le «_mal_»_; pourquoi_?" in text.replace("\u202f", "_")
        assert "\u202f" not in "".join(re.findall(r"https\S*?d\s?:", text))


@pytest.mark.parametrize(
    ("style", "space"), [("sbl", ""), (CHICAGO, ""), ("philosophy-verbose", "\u202f")]
)
def test_a_space_stands_before_a_french_mark_only_if_the_style_asks(book, style, space):
    text = "Un :footcite:`dodd` deux [#]_\n\n.. [#] Note."
    (paragraph,) = book.one_page(text, language="fr", scholar_style=style).select("section > p")
    assert paragraph.text == f"Un{space}1 deux{space}2"


@pytest.mark.parametrize("style", STYLES)
def test_a_name_in_two_scripts_prints_in_full_notes_and_lists(works, style):
    result = format_citations(works, [":fullcite:`hua`", ":cite:`[3]{hua}`"], style=style)
    own = " 華林甫" if style.startswith("sbl") else " [華林甫]"
    assert own in result.citations[0].text
    assert own in result.bibliography[0].text


def test_a_name_in_two_scripts_also_prints_after_the_title(works):
    (citation,) = format_citations(works, [":fullcite:`row`"], style="sbl").citations
    assert citation.text == "Congshu, by Linfu Hua 華林甫 (1999)"


@given(st.text("道名のっ、。「」ー"))
def test_no_chinese_line_begins_with_a_closing_mark_or_ends_with_an_opening_one(text):
    pieces = unbroken_pieces(text)
    assert "".join(pieces) == text
    assert not any(piece[0] in "っ、。」ー" for piece in pieces[1:])
    assert not any(piece[-1] == "「" for piece in pieces[:-1])


def test_a_number_after_a_latin_bracket_does_not_take_the_bracket_along():
    text = "שלום (Basmala) 12"
    assert [text[start:end] for start, end in islands(text)] == ["Basmala", "12"]
