"""What only a printed page shows: dashes, accents, small capitals, the paper and the columns."""

import re

import pytest
from pdfminer.high_level import extract_pages
from pdfminer.layout import LTChar
from support import LANGUAGES, Book, compile_pdf, flat, run

from sphinx_scholar.cli import main

NEW_PAGE = ".. raw:: latex\n\n   \\clearpage\n\n"
ENGINES = ["lualatex", "xelatex"]


def letters(book):
    """Each letter of the PDF, with its place and size."""

    def inside(item):
        if isinstance(item, LTChar):
            yield item
        for each in item if hasattr(item, "__iter__") else ():
            yield from inside(each)

    return [each for page in extract_pages(book.out / "book.pdf") for each in inside(page)]


@pytest.mark.parametrize("has_xindy", [True, False])
def test_a_run_of_pages_in_the_general_index_has_its_dash(book, has_xindy):
    book.configure(latex_engine="lualatex", latex_use_xindy=has_xindy)
    book.document("a", f":index:`light`\n\n{NEW_PAGE}" * 3).document(
        "index", toctree=["a", "genindex"]
    )
    assert "light, 1–3" in flat("".join(book.pdf()))


@pytest.mark.parametrize("engine", ENGINES)
def test_an_editors_dot_stands_above_its_hebrew_letter(book, engine):
    book.configure(latex_engine=engine).document("index", "אב\u0307ג ר\u030a").pdf()
    found = {each.get_text(): each for each in letters(book)}
    for letter, mark in (("ב", "\u0307"), ("ר", "\u030a")):
        assert found[mark].y0 > found[letter].y0 + 1
        assert found[letter].x0 < found[mark].x0 - 2 < found[letter].x1
    assert found["ג"].x0 < found["ב"].x0 < found["א"].x0


@pytest.mark.parametrize("engine", ENGINES)
def test_a_reference_in_a_hebrew_paragraph_keeps_its_order(book, engine):
    text = "ויהי :sup:`(2 Sam 1:1)` אחרי\n\n\u200fמות (12 vols) שאול 1 Kgs 2:3 ודוד"
    book.configure(latex_engine=engine).document("index", text).pdf()
    found = letters(book)
    lines = []
    for sign in "ימ":
        height = next(each.y0 for each in found if each.get_text() == sign)
        line = sorted(
            (each for each in found if -2 < each.y0 - height < 7), key=lambda each: each.x0
        )
        lines.append("".join(each.get_text() for each in line))
    assert re.search(r"ירחא[()]2Sam1:1[()]יהיו", lines[0])
    assert re.search(r"דודו1Kgs2:3לואש[()]12vols[()]תומ", lines[1])


@pytest.mark.parametrize("engine", ENGINES)
def test_small_capitals_that_the_font_lacks_are_made(book, engine):
    text = "The :smallcaps:`Lord`\n---------------------\n\n:smallcaps:`Käse λόγος` ä"
    book.configure(latex_engine=engine).chapters(a=text).pdf()
    sizes = {each.get_text(): each.size for each in letters(book)}
    assert sizes["Ä"] == sizes["Λ"] < 0.85 * sizes["ä"]
    assert r"\section{The \scholarsmallcaps{Lord}}" in (book.out / "book.tex").read_text()


@pytest.mark.parametrize("engine", [*ENGINES, "pdflatex"])
def test_the_sign_for_a_lost_letter_warns_and_does_not_stop_tex(book, engine):
    work = "@book{k, title = {Fr\ufffdheit}, url = {https://example.org/\ufffd}}"
    text = "A\ufffd :autocite:`k`. :index:`b\ufffd` ``\ufffd``\n\n::\n\n   c\ufffd"
    book.configure(latex_engine=engine).write("works.bib", work).chapters(a=text)
    assert "Fr[?]heit" in "".join(book.pdf(warns=True))
    assert re.search(r"a.rst:4: WARNING: .*U\+FFFD.*type that letter", book.warnings)


@pytest.mark.parametrize("language", [*LANGUAGES, "de_AT"])
def test_a_caption_has_the_word_that_a_reference_has(book, language):
    text = ":numref:`t`\n\n.. list-table:: Salt\n   :name: t\n\n   * - a"
    book.configure(language=language, latex_engine="lualatex", numfig=True).document("index", text)
    assert re.search(r"([\w.]+) ?1 \1 1\W+Salt", flat("".join(book.pdf())))


@pytest.mark.slow
def test_the_paper_wins_over_that_of_a_new_book(tmp_path):
    book = Book(tmp_path)
    for path in book.source.iterdir():
        path.unlink()
    main(["init", str(book.source)])
    compile_pdf(book.build("latex", scholar_paper="a4").out)
    assert "(A4)" in run("pdfinfo", book.out / "book.pdf").stdout


@pytest.mark.parametrize(("count", "columns"), [(6, 1), (30, 2)])
def test_a_short_index_has_one_column(book, count, columns):
    text = " ".join(f":passage:`John 1:{verse}`" for verse in range(1, count + 1))
    *_, last, _ = book.chapters(a=text, z=".. printindex:: passages").pdf()
    assert max(line.count("1:") for line in last.splitlines()) == columns


def test_an_svg_is_drawn(book):
    svg = '<svg xmlns="http://www.w3.org/2000/svg" width="96" height="96"><circle r="48"/></svg>'
    book.write("map.svg", svg).document("index", ".. image:: map.svg").pdf()
    assert re.search(
        r"image +384 +384 .* 384 +384", run("pdfimages", "-list", book.out / "book.pdf").stdout
    )
