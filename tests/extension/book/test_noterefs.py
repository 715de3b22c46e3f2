import re

import pytest
from support import assert_links_are_alive, flat

HYMN = "A :autocite:`dodd`. B. [#Hymn]_\n\n.. [#Hymn] On the hymn."


def numbered(book, **texts):
    book.chapters(**texts)
    listed = "".join(f"   {name}\n" for name in texts)
    return book.document("index", f".. toctree::\n   :numbered:\n\n{listed}")


def test_a_label_and_a_work_above_and_below(book):
    text = (
        "See n. :noteref:`hymn` and n. :noteref:`@dodd`.\n\n" + HYMN + " Cf. n. :noteref:`@dodd`."
    )
    page = book.one_page(text)
    assert page.paragraphs[0] == "See n. 2 and n. 1."
    assert page.notes[1] == "On the hymn. Cf. n. 1."
    targets = [link["href"] for link in page.select("section > p > a.scholar-link")]
    assert targets == ["#note-index-n2", "#note-index-n1"]


@pytest.mark.parametrize(
    ("language", "text"),
    [("en", "2 in chapter 1"), ("de", "2 in Kapitel 1"), ("fr", "2 du chapitre 1")],
)
def test_it_names_another_chapter(book, language, text):
    numbered(book, a=HYMN, b="In n. :noteref:`hymn`.").configure(language=language).build()
    assert book.page("b").paragraphs == [f"In n. {text}."]
    assert_links_are_alive(book.out)


def test_a_chapter_without_a_number_goes_by_its_title_and_an_appendix_by_its_letter(book):
    book.chapters(preface=HYMN, b="In n. :noteref:`hymn`, again.").build()
    assert book.page("b").paragraphs == ["In n. 2 in “Preface,” again."]
    book.document("index", ".. toctree::\n   :matter: appendix\n\n   preface\n   b").build()
    assert book.page("b").paragraphs == ["In n. 2 in appendix A, again."]


def test_a_document_of_the_same_chapter_needs_no_more_than_the_number(book):
    book.document("a", HYMN, toctree=["b"]).document("b", "In n. :noteref:`hymn`")
    assert book.document("index", toctree=["a"]).build().page("b").paragraphs == ["In n. 2"]


def test_it_is_right_after_an_edit_elsewhere(book):
    numbered(book, a=HYMN, b="In n. :noteref:`hymn`.").build()
    book.document("a", "New :autocite:`nash`. " + HYMN).build()
    assert book.page("b").paragraphs == ["In n. 3 in chapter 1."]
    book.document("first").document("index", ".. toctree::\n   :numbered:\n\n   first\n   a\n   b")
    assert book.build().page("b").paragraphs == ["In n. 3 in chapter 2."]


def test_of_several_full_notes_the_readers_own_is_meant_or_else_the_last(book):
    refer = "In n. :noteref:`@dodd`."
    again = "X :autocite:`nash`. Y :autocite:`dodd`. Z :autocite:`dodd`."
    numbered(book, a=refer, b=HYMN, c=f"{refer}\n\n{again}", d=refer).build()
    found = [book.page(name).paragraphs[0] for name in "acd"]
    assert found == ["In n. 1 in chapter 2.", "In n. 2.", "In n. 2 in chapter 3."]


def test_a_label_is_first_the_documents_own_and_a_document_can_be_named(book):
    numbered(book, a=HYMN, b="In n. :noteref:`hymn`; :noteref:`a#hymn`. [#hymn]_\n\n.. [#hymn] B.")
    assert book.build().page("b").paragraphs == ["In n. 1; 2 in chapter 1.1"]


def test_markdown_in_a_book_without_citations(book):
    book.configure(extensions=["sphinx_scholar", "myst_parser"])
    book.write("index.md", "# T\n\nA[^x] B[^Hymn] n. {noteref}`Hymn`.\n\n[^Hymn]: H.\n[^x]: X.")
    assert book.build().page().paragraphs == ["A1 B2 n. 2."]


@pytest.mark.parametrize("notes", ["footnotes", "endnotes"])
def test_in_the_pdf_it_is_a_link(book, notes):
    numbered(book, a=HYMN, b="In n. :noteref:`hymn`.").configure(scholar_notes=notes)
    assert "In n. 2 in chapter 1." in flat(" ".join(book.pdf()))
    assert r"\scholarlink{note-a-n2}{2}" in (book.out / "book.tex").read_text()
    assert "has been referenced but does not exist" not in (book.out / "book.log").read_text()


@pytest.mark.parametrize(
    ("target", "message"),
    [
        ("hymm", "no note has the label 'hymm'. Did you mean 'hymn'?"),
        ("hymn", "several notes have the label 'hymn'; write 'a#hymn' or 'b#hymn'."),
        ("c#hymn", "no note in 'c' has the label 'hymn'."),
        ("1", "no note has the label '1'."),
        ("dodd", "write '@dodd'"),
        ("@dod", "no entry has the key 'dod'. Did you mean 'dodd'"),
        ("@nash", "no note cites 'nash' in full"),
    ],
)
def test_a_note_that_cannot_be_found(book, target, message):
    text = f"Word. [#]_\n\nIn n. :noteref:`{target}`.\n\n.. [#] Unnamed."
    book.chapters(a=HYMN, b=HYMN, c=text).build(warns=True)
    assert re.search(
        rf"c\.rst:6: WARNING: .*{re.escape(message)}.*\[scholar\.note\]", book.warnings
    )
    assert book.page("c").paragraphs[1] == f"In n. [{target}?]."
