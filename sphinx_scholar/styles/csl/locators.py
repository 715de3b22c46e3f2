"""The place that an author types, as CSL's locator: one kind, and its text."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.values.ranges import ROMAN, are_pages
from sphinx_scholar.engine.citations import Locator
from sphinx_scholar.engine.parsing.locators import read_loc, read_locator
from sphinx_scholar.locales import Locale
from sphinx_scholar.styles.csl.elements.numbers import NumberWriter, is_plural, read_numbers
from sphinx_scholar.styles.standard.locators import PNFMT
from sphinx_scholar.text.patterns import lazy_pattern
from sphinx_scholar.text.rich import EMPTY, Text, concat, merged
from sphinx_scholar.text.tex.braces import group_end

_KINDS = {"subverbo": "sub-verbo", "titlelocator": "title-locator", "article": "article-locator"}
_NUMBER = lazy_pattern(rf"[^\W\d]?\d|{ROMAN}(?! [^\W\d]{{3}})")


class Pinpoint(NamedTuple):
    """A place in a work.

    `kind` is empty for words that need no label; `remark` follows the cite.
    """

    kind: str = ""
    text: Text = EMPTY
    remark: Text = EMPTY
    #: False for numbers such as "514a", which stand where a page would and are not called one.
    is_labelled: bool = True
    #: Whether the label is in the plural, where the author has typed one.
    is_plural: bool | None = None


class PinpointReader:
    def __init__(self, locale: Locale, numbers: NumberWriter, tex: Callable[[str], Text]) -> None:
        self.locale, self.numbers, self.tex = locale, numbers, tex
        self._known: dict[object, Pinpoint] = {}

    def pinpoint(self, work: Entry | None, at: Locator) -> Pinpoint:
        """Read a locator, apart from the volume of `volcite`."""
        if work is None or "pagination" in work.fields:
            return self._read(work, at)
        key = (at.raw, at.counts_pages, at.is_free)
        if key not in self._known:  # a book cites the same few hundred pages again and again
            self._known[key] = self._read(work, at)
        return self._known[key]

    def _read(self, work: Entry | None, at: Locator) -> Pinpoint:
        inner, outer = at.divided()
        if inner:  # a place in an ancient text, and then that in its edition
            edition = self.labelled(self.pinpoint(work, outer))
            return Pinpoint(
                "", merged(self.tex(inner.raw) + (edition and concat(" (", edition, ")")))
            )
        raw = PNFMT.sub("", at.raw)
        if raw.startswith("\\loc[") and (end := group_end(raw, 4)):
            return self._typed(raw[5 : end - 1], raw[end:], work)
        if at.counts_pages:
            return self._of_kind("page", raw)
        reading = read_locator(raw, self.locale)
        if reading and reading.kind:
            pinpoint = self._of_kind(reading.kind, reading.numbers + reading.remark)
            if not reading.remark:
                return pinpoint
            plural = reading.plural or is_plural("locator", str(self.tex(reading.numbers)))
            return pinpoint._replace(is_plural=plural)
        text = self.tex(raw)
        if text and self.numbers.knows_label(first := read_numbers(str(text))[0]):
            return self._of_kind(first.kind, raw)._replace(is_plural=first.has_plural_label)
        if _NUMBER.match(str(text)):
            unit = self._unit(work)
            is_labelled = unit != "page" or are_pages(reading.numbers if reading else raw)
            return self._of_kind(unit, raw)._replace(is_labelled=is_labelled)
        return Pinpoint(remark=concat(", ", text)) if at.is_free and text else Pinpoint("", text)

    def in_volume(self, volume: str, pinpoint: Pinpoint, *, has_label: bool) -> Pinpoint:
        """Put a volume before a place: "2, p.

        271" of the kind `volume`, or "2:271" without labels.
        """
        place = self.labelled(pinpoint._replace(remark=EMPTY), has_label=has_label)
        if not has_label:
            return pinpoint._replace(text=merged(concat(self.tex(volume), ":", place)))
        text = merged(self.tex(volume) + (place and concat(", ", place)))
        return Pinpoint("volume", text, pinpoint.remark, is_plural=is_plural("locator", volume))

    def labelled(self, pinpoint: Pinpoint, *, has_label: bool = True) -> Text:
        """Return a place with its label, for where the style does not print one."""
        text = pinpoint.text
        if len(text.tokens) == 1:
            text = concat(self.numbers.written(str(text), pinpoint.kind, variable="locator"))
        plural = pinpoint.is_plural
        plural = is_plural("locator", str(pinpoint.text)) if plural is None else plural
        has_label = has_label and pinpoint.is_labelled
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
        if not (own and text) or self._has_word(kind, own):
            return Pinpoint(own, text)
        several = is_plural("locator", str(text)) and f"{kind}s" in self.locale.strings
        label = self.locale.term(f"{kind}s" if several else kind)
        return Pinpoint("", merged(concat(label, "\u00a0", text)))

    def _has_word(self, kind: str, name: str) -> bool:
        """Return whether CSL's label for a kind of place is to be used.

        It is not if the language's file has left it in English, as German has "tbl.", and we have a
        word of our own.
        """
        terms = self.numbers.terms
        if name in ("page", "volume") or not terms.is_untranslated(name):
            return terms.has(name)
        ours = str(self.locale.term(kind)) if kind in self.locale.strings else ""
        is_same_language = terms.dialect[:2] == self.locale.language[:2]
        is_other_word = ours not in ("", terms.get(name, "short"))
        return terms.has(name) and not (is_same_language and is_other_word)

    @staticmethod
    def _unit(work: Entry | None) -> str:
        unit = work.pagination if work else "page"
        return "" if unit == "none" else unit
