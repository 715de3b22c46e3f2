"""`roots/sampler` has each of the book's nodes, and `sampler/` its expected output in each format.

After a change that is meant, run this file with `UPDATE_SAMPLER=1` and read the difference.
"""

import os
import re
import zipfile
from functools import cache
from pathlib import Path
from xml.etree import ElementTree

import pytest
from support import Book, Page, assert_valid_docx, assert_valid_epub

from sphinx_scholar.extension import formats
from sphinx_scholar.extension.formats.plain import Format
from sphinx_scholar.extension.formats.rendering import Renderer
from sphinx_scholar.extension.formats.typst.content import LIST_NODES, PAGE_NODES
from sphinx_scholar.extension.formats.word.layout import LAID_OUT
from sphinx_scholar.extension.tree import nodes as vocabulary

EXPECTED = Path(__file__).with_name("sampler")
DOCUMENTS = ("index", "sampler", "lists")
RENDERED = {*vocabulary.CONTENT_NODES, *vocabulary.STRUCTURE_NODES, *vocabulary.DISPLAY_NODES}
WORD = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
WORD_SIGNS = {"footnoteReference": "[note]", "tab": "→", "sectPr": "[new section] "}
WORD_SHAPES = ("i", "b", "smallCaps", "rtl", "lang")


def pages(out):
    for name in DOCUMENTS:
        body = Page(next(out.glob(f"{name}.*html"))).body
        for link in body.select(".headerlink"):
            link.decompose()
        yield "".join(str(each) for each in body.children)


def word_paragraphs(out):
    """Each with its style, and with the shapes of its runs."""
    with zipfile.ZipFile(out / "sampler.docx") as file:
        parts = [
            ElementTree.fromstring(file.read(f"word/{n}.xml")) for n in ("document", "footnotes")
        ]
    for paragraph in (each for part in parts for each in part.iter(f"{WORD}p")):
        if (style := paragraph.find(f"{WORD}pPr/{WORD}pStyle")) is not None:
            yield f"{style.get(f'{WORD}val')}: {''.join(word_texts(paragraph))}"


def word_texts(element):
    name = element.tag.removeprefix(WORD)
    if name == "t" or name in WORD_SIGNS:
        yield WORD_SIGNS.get(name) or element.text or ""
        return
    shapes = [each for each in WORD_SHAPES if element.find(f"{WORD}rPr/{WORD}{each}") is not None]
    inside = "".join(text for child in element for text in word_texts(child))
    yield f"<{' '.join(shapes)}>{inside}</>" if name == "r" and shapes and inside else inside


def one_file(pattern, left_out):
    """Reads a file without the preamble and the tables, which differ between Sphinx's versions."""

    def read(out):
        text = next(out.glob(pattern)).read_text(encoding="utf-8")
        return [re.sub(left_out, "", text, flags=re.DOTALL)]

    return read


def typst_source(out):
    """Without the date, the probes and the fonts, which depend on the day or on the computer."""
    text = (out.with_name("pdf-doctrees") / "scholar-pdf" / "book.typ").read_text(encoding="utf-8")
    text = re.sub(
        r'#text\(font: ".*?"\)\[(?:#text\(size: [\d.]+em\)\[(.*?)\]|(.*?))\]', r"\1\2", text
    )
    return [re.sub(r"datetime\(.*?\)|#at\(\d+\)|/\*|\*/|(?<=#to\()([^)]*)", "", text)]


READERS = {
    "html": pages,
    "epub": pages,
    "latex": one_file("*.tex", r"^.*\\begin{document}|\\begin{savenotes}.*?\\end{savenotes}"),
    "docx": word_paragraphs,
    "pdf": typst_source,
    "text": lambda out: [(out / f"{name}.txt").read_text(encoding="utf-8") for name in DOCUMENTS],
    "man": one_file("*.1", r"^.*\.SH NAME|\.TS\n.*?\.TE|\.SH (?i:author)\n.*"),
    "texinfo": one_file("*.texi", r"^.*start of body"),
}


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    """Gives the book as a builder has written it, and the kinds of node that were rendered."""

    @cache
    def build(builder):
        kinds, render = set(), Renderer.render

        def recording(self, tree):
            kinds.update(type(node) for node in tree.findall())
            render(self, tree)

        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(Renderer, "render", recording)
            patch.setenv("PATH", "")  # so that TeX is not asked for its fonts
            book = Book(tmp_path_factory.mktemp(builder)).copy_root("sampler").build(builder)
        return book, kinds

    return build


def subclasses(kind):
    return {kind}.union(*map(subclasses, kind.__subclasses__()))


@pytest.mark.parametrize("builder", READERS)
def test_the_output_is_the_expected_one(built, builder):
    book, _ = built(builder)
    lines = (line.rstrip() for part in READERS[builder](book.out) for line in part.splitlines())
    text, path = "".join(f"{line}\n" for line in lines if line), EXPECTED / f"{builder}.txt"
    if os.environ.get("UPDATE_SAMPLER"):
        path.write_text(text, encoding="utf-8")
    assert "Fourth Gospel" in re.sub(r"\s+", " ", text)
    assert text == path.read_text(encoding="utf-8")


@pytest.mark.slow
def test_the_epub_and_the_word_file_are_valid(built):
    assert_valid_epub(built("epub")[0].out / "Sampler.epub")
    assert_valid_docx(built("docx")[0].out / "sampler.docx")


def test_the_sampler_has_every_node(built):
    book, kinds = built("latex")
    assert kinds >= RENDERED
    assert book.trees["index"].next_node(vocabulary.scholar_language_span)


def test_every_node_is_listed_for_rendering():
    defined = {kind for name, kind in vars(vocabulary).items() if name.startswith("scholar_")}
    assert defined - RENDERED == {vocabulary.scholar_language_span}


@pytest.mark.parametrize("builder", READERS)
def test_no_node_is_left_without_a_look(built, builder):
    book, _ = built(builder)
    left = {type(node) for tree in book.trees.values() for node in tree.findall()} & RENDERED
    read_as_they_are = {"docx": LAID_OUT, "pdf": (*PAGE_NODES, *LIST_NODES)}.get(builder)
    assert left == ({*read_as_they_are, *vocabulary.DISPLAY_NODES} if read_as_they_are else set())


def test_every_format_has_its_expected_output(built):
    used = {type(formats.format_of(built(builder)[0].app.env)) for builder in READERS}
    assert used == subclasses(Format) - {Format}
