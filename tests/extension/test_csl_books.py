"""What a CSL style gets from the book around it."""

import re

import docx
import pytest
from small_styles import style_source
from support import CHICAGO_IBID, CSL_STYLES, assert_links_are_alive, assert_valid_epub, flat

SHORT = "Dodd, Interpretation"
NAMES = '<names variable="author"{}><name form="short"/></names>'


def own_style(book, layout, options=""):
    listed = f"<bibliography {options}><layout>{layout}</layout></bibliography>"
    book.write("own.csl", style_source(NAMES.format(""), listed=listed))
    text = "A :autocite:`quine:word,quine:dogmas,dodd`.\n\n.. printbibliography::"
    return book.configure(scholar_style="own.csl").chapters(a=text)


def test_ibid_goes_by_the_printed_page(book):
    cited = "A :autocite:`[{}]{{dodd}}`.\n\n".format
    book.chapters(a=f"{cited(1)}{cited(2)}.. raw:: latex\n\n   \\clearpage\n\n{cited(3)}{cited(4)}")
    text = flat("".join(book.pdf(scholar_style=CHICAGO_IBID)))
    assert all(each in text for each in ("Ibid., 2.", f"{SHORT}, 3.", "Ibid., 4."))


def test_resets_lists_by_chapter_and_indexes(book):
    listed = "\n\n.. printbibliography::\n   :scope: chapter"
    book.configure(scholar_style=CHICAGO_IBID).chapters(
        a=f"A :autocite:`dodd`, :autocite:`quine:word`, :autocite:`quine:dogmas`.{listed}",
        b=f"B :autocite:`dodd`.{listed}",
        c=".. printindex:: authors",
    )
    book.build(parallel=2)
    assert [each[:8] for each in book.page("a").entries] == ["Dodd, C.", "Quine, W", "———. Wor"]
    assert book.page("b").notes[0].startswith("C. H. Dodd, The Interpretation")
    assert len(book.page("b").entries) == 1
    assert [each.split(",")[0] for each in book.page("c").texts("li")] == ["Dodd", "Quine"]
    assert_links_are_alive(book.out)


def test_citations_in_the_authors_notes(book):
    text = """
        A :autocite:`[1]{dodd}`. B [#a]_ C [#b]_ D :autocite:`[4]{dodd}`.

        .. [#a] See :autocite:`[2]{dodd}`.
        .. [#b] So :autocite:`[3]{dodd}` and :autocite:`quine:word` say.
    """
    notes = book.one_page(text, scholar_style=CHICAGO_IBID).notes
    assert notes[1] == "See ibid., 2."
    assert notes[2].startswith("So ibid., 3 and W. V. Quine")
    assert notes[3] == f"{SHORT}, 4."  # the note before has two works


def test_a_later_note_links_to_the_first(book):
    text = "A :autocite:`dodd`, :autocite:`quine:word`, :autocite:`[5]{dodd}`."
    page = book.one_page(text, scholar_style="oscola.csl")
    assert page.notes[2] == "Dodd (n 1) 5."
    assert page.texts("aside a[role=doc-noteref]") == ["1"]


def test_a_work_has_its_preview_without_a_list(book):
    book.one_page("A :autocite:`quine:word`.", scholar_style="chicago-author-date.csl")
    assert "Quine, W. V. 1960." in (book.out / "_static/scholar-previews.js").read_text("utf-8")


def test_an_edit_of_the_file_is_noticed(book):
    own_style(book, '<text variable="title"/>').build()
    own_style(book, '<text value="changed"/>').build()
    assert book.page("a").entries == ["changed"] * 3


def test_a_faulty_file_stops_the_build_with_its_line(book):
    done = own_style(book, '<text macro="gone"/>').command()
    assert done.returncode == 2
    assert "own.csl:5: there is no macro 'gone'." in done.stderr
    assert "Traceback" not in done.stderr


def test_a_work_that_the_style_does_not_list(book):
    own_style(book, '<text variable="container-title"/>').build()
    assert book.page("a").entries == ["Philosophical Review"]
    assert_links_are_alive(book.out)


NUMBERED = (
    '<text variable="citation-number" prefix="[" suffix="]"/>'
    '<text variable="publisher" text-decoration="underline"/><text variable="volume"/>',
    'second-field-align="flush" line-spacing="2" entry-spacing="0"',
)


def test_a_numbered_list_in_html_and_word(book):
    page = own_style(book, *NUMBERED).build().page("a")
    assert page.texts("dl.scholar-lines-2.scholar-apart-0 dt") == ["[1]", "[2]", "[3]"]
    assert page.texts(".scholar-underline")[0] == "MIT Press"
    document = docx.Document(next(book.build("docx").out.glob("*.docx")))
    first = next(p for p in document.paragraphs if p.style.name == "Bibliography by Number")
    assert first.text == "[1]\tMIT Press"
    assert first.runs[-1].underline
    form = first.style.base_style.paragraph_format
    assert (form.line_spacing, form.space_after) == (2, 0)


def test_a_numbered_list_in_print(book):
    pages = own_style(book, *NUMBERED).pdf()
    assert re.search(r"\[1\] +MIT Press\s+\[2\] +60", "".join(pages))
    assert r"\scholarlistspacing{2}{0}" in (book.out / "book.tex").read_text()


def test_blocks(book):
    layout = NAMES.format(' display="block"')
    layout += '<date variable="issued" form="text" date-parts="year" display="left-margin"/>'
    layout += '<text value="Work" display="right-inline"/><text value="Note" display="indent"/>'
    page = own_style(book, layout, 'subsequent-author-substitute=""').build().page("a")
    assert page.texts("dt") == ["Quine", "1960", "1951", "Dodd", "1953"]
    assert page.texts(".scholar-annotation") == ["Note"] * 3


def test_a_list_without_a_hanging_indent(book):
    own_style(book, '<text variable="title"/>')
    assert book.build().page("a").select("ul.scholar-unindented")
    assert "Word and object" in flat("".join(book.pdf()))
    document = docx.Document(next(book.build("docx").out.glob("*.docx")))
    assert document.styles["Bibliography"].paragraph_format.left_indent == 0


@pytest.mark.parametrize("style", CSL_STYLES)
def test_the_epub_is_valid(book, style):
    book.chapters(a="A :autocite:`[5]{dodd}{quine:dogmas}`.\n\n.. printbibliography::")
    book.build("epub", scholar_style=style, epub_basename="book")
    assert_valid_epub(book.out / "book.epub")
