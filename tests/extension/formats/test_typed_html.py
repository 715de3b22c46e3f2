"""HTML among the words of a Markdown document, in the formats that are not HTML."""

import re

import pytest
from docutils import nodes
from hypothesis import given
from hypothesis import strategies as st
from support import assert_valid_docx, flat
from word_files import run_with, text_of, word

from sphinx_scholar.extension.formats.typed_html.converting import Converter
from sphinx_scholar.extension.formats.typed_html.parsing import parse
from sphinx_scholar.extension.source.markdown import TYPED_HTML

TEXT = """
    # T

    One <i>two *three*[^n]</i> <span class="smallcaps">Lord</span>,<br>four<sup>th</sup>.

    <!-- unprinted -->

    <table>
    <tr><th>Greek<th>Hebrew
    <tr><td>a &amp; b<td rowspan=2>

    Cell[^m]

    <tr><td><ol start=3><li>item</ol>
    </table>

    ```{raw} html
    <p>For the web alone</p>
    ```

    [^n]: First.
    [^m]: Second.
"""


def test_word(book):
    file = word(book.markdown().write("index.md", TEXT))
    assert_valid_docx(file.path)
    assert [text for _, text in file.paragraphs()[2:]] == [
        *("One two three Lord,fourth.", "Greek", "Hebrew", "a & b", "Cell", "item")
    ]
    assert [text_of(each) for each in file.notes()] == ["First.", "Second."]
    assert run_with(file.body, "two").find("w:i")
    assert run_with(file.body, "Lord").find("w:smallCaps")
    assert all(map(file.body.find, ("w:br", "w:vMerge", "w:tblHeader", "w:numPr")))


def test_pdf(book):
    printed = flat("".join(book.markdown().write("index.md", TEXT).pdf()))
    assert "Onetwothree1Lord,fourth.GreekHebrewa&bCell23.item" in printed.replace(" ", "")
    assert "web alone" not in printed


@pytest.mark.parametrize("builder", ["docx", "latex", "text"])
def test_what_cannot_be_converted_warns_with_its_line(book, builder):
    text = "# T\n\nA <del>wrong</del> word.\n\n<div>\nSee\n<img src='m.png' alt='a map'>\n</div>"
    book.markdown().write("index.md", text).build(builder, warns=True)
    named = re.findall(r"index.md:(\d+): WARNING: HTML's <(\w+)>", book.warnings)
    assert sorted(named) == [("3", "del"), ("7", "img")]
    assert "See [a map]" in book.trees["index"].astext()


@pytest.mark.parametrize("builder", ["html", "dummy", "xml"])
def test_a_builder_that_loses_nothing_does_not_warn(book, builder):
    book.markdown().write("index.md", "# T\n\n<video></video>").build(builder)
    assert "<video>" in book.trees["index"].astext()


def test_html_in_a_heading_reaches_an_epubs_contents_as_words(book):
    book.markdown().document("index", toctree=["a"]).write("a.md", "# <i>One</i><br>two")
    book.build("epub")
    assert book.page("nav").texts("nav:first-of-type a") == ["Index", "One two"]
    assert book.page().texts(".toctree-wrapper em") == ["One"]


def test_a_break_does_not_turn_a_hebrew_paragraph_around(book):
    book.markdown(latex_engine="lualatex").write("index.md", "# T\n\nויהי<br>אחרי")
    assert r"\scholarflushright" in (book.build("latex").out / "book.tex").read_text()


def test_the_web_gets_it_as_typed(book):
    assert "<td rowspan=2>" in book.markdown().write("index.md", TEXT).build().page().source


TAGS = "table tr td th thead caption colgroup ul ol li p div i pre h2 dl dd br hr video a".split()
PIECES = st.one_of(
    st.builds("<{}{}>".format, st.sampled_from(["", "/"]), st.sampled_from(TAGS)),
    st.builds("<td {}span={}>".format, st.sampled_from(["row", "col"]), st.integers(-1, 4)),
    st.sampled_from(["WORD", "WORD", "WORD", " ", "&amp;", "\n", None]),
)


@given(st.lists(PIECES, max_size=40), st.booleans())
def test_any_html_keeps_its_words_and_makes_whole_tables(pieces, is_text):
    row, words = [], []
    for piece in pieces:
        if piece in ("WORD", None):
            words.append(f"w{len(words)}x")
        if piece is None:  # from Markdown, between two pieces of HTML
            row.append(nodes.Text(words[-1]) if is_text else nodes.paragraph("", words[-1]))
        else:
            row.append(nodes.raw("", words[-1] if piece == "WORD" else piece, format="html"))
            row[-1][TYPED_HTML] = True
    made = nodes.container(
        "", *(Converter().inlines if is_text else Converter().blocks)(parse(row))
    )
    assert sorted(re.findall(r"w\d+x", made.astext())) == sorted(words)
    for group in made.findall(nodes.tgroup):
        rows = [each for each in group.findall(nodes.row) if each.parent.parent is group]
        cells = (cell for each in rows for cell in each)
        area = sum((c.get("morerows", 0) + 1) * (c.get("morecols", 0) + 1) for c in cells)
        assert area == len(rows) * group["cols"]
