"""The EPUB as a shop and an e-reader get it."""

import json
import shutil
import zipfile

import pytest
from bs4 import BeautifulSoup
from support import PROJECT, assert_valid_epub

FORMULAS = r"""
    :math:`\forall x (Fx \to \Box Gx)`, :math:`\overline{a}_i^2 < \binom{n}{k}`,
    :math:`\hat x\,\mathbb{R} \left\{ \operatorname{f} \right. \mathop{x}\limits_a`

    .. math:: a &= \frac{b}{c} \\ d &= \sqrt[3]{e} + \sum_{i=0}^n x \text{ if } y
       :label: e

    .. math:: \begin{cases} 1 & a \\ 0 & b \end{cases} \begin{pmatrix} 1 \\ 2 \end{pmatrix}
"""


class Epub:
    def __init__(self, book, **options):
        (self.path,) = book.build("epub", **options).out.glob("*.epub")
        with zipfile.ZipFile(self.path) as archive:
            self.files = {name: archive.read(name) for name in archive.namelist()}
        self.content = self.read("content.opf")

    def read(self, name):
        return BeautifulSoup(self.files[name], "xml")

    def states(self, name):
        return [each.text for each in self.content("meta", property=f"schema:{name}")]

    @property
    def spine(self):
        return [self.content.find(id=each["idref"])["href"] for each in self.content("itemref")]


@pytest.fixture
def dot(book):
    shutil.copy(PROJECT / "roots/test-places/dot.png", book.source)


def test_an_untidy_book_is_valid(book):
    fields = "author title publisher location url doi eprint pages note edition".split()
    entry = ", ".join(f"{name} = {{a\x0bb\x01c&#12;d\uffffe}}" for name in fields)
    item = {"id": "j", "type": "book", "title": "f\x0bg\x02h", "URL": "https://example.org/\x03"}
    book.markdown(language="en_GB", bibtex_bibfiles=["works.bib", "works.json"], author="A\x0bB")
    book.write("works.bib", f"@book{{k, {entry}}}").write("works.json", json.dumps([item]))
    book.write("Überblick.md", "# Ü\n\nA\x0bb<br>c&nbsp;d {autocite}`k,j`.\n\n{index}`light`")
    shutil.copy(PROJECT / "roots/test-places/dot.png", book.source / "Kärtchen's.png")
    old, picture = "<center>Old</center>", "```{image} ../Kärtchen's.png\n```"
    book.write("R&D/Λόγος.md", f"# L\n\n{picture}\n\n{old}\n\n<p style='color: red'>Kept</p>")
    book.document("index", FORMULAS, toctree=["Überblick", "R&D/Λόγος", "genindex"])
    epub = Epub(book)
    assert_valid_epub(epub.path)
    assert epub.spine[1] == "%C3%9Cberblick.xhtml"
    assert epub.spine.count("genindex.xhtml") == 1
    assert epub.content.find("dc:language").text == "en-GB"
    for name in (each for each in epub.files if each.endswith(".xhtml")):
        assert [epub.read(name).html[key] for key in ("lang", "xml:lang")] == ["en-GB"] * 2
    assert "A b" in epub.read("Überblick.xhtml").text


@pytest.mark.parametrize("more", [{}, {"html_math_renderer": "mathjax"}])
def test_formulas_are_mathml_even_where_the_site_has_mathjax(book, more):
    book.configure(extensions=["sphinx_scholar", "sphinx.ext.mathjax"], **more)
    epub = Epub(book.document("index", FORMULAS))
    assert len(epub.read("index.xhtml")("math")) == 5
    assert "\\" not in epub.read("index.xhtml").text
    assert epub.content.find(href="index.xhtml")["properties"] == "mathml"
    assert "MathML" in epub.states("accessibilityFeature")


def test_a_deleted_chapter_and_its_picture_leave_the_file(book, dot):
    assert "_images/dot.png" in Epub(book.chapters(a="A.", b=".. image:: dot.png")).files
    (book.source / "b.rst").unlink()
    rebuilt, clean = Epub(book.chapters(a="A.")), Epub(book, into="clean")
    assert rebuilt.files.keys() == clean.files.keys()
    assert rebuilt.spine == clean.spine == ["index.xhtml", "a.xhtml"]


def test_a_change_of_the_settings_adds_no_file_and_no_warning(book):
    before = Epub(book.chapters(a="A."))
    assert Epub(book.configure(copyright="2020, Ann Lee")).files.keys() == before.files.keys()


def test_a_cover_and_a_picture_of_an_unchanged_chapter_stay(book, dot):
    book.configure(html_static_path=["dot.png"], epub_cover=("_static/dot.png", "epub-cover.html"))
    Epub(book.chapters(a="A.", b=".. image:: dot.png"))
    epub = Epub(book.document("a", "Changed."))
    assert {"_images/dot.png", "_static/dot.png", "epub-cover.xhtml"} <= epub.files.keys()


def test_raw_html_that_is_no_xml_warns(book):
    Epub(book.document("index", ".. raw:: html\n\n   <p>One<br>two</p>"), warns=True)
    assert "an e-reader will refuse this page" in book.warnings


@pytest.mark.parametrize(
    ("text", "modes", "sufficient"),
    [
        ("Words.", ["textual"], "textual"),
        (".. image:: dot.png\n   :alt: A dot", ["textual", "visual"], "textual"),
        (".. image:: dot.png", ["textual", "visual"], "textual,visual"),
    ],
)
def test_the_metadata_says_what_is_so(book, dot, text, modes, sufficient):
    epub = Epub(book.configure(language="de").chapters(a=text))
    assert (epub.states("accessMode"), epub.states("accessModeSufficient")) == (modes, [sufficient])
    assert ("alternativeText" in epub.states("accessibilityFeature")) == (":alt:" in text)
    assert epub.states("accessibilityHazard") == ["none"]
    (summary,) = epub.states("accessibilitySummary")
    assert ("keine Beschreibung" in summary) == ("visual" in sufficient)
    assert ("a has a picture without :alt:" in book.status) == ("visual" in sufficient)


def test_landmarks(book):
    landmarks = Epub(book.copy_root("sampler")).read("nav.xhtml")("nav")[1]
    assert {each["epub:type"]: each["href"] for each in landmarks("a")} == {
        **dict.fromkeys(("toc", "titlepage"), "index.xhtml"),
        "bodymatter": "sampler.xhtml",
        **dict.fromkeys(("glossary", "bibliography"), "lists.xhtml"),
        "index": "genindex.xhtml",
    }
