"""The PDF as a whole: its parts, their pages, and the ways between them."""

import re

import pytest
from pdf_files import PROSE, pdf
from sphinx.errors import ConfigError
from support import CSL_STYLES, STYLES

from sphinx_scholar.extension.formats import one_file
from sphinx_scholar.extension.formats.typst.setting import export, settler

FIRST = """
    Book
    ====

    .. halftitle::

    .. titlepage::
       :subtitle: A Study

    .. imprint::

    .. dedication::

       For Ann

    .. toctree::
       :matter: front

       preface

    .. toctree::
       :part: Salt
       :numbered:

       one

    .. toctree::
       :matter: appendix

       texts
"""


@pytest.fixture
def thesis(book):
    book.configure(scholar_paper="a5", scholar_publication={"publisher": "Tern", "year": 2027})
    book.write("index.rst", FIRST).document("preface", "See :ref:`late` or https://example.org/a.")
    long = f".. runninghead:: Short\n\n{PROSE * 40}\n\n.. _late:\n\nLate\n----\n\nThe end."
    return book.document("one", long).document("texts", "More.")


def test_the_pages_of_a_one_sided_book(thesis):
    file = pdf(thesis)
    labels, bookmarks, links = file.navigation()
    assert file.pages[:4] == ["Book", "Book A Study Author", "Tern, 2027", "For Ann"]
    assert labels == ["i", "ii", "iii", "iv", "v", "vi", "1", "2", "3", "4", "5"]
    assert file.pages[4].replace(" .", "") == (
        "Contents Preface vi Part I. Salt 1 1 One 2 1.1 Late 4 Appendix A. Texts 5 v"
    )
    assert file.pages[7].startswith("Chapter 1 One The historian")
    assert file.pages[8].startswith("Short 3")
    assert bookmarks == [
        *((1, title) for title in ("Contents", "Preface", "Part I. Salt", "1 One")),
        (2, "1.1 Late"),
        (1, "Appendix A Texts"),
    ]
    assert links[4] == [5, 6, 7, 9, 10]
    assert links[5] == [file.sheet_with("The end."), "https://example.org/a"]
    assert file.standards() == ["2b", "ua1"]


def test_in_a_two_sided_book_only_the_imprint_begins_on_the_left(thesis):
    file = pdf(thesis.configure(scholar_two_sided=True))
    starts = ["A Study", "Tern", "For Ann", "Contents", "See Late", "Part I Salt", "Chapter 1"]
    assert [file.sheet_with(words) + 1 for words in starts] == [3, 4, 5, 7, 9, 11, 13]
    assert file.pages[1] == ""
    assert file.pages[13].startswith("4 Book")
    assert file.pages[14].startswith("Short 5")
    assert file.navigation()[0][9:12] == ["x", "1", "2"]


@pytest.mark.parametrize("text", ["", "Words :autocite:`dodd`."])
def test_a_single_file_is_an_essay(book, text):
    file = pdf(book.write("index.rst", f"Salt\n====\n\n{text}" if text else ""))
    assert len(file.pages) == 1
    assert file.pages[0].startswith("Salt Author Words.1" if text else "Book Author")
    assert "does not meet" not in book.status


@pytest.mark.parametrize("style", STYLES + CSL_STYLES)
def test_each_style_has_the_lists_of_the_site(book, style):
    lists = ".. printbiblist:: abbreviations\n\n.. printbibliography::"
    book.configure(scholar_style=style, scholar_paper="500mm x 300mm")
    book.chapters(one=":autocite:`[3]{dodd}` :autocite:`meeks` :autocite:`[5]{lsj}`", lists=lists)
    printed = pdf(book, warns=None).pages[-1]
    entries = book.build(warns=None).page("lists").entries
    assert len(entries) >= 2
    assert [each for each in entries if each.replace(" ", "") not in printed.replace(" ", "")] == []


def test_indexes_give_pages_with_notes_and_runs(book):
    page = ":index:`salt` :passage:`John 3:16` {}\n\n.. raw:: typst\n\n   #pagebreak()\n\n"
    notes = ":autocite:`[1]{dodd}` and :autocite:`[2]{dodd}` :autocite:`meeks` :autocite:`dodd`"
    text = "".join(page.format(each) for each in ("", "", notes)) + "Nothing."
    lists = "\n\n".join(f".. printindex:: {kind}" for kind in ("passages", "authors", "subjects"))
    book.configure(scholar_options={"backref": True})
    file = pdf(book.chapters(one=text, lists=f"{lists}\n\n.. printbibliography::"))
    assert "John 3:16 1–3 Dodd, C. H., 3 nn. 1–2, 3 n. 4 Meeks, Wayne A., 3 n. 3" in file.text
    assert file.text.count("salt, 1–3") == 1
    assert "Cited on p. 3 n. 3." in file.pages[-1]


def test_entries_without_a_printindex_get_an_index_at_the_end(book):
    assert pdf(book.chapters(one=":index:`salt`")).pages[-1] == "Index salt, 1 2"


def test_the_columns_of_an_index_end_alike(book):
    entries = " ".join(f":index:`w <w{number:03}>`" for number in range(130))
    file = pdf(book.chapters(one=entries, lists=".. printindex:: subjects"))
    rows = [row.split() for row in file.read("-layout")[-1].splitlines() if "w" in row]
    assert len(rows) > 5
    assert sum(len(row) < 4 for row in rows) <= 1


def test_the_dash_for_a_name_never_opens_a_page(book):
    works = (f"@book{{k{n}, author={{Lee, Ann}}, title={{T{n:03}}}, date=2001}}" for n in range(70))
    book.write("works.bib", "\n".join(works)).configure(scholar_paper="a5")
    pages = pdf(book.chapters(list=":nocite:`*`\n\n.. printbibliography::")).pages[2:]
    assert len(pages) > 2
    assert [page.partition(". T0")[0][-8:] for page in pages] == ["Lee, Ann"] * len(pages)
    assert [page.count("Lee") for page in pages] == [1] * len(pages)


def test_only_a_long_build_shows_its_progress(book, monkeypatch):
    book.chapters(one=f"{PROSE}:autocite:`dodd`")
    monkeypatch.setattr(settler, "_SECONDS_BETWEEN_NEWS", float("inf"))
    pdf(book, into="short")
    assert not re.search(r"breaking pages|writing \d+ pages", book.status)
    monkeypatch.setattr(settler, "_SECONDS_BETWEEN_NEWS", -1)
    monkeypatch.setattr(export, "_LONG", 2)
    pdf(book.chapters(one=f"{PROSE * 2}:autocite:`dodd`"))
    assert re.search(r"breaking pages: \d of \d chapters and lists after \d+ s", book.status)
    assert "writing 3 pages" in book.status


def test_without_the_extra_it_says_what_to_install(book, monkeypatch):
    monkeypatch.setattr(one_file, "find_spec", lambda name: None)
    with pytest.raises(ConfigError, match=r"pip install .*\[pdf\]"):
        book.document("index").build("pdf")
