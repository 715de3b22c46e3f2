"""The undocumented rules that both SBL styles share, and those that each must give."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, cast

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.values.ranges import Range, shortened_end
from sphinx_scholar.styles.handbook import blocks, pages
from sphinx_scholar.styles.handbook.pages import in_volume
from sphinx_scholar.styles.standard.archives import holding_of_copy
from sphinx_scholar.styles.standard.rules import StandardRules
from sphinx_scholar.text.patterns import lazy_pattern
from sphinx_scholar.text.rich import (
    EMPTY,
    Text,
    commas,
    concat,
    join,
    sentences,
    words,
)

if TYPE_CHECKING:
    from sphinx_scholar.styles.handbook import Handbook

_LAST_PAGE = lazy_pattern(r"(?:^|[:§] ?)(\d+)$")


class HandbookRules(StandardRules):
    """The rules that both SBL styles share."""

    style: Handbook
    subtitle_separator = ": "

    def written_range(self, pages: Range) -> Text:
        # In "2.233–235" the numbers are sections of an ancient work, which stay whole.
        if pages.end and (page := _LAST_PAGE.search(pages.start)):
            pages = Range(pages.start, shortened_end(page[1], pages.end))
        return super().written_range(pages)

    def places(self, places: dict[str, str]) -> Text:
        r"""The places of a `\loc`, with "2.1:12" for volume, part and page. SBLHS §6.2.20."""
        if "page" not in places:
            return super().places(places)
        rest = dict(places)
        volume = EMPTY
        if "volume" in rest:
            volume = self.tex(".".join(filter(None, (rest.pop("volume"), rest.pop("part", "")))))
        pages = in_volume(volume, self.numbers(rest.pop("page")))
        return commas(words(pages, self.place("note", rest.pop("note", ""))), super().places(rest))

    def counted(self, kind: str, numbers: Text, *, several: bool) -> Text:
        if kind == "section":
            return concat("§§" if several else "§", numbers)
        if kind == "line":
            return join("\u00a0", self.term("lines" if several else "line", long=True), numbers)
        if kind == "chapter" and self.locale.language.startswith("en"):
            return join("\u00a0", "chs." if several else "ch.", numbers)
        return super().counted(kind, numbers, several=several)

    def pages_in(self, work: Entry) -> Text:
        return pages.pages_in(self.style, work)

    @abstractmethod
    def abbreviation(self, work: Entry) -> Text:
        """The shorthand in italics or upright, without a link."""

    @abstractmethod
    def publishers(self, work: Entry, prefix: str = "") -> Text:
        """The publishers with their places, or with the prefix `orig` the first ones."""

    @abstractmethod
    def addresses(self, work: Entry) -> Text:
        """Where the work is online."""

    @abstractmethod
    def history(self, work: Entry) -> Text:
        """The related works: "repr. of …; trans. of …"."""

    def spells_out(self) -> bool:
        return self.in_list

    def inverted(self, family: Text, given: Text, suffix: Text) -> Text:
        return commas(family, given, suffix)

    def series(self, work: Entry) -> Text:
        """The series with the work's number in it. SBLHS §6.2.24."""
        if not work.has("series", "shortseries") or work.type == "report":
            return EMPTY
        number = join("/", self.style.keyed(work, "seriesseries"), work.text("number"))
        return words(self.style.series_title(work), number)

    def level(self, work: Entry, role: str) -> str:
        return blocks.level(self.style, work, role)

    def dated(self, work: Entry) -> Text:
        return commas(
            self.style.date(work), self.style.keyed(work, "pubstate", long=self.spells_out())
        )

    def acronym(self, name: str) -> Text:
        return words(name.upper())

    def headless_entry(self, work: Entry) -> Text:
        body = self.style.template(work, "entry")(work)
        copy = holding_of_copy(self.style, work)
        return sentences(body, self.addresses(work), self.history(work), copy)

    def document_template(self, form: str) -> Callable[..., Text] | None:
        template = {"note": blocks.document_note, "entry": blocks.document_entry}.get(form)
        return partial(cast("Callable[..., Text]", template), self.style) if template else None
