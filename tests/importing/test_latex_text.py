"""What LaTeX's commands become in a chapter."""

import re

import pytest
from imports import PICTURE, latex

GERMAN = r"\usepackage[ngerman]{babel}"
FRENCH = r"\usepackage[french]{babel}"


@pytest.mark.parametrize(
    ("typed", "written"),
    [
        ("One\nline --- ``so'' it's 5--7\\%.\n\nTwo", "One line — “so” it’s 5–7%.\n\nTwo"),
        (r"\"Uber \c{c}a, na\"\i ve \ss{} \S~3 \ldots", "Über ça, naïve ß §\u00a03 …"),
        (r"\emph{a \emph{b} c} {\bfseries d} \textit{\textit{e}}", "*a* b *c* **d** *e*"),
        ("{\\itshape a\n\nb} c", "*a*\n\n*b* c"),
        (
            r"\textsc{Lord} 2\textsuperscript{nd} 3$^{rd}$",
            "{smallcaps}`Lord` 2{sup}`nd` 3{sup}`rd`",
        ),
        (r"[sic] a\_b 2 * 3 <4 R\&D \#1", "[sic] a_b 2 * 3 <4 R&D #1"),
        (r"1914. *qatal \$5 @home", r"1914\. \*qatal \$5 \@home"),
        (
            r"\url{https://a.org/x%20y_z} \href{www.b.org}{B}",
            "<https://a.org/x%20y_z> [B](https://www.b.org)",
        ),
        (r"\verb|\emph{a}|, \texttt{b}", r"`\emph{a}`, `b`"),
        (r"a\\[2mm] b\\ [sic] c\\", "a\\\nb\\\n[sic] c"),
        (r"\noindent\vspace{1em}\parindent=0pt\vskip 2em plus 1fil A \mbox{b}", "A b"),
        (
            r"\foreignlanguage{german}{Sitz im Leben} \textgreek{λόγος}",
            "{lang}`Sitz im Leben <de>` λόγος",
        ),
        (r"\textlatin{ergo} \textsyriac{ܡܠܟܐ}", "{lang}`ergo <la>` ܡܠܟܐ"),
        (r"\enquote{a \enquote{b}} \enquote*{c} \textelp{} \textins{d}", "“a ‘b’” ‘c’ […] [d]"),
        (r"\foreignquote{french}{oui}", "«\u202f{lang}`oui <fr>`\u202f»"),
        (r"\textquote[Kant][.]{sapere aude}", "“sapere aude” (Kant)."),
        (r"\glqq so\grqq{} \SI{3}{\metre}", "„so“ 3\u00a0m"),
        (
            r"a\footnote{B.} c\footnotemark\ d\footnotetext{E.}",
            "a[^1] c[^2] d\n\n[^1]: B.\n\n[^2]: E.",
        ),
        (r"\begin{list}{}{\leftmargin=1cm}\item[] A\end{list}", "> A"),
        (r"\quote{A} b", "> A\n\nb"),
        (r"\begin{quote}A\par B\end{quote}", "> A\n>\n> B"),
        (
            r"\begin{itemize}\item A \begin{enumerate}\item B\end{enumerate}\end{itemize}",
            "- A\n\n  1. B",
        ),
        (
            r"\begin{enumerate}[label=(\alph*)]\item A\item B\end{enumerate}",
            "{style=lower-alpha}\n1. A\n2. B",
        ),
        (r"\begin{enumerate}\setcounter{enumi}{2}\item A\end{enumerate}", "3. A"),
        (r"\begin{itemize}\item[(P1)] A\end{itemize}", "(P1)\n: A"),
        (r"\[ a \text{ if $b$} \] c", "```{math}\na \\text{ if $b$}\n```\n\nc"),
        (
            r"\begin{align*}a&=b\\c&=d\end{align*}",
            "$$\n\\begin{aligned} a&=b\\\\c&=d \\end{aligned}\n$$",
        ),
        (
            r"salt\index{salt} \emph{tax}\index{salt!tax|textbf}",
            "```{index} ! single: salt; tax\n```\n\n{index}`salt` *tax*",
        ),
        (r"Kant\index{Kant@\textsc{Kant}, I.}", "{index}`Kant <single: Kant, I.>`"),
        (r"Kant\index[names]{Kant, I.}", "Kant{person}`<Kant, I.>`"),
        (r"\bibleverse{IICor}(3:4-6)", "{passage}`2 Cor 3:4-6`"),
        (r"\newacronym{nt}{NT}{New Testament}\gls{nt}, \gls{nt}", "New Testament (NT), NT"),
        (
            r"\begin{exe}\ex\label{p} A\end{exe}(\ref{p})",
            "```{proposition}\n:name: p\n\nA\n```\n\n{ref}`p`",
        ),
    ],
)
def test_text_is_written_as_an_author_would_type_it(tex, typed, written):
    result = tex(typed)
    assert (result.body, result.losses) == (written, [])


