"""Manuscripts and letters in notes and lists."""

import json

import pytest
from support import CHICAGO, STYLES, cite, flat

from sphinx_scholar import SBL, format_citations, words

SOURCES = """
    @manuscript{clm, title = {Carmina Burana}, date = {1230~}, location = {München},
      library = {Bayerische Staatsbibliothek}, shortlibrary = {BSB}, shelfmark = {Clm 4660}}
    @manuscript{aureus, shortlibrary = {BSB}, shelfmark = {Clm 14000}}
    @manuscript{long, title = {Zinsrodel}, date = 1429, location = {Karlsruhe},
      archive = {Generallandesarchiv}, collection = {Bestand 66}, shelfmark = {Nr. 8553}}
    @manuscript{brief, title = {Zinsrodel}, date = 1429, location = {Karlsruhe},
      library = {Generallandesarchiv}, collection = {Bestand 66}, shelfmark = {Nr. 912}}
    @manuscript{twin, title = {Zinsrodel}, date = 1429, location = {Basel},
      library = {Staatsarchiv}, collection = {Bestand 66}, shelfmark = {Nr. 912}}
    @letter{note, author = {Lee, Ann}, recipient = {Abel, Max}, date = {1921-05-12}, venue = {Ulm},
      location = {Gotha}, library = {Forschungsbibliothek}, shelfmark = {Chart. A 379}}
    @book{copy, author = {Lee, Ann}, title = {Salt}, location = {Basel}, publisher = {Froben},
      date = 1516, library = {Stadtbibliothek}, shelfmark = {FG V 40}}
    @book{remark, author = {Lee, Ann}, title = {Pepper}, date = 1990, library = {my shelf}}
    @book{online, author = {Lee, Ann}, title = {Cloves}, date = 1990, archive = {JSTOR}}
    """
NOTE_STYLES = [*STYLES, CHICAGO, "mhra-notes.csl", "infoclio-de.csl"]


@pytest.fixture
def sources(bib):
    return bib(SOURCES)


def settings(style):
    return {"style": style, "options": {"sigla": True} if style.endswith(".csl") else {}}


def notes(sources, style, *keys):
    """The first and the later citation of each work."""
    typed = [f"[@{key}, fol. 3r]" for key in (*keys, "remark", *keys)]
    printed = cite(*typed, bib=sources, **settings(style))
    return printed[: len(keys)], printed[len(keys) + 1 :]


@pytest.mark.parametrize("style", NOTE_STYLES)
def test_the_first_note_has_all_and_a_later_one_the_shelfmark_and_folio(sources, style):
    (first, letter), (later, again) = notes(sources, style, "long", "note")
    for fact in ("Zinsrodel", "Karlsruhe", "Generallandesarchiv", "Bestand 66", "Nr. 8553", "3r"):
        assert first.count(fact) == 1
    assert later.index("Nr. 8553") < later.index("3r")
    assert "Karlsruhe" not in later
    assert all(fact in letter for fact in ("Lee", "Abel", "12", "1921", "Gotha", "Chart. A 379"))
    assert "Chart. A 379" in again


@pytest.mark.parametrize("style", NOTE_STYLES)
def test_sources_with_one_title_differ_without_any_option(sources, style):
    keys = ["long", "brief", "twin"]
    later = cite(*keys, *keys, bib=sources, style=style)[3:]
    assert len(set(later)) == 3


def test_the_forms_of_two_styles(sources):
    assert notes(sources, "sbl-v2", "clm", "note") == (
        [
            "Carmina Burana, ca. 1230, München, Bayerische Staatsbibliothek (BSB), Clm 4660, "
            "fol. 3r.",
            "Ann Lee, letter to Max Abel, Ulm, 12 May 1921, Gotha, Forschungsbibliothek, "
            "Chart. A 379, fol. 3r.",
        ],
        [
            "Carmina Burana, BSB, Clm 4660, fol. 3r.",
            "Lee, letter to Abel, 12 May 1921, Chart. A 379, fol. 3r.",
        ],
    )
    assert cite("note", bib=sources, style="geschichtsfrkl", language="de") == [
        "Lee, Ann: Brief an Max Abel, Ulm, 12. Mai 1921, Gotha, Forschungsbibliothek, Chart. A 379."
    ]


