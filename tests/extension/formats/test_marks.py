"""Marks in a row, and the punctuation around them."""

import pytest
from support import flat


def printed(page):
    for comma in page.select(".scholar-mark-comma"):
        comma.string = ","
    return page.paragraphs[0]


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("A :autocite:`dodd` :autocite:`nash`", "A1,2"),
        ("A :autocite:`dodd` :autocite:`nash`. B", "A.1,2 B"),
        ("A :autocite:`dodd`. :autocite:`nash` B", "A.1,2 B"),
        ("A :footcite:`dodd`\n:footcite:`nash` :footcite:`meeks`. B", "A1,2,3. B"),
        ("A [#]_ :autocite:`dodd`, b", "A,1,2 b"),
        ("A :autocite:`dodd` [#]_ b", "A1,2 b"),
        ("A :autocite:`dodd` :nocite:`meeks` :autocite:`nash` b", "A1,2 b"),
        ("A :autocite:`dodd` b :autocite:`nash`", "A1 b2"),
        ("Smith et al. :autocite:`dodd`. B", "Smith et al.1 B"),
        ("Smith *et al.* :footcite:`dodd`. B", "Smith et al.1 B"),
        ("Smith et al. [#]_ :autocite:`dodd`. B", "Smith et al.1,2 B"),
        ("Smith et al. :nocite:`nash`. B :autocite:`dodd`", "Smith et al. B1"),
        ("Smith et al. :autocite:`dodd`, b", "Smith et al.,1 b"),
        ("Smith et al. :autocite:`dodd`? B", "Smith et al.?1 B"),
        ('"Why?" :autocite:`dodd`. B', "“Why?”1 B"),
        ("(See fig.) :autocite:`dodd`. B", "(See fig.).1 B"),
    ],
)
@pytest.mark.parametrize("indexing", ["false", "cite"])
def test_marks_and_stops(book, source, expected, indexing):
    note = "\n\n.. [#] Mine." if "[#]" in source else ""
    page = book.one_page(source + note, scholar_options={"indexing": indexing})
    assert printed(page) == expected


@pytest.mark.parametrize("mark", [".", ","])
@pytest.mark.parametrize("builder", ["html", "latex", "text"])
def test_a_stop_goes_into_a_quotation_that_a_role_has_printed(book, builder, mark):
    book.document("index", f"See :citetitle:`meeks` :autocite:`dodd`{mark} Then").build(builder)
    name = {"html": "index.html", "latex": "book.tex", "text": "index.txt"}[builder]
    assert f"Heaven{mark}”" in (book.out / name).read_text(encoding="utf-8")


def test_french_has_one_space_before_a_row(book):
    book.configure(language="fr", scholar_style="philosophy-verbose")
    page = book.one_page("A :autocite:`dodd` :autocite:`nash`.")
    printed(page)
    assert page.select("section > p")[0].get_text() == "A.\u202f1,2"


def test_markdown(book):
    book.configure(extensions=["myst_parser", "sphinx_scholar"])
    book.write("index.md", "# T\n\nEt al.[^a]{autocite}`dodd`{autocite}`nash`.\n\n[^a]: Mine.")
    assert printed(book.build().page()) == "Et al.1,2,3"


@pytest.mark.parametrize("notes", ["footnotes", "endnotes"])
def test_in_the_pdf(book, notes):
    book.chapters(a="Et al. [#]_ :autocite:`dodd` :autocite:`nash`. B\n\n.. [#] Mine.")
    assert "Etal.1,2,3B" in flat("".join(book.pdf(scholar_notes=notes))).replace(" ", "")
