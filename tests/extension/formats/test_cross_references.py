"""Links to what has a citation in it, and to what has moved with an endnote."""

from importlib.metadata import version

import pytest
from support import assert_links_are_alive

NOTE = """
    A [#]_ see :ref:`this <in-NAME>`, `here <in-NAME_>`__ and [DEF-NAME]_.

    .. [OUT-NAME] Outside.

    .. [#] First [OUT-NAME]_ :index:`word-NAME` :cite:`dodd` [#inner]_.

       .. _in-NAME:

       Second.

       .. [DEF-NAME] Inside.

    .. [#inner] Inner.
"""


def test_links_follow_an_endnote(book):
    book.configure(scholar_notes="endnotes", scholar_options={"indexing": "cite"})
    book.document("part/a", NOTE.replace("NAME", "a")).document("b", NOTE.replace("NAME", "b"))
    book.document("c", ":ref:`There <in-a>`").document("notes", ".. printnotes::")
    book.document("index", toctree=["part/a", "b", "c", "notes"]).build()
    assert_links_are_alive(book.out)
    links = [a["href"] for a in book.page("part/a").select("section > p a.reference")]
    assert links == ["../notes.html#in-a", "../notes.html#in-a", "../notes.html#def-a"]
    assert book.page("part/a").select(".citation a")[0]["href"].startswith("../notes.html#")
    words = book.page("genindex").select("table a")
    assert len(words) == 4
    assert all(a["href"].startswith("notes.html#") for a in words)

    book.configure(scholar_notes="footnotes").build()
    assert_links_are_alive(book.out)
    assert book.page("c").select("a.reference")[0]["href"] == "part/a.html#in-a"


GLOSSARY = """
    .. glossary::

       Logos :autocite:`dodd`
          Word.

       :citetitle:`dodd`
          A book.

       :citeshorthand:`lsj`
          A lexicon.

       Arche [#]_
          Beginning.

    .. [#] Mine.
"""


@pytest.mark.parametrize("builder", ["html", "latex"])
def test_a_term_goes_by_its_printed_text(book, builder):
    book.chapters(a=GLOSSARY, b=":term:`logos` :term:`Interpretation` :term:`LSJ` :term:`Arche`")
    book.build(builder)
    if builder == "latex":
        assert r"\index{LSJ@" in (book.out / "book.tex").read_text()
        return
    assert_links_are_alive(book.out)
    assert len({a["href"] for a in book.page("b").select("p a.reference")}) == 4
    assert book.page("genindex").texts("table a") == ["Arche", "Interpretation", "Logos", "LSJ"]
    book.document("a", GLOSSARY.replace("Logos", "Other")).document("b", ":term:`Logos`")
    assert "term not in glossary" in book.build(warns=True).warnings


def test_markdown_links_to_a_heading_with_a_citation(book):
    book.configure(extensions=["myst_parser", "sphinx_scholar"], myst_heading_anchors=2)
    book.write(
        "a.md",
        "# A\n\n(label)=\n## On {citetitle}`dodd` today\n\n"
        "[](#label) | [](#on--today) | {ref}`label` | [own](#label)",
    )
    in_file = "#label" if version("myst-parser") < "4" else "a.md#label"  # MyST 3 lacks this form
    book.write("b.md", f"# B\n\n[](#label) | []({in_file}) | [](a.md#on--today)")
    book.document("index", toctree="ab").build()
    title = "On Interpretation today"
    assert book.page("a").paragraphs == [f"{title} | {title} | {title} | own"]
    assert book.page("b").paragraphs == [f"{title} | {title} | {title}"]


def test_a_label_on_a_rubric_or_a_term(book):
    page = book.one_page("""
        :ref:`r`, :ref:`t`

        .. _r:

        .. rubric:: On :citetitle:`dodd`

        .. _t:

        By :citeauthor:`dodd`
           Meaning.
    """)
    assert page.paragraphs[0] == "On Interpretation, By Dodd"
