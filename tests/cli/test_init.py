import re

import pytest
from support import (
    CSL_STYLES,
    LANGUAGES,
    STYLES,
    Page,
    assert_links_are_alive,
    assert_valid_epub,
    compile_pdf,
    flat,
    run,
)

from sphinx_scholar.cli import main


def started(book, *options):
    for path in book.source.iterdir():
        path.unlink()
    assert main(["init", str(book.source), *options]) == 0
    return book


@pytest.mark.parametrize("markdown", [(), ("--markdown",)])
@pytest.mark.parametrize("style", STYLES + CSL_STYLES)
def test_the_book_builds_without_a_warning(book, style, markdown):
    started(book, "--style", style, *markdown).build()
    assert book.page("chapter1").select("a[href^='bibliography.html#']")
    assert book.page("bibliography").entries
    assert main(["check", str(book.source / "works.bib"), "--style", style]) == 0


@pytest.mark.parametrize("style", STYLES + CSL_STYLES)
def test_the_style_can_be_changed_as_the_tutorial_says(book, style):
    conf = started(book, "--markdown").source / "conf.py"
    text = conf.read_text().replace('scholar_style = "sbl-v2"', f'scholar_style = "{style}"')
    ibid = 'scholar_options = {\n    "ibidtracker": "constrict",'
    conf.write_text(text.replace("scholar_options = {", ibid))
    assert book.build().app.config.scholar_style == style
    assert book.app.config.scholar_options["ibidtracker"] == "constrict"
    assert book.page("bibliography").entries


@pytest.mark.parametrize("markdown", [(), ("--markdown",)])
def test_an_article_keeps_its_cited_page_and_gets_its_abbreviation(book, markdown):
    started(book, *markdown).build()
    assert book.page("chapter1").notes[1].endswith("JBL 91 (1972): 50.")
    assert "Journal of Biblical Literature" in book.page("abbreviations").entries[0]


@pytest.mark.parametrize("markdown", [(), ("--markdown",)])
@pytest.mark.parametrize(
    ("language", "mark"), [("fr", " ?%d\\."), ("it", "%d\\."), ("de", "\\.%d")]
)
def test_the_mark_stands_where_the_language_has_it(book, language, mark, markdown):
    started(book, "--language", language, *markdown).build()
    text = " ".join(book.page("chapter1").paragraphs)
    assert re.search(f"(?:comma|brackets){mark % 1} An", text)
    assert re.search(f"others{mark % 5}$", text)


def test_its_epub_is_valid(book):
    started(book).build("epub")
    assert Page(book.out / "chapter1.xhtml").select("[lang=he][dir=rtl]")
    assert_valid_epub(book.out / "book.epub")


@pytest.mark.parametrize(("style", "language"), list(zip(STYLES * 2, LANGUAGES, strict=False)))
def test_its_pdf_has_greek_and_hebrew(book, style, language):
    started(book, "--style", style, "--language", language).build("latex")
    text = "".join(compile_pdf(book.out))
    assert "λ" in text
    assert "ש" in text


@pytest.mark.parametrize("name", ["conf.py", "works.bib", "amendments.bib", "index.md"])
def test_it_never_overwrites(tmp_path, capsys, name):
    (tmp_path / name).write_text("mine")
    assert main(["init", str(tmp_path)]) == 1
    assert name in capsys.readouterr().err
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {name: "mine"}


def test_an_unknown_style_writes_nothing(tmp_path):
    assert main(["init", str(tmp_path / "book"), "--style", "chicago"]) == 2
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("markdown", [(), ("--markdown",)])
@pytest.mark.parametrize(("style", "language"), list(zip(STYLES * 2, LANGUAGES, strict=False)))
def test_the_thesis_builds_without_a_warning(book, style, language, markdown):
    started(book, "--thesis", "--style", style, "--language", language, *markdown).build()
    assert_links_are_alive(book.out)
    assert len(book.page("bibliography").select("h2")) == 2
    assert (book.build("docx").out / "thesis.docx").is_file()


def test_the_thesis_is_the_same_in_markdown(book):
    def text(*options):
        started(book, "--thesis", *options).build("text", into=f"text{len(options)}")
        names = ("index", "chapter2", "appendix", "bibliography")
        return [re.findall(r"\w+", (book.out / f"{name}.txt").read_text()) for name in names]

    assert text() == text("--markdown")


def test_the_thesis_as_pdf_and_epub(book):
    started(book, "--thesis", "--markdown", "--paper", "a4", "--spacing", "double").build("latex")
    pages = [flat(page) for page in compile_pdf(book.out)][:-1]
    assert all(pages)
    assert pages[0].startswith("My Thesis Its Subtitle My Name A thesis submitted for the degree")
    assert "as with n. 5 in chapter 1." in " ".join(pages)
    assert any(re.match(r"A Second Chapter \d", page) for page in pages)
    assert "(A4)" in run("pdfinfo", book.out / "thesis.pdf").stdout
    assert "Overfull" not in (book.out / "thesis.log").read_text()
    assert_valid_epub(book.build("epub").out / "thesis.epub")


def test_a_style_without_abbreviations_leaves_no_page_for_them(book):
    started(book, "--style", "philosophy-classic")
    (book.source / "chapter1.rst").write_text("One\n===\n\nText :autocite:`dodd`.")
    pages = compile_pdf(book.build("latex").out)[:-1]
    assert " ".join(page.split()[0] for page in pages) == "My Contents Chapter Bibliography Index"


@pytest.mark.parametrize(
    ("style", "sought", "options"),
    [
        ("sbl-v2", ["bible", "sbl"], {"introduceonce"}),
        ("philosophy-verbose", [], {"introduceonce"}),
        ("mhra-notes.csl", [], {"introduceonce", "sigla"}),
    ],
)
def test_it_turns_on_what_the_style_needs_for_sources(book, style, sought, options):
    config = started(book, "--thesis", "--style", style).build().app.config
    assert list(config.scholar_find_passages or ()) == sought
    assert config.scholar_options.keys() & {"introduceonce", "sigla"} == options
    authors = " ".join(book.page("authors").texts(".scholar-index li"))
    assert "Dodd" in authors
    assert "Origen" not in authors


def test_a_book_that_began_in_a_csl_style_can_change_to_a_built_in_one(book):
    started(book, "--style", "mhra-notes.csl").build(scholar_style="philosophy-verbose")
    assert "'sigla': True is for CSL styles, so this style passes over it" in book.status
