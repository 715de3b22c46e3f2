"""One style at work on one book: each cite and entry, their order, numbers and distinctions."""

from __future__ import annotations

import sys
from collections.abc import Callable, Mapping
from functools import lru_cache, partial
from typing import Any, NamedTuple

from sphinx_scholar.database.csl.values import People, VariableValue
from sphinx_scholar.database.csl.variables import csl_name
from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.values.dates import Date
from sphinx_scholar.engine.styling.labels import Labels
from sphinx_scholar.styles.csl.disambiguation import Trial, distinctions
from sphinx_scholar.styles.csl.elements.case import forget_recased
from sphinx_scholar.styles.csl.elements.compiling import Compiler, Facts
from sphinx_scholar.styles.csl.elements.context import Context, Distinction, Tokens
from sphinx_scholar.styles.csl.elements.dates import sortable
from sphinx_scholar.styles.csl.elements.decoration import plain
from sphinx_scholar.styles.csl.elements.names import NamesElement
from sphinx_scholar.styles.csl.files.sheet import Sheet, StyleArea
from sphinx_scholar.styles.csl.files.terms import Terms
from sphinx_scholar.styles.csl.files.xml import XmlElement
from sphinx_scholar.styles.csl.locators import Pinpoint
from sphinx_scholar.styles.csl.sorting import CslSortKey, collated, ordered
from sphinx_scholar.styles.csl.works import Work, WorkReader
from sphinx_scholar.text.rich import Text, concat

FIRST_NOTE = "first-reference-note-number"
_NUMBER = "citation-number"
_PLAIN = Distinction()
_METHODS = ("names", "givenname", "year-suffix")


class Standing(NamedTuple):
    """How a cite stands to those before it, and what it has besides its work."""

    positions: tuple[str, ...] = ()
    pinpoint: Pinpoint = Pinpoint()
    #: Variables of the cite's own, which go before the work's.
    values: Mapping[str, VariableValue] = {}
    names_all: bool = False


_LISTED = Standing()


class Rendering(NamedTuple):
    tokens: Tokens
    context: Context
    conditions: int


@lru_cache(maxsize=4096)
def _all_facts(of_work: Facts, positions: tuple[str, ...], *of_cite: str) -> Facts:
    return of_work.union(of_cite, [f"position {name}" for name in positions])


class CompiledStyle:
    """What a style needs for any book in one language."""

    def __init__(self, sheet: Sheet, language: str) -> None:
        self.sheet, self.terms = sheet, Terms(sheet.locale or language, sheet.root.all("locale"))
        self.reader = WorkReader(sheet, self.terms.dialect, language)
        self.compilers = {section: Compiler(section, self.terms) for section in sheet.sections}
        self.numbers = self.compilers[sheet.citation].numbers
        self.places_suffix = any("year-suffix" in each.printed for each in sheet.sections)
        self.is_numbered = any(_NUMBER in each.printed for each in sheet.sections)
        self.reads_numbers = _NUMBER in self.reader.wanted
        listed, cited = sheet.bibliography, sheet.citation
        first_key = listed.reached(*listed.keys[:1]) if listed else ()
        #: A list that runs backwards by its numbers keeps those of the order of citing.
        self.numbers_by_citing = any(each.get("variable") == _NUMBER for each in first_key)
        self.disambiguates = any(
            "disambiguate" in each.attributes for each in cited.elements
        ) or any(cited.is_on(f"disambiguate-add-{method}") for method in _METHODS)


