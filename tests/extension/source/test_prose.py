"""Prose that docutils or Markdown would misread."""

import pytest
from salt import chapter


@pytest.mark.parametrize(
    ("language", "typed", "printed"),
    [
        ("fr", "l'*Odyssée* et l'`ordre`", "l’Odyssée et l’ordre"),
        ("it", "un po' dell'*Odissea*", "un po’ dell’Odissea"),
        ("de", "Marx' *Kapital*", "Marx’ Kapital"),
        ("de", "ein 'weißes Gold' und", "ein ‚weißes Gold‘ und"),
    ],
)
def test_an_apostrophe_is_no_quotation_mark(book, language, typed, printed):
    assert chapter(book, typed, language=language).paragraphs == [printed]


def test_an_apostrophe_in_restructuredtext(book):
    assert book.one_page(r"l'\ *Odyssée*", language="fr").paragraphs == ["l’Odyssée"]


@pytest.mark.parametrize("note", ["12. März 1450, im Archiv.", "12. 3. 1450.", "1) Erstens."])
def test_a_note_keeps_the_number_that_it_starts_with(book, note):
    assert chapter(book, f"Text.[^1]\n\n[^1]: {note}").notes == [note]


@pytest.mark.parametrize("note", ["12. März 1450.", "A. Smith agrees.", "(iv) is lost."])
def test_so_does_one_in_restructuredtext(book, note):
    assert book.one_page(f"Text [#]_.\n\n.. [#] {note}").notes == [note]


def test_a_real_list_in_a_note_stays_one(book):
    page = chapter(book, "Text.[^1]\n\n[^1]: 1. One\n    2. Two")
    assert page.texts("aside.footnote li") == ["One", "Two"]
