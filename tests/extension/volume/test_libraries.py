"""Each contribution's own library, and the works of all in the volume's lists."""

import json

import pytest
from support import assert_links_are_alive
from volumes import LIST, contribution, volume, work

CITE = "Text :autocite:`[3]{k}`."


def two(book, one, other, text=CITE, **settings):
    contribution(book, "a", text, one, author="A One")
    contribution(book, "b", text, other, author="B Two")
    return volume(book, "a", "b", **settings)


def test_one_key_means_two_works_and_goes_before_the_books(book):
    two(book, work("k"), work("k", "Wine", "Roy, Bo")).write("works.bib", work("k", "Oil"))
    contribution(book, "c", CITE)
    volume(book, "a", "b", "c").build()
    notes = [book.page(name).notes for name in "abc"]
    assert notes == [
        [f"{each} (1990), 3."] for each in ("Ann Lee, Salt", "Bo Roy, Wine", "Ann Lee, Oil")
    ]
    assert len(book.page("back").entries) == 3
    for name, title in zip("abc", ("Salt", "Wine", "Oil"), strict=True):
        anchor = book.page(name).select("a[role=doc-biblioref]")[0]["href"].partition("#")[2]
        assert title in book.page("back").texts(f"#{anchor}")[0]
    assert_links_are_alive(book.out)


def test_a_key_of_another_contribution_is_unknown(book):
    two(book, work("k"), work("other")).build(warns=True)
    assert "b.rst:7: WARNING: the key 'k' is only in a.bib" in book.warnings


def test_links_and_citations_in_fields_stay_in_their_library(book):
    def library(word):
        child = work(
            "k", f"On {word}", kind="incollection", crossref="p", note=r"See \citetitle{n}"
        )
        return (
            child + work("p", f"{word} Essays", "", kind="collection") + work("n", f"{word} Notes")
        )

    two(book, library("Salt"), library("Wine")).write("works.bib", library("Oil"))
    contribution(book, "c", CITE, work("n", "Hidden") + work("p", "Hidden"))
    volume(book, "a", "b", "c").build()
    for name, word in zip("abc", ("Salt", "Wine", "Oil"), strict=True):
        (entry,) = (each for each in book.page("back").entries if f"On {word}" in each)
        for text in (entry, book.page(name).notes[0]):
            assert f"{word} Essays" in text
            assert f"{word} Notes" in text


ARTICLE = {"kind": "article", "journaltitle": "Tides"}
PART = {"kind": "incollection", "booktitle": "Essays"}


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ({}, {"title": "SALT.", "author": "A. Lee"}),
        ({"title": "Salt: A Study"}, {"subtitle": "a study"}),
        ({"title": "Salt: A Study"}, {}),
        ({"title": "Salt: A Study"}, {"title": "Salt -- a study"}),
        ({"author": r"M{\"u}ller, Jo"}, {"author": "Müller, J."}),
        ({"doi": "10.1/X"}, {"doi": "https://doi.org/10.1/x", "title": "Sel", "date": "1991"}),
        ({"doi": "10.1/x"}, {}),
        (ARTICLE | {"pages": "1--9"}, ARTICLE | {"journaltitle": "T", "pages": "1-9"}),
    ],
)
def test_two_records_of_one_work_stand_once(book, one, other):
    back = f"{LIST}\n\n.. printindex:: authors"
    two(book, work("k", **one), work("k", **other), back=back).build()
    assert len(book.page("back").entries) == len(book.page("back").select(".scholar-index li")) == 1
    assert len(book.page("back").select(".scholar-index a")) == 2
    assert_links_are_alive(book.out)


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ({}, {"date": "1991"}),
        ({}, {"author": "Lee, Bo"}),
        ({"subtitle": "Mines"}, {"subtitle": "Seas"}),
        ({}, PART),
        ({}, {"kind": "manuscript"}),
        ({"volume": "1"}, {"volume": "2"}),
        ({"doi": "10.1/x"}, {"doi": "10.1/y"}),
        ({"translator": "Roy, Bo"}, {"translator": "Ito, Tom"}),
        (PART | {"pages": "1--9"}, PART | {"booktitle": "Papers", "pages": "5--7"}),
        (
            PART | {"doi": "10.1/x", "pages": "1"},
            PART | {"doi": "10.1/x", "title": "Oil", "pages": "9"},
        ),
    ],
)
def test_works_that_only_look_alike_stay_apart(book, one, other):
    assert len(two(book, work("k", **one), work("k", **other)).build().page("back").entries) == 2


def test_a_notice_says_where_two_records_differ(book):
    two(book, work("k", publisher="Tern"), work("k", publisher="Gull", location="Leeds")).build()
    assert book.page("back").entries == ["Lee, Ann. Salt. Leeds: Gull, 1990."]
    assert "(Tern, 1990)" in book.page("a").notes[0]
    for _ in ("first", "again"):
        assert "a.bib:1: entry 'k' is the same work as 'k' at " in book.status
        assert "location is missing here and 'Leeds' there; publisher is 'Tern' here" in book.status
        book.build()


