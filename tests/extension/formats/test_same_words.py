"""What an author types once, and each format must print alike."""

import re

import pytest
from support import flat
from word_files import run_with, text_of, word

OPENING = """
    .. titlepage::

    .. epigraph::

       The book's motto.

    Prose.

    .. epigraph::

       The motto of that prose.

    .. toctree::
       :part: Paul's *Romans* in "Rome"

       a
"""


def tex(book):
    return (book.build("latex").out / "book.tex").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    "typed",
    [
        "{smallcaps}`Lord`",
        "{scholar:smallcaps}`Lord`",
        "[Lord]{.smallcaps}",
        '<span class="smallcaps">Lord</span>',
    ],
)
@pytest.mark.parametrize("extensions", [[], ["attrs_inline"]])
def test_small_capitals(book, typed, extensions):
    book.markdown(myst_enable_extensions=extensions).write("index.md", f"# T\n\nThe {typed}.")
    for builder in ("html", "epub"):
        assert book.build(builder).page().texts(".scholar-smallcaps, .smallcaps") == ["Lord"]
    assert "smallcaps}{Lord}" in tex(book)
    assert run_with(word(book).body, "Lord").find("w:smallCaps")


def test_small_capitals_in_a_citation_and_in_a_heading_that_an_index_names(book):
    text = "# T\n\n## The {smallcaps}`Lord`\n\nA [@dodd, on {smallcaps}`God`] {passage}`John 1:1`."
    book.markdown(scholar_pandoc_syntax=True)
    page = book.write("index.md", text + "\n\n```{printindex} passages\n```").build().page()
    assert page.texts(".scholar-note .scholar-smallcaps") == ["God"]
    assert page.texts(".scholar-index .scholar-smallcaps") == ["Lord"]


@pytest.mark.parametrize("theme", ["scholar", "furo"])
def test_a_parts_title_has_its_italics_and_quotation_marks(book, theme):
    heading = "Part I. Paul’s Romans in “Rome”"
    book.configure(html_theme=theme).document("a").document("index", OPENING).build()
    assert book.page().texts("p.caption") == book.page("a").texts(".scholar-part") == [heading]
    for name in ("index", "a"):
        captions = book.page(name).soup.select("p.caption, .scholar-part")
        assert {each.em.text for each in captions} == {"Romans"}
    assert r"\scholarpart{Part I}{Paul’s \emph{Romans} in “Rome”}" in tex(book)
    file = word(book)
    assert ("Part Title", heading) in file.paragraphs()
    assert run_with(file.body, "Romans").find("w:i")


def test_a_parts_translated_title_has_them_too(book):
    typed = "Part I. Paul's *Romans*"
    book.write(
        "locales/en_GB/LC_MESSAGES/index.po", f'msgid "{typed}"\nmsgstr "Part I. John\'s *Word*"'
    )
    book.document("a").document("index", ".. toctree::\n   :part: Paul's *Romans*\n\n   a")
    assert typed in (book.build("gettext").out / "index.pot").read_text()
    page = book.build(language="en_GB").page("a")
    assert page.texts(".scholar-part, .scholar-part em") == ["Part I. John’s Word", "Word"]


def test_a_citation_in_a_parts_title_warns(book):
    book.document("a").document("index", ".. toctree::\n   :part: On :cite:`dodd`\n\n   a")
    assert "a part's title cannot hold a citation" in book.build(warns=True).warnings


def test_the_books_epigraph_has_a_page_before_the_contents(book):
    book.document("a").document("index", OPENING)
    texts = [text for _, text in word(book).paragraphs()]
    assert texts.index("The book’s motto.") < texts.index("Contents") < texts.index("Prose.")
    pages = [flat(each) for each in book.pdf() if each.strip()]
    assert pages[1] == "The book’s motto."
    assert pages[2].lower().startswith("contents")
    assert "The motto of that prose" in pages[4]


def test_a_chapter_with_the_name_of_one_of_sphinxs_pages_stays_in_print(book):
    book.document("search", "The quest.").document("index", toctree=["search", "genindex"])
    assert "The quest." in tex(book)
    assert ("First Paragraph", "The quest.") in word(book).paragraphs()


def test_an_essays_epigraph_stays_above_its_text(book):
    assert "epigraphpage" not in tex(book.document("index", ".. epigraph::\n\n   Motto.\n\nText."))


@pytest.mark.parametrize(
    ("name", "text", "settings"),
    [
        (
            "index.md",
            "# T\n\nA[^1] b^[Two.] c[^2]\n\n[^1]: One.\n[^2]: Three.",
            {"scholar_pandoc_syntax": True},
        ),
        ("index.md", "# T\n\nA[^1] b[^x] c[^2]\n\n[^1]: One.\n[^x]: Two.\n[^2]: Three.", {}),
        ("index.rst", "A [#a]_ b [#b]_ c [#c]_\n\n.. [#c] Three.\n.. [#a] One.\n.. [#b] Two.", {}),
    ],
)
def test_notes_count_in_the_order_of_their_marks_in_a_book_without_citations(
    book, name, text, settings
):
    book.markdown(**settings).write(name, text)
    notes = ["One.", "Two.", "Three."]
    for builder in ("html", "epub"):
        page = book.build(builder).page()
        assert (page.marks, page.notes) == (["1", "2", "3"], notes)
    assert re.findall(r"begin\{footnote\}\[(\d)\]", tex(book)) == ["1", "2", "3"]
    assert [text_of(each) for each in word(book).notes()] == notes


def test_for_pandoc_a_notes_number_is_only_its_name(book):
    book.markdown().write("index.md", "# T\n\nA[^5] b[^9]\n\n[^5]: One.\n[^9]: Two.")
    assert book.build().page().marks == ["[5]", "[9]"]
    assert book.build(scholar_pandoc_syntax=True).page().marks == ["1", "2"]


def test_a_pasted_control_character_is_a_space(book):
    book.markdown(project="A\x0bB", exclude_patterns=["part.md"]).write("part.md", "e\x0bf")
    book.write("index.md", "# T\n\na\x0bb c\x01d\n\n```{include} part.md\n```")
    assert book.build().page().paragraphs == ["a b c d", "e f"]
    assert [text for _, text in word(book).paragraphs()[-2:]] == ["a b c d", "e f"]


def test_a_raised_siglum_does_not_turn_hebrew_words_around(book):
    page = book.one_page("He reads ברא\\ :sup:`a` אלהים here.\n\nויהי :sup:`(2 Sam 1:1)` אחרי")
    assert page.texts("[dir=rtl]") == ["בראa אלהים", "ויהי (2 Sam 1:1) אחרי"]
    assert page.texts("[dir=ltr]") == ["a", "2 Sam 1:1"]
