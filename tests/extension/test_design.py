"""One design for both PDFs and Word."""

import re
import string

import pytest
from pdf_files import PROSE, PdfFile, pdf, write_font
from sphinx.errors import SphinxError
from word_files import word

DESIGN = {
    "scholar_paper": "170mm x 240mm",
    "scholar_margins": {"inner": "1in", "outer": "54pt", "top": "30mm"},
    "scholar_font_size": "10.5pt",
    "scholar_two_sided": True,
}


def latex_pdf(book, **options):
    book.pdf(**options)
    return PdfFile(book.out / "book.pdf")


@pytest.mark.parametrize("make", [pdf, latex_pdf])
def test_the_page_of_a_pdf(book, make):
    write_font(book.source / "fonts" / "own.ttf", "Own Face", string.printable)
    book.configure(scholar_fonts={"headings": "Own Face"}, **DESIGN)
    book.configure(latex_elements={"papersize": "a4paper", "pointsize": "12pt"})
    file = make(book.chapters(one=PROSE * 50))
    assert re.match(r"481\.\d+ x 680\.\d+", file.facts()["Page size"])
    right = file.sheet_with("One The historian")
    assert right % 2 == 0
    assert "OwnFace" in file.letter(right, "O").fontname
    for sheet, margin in ((right, 72), (right + 1, 54)):
        letters = [each for each in file.letters(sheet) if each.get_text() in "rsu"]
        assert min(each.x0 for each in letters) == pytest.approx(margin, abs=1)
        assert letters[9].size == pytest.approx(10.5, abs=0.1)
    assert max(each.y1 for each in letters) == pytest.approx(680.3 - 85, abs=4)


def test_the_page_of_the_word_file(book):
    book.configure(scholar_fonts={"text": "Brill", "hebrew": "Ezra SIL"}, **DESIGN)
    file = word(book.chapters(one="Text אב."))
    size, margins = file.body("w:pgSz")[-1], file.body("w:pgMar")[-1]
    assert (size["w:w"], size["w:h"]) == ("9638", "13606")
    assert [margins[f"w:{side}"] for side in ("left", "right", "top")] == ["1440", "1080", "1701"]
    assert file.part("settings").find("w:mirrorMargins")
    usual = file.part("styles").find("w:docDefaults")
    assert (usual.find("w:sz")["w:val"], usual.find("w:rFonts")["w:ascii"]) == ("21", "Brill")
    assert [each["w:cs"] for each in file.body("w:rFonts")] == ["Ezra SIL"]


def test_latex_warns_of_a_font_that_is_not_found(book):
    file = latex_pdf(
        book.configure(scholar_fonts={"text": "Nowhere"}).chapters(a="Salt"), warns=True
    )
    assert "the font 'Nowhere' is not found" in book.warnings
    assert "Salt" in file.text


@pytest.mark.parametrize(
    ("name", "value", "message"),
    [
        ("paper", "a6", "cannot be 'a6'.*170mm x 240mm"),
        ("paper", "170 x 240", "a width and a height"),
        ("paper", "17mm x 24mm", "from 70mm to 22in"),
        ("margins", {"left": "1in"}, "has no 'left', only inner"),
        ("margins", {"top": 20}, "a length such as"),
        ("margins", {"inner": "20cm"}, "leaves less than 40mm"),
        ("font_size", "big", "takes a size"),
        ("fonts", {"hebrw": "Ezra"}, "has no 'hebrw'.*'hebrew'"),
        ("fonts", {"text": ["A", "B"]}, "the name of one font"),
        ("two_sided", "yes", "True or False"),
        ("publication", {"license": "CC"}, "'licence'"),
        ("note_numbers", "page", "chapter"),
    ],
)
def test_a_wrong_value_stops_the_build(book, name, value, message):
    with pytest.raises(SphinxError, match=f"scholar_{name}.*{message}"):
        book.configure(**{f"scholar_{name}": value}).chapters(one="Text.").build()


def test_notes_numbered_through_the_book(book):
    cited = ":autocite:`dodd` and [#]_\n\n.. [#] Own."
    book.configure(scholar_note_numbers="book").chapters(one=cited, two=cited)
    assert book.build().page("two").marks == ["3", "4"]
    assert "4. Own." in pdf(book).text
    assert "4. Own." in latex_pdf(book).text
    assert {each["w:val"] for each in word(book).body("w:numRestart")} == {"continuous"}
