"""Right-to-left text, by where its characters stand in a browser and on the printed page."""

import re
from itertools import groupby

import pytest
from pdfminer.high_level import extract_pages
from pdfminer.layout import LTChar
from support import assert_valid_epub

#: A capital stands for a Hebrew letter, which an editor would shuffle.
LETTERS = "אבגדהו"
TO_HEBREW, TO_CAPITALS = str.maketrans("ABCDEF", LETTERS), str.maketrans(LETTERS, "ABCDEF")
#: What is typed, and what the reader sees from left to right.
PHRASES = {
    "AB … CD": "DC…BA",
    "AB[C DE] F": "F[ED C]BA",
    "[AB]C D[E]": "[E]DC[BA]",
    "AB (CD) EF": "FE(DC)BA",
    "AB 12 CD 3:16 E": "E3:16DC12BA",
    "AB **CD** EF": "FEDCBA",
    "]AB CD[ x ]EF[": "]DCBA[x]FE[",
    r"AB\ :sup:`CD` E: F": "F:EDCBA",
    "**x AB** CD": "xDCBA",
    "AB `CD E <https://example.org>`__ F": "FEDCBA",
    "``AB (C) D``": "D(C)BA",
}
TYPED, SEEN = "[A]B … C (D) 12 E", "E12(D)C…B[A]"
TEXT = f"""
heading {TYPED} end
------------------------------

{chr(10).join(f"q{n} {phrase} end.{chr(10)}" for n, phrase in enumerate(PHRASES))}
marks AB [#]_ CD :autocite:`mixed` EF end.

.. list-table::

   * - cell {TYPED} end

:name {TYPED} end: body {TYPED} end

.. index:: single: entry {TYPED} end

.. epigraph::

   FF (A) 7 B.

cited :autocite:`hebrew`. {"wide " * 60}

::

   block {TYPED} end

.. [#] note {TYPED} end

.. printbibliography::
"""
BIB = f"""@book{{mixed, title = {{work {TYPED} end}}}}
@book{{hebrew, author = {{AA, BB}}, title = {{CC (D) E}}, year = 1990}}"""
CHARACTERS = """
const found = [], walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
const blocks = [...document.querySelectorAll("p, h1, h2, dt, li, pre")];
blocks.forEach((each) => { if (each.tagName === "DT") each.style.whiteSpace = "nowrap"; });
while (walker.nextNode()) {
  const node = walker.currentNode, block = blocks.findLast((each) => each.contains(node));
  for (let place = 0; block && place < node.length; place++) {
    const range = new Range();
    range.setStart(node, place);
    range.setEnd(node, place + 1);
    const box = range.getBoundingClientRect(), reversed = node.parentElement.closest("[dir=rtl]");
    found.push([blocks.indexOf(block), box.left, box.right, node.data[place],
                Boolean(reversed)]);
  }
}
return found;
"""


@pytest.fixture
def hebrew_book(book):
    book.write("works.bib", BIB.translate(TO_HEBREW))
    return book.chapters(text=TEXT.translate(TO_HEBREW))


def lines_of(characters):
    """Each line's text from left to right, with the place of its right end."""
    characters = sorted(each for each in characters if each[3].strip())
    lines = [list(line) for _, line in groupby(characters, lambda each: each[0])]
    return [("".join(c[3] for c in line).translate(TO_CAPITALS), line[-1][2]) for line in lines]


def browser_lines(browser, path):
    browser.set_window_size(1200, 900)
    browser.get(path.as_uri())
    mirror = str.maketrans("()[]", ")(][")
    found = browser.execute_script(CHARACTERS)
    return lines_of((*box, sign.translate(mirror) if rtl else sign) for *box, sign, rtl in found)


def pdf_lines(path):
    def characters(item):
        if isinstance(item, LTChar):
            yield item
        elif hasattr(item, "__iter__"):
            yield from (each for child in item for each in characters(child))

    found = []
    for page in extract_pages(path):
        line, rows = None, []
        for each in sorted(characters(page), key=lambda each: -each.matrix[5]):
            if line is None or line - each.matrix[5] > 6:  # a note's mark is raised by less
                line = each.matrix[5]
            rows.append((-line, each.x0, each.x1, each.get_text()))
        found += lines_of(rows)
    return found


def assert_in_order(lines):
    text = "\n".join(line for line, _ in lines)
    for number, seen in enumerate(PHRASES.values()):
        assert f"q{number}{seen.replace(' ', '')}end" in text
    for place in ("heading", "cell", "name", "body", "note", "work", "entry"):
        assert f"{place}{SEEN}end" in text
    assert "marksFE2DC1BAend" in text
    assert re.search(r"(?m)^(3\.?)?\.\(1990\)E\(D\)CC,AABB$", text)
    assert re.search(r"(?m)^\.1990\.E\(D\)CC\.BB,AA$", text)
    margin = max(end for line, end in lines if line.count("w") > 8)
    return next(end for line, end in lines if line == ".B7(A)FF") / margin


def test_in_a_browser(hebrew_book, browser):
    out = hebrew_book.build().out
    lines = browser_lines(browser, out / "text.html")
    lines += browser_lines(browser, out / "genindex.html")
    assert assert_in_order(lines) > 0.9
    contents = [line for line, _ in browser_lines(browser, out / "index.html")]
    assert any(f"heading{SEEN}end" in line for line in contents)


@pytest.mark.parametrize(
    ("engine", "settings"),
    [
        ("lualatex", {"latex_use_xindy": True}),
        ("xelatex", {"scholar_notes": "endnotes"}),
        ("xelatex", {}),
    ],
)
def test_in_the_pdf(hebrew_book, engine, settings):
    hebrew_book.configure(**settings).pdf(latex_engine=engine)
    lines = pdf_lines(hebrew_book.out / "book.pdf")
    assert assert_in_order(lines) > 0.9
    text = "".join(line for line, _ in lines)
    assert f"block{SEEN}end" in text
    assert text.count(f"heading{SEEN}end") >= 2


def test_the_epub_is_valid_even_with_raw_tags_in_a_stretch(hebrew_book):
    hebrew_book.configure(extensions=["sphinx_scholar", "myst_parser"])
    hebrew_book.write("raw.md", "# Raw\n\nx <i>אב</i> גד <b>הו</b> y <u>z אב</u> גד")
    out = hebrew_book.document("index", toctree=["text", "raw"]).build("epub").out
    assert_valid_epub(next(out.glob("*.epub")))
    assert hebrew_book.page("raw").texts("[dir=rtl]") == ["אב גד הו", "אב", "גד"]


def test_a_note_in_the_margin_keeps_its_own_direction(book):
    options = {"html_theme": "sphinx_book_theme", "html_theme_options": {"use_sidenotes": True}}
    page = book.one_page("x אב :autocite:`dodd` גד y", **options)
    assert page.select("[dir=rtl] > .sidenote[dir=ltr][lang=en]")


def test_marking_the_contents_does_not_pile_up(book):
    book.chapters(a="x\n\nאב גד\n-----\n\ny").build()
    book.document("a", "z\n\nאב גד\n-----\n\ny").build().build()
    book.document("index", "New.", toctree=["a"]).build()
    assert book.page().texts(".toctree-wrapper [dir=rtl]") == ["אב גד"]


def test_a_hebrew_book_has_its_direction_from_its_theme(book):
    book.document("index", "אב x גד λόγος").build(language="he")
    assert book.page().texts("p span[lang], p [dir]") == ["λόγος"]
