"""Macros, included files, the preamble and the structure of a thesis in LaTeX."""

import pytest
from imports import THESIS, Imported, latex


@pytest.mark.parametrize(
    ("preamble", "typed", "written"),
    [
        (r"\newcommand\K{Kant\xspace}", r"\K says \K.", "Kant says Kant."),
        (r"\newcommand*{\p}[2][see]{#1 #2}", r"\p{a}, \p[cf.]b", "see a, cf. b"),
        (r"\def\r#1:#2.{#2 of #1}", r"\r John:3.", "3 of John"),
        (r"\newcommand{\KrV}[1]{\cite[A#1]{dodd}}", r"\KrV{12}", "{cite}`[A12]{dodd}`"),
        (
            r"\let\old\cite\renewcommand{\cite}[1]{\old[see][]{#1}}",
            r"\cite{dodd}",
            "{cite}`[see][]{dodd}`",
        ),
        (r"\let\cite\footcite", r"\cite{dodd}", "{footcite}`dodd`"),
        (
            r"\newenvironment{z}[1]{\quote #1:}{\endquote}",
            r"\begin{z}{A} b\end{z} c",
            "> A: b\n\nc",
        ),
        (
            r"\NewDocumentCommand\w{som}{\IfBooleanT{#1}{!}\IfValueTF{#2}{#2}{no} #3}",
            r"\w{a} \w*[b]{c}",
            "no a !b c",
        ),
        (r"\makeatletter\def\s{\@ifstar{star}{none}}\makeatother", r"\s* \s{}", "star none"),
        (r"\newif\ifdraft\draftfalse", r"\ifdraft a\iftrue b\fi\else c\fi", "c"),
        (r"\newcommand\e[1]{\ifthenelse{\equal{#1}{}}{none}{#1}}", r"\e{} \e{a}", "none a"),
        (r"\newcommand\e[1]{\ifx\relax#1\relax none\else #1\fi}", r"\e{} \e{a}", "none a"),
        (
            r"\newcommand\mk[1]{\expandafter\def\csname x#1\endcsname##1{#1##1}}\mk{a}",
            r"\xa{b}",
            "ab",
        ),
        (
            r"\newcommand\R{\mathbb{R}}\def\be{\begin{equation}}\def\ee{\end{equation}}",
            r"\be x\in\R\ee",
            "$$\nx\\in\\mathbb{R}\n$$",
        ),
        (r"\newcommand\siecle[1]{\textsc{\romannumeral #1}}", r"\siecle{16}", "{smallcaps}`xvi`"),
        (r"\renewcommand\footnote[1]{\@makefntext{#1}}", r"a\footnote{b}", "a[^1]\n\n[^1]: b"),
    ],
)
def test_the_authors_macros_are_expanded(tex, preamble, typed, written):
    result = tex(typed, preamble)
    assert (result.body, result.losses) == (written, [])


def test_words_that_a_macro_puts_aside_are_not_lost(tex):
    preamble = r"\newcommand\keep[1]{\def\kept{#1}}"
    assert tex(r"A. \keep{Some words} B.", preamble).body == "A.\n\nSome words\n\nB."
    assert tex(r"A. \keep{Some words}B. \kept", preamble).body == "A. B. Some words"


def test_a_macro_that_calls_itself_is_given_up(tex):
    result = tex(r"a \loop{b} c", r"\newcommand\loop[1]{\loop{#1}}")
    assert result.body == "a b c"
    assert "calls itself without end" in result.losses[0]


def test_the_macros_that_a_library_uses_go_with_it(imported, built):
    library = r"@book{a, author={Marsh, A.}, title={On \lat{Sal}}, date=1990}"
    source = latex(r"\citetitle{a}", r"\newcommand\lat[1]{\Big{#1}}\renewcommand\Big[1]{#1is}")
    assert built(imported({"a.tex": source, "works.bib": library})).page("one").paragraphs == [
        "On Salis"
    ]


def test_includes_are_followed(imported):
    files = {
        "a.tex": latex(
            r"\include{one/b} \subfile{two/c.tex} \input e \import{one/}{f}", r"\input{m}"
        ),
        "m.tex": r"\newcommand\M{macro}",
        "one/b.tex": "B \\M\n\\endinput\nnever",
        "two/c.tex": r"\documentclass[../a]{subfiles}\begin{document}C \input{d}\end{document}x",
        "two/d.tex": "D",
        "e.tex": "Ä".encode("cp1252"),
        "one/f.tex": r"\input{b}",
    }
    assert imported(files).body.split() == ["B", "macro", "C", "D", "Ä", "B", "macro"]


def test_code_that_shows_latex_is_not_followed(imported):
    files = {
        "a.tex": latex(r"\input{b}", r"\lstnewenvironment{code}{}{}"),
        "b.tex": "As here:\n\\begin{code}\n\\documentclass{a}\\begin{document}\n\\end{code}\nSo.",
    }
    assert (
        imported(files).body == "As here:\n\n```\n\\documentclass{a}\\begin{document}\n```\n\nSo."
    )


def test_of_a_class_only_the_simple_macros_count(imported):
    files = {
        "a.tex": r"\documentclass{uni}\usepackage{mine,unheard}\title{T}\supervisor{Prof. Marsh}"
        r"\begin{document}\maketitle\chapter{A}\Uni\ \lat{ergo}\end{document}",
        "uni.cls": r"\newcommand\Uni{Leeds}\def\supervisor#1{\gdef\@s{#1}}\input{/etc/hostname}",
        "mine.sty": r"\newcommand\lat[1]{\emph{#1}}\renewcommand\chapter{\@startsection}",
    }
    result = imported(files)
    assert result.body == "Leeds *ergo*"
    assert "Prof. Marsh" in result.index


