"""Joining the author's prenote and suffix to a citation, in the same way in every style."""

from __future__ import annotations

import re

from sphinx_scholar.text.patterns import lazy_pattern
from sphinx_scholar.text.rich import FORCED_CAPITAL, Kind, Text, Token, concat, parens

_MARK_AT_START = lazy_pattern(r"(?:[,;:)\]?!—]|---|\.(?![\w.])|['’]s\b)")
_PUNCTUATION = lazy_pattern(r" ?([,;]|\.(?![\w.]))|(:)")
#: No space follows an opening bracket, an elided word or a dash that is set close.
_OPEN_END = lazy_pattern(r"(?:[(\[/\u00a0]|\b(?:[dl]|d?[ae]ll|qu)’|\S—)$")


def starts_with_mark(source: str) -> bool:
    """Return whether some words start with the punctuation that joins them to what precedes."""
    return bool(_MARK_AT_START.match(source))


def as_suffix(text: Text) -> Text:
    """Prepare the words after a citation, so that a mark at their start is settled with it.

    The mark gives way to one that the citation ends in, and goes into a closing quotation where the
    language has it there.
    """
    first = text.tokens[0] if text else None
    if not (isinstance(first, str) and (mark := _PUNCTUATION.match(first))):
        return text
    start = Text((Token(Kind.PUNCTUATION, mark[1] or mark[2]),))
    return concat(start, first[mark.end() :], Text(text.tokens[1:]))


def as_prenote(text: Text, *, is_sentence: bool) -> Text:
    """Prepare the words before a citation, with the space after them.

    If they are a whole sentence, the citation takes a capital.
    """
    if not text:
        return text
    is_open = _OPEN_END.search(str(text)[-6:]) or text.tokens[-1][0] is Kind.TYPED_OPEN
    capital = Text((FORCED_CAPITAL,)) if is_sentence else None
    return concat(as_suffix(_with_nesting_parentheses(text)), "" if is_open else " ", capital)


def _with_nesting_parentheses(text: Text) -> Text:
    """Have parentheses at the start become brackets where they would follow the style's own."""
    first = text.tokens[0]
    if not (isinstance(first, str) and (found := re.match(r"\(([^()]+)\)", first))):
        return text
    return concat(parens(found[1]), first[found.end() :], Text(text.tokens[1:]))
