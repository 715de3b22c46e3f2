"""The author's words come through an import. `SEEDS=40` in the environment makes it try more."""

import os
import random
import re
import shutil
from itertools import count

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from imports import LIBRARY, command, commented, latex, mark, p, r, word_file, write_files

from sphinx_scholar.database.problems import Place
from sphinx_scholar.importing.latex.engine.tokens import source_of, tokens_of

SEEDS = range(2 * int(os.environ.get("SEEDS", "1")))
#: What either syntax could take for markup, among plain words.
SIGNS = r"""salt road l’ é 12 1. A. a) (b) # ## > - + * ** _ __ a_ _a ` `` [ ] [x] (y) [^1] ]( ! { }
{sup} :sup: : :: .. | || \ @ @dodd $ % & &amp; <b> < ^ ^[ ^a^ ~ ~a~ ~~~ = === . , ? « » “ ” — (a)=
λόγος""".split()
LOOKS = {
    "": ("%s", ""),
    "i": (r"\textit{%s}", "<w:i/>"),
    "b": (r"\textbf{%s}", "<w:b/>"),
    "smallcaps": (r"\textsc{%s}", "<w:smallCaps/>"),
    "sup": (r"\textsuperscript{%s}", '<w:vertAlign w:val="superscript"/>'),
    "lang": (r"\foreignlanguage{latin}{%s}", '<w:lang w:val="la"/>'),
}
IN_TEX = {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"}
IN_TEX |= {"`": r"\symbol{96}", "<": "{<}", ">": "{>}", ",": "{,}", "-": "{-}"}
IN_TEX |= {sign: f"\\{sign}" for sign in "{}$&#_%"}


def paragraphs(seed, number):
    """Return paragraphs as lists of texts with their looks, and "note" for a note's mark."""
    rng = random.Random(seed)

    def text():
        return "".join(
            rng.choice(SIGNS) + rng.choice(["", " ", " "]) for _ in range(rng.randint(1, 3))
        )

    looks = [*LOOKS, "", "", "", "i", "note"]
    return [
        [(text(), "")] + [(text(), rng.choice(looks)) for _ in range(rng.randint(0, 4))]
        for _ in range(number)
    ]


def in_latex(made):
    def piece(text, look):
        typed = "".join(IN_TEX.get(sign, sign) for sign in text)
        return rf"\footnote{{Note {typed}}}" if look == "note" else LOOKS[look][0] % typed

    return {"a.tex": latex("\n\n".join("".join(piece(*each) for each in one) for one in made))}


def in_word(made):
    notes = []

    def piece(text, look):
        notes.extend([p(r(f"Note {text}"))] * (look == "note"))
        return mark(len(notes)) if look == "note" else r(text, LOOKS[look][1])

    blocks = [p(*(piece(*each) for each in one)) for one in made]
    return {"a.docx": word_file(p("One", style="berschrift1"), *blocks, footnotes=notes)}


def squeezed(text):
    return re.sub(r"\s", "", text)


@pytest.mark.parametrize("options", [(), ("--rst",)])
@pytest.mark.parametrize("source", [in_latex, in_word])
@pytest.mark.parametrize("seed", SEEDS)
def test_every_sign_prints_as_it_stood(book, tmp_path, seed, source, options):
    made = paragraphs(f"{seed}{source.__name__}", 300)
    shutil.rmtree(book.source)
    files = write_files(tmp_path / "old", source(made) | {"works.bib": LIBRARY})
    assert command("import", files, book.source, *options)[0] == 0
    page = book.build(smartquotes=False).page("one")
    notes = [squeezed(f"Note{text}") for one in made for text, look in one if look == "note"]
    assert list(map(squeezed, page.notes)) == notes
    for each in page.select(".footnote-reference"):
        each.decompose()
    wanted = [squeezed("".join(text for text, look in one if look != "note")) for one in made]
    assert list(map(squeezed, page.paragraphs)) == wanted
    italic = "".join(text for one in made for text, look in one if look == "i")
    assert squeezed("".join(page.texts("em"))) == squeezed(italic)


#: Pieces of LaTeX around words, which need not fit together.
SOUP = [
    *r"""{ } } $ & # ^ \\ \par [ ] \item \emph \emph{ \itshape \footnote{ \section{ \chapter*{
    \part{ \caption{ \label{a} \ref{a} \pageref{a} \footcite[3]{dodd} \cites{dodd}[2]{meeks}
    \enquote{ \odd \odd{ \hline \multicolumn{2}{c}{ \footnotemark \footnotetext{ \appendix
    \index{a} \own{ \selectlanguage{german} \printbibliography \epigraph{ \url{http://a.org}
    \iftrue \else \fi \includegraphics{a} \title{ \texttt{ \hyperref[a]{ \ex""".split(),
    "\n\n",
    *(
        rf"\{end}{{{name}}}"
        for name in "quote verse itemize description enumerate figure tabular}{ll exe odd".split()
        for end in ("begin", "end")
    ),
]


@settings(max_examples=120, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.lists(st.sampled_from(SOUP), max_size=25), st.booleans())
def test_any_latex_is_read_and_no_command_is_left(tmp_path, pieces, as_rst):
    folder, numbers = tmp_path / "new", count()
    shutil.rmtree(folder, ignore_errors=True)
    body = " ".join(f"{each} word{next(numbers)}" for each in pieces)
    files = {"a.tex": latex(f"Start {body}", r"\newcommand\own[1]{(#1)}"), "works.bib": LIBRARY}
    status, printed = command("import", write_files(tmp_path, files), folder, *["--rst"] * as_rst)
    assert status == 0, printed
    text = "".join(path.read_text(encoding="utf-8") for path in folder.glob("*.[mr][ds]*"))
    if not {"$", r"\iftrue", r"\else", r"\emph", r"\epigraph{", r"\hyperref[a]{"} & set(pieces):
        assert "Not found again" not in printed
    if "$" not in pieces:
        assert not re.search(
            r"\\(?!footcite|cites|emph|texttt|href|foreignlanguage)[A-Za-z]{2}", text
        )


@given(st.text("\\{}$%ab \n@[]", max_size=40))
def test_tokens_are_read_again_as_the_same(source):
    def read(text):
        return [each[:2] for each in tokens_of(text, Place("", 1)) if each.text.strip()]

    typed = source_of(tokens_of(source, Place("", 1)))
    assert "".join(text for _, text in read(typed)).replace(" ", "") == "".join(
        text for _, text in read(source)
    ).replace(" ", "")


@pytest.mark.parametrize("seed", SEEDS)
def test_each_comment_is_found_on_its_line_after_edits(tmp_path, monkeypatch, seed):
    rng = random.Random(seed)
    words = [f"w{number}" for number in range(300)]
    sent = [rng.choices(words, k=rng.randint(12, 60)) for _ in range(150)]
    chosen = {number: rng.randrange(len(sent[number])) for number in rng.sample(range(150), 60)}
    blocks = [
        p(
            *(
                commented(number + 1, r(f"{w} ")) if chosen.get(number) == n else r(f"{w} ")
                for n, w in enumerate(one)
            )
        )
        for number, one in enumerate(sent)
    ]
    kept = rng.sample(range(150), 130)
    edited = [" ".join(w if rng.random() > 0.1 else "new words" for w in sent[n]) for n in kept]
    content = word_file(*blocks, comments=[f"c{number}" for number in range(150)])
    write_files(tmp_path, {"r.docx": content, "conf.py": "", "a.md": "\n\n".join(edited)})
    monkeypatch.chdir(tmp_path)
    found = dict(
        each[::-1]
        for each in re.findall(r"(?m)^(\S+): Reader: c(\d+)", command("comments", "r.docx")[1])
    )
    places = {n: f"a.md:{2 * kept.index(n) + 1}" if n in kept else "r.docx" for n in chosen}
    missed = [found[str(number)] for number in chosen if found[str(number)] != places[number]]
    assert missed in ([], ["r.docx"], ["r.docx"] * 2)  # never a wrong place, and seldom none