@pytest.mark.parametrize("command", ["relatore", "referee", "defensedate", "address"])
def test_words_for_an_unknown_title_page_are_kept(tex, command):
    assert "Prof. Marsh" in tex("A", rf"\{command}{{Prof. Marsh}}").index


def test_the_preamble_gives_the_settings(imported):
    source = r"""\documentclass[a5paper,11pt,oneside]{memoir}
        \usepackage{polyglossia}\setmainlanguage[variant=british]{english}\setotherlanguage{german}
        \usepackage[style=sbl,backend=biber,idemtracker=false,citereset=chapter,block=par]{biblatex}
        \ExecuteBibliographyOptions[article]{url=false}\addbibresource{works.bib}
        \DefineBibliographyStrings{english}{editor={edit\adddot}}
        \title{Salt \emph{and}\\Light\thanks{A note.}}\author{A. Marsh \and B. Fen}
        \begin{document}\chapter{A}\cite{dodd}\end{document}"""
    result = imported({"a.tex": source})
    wanted = {
        "project": "Salt and Light",
        "author": "A. Marsh, B. Fen",
        "language": "en_GB",
        "bibtex_bibfiles": ["works.bib"],
        "scholar_style": "sbl-v2",
        "scholar_options": {"idemtracker": False},
        "scholar_type_options": {"article": {"url": False}},
        "scholar_strings": {"editor": "edit."},
        "scholar_citereset": "chapter",
        "scholar_paper": "a5",
        "scholar_font_size": "11pt",
        "scholar_two_sided": False,
    }
    assert {name: result.settings[name] for name in wanted} == wanted
    assert "[^1]: A note." in result.index
    assert [each for each in result.losses if "block=par" not in each] == []
    assert len(result.losses) == 1


@pytest.mark.parametrize(
    ("preamble", "style", "role"),
    [
        (r"\usepackage[style=geschichtsfrkl]{biblatex}", "geschichtsfrkl", "cite"),
        (r"\usepackage[style=verbose-ibid]{biblatex}", "philosophy-verbose", "cite"),
        (r"\usepackage[authordate]{biblatex-chicago}", "chicago-author-date.csl", "cite"),
        (r"\usepackage{natbib}\bibliographystyle{plainnat}", "philosophy-classic", "citet"),
        (r"\bibliographystyle{plain}", "ieee.csl", "citep"),
    ],
)
def test_another_style_gives_way_to_the_nearest_and_says_so(imported, preamble, style, role):
    body = r"\begin{document}\chapter{A}\cite{dodd}\bibliography{works}\end{document}"
    result = imported({"a.tex": r"\documentclass{book}\title{T}" + preamble + body})
    assert (result.settings["scholar_style"], result.body) == (style, f"{{{role}}}`dodd`")
    assert (f"so the book has {style}" in result.report) == (style not in preamble)


def test_a_typed_bibliography_becomes_a_library(imported, built):
    source = r"""\documentclass{article}\title{T}\begin{document}\section{A}So \cite[p.~3]{b}.
        \begin{thebibliography}{9}\bibitem{a} A. Marsh, \emph{Salt roads}, 1990.
        \bibitem{b} B. Fen, ``Tolls'', 1991.\end{thebibliography}\end{document}"""
    book = built(imported({"a.tex": source}))
    assert book.page("01-a").paragraphs == ["So [1, p. 3]."]
    listed = book.page("02-bibliography").entries
    assert [each.rpartition("]")[2].strip() for each in listed] == [
        "B. Fen, “Tolls”, 1991.",
        "A. Marsh, Salt roads, 1990.",
    ]


def test_a_chapter_in_another_language_says_so(tex):
    english = "These are many words of the book. " * 9
    result = tex(english + r"\selectlanguage{french}\chapter{Deux}Un chapitre entier en français.")
    assert (
        result.files["02-deux"] == "---\nlang: fr\n---\n# Deux\n\nUn chapitre entier en français.\n"
    )


def test_headings_keep_their_numbers_or_their_lack_of_one(tex, built):
    result = tex(
        r"""\section*{Aside}\section{A}\label{a}\paragraph{Run-in}\label{b}\chapter*{Between}
        \section*{B}\chapter{Two}\label{c}\ref{a}, \ref{b}, \ref{c}, \nameref{a}, \ref{d}.
        \printbibliography\appendix\chapter{More}\label{d}"""
    )
    assert "```{rubric} Aside" in result.files["01-one"]
    assert "## B" in result.files["02-between"]
    assert built(result).page("03-two").paragraphs == ["1.1, 1.1, 2, A, A."]


@pytest.mark.parametrize("options", [(), ("--rst",)])
def test_a_thesis_builds_at_once(tmp_path, built, options):
    result = Imported(THESIS, tmp_path / "new", *options)
    assert result.figures[1:] == [3, 11]
    book = built(result)
    page = book.page("04-die-gestalt")
    assert page.paragraphs[0] == (
        "Wie Kapitel 1 und Abschnitt 1.1 zeigen (Anm. 2 in Kapitel 1, Punkt 1), kehrt der Text an "
        "seinen Anfang zurück; siehe Abb. 2.1, Tab. 2.1, Formel (2.1) und Anhang A. Chiasmus heißt "
        "diese Figur."
    )
    assert len(book.page("03-der-anfang-des-vierten-evangeliums").notes) == 4
    assert len(book.page("06-literatur").entries) == 3
    for builder in ("pdf", "docx", "epub"):
        book.build(builder)
