"""Each role in a style with notes, one with years and one with numbers."""

import pytest
from small_styles import work
from support import CHICAGO, CHICAGO_IBID, CSL_STYLES, EXAMPLES, cite, entries

from sphinx_scholar import ScholarError, format_citations
from sphinx_scholar.engine.citations import COMMANDS

AUTHOR_DATE = "chicago-author-date.csl"
QUINE = "W. V. Quine, Word and Object (MIT Press, 1960)"


@pytest.mark.parametrize(
    ("role", "note", "year", "number"),
    [
        ("[101-108]{quine:word}", f"{QUINE}, 101–8.", "(Quine 1960, 101–8)", "[1, pp. 101–108]"),
        (":cite:`[5]{quine:word}`", f"{QUINE}, 5", "Quine 1960, 5", "[1, p. 5]"),
        (":textcite:`[5]{quine:word}`", f"Quine {QUINE}, 5.", "Quine (1960, 5)", "Quine [1, p. 5]"),
        (":footcite:`quine:word`", f"{QUINE}.", "Quine 1960.", "[1]."),
        (":citeauthor:`quine:word`", "Quine", "Quine", "Quine"),
        (":citeyear:`quine:word`", "1960", "1960", "1960"),
        (
            ":parencite:`quine:word`",
            "(W. V. Quine, Word and Object [MIT Press, 1960])",
            "(Quine 1960)",
            "[1]",
        ),
        (
            ":citetitle:`[30]{quine:dogmas}`",
            "“Two Dogmas of Empiricism,” 30",
            "“Two Dogmas of Empiricism,” 30",
            "“Two dogmas of empiricism,” p. 30",
        ),
        (
            ":fullcite:`quine:word`",
            QUINE,
            "Quine, W. V. 1960. Word and Object. MIT Press",
            "W. V. Quine, Word and object. Cambridge, MA: MIT Press, 1960",
        ),
    ],
)
def test_roles(role, note, year, number):
    results = (
        format_citations(EXAMPLES, role, style=s) for s in (CHICAGO, AUTHOR_DATE, "ieee.csl")
    )
    assert [each.citations[0].text.replace("\xa0", " ") for each in results] == [note, year, number]


@pytest.mark.parametrize("style", CSL_STYLES)
def test_every_role_prints(style):
    names = [name for name in COMMANDS if name.islower() and name not in ("nocite", "citevolume")]
    result = format_citations(EXAMPLES, [f":{name}:`dodd`" for name in names], style=style)
    assert all(each.text for each in result.citations)


@pytest.mark.parametrize(
    ("role", "printed"),
    [
        ("see @dodd, ch. 3, with *notes*", "(see Dodd 1953, chap. 3, with notes)"),
        ("-@dodd, 12ff.", "(1953, 12ff.)"),
        ("@dodd, emphasis added", "(Dodd 1953, emphasis added)"),
        (r"[\loc[volume=2,page=101-108]]{dodd}", "(Dodd 1953, vol. 2, pp. 101–8)"),
        (r"[\loc[plate=4]]{dodd}", "(Dodd 1953, pl. 4)"),
        (":pvolcite:`{2}[101-108]{dodd}`", "(Dodd 1953, 2:101–8)"),
        (":loc:`chapter=2,page=101-108`", "chap. 2, pp. 101–8"),
        (":textcite:`quine:word,quine:dogmas,dodd`", "Quine (1960, 1951) and Dodd (1953)"),
    ],
)
def test_places(role, printed):
    assert cite(role, style=AUTHOR_DATE) == [printed]


def test_words_have_no_page_label_and_a_volume_has_its_own():
    result = format_citations(
        EXAMPLES, ["[passim]{dodd}", ":pvolcite:`{2}[7]{dodd}`"], style="apa.csl"
    )
    printed = [each.text.replace("\xa0", " ") for each in result.citations]
    assert printed == ["(Dodd, 1953, passim)", "(Dodd, 1953, Volume 2, p. 7)"]


def test_ibid_keeps_a_volume_that_changes():
    roles = [f":avolcite:`{{{volume}}}[{page}]{{dodd}}`" for volume, page in ("11", "12", "22")]
    assert cite(*roles, style=CHICAGO_IBID)[1:] == ["Ibid., 2.", "Ibid., 2:2."]


def test_a_locators_own_stop_or_quotation_mark():
    printed = cite("dodd", r"[12\psq]{dodd}", "[s.v. “love”]{dodd}", style=CHICAGO_IBID)
    assert printed[1:] == ["Ibid., 12 sq.", "Ibid., s.v. “love.”"]


def test_options():
    assert cite("dodd", "dodd", style=CHICAGO_IBID, options={"ibidtracker": False})[1] == (
        "Dodd, Interpretation."
    )
    (entry,) = entries("quine:word", style="apa.csl", options={"titlecase": True})
    assert "Word and Object" in entry
    with pytest.raises(ScholarError, match="no option 'maxnames'"):
        cite("dodd", style=CHICAGO, options={"maxnames": 2})


def test_what_a_style_cannot_print_is_reported(csl):
    result = csl.result('<text variable="title"/>', work(title="A"), {}, cites=["[5]{a}", "b", "x"])
    assert list(map(str, result.citations)) == ["A", "[b?]", "[x?]"]
    page, nothing, _ = result.warnings
    assert page.startswith("citation:1: this style prints no page")
    assert "items.json:1: entry 'b'" in nothing


def test_a_journal_is_listed_if_it_prints_abbreviated(csl):
    item = work(
        container_title="Journal of Tests", journalAbbreviation="JT", type="article-journal"
    )
    for form, listed in (("short", ["JT Journal of Tests"]), ("long", [])):
        result = csl.result(f'<text variable="container-title" form="{form}"/>', item)
        assert list(map(str, result.abbreviations)) == listed