@pytest.mark.parametrize(
    ("preamble", "typed", "written"),
    [
        (GERMAN, '"`Stra"se"\' Tu"=Wort \\enquote{da}', "„Straße“ Tu-Wort „da“"),
        (GERMAN + r"\usepackage[german=guillemets]{csquotes}", r"\enquote{da}", "»da«"),
        (GERMAN + r'\MakeOuterQuote{"}', '"alle', '"alle'),
        (
            FRENCH,
            r"\og oui \fg{} le \textsc{xvi}\ieme\ siècle",
            "«\u202foui\u202f» le {smallcaps}`xvi`{sup}`e` siècle",
        ),
        (
            FRENCH,
            r"\emph{Ici} : à 3:16, quoi?\footnote{Oui!}",
            "*Ici*\u202f: à 3:16, quoi\u202f?[^1]\n\n[^1]: Oui\u202f!",
        ),
        (r"\usepackage[italian]{babel}", r"\enquote{perch\'e} \omissis", "«perché» […]"),
        (r"\usepackage[greek,english]{babel}", r"\textgreek{<o l'ogos >~hn}", "ὁ λόγος ἦν"),
    ],
)
def test_each_language_has_its_own_ways_of_typing(tex, preamble, typed, written):
    assert tex(typed, preamble).body == written


@pytest.mark.parametrize(
    ("typed", "written"),
    [
        (r"\autocite{dodd,meeks}", "{autocite}`dodd, meeks`"),
        (r"\citetitle{dodd}\footfullcite[3]{dodd}", "{citetitle}`dodd`{footfullcite}`[3]{dodd}`"),
        (r"\Parencite*[see][12--14]{dodd}", "{Parencite}`*[see][12–14]{dodd}`"),
        (r"\footcite[vgl.] [\pno~3\psq] {dodd}", "{footcite}`[vgl.][\\pno\u00a03\\psq]{dodd}`"),
        (r"\pvolcite[see]{2}[271]{dodd}", "{pvolcite}`[see]{2}[271]{dodd}`"),
        (
            r"\cites(See)(too)[1]{dodd}[2]{meeks} [sic]",
            "{cites}`(See)(too)[1]{dodd}[2]{meeks}` [sic]",
        ),
        (r"\citep[e.g.][]{dodd} \citet*{meeks}", "{citep}`[e.g.][]{dodd}` {citet}`*{meeks}`"),
        (r"\citefield{dodd}{title}", "{citefield}`{dodd}{title}`"),
        (r"\cite[\emph{passim}, ``so'']{dodd}", r"{cite}`[\emph{passim}, “so”]{dodd}`"),
        (r"\cite[3, against \cite[4]{meeks}]{dodd}", r"{cite}`[3, against \cite[4]{meeks}]{dodd}`"),
        (r"\cite[{3 [sic]}]{dodd}", "{cite}`[3 [sic]]{dodd}`"),
        (r"\textcquote[see][3]{dodd}{light}.", "“light” {autocite}`[see][3]{dodd}`."),
        (
            "\\begin{displaycquote}[3]{dodd}Light.\n\\end{displaycquote}",
            "> Light. {autocite}`[3]{dodd}`",
        ),
        (r"\cite[\nopp 3]{dodd}", r"{cite}`[\nopp 3]{dodd}`"),
        (
            r"\label{a}A\footcite[3, as in ch. \ref{a}]{dodd}",
            "A[^1]\n\n[^1]: {inlinecite}`[3]{dodd}`, as in ch. {numref}`%s <a>`.",
        ),
        (r"\nocite{*}", "{nocite}`*`"),
    ],
)
def test_a_citation_keeps_its_command_and_its_notes(tex, typed, written):
    result = tex(typed)
    assert (result.body, result.losses) == (written, [])


def test_a_long_block_quotation_is_set_off(tex):
    words = "word " * 50
    body = tex(rf"So: \blockcquote[3]{{dodd}}{{{words}end}}. Then").body
    assert body == f"So:\n\n> {words}end. {{autocite}}`[3]{{dodd}}`\n\nThen"


