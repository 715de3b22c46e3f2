"""The directive `proposition`, and `ref` to one."""

import pytest
from pdf_files import latex_file, pdf
from support import assert_links_are_alive
from word_files import word


def claim(text="So.", **options):
    given = "".join(f"   :{name}: {value}\n" for name, value in options.items())
    return f".. proposition::\n{given}\n   {text}\n\n"


def labels(page):
    return page.texts(".scholar-proposition-label")


def argument(book):
    first = claim(name="a") + claim(tag="PSR", name="b") + ".. toctree::\n\n   sub\n\n" + claim()
    book.chapters(one=first, two=".. _d:\n\n" + claim() + "From :ref:`a`, :ref:`b`, :ref:`c`.")
    return book.document(
        "sub", claim("Then.\n\n   * This\n\n   .. math:: x", name="c") + ":ref:`d`"
    )


def test_numbers_run_through_the_chapter_and_a_tag_takes_none(book):
    argument(book).build()
    found = [labels(book.page(name)) for name in ("one", "sub", "two")]
    assert found == [["(1)", "(PSR)", "(3)"], ["(2)"], ["(1)"]]
    assert book.page("two").paragraphs == ["From (1), (PSR), (2)."]
    assert book.page("sub").paragraphs == ["(1)"]
    assert_links_are_alive(book.out)


def test_a_new_proposition_changes_the_numbers_and_references_in_other_documents(book):
    argument(book).build()
    text = (book.source / "one.rst").read_text().replace(".. prop", claim() + ".. prop", 1)
    book.write("one.rst", text).build()
    assert labels(book.page("sub")) == ["(3)"]
    assert book.page("two").paragraphs == ["From (2), (PSR), (3)."]


def test_in_markdown(book):
    text = "```{proposition}\n:name: a\n:tag: (1*)\nSo.\n```\n\n{ref}`a`, [](#a), {ref}`it <a>`"
    page = book.markdown().write("index.md", f"# T\n\n{text}\n").build().page()
    assert page.paragraphs == ["(1*), (1*), it"]


def test_one_that_is_left_out_takes_no_number_and_a_reference_to_it_warns(book):
    hidden = ".. only:: latex\n\n   .. proposition::\n      :name: a\n\n      No.\n\n"
    book.document("index", hidden + claim() + ":ref:`a`").build(warns=True)
    assert labels(book.page()) == ["(1)"]
    assert "'a'" in book.warnings


def test_a_name_that_two_documents_use_warns(book):
    book.chapters(one=claim(name="a"), two=claim(name="a")).build(warns=True)
    assert "duplicate label a" in book.warnings


@pytest.mark.slow
@pytest.mark.parametrize("make", [pdf, latex_file])
def test_in_print(book, make):
    text = make(argument(book)).text
    assert "(1) So. (PSR) So." in text
    assert "(2) Then." in text
    assert "From (1), (PSR), (2)." in text
    if make is latex_file:
        log = (book.out / "book.log").read_text(errors="replace")
        assert "undefined" not in log
        assert "multiply" not in log


@pytest.mark.slow
def test_in_word(book):
    paragraphs = word(argument(book)).paragraphs()
    start = paragraphs.index(("Proposition", "(2)\tThen."))
    assert paragraphs[start + 1] == ("Proposition List", "This")
    assert paragraphs[-1] == ("First Paragraph", "From (1), (PSR), (2).")
