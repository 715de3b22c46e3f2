"""What a typesetter would look at, measured on the page."""

from collections import namedtuple
from itertools import pairwise

import pytest
from pdfminer.high_level import extract_pages
from pdfminer.layout import LAParams, LTChar, LTRect, LTTextContainer
from support import flat, run

DESIGN = {"preamble": r"\scholarbookdesign", "fncychap": "", "pointsize": "12pt"}
Line = namedtuple("Line", "text left right base size font")


def words(word):
    return f"{word} and so on for a while. " * 8


def lines_of(book, text, **settings):
    settings = {"latex_engine": "lualatex", "latex_elements": DESIGN} | settings
    book.configure(**settings).chapters(a=text).pdf()
    found = []
    for page in list(extract_pages(book.out / "book.pdf", laparams=LAParams(char_margin=0.9)))[2:]:
        boxes = (box for box in page if isinstance(box, LTTextContainer))
        for line in sorted((line for box in boxes for line in box), key=lambda line: -line.y0):
            first = next(each for each in line if isinstance(each, LTChar))
            size, font = round(first.size), first.fontname.partition("+")[2]
            found.append(Line(flat(line.get_text()), line.x0, line.x1, first.matrix[5], size, font))
    return found


def having(lines, word):
    return [line for line in lines if word in line.text]


def leading(lines):
    return min(a.base - b.base for a, b in pairwise(lines) if a.base - b.base > 1)


def test_quotations(book):
    quoted = f"\n\n   {words('Quoted')}\n\n"
    text = ".. epigraph::\n\n   Motto.\n\n   -- John 1:1\n\n"
    text += f"{words('Before')}{quoted}{words('After')}{quoted}.. rst-class:: indent\n\nAnew."
    lines = lines_of(book, text)
    before, quotation, after = (having(lines, word) for word in ("Before", "Quoted", "After"))
    assert having(lines, "John")[0].text == "—John 1:1"
    assert quotation[0].size < before[0].size
    assert quotation[0].left > before[0].left + 15
    assert before[-1].base - quotation[0].base > leading(before) + 4
    assert after[0].left == pytest.approx(before[0].left, abs=0.5)
    assert having(lines, "Anew")[0].left > before[0].left + 15


def test_an_attribution_has_its_dash_in_sphinxs_own_design_too(book):
    lines = lines_of(book, ".. epigraph::\n\n   Motto.\n\n   -- John", latex_elements={})
    assert having(lines, "John")[0].text == "—John"


@pytest.mark.parametrize(("spacing", "points"), [("single", 14.5), ("onehalf", 18), ("double", 24)])
def test_only_the_text_has_wide_lines(book, spacing, points):
    text = f"{words('Text')}[#]_\n\n   {words('Quoted')}\n\n.. [#] {words('Noted')}"
    lines = lines_of(book, text, scholar_line_spacing=spacing, scholar_paper="a4")
    found = [leading(having(lines, word)) for word in ("Text", "Quoted", "Noted")]
    assert found == pytest.approx([points, 13.6, 12], abs=0.2)
    assert "(A4)" in run("pdfinfo", book.out / "book.pdf").stdout


@pytest.mark.parametrize(("widths", "rows"), [("auto", 1), ("2 49 49", 1), ("auto", 35)])
def test_a_table_is_plain_and_no_word_leaves_its_column(book, widths, rows):
    row = f"   * - Ecclesiasticus\n     - {words('Left')}\n     - {words('Right')}\n"
    head = "   * - Book\n     - One\n     - Two\n"
    lines = lines_of(
        book,
        f"{words('Text')}\n\n.. list-table::\n   :header-rows: 1\n   :widths: {widths}\n\n"
        + head
        + row * rows,
    )
    narrow = having(lines, "Ecclesiasticus")
    assert [line.text for line in narrow] == ["Ecclesiasticus"] * rows
    assert narrow[0].right + 10 < having(lines, "Left")[0].left
    assert having(lines, "Two")[0].font == "FreeSerifItalic"
    assert "Overfull" not in (book.out / "book.log").read_text()
    areas = (each for page in extract_pages(book.out / "book.pdf") for each in page)
    assert not [each for each in areas if isinstance(each, LTRect) and each.height > 3]


def test_each_level_of_heading_has_its_own_look(book):
    text = "".join(f"Level {n}\n{mark * 9}\n\nText.\n\n" for n, mark in enumerate("-~^+"))
    lines = lines_of(book, text)
    looks = {(line.size, line.font) for line in having(lines, "Level") + having(lines, "Text")}
    assert len(looks) == 5


def test_the_index_is_in_the_texts_type(book):
    lines = lines_of(book, ".. index:: λόγος, 1 Enoch, light\n\nText.", latex_use_xindy=True)
    assert having(lines, "Enoch")
    assert not having(lines, "alphabetical")
    assert {line.font.removesuffix("Italic") for line in lines} == {"FreeSerif"}


def test_the_space_after_a_note_with_a_note_in_it_stays(book):
    text = "Word [#a]_ next :autocite:`dodd`.\n\n.. [#a] Outer. [#b]_\n.. [#b] Inner."
    assert "Word1 next" in flat(" ".join(book.chapters(a=text).pdf()))
