"""Runs as LaTeX. All text is escaped, so no command in a field or a note gets through."""

from __future__ import annotations

import re
from typing import Any
from urllib.parse import quote

from sphinx_scholar.extension.book.results import target_of
from sphinx_scholar.extension.formats.latex.glyphs.letters import (
    LEFT_TO_RIGHT,
    RIGHT_TO_LEFT,
    Letters,
)
from sphinx_scholar.text.languages.bidi import is_right_to_left
from sphinx_scholar.text.languages.spans import Piece, Span, fold, is_reversed, with_islands
from sphinx_scholar.text.languages.tags import patterns_for
from sphinx_scholar.text.patterns import lazy_pattern
from sphinx_scholar.text.rich import is_web_address
from sphinx_scholar.text.runs import Run, Runs, Shape, pieces_of, plain, with_link

_BREAKS_AFTER = lazy_pattern(r"(?<=[/.?&=_#-])(?![/.])|(?<=\w{12})(?=\w{3})")
_LONG_WORD = lazy_pattern(r"\w{5}")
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


def latex(runs: Runs, letters: Letters, *, links: bool = True, is_reversed: bool = False) -> str:
    """Return runs as LaTeX.

    `is_reversed` says that the text around them goes from right to left.
    """
    if not links:
        runs = with_link(runs, "")
    pieces = with_islands(pieces_of(runs, letters.language, is_reversed=is_reversed))
    return "".join(fold(pieces, lambda piece: [_piece(piece, letters)], _wrapped))


def latex_alone(text: str | Runs, letters: Letters) -> str:
    """Return the LaTeX for text that is a paragraph by itself, such as a title."""
    runs = (Run(text),) if isinstance(text, str) else text
    return latex(runs, letters, is_reversed=is_right_to_left(plain(runs)))


def _piece(piece: Piece[Shape], letters: Letters) -> str:
    shape = piece.item
    letters.spoken = shape.language or letters.language
    if shape.underline and not is_reversed(piece.path):
        text = _underlined(piece.text, letters)
    elif is_web_address(shape.link) and " " not in piece.text and not is_reversed(piece.path):
        text = r"\allowbreak{}".join(map(letters, _BREAKS_AFTER.split(piece.text)))
    else:
        is_turned = is_reversed(piece.path)
        text = letters(piece.text, is_reversed=is_turned, in_small_capitals=shape.smallcaps)
    commands = [
        _POSITIONS.get(shape.position, ""),
        *(command for name, command in _SHAPES if getattr(shape, name)),
        f"scholar{shape.role}" if shape.role else "",
    ]
    for command in filter(None, commands):
        text = rf"\{command}{{{text}}}"
    if shape.language and not is_reversed(piece.path) and _LONG_WORD.search(piece.text):
        return rf"\scholarlanguage{{{patterns_for(shape.language)}}}{{{text}}}"
    return text


def _underlined(text: str, letters: Letters) -> str:
    """Underline a text word by word, so that lines can still break."""
    pieces = filter(None, re.split(r"( |[^ /]*/)", text))
    marked = (
        rf"\scholarunderline{{{letters(each)}}}" if each != " " else r"\scholarunderspace{}"
        for each in pieces
    )
    return "".join(marked)


def _wrapped(path: tuple[Any, ...], inside: list[str]) -> list[str]:
    step, text = path[-1], "".join(inside)
    if isinstance(step, Span):
        return [text.join(RIGHT_TO_LEFT if step.is_right_to_left else LEFT_TO_RIGHT)]
    if is_reversed(path):  # XeTeX would put a link's end before its start
        return [_linked(step, text.join(RIGHT_TO_LEFT)).join(LEFT_TO_RIGHT)]
    return [_linked(step, text)]


def _linked(link: str, text: str) -> str:
    if is_web_address(link):
        address = re.sub("([%#&])", r"\\\1", quote(link, safe="%/:?#@!&()*+,;=~"))
        return rf"\scholarurl{{{address}}}{{{text}}}"
    if (target := target_of(link)) is None or not text.strip():
        return text
    # A link would swallow the spaces at its ends.
    return text.replace(text.strip(" "), rf"\scholarlink{{{target[1]}}}{{{text.strip(' ')}}}")
