"""Reading the PDF that a book gets without TeX, and a small font to set one in."""

import re
from functools import cached_property

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from pdfminer.high_level import extract_pages
from pdfminer.layout import LTChar
from pdfminer.pdfdocument import PDFDocument
from pdfminer.pdfpage import PDFPage
from pdfminer.pdfparser import PDFParser
from pdfminer.pdftypes import resolve1
from support import flat, needs, run

PROSE = (
    "The historian reads the manuscript again, and finds that the scribe has understood rather "
    "less of it than earlier commentators supposed. "
)


class PdfFile:
    def __init__(self, path):
        needs("pdftotext")
        self.path = path

    def read(self, *options):
        return run("pdftotext", *options, self.path, "-").stdout.split("\f")[:-1]

    @cached_property
    def pages(self):
        return [flat(page) for page in self.read("-layout")]

    @property
    def text(self):
        return " ".join(self.pages)

    def sheet_with(self, words):
        """The place in `pages` of the last page that has the words."""
        return max(number for number, page in enumerate(self.pages) if words in page)

    def letters(self, sheet):
        def inside(item):
            if isinstance(item, LTChar):
                return [item]
            return [n for each in item for n in inside(each)] if hasattr(item, "__iter__") else []

        return inside(next(extract_pages(self.path, page_numbers=[sheet])))

    def letter(self, sheet, letter):
        return next(each for each in self.letters(sheet) if letter in each.get_text())

    def navigation(self):
        """Each page's label, each bookmark with its level, and where each page's links lead."""
        with self.path.open("rb") as file:
            document = PDFDocument(PDFParser(file))
            pages = list(PDFPage.create_pages(document))
            sheets = {page.pageid: number for number, page in enumerate(pages)}

            def target(link):
                if "Dest" not in link:
                    return resolve1(link["A"])["URI"].decode()
                return sheets[resolve1(link["Dest"])[0].objid]

            links = [[target(resolve1(n)) for n in resolve1(page.annots) or ()] for page in pages]
            marks = [(level, title) for level, title, *_ in document.get_outlines()]
            return [page.label for page in pages], marks, links

    def languages(self):
        """The tags that the file states: for itself, in its structure and on its pages."""
        found = set()
        with self.path.open("rb") as file:
            document = PDFDocument(PDFParser(file))
            for number in (n for table in document.xrefs for n in table.get_objids()):
                if isinstance(item := document.getobj(number), dict) and "Lang" in item:
                    found.add(item["Lang"])
            for page in PDFPage.create_pages(document):
                for stream in page.contents:
                    found.update(re.findall(rb"/Lang ?\((.*?)\)", resolve1(stream).get_data()))
        return {each.decode() for each in found}

    def facts(self):
        return dict(re.findall(r"(?m)^([\w ]+): +(.*)", run("pdfinfo", self.path).stdout))

    def standards(self):
        """Those that veraPDF finds it to meet."""
        needs("verapdf")
        command = ("verapdf", "--format", "text", "--flavour")
        return [n for n in ("2b", "ua1") if run(*command, n, self.path).stdout.startswith("PASS")]


def pdf(book, **options):
    (path,) = book.build("pdf", **options).out.glob("*.pdf")
    return PdfFile(path)


def latex_file(book, **options):
    book.pdf(**options)
    return PdfFile(book.out / "book.pdf")


def write_font(path, family, letters):
    """Each of its letters is a square."""
    names = {ord(letter): f"u{ord(letter):04X}" for letter in letters}
    order, pen = [".notdef", *names.values()], TTGlyphPen(None)
    pen.moveTo((50, 0))
    for corner in ((50, 500), (450, 500), (450, 0)):
        pen.lineTo(corner)
    pen.closePath()
    font = FontBuilder(1000, isTTF=True)
    font.setupGlyphOrder(order)
    font.setupCharacterMap(names)
    font.setupGlyf(dict.fromkeys(order, pen.glyph()))
    font.setupHorizontalMetrics(dict.fromkeys(order, (500, 50)))
    font.setupHorizontalHeader(ascent=800, descent=-200)
    name = family.replace(" ", "")
    font.setupNameTable(
        {"familyName": family, "styleName": "Regular", "psName": name, "fullName": family}
    )
    font.setupOS2(fsType=0)
    font.setupPost()
    path.parent.mkdir(exist_ok=True)
    font.save(path)
