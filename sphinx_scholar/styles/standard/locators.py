"""Pages and other places in a work."""

from __future__ import annotations

import re

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.ranges import DASH, Range, count_numbers
from sphinx_scholar.engine.citations import Locator
from sphinx_scholar.styles.standard.dates import DateBlocks
from sphinx_scholar.text.braces import key_values
from sphinx_scholar.text.rich import EMPTY, Kind, Text, commas, concat, join

#: CSL's kinds of locator, each with its short names; the plural's string adds an "s".
_KINDS = {
    "act": "", "appendix": "app", "article": "art article-locator", "book": "bk",
    "canon": "can c", "chapter": "chap ch", "column": "col", "elocation": "loc",
    "equation": "eq", "figure": "fig", "folio": "fol f", "issue": "iss", "line": "l",
    "note": "n", "number": "no", "opus": "op", "page": "p pp", "paragraph": "para par",
    "part": "pt", "plate": "pl", "rule": "r", "scene": "sc", "section": "sec",
    "subverbo": "sv sub-verbo", "supplement": "supp", "table": "tbl tab", "timestamp": "time",
    "titlelocator": "tit title title-locator", "verse": "v", "version": "ver", "volume": "vol",
}  # fmt: skip
LOCATOR_KINDS = {name: kind for kind, names in _KINDS.items() for name in (kind, *names.split())}
_SEVERAL = re.compile(rf"\w[}}.]*(?:{DASH}|\s*[,;&]\s*|\s+and\s+)\S")


class LocatorBlocks(DateBlocks):
    def range(self, pages: Range) -> Text:
        """One page or run of pages."""
        if pages.end is None:
            return self.tex(pages.start)
        return concat(self.tex(pages.start), self.dash(), self.tex(pages.end))

    def numbers(self, raw: str) -> Text:
        """Numbers and ranges with the right dash."""
        pieces = re.split(r"((?<!\\)[,;]\s*)", raw)
        ends = ((piece, re.split(DASH, piece)) for piece in pieces)
        return concat(*(self.range(Range(*e)) if len(e) == 2 else self.tex(p) for p, e in ends))

    def page_range(self, work: Entry) -> Text:
        """The `pages` field, without "pp."."""
        return commas(*map(self.range, work.ranges()))

    def counted(self, kind: str, numbers: Text, *, several: bool) -> Text:
        """ "p. 5", "cols. 3–4"."""
        if kind not in self.locale.strings:
            return numbers
        return join("\u00a0", self.term(f"{kind}s" if several else kind), numbers)

    def paginated(self, raw: str, kind: str) -> Text:
        """Numbers with "p." or the like in front; any other text as it is."""
        count = count_numbers(raw)
        return self.counted(kind, self.numbers(raw), several=count > 1) if count else self.tex(raw)

    def locator(self, work: Entry, at: Locator) -> Text:
        """The cited place."""
        return self.paginated(at.raw, work.word("pagination") or "page")

    def located(self, text: Text, place: Text, separator: str = ", ") -> Text:
        """The text and then the place, which may bring punctuation of its own."""
        own = str(place).startswith((",", ";", ":", ". "))
        return join("" if own else separator, text, place)

    def expanded(self, text: Text) -> Text:
        r"""The text with every `\loc` written out, so that rules can look at it."""
        pieces = (
            self.loc(token.value)
            if not isinstance(token, str) and token.kind is Kind.LOCATOR
            else Text((token,))
            for token in text.tokens
        )
        return concat(*pieces)

    def loc(self, source: str) -> Text:
        if not re.match(r"\s*[\w-]+\s*=", source):
            return self.numbers(source)
        places: dict[str, str] = {}
        for name, value in key_values(source).items():
            if value == "true" and places:  # p=3, 7
                places[next(reversed(places))] += f", {name}"
            else:
                places[LOCATOR_KINDS.get(name, name)] = value
        return self.places(places)

    def places(self, places: dict[str, str]) -> Text:
        return commas(*(self.place(kind, value) for kind, value in places.items()))

    def place(self, kind: str, value: str) -> Text:
        """One part of a `\\loc`. A kind that has no string prints as it was typed."""
        if not value:
            return EMPTY
        numbers = self.tex(value) if kind == "subverbo" else self.numbers(value)
        if kind not in self.locale.strings:
            return join("\u00a0", kind, numbers)
        return self.counted(kind, numbers, several=bool(_SEVERAL.search(value)))
