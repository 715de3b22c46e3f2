"""Pandoc's markup beside citations and notes: it is read, or there is a notice with its line."""

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from salt import MARSH, chapter
from support import Book

PICTURE = "https://example.org/p.png"


def test_a_hard_space(book):
    assert chapter(book, r"vol.\ 2").select("section > p")[0].get_text() == "vol.\u00a02"


def test_raised_lowered_and_small_letters(book):
    page = chapter(book, "2^nd^, H~2~O, the [*Lord*]{.smallcaps}, x^2+y^2.")
    assert page.paragraphs == ["2nd, H2O, the Lord, x^2+y^2."]
    assert page.texts("sup, sub, .scholar-smallcaps em") == ["nd", "2", "Lord"]


def test_a_headings_name(book):
    page = chapter(book, "## Pans {#salt-pans}\n\nSee [](#salt-pans).")
    assert page.paragraphs == ["See Pans."]
    assert page.select("#salt-pans")


def test_a_picture_with_a_description_is_a_figure(book):
    page = chapter(book, f"![The *salt* pans [@a, 4]]({PICTURE}){{#pans width=50%}}")
    assert page.texts("figure#pans .caption-text") == ["The salt pans1"]
    assert page.notes == [f"{MARSH}, 4."]
    (picture,) = page.select("figure img")
    assert (picture["alt"], "50%" in picture["style"]) == ("The salt pans", True)


@pytest.mark.parametrize("typed", ["![]({})", "![Pans]({})\\", "See ![Pans]({})"])
def test_other_pictures_are_not(book, typed):
    page = chapter(book, typed.format(PICTURE))
    assert (len(page.select("img")), page.select("figure")) == (1, [])


def test_a_citation_that_has_no_caption_to_print_in_warns(book):
    chapter(book, f"See ![Pans [@a]]({PICTURE})", warns=True)
    assert "index.md:3: WARNING: [@a] does not print" in book.warnings


@pytest.mark.parametrize(
    ("typed", "advice"),
    [
        ("$x + y$", "dollarmath"),
        ("~~gone~~", "strikethrough"),
        ("[Sitz]{lang=de}", "attrs_inline"),
        ("::: warning\nText\n:::", "{container}"),
        ("Table: Prices", "{table}"),
        ("| Arma virumque\n| cano", "{line-block}"),
        ("+---+---+\n| a | b |\n+---+---+", "{list-table}"),
        ("(@) An example.", "type its number"),
        ("a) One\nb) Two", "a number and a dot"),
        (r"\emph{so}", "*emphasis*"),
        ("## Preface {-}", ":matter:"),
    ],
)
def test_what_is_not_read_gets_a_notice_with_our_spelling(book, typed, advice):
    chapter(book, typed)
    (notice,) = [line for line in book.status.splitlines() if "index.md:3:" in line]
    assert advice in notice


@pytest.mark.parametrize(
    "typed", ["It cost $5, not $6.", "`$x$` and \\$x\\$", r"[@a, \emph{passim}]", "a ~ b"]
)
def test_plain_prose_gets_none(book, typed):
    chapter(book, typed)
    assert "index.md:" not in book.status


def test_nor_does_what_an_extension_reads(book):
    chapter(book, "$x$", myst_enable_extensions=["dollarmath"])
    assert "index.md:" not in book.status


SIGNS = [*r"^ ~ [ ] { } \ # . $ : | * ` = - {.smallcaps} {#a}".split(), " ", "\\ ", "word"]


@settings(max_examples=5, suppress_health_check=list(HealthCheck))
@given(st.lists(st.lists(st.sampled_from(SIGNS), max_size=12).map("".join), min_size=60))
def test_no_markup_stops_the_build_or_loses_the_words_around_it(tmp_path_factory, soups):
    text = "\n\n".join(f"Before {soup} after{n}." for n, soup in enumerate(soups))
    page = chapter(Book(tmp_path_factory.mktemp("markup")), text, warns=None)
    assert [(each[:6], each.split()[-1]) for each in page.paragraphs] == [
        ("Before", f"after{n}.") for n in range(len(soups))
    ]
