"""The place that an author types, as CSL's locator: one kind, and its text."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import NamedTuple

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.ranges import ROMAN, SEQUENS
from sphinx_scholar.engine.citations import Locator
from sphinx_scholar.engine.locators import read_loc, read_locator
from sphinx_scholar.locales import Locale
from sphinx_scholar.styles.csl.numbers import Numbers, is_plural, read_numbers
from sphinx_scholar.styles.standard.locators import PNFMT
from sphinx_scholar.text.braces import group_end
from sphinx_scholar.text.rich import EMPTY, Text, concat, merged

_KINDS = {"subverbo": "sub-verbo", "titlelocator": "title-locator", "article": "article-locator"}
_PAGE = re.compile(rf"[^\W\d]?\d|{ROMAN}(?! [^\W\d]{{3}})")


class Pinpoint(NamedTuple):
    """`kind` is empty for words that need no label. `remark` follows the whole cite."""

    kind: str = ""
    text: Text = EMPTY
    remark: Text = EMPTY


class PinpointReader(NamedTuple):
    locale: Locale
    numbers: Numbers
    tex: Callable[[str], Text]

    def pinpoint(self, work: Entry, at: Locator) -> Pinpoint:
        """Without the volume of `volcite`."""
        inner, outer = at.divided()
        if inner:  # a place in an ancient text, and then that in its edition
            edition = self.labelled(self.pinpoint(work, outer))
            return Pinpoint(
                "", merged(self.tex(inner.raw) + (edition and concat(" (", edition, ")")))
            )
        raw = PNFMT.sub("", at.raw)
        if raw.startswith("\\loc[") and (end := group_end(raw, 4)):
            return self._typed(raw[5 : end - 1], raw[end:], work)
        reading = None if at.counts_pages else read_locator(raw, self.locale)
        if reading and (reading.kind or at.is_free):
            own = re.match(rf"{SEQUENS}|,? *(?:[a-z]{{1,4}}\. ?\d|\\psq).*", reading.remark)
            kept = reading.remark if not at.is_free else own[0] if own else ""
            pinpoint = self._of_kind(reading.kind or self._unit(work), reading.numbers + kept)
            return pinpoint._replace(remark=self.tex(reading.remark[len(kept) :]))
        text = self.tex(raw)
        kind = read_numbers(str(text))[0].kind if text else ""
        if kind or at.counts_pages or _PAGE.match(str(text)):
            return self._of_kind(kind or ("page" if at.counts_pages else self._unit(work)), raw)
        return Pinpoint(remark=concat(", ", text)) if at.is_free and text else Pinpoint("", text)

    def in_volume(self, volume: str, pinpoint: Pinpoint, *, has_label: bool) -> Pinpoint:
        """ "2, p. 271", of the kind `volume`; or "2:271" where pages have no label."""
        place = self.labelled(pinpoint._replace(remark=EMPTY), has_label=has_label)
        if not has_label:
            return pinpoint._replace(text=merged(concat(self.tex(volume), ":", place)))
        text = merged(self.tex(volume) + (place and concat(", ", place)))
        return Pinpoint("volume", text, pinpoint.remark)

    def labelled(self, pinpoint: Pinpoint, *, has_label: bool = True) -> Text:
        """With its label, for a place where the style does not print one."""
        text = pinpoint.text
        if len(text.tokens) == 1:
            text = concat(self.numbers.written(str(text), pinpoint.kind, variable="locator"))
        plural = is_plural("locator", str(pinpoint.text))
        label = self.numbers.terms.get(pinpoint.kind, "short", plural=plural) if has_label else ""
        return concat(label and text and f"{label}\u00a0", text, pinpoint.remark)

    def loc(self, source: str) -> Text:
        return self.labelled(self._typed(source, "", None))

    def _typed(self, source: str, rest: str, work: Entry | None) -> Pinpoint:
        places = read_loc(source) or {self._unit(work) if work else "": source}
        first, *others = (self._of_kind(*each) for each in places.items())
        later = (concat(", ", self.labelled(each)) for each in others if each.text)
        return Pinpoint(first.kind, merged(concat(first.text, *later, self.tex(rest))))

    def _of_kind(self, kind: str, raw: str) -> Pinpoint:
        own, text = _KINDS.get(kind, kind), self.tex(raw)
        if not (own and text) or self.numbers.terms.has(own):
            return Pinpoint(own, text)
        several = is_plural("locator", str(text)) and f"{kind}s" in self.locale.strings
        return Pinpoint("", merged(concat(self.locale.term(kind + "s" * several), "\u00a0", text)))

    @staticmethod
    def _unit(work: Entry) -> str:
        unit = work.pagination
        return "" if unit == "none" else unit
