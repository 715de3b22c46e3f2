"""The pages that an index names in print."""

import re

import pytest
from support import flat


def on_page(number, text):
    return f".. raw:: latex\n\n   \\clearpage\\setcounter{{page}}{{{number}}}\n\n{text}\n\n"


def indexed(book, **chapters):
    book.configure(scholar_find_passages=True, scholar_options={"backref": True})
    lists = ".. printbibliography::\n\n.. printindex:: passages\n\n.. printindex:: authors"
    elements = {"preamble": r"\renewcommand\scholarindexcolumns{1}"}
    return book.configure(latex_elements=elements).chapters(**chapters, z=lists)


@pytest.mark.parametrize("engine", ["pdflatex", "xelatex", "lualatex"])
def test_pages_are_true_and_runs_are_shortened(book, engine):
    notes = "A :autocite:`dodd`. " * 14 + "B. [#]_ C. [#]_" + "\n\n.. [#] See John 1:1." * 2
    pages = {30: "John 1:1, and John 1:1.", 47: notes, 113: "On John 1:1 :autocite:`meeks`."}
    text = "".join(on_page(*each) for each in pages.items())
    text += ".. raw:: latex\n\n   \\clearpage\n\nOn John 1:1.\n\n" * 2
    printed = flat("".join(indexed(book, a=text).pdf(latex_engine=engine)))
    assert "1:1 30, 47 nn. 15–16, 113–15 " in printed
    assert "Dodd, C. H., 47 nn. 1–14 Meeks, Wayne A., 113 n. 17" in printed
    assert "1953. Cited on p. 47 nn. 1–14." in printed


def test_a_long_paragraph_and_a_heading_have_the_pages_of_their_words(book):
    text = f"On Gen 1:1\n----------\n\nFirst Ruth 1:1. {'Words to fill. ' * 900} Last in Jude 5."
    pages = [flat(page) for page in indexed(book, a=text).pdf()]
    first, last = (next(p for p in pages if words in p) for words in ("First Ruth", "Jude 5."))
    start = int(first.split()[-1])
    end = start + pages.index(last) - pages.index(first)
    assert end > start
    printed = " ".join(pages)
    assert f"Genesis 1:1 {start} Ruth 1:1 {start} New Testament Jude 5 {end} " in printed


def test_an_endnote_has_its_chapter_where_a_page_has_its_number_twice(book):
    one, two = "A :autocite:`dodd`.", "A :autocite:`meeks`. B :autocite:`nash`."
    book.configure(scholar_notes="endnotes")
    printed = flat("".join(indexed(book, a=one, b=two, n=".. printnotes::").pdf()))
    assert re.search(r"Dodd, C\. H\., (\d+) n\. 1 \(A\) Meeks, Wayne A\., \1 n\. 1 \(B\)", printed)
    assert re.search(r"Nash, [^,]+, \d+ n\. 2 (?!\()", printed)