def test_a_csl_style_prints_as_in_zotero_without_the_option(sources):
    assert cite("clm", "note", "[@clm, fol. 3r]", bib=sources, style=CHICAGO)[2] == (
        "“Carmina Burana,” fol. 3r."
    )


@pytest.mark.parametrize("style", ["sbl", "sbl-v2", "philosophy-verbose", "geschichtsfrkl"])
def test_a_printed_book_keeps_its_form_and_names_its_copy(sources, style):
    (first,), (later,) = notes(sources, style, "copy")
    assert first.count("Basel") == 1
    assert "Stadtbibliothek, FG V 40" in first
    assert later.endswith("(FG V 40).")


def test_the_library_of_a_book_without_a_shelfmark_is_no_archive(sources):
    assert cite("remark", bib=sources) == ["Ann Lee, Pepper (1990)."]
    assert cite("online", bib=sources, style="philosophy-verbose") == ["Ann Lee, Cloves, 1990."]


def test_a_published_letter_has_its_recipient(bib):
    path = bib("@letter{k, author={Lee, Ann}, recipient={Abel, Max}, booktitle={Post}, date=1930}")
    assert cite("k", bib=path) == ["Ann Lee, letter to Max Abel, in Post (1930)."]


def test_a_database_in_zoteros_archive_does_not_print(bib):
    item = {"id": "k", "type": "book", "title": "Salt", "issued": "1990", "archive_location": "77"}
    notes = [
        cite("k", bib=bib(json.dumps([item | {"archive": archive}]), "k.json"))
        for archive in ("EBSCOhost", "British Library")
    ]
    assert notes == [["Salt (1990)."], ["Salt (1990); British Library, 77."]]


def test_zoteros_place_is_where_a_manuscript_was_written(bib):
    item = {"id": "k", "type": "manuscript", "title": "Salt", "publisher-place": "Ulm"}
    item |= {"issued": "1429", "archive": "British Library", "call-number": "MS 5"}
    path = bib(json.dumps([item]), "k.json")
    assert cite("k", bib=path) == ["Salt, Ulm, 1429, British Library, MS 5."]


@pytest.mark.parametrize("style", NOTE_STYLES)
def test_a_list_of_sources_goes_by_archive_and_shelfmark(sources, style):
    result = format_citations(sources, ["aureus", "clm", "long", "brief"], **settings(style))
    assert [flat(each.text) for each in result.bibliography] == [
        "Karlsruhe, Generallandesarchiv Bestand 66, Nr. 912: Zinsrodel, 1429.",
        "Bestand 66, Nr. 8553: Zinsrodel, 1429.",
        "München, Bayerische Staatsbibliothek (BSB) Clm 4660: Carmina Burana, ca. 1230.",
        "Clm 14000.",
    ]
    assert [flat(each.text) for each in result.abbreviations] == [
        "BSB Bayerische Staatsbibliothek, München"
    ]


@pytest.mark.parametrize(
    "marks", ["A 2|A 10|B 1|C 3|I 1|K 1", "B V 20|B IX 3|B X 1", "MS 9|MS 9a|MS 10|MS Add. 1"]
)
def test_the_order_of_shelfmarks(bib, marks):
    marks = marks.split("|")
    entries = (
        f"@manuscript{{k{n}, library={{L}}, shelfmark={{{m}}}}}" for n, m in enumerate(marks[::-1])
    )
    result = format_citations(bib("\n".join(entries)), [":nocite:`*`"])
    assert [flat(each.text).removeprefix("L ")[:-1] for each in result.bibliography] == marks


def test_a_house_style_has_the_holding_for_its_own_template(sources):
    class House(SBL):
        def manuscript_note(self, work, at):
            return words("At", self.kept_at(work))

    assert cite("twin", bib=sources, style=House) == [
        "At Basel, Staatsarchiv, Bestand 66, Nr. 912."
    ]


@pytest.mark.parametrize("style", ["sbl", CHICAGO])
@pytest.mark.parametrize("kind", ["manuscript", "book"])
def test_a_shelfmark_stays_though_the_folio_has_its_number(bib, style, kind):
    path = bib(SOURCES + f"@{kind}{{k, title={{Roll}}, date=1429, library={{L}}, shelfmark={{3}}}}")
    _, (later,) = notes(path, style, "k")
    assert later.count("3") == 2
