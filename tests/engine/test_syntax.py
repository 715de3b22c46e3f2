import pytest
from hypothesis import given
from hypothesis import strategies as st

from sphinx_scholar.engine.citations import COMMANDS, Locator
from sphinx_scholar.engine.syntax import CitationSyntaxError, parse_citation


def parsed(content):
    cites = parse_citation(COMMANDS["cite"], content).cites
    return [("*" * c.starred + c.key, c.prenote, c.locator.raw, c.afterword) for c in cites]


@pytest.mark.parametrize(
    ("content", "cites"),
    [
        ("a:1992, b", [("a:1992", "", "", ""), ("b", "", "", "")]),
        ("see @a, 127; also @b, (1.3) 8", [("a", "see", "127", ""), ("b", "also", "(1.3) 8", "")]),
        ("@a, 1:3; 2:4", [("a", "", "1:3; 2:4", "")]),
        ("[-@a, p. 5]", [("*a", "", "5", "")]),
        ("@a [p. 4; see @b, 5]", [("a", "", "4", ""), ("b", "see", "5", "")]),
        ("*so* **too** @a, _x_ 1*", [("a", r"\emph{so} \textbf{too}", r"\emph{x} 1*", "")]),
        ("@a, 12*-14*, $a *b* c$, *qatala", [("a", "", "12*-14*, $a *b* c$, *qatala", "")]),
        ("@{odd key}", [("odd key", "", "", "")]),
        ("[127]{a}", [("a", "", "127", "")]),
        ("[See][]{a, b}", [("a", "See", "", ""), ("b", "", "", "")]),
        ("*[5]{a}", [("*a", "", "5", "")]),
        ("[1]{a}\n[cf.][2]{b}", [("a", "", "1", ""), ("b", "cf.", "2", "")]),
        (r"[\loc[p=3]]{a}", [("a", "", r"\loc[p=3]", "")]),
        ("[1.3][8][end]{a}", [("a", "", "({1.3})8", "end")]),
        ("[See][][p=8][]{a}", [("a", "See", r"\loc[p=8]", "")]),
        ("{see}a{127}", [("a", "see", "127", "")]),
    ],
)
def test_the_forms(content, cites):
    assert parsed(content) == cites


def test_notes_around_all_the_works():
    citation = parse_citation(COMMANDS["cite"], "(See)(and notes)[1]{a}[2]{b}")
    assert (citation.prenote, citation.postnote) == ("See", "and notes")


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
