from support import DODD, flat


def endnote_book(book):
    book.configure(scholar_notes="endnotes")
    book.document(
        "part/one",
        """
        A :autocite:`[1]{dodd}` b [#own]_.

        .. _here:

        A paragraph.

        .. [#own] *Mine*, with :cite:`[2]{dodd}`; see :doc:`two` and `this <here_>`__.
        """,
    )
    book.document("part/two", "C :autocite:`nash`.").document("notes", ".. printnotes::")
    return book.document("index", toctree=["part/one", "part/two", "notes"])


def test_a_page_of_notes_is_grouped_by_chapter_and_linked_both_ways(book):
    endnote_book(book).build()
    one, notes = book.page("part/one"), book.page("notes")
    assert not one.notes
    assert notes.texts(".rubric, .label") == ["One", "1", "2", "Two", "1"]
    assert notes.notes[:2] == [
        f"{DODD}, 1.",
        "Mine, with Dodd, Interpretation, 2; see Two and this.",
    ]
    for mark, note in zip(
        one.select(".footnote-reference"), notes.select("aside")[:2], strict=True
    ):
        assert mark["href"] == f"../notes.html#{note['id']}"
        assert note.select_one(".label a")["href"] == f"part/one.html#{mark['id']}"
    links = [a["href"] for a in notes.select("a.reference")]
    assert links == ["part/two.html", "part/one.html#here"]


def test_editing_an_authors_note_rewrites_the_page_of_notes(book):
    endnote_book(book).build()
    path = book.source / "part/one.rst"
    path.write_text(path.read_text().replace("*Mine*", "**Mine**"))
    assert book.build().page("notes").texts("strong") == ["Mine"]


def test_notes_at_a_chapters_end_and_those_left_over(book):
    book.configure(scholar_notes="endnotes")
    book.document(
        "one", "A :autocite:`dodd`.", toctree=["below"], after=".. printnotes::\n   :title: Mine"
    )
    book.document("below", "B :autocite:`nash`.").document("two", "C :autocite:`meeks`.")
    book.document("index", toctree=["one", "two"]).build()
    assert book.page("one").texts(".rubric, .label") == ["Mine", "1", "2"]
    assert book.page("two").texts(".rubric, .label") == ["Notes", "1"]


def test_printnotes_places_footnotes_within_their_document(book):
    book.chapters(
        a="A :autocite:`dodd`.", b="B :autocite:`nash`.\n\n.. printnotes::\n\nC :autocite:`meeks`."
    )
    book.build()
    assert len(book.page("a").notes) == 1
    assert book.page("b").texts(".label, section > p") == ["B.1", "1", "C.2", "2"]


def test_endnotes_in_the_pdf(book):
    pages = [flat(page) for page in endnote_book(book).pdf()]
    (notes,) = [page for page in pages if "Dodd" in page]
    assert (
        f"One 1. {DODD}, 1. 2. Mine, with Dodd, Interpretation, 2; see Two and this. Two 1. John"
        in notes
    )
    assert "does not exist" not in (book.out / "book.log").read_text(errors="replace")
