import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sphinx_scholar import SBL
from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.problems import Place
from sphinx_scholar.engine.citations import COMMANDS, Cite, Locator
from sphinx_scholar.engine.parsing.suffixes import with_suffix_apart
from sphinx_scholar.engine.parsing.syntax import CitationSyntaxError, parse_citation
from sphinx_scholar.registry import configure

STYLE, WORK = configure(SBL), Entry("a", "book", {}, Place("", 0))


def parsed(content):
    citation = parse_citation(COMMANDS["cite"], content)
    cites = (
        with_suffix_apart(c, WORK, STYLE, is_pandoc=citation.is_pandoc) for c in citation.cites
    )
    return [("*" * c.starred + c.key, c.prenote, c.locator.raw, c.suffix) for c in cites]


@pytest.mark.parametrize(
    ("content", "cites"),
    [
        ("a:1992, b", [("a:1992", "", "", ""), ("b", "", "", "")]),
        ("see @a, 127; also @b, (1.3) 8", [("a", "see", "127", ""), ("b", "also", "(1.3) 8", "")]),
        ("@a, 1:3; 2:4", [("a", "", "1:3; 2:4", "")]),
        ("[-@a, p. 5]", [("*a", "", "5", "")]),
        ("@a [p. 4; see @b, 5]", [("a", "", "4", ""), ("b", "see", "5", "")]),
        ("*so* **too** @a, _x_ 1*", [("a", r"\emph{so} \textbf{too}", r"\emph{x} 1*", "")]),
        ("@a, 12*-14*, $a *b* c$, *qatala", [("a", "", "12*-14*", ", $a *b* c$, *qatala")]),
        ("@{odd key}", [("odd key", "", "", "")]),
        ("[127]{a}", [("a", "", "127", "")]),
        ("[See][]{a, b}", [("a", "See", "", ""), ("b", "", "", "")]),
        ("*[5]{a}", [("*a", "", "5", "")]),
        ("[1]{a}\n[cf.][2]{b}", [("a", "", "1", ""), ("b", "cf.", "2", "")]),
        (r"[\loc[p=3]]{a}", [("a", "", r"\loc[p=3]", "")]),
        ("[1.3][8][end]{a}", [("a", "", "({1.3})8", " end")]),
        ("[See][][p=8][]{a}", [("a", "See", r"\loc[p=8]", "")]),
        ("{see}a{127}", [("a", "see", "127", "")]),
    ],
)
def test_the_forms(content, cites):
    assert parsed(content) == cites


@pytest.mark.parametrize(
    "divided",
    [
        "12|, with a map",
        "12| with 3 maps",
        "12 n. 3, 45|: a fine study",
        "12, 14| (with a map)",
        "12 ff.| on salt",
        "12ff.|",
        "12f.|: on salt",
        "12f.| Smith errs",
        "12n.|, on salt",
        "514a|. But he errs",
        "12 and passim|, but wrong",
        "12|. But he errs",
        "12|) and others",
        "12|—a fine study",
        "46 (369a)|, on Isis",
        "ch. 3|, “On Salt”",
        "II-II, q. 64, a. 7, ad 2|; but he errs",
        "t. II, p. 13|",
        "A189/B232|, my translation",
        "Tafel 3|, oben links",
        "s.v. gate|, with a map",
        "(lines 3--4)125|, at the end",
        "12|, repr. 1990",
        "cols. 1990, 1995|",
        "|, with 3 maps",
        "|, written in 1990",
        "|, 2nd ed.",
        "|, 1990 edition",
        "|, I think",
        "|, a civil mix",
        "|, (with a map)",
    ],
)
def test_where_the_place_ends_and_the_suffix_begins(divided):
    place, suffix = divided.split("|")
    assert parsed(f"@a{', ' * bool(place)}{place}{suffix}") == [("a", "", place, suffix)]


def test_braces_say_where_the_place_ends():
    assert parsed("@a, {}99 years later") == [("a", "", "", ", 99 years later")]
    assert parsed("@a, {the first lecture}, end") == [("a", "", "the first lecture", ", end")]


AFTER_KEY = [
    *"12 3a xi I p. n. ff. s.v. and map passim , ; : . ( ) [] - — ~ \\psq".split(),
    " ",
    " ",
]


@given(st.lists(st.sampled_from(AFTER_KEY)).map("".join), st.booleans())
def test_dividing_loses_nothing_but_a_pages_label(typed, is_pandoc):
    cite = Cite("a", suffix=f", {typed}") if is_pandoc else Cite("a", locator=Locator(typed))
    divided = with_suffix_apart(cite, WORK, STYLE, is_pandoc=is_pandoc)
    kept = "p." * divided.locator.counts_pages + divided.locator.raw + divided.suffix
    assert re.sub("[ ~,;]", "", kept) == re.sub("[ ~,;]", "", typed)


def test_notes_around_all_the_works():
    citation = parse_citation(COMMANDS["cite"], "(See)(and notes)[1]{a}[2]{b}")
    assert (citation.prenote, citation.postnote) == ("See", ", and notes")


def test_the_second_locator():
    assert Locator("(1.3)8:223").divided() == (Locator("1.3"), Locator("8:223"))


@pytest.mark.parametrize("content", ["[12{a}", "[12]{a", "[12]", "@a, [12", "", "a b", "{}"])
def test_what_cannot_be_read_shows_the_forms(content):
    with pytest.raises(CitationSyntaxError, match=r"\[See\]\[12\]\{key\}"):
        parsed(content)


@given(
    st.text(alphabet="ab1 ,;@-*_\\[]{}()\n") | st.text(),
    st.sampled_from(["cite", "volcite", "citefield", "citep"]),
)
def test_any_content_gives_keys_or_the_message(content, role):
    try:
        cites = parse_citation(COMMANDS[role], content).cites
    except CitationSyntaxError as error:
        assert "write it as" in str(error)
    else:
        assert cites
        assert all(cite.key for cite in cites)


KEYS = st.from_regex(r"[a-zé]{1,5}([:_-][a-z0-9]{1,4})?", fullmatch=True)
PLACES = st.from_regex(r"[0-9]{1,3}([.:-][0-9]{1,3})?", fullmatch=True)


@given(st.lists(st.tuples(KEYS, st.sampled_from(["", "see", "cf. also"]), PLACES), min_size=1))
def test_all_forms_agree(cites):
    for pattern, glue in (
        ("{1} @{0}, {2}", "; "),
        ("[{1}][{2}]{{{0}}}", ""),
        ("{{{1}}}{0}{{{2}}}", ","),
    ):
        content = glue.join(pattern.format(*cite) for cite in cites)
        assert [cite[:3] for cite in parsed(content)] == cites
