"""What the author keeps beside an export: amendments, and lists of abbreviations."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import cite

from sphinx_scholar import ScholarError, format_citations
from sphinx_scholar.database.abbreviations import Abbreviations
from sphinx_scholar.database.files import Files
from sphinx_scholar.database.library import Library
from sphinx_scholar.database.problems import Problems

EXPORT = """
    @book{a, author = {A}, title = {T}, series = {The Series}, number = 3, year = 2000, month = 5,
      options = {useprefix}}
    @article{j, author = {A}, title = {T}, journaltitle = {Faith \\& Thought}, volume = 1,
      date = 2000}
    @collection{whole, editor = {E}, title = {Whole}}
"""


@pytest.fixture
def amended(bib):
    def library(*amendments):
        files = [bib(text, f"mine{n}.bib") for n, text in enumerate(amendments)]
        return Library([bib(EXPORT)], amendments=files)

    return library


def test_its_type_and_fields_win_and_an_empty_field_removes(amended):
    work = amended("@inbook{a, title = {New}, series = {}, xref = {whole}}").get("a")
    assert (work.type, work.raw("title"), work.raw("author")) == ("inbook", "New", "A")
    assert (work.has("series"), work.parent.key) == (False, "whole")


def test_a_date_comes_whole_and_options_add_up(amended):
    work = amended("@book{a, date = {1999}, options = {skipbib}}").get("a")
    assert not work.has("year", "month")
    assert work.options.keys() == {"useprefix", "skipbib"}


def test_the_later_wins_and_may_give_a_short_key(amended):
    library = amended("@book{a, title = {One}}", "@book{a, title = {Two}, ids = {short}}")
    assert library.get("short").raw("title") == "Two"


def test_an_amendment_to_a_key_that_is_gone_warns(amended):
    library = amended("\n% Mine\n@book{wholes, title = {New}}")
    (problem,) = library.problems
    assert str(problem).endswith(
        "mine0.bib:2: there is no entry 'wholes' to amend. Did you mean 'whole'?"
    )
    assert library.get("wholes") is None


def test_a_fault_in_an_amendment_has_the_amendments_place(amended):
    library = amended("@book{a,\n date = {soon}}\nbook{j, title = {Lost}}")
    library.get("a").date()
    assert sorted(str(p.place).rpartition("/")[2] for p in library.problems) == [
        "mine0.bib:2",
        "mine0.bib:3",
    ]


@pytest.mark.parametrize("setting", ["amendments", "abbreviations"])
def test_a_missing_file_is_named(bib, setting):
    with pytest.raises(ScholarError, match=r"gone\.csv"):
        format_citations(bib(EXPORT), "a", **{setting: "gone.csv"})


TABLES = {"container-title": {"faith and thought": "FT"}, "collection-title": {"Series": "S"}}


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("list.json", json.dumps({"default": TABLES})),
        ("list.csv", '"Faith & Thought","FT"\n"The Series","S","s"\n'),
        ("list.csv", "# Mine\nFaith \\& Thought;FT\n\nThe series;S\n"),
        ("list.txt", "Faith & Thought = FT\nThe Series = S"),
        ("list.csv", "Faith & Thought\tFT\r\nThe Series\tS\r\n".encode("utf-16")),
    ],
)
def test_a_list_supplies_journals_and_series(bib, name, content):
    result = format_citations(bib(EXPORT), ["j", "a"], abbreviations=bib(content, name))
    assert [each.text for each in result.citations] == [
        "A, “T,” FT 1 (2000).",
        "A, T, S 3 (May 2000).",
    ]
    assert (len(result.abbreviations), result.warnings) == (2, ())


def test_a_works_own_abbreviation_stays_unless_it_is_listed_as_a_title(bib):
    path = bib("@article{j, title = {T}, journal = {Journal}, shortjournal = {J. Own}}")
    assert "J. Own" in cite("j", bib=path, abbreviations=bib("Journal,JL", "a.csv"))[0]
    assert "JL" in cite("j", bib=path, abbreviations=bib("J. Own,JL", "a.csv"))[0]


@pytest.mark.parametrize(
    ("name", "content", "place"),
    [
        ("a.csv", "The Series,S\nOnly a title\n", "a.csv:2"),
        ("a.csv", "The Series,S\nFaith, Hope, and Love,FHL\n", "a.csv:2"),
        ("a.json", '{"default":\n{,}}', "a.json:2"),
        ("a.csv", "S,The Series\nFT,Faith and Thought\n", "a.csv:1"),
        ("a.json", "[]", "a.json:1"),
    ],
)
def test_a_fault_in_a_list_has_its_place(bib, name, content, place):
    (warning,) = format_citations(bib(EXPORT), "a", abbreviations=bib(content, name)).warnings
    assert f"{place}: " in warning


def test_a_change_to_either_file_reaches_the_book(book):
    book.write("works.bib", EXPORT).write("mine.bib", "").write("list.csv", "")
    settings = {"scholar_amendments": "mine.bib", "scholar_abbreviations": ["list.csv"]}
    assert "Faith & Thought" in book.one_page(":autocite:`j`", **settings).notes[0]
    book.write("list.csv", "Faith and Thought,FT").build()
    assert book.page().notes == ["A, “T,” FT 1 (2000)."]
    book.write("mine.bib", "@article{j, volume = {2}}").build()
    assert book.page().notes == ["A, “T,” FT 2 (2000)."]
    book.write("mine.bib", "@article{gone, volume = {2}}").build(warns=True)
    assert "mine.bib:1: WARNING: there is no entry 'gone' to amend" in book.warnings


TITLES = st.from_regex(r"[B-Zäö][a-z]{3}[a-zü,;=& ]{0,12}[a-z]", fullmatch=True)


@given(TITLES, st.sampled_from(",;\t"))
def test_any_quoted_title_is_found_again(tmp_path_factory, title, delimiter):
    path = tmp_path_factory.getbasetemp() / "list.csv"
    path.write_text(f'"{title}"{delimiter}"X"\n', encoding="utf-8")
    assert Abbreviations([path], Files(), Problems()).find("series", title.upper()).raw == "X"