def test_one_record_in_two_file_formats_gets_no_notice(book):
    item = {"id": "j", "type": "book", "title": "Salt", "issued": {"date-parts": [[1990]]}}
    book.write("b.json", json.dumps([item | {"author": [{"family": "Lee", "given": "Ann"}]}]))
    contribution(book, "a", CITE, work("k", abstract="Only here"))
    contribution(book, "b", ":autocite:`j`", bibliography="b.json")
    assert len(volume(book, "a", "b").build().page("back").entries) == 1
    assert "same work" not in book.status


def test_each_shorthand_of_one_work_is_in_the_abbreviations(book):
    two(book, work("k", shorthand="S"), work("k", shorthand="Sa"))
    contribution(book, "c", CITE, work("k", shorthand="S", publisher="Tern"))
    volume(book, "a", "b", "c", back=".. printbiblist:: abbreviations").build()
    assert book.page("back").texts("dt") == ["S", "Sa"]


@pytest.mark.parametrize("style", ["philosophy-classic", "apa.csl"])
def test_year_letters_begin_anew(book, style):
    library = work("k") + work("l", "Wine") + work("m", "Ale")
    contribution(book, "a", f":autocite:`k` :autocite:`l`\n\n{LIST}", library, author="A One")
    contribution(book, "b", ":autocite:`m`", library, author="B Two")
    volume(book, "a", "b", scholar_style=style).build()
    own, whole = (" ".join(book.page(name).entries) for name in ("a", "back"))
    assert [each in book.page("a").paragraphs[0] for each in ("1990a", "1990b")] == [True, True]
    assert ("1990b" in own, "1990c" in own, "1990c" in whole) == (True, False, True)
    assert book.page("b").paragraphs[0].endswith("1990)")
    assert book.status.count("give that contribution a list of its own") == 1
    assert "cites it as 1990, but the volume's bibliography has it as 1990a" in book.status


def test_numbers_are_those_of_the_nearest_list(book):
    contribution(book, "a", ":autocite:`k` :autocite:`l`", work("k") + work("l", "Wine"))
    contribution(book, "b", ":autocite:`x`", work("x", "Wine"))
    contribution(book, "c", f":autocite:`x`\n\n{LIST}", work("x", "Wine"))
    volume(book, "a", "b", "c", scholar_style="ieee.csl").build()
    assert [book.page(name).paragraphs[0] for name in "bc"] == ["[2]", "[1]"]


def test_first_citations_and_shorthands_begin_anew_whatever_the_resets(book):
    book.write("works.bib", work("k", shorthand="S"))
    options = {"scholar_style": "philosophy-verbose", "scholar_options": {"introduceonce": True}}
    two(book, "", "", f"{CITE} {CITE}", scholar_citereset="none", **options).build()
    assert book.page("a").notes == book.page("b").notes
    assert book.page("b").marks == ["1", "2"]


def test_a_library_holds_below_its_document_and_a_star_means_its_works(book):
    text = f":nocite:`*`\n\n.. toctree::\n\n   inner\n\n{LIST}"
    contribution(book, "essays/a", text, work("k") + work("l", "Wine"))
    book.document("essays/inner", f"{CITE} See n. :noteref:`@k`.")
    volume(book, "essays/a").build()
    assert book.page("essays/inner").paragraphs == ["Text.1 See n. 1."]
    assert len(book.page("essays/a").entries) == len(book.page("back").entries) == 2


def test_a_missing_library_warns_at_its_line_until_it_is_there(book):
    contribution(book, "a", "Text.", author="A One", bibliography="lost.bib")
    assert (
        "a.rst:2: WARNING: the library 'lost.bib'" in volume(book, "a").build(warns=True).warnings
    )
    book.write("lost.bib", "").build()


def test_an_amendment_reaches_the_one_library_with_its_key(book):
    two(book, work("k") + work("only"), work("k"), scholar_amendments=["more.bib"])
    contribution(book, "a", ":autocite:`only`", work("k") + work("only"))
    book.write("more.bib", "@book{only, title = {Oil}}\n@book{k, title = {Ale}}").build(warns=True)
    assert book.page("a").notes == ["Ann Lee, Oil (1990)."]
    assert "a.bib and b.bib each have an entry 'k', so none is amended" in book.warnings


def test_the_books_own_file_keeps_its_amendments_and_its_encoding(book):
    (book.source / "works.bib").write_bytes(work("k", "Öl").encode("latin-1"))
    contribution(book, "a", CITE, bibliography="works.bib")
    contribution(book, "b", CITE, work("k", "Süß"))
    book.write("more.bib", "@book{k, date = {2001}}")
    volume(book, "a", "b", scholar_amendments=["more.bib"], bibtex_encoding="latin-1").build()
    notes = book.page("a").notes + book.page("b").notes
    assert notes == ["Ann Lee, Öl (2001), 3.", "Ann Lee, Süß (1990), 3."]
