"""`latex_show_urls` and `epub_show_urls`."""

import re

import pytest
from support import assert_valid_epub, flat

TEXT = """
    A :autocite:`[1]{dodd}`, `a link <https://example.org/two>`__, b :autocite:`[3]{dodd}`
    and https://example.org/plain c [#]_.

    .. [#] Mine, with `another <https://example.org/inner>`__.
"""


@pytest.mark.parametrize("notes", ["footnotes", "endnotes"])
def test_in_the_pdf_an_address_is_a_note_in_its_turn(book, notes):
    book.chapters(a=TEXT, b="`Next <https://example.org/next>`__ :autocite:`nash`.")
    text = flat("".join(book.pdf(latex_show_urls="footnote", scholar_notes=notes)))
    assert "A,1alink2,b3andhttps://example.org/plainc4." in text.replace(" ", "")
    assert "Next.1,2" in text.replace(" ", "")
    assert re.search(
        r"1\. C\. H\..* 2\. https://example.org/two 3\. Dodd, Interpretation, 3\. "
        r"4\. Mine, with another \(https://example.org/inner\)\. .*1\. https://example.org/next 2",
        text,
    )


@pytest.mark.parametrize("notes", ["footnotes", "endnotes"])
def test_the_epub_is_valid(book, notes):
    book.chapters(a=TEXT, b="`Alone <https://example.org/b>`__", z=".. printnotes::")
    page = book.build("epub", epub_show_urls="footnote", scholar_notes=notes).page("a")
    assert page.marks == ["1", "2", "3", "4"]
    assert book.page("a" if notes == "footnotes" else "z").notes[1] == "https://example.org/two"
    assert_valid_epub(next(book.out.glob("*.epub")))


def test_other_builders_and_books_without_citations_are_left_alone(book):
    book.configure(latex_show_urls="footnote", epub_show_urls="footnote")
    assert book.one_page(TEXT).marks == ["1", "2", "3"]
    book.document("index", "`A link <https://example.org/two>`__").build("latex")
    assert r"\sphinxnolinkurl{https://example.org/two}" in (book.out / "book.tex").read_text()
