"""The element `date`."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from sphinx_scholar.database.values.dates import SEASONS, Date, Day
from sphinx_scholar.styles.csl.elements.context import Context, Node, Tokens
from sphinx_scholar.styles.csl.elements.decoration import Decorate, decoration, joined, literal
from sphinx_scholar.styles.csl.files.terms import Terms
from sphinx_scholar.styles.csl.files.xml import XmlElement

_ORDER = ("year", "month", "day")
_SEASON_TERMS = {name: f"season-0{number - 20}" for number, name in SEASONS.items()}


class _DatePart(NamedTuple):
    name: str
    form: str
    decorate: Decorate
    prefix: Tokens
    suffix: Tokens
    range_delimiter: Tokens

    @classmethod
    def of(cls, attributes: Mapping[str, str]) -> _DatePart:
        get = attributes.get
        return cls(
            name=attributes["name"],
            form=get("form", ""),
            decorate=decoration(attributes, affixes=False),
            prefix=literal(get("prefix", "")),
            suffix=literal(get("suffix", "")),
            range_delimiter=literal(get("range-delimiter", "–")),
        )


def date_node(element: XmlElement, variable: str, terms: Terms) -> Node:
    localised = terms.dates.get(element.get("form"))
    parts = [part.attributes for part in element.children]
    if localised:
        own = {part["name"]: {**part, "prefix": "", "suffix": ""} for part in parts}
        wanted = element.get("date-parts", "year-month-day").split("-")
        parts = [
            {**part.attributes, **{k: v for k, v in own.get(part.get("name"), {}).items() if v}}
            for part in localised.children
            if part.get("name") in wanted
        ]
    writer = _Writer(
        list(map(_DatePart.of, parts)), literal((localised or element).get("delimiter")), terms
    )
    inner = decoration(localised.attributes if localised else {})
    decorate = decoration(element.attributes)
    known: dict[object, Tokens] = {}

    def render(context: Context) -> Tokens:
        date = context.take(variable)
        if not isinstance(date, Date):
            return ()
        if context.sort_key is not None:
            return (sortable(date, [part.name for part in writer.parts]),)
        if context.loose_suffix or date.literal_month or not date.start:
            return written(date, context)
        key = (date.start, date.end, date.is_range, context.is_english, context.language)
        if key not in known:  # a book's works have a few hundred years among them
            known[key] = written(date, context)
        return known[key]

    def written(date: Date, context: Context) -> Tokens:
        text = writer.written(date, context, takes_suffix=variable != "accessed")
        return decorate(inner(text, context), context)

    return Node(render, calls=True, fills=True)


def sortable(date: Date, parts: Sequence[str] = _ORDER) -> str:
    """Return a date as a sort key. A range follows its first day, and words follow all dates."""

    def digits(day: Day) -> str:
        year, month, number = ((getattr(day, n) or 0) if n in parts else 0 for n in _ORDER)
        return f"{year + 200_000}{month:02}{number:02}"

    if not (date.start or date.end):
        return f" {date.literal} "
    return f" {digits(date.start or Day(-100_000))} {digits(date.end) if date.end else 0} "


class _Writer(NamedTuple):
    parts: Sequence[_DatePart]
    delimiter: Tokens
    terms: Terms

    def written(self, date: Date, context: Context, *, takes_suffix: bool) -> Tokens:
        start, end = date.start, date.end
        if not (start or end):
            return date.literal.tokens if any(part.name == "year" for part in self.parts) else ()
        first, last = ({} if day is None else self._texts(day, date) for day in (start, end))
        if takes_suffix and context.loose_suffix and "year" in (texts := last or first):
            texts["suffix"], context.loose_suffix = context.loose_suffix, ""
        differing = [name for name in _ORDER if first.get(name) != last.get(name)]
        if not (date.is_range and differing):
            return self._run(self.parts, last or first, context)
        # What both ends share stands once, before or after the parts that differ.
        names = _ORDER[_ORDER.index(differing[0]) :]
        places = [n for n, part in enumerate(self.parts) if part.name in names]
        before, ranged = self.parts[: places[0]], self.parts[places[0] : places[-1] + 1]
        dash = next(part.range_delimiter for part in ranged if part.name == differing[0])
        both = (
            self._run(ranged, first, context, has_suffix=False)
            + dash
            + self._run(ranged, last, context, has_prefix=False)
        )
        around = (self._run(each, last, context) for each in (before, self.parts[places[-1] + 1 :]))
        return joined(self.delimiter, (next(around), both, next(around)))

    def _run(
        self,
        parts: Sequence[_DatePart],
        texts: Mapping[str, str],
        context: Context,
        *,
        has_prefix: bool = True,
        has_suffix: bool = True,
    ) -> Tokens:
        shown = [part for part in parts if part.name in texts]
        pieces = (
            (part.prefix if has_prefix or part is not shown[0] else ())
            + part.decorate(literal(texts[part.name]), context)
            + ((texts["suffix"],) if part.name == "year" and "suffix" in texts else ())
            + (part.suffix if has_suffix or part is not shown[-1] else ())
            for part in shown
        )
        return joined(self.delimiter, pieces)

    def _texts(self, day: Day, date: Date) -> dict[str, str]:
        texts = {part.name: self._text(part, day, date) for part in self.parts}
        return {name: text for name, text in texts.items() if text}

    def _text(self, part: _DatePart, day: Day, date: Date) -> str:
        terms, month = self.terms, f"month-{day.month or 0:02}"
        if part.name == "year":
            if day.year <= 0:
                return f"{1 - day.year}{terms.get('bc')}"
            if day.year < 1000:
                return f"{day.year}{terms.get('ad')}"
            return str(day.year)[-2:] if part.form == "short" else str(day.year)
        number = day.month if part.name == "month" else day.day
        if not number:
            season = terms.get(_SEASON_TERMS[day.season]) if day.season else date.literal_month
            return str(season) if part.name == "month" else ""
        if part.form == "numeric-leading-zeros":
            return f"{number:02}"
        if part.name == "month" and part.form != "numeric":
            return terms.get(month, part.form or "long")
        if part.form == "ordinal" and (
            number == 1 or not terms.is_on("limit-day-ordinals-to-day-1")
        ):
            return terms.ordinal(number, month)
        return str(number)
