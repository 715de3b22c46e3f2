"""Fields as people and programs spell them."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import STYLES, cite, entries, flat

from sphinx_scholar import format_citations
from sphinx_scholar.cli import main
from sphinx_scholar.database.cleaning.html import as_tex
from sphinx_scholar.text.tex.reader import read_tex


@pytest.mark.parametrize(
    ("title", "expected"),
    [
        ("On <i>Logos</i> &amp; Law", "On <em>Logos</em> &amp; Law"),
        (r"A \&amp; B, Paul&#8217;s H<sub>2</sub>O &#36;5", "A &amp; B, Paul’s H<sub>2</sub>O $5"),
        (r'{\textless}span class="nocase"{\textgreater}von{\textless}/span{\textgreater}', "von"),
        (
            '<span style="font-variant:small-caps;">a</span>',
            '<span class="scholar-smallcaps">a</span>',
        ),
        ("<u>a</u> <i>b R&D; c", "&lt;u&gt;a&lt;/u&gt; &lt;i&gt;b R&amp;D; c"),
        ("&lt;i&gt;a&lt;/i&gt;", "&lt;i&gt;a&lt;/i&gt;"),
    ],
)
def test_html_from_a_catalogue(bib, title, expected):
    result = format_citations(bib(f"@book{{a, title = {{{title}}}}}"), ":citefield:`{a}{title}`")
    assert (result.citations[0].html, result.warnings) == (expected, ())


TAGGED = st.recursive(
    st.sampled_from(["a", "b c", "&amp;"]),
    lambda inner: st.builds(
        lambda tag, parts: f"<{tag}>{''.join(parts)}</{tag}>",
        st.sampled_from(["i", "b", "sup", "sc"]),
        st.lists(inner, min_size=1, max_size=3),
    ),
    max_leaves=10,
)


@given(TAGGED)
def test_tags_go_and_their_text_stays(markup):
    expected = markup.replace("&amp;", "&")
    for tag in ("i", "b", "sup", "sc"):
        expected = expected.replace(f"<{tag}>", "").replace(f"</{tag}>", "")
    assert str(read_tex(as_tex(markup))) == expected


@pytest.mark.parametrize("style", STYLES)
@pytest.mark.parametrize("kind", ["article", "incollection", "book"])
@pytest.mark.parametrize(
    ("untidy", "tidy"),
    [
        ("pages = {pp. 124-46}", "pages = {124-46}"),
        ("pages = {S.~xii&ndash;xv}", "pages = {xii-xv}"),
        ("volume = {vol.~35}", "volume = 35"),
        ("volume = {2. Band}, part = {Teil 1}", "volume = 2, part = 1"),
        ("chapter = {chap. 3}", "chapter = 3"),
        ("series = {S}, number = {no. 3}", "series = {S}, number = 3"),
        ("edition = {{2}}, pubstate = {{inpress}}", "edition = 2, pubstate = {inpress}"),
        ("shorthand = {HBD}, shorttitle = {{{HBD}}}", "shorthand = {HBD}, shorttitle = {HBD}"),
        (
            "author = {Jo Smith And M&uuml;ller, Al AND Others}",
            "author = {Jo Smith and Müller, Al and others}",
        ),
        ('author = {"family={Robert and Sons, Inc.}"}', "author = {{Robert and Sons, Inc.}}"),
        ('author = {given=Al, "family=Sons, Inc."}', "author = {{Sons, Inc.}, Al}"),
        ("options = {skipbib=1}", "options = {skipbib}"),
        ("options = {skipbib=0, useeditora}", ""),
        ("date = {1999/00}", "date = {1999/2000}"),
        ('note = {Stra"se}, langid = {ngerman}', "note = {Straße}, langid = {ngerman}"),
        ("annote = {a}, annote = {\\odd}, file = {a}, file = {b}, owner = me", ""),
    ],
)
def test_two_spellings_print_alike(bib, style, kind, untidy, tidy):
    def printed(fields):
        source = f"@{kind}{{a, title = {{T}}, journal = {{J}}, booktitle = {{B}}, {fields}}}"
        return format_citations(bib(source), ["a", "[3]{a}"], style=style)

    assert printed(untidy) == printed(tidy)


def test_a_shorthand_in_braces_still_abbreviates_the_title(bib):
    path = bib("@book{a, title = {T}, shorthand = {HBD}, shorttitle = {{{HBD}}}}")
    assert format_citations(path, "a").citations[0].html == "<em>HBD</em>."


def test_a_label_of_another_unit_stays_and_gets_no_second(bib):
    path = bib(
        "@incollection{a, title = {T}, booktitle = {B}, pages = {cols. 3-4}, volume = {V. 3}}"
    )
    assert entries("a", bib=path) == ["“T.” Cols. 3–4 in B. Vol. V. 3."]


@pytest.mark.parametrize("years", ["1921-22", "1901-02", "1998-03", "1921-2", "1996/1997", "199X"])
def test_two_years_in_year_stay_as_typed(bib, years):
    assert cite("a", bib=bib(f"@book{{a, title = {{T}}, year = {{{years}}}}}")) == [f"T ({years})."]


@pytest.mark.parametrize(
    ("entry", "remedy"),
    [
        ("@book{a, date = {1921-22}", "1921/1922"),
        ("@incollection{a, origdate = {1910-11}", "1910/1911"),
        ("@book{a, date = {1905-11}", None),
        ("@article{a, date = {1921-22}", None),
    ],
)
def test_a_books_date_may_be_ambiguous(bib, entry, remedy):
    warnings = format_citations(bib(entry + ", title = {T}}"), "a").warnings
    assert [remedy in warning and "test.bib:1:" in warning for warning in warnings] == [
        True
    ] * bool(remedy)


def test_a_year_before_the_era_is_no_range(bib):
    assert cite("a", bib=bib("@book{a, title = {T}, year = {-0043}}")) == ["T (44 BCE)."]


def test_shorthands_follow_the_books_language(bib):
    path = bib('@book{a, author = {"Ohler, J"org}, title = {Stra"se}}')
    assert cite('[gro"s][]{a}', bib=path, language="de") == ["groß Jörg Öhler, Straße."]
    (notice,) = format_citations(path, "a").warnings
    assert "langid" in notice


def test_a_field_that_does_not_print_has_no_fault(bib, capsys):
    path = bib(r"@book{a, title = {T}, annote = {A}, annote = {B \odd}, mine = 1, mine = 2}")
    assert main(["check", str(path)]) == 0
    assert "no faults" in capsys.readouterr().out
    options = {"style": "philosophy-classic", "options": {"annotation": True}}
    result = format_citations(path, ":citefield:`{a}{mine}`", **options)
    assert flat(result.bibliography[0].text).endswith("A B odd.")
    assert ["given twice" in result.warnings[0], r"\odd" in result.warnings[1]] == [True, True]
