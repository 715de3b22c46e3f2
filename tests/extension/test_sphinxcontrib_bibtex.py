import pytest
from support import DODD, STYLES

BOTH = ["sphinx_scholar", "sphinxcontrib.bibtex"]


@pytest.mark.parametrize("extensions", [BOTH, BOTH[::-1]])
def test_both_extensions_in_one_project(book, extensions):
    path = book.source / "works.bib"  # BibTeX's own styles know no `date`
    text = path.read_text(encoding="utf-8")
    book.write("works.bib", text.replace(" date ", " year "))
    page = book.one_page(
        """
        Theirs :cite:`quine:word` and :footcite:`dodd:parables`, ours :scholar:cite:`dodd` and
        :autocite:`[2]{dodd}`.

        .. footbibliography::

        .. bibliography::
        """,
        extensions=extensions,
    )
    assert page.paragraphs == [f"Theirs [Qui60] and1, ours {DODD} and.2"]
    assert page.notes[0].startswith("C. H. Dodd. The Parables")
    assert page.notes[1] == "Dodd, Interpretation, 2."


@pytest.mark.parametrize("extensions", [BOTH, BOTH[1:]])
def test_our_style_in_their_bibliography(book, extensions):
    text = ":cite:`meeks, dodd:parables, dodd`\n\n.. bibliography::\n   :style: sbl"
    page = book.one_page(text, extensions=extensions)
    assert [entry[:30] for entry in page.texts(".citation p")] == [
        "Dodd, C. H. The Interpretation",
        "Dodd, C. H. The Parables of th",
        "Meeks, Wayne A. “The Man from ",
    ]
    assert page.texts(".citation em")[-1] == "JBL"


@pytest.mark.parametrize("style", STYLES)
def test_every_style_prints_every_entry(book, style):
    page = book.one_page(f".. bibliography::\n   :style: {style}\n   :all:", extensions=BOTH)
    assert len(page.texts(".citation p")) == 34
    assert bool(page.select(".scholar-smallcaps")) == (style == "geschichtsfrkl")
