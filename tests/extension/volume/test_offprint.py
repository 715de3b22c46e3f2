"""`build --chapter`: one chapter with the book's numbers."""

import re
from pathlib import Path

import pytest
from imports import command
from pdf_files import PdfFile
from support import DODD, assert_valid_docx
from volumes import LIST, contribution, volume
from word_files import WordFile, text_of

PROSE = "\n\n".join(f"Words follow{n} here. " * 40 + ":autocite:`[2]{dodd}`" for n in range(9))
INDEX = """
    Book
    ====

    .. toctree::
       :matter: front

       preface

    .. toctree::
       :numbered:

       one
       parts/two

    .. toctree::
       :matter: back

       back
"""
TWO = """
    See :numref:`first` and n. :noteref:`own` :autocite:`[5]{lsj}`. More :autocite:`[50]{meeks}`.

    .. table:: Sums

       = =
       1 2
       = =
"""


@pytest.fixture
def thesis(book):
    book.configure(numfig=True, scholar_paper="a5", scholar_citereset="none")
    book.write("index.rst", INDEX).document("preface", "Thanks.")
    book.write(
        "one.rst", f".. _first:\n\nOne\n===\n\n{PROSE} [#own]_ :autocite:`nash`\n\n.. [#own] Mine."
    )
    book.document("parts/two", TWO, after=PROSE)
    return book.document("back", f".. printnotes::\n\n{LIST}")


def build(book, *arguments):
    status, said = command("build", *arguments, "--book", book.source)
    assert status == 0, said
    paths = re.findall(r"is in (.*)", said)
    return [PdfFile(Path(each)) if each.endswith("pdf") else WordFile(each) for each in paths]


@pytest.mark.parametrize("is_two_sided", [False, True])
def test_the_pdf_has_the_books_own_pages_and_then_its_works(thesis, is_two_sided):
    thesis.configure(scholar_two_sided=is_two_sided)
    (alone,), (whole,) = build(thesis, "pdf", "--chapter", "two"), build(thesis, "pdf")
    first, (labels, marks, links) = whole.sheet_with("Table 2.1"), alone.navigation()
    *pages, works = alone.pages
    source, _, pages[0] = pages[0].partition(f"{labels[-2]}. ")
    assert source == f"Offprint from: Author, Book, pp. {labels[0]}–"
    assert pages == whole.pages[first : first + len(pages)]
    assert labels[:-1] == whole.navigation()[0][first : first + len(pages)]
    assert "See Chapter 1 and n. 10 in chapter 1" in pages[0]
    assert re.search("Abbreviations .*LSJ .*Bibliography Dodd, .* Meeks, ", works)
    assert "Nash" not in works
    assert marks == [(1, "2 Two")]
    assert {n for page in links for n in page if isinstance(n, int)} <= set(range(len(labels)))
    assert alone.standards() == ["2b", "ua1"]


def test_the_word_file_leads_nowhere_outside(thesis):
    thesis.configure(scholar_note_numbers="book")
    (file,) = build(thesis, "docx", "--chapter", str(thesis.source / "parts/two.rst"))
    file.assert_sound()
    assert_valid_docx(file.path)
    texts = [text.replace("\xa0", " ") for _, text in file.paragraphs()]
    assert texts[:2] == ["Offprint from: Author, Book.", "2. Two"]
    assert texts[2].startswith("See Chapter 1 and n. 10")
    assert {"Table 2.1. Sums", "Bibliography"} <= set(texts)
    assert file.body.find("w:numStart")["w:val"] == "12"
    assert len(file.notes()) == 11


def test_endnotes_come_along(thesis):
    page, file = build(thesis.configure(scholar_notes="endnotes"), "--chapter", "one")
    assert re.search(f"Notes 1. {re.escape(DODD)}.*10. Mine.*Bibliography", page.text)
    assert text_of(file.notes("endnote")[9]) == "Mine."
    assert "Meeks" not in page.text + str(file.files)
    file.assert_sound()


def test_a_contribution_with_its_own_list_gets_no_second(book):
    contribution(book, "a", f":autocite:`dodd`\n\n{LIST}", author="Ann Lee")
    publication = {"publisher": "Tern", "year": 2027, "doi": "10.1/b"}
    (file,) = build(volume(book, "a", scholar_publication=publication), "pdf", "--chapter", "a")
    line = "Offprint from: Book, edited by Eva Berg and Tom Ito (Tern, 2027), p. 1. https://doi.org/10.1/b"
    assert file.text.startswith(line)
    assert file.text.count("Dodd, C. H.") == 1


def test_front_matter_keeps_its_roman_numbers(thesis):
    assert build(thesis, "pdf", "--chapter", "preface")[0].navigation()[0] == ["iii"]


def test_a_chapter_below_a_heading_of_the_first_page(book):
    book.chapters(a="First.", b="Second.", c="Third.")
    book.document("index", "Chapters\n--------", toctree="abc")
    (file,) = build(book, "pdf", "--chapter", "b")
    assert re.findall("First|Second|Third", file.text) == ["Second"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (
            ["--chapter", "onne"],
            "no chapter 'onne'. Did you mean 'one'? The chapters are preface, ",
        ),
        (["--chapter", "inner"], "'inner' is no chapter, but stands in 'preface'"),
        (["pdf", "--chapter", "back"], "'back' has nothing to print"),
        (["html", "--chapter", "one"], "works with pdf and docx, and not with html"),
    ],
)
def test_what_cannot_be_printed_alone(thesis, arguments, message):
    thesis.document("preface", toctree=["inner"]).document("inner")
    thesis.document("back", ".. printindex:: places")
    status, said = command("build", *arguments, "--book", thesis.source)
    assert (bool(status), said.count(message)) == (True, 1)
    assert not list(thesis.source.glob("_build/*/book*"))
