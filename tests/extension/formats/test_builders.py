import re
import zipfile

import pytest
from support import assert_valid_epub

#: The root cites one page in each kind of place.
PAGES = [str(number) for number in range(901, 933)]
SUFFIXES = {"html": "html", "dirhtml": "html", "singlehtml": "html", "epub": "xhtml"}
SUFFIXES |= {"latex": "tex", "text": "txt", "man": "1", "texinfo": "texi", "xml": "xml"}


@pytest.mark.parametrize("notes", ["footnotes", "endnotes"])
@pytest.mark.parametrize("builder", SUFFIXES)
def test_no_builder_warns_or_loses_a_note(book, builder, notes):
    book.copy_root("test-places").build(builder, scholar_notes=notes)
    files = (p for p in book.out.rglob(f"*.{SUFFIXES[builder]}") if "_sources" not in p.parts)
    text = "".join(path.read_text(encoding="utf-8") for path in files)
    assert sorted(set(re.findall(r", (9\d\d)\b", text))) == PAGES


def test_gettext_offers_the_roles_as_typed(book):
    book.copy_root("test-places").build("gettext")
    messages = (book.out / "places.pot").read_text()
    assert ":autocite:`[904]{dodd}`" in messages
    assert "Cambridge" not in messages


def test_linkcheck_sees_the_addresses(book):
    book.configure(linkcheck_ignore=[".*"]).document("index", "A :autocite:`sinaiticus`.")
    assert (
        "https://codexsinaiticus.org" in (book.build("linkcheck").out / "output.json").read_text()
    )


def test_notes_stay_out_of_navigation(book):
    book.copy_root("test-places").build()
    heading = "On Interpretation in a Heading"
    assert book.page().texts(".toctree-wrapper a") == ["Chapter Title", heading, "Lists"]
    assert book.page().texts(".toctree-wrapper em") == ["Interpretation"]
    assert book.page("lists").paragraphs == [f"See Chapter Title and {heading}."]
    places = book.page("places")
    assert places.texts(".contents li") == [heading]
    assert places.soup.title.get_text().startswith("Chapter Title —")
    assert places.marks == [str(number) for number in (1, 2, 3, 4, *range(4, 32))]


@pytest.mark.parametrize(("root", "notes"), [("test-places", "footnotes"), ("demo", "endnotes")])
def test_epub_has_pop_up_notes_and_is_valid(book, root, notes):
    book.copy_root(root).build("epub", scholar_notes=notes)
    page = book.page("places" if root == "test-places" else "prologue")
    assert {a["epub:type"] for a in page.select(".footnote-reference")} == {"noteref"}
    assert {aside["epub:type"] for aside in page.select("aside.footnote")} == {notes[:-1]}
    (epub,) = book.out.glob("*.epub")
    assert not any("scholar.js" in name for name in zipfile.ZipFile(epub).namelist())
    assert_valid_epub(epub)