@pytest.mark.parametrize(
    ("typed", "written", "said"),
    [
        (r"a \term{b}{c} d", "a b c d", r"the unknown command \term, whose text is kept"),
        (r"\boxed[width=3cm]{2em}{b}", "b", r"the unknown command \boxed"),
        (r"a\Lorem\ b", "a b", r"the unknown command \Lorem, which is left out"),
        (r"\begin{aside}[h]{Title} a\end{aside}", "Title a", "the unknown environment aside"),
        (r"\myfootcite[3]{dodd}", "{footcite}`[3]{dodd}`", "which is now footcite"),
        (r"$a + \myop{b}$", "$a + {b}$", r"the unknown command \myop in a formula"),
        ("5 $ a\n\nb", "5 \\$ a\n\nb", "a formula that is never closed"),
        ("\\emph{a\n\nb", "*a*\n\nb", "a brace that is never closed"),
        (r"see \ref{gone}", "see gone", "a label that does not exist"),
        (r"\label{a}p.~\pageref{a}", "p.\u00a0{numref}`a`", "a reference to a page"),
        (r"a\todo{Check}", "a\n\n% Check", "which is now a comment"),
        (
            r"\ifodd\value{page}right side\else left\fi",
            "left\n\n% right side",
            "only TeX can decide",
        ),
        (r"\begin{quote}a\section{B}c", "> a\n\n## B\n\nc", "still open at a heading"),
        (r"\titre{Candide}, 3\degree", "Candide, 3°", r"the unknown command \titre"),
        (r"a\iffalse old words\fi", "a", "text that LaTeX does not print either"),
        (r"a\end{document} old words", "a", "text that LaTeX does not print either"),
        (r"\multirow{2}{*}{a}", "a", "a merged cell of a table"),
        (r"\setcounter{chapter}{4}a", "a", "a number set by hand for a chapter"),
        (r"\input{gone}a", "a", "the included file gone was not found"),
        (r"\cite{nobody}", "{cite}`nobody`", "a cited key that no library has (nobody)"),
    ],
)
def test_what_cannot_be_converted_keeps_its_text_and_is_reported(tex, typed, written, said):
    result = tex(typed)
    (loss,) = result.losses
    assert result.body == written
    assert loss.startswith("a.tex:6: ")
    assert said in loss


def test_the_report_has_each_kind_once_with_its_count_and_first_place(imported):
    files = {"a.tex": latex(r"\input{part/b}\odd{z}"), "part/b.tex": "x\n\\odd{y} \\odd{w}"}
    assert imported(files).losses == [
        r"part/b.tex:2: the unknown command \odd, whose text is kept (3 times)"
    ]


@pytest.mark.parametrize("options", [(), ("--rst",)])
@pytest.mark.parametrize(
    "block",
    [
        r"\begin{tabular}{ll}a & b\par c\end{tabular}",
        r"\begin{enumerate}\item a\item b\par c\end{enumerate}",
        r"\begin{verse}a\\b\par c\end{verse}",
        r"\begin{quote}a\par b\par c\end{quote}",
    ],
)
def test_a_note_may_begin_with_any_block(tex, built, block, options):
    page = built(tex(rf"A\footnote{{{block} d}}", "", *options)).page("one")
    assert re.sub(r"\W", "", page.texts("aside.footnote")[0]) == "1abcd"


def test_a_long_table_has_its_head_once(tex):
    body = tex(
        r"""\begin{longtable}{l>{\itshape}p{2cm}}\caption{Tolls}\label{t}\\ \hline
        Place & Toll \\ \hline \endfirsthead Place & Toll \\ \endhead \hline \endfoot
        \bfseries Basel & 3 | 4 \\ Chur \\ \end{longtable}"""
    ).body
    assert body == (
        "```{table} Tolls\n:name: t\n\n"
        "| Place | Toll |\n| --- | --- |\n| **Basel** | 3 \\| 4 |\n| Chur |  |\n```"
    )


def test_pictures_are_found_as_latex_finds_them_and_copied(imported):
    body = r"\includegraphics[width=3cm]{My Map}"
    result = imported({"a.tex": latex(body, r"\graphicspath{{img/}}"), "img/my map.PNG": PICTURE})
    assert result.body == "```{image} pictures/my-map.png\n:width: 3cm\n```"
    assert (result.folder / "pictures" / "my-map.png").read_bytes() == PICTURE


def test_what_stands_below_a_figures_picture_follows_the_figure(imported):
    body = r"\begin{figure}\includegraphics{a}\\ Source: mine\caption{Map}\end{figure}"
    result = imported({"a.tex": latex(body), "a.png": PICTURE})
    assert result.body == "```{figure} pictures/a.png\nMap\n```\n\nSource: mine"


def test_a_list_of_works_keeps_its_own_heading_and_note(tex):
    preamble = r"\defbibheading{own}[Works]{\section{#1}}\defbibnote{n}{By year.}"
    body = tex(
        r"\printbibliography[heading=own,title={Sources},prenote=n,keyword=a]", preamble
    ).body
    assert body == "## Sources\n\nBy year.\n\n```{printbibliography}\n:keyword: a\n```"


def test_a_picture_in_pdf_is_drawn_for_the_other_formats(imported):
    import typst

    files = {"a.tex": latex(r"\includegraphics{map}"), "map.pdf": typst.compile(b"#circle()")}
    result = imported(files)
    assert (result.folder / "pictures" / "map.svg").read_text().startswith("<svg")
    assert (result.body, result.losses) == ("```{image} pictures/map.svg\n```", [])


def test_a_figure_without_its_picture_keeps_its_caption_and_number(tex, built):
    result = tex(
        r"""\begin{figure}\label{a}\includegraphics{gone}\caption{Gone}\end{figure}
        \begin{figure}\begin{tikzpicture}\node at (0,0) {Father};\end{tikzpicture}
        \caption{Tree}\label{b}\end{figure} See \ref{a} and \ref{b}."""
    )
    assert len(result.losses) == 2
    assert "Father" in (result.folder / "pictures" / "drawing.tex").read_text()
    assert built(result).page("one").paragraphs[-1] == "See 1.1 and 1.2."
