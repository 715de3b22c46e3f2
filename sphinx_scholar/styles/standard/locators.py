"""Pages and other places in a work."""

from __future__ import annotations

import re

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.values.ranges import DASH, SEQUENS, Range, are_pages, count_numbers
from sphinx_scholar.engine.citations import Locator
from sphinx_scholar.engine.parsing.locators import (
    LocatorParts,
    has_double_part,
    read_loc,
    read_locator,
)
from sphinx_scholar.styles.standard.dates import DateBlocks
from sphinx_scholar.text.affixes import as_suffix
from sphinx_scholar.text.rich import EMPTY, Kind, Text, commas, concat, join
from sphinx_scholar.text.tex.braces import group_end

_WITH_SEQUENS = re.compile(rf"(\d.*?)({SEQUENS})")
PNFMT = re.compile(r"\\pnfmt ?(?=\{)")
_UNIT = re.compile(r"\\(p)?pno(?![A-Za-z])")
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

    def paginated(self, work: Entry, raw: str, reading: LocatorParts | None = None) -> Text:
        """Numbers with "p." or the work's own unit in front; any other text as it is. With a
        `reading` they are known to be numbers, however they look."""
        unit = work.pagination
        if reading and reading.kind and unit != "none":
            unit = reading.kind
        if not (reading or count_numbers(raw)):
            if unit in self.locale.strings:
                raw = _UNIT.sub(lambda m: rf"\bibstring{{{unit}{'s' * bool(m[1])}}}", raw)
            return self.tex(raw)
        if unit == "page" and not (reading and reading.kind) and not are_pages(raw):
            return self.numbers(raw)
        several = count_numbers(raw) > 1 or bool(_SEVERAL.search(raw))
        several |= bool(reading and reading.plural and reading.remark)
        return self.counted(unit, self.numbers(raw), several=several)

    def locator(self, work: Entry, at: Locator) -> Text:
        """The cited place."""
        reading = self.reading_of(at)
        if has_double_part(at.raw):
            place = self.tex(at.raw)
        elif reading is None:
            place = self.with_pnfmt(work, at.raw)
        elif reading.kind in ("", "page"):
            place = self.paginated(work, reading.numbers, reading) + self.tex(reading.remark)
        else:
            place = self.place(reading.kind, reading.numbers) + self.tex(reading.remark)
        return self.in_cited_volume(at.volume, place) if at.volume else place

    def place_in_text(self, work: Entry, at: Locator) -> Text:
        place = at.divided()[0] or at
        return join(".", self.tex(place.volume), self.tex(PNFMT.sub("", place.raw)))

    def reading_of(self, at: Locator) -> LocatorParts | None:
        if at.counts_pages:
            return LocatorParts("page", at.raw, "")
        if not at.raw or count_numbers(at.raw):
            return None
        if at.is_free:
            return read_locator(at.raw, self.locale)
        found = _WITH_SEQUENS.fullmatch(at.raw)  # "50 ff.", which is `50\psqq` spelled out
        return LocatorParts("", found[1], found[2]) if found and count_numbers(found[1]) else None

    def with_pnfmt(self, work: Entry, raw: str) -> Text:
        r"""A locator in which `\pnfmt{…}` may mark the numbers among the words."""
        text, done = EMPTY, 0
        for command in PNFMT.finditer(raw) if "\\" in raw else ():
            outside = raw.count("{", 0, command.start()) == raw.count("}", 0, command.start())
            if outside and (end := group_end(raw, command.end())):
                numbers = self.paginated(work, raw[command.end() + 1 : end - 1].strip())
                text, done = concat(text, self.tex(raw[done : command.start()]), numbers), end
        return text + self.tex(raw[done:]) if done else self.paginated(work, raw)

    def in_cited_volume(self, volume: str, place: Text) -> Text:
        """ "vol. 2, p. 271", for `volcite`."""
        return self.located(self.place("volume", volume), place)

    def located(self, text: Text, place: Text, separator: str = ", ") -> Text:
        """The text and then the place, which may bring punctuation of its own."""
        if str(place).startswith((",", ";", ":", ". ")):
            return text + as_suffix(place)
        return join(separator, text, place)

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
        places = read_loc(source)
        return self.places(places) if places else self.numbers(source)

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
