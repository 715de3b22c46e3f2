import pytest
from support import DODD, assert_links_are_alive, flat

TODO = """
    .. todo:: Check :autocite:`[1]{dodd}` and :autocite:`nash` [#]_.

    Text :autocite:`[2]{dodd}`.

    .. [#] Mine.

    .. printbibliography::
"""


def with_todos(book):
    book.configure(extensions=["sphinx.ext.todo", "sphinx_scholar"])
    return book.chapters(a=".. todolist::", b=TODO, c="C :autocite:`meeks`.\n\n.. todolist::")


def test_a_hidden_todo_counts_for_nothing(book):
    page = with_todos(book).build().page("b")
    assert (page.marks, page.notes, len(page.entries)) == (["1"], [f"{DODD}, 2."], 2)
    page = book.build(todo_include_todos=True).page("b")
    assert (page.marks, len(page.entries)) == (["1", "2", "3", "4"], 3)


@pytest.mark.parametrize("notes", ["footnotes", "endnotes"])
def test_a_todolists_marks_lead_to_the_notes(book, notes):
    with_todos(book).configure(todo_include_todos=True, scholar_notes=notes).build()
    assert_links_are_alive(book.out)
    assert (book.page("a").marks, book.page("a").notes) == (["1", "2", "3"], [])
    assert (book.page("c").marks, len(book.page("c").notes)) == (["1", "1", "2", "3"], 1)
    book.document("b", "    First :autocite:`nash`.\n" + TODO).build()
    assert book.page("a").marks == ["2", "3", "4"]


@pytest.mark.parametrize("builder", ["text", "texinfo", "singlehtml"])
def test_a_todolist_in_other_builders(book, builder):
    with_todos(book).build(builder, todo_include_todos=True)
    files = (path for path in book.out.iterdir() if path.suffix in (".txt", ".texi", ".html"))
    assert sum(path.read_text().count("Mine.") for path in files) == 1


def test_a_todolist_in_the_pdf(book):
    text = flat("".join(with_todos(book).pdf(todo_include_todos=True))).replace(" ", "")
    assert (text.count("Check1and2,3."), text.count("Mine.")) == (3, 1)


def test_ifconfig_follows_a_setting_that_makes_sphinx_read_nothing(book):
    text = ".. ifconfig:: html_copy_source\n\n   A :autocite:`dodd`.\n\nB :autocite:`dodd`."
    book.configure(extensions=["sphinx.ext.ifconfig", "sphinx_scholar"])
    assert book.one_page(text).marks == ["1", "2"]
    assert book.build(html_copy_source=False).page().notes == [f"{DODD}."]


def test_sidenotes_print_once_and_in_one_sequence(book):
    page = book.one_page(
        """
        A [#]_ b :autocite:`[2]{dodd}` c [#]_ d [#]_ e [#]_.

        .. note:: Boxed :autocite:`[5]{dodd}`.

        .. [#] First, see :doc:`index`.

           More.
        .. [#] {-} Unnumbered.
        .. [#] Third.
        .. [#] A list:

           - item
        """,
        html_theme="sphinx_book_theme",
        html_theme_options={"use_sidenotes": True},
    )
    assert page.marks == ["1", "2", "⊕", "3", "4", "5"]
    assert page.texts(".sidenote, .marginnote") == [
        "1 First, see Index.More.",
        f"2 {DODD}, 2.",
        "Unnumbered.",
        "3 Third.",
        "5 Dodd, Interpretation, 5.",
    ]
    assert page.texts("aside.footnote") == ["4 A list: item"]
    assert not page.select(".admonition .sidenote")