class Processor:
    def __init__(
        self,
        compiled: CompiledStyle,
        labels: Labels,
        omitted: Callable[[Entry], frozenset[str]],
    ) -> None:
        self.compiled, self.sheet = compiled, compiled.sheet
        self._labels = labels
        self._omitted = omitted
        self._read: dict[Entry, Work] = {}
        self._short_cites: dict[Entry, str] = {}
        #: The name of the table with each work's place in the bibliography.
        self.order_table = "order"
        # The book's own language comes first, and its numbers and year letters hold in all others.
        if not labels.has_table("order"):
            labels.add_tables(order=self._order, distinctions=self._distinctions)
        elif not compiled.is_numbered:
            self.order_table = f"order {compiled.terms.dialect}"
            labels.add_tables(**{self.order_table: self._order})

    def work(self, entry: Entry) -> Work:
        if (found := self._read.get(entry)) is None:
            found = self._read[entry] = self.compiled.reader.read(entry.lead, self._omitted(entry))
        return found

    def forget_works(self) -> None:
        self._read.clear()
        self._short_cites.clear()
        forget_recased()

    def distinction(self, entry: Entry) -> Distinction:
        found = self.compiled.disambiguates and self._labels.look_up("distinctions", entry.key)
        return found or _PLAIN

    def cite(self, entry: Entry, standing: Standing, **wishes: Any) -> Rendering:
        """Print one cite. `wishes` are further fields of the `Context`."""
        distinction = self.distinction(entry)
        if standing.names_all:
            distinction = distinction._replace(names=sys.maxsize)
        return self._print(self.sheet.citation, entry, standing, distinction, **wishes)

    def entry(self, entry: Entry, standing: Standing = _LISTED, **wishes: Any) -> Rendering:
        """Print one entry. A style without a bibliography gives its first citation."""
        if self.sheet.bibliography is None:
            return self.cite(entry, standing._replace(positions=("first",)), **wishes)
        distinction = self.distinction(entry)._replace(given={})
        return self._print(self.sheet.bibliography, entry, standing, distinction, **wishes)

    def _print(
        self,
        section: StyleArea,
        entry: Entry,
        standing: Standing,
        distinction: Distinction,
        *,
        key: XmlElement | None = None,
        **wishes: Any,
    ) -> Rendering:
        work, pinpoint = self.work(entry), standing.pinpoint
        own, suffix = {**standing.values}, distinction.suffix if distinction.letter else ""
        if pinpoint.text.tokens:
            own["locator"] = pinpoint.text
        has_number = self.compiled.is_numbered or (key and self.compiled.reads_numbers)
        if has_number and (number := self._number(entry, section, key)):
            own[_NUMBER] = number
        if suffix and self.compiled.places_suffix:
            own["year-suffix"], suffix = concat(suffix), ""
        elif suffix and "citation-label" in section.printed:
            own["citation-label"], suffix = concat(str(work.values["citation-label"]) + suffix), ""
        own_facts = self.compiled.reader.facts_of(own) if own else []
        if "locator" in own:
            own_facts.append(f"locator {pinpoint.kind or 'page'}")
        facts = _all_facts(work.facts, standing.positions, *own_facts)
        compiler = self.compiled.compilers[section]
        program = compiler.program(key or section.layout, facts, distinction.conditions)
        context = Context(
            values={**work.values, **own} if own else work.values,
            is_english=work.is_english,
            language=work.language,
            locator_kind=pinpoint.kind,
            locator_is_labelled=pinpoint.is_labelled,
            locator_is_plural=pinpoint.is_plural,
            is_subsequent="subsequent" in standing.positions,
            distinction=distinction,
            sort_key=key.attributes if key else None,
            loose_suffix=suffix,
            **wishes,
        )
        return Rendering(program.render(context), context, program.conditions)

    def _number(self, entry: Entry, section: StyleArea, key: XmlElement | None) -> Text:
        """Return the citation number.

        While the bibliography is sorted, it is the order of citing.
        """
        is_sorting = key and section is self.sheet.bibliography
        return concat(str((self._labels.rank(entry) if is_sorting else self.number(entry)) or ""))

    def number(self, entry: Entry) -> int:
        """Return a work's citation number, or 0 if the book lacks the work."""
        if self.compiled.numbers_by_citing:
            return self._labels.rank(entry) or 0
        return self._labels.look_up("order", entry.key) or 0

    def sort_key(self, section: StyleArea, entry: Entry, key: XmlElement) -> CslSortKey:
        language = self.compiled.terms.dialect.partition("-")[0]
        if key.get("macro"):
            printed = self._print(section, entry, _LISTED, _PLAIN, key=key)
            return collated(plain(printed.tokens), language)
        variable, work = csl_name(key.get("variable")), self.work(entry)
        value = work.values.get(variable)
        if variable == _NUMBER:
            value = self._number(entry, section, key)
        if isinstance(value, People):
            options = {n: v for n, v in section.options.items() if n.startswith("demote")}
            names = NamesElement(key, key, options, self.compiled.terms).node(())
            value = Text(names.render(Context(work.values, False, sort_key=key.attributes)))
        return collated(sortable(value) if isinstance(value, Date) else str(value or ""), language)

    def _order(self) -> Mapping[str, int]:
        """Return each work's place in the bibliography, from 1."""
        section = self.sheet.bibliography or self.sheet.citation
        labels, criteria = self._labels, section.keys if self.sheet.bibliography else []

        def value(key: str, criterion: XmlElement) -> CslSortKey:
            make = partial(self.sort_key, section, key=criterion)
            return labels.row(self.order_table, key, make, criteria.index(criterion))

        keys = ordered(labels.keys(), criteria, value, labels.in_citing_order)
        return {key: place for place, key in enumerate(keys, 1)}

    def _distinctions(self) -> Mapping[str, Distinction]:
        section, labels = self.sheet.citation, self._labels
        notes = labels.first_notes if FIRST_NOTE in section.printed else {}

        def trial(key: str, distinction: Distinction) -> Trial:
            make = partial(self._trial, distinction=distinction, first_note=notes.get(key))
            return labels.row("distinctions", key, make, (distinction.as_key(), notes.get(key)))

        labels.keys()  # the table depends on which works there are
        found = distinctions(list(labels.table("order")), section, trial)
        return {key: each for key, each in found.items() if each != _PLAIN}

    def _trial(self, entry: Entry, distinction: Distinction, first_note: int | None) -> Trial:
        """Print a later cite without a locator, and without the day of access."""
        note = {} if first_note is None else {FIRST_NOTE: concat(str(first_note))}
        standing = Standing(("subsequent",), values=note)
        tokens, context, conditions = self._print(
            self.sheet.citation, entry, standing, distinction, spent={"accessed"}
        )
        text = plain(tokens)
        if distinction == _PLAIN and first_note is None and not Text(tokens).has_deferred:
            self._short_cites[entry] = text
        return Trial(text, context.shown, context.most_names, conditions)

    def known_short_cite(self, entry: Entry) -> str:
        """Return the words of a work's later cite if they have been printed already, or else ""."""
        found = self._short_cites.get(entry, "")
        return found if found and self.distinction(entry) == _PLAIN else ""
