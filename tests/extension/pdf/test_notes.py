"""Notes in the PDF. `tests/laws/test_pages.py` tries the loop on generated books."""

import re

from pdf_files import PROSE, pdf


def test_a_long_note_runs_on(book):
    book.configure(scholar_paper="a5")
    file = pdf(book.chapters(one=f"Mark [#]_.\n\n{PROSE * 20}\n\n.. [#] Begin {PROSE * 30} End."))
    assert file.sheet_with("Mark") == file.sheet_with("1. Begin") == file.sheet_with("End.") - 1


def test_a_note_in_a_heading_prints_once_and_stays_out_of_its_copies(book):
    book.configure(scholar_paper="a5").document("index", toctree=["one"])
    file = pdf(book.write("one.rst", f"Salt [#]_\n=========\n\n{PROSE * 30}\n\n.. [#] Pepper."))
    assert file.pages[1].startswith("Contents Salt 1 ")
    assert file.pages[2].startswith("Salt1 ")
    assert file.pages[3].startswith("Salt 2 ")
    assert file.text.count("Pepper") == 1


def test_a_note_in_the_head_of_a_long_table_prints_once(book):
    rows = "".join(f"   * - Row {number}\n" for number in range(90))
    table = f".. list-table:: Caption [#]_\n   :header-rows: 1\n\n   * - Head [#]_\n{rows}"
    file = pdf(book.chapters(one=f"{table}\n.. [#] First.\n.. [#] Second."))
    assert all("Head2" in page for page in file.pages[2:])
    assert len(file.pages[2:]) > 1
    assert "1. First. 2. Second." in file.pages[2]
    assert file.text.count("Second") == 1
    assert file.standards() == ["2b", "ua1"]


def test_a_note_that_cannot_be_kept_with_its_mark_is_reported(book):
    text = f"One.\n\nTwo [#]_ [#]_.\n\n.. [#] {PROSE * 60}\n.. [#] Second."
    file = pdf(book.configure(scholar_paper="a5").chapters(one=text), warns=True)
    assert re.search(r"one.rst:6: WARNING: note 2 begins on page 3, .* on page 1\.", book.warnings)
    assert "2. Second." in file.text


def test_endnotes_with_their_links_and_their_pages_in_an_index(book):
    cited = ":autocite:`[3]{dodd}`"
    lists = ".. printnotes::\n\n.. printindex:: authors"
    file = pdf(book.configure(scholar_notes="endnotes").chapters(one=cited, two=cited, lists=lists))
    assert "Dodd" not in file.pages[2]
    assert "Dodd, C. H., 3 n. 1 (One), 3 n. 1 (Two)" in file.pages[4]
    links = file.navigation()[2]
    assert links[2] == links[3] == [4]
    assert links[4][:2] == [2, 3]


def test_see_note_twelve(book):
    book.chapters(one="Text [#a]_.\n\n.. [#a] Salt.", two="See n. :noteref:`a`.")
    file = pdf(book)
    assert "See n. 1 in “One”" in file.pages[3].replace(".”", "”")
    assert file.navigation()[2][3] == [2]


def test_ibid_does_not_open_the_notes_after_a_citation_in_the_text(book):
    book.configure(scholar_options={"ibidtracker": "true"})
    text = ":cite:`[1]{dodd}` and :footcite:`[2]{dodd}` and :footcite:`[3]{dodd}`."
    assert re.search(r"1\. Dodd, .*2\. Ibid\., 3", pdf(book.chapters(one=text)).pages[2])
