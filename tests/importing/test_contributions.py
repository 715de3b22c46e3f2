"""`init --volume`, and `import` into such a volume."""

import re

import pytest
from imports import command, p, word_file, write_files, zotero
from support import STYLES
from volumes import work

LATEX = r"""
    \documentclass{article}\usepackage[style=verbose]{biblatex}\addbibresource{works.bib}
    \title{On \emph{Salt}\thanks{With thanks.}}\keywords{salt, mines}
    \author{Ann Lee\\ Leeds \and Bo Roy\\ Basel}
    \begin{document}\maketitle
    \begin{abstract}First \autocite{dodd}.

    Second.\end{abstract}
    Text \autocite[3]{dodd}.
    \section{Mines}\subsection{Shafts}Deep.\section{Seas}Wide.
    \printbibliography\printindex
    \end{document}
"""
MARKDOWN = """
    ---
    lang: de
    author: [{name: "Weiß, Jo", affiliation: Ulm}]
    doi: 10.1/w
    ---
    # Wein

    Abstract

    Kurz: gut.

    ## Reben

    Text [@dodd].
"""


@pytest.fixture(params=[["--markdown"], []], ids=["md", "rst"])
def added(request, book, tmp_path):
    (book.source / "conf.py").unlink()
    (book.source / "works.bib").unlink()
    assert command("init", book.source, "--volume", *request.param)[0] == 0

    def run(files):
        before = {path: path.read_bytes() for path in book.source.rglob("*.*")}
        write_files(tmp_path / "sent", files)
        named = [tmp_path / "sent" / name for name in files if name != "works.bib"]
        status, book.report = command("import", *named, book.source)
        assert status == 0, book.report
        assert all(a == b for a, b in re.findall(r"(\d+) before, (\d+) after", book.report))
        assert "Add to" not in book.report
        assert all(path.read_bytes() == data for path, data in before.items())
        return book.build()

    return run


def test_an_article_in_latex_is_one_chapter_with_its_own_library(added):
    book = added({"a.tex": LATEX, "works.bib": work("dodd")})
    page = book.page("contributions/03-on-salt")
    opening = "Ann Lee|Leeds|Bo Roy|Basel|Abstract|First.2|Second.|Keywords: salt, mines"
    assert page.texts(".scholar-contribution p") == opening.split("|")
    assert page.texts("h1, h2, h3") == [
        "3. On Salt1¶",
        "3.1. Mines¶",
        "3.1.1. Shafts¶",
        "3.2. Seas¶",
    ]
    assert (page.notes[0], page.entries) == ("With thanks.", ["Lee, Ann. Salt. 1990."])
    assert "an index or a list of figures, which is left to the volume" in book.report
    assert "Interpretation" in book.page("contributions/01-first").notes[0]


def test_each_file_is_a_contribution(added):
    sent = word_file(
        p("Oil", style="Titel"), p("Keywords: oil; lamps"), p("Text ", zotero("(Dodd)"))
    )
    book = added({"wein.md": MARKDOWN, "oil.docx": sent})
    wine, oil = (book.page(f"contributions/{name}") for name in ("03-wein", "04-oil"))
    opening = ["Jo Weiß", "Ulm", "Zusammenfassung", "Kurz: gut.", "https://doi.org/10.1/w"]
    assert (wine.texts(".scholar-contribution p"), wine.texts("h2")) == (opening, ["3.1. Reben¶"])
    assert oil.texts(".scholar-contribution p") == ["Keywords: oil, lamps"]
    assert "no author was found" in book.report
    assert sum("Interpretation" in each for each in book.page("bibliography").entries) == 1


def test_the_editor_is_told_that_a_typed_bibliography_needs_fields(added):
    typed = r"\begin{thebibliography}{9}\bibitem{dodd} A. Lee, Salt.\end{thebibliography}"
    book = added({"a.tex": LATEX.replace(r"\printbibliography", typed)})
    assert "print wrongly in the volume's style until you divide them into fields" in book.report


def test_a_volume_without_an_open_folder_is_told_what_to_add(book, tmp_path):
    book.configure(scholar_editors=["Eva Berg"]).chapters(a="")
    source = write_files(tmp_path / "sent", {"a.tex": LATEX, "works.bib": work("dodd")})
    report = command("import", source, book.source)[1]
    assert "one to a line: on-salt" in report
    assert "bibtex_bibfiles" not in report
    assert ":bibliography: works-2.bib" in (book.source / "on-salt.rst").read_text()


@pytest.mark.parametrize(
    ("style", "language"), [*zip(STYLES, "en de it fr es de".split(), strict=True)]
)
def test_a_new_volume_builds_without_a_word(tmp_path, style, language):
    command("init", tmp_path, "--volume", "--style", style, "--language", language)
    status, said = command("build", "html", "--book", tmp_path)
    assert (status, len(said.splitlines())) == (0, 2), said
