"""Pages and other places in a work."""

from __future__ import annotations

from typing import TYPE_CHECKING

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.values.ranges import DASH, SEQUENS, are_pages, count_numbers
from sphinx_scholar.engine.citations import Locator
from sphinx_scholar.engine.parsing.locators import (
    LocatorParts,
    has_double_part,
    read_locator,
)
from sphinx_scholar.text.affixes import as_suffix
from sphinx_scholar.text.patterns import lazy_pattern
from sphinx_scholar.text.rich import EMPTY, Kind, Text, concat, join
from sphinx_scholar.text.tex.braces import group_end

if TYPE_CHECKING:
    from sphinx_scholar.styles.standard import StandardStyle

_WITH_SEQUENS = lazy_pattern(rf"(\d.*?)({SEQUENS})")
PNFMT = lazy_pattern(r"\\pnfmt ?(?=\{)")
_UNIT = lazy_pattern(r"\\(p)?pno(?![A-Za-z])")
_SEVERAL = lazy_pattern(rf"\w[}}.]*(?:{DASH}|\s*[,;&]\s*|\s+and\s+)\S")


def with_unit(style: StandardStyle, kind: str, numbers: Text, *, several: bool) -> Text:
    """Label the numbers as biblatex does: "p. 5", "cols. 3–4"."""
    if not style._scholar.has_term(kind):
        return numbers
    return join("\u00a0", style.term(f"{kind}s" if several else kind), numbers)


def paginated(
    style: StandardStyle, work: Entry, raw: str, reading: LocatorParts | None = None
) -> Text:
    """Numbers with "p." or the work's own unit in front, and any other text as it is.

    With a `reading` they are known to be numbers, however they look.
    """
    rules = style._scholar
    unit = work.pagination
    if reading and reading.kind and unit != "none":
        unit = reading.kind
    if not (reading or count_numbers(raw)):
        if rules.has_term(unit):
            raw = _UNIT.sub(lambda m: rf"\bibstring{{{unit}{'s' if m[1] else ''}}}", raw)
        return rules.tex(raw)
    if unit == "page" and not (reading and reading.kind) and not are_pages(raw):
        return rules.numbers(raw)
    several = count_numbers(raw) > 1 or bool(_SEVERAL.search(raw))
    several |= bool(reading and reading.plural and reading.remark)
    return rules.counted(unit, rules.numbers(raw), several=several)


def usual_locator(style: StandardStyle, work: Entry, at: Locator) -> Text:
    """Print the cited place as biblatex does, with any volume before it."""
    rules, reading = style._scholar, reading_of(style, at)
    if has_double_part(at.raw):
        place = rules.tex(at.raw)
    elif reading is None:
        place = with_pnfmt(style, work, at.raw)
    elif reading.kind in ("", "page"):
        place = rules.paginated(work, reading.numbers, reading) + rules.tex(reading.remark)
    else:
        place = rules.place(reading.kind, reading.numbers) + rules.tex(reading.remark)
    return rules.in_cited_volume(at.volume, place) if at.volume else place


def reading_of(style: StandardStyle, at: Locator) -> LocatorParts | None:
    if at.counts_pages:
        return LocatorParts("page", at.raw, "")
    if not at.raw or count_numbers(at.raw):
        return None
    if at.is_free:
        return read_locator(at.raw, style._scholar.locale)
    found = _WITH_SEQUENS.fullmatch(at.raw)  # "50 ff.", which is `50\psqq` spelled out
    return LocatorParts("", found[1], found[2]) if found and count_numbers(found[1]) else None


def with_pnfmt(style: StandardStyle, work: Entry, raw: str) -> Text:
    r"""A locator in which `\pnfmt{…}` may mark the numbers among the words."""
    rules = style._scholar
    text, done = EMPTY, 0
    for command in PNFMT.finditer(raw) if "\\" in raw else ():
        outside = raw.count("{", 0, command.start()) == raw.count("}", 0, command.start())
        if outside and (end := group_end(raw, command.end())):
            numbers = rules.paginated(work, raw[command.end() + 1 : end - 1].strip())
            text, done = concat(text, rules.tex(raw[done : command.start()]), numbers), end
    return text + rules.tex(raw[done:]) if done else rules.paginated(work, raw)


def with_place(text: Text, place: Text, separator: str = ", ") -> Text:
    """The text and then the place, which may bring punctuation of its own."""
    if str(place).startswith((",", ";", ":", ". ")):
        return text + as_suffix(place)
    return join(separator, text, place)


def with_loc_expanded(style: StandardStyle, text: Text) -> Text:
    r"""The text with every `\loc` written out, so that rules can look at it."""
    pieces = (
        style._scholar.loc(token.value)
        if not isinstance(token, str) and token.kind is Kind.LOCATOR
        else Text((token,))
        for token in text.tokens
    )
    return concat(*pieces)


def place(style: StandardStyle, kind: str, value: str) -> Text:
    """One part of a `\\loc`. A kind that has no string prints as it was typed."""
    rules = style._scholar
    if not value:
        return EMPTY
    numbers = rules.tex(value) if kind == "subverbo" else rules.numbers(value)
    if not rules.has_term(kind):
        return join("\u00a0", kind, numbers)
    return rules.counted(kind, numbers, several=bool(_SEVERAL.search(value)))
