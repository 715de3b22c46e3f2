"""Where two marks meet, and which quotation marks print.

CSL leaves to the style much that `text/punctuation.py` decides by itself, such as a comma after a
full stop. So its text is settled here, and reaches that one with nothing left open but its ends.
"""

from __future__ import annotations

from sphinx_scholar.styles.csl.context import Tokens
from sphinx_scholar.styles.csl.terms import Terms
from sphinx_scholar.text.rich import CAPITAL, END, OPENERS, PROTECTED, Kind, Text, Token

_NEEDLESS_AFTER = {".": ".:;!?", ":": ":;!?", ";": ";", ",": ",", "!": "!", "?": "?"}


def settled(tokens: Tokens, terms: Terms) -> Text:
    """Only a term at the very start may still take a capital."""
    out: list[str | Token] = []
    closers: list[Token | None] = []  # for each open span
    last = ""  # the last character, inside any quotations that have closed since
    inside: int | None = None  # the place before those quotations' marks
    depth, moves_inside = 0, terms.is_on("punctuation-in-quote")
    for token in tokens:
        if isinstance(token, str):
            out.append(token)
            last, inside = token[-1], None
        elif token.kind is Kind.PUNCTUATION:
            mark = token.value
            moves = inside is not None and moves_inside and mark in ".,!?"
            if last and last in (_NEEDLESS_AFTER[mark] if inside is None or moves else mark):
                continue
            place = inside if moves and inside is not None else len(out)
            if mark in "!?" and last and last in ":;" and (moves or inside is None):
                _drop_last_mark(out, place)
            out.insert(place, mark)
            last, inside = mark, place + 1 if moves else None
        elif token.kind is Kind.QUOTE:
            opener, closer = terms.quotes[2 * (depth % 2) :][:2]
            out += [opener] if opener else []
            closers.append(Token(Kind.TYPED_CLOSE, closer))
            depth, last, inside = depth + 1, "“", None
        elif token.kind in OPENERS:
            is_ours = token == PROTECTED or (token.kind is Kind.ROLE and " " in token.value)
            closers.append(None if is_ours else END)
            out += [] if is_ours else [token]
        elif token.kind is Kind.END:
            end = closers.pop()
            if end and end.kind is Kind.TYPED_CLOSE:
                depth, inside = depth - 1, len(out) if inside is None else inside
            out += [end] if end and (end is END or end.value) else []
        elif token != CAPITAL:
            out.append(token)
            if token.kind is not Kind.CAPITAL:
                last, inside = token.value[-1:] if token.kind is Kind.VERBATIM else "a", None
        elif not last:
            out.append(token)
    return Text(tuple(filter(None, out)))


def _drop_last_mark(out: list[str | Token], end: int) -> None:
    for place in reversed(range(end)):
        if isinstance(string := out[place], str):
            out[place] = string[:-1]
            return
