"""Runs as LaTeX. All text is escaped, so no command in a field or a note gets through."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Iterator
from urllib.parse import quote

from sphinx_scholar.extension.book.results import target_of
from sphinx_scholar.extension.output.latex.symbols import SIGNS, with_formula
from sphinx_scholar.extension.sphinx_internals import escape_tex
from sphinx_scholar.text.punctuation import THIN_SPACE
from sphinx_scholar.text.rich import is_web_address
from sphinx_scholar.text.runs import RIGHT_TO_LEFT, Run, Runs, by_link

UNICODE_ENGINES = ("xelatex", "lualatex")

_SPACES = {
    THIN_SPACE: r"\scholarthinspace{}",
    "\u2009": r"\,",
    "\u2003": r"\quad{}",
    "\u00ad": r"\-",
}
_SPACES |= {"\u200b": r"\allowbreak{}", "\u200c": "{}", "\u2011": r"\mbox{-}", "\u2010": "-"}
#: What pdflatex lacks of the letters that transliterations use.
_SIGNS = {
    "ʿ": r"\scholarayn{}",
    "ʾ": r"\scholaraleph{}",
    "ʻ": "`",
    "ʼ": "'",
    "ʹ": "$'$",
    "′": "$'$",
}
_SIGNS |= {"ə": r"\scholarschwa{}", "−": "$-$", "ſ": "s"}
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c",
        "`'^~=u.\"rHv",
        strict=True,
    )
)
_ACCENTS |= {
    "\u0323": "d",
    "\u0327": "c",
    "\u0328": "k",
    "\u0331": "b",
    "\u032e": "scholarbrevebelow",
}
_ACCENTED = re.compile(
    "[A-Za-z\u00c0-\u024f\u1e00-\u1eff][\u0300-\u036f]+|[\u0180-\u024f\u1e00-\u1eff]"
)
_BREAKS_AFTER = re.compile(r"(?<=[/.?&=_#-])(?![/.])|(?<=\w{12})(?=\w{3})")
_SHAPES = (
    ("monospace", "texttt"),
    ("smallcaps", "scholarsmallcaps"),
    ("bold", "textbf"),
    ("italic", "emph"),
)
_POSITIONS = {
    "superscript": "textsuperscript",
    "ordinal": "textsuperscript",
    "subscript": "textsubscript",
}


class LatexText:
    def __init__(self, engine: str, unprintable: Callable[[str], None]) -> None:
        """`unprintable` is told of text that the engine cannot set."""
        self.engine, self.unprintable = engine, unprintable
        self.is_unicode = engine in UNICODE_ENGINES
        self._signs = str.maketrans(_SPACES if self.is_unicode else _SPACES | _SIGNS)

    def __call__(self, runs: Runs, *, links: bool = True) -> str:
        return "".join(self._linked(link if links else "", group) for link, group in by_link(runs))

    def _linked(self, link: str, runs: Iterator[Run]) -> str:
        if is_web_address(link):
            address = re.sub("([%#&])", r"\\\1", quote(link, safe="%/:?#@!&()*+,;=~"))
            text = "".join(self._run(run, breakable=" " not in run.text) for run in runs)
            return rf"\scholarurl{{{address}}}{{{text}}}"
        text, target = "".join(map(self._run, runs)), target_of(link)
        if target is None or not text.strip():
            return text
        # A link would swallow the spaces at its ends.
        return text.replace(text.strip(" "), rf"\scholarlink{{{target[1]}}}{{{text.strip(' ')}}}")

    def _run(self, run: Run, *, breakable: bool = False) -> str:
        form = run.format
        if form.language in RIGHT_TO_LEFT and not self.is_unicode:
            self.unprintable(run.text)
            return r"\scholarmissing{[\ldots]}"
        if form.language in ("grc", "el"):
            # Sphinx would turn some of these letters into mathematics.
            pieces = re.split(r"([ -~ϑϕϖϰϱϵ]+)", unicodedata.normalize("NFC", run.text))
            text = "".join(
                self.escaped(piece) if number % 2 or not piece else rf"\scholargreek{{{piece}}}"
                for number, piece in enumerate(pieces)
            )
        elif breakable:
            text = r"\allowbreak{}".join(map(self.escaped, _BREAKS_AFTER.split(run.text)))
        else:
            text = self.escaped(run.text)
        commands = [
            "scholarhebrew" if form.language in RIGHT_TO_LEFT else "",
            _POSITIONS.get(form.position, ""),
            *(command for shape, command in _SHAPES if getattr(form, shape)),
            f"scholar{form.role}" if form.role else "",
        ]
        for command in filter(None, commands):
            text = rf"\{command}{{{text}}}"
        return text

    def escaped(self, text: str) -> str:
        text = escape_tex(re.sub(r"[\x00-\x1f\x7f]", " ", text), self.engine)
        if text.isascii():
            return text
        text = SIGNS.sub(with_formula, text.translate(self._signs))
        return text if self.is_unicode else _ACCENTED.sub(_with_accent_commands, text)


def _with_accent_commands(match: re.Match[str]) -> str:
    decomposed = unicodedata.normalize("NFD", match[0])
    letter, marks = decomposed[0], decomposed[1:]
    if not (marks and _ACCENTS.keys() >= set(marks)):
        return match[0]
    for mark in marks:
        letter = rf"\{_ACCENTS[mark]}{{{letter}}}"
    return letter
