"""A CSL style among the others: its options, its book, and its bibliography."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import ClassVar, Self

from sphinx_scholar.database.csl.variables import csl_name
from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.problems import Problem, Topic
from sphinx_scholar.engine.labels import Labels
from sphinx_scholar.engine.options import Option, omitted_fields
from sphinx_scholar.engine.positions import ALONE, Position
from sphinx_scholar.engine.style import MISSING, Abbreviation, Layout, ListEntry
from sphinx_scholar.styles.csl.citing import Citer, missing, unprintable
from sphinx_scholar.styles.csl.context import Lead, Tokens
from sphinx_scholar.styles.csl.decoration import joined, literal
from sphinx_scholar.styles.csl.entries import layout_of, parts_of
from sphinx_scholar.styles.csl.locators import SpotReader
from sphinx_scholar.styles.csl.processor import Machinery, Processor
from sphinx_scholar.styles.csl.punctuation import settled
from sphinx_scholar.styles.csl.sheet import Sheet
from sphinx_scholar.styles.standard import StandardStyle
from sphinx_scholar.text.macros import Macro
from sphinx_scholar.text.rich import CAPITAL, Kind, Text, Token, terminated

#: The file decides all else.
_OPTIONS = frozenset(
    """ancient autopunct backref citetracker dataonly ibidtracker indexing mincrossrefs minxrefs
    omit pagetracker skipbib skipbiblist titlecase yearonly""".split()
)
_NEVER = 999


class Base(StandardStyle):
    options: ClassVar[Sequence[Option]] = (
        Option("ibidtracker", True, "Use “ibid.”, if the style has it."),
    )
    defaults: ClassVar[Mapping[str, object]] = {"mincrossrefs": _NEVER, "minxrefs": _NEVER}
    sheet: ClassVar[Sheet]

    def __init__(
        self,
        language: str = "en",
        options: Mapping[str, object] | None = None,
        type_options: Mapping[str, Mapping[str, object]] | None = None,
        strings: Mapping[str, str | Sequence[str]] | None = None,
    ) -> None:
        super().__init__(language, options, type_options, strings)
        self.machinery = Machinery(self.sheet, self.sheet.locale or language)
        self.processor = Processor(self.machinery, (), self._omitted)
        # A French style has its spaces in its own affixes.
        self.conventions = replace(
            self.conventions,
            french_spacing=False,
            punctuation_in_quotes=self.machinery.terms.is_on("punctuation-in-quote"),
        )
        self.section = self.sheet.bibliography or self.sheet.citation
        self._layout = layout_of(self.section) if self.sheet.bibliography else Layout.HANGING
        self._leads: dict[Entry, Lead | None] = {}

    @classmethod
    def declared_options(cls) -> dict[str, Option]:
        return {name: each for name, each in super().declared_options().items() if name in _OPTIONS}

    def for_book(self, labels: Labels, macros: Mapping[str, Macro]) -> Self:
        other = super().for_book(labels, macros)
        in_sets = {member.key for work in labels.works for member in work.members}
        listed = [w for w in labels.works if w.key not in in_sets and self.in_bibliography(w)]
        other.processor, other._leads = Processor(self.machinery, listed, self._omitted), {}
        return other

    def _omitted(self, work: Entry) -> frozenset[str]:
        """`omit` may name a variable that is no field, such as `archive`."""
        return frozenset(map(csl_name, omitted_fields(str(self.option("omit", work)))))

    @property
    def spots(self) -> SpotReader:
        return SpotReader(self.locale, self.machinery.numbers, self.tex)

    @property
    def citer(self) -> Citer:
        return Citer(self.processor, self.spots, self.note_reference)

    @property
    def is_numeric(self) -> bool:
        """Whether a citation is a number or a label, and nothing without its brackets."""
        return not self.sheet.citation.printed.isdisjoint(("citation-number", "citation-label"))

    def settled(self, tokens: Tokens) -> Text:
        return settled(tokens, self.machinery.terms)

    def ended(self, text: Text) -> Text:
        return terminated(text)

    def tracking(self, name: str, work: Entry) -> str:
        if name == "ibidtracker":
            return ALONE if self.option(name, work) not in (False, "false") else "false"
        return super().tracking(name, work)

    def layout(self) -> Layout:
        return self._layout

    def listed(self, works: Iterable[Entry]) -> list[Entry]:
        order = self.processor.order
        return sorted(works, key=lambda work: order.get(work.key, len(order) + 1))

    def looks_back(self, work: Entry, position: Position) -> bool:
        return "subsequent-author-substitute" in self.section.options if self.in_list else position.ibid

    def in_bibliography(self, work: Entry) -> bool:
        return work.type != MISSING and super().in_bibliography(work)

    def list_entry(self, work: Entry, position: Position) -> ListEntry:
        before = position.previous and self._leads.get(position.previous)
        tokens, context, _ = self.processor.entry(work, previous_lead=before)
        self._leads.setdefault(work.lead, context.lead)
        tokens = joined(literal("; "), (tokens, *map(self.open_entry, work.members[1:])))
        tokens = tuple(token for token in tokens if token != CAPITAL)
        parts = parts_of(tokens, self.section, self._layout)
        heading, label, text, annotation = map(self.settled, parts)
        return ListEntry(text, label, heading, annotation)

    def open_entry(self, work: Entry, *, hides_lead: bool = False) -> Tokens:
        """The entry in a sentence: without its number and its last full stop."""
        if work.type == MISSING:
            return missing(work.key).tokens
        tokens = self.processor.entry(work, hides_lead=hides_lead).tokens
        parts = parts_of(tokens, self.section, self._layout)
        label = () if self.machinery.is_numbered else parts.label
        text = list(joined((" ",), (parts.heading, label, parts.text)))
        while text and (ends := [n for n, t in enumerate(text) if isinstance(t, str) and t.strip() or not isinstance(t, str) and t.kind in (Kind.PUNCTUATION, Kind.VERBATIM)]) and text[ends[-1]] == Token(Kind.PUNCTUATION, "."):
            text = [t for n, t in enumerate(text) if n < ends[-1] or (n > ends[-1] and not isinstance(t, str))]
        return tuple(text) or unprintable(work).tokens

    def whole_entry(self, work: Entry, position: Position) -> Text:
        return self.settled(self.open_entry(work))
