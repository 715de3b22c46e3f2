"""Pages as the SBL Handbook writes them: bare, and with shortened ranges."""

from __future__ import annotations

import re

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.values.ranges import DASH, Range, shortened_end
from sphinx_scholar.styles.standard import StandardStyle
from sphinx_scholar.text.rich import EMPTY, Text, capitalisable, commas, concat, join, words

_OWN_LABEL = re.compile(r"§|(?![IVXLC]+\b|[ivxlc]+\b)[^\W\d]+\.?\s")
_LAST_PAGE = re.compile(r"(?:^|[:§] ?)(\d+)$")
_RANGE_AFTER_VOLUME = re.compile(rf"(?<=[\d)}}]):( ?)(\d++){DASH}(\d++)(?![.:]\d)")


class HandbookPages(StandardStyle):
    def range(self, pages: Range) -> Text:
        # In "2.233–235" the numbers are sections of an ancient work, which stay whole.
        if pages.end and (page := _LAST_PAGE.search(pages.start)):
            pages = Range(pages.start, shortened_end(page[1], pages.end))
        return super().range(pages)

    def in_words(self, raw: str) -> Text:
        """Text that is more than numbers, in which only pages after a volume are shortened."""
        return self.tex(
            _RANGE_AFTER_VOLUME.sub(lambda m: f":{m[1]}{m[2]}--{shortened_end(m[2], m[3])}", raw)
        )

    def page_range(self, work: Entry) -> Text:
        raw = work.raw("pages")
        return self.in_words(raw) if ": " in raw else super().page_range(work)

    def places(self, places: dict[str, str]) -> Text:
        """ "2.1:12" for volume, part and page. SBLHS §6.2.20."""
        if "page" not in places:
            return super().places(places)
        rest = dict(places)
        volume = EMPTY
        if "volume" in rest:
            volume = self.tex(".".join(filter(None, (rest.pop("volume"), rest.pop("part", "")))))
        pages = self.in_volume(volume, self.numbers(rest.pop("page")))
        return commas(words(pages, self.place("note", rest.pop("note", ""))), super().places(rest))

    def counted(self, kind: str, numbers: Text, *, several: bool) -> Text:
        if kind == "section":
            return concat("§§" if several else "§", numbers)
        if kind == "line":
            return join("\u00a0", self.term("lines" if several else "line", long=True), numbers)
        if kind == "chapter" and self.locale.language.startswith("en"):
            return join("\u00a0", "chs." if several else "ch.", numbers)
        return super().counted(kind, numbers, several=several)

    @staticmethod
    def in_volume(volume: Text, pages: Text) -> Text:
        """ "2:127". A place that is no page, or that names its volume, stands on its own."""
        if not (volume and pages):
            return pages or volume
        start = str(pages).partition(",")[0]
        if ":" in start or re.fullmatch(rf"(?i:vol)\w*\.?\s{re.escape(str(volume))}", start):
            return pages
        return concat(volume, ":" if re.match(r"\d|[ivxlc]+\b", start) else ", ", pages)

    def pages_in(self, work: Entry) -> Text:
        """ "Pages 1–9", as the bibliography has them."""
        if "pages" not in work.fields:
            return EMPTY
        ranges = work.ranges()
        several = len(ranges) > 1 or any(pages.end is not None for pages in ranges)
        several |= "\\psq" in work.raw("pages")
        if _OWN_LABEL.match(work.plain("pages")):  # "cols. 3–4"
            return capitalisable(self.page_range(work))
        kind = work.pagination
        term = self.term(kind + "s" * several, long=True) if kind in self.locale.strings else EMPTY
        return join("\u00a0", term, self.page_range(work))
