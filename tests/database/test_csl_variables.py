"""Entries and items as a CSL style reads them."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st
from small_styles import work
from support import CHICAGO, cite, entries

from sphinx_scholar import format_citations
from sphinx_scholar.database.csl.markup import rich_text
from sphinx_scholar.database.csl.reading import read_value
from sphinx_scholar.database.csl.values import People
from sphinx_scholar.database.csl.works import variables_of
from sphinx_scholar.database.library import Library
from sphinx_scholar.database.values.dates import Date
from sphinx_scholar.styles.csl.elements.numbers import NumberWriter
from sphinx_scholar.styles.csl.files.terms import Terms
from sphinx_scholar.text.rich import END, OPENERS, Token


class Everything:
    def __contains__(self, name):
        return True


def said(value):
    if isinstance(value, People):
        return "; ".join(person.identity[0] for person in value.people)
    return value.start.year if isinstance(value, Date) else str(value)


def read(path, **settings):
    library = Library([path], **settings)
    kind, values = variables_of(library.get(library.keys()[0]), Everything(), library.language)
    return {"type": kind} | {name: said(value) for name, value in values.items()}


@pytest.mark.parametrize(
    ("entry", "variables"),
    [
        (
            "@article{k, journal={The Big Review}, number=3, series=2, pages={1--9}, year=1999}",
            {"type": "article-journal", "container-title": "The Big Review", "issue": "3"}
            | {"collection-title": "2nd series", "page": "1-9", "issued": 1999},
        ),
        (
            "@incollection{k, title={One}, subtitle={the Rest}, booktitle={Big Book}, number=4"
            ", bookeditor={Al Doe}}",
            {"type": "chapter", "title": "One: The rest", "title-short": "One"}
            | {"container-title": "Big book", "collection-number": "4", "editor": "Doe"},
        ),
        (
            "@book{k, title={Part}, maintitle={Whole}, volume=2, part=1, address={Ur and Rome}}",
            {"type": "book", "title": "Whole", "volume-title": "Part", "volume": "2.1"}
            | {"publisher-place": "Ur; Rome"},
        ),
        (
            "@book{k, maintitle={Whole}, subtitle={Part}}",
            {"type": "book", "title": "Whole", "volume-title": "Part"},
        ),
        (
            "@phdthesis{k, author={van Dam, Al}, school={Yale}, options={useprefix}}",
            {"type": "thesis", "author": "van Dam", "genre": "PhD thesis", "publisher": "Yale"},
        ),
        (
            "@unpublished{k, eventtitle={Fair}, eprint={1}, eprinttype={jstor}}",
            {"type": "speech", "event-title": "Fair", "URL": "https://www.jstor.org/stable/1"},
        ),
        (
            "@letter{k, note={recipient: Abel || Ann\narchive: Bodleian}}",
            {"type": "personal_communication", "recipient": "Abel", "archive": "Bodleian"},
        ),
    ],
)
def test_fields_as_variables(bib, entry, variables):
    assert read(bib(entry)) == variables


@pytest.mark.parametrize(
    ("fields", "language", "title"),
    [
        ("title={The Life Of {John}: A USA Story}", "en", "The life of John: A USA story"),
        ("title={Essays for Al J. Doe, Part I}", "en", "Essays for al J. Doe, part I"),
        ("title={The Ancient Near East}", "en", "The ancient Near East"),
        ("title={Der Große Tag}, langid={ngerman}", "en", "Der Große Tag"),
        ("title={Der Große Tag}", "de", "Der Große Tag"),
    ],
)
def test_english_titles_are_in_sentence_case(bib, fields, language, title):
    assert read(bib(f"@book{{k, {fields}}}"), language=language)["title"] == title


def test_capitals_that_may_be_wrong_are_reported(bib):
    path = bib("@book{a, title={Die Welt und der Tag}}\n@book{b, title={The Life of John}}")
    assert cite("a", "b", bib=path, style=CHICAGO) == [
        "Die Welt und der Tag (n.d.).",
        "The Life of John (n.d.).",
    ]
    (lowered,) = format_citations(path, ["b"], style="apa.csl").warnings
    assert "'life' without its capital" in lowered


def test_a_title_gets_back_the_capitals_that_it_lost(bib, csl):
    csl('<text variable="title" text-case="title"/>', work(title="A"), style='default-locale="de"')
    path = bib("@book{k, title={Word and Object}}\n@book{nl, title={Het Oude verhaal}}")
    assert cite("k", bib=path, style=str(csl.path)) == ["Word and Object"]
    assert cite("nl", bib=path, style=CHICAGO, language="nl")[0].startswith("Het Oude verhaal")


def test_a_name_with_a_small_word_inside(bib):
    assert (
        read(bib("@book{k, author={Pico della Mirandola, G.}}"))["author"] == "Pico della Mirandola"
    )


def test_a_season_is_no_number(bib):
    path = bib("@article{k, title={T}, journal={J}, volume=4, issue={Spring}, year=2002}")
    assert cite("k", bib=path, style=CHICAGO) == ["“T,” J 4 (Spring 2002)."]


def test_and_others(bib):
    path = bib("@book{k, author={Ann Abel and others}, title={T}, year=2000}")
    assert cite("k", bib=path, style="chicago-author-date.csl") == ["(Abel et al. 2000)"]


def test_variables_in_the_note(csl):
    note = "type: map\nOCLC: 1\nissued: 1803/1820\ntitle: No\neditor: Abel || Ann\nMine {:genre: G}"
    assert read(csl.library(work(year=2000, title="T", note=note))) == {
        "type": "map",
        "issued": 1803,
        "title": "T",
        "editor": "Abel",
        "genre": "G",
        "note": "Mine",
    }


def test_an_amendment_changes_its_own_variables_and_no_others(csl, bib):
    item = work("Abel, Ann", 2000, title="Kept Title", publisher="Old", ISBN="1", archive="A")
    amendment = bib("@book{a, publisher={New}, isbn={}, volume={2}}")
    assert read(csl.library(item), amendments=[amendment]) == {
        "type": "book",
        "author": "Abel",
        "issued": 2000,
        "title": "Kept Title",
        "publisher": "New",
        "volume": "2",
        "archive": "A",
    }


def test_an_amended_subtitle_leaves_the_title_its_capitals(csl, bib):
    path, amendment = csl.library(work(title="On John")), bib("@book{a, subtitle={A Study}}")
    assert read(path, amendments=[amendment])["title"] == "On John: A study"


def test_braces_do_not_keep_a_name_from_capitals(bib, csl):
    csl('<text variable="title" text-case="uppercase"/>', work(title="A"))
    assert cite("k", bib=bib("@book{k, title={On {John}}}"), style=str(csl.path)) == ["ON JOHN"]


def test_an_amendments_type_wins_over_that_in_extra(bib):
    path = bib("@book{k, note={type: map}}")
    assert read(path)["type"] == "map"
    assert read(path, amendments=[bib("@report{k,}", "mine.bib")])["type"] == "report"


def test_a_date_of_zeros_is_none(csl):
    assert "issued" not in read(csl.library(work(issued={"date-parts": [[0, 0]]})))


def test_omit_takes_fields_and_variables(csl):
    item = work("Abel, Ann", 2000, title="T", URL="https://example.org", archive="Bodleian")
    settings = {"bib": csl.library(item | {"type": "manuscript"}), "style": CHICAGO}
    assert entries("a", **settings) == ["Abel, Ann. “T.” 2000. Bodleian. https://example.org."]
    assert "Bodleian" not in entries("a", options={"omit": "archive"}, **settings)[0]
    assert "example" not in entries("a", options={"omit": "url"}, **settings)[0]


def text_of(*pieces):
    return st.lists(st.sampled_from(pieces), max_size=12).map("".join)


@given(
    text_of(
        *"<i> </i> <b> </b> <sc> </span> \" ' “ ” ‘ ’ a B ( ,".split(), " ", '<span class="nocase">'
    )
)
def test_rich_text_is_balanced_and_keeps_its_letters(source):
    text, depth = rich_text(source), 0
    for token in text.tokens:
        depth += isinstance(token, Token) and (token.kind in OPENERS) - (token == END)
        assert token
        assert depth >= 0
    assert depth == 0
    assert str(text).count("B") == source.count("B")


@given(text_of(*"1 20 300 - – , & a x p. fol. \\ /".split(), " ", " and "))
def test_numbers_lose_no_digit(text):
    written = (
        NumberWriter(Terms("en", []), "").written(text, "page", variable="page") if text else ""
    )
    assert list(filter(str.isdigit, written)) == list(filter(str.isdigit, text))


def test_a_long_number_that_is_none(csl):
    assert csl.one('<number variable="volume"/>', work(volume="1" * 200 + ".")) == "1" * 200 + "."


PARTS = st.sampled_from("family given literal suffix date-parts raw season circa".split())
VALUES = st.recursive(
    st.none()
    | st.booleans()
    | st.integers(-3000, 3000)
    | text_of(*"May 3 2001 - / , van '".split(), " "),
    lambda inside: st.lists(inside, max_size=3) | st.dictionaries(PARTS, inside, max_size=3),
)


@given(st.sampled_from(["author", "issued", "title", "page"]), VALUES)
def test_a_value_of_any_shape_prints(tmp_path_factory, variable, value):
    assert isinstance(read_value(variable, value), type(read_value(variable, "1")))
    path = tmp_path_factory.getbasetemp() / "any.json"
    path.write_text(json.dumps([{"id": "k", "type": "chapter", variable: value}]))
    layout = '<names variable="author"><name initialize-with="."/></names>'
    layout += '<date variable="issued" form="text"/><text variable="title"/><text variable="page"/>'
    style = path.with_suffix(".csl")
    style.write_text(f"<style><citation><layout>{layout}</layout></citation></style>")
    assert format_citations(path, "k", style=str(style)).citations[0].text
