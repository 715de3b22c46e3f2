"""Where two marks meet, and which quotation marks print.

CSL leaves to the style much that `text/punctuation.py` decides by itself, such as a comma after a
full stop. So its text is settled here, and reaches that one with little left open but its ends.
"""

from __future__ import annotations

from sphinx_scholar.database.csl.markup import NO_CASE
from sphinx_scholar.styles.csl.elements.context import Tokens
from sphinx_scholar.styles.csl.files.terms import Terms
from sphinx_scholar.text.rich import CAPITAL, END, OPENERS, PROTECTED, Kind, Text, Token

_NEEDLESS_AFTER = {".": ".:;!?", ":": ":;!?", ";": ";", ",": ",", "!": "!", "?": "?"}
#: For the last character of what only the engine writes out, such as `\psq` in a locator.
_UNKNOWN = "\0"
_SPENT = frozenset((PROTECTED, NO_CASE))


def settled(tokens: Tokens, terms: Terms) -> Text:
    """Settle the marks of a printed cite or entry. Only a term at its start may take a capital."""
    settler = _Settler(terms)
    out = settler.out
    for token in tokens:
        if isinstance(token, str):
            out.append(token)
            settler.last, settler.inside = token[-1], None
        elif (kind := token.kind) is Kind.PUNCTUATION:
            settler.mark(token.value)
        elif kind in OPENERS:
            settler.open(token)
        elif kind is Kind.END:
            settler.close()
        elif token.kind is Kind.TYPED_CLOSE:
            settler.end_quotation(token)
        elif token.kind not in (Kind.CAPITAL, Kind.FULL_STOP):
            settler.add(token, token.value[-1:] if token.kind < Kind.TERM else _UNKNOWN)
        elif token != CAPITAL or not settler.last:
            settler.out.append(token)
    return Text(tuple(filter(None, settler.out)))


class _Settler:
    def __init__(self, terms: Terms) -> None:
        self.quotes, self.moves_inside = terms.quotes, terms.is_on("punctuation-in-quote")
        self.out: list[str | Token] = []
        #: Each open span, with the mark that closes it if it is a quotation.
        self.spans: list[tuple[Token | None, str]] = []
        #: The last character, inside any quotations that have closed since.
        self.last = ""
        #: The place before the closing marks of those quotations.
        self.inside: int | None = None
        self.depth = 0

    def add(self, token: str | Token, last: str) -> None:
        self.out.append(token)
        self.last, self.inside = last, None

    def mark(self, mark: str) -> None:
        inside, last = self.inside, self.last or "a"
        if inside is None and last.isalnum():
            self.out.append(mark)
            self.last = mark
            return
        meets = inside is None or (self.moves_inside and mark in ".,!?")
        if last in (_NEEDLESS_AFTER[mark] if meets else mark):
            return
        place = inside if meets and inside is not None else len(self.out)
        if meets and mark in "!?" and last in ":;":
            self._drop_last_mark(place)
        is_open = last == _UNKNOWN and mark in ".,;:" and place == len(self.out)
        self.out.insert(place, Token(Kind.PUNCTUATION, mark) if is_open else mark)
        self.last, self.inside = mark, place + 1 if place == inside else None

    def _drop_last_mark(self, end: int) -> None:
        for place in reversed(range(end)):
            if isinstance(string := self.out[place], str):
                self.out[place] = string.removesuffix(self.last)
                return

    def end_quotation(self, closer: Token) -> None:
        self.inside = len(self.out) if self.inside is None else self.inside
        self.out.append(closer)

    def open(self, token: Token) -> None:
        if token.kind is Kind.QUOTE:
            self._open_quotation(token)
        elif token in _SPENT or (token.kind is Kind.ROLE and " " in token.value):
            self.spans.append((None, ""))  # these have done their work
        else:
            self.spans.append((token, ""))
            self.out.append(token)
            if token.kind is Kind.BRACKET:
                self.last, self.inside = "(", None

    def _open_quotation(self, token: Token) -> None:
        """Open a quotation.

        Curly marks stay as typed, unless they would repeat those around them.
        """
        pairs = (self.quotes[:2], self.quotes[2:])
        stays = token.value and not (self.depth and tuple(token.value) in pairs)
        opener, closer = tuple(token.value) if stays else pairs[self.depth % 2]
        self.spans.append((None if stays else token, closer))
        self.depth += 0 if stays else 1
        self.add(opener, "“")

    def close(self) -> None:
        token, closer = self.spans.pop()
        if token and token.kind > Kind.BRACKET:  # a shape or a link
            self.out.append(END)
            return
        is_quotation = token is not None and token.kind is Kind.QUOTE
        self.depth -= 1 if is_quotation else 0
        if closer:
            self.end_quotation(Token(Kind.TYPED_CLOSE, closer))
        elif token and token.kind is Kind.BRACKET:
            self.add(END, ")")
