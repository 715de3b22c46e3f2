"""The half title, the imprint, the lists of figures and tables, and the index of subjects."""

import pytest
from pdf_files import PdfFile, pdf
from support import assert_links_are_alive, assert_valid_docx, assert_valid_epub, flat
from word_files import word

PUBLICATION = {
    "publisher": "Tern & Gull",
    "place": "Leeds",
    "year": 2027,
    "edition": 2,
    "isbn": "978-0-00-000000-2",
    "doi": "https://doi.org/10.1234/salt",
}
IMPRINT = (
    "2nd edition Leeds: Tern & Gull, 2027 ISBN 978-0-00-000000-2 https://doi.org/10.1234/salt "
    "All rights reserved."
)
DRAWING = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><path d="M0 0L9 9"/></svg>'
FIRST = ".. halftitle:: Brief\n\n.. titlepage::\n\n.. imprint::\n\n   All rights reserved."
CHAPTER = """
    .. figure:: line.svg
       :alt: A line

       A *line* [#]_

    .. list-table:: After :citeauthor:`dodd`

       * - :index:`Salt <! salt>` and :index:`light <pair: light; lamp>`

    .. index:: see: brine; salt

    The end.

    .. [#] On :index:`salt`.
"""
LISTS = """
    ```{listoffigures}
    :title: Figures
    ```

    ```{listoftables}
    ```

    ```{printindex} subjects
    ```
"""


@pytest.fixture
def published(book):
    book.markdown(scholar_publication=PUBLICATION, numfig=True, scholar_font_size="11pt")
    book.write("line.svg", DRAWING).document("one", CHAPTER).write("lists.md", LISTS)
    book.write("lists.md", "# Lists\n\n" + (book.source / "lists.md").read_text())
    return book.document("index", FIRST, toctree=["one", "lists"])


@pytest.mark.parametrize("builder", ["html", "epub"])
def test_on_the_site_and_in_the_epub(published, builder):
    book = published.build(builder)
    assert book.page().texts(".scholar-imprint") == [IMPRINT]
    assert book.page("lists").texts(".scholar-captions a") == [
        "Fig. 1 A line",
        "Table 1 After Dodd",
    ]
    assert book.page("lists").texts(".scholar-subjects") == [
        "brine see salt lamp light, One light lamp, One salt, One; One n. 1"
    ]
    if builder == "html":
        assert_links_are_alive(book.out)
        assert (
            book.page("one").soup.find("meta", {"name": "DC.publisher"})["content"] == "Tern & Gull"
        )
    else:
        assert_valid_epub(book.out / "Book.epub")
        assert ">urn:isbn:9780000000002<" in (book.out / "content.opf").read_text()


@pytest.mark.parametrize("builder", ["pdf", "latex"])
def test_in_a_pdf(published, builder):
    if builder == "latex":
        published.pdf()
    file = pdf(published) if builder == "pdf" else PdfFile(published.out / "book.pdf")
    assert file.pages[:3] == ["Brief", "Book Author", IMPRINT]
    assert file.pages[-1].replace(" .", "") == (
        "Lists Figures Fig. 1 A line 1 Table 1 After Dodd 1 "
        "brine see salt lamp light, 1 light lamp, 1 salt, 1, 1 n. 1 2"
    )
    assert "Leeds: Tern & Gull, 2027" in file.facts()["Subject"]


def test_in_word(published):
    file = word(published)
    assert_valid_docx(file.path)
    paragraphs = file.paragraphs()
    assert paragraphs[0] == ("Half Title", "Brief")
    assert " ".join(text for style, text in paragraphs if style == "Imprint") == IMPRINT
    listed = [flat(text) for style, text in paragraphs if style == "table of figures"]
    assert listed == ["Fig. 1 A line", "Table 1 After Dodd"]
    assert ("index 1", "salt, 000\xa0n.\xa01, 000") in paragraphs
    assert b"Tern &amp; Gull" in file.files["docProps/core.xml"]


def test_a_rebuild_follows_a_caption_an_entry_and_the_publisher(published):
    published.build().document("one", CHAPTER.replace("*line*", "curve").replace("brine", "alum"))
    lists = published.build().page("lists")
    assert lists.texts(".scholar-captions a")[0] == "Fig. 1 A curve"
    assert lists.texts(".scholar-subjects")[0].startswith("alum see salt")
    published.configure(scholar_publication={"publisher": "Auk"})
    assert published.build().page().texts(".scholar-imprint") == ["Auk All rights reserved."]


@pytest.mark.parametrize(
    ("text", "warning"),
    [(".. imprint::", "the imprint is empty"), (".. halftitle:: Salt", "belongs in 'index'")],
)
def test_one_in_the_wrong_place_warns(book, text, warning):
    assert warning in book.chapters(one=text).build(warns=True).warnings
