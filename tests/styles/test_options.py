"""What single options change, where no other test says so."""

import pytest
from support import cite, entries

from sphinx_scholar import format_citations

WORK = """
    @book{a, author = {Lee, Ann and Chen, Bo and Diaz, Cy}, title = {Work}, date = 2001,
      series = {Studies}, shortseries = {St}, doi = {10.1/x}, url = {https://example.org},
      isbn = {978-3}}
"""
ALL = "Ann Lee, Bo Chen, and Cy Diaz"


@pytest.mark.parametrize(
    ("options", "in_note", "in_list"),
    [
        ({}, ALL, "Lee, Ann, Bo Chen, and Cy Diaz."),
        ({"giveninits": True}, "A. Lee, B. Chen, and C. Diaz", "Lee, A., B. Chen, and C. Diaz."),
        ({"firstinits": True}, "A. Lee, B. Chen, and C. Diaz", "Lee, A., B. Chen, and C. Diaz."),
        ({"maxcitenames": 2}, "Ann Lee et al.", "Lee, Ann, Bo Chen, and Cy Diaz."),
        ({"maxbibnames": 2}, ALL, "Lee, Ann, et al."),
        ({"maxnames": 2, "minnames": 2}, "Ann Lee, Bo Chen, et al.", "Lee, Ann, Bo Chen, et al."),
    ],
)
def test_names(bib, options, in_note, in_list):
    assert cite("a", bib=bib(WORK), options=options)[0].startswith(f"{in_note}, Work")
    assert entries("a", bib=bib(WORK), options=options)[0].startswith(f"{in_list} Work")


@pytest.mark.parametrize(
    ("option", "text"), [("doi", "10.1/x"), ("url", "example.org"), ("isbn", "978-3")]
)
@pytest.mark.parametrize("wanted", [True, False])
def test_addresses(bib, option, text, wanted):
    assert (text in entries("a", bib=bib(WORK), options={option: wanted})[0]) == wanted


@pytest.mark.parametrize(
    ("options", "counts"),
    [
        ({}, (1, 1)),
        ({"skipbib": True}, (0, 1)),
        ({"skipbiblist": True}, (1, 0)),
        ({"skipbiblistshortseries": True}, (1, 0)),
        ({"dataonly": True}, (0, 0)),
    ],
)
def test_leaving_a_work_out_of_the_lists(bib, options, counts):
    result = format_citations(bib(WORK), ["a"], type_options={"book": options})
    assert (len(result.bibliography), len(result.abbreviations)) == counts


@pytest.mark.parametrize(
    ("options", "text"),
    [
        ({"autocite": "footnote"}, "A.1"),
        ({"autopunct": False}, "A1."),
        ({"autocite": "inline"}, "A (LSJ, 5)."),
        ({"autocite": "plain"}, "A LSJ, 5."),
    ],
)
def test_autocite(book, options, text):
    assert book.one_page("A :autocite:`[5]{lsj}`.", scholar_options=options).paragraphs == [text]


@pytest.mark.parametrize(("form", "date"), [("comp", "5 November 2013"), ("year", "2013")])
def test_eprintdate(bib, form, date):
    path = bib("@online{a, title = {Site}, eprint = {x}, eprintdate = {2013-11-05}}")
    assert f"released {date}," in cite("a", bib=path, options={"eprintdate": form})[0]


@pytest.mark.parametrize(
    ("options", "end"),
    [
        ({}, "Work; trans. Werk, Bonn 2005."),
        ({"origed": True}, "Work; orig. pub. as Werk, Bonn 2005."),
        ({"origfields": "none"}, "Work."),
    ],
)
def test_the_older_fields_for_another_edition(bib, options, end):
    path = bib("""
        @book{a, author = {Lee, Ann}, title = {Work}, date = 2001,
          origtitle = {Werk}, origlocation = {Bonn}, origdate = 2005}
    """)
    found = entries("a", bib=path, style="philosophy-classic", options=options)
    assert found == [f"Lee, Ann (2001), {end}"]


def test_lowscauthors(bib):
    options = {"scauthors": "cite", "lowscauthors": True}
    result = format_citations(bib(WORK), ["a"], style="philosophy-classic", options=options)
    assert '<span class="scholar-smallcaps">lee</span>' in result.citations[0].html


def test_yearleft_and_annotation_for_one_list(book):
    book.write("works.bib", "@book{a, author = {Lee}, title = {Work}, annotation = {Good}}")
    text = ":nocite:`a`\n\n.. printbibliography::\n"
    page = book.one_page(text, scholar_style="philosophy-modern")
    assert not page.select(".scholar-flush, .scholar-annotation")
    page = book.one_page(text + "   :yearleft:\n   :annotation:")
    assert page.texts(".scholar-flush .scholar-annotation") == ["Good."]


def test_freiburgs_names_may_differ_in_citations(bib):
    options = {
        "autorenschriftart": "bold",
        "citeautorenschriftart": "italic",
        "citeautorentrennzeichen": "; ",
    }
    result = format_citations(bib(WORK), ["a"], style="geschichtsfrkl", options=options)
    assert result.citations[0].html.startswith("<em>Lee</em>, Ann; <em>Chen</em>")
    assert result.bibliography[0].html.startswith("<strong>Lee</strong>, Ann / <strong>Chen")


@pytest.mark.parametrize(("mode", "in_full"), [("true", 1), ("context", 2), ("false", 3)])
def test_citetracker(mode, in_full):
    roles = (":parencite:`dodd`", ":footcite:`dodd`", ":footcite:`dodd`")
    assert "".join(cite(*roles, options={"citetracker": mode})).count("1953") == in_full


@pytest.mark.parametrize(("limit", "whole"), [(3, True), (2, False)])
def test_maxitems(bib, limit, whole):
    path = bib("@book{a, title = {Work}, location = {Bonn and Rome and Oslo}, date = 2001}")
    (entry,) = entries("a", bib=path, style="philosophy-verbose", options={"maxitems": limit})
    assert "Bonn" in entry
    assert ("Rome" in entry) == whole


@pytest.mark.parametrize(("needed", "listed"), [(1, 2), (2, 1)])
def test_minxrefs(bib, needed, listed):
    path = bib("""
        @collection{whole, editor = {Roy, Di}, title = {Whole}, date = 2001}
        @incollection{a, author = {Lee, Ann}, title = {Part}, xref = {whole}}
    """)
    assert len(entries("a", bib=path, options={"minxrefs": needed})) == listed


def test_skiplab(bib):
    path = bib("""
        @book{a, author = {Lee, Ann}, title = {A}, date = 2001}
        @book{b, author = {Lee, Ann}, title = {B}, date = 2001, options = {skiplab}}
        @book{c, author = {Lee, Ann}, title = {C}, date = 2001}
    """)
    years = cite(
        *(f":citeyear:`*{{{key}}}`" for key in "abc"), bib=path, style="philosophy-classic"
    )
    assert years == ["2001a", "2001", "2001b"]
