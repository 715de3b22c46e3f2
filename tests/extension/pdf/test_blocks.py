"""Pictures, tables, formulas and raw text in the PDF, and what is said when one of them fails."""

import random
import re
import shutil

import pytest
from pdf_files import PROSE, pdf
from support import PROJECT

DRAWING = (
    '<svg xmlns="http://www.w3.org/2000/svg" width="300" height="{}"><path d="M0 0L9 9"/></svg>'
)


def figure(name, caption):
    return f".. figure:: {name}\n   :alt: A line\n\n   {caption}\n\n"


def test_a_picture_without_a_description_gets_a_notice(book):
    shutil.copy(PROJECT / "roots/test-places/dot.png", book.source)
    file = pdf(book.chapters(one="Text.\n\n.. image:: dot.png"))
    assert re.search(r"one.rst:6: the PDF does not meet PDF/UA-1; describe dot.png", book.status)
    assert file.standards() == ["2b"]


def test_in_markdown_a_message_has_the_line_inside_a_paragraph(book):
    book.write("a.svg", DRAWING.format(10)).write("b.svg", DRAWING.format(20))
    text = "# One\n\n![](a.svg)\n\nText\nand ![](b.svg),\nand $\\salt$,\nand *\U00040000*.\n"
    book.markdown(myst_enable_extensions=["dollarmath"]).write("one.md", text)
    pdf(book.document("index", toctree=["one"]), warns=True)
    assert re.findall(r"one.md:(\d+): .*describe (\w)", book.status) == [("3", "a"), ("6", "b")]
    assert re.findall(r"one.md:(\d+): WARNING: (\w+ \w+)", book.warnings) == [
        ("7", "this formula"),
        ("8", "no font"),
    ]


def test_a_picture_that_is_a_pdf_gets_a_notice(book):
    shutil.copy(pdf(book.chapters(one="Text."), into="first").path, book.source / "page.pdf")
    assert "Caption" in pdf(book.chapters(one=figure("page.pdf", "Caption"))).text
    assert "does not meet PDF/A-2b and PDF/UA-1; save page.pdf as an SVG" in book.status


@pytest.mark.parametrize(
    ("block", "warning", "printed"),
    [
        (".. image:: bad.png\n   :alt: Salt", "cannot set the picture bad.png", "[Salt]"),
        (".. image:: bad.svg\n   :alt: Salt", "cannot set the picture bad.svg", "[Salt]"),
        (".. raw:: typst\n\n   #salt", "unknown variable: salt", "#salt"),
        ('.. raw:: typst\n\n   #read("../../source/conf.py")', "cannot set this raw text", "#read"),
        (".. math:: \\salt{x}", "this formula cannot be read", "\\salt{x}"),
    ],
)
def test_what_typst_refuses_is_named_by_the_authors_line(book, block, warning, printed):
    book.write("bad.png", "no picture").write("bad.svg", "<svg")
    file = pdf(book.chapters(one=f"Before.\n\n{block}\n\nAfter."), warns=True)
    assert re.fullmatch(rf".*one.rst:6: WARNING: .*{warning}.*\n", book.warnings)
    assert ".typ" not in book.warnings
    assert re.search(rf"Before\. {re.escape(printed)}.* After\.", file.text)


def test_text_fills_the_gap_before_a_figure_and_figures_keep_their_order(book):
    book.write("tall.svg", DRAWING.format(330)).write("flat.svg", DRAWING.format(10))
    figures = figure("tall.svg", "Tall") + "Between.\n\n" + figure("flat.svg", "Flat")
    file = pdf(book.configure(scholar_paper="a5").chapters(one=f"{PROSE * 6}\n\n{figures}After."))
    assert [file.sheet_with(each) for each in ("Between", "After", "Tall", "Flat")] == [2, 2, 3, 3]
    assert file.pages[3].index("Tall") < file.pages[3].index("Flat")


def test_a_cell_that_is_longer_than_a_page_loses_nothing(book):
    table = f".. list-table::\n\n   * - Name\n     - {PROSE * 50}"
    file = pdf(book.configure(scholar_paper="a5").chapters(one=table))
    assert file.text.count("reads") == 50


def test_lists_have_their_labels_with_and_without_notes(book):
    items = "(c) One{}\n(d) Two\n\n    * Inner\n\nText.\n\n"
    file = pdf(book.chapters(one=items.format("") + items.format(" [#]_") + ".. [#] Note."))
    assert "(c) One (d) Two • Inner Text. (c) One1 (d) Two • Inner" in file.text


def test_a_formula_has_its_signs_and_its_number(book):
    text = ".. math:: \\forall x \\le \\sqrt{2}\n   :label: one\n\nSee :eq:`one`."
    printed = pdf(book.chapters(one=text)).pages[2]
    assert set("∀𝑥≤√2") <= set(printed)
    assert printed.count("(1)") == 2


def test_typst_takes_every_formula_that_can_be_read(book):
    chance = random.Random(0)
    signs = r"x 2 3.5 , ; ( ) [ ] | \{ \} \# \$ \& \alpha \to \Box \sin \sum \, ! ' /".split()
    forms = r"""\frac{A}{A} {A}^{A} {A}_{A}^{A} \sqrt{A} \sqrt[n]{A} \hat{A} \vec{A} \overline{A}
        \underbrace{A}_{A} \left(A\right) \left.A\right| \binom{A}{A} \mathbf{A} \mathbb{R}
        \text{"a#b"} \overset{A}{A} \boxed{A} \phantom{A} \lim_{A} \operatorname{sgn}{}A A{}A
        \begin{pmatrix}A&A\\{}A&A\end{pmatrix} \begin{cases}A&A\end{cases}""".split()

    def formula(depth):
        if not depth:
            return chance.choice(signs) + " "
        return re.sub("A", lambda _: formula(chance.randrange(depth)), chance.choice(forms))

    file = pdf(
        book.chapters(one="".join(f".. math:: {formula(3)}\n\n" for _ in range(150))), warns=None
    )
    assert "Typst" not in book.warnings + book.status
    assert book.warnings.count("cannot be read") < 15
    assert len(file.pages) > 5
