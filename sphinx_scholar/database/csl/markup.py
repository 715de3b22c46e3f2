"""Zotero's rich text: a few HTML tags, and quotation marks that a style may exchange."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable

from sphinx_scholar.database.cleaning.html import without_entities
from sphinx_scholar.text.patterns import lazy_pattern
from sphinx_scholar.text.rich import EMPTY, END, OPENERS, Kind, Text, Token, concat, merged

#: Opens what no change of case may touch. Braces in a `.bib` file do allow capitals.
NO_CASE = Token(Kind.SHAPE, "nocase")
_SHAPES = {
    "i": "emphasis", "b": "other-weight", "sup": "superscript", "sub": "subscript",
    "sc": "other-caps", "small-caps": "other-caps", "nocase": NO_CASE.value, "nodecor": "normal",
}  # fmt: skip
_TAG = lazy_pattern(
    r"""<(?:(?P<plain>i|b|sup|sub|sc)
        | span\ (?:class|style)="(?:font-variant:\ ?)?(?P<span>small-caps|nocase|nodecor);?"
        | /(?P<closed>i|b|sup|sub|sc|span))>""",
    re.VERBOSE,
)
#: A quotation that was typed with curly marks remembers them.
_QUOTES = {"“": Token(Kind.QUOTE, "“”"), "‘": Token(Kind.QUOTE, "‘’")}
_MARK = lazy_pattern("([\"'“”‘’])")
_CLOSERS = {'"': '"”', "“": '”"', "'": "'’", "‘": "’'"}
_RAISED = lazy_pattern("([ªº²³¹ʰʲʳʷʸˡˢˣᴬ-ᵡᶜᶠᶻ⁰ⁱ⁴-ⁿ]+)")
_DEEPEST = 20
_TYPED_MARKS = (Kind.TYPED_OPEN, Kind.TYPED_CLOSE, Kind.PUNCTUATION)


def rich_text(source: str) -> Text:
    """Parse a variable's text. A tag without its partner stays text."""
    if "<" not in source:
        return with_quotations((without_entities(source),))
    tokens: list[str | Token] = []
    opened: list[tuple[re.Match[str], int]] = []
    done = 0
    for tag in _TAG.finditer(source):
        tokens += [source[done : tag.start()], tag[0]]
        done = tag.end()
        if not tag["closed"]:
            if len(opened) < _DEEPEST:
                opened.append((tag, len(tokens) - 1))
        elif opened and (opened[-1][0]["plain"] or "span") == tag["closed"]:
            start, place = opened.pop()
            tokens[place] = Token(Kind.SHAPE, _SHAPES[start["plain"] or start["span"]])
            tokens[-1] = END
    tokens.append(source[done:])
    return with_quotations(without_entities(t) if isinstance(t, str) else t for t in tokens)


def with_quotations(tokens: Iterable[str | Token]) -> Text:
    """Make a quotation of each pair of marks. A single mark on its own is an apostrophe."""
    pieces = [
        piece
        for token in tokens
        for piece in (_MARK.split(token) if isinstance(token, str) else (token,))
        if piece
    ]
    if len(pieces) == 1 and isinstance(pieces[0], str) and pieces[0] != "'":
        return Text(with_superscripts(pieces[0]))
    opened: list[list[int]] = [[]]  # the open marks, for each span that is open
    for place, piece in enumerate(pieces):
        if isinstance(piece, Token):
            if piece.kind in OPENERS:
                opened.append([])
            elif piece.kind is Kind.END:
                opened.pop()
        elif _MARK.fullmatch(piece):
            _pair(pieces, place, opened[-1])
    return Text(_joined("’" if piece == "'" else piece for piece in pieces))


def _pair(pieces: list[str | Token], place: int, opened: list[int]) -> None:
    mark = str(pieces[place])
    before, after = _beside(pieces, place, -1), _beside(pieces, place, 1)
    is_apostrophe = mark in "'’" and after.isalnum()
    if not (is_apostrophe or before.isspace()):
        for depth in reversed(range(len(opened))):
            if mark in _CLOSERS[str(pieces[opened[depth]])] and opened[depth] < place - 1:
                start = _QUOTES.get(str(pieces[opened[depth]]), Token(Kind.QUOTE))
                pieces[opened[depth]], pieces[place] = start, END
                del opened[depth:]
                return
    may_open = mark in "“‘" or before.isspace() or before in "([/—–-\"'“‘"
    # Neither the "'90s" nor the end of a German quotation opens one.
    is_other = (mark == "'" and after.isdigit()) or (before.isalnum() and not after.isalnum())
    if (
        mark in _CLOSERS
        and may_open
        and not (is_other or after.isspace())
        and len(opened) < _DEEPEST
    ):
        opened.append(place)


def _beside(pieces: list[str | Token], place: int, step: int) -> str:
    """Return the character before or after a piece, or a space at either end of the text."""
    for other in range(place + step, place + step * _DEEPEST, step):
        if not 0 <= other < len(pieces):
            break
        if isinstance(piece := pieces[other], str):
            return piece[0 if step > 0 else -1]
    return " "


def _joined(pieces: Iterable[str | Token]) -> tuple[str | Token, ...]:
    tokens: list[str | Token] = []
    waiting: list[str] = []
    for piece in (*pieces, END):
        if isinstance(piece, str):
            waiting.append(piece)
        else:
            tokens += [*with_superscripts("".join(waiting)), piece]
            waiting = []
    return tuple(tokens[:-1])


def from_tex(text: Text) -> Text:
    """Pair the quotation marks in a field of a `.bib` file, as those of CSL-JSON are paired."""
    if len(text.tokens) == 1 and "‘" not in text.tokens[0]:
        return text
    return with_quotations(
        token.value if isinstance(token, Token) and token.kind in _TYPED_MARKS else token
        for token in text.tokens
        if isinstance(token, str) or token.kind not in (Kind.FULL_STOP, Kind.CAPITAL)
    )


def joined_fields(separator: str, *parts: Text) -> Text:
    """Join the parts that are not empty. One that ends in a mark gets only a space after it."""
    whole = EMPTY
    for part in filter(None, parts):
        has_mark = separator in (": ", ". ") and str(whole).endswith(tuple(".,:;?!"))
        whole = merged(concat(whole, " " if has_mark else separator, part)) if whole else part
    return whole


def with_superscripts(string: str) -> tuple[str | Token, ...]:
    """Turn raised characters, as in "1ᵉʳ", into raised type, since few fonts have them."""
    if string.isascii():
        return (string,) if string else ()
    tokens: list[str | Token] = []
    for number, piece in enumerate(_RAISED.split(string)):
        if number % 2:
            plain = unicodedata.normalize("NFKC", piece)
            tokens += [Token(Kind.SHAPE, "superscript"), plain, END]
        elif piece:
            tokens.append(piece)
    return tuple(tokens)
