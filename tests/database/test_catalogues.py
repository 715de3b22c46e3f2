"""Zotero's field Extra, and the habits of library catalogues."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import STYLES, cite

from sphinx_scholar.database.library import Library


def read(fields, kind="book", language="en"):
    """The entry, and what a check would say of it."""
    library = Library(language=language)
    library.add(f"@{kind}{{a, {fields}}}", "a.bib")
    return library.get("a"), " ".join(problem.message for problem in library.latent)


@pytest.mark.parametrize(
    "remark",
    [
        "OCLC: 383412",
        "{OCLC}: ocm12345",
        "Publisher: Society of Biblical Literature",
        "Google-Books-{ID}: x1\\_AbC",
        "PMID: 123\nPMCID: PMC456",
        "Citation Key: dodd1953",
        "Num Pages: 12\nPlace: Leiden\n\\_eprint: https://example.org/a.pdf",
        "OCLC: 1 Google-Books-ID: abc Publisher: Brill",
        "00042",
        "OpenAlex: W123",
        "Section: on television",
        "Wikidata: Q42\nLensID: 012-345-678",
        "Scopus EID: 2-s2.0-85012345678",
    ],
)
def test_a_catalogues_remark_never_prints(remark):
    assert not read(f"note = {{{remark}}}")[0].has("note")
    assert read(f"note = {{My words\n{remark}}}")[0].plain("note") == "My words"
    assert not read(f"annotation = {{{remark}}}")[0].has("annotation")


@pytest.mark.parametrize(
    "words",
    [
        "Reprinted in: Essays",
        "Orig. title: Der Römerbrief",
        "Original title: Der Römerbrief",
        "See the publisher: he knows",
        "1:3",
        "Volume: 2 never appeared",
        "volume: 2 never appeared",
        "Pages: 12 missing",
        "Volume: 2 never appeared; Publisher: went bankrupt",
        "Publisher: bankrupt in 1923",
        "Place: uncertain",
        "Editor: see the preface",
        "Sigel: A1",
        "McCarthy: 1963",
        "Handle: with care",
    ],
)
def test_the_authors_words_stay(words):
    assert read(f"note = {{{words}}}")[0].plain("note") == words
    assert read(f"note = {{OCLC: 1\n{words}}}")[0].plain("note") == words


@pytest.mark.parametrize(
    ("line", "name", "value"),
    [
        ("tex.shorthand: {BDAG}", "shorthand", "BDAG"),
        ("tex.title: Another", "title", "Another"),
        ("tex.xref: my\\_parent", "xref", "my_parent"),
        ("original-date: 1910", "origdate", "1910"),
        ("Original Date: 1910", "origdate", "1910"),
        ("issued: 1964/1976", "date", "1964/1976"),
        ("DOI: 10.1/x", "doi", "10.1/x"),
        ("title: Only for a gap", "title", "T"),
        ("PUBLISHER: Tern", "publisher", "Tern"),
        (
            "Publisher: Presses universitaires de Tern",
            "publisher",
            "Presses universitaires de Tern",
        ),
        ("Volume: 2", "volume", "2"),
        ("Original Title: Tin", "origtitle", "Tin"),
    ],
)
def test_a_line_sets_its_field(line, name, value):
    work, _ = read(f"title = {{T}}, date = {{2000}}, note = {{{line}}}")
    assert (work.plain(name), work.has("note")) == (value, False)


def test_an_original_date_is_no_translations(bib):
    path = bib("@book{a, author = {A}, title = {T}, date = 2005, note = {original-date: 1910}}")
    assert cite("a", bib=path, style="philosophy-verbose") == ["A, T, 2005; orig. ed. 1910."]


@pytest.mark.parametrize("label", ["translator", "Translator", "TRANSLATOR", "{Translator}"])
@pytest.mark.parametrize("bars", ["||", "{\\textbar}{\\textbar}"])
def test_a_name_in_any_letter_case(label, bars):
    work, _ = read(f"note = {{{label}: Smith {bars} Jane}}")
    assert [name.identity[:2] for name in work.names("translator")] == [("Smith", "Jane")]
    assert not work.has("note")


LABELS = "Volume: Publisher: issued: tex.a: OCLC: Editor: type: LensID: {:genre:G}".split()


@given(st.lists(st.sampled_from([*LABELS, "||", "=", "2", "never", "\n", "Qx"]), max_size=8))
def test_no_word_of_a_note_is_lost_without_a_trace(words):
    work, _ = read(f"note = {{{' '.join(words)}}}")
    assert ("Qx" in words) == ("Qx" in work.raw("note") + work.raw("extra"))


@pytest.mark.parametrize(("kind", "pages"), [("book", ""), ("incollection", "226")])
def test_a_catalogues_pages_are_those_of_a_part(kind, pages):
    assert read("note = {Pages: 226}", kind)[0].raw("pages") == pages


def test_a_line_sets_the_type_or_a_name():
    work, _ = read("note = {tex.entrytype: classictext\ntranslator: Dods || Marcus}")
    assert work.type == "classictext"
    assert str(work.names("translator").people[0].family) == "Dods"


@pytest.mark.parametrize(
    ("name", "exported", "items"),
    [
        ("location", "Leiden ; Boston", ["Leiden", "Boston"]),
        ("location", "{Leiden ; Boston}", ["Leiden", "Boston"]),
        ("location", "Grand Rapids, Mich", ["Grand Rapids, Mich."]),
        ("location", "[S.l.]", []),
        ("publisher", "Brill ; SBL Press", ["Brill", "SBL Press"]),
        ("publisher", "Faber and Faber", ["Faber and Faber"]),
        ("publisher", "{Faber} and {Faber}", ["Faber", "Faber"]),
        ("publisher", "SCM Press and Fortress", ["SCM Press", "Fortress"]),
    ],
)
def test_imprints(name, exported, items):
    assert list(map(str, read(f"{name} = {{{exported}}}")[0].items(name))) == items


@pytest.mark.parametrize(
    ("exported", "language", "edition"),
    [
        ("1st ed", "en", ""),
        ("3rd ed", "en", "3"),
        ("Second edition", "de", "2"),
        ("2., durchges. Aufl", "en", "2"),
        ("2., durchges. Aufl", "de", "2., durchges. Aufl."),
        ("Rev. ed", "en", "rev. ed."),
        ("{1st ed.}", "en", "1st ed."),
    ],
)
def test_editions(exported, language, edition):
    assert read(f"edition = {{{exported}}}", language=language)[0].plain("edition") == edition


@pytest.mark.parametrize("style", STYLES)
def test_a_series_and_its_editor(bib, style):
    def printed(fields):
        return cite(
            "a", bib=bib(f"@book{{a, author = {{A}}, title = {{T}}, {fields}}}"), style=style
        )

    plain = printed("series = {S}, number = {115}")
    assert printed("series = {S}, number = {v. 115}") == plain
    assert printed("series = {S ; 115}") == plain
    assert printed("series = {S}, number = 115, editorb = {E}, editorbtype = {redactor}") == plain


def test_a_redactor_that_a_person_typed_stays():
    assert read("title = {T}, editor = {E}, editortype = {redactor}")[0].has("editor")


def test_a_presentation_has_a_meeting():
    work, _ = read("type = {Talk}, howpublished = {Talk}, note = {SNTS 2019}", "unpublished")
    assert (work.plain("eventtitle"), work.has("note")) == ("SNTS 2019", False)
    assert read("note = {Paper read at a conference}, location = {Rome}", "unpublished")[0].has(
        "note"
    )


@pytest.mark.parametrize(
    ("fields", "remedy"),
    [
        ("publisher = {Faber and Faber}", "publisher = {{Faber and Faber}}"),
        ("publisher = {SCM Press and Fortress}", "publisher = {{SCM Press and Fortress}}"),
        ("edition = {1st ed}", "edition = {{1st ed.}}"),
        ("editorb = {E}, editorbtype = {redactor}", "editorbtype = {{redactor}}"),
    ],
)
def test_a_guess_comes_with_a_remedy_that_ends_the_doubt(fields, remedy):
    assert remedy in read(fields)[1]
    work, doubts = read(f"editorb = {{E}}, {remedy}")
    name, _, value = remedy.partition(" = ")
    assert (work.plain(name), doubts) == (value.strip("{}"), "")


WORDS = st.lists(st.sampled_from(["see", "Rome", "1910,", "ed.", "Über", "(repr.)"]), min_size=1)
REMARKS = st.sampled_from(["OCLC: 77", "Publisher: Brill", "PMID: 77", "tex.shorthand: BDAG"])


@given(st.lists(WORDS.map(" ".join).map(lambda words: (words,)) | REMARKS, min_size=1))
def test_in_any_order_of_lines_only_the_words_are_left(lines):
    note = "\n".join(line[0] if isinstance(line, tuple) else line for line in lines)
    words = " ".join(line[0] for line in lines if isinstance(line, tuple))
    assert read(f"note = {{{note}}}")[0].plain("note") == words
