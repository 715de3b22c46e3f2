"""Quotation marks as they are typed: which of them open, and which close."""

from __future__ import annotations

from sphinx_scholar.text.patterns import lazy_pattern
from sphinx_scholar.text.rich import Kind, Text, Token

#: Stand-ins for the typed `'` and `"` until a whole field is read. No text may hold these two.
APOSTROPHE, STRAIGHT = "\ufdd0", "\ufdd1"

_DOUBLE = f"{STRAIGHT}“”„"
_MARKS = lazy_pattern(f"([{APOSTROPHE}{_DOUBLE}])")
_OPENING_SINGLE = lazy_pattern(
    rf"(?<![^\s(\[—–/{_DOUBLE}«]){APOSTROPHE}"
    rf"(?=[^\W\d](?:[^{APOSTROPHE}]|(?<=\w){APOSTROPHE}(?=\w)){{0,200}}?"
    rf"(?<=[\w?!.,]){APOSTROPHE}(?!\w))"
)
_HEBREW = lazy_pattern("[\u0591-\u05ea]{2}")


def settled(text: Text) -> Text:
    """Replace each typed quotation mark by the opening or closing one that its place makes it."""
    strings = [token for token in text.tokens if isinstance(token, str)]
    whole = "".join(strings)
    if not _MARKS.search(whole):
        return text
    marks = iter(_marks(whole))
    tokens: list[str | Token] = []
    for token in text.tokens:
        pieces = _MARKS.split(token) if isinstance(token, str) else [token]
        tokens += [next(marks) if n % 2 else piece for n, piece in enumerate(pieces) if piece]
    return Text(tuple(tokens))


def _marks(whole: str) -> list[str | Token]:
    found: list[str | Token] = []
    opened: list[str] = []
    for match in _MARKS.finditer(whole):
        mark, place = match[0], match.start()
        before, after = whole[place - 1 : place] or " ", whole[place + 1 : place + 2] or " "
        if mark == APOSTROPHE:
            found.append("‘" if _OPENING_SINGLE.match(whole, place) else "’")
            continue
        if mark == STRAIGHT and _HEBREW.match(before + after):
            found.append("״")  # gershayim, in an abbreviation
            continue
        in_german = opened[-1:] == ["„"]
        if mark == STRAIGHT:
            opens = _opens(before, after, in_quotation=bool(opened))
            mark = "“" if opens or in_german else "”"
        else:
            opens = mark == "„" or (mark == "“" and not in_german)
        opened[:] = [*opened[-9:], mark] if opens else opened[:-1]
        found.append(Token(Kind.TYPED_OPEN if opens else Kind.TYPED_CLOSE, mark))
    return found


def _opens(before: str, after: str, *, in_quotation: bool) -> bool:
    if before.isalnum() or (before in ".,!?…)]" and in_quotation):
        return False
    if after.isalnum():
        return True
    return not in_quotation and (before.isspace() or not after.isspace())
