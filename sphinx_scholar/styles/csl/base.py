"""A CSL style as one of the engine's: its options, its book and its lists."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import ClassVar, Self

from sphinx_scholar.database.csl.variables import csl_name
from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.problems import Topic
from sphinx_scholar.engine.positions import ALONE, Position
from sphinx_scholar.engine.styling.configured import LACKING
from sphinx_scholar.engine.styling.labels import Labels
from sphinx_scholar.engine.styling.options import Option, omitted_fields
from sphinx_scholar.engine.styling.style import (
    MISSING,
    Abbreviation,
    ListEntry,
    ListLayout,
    ListSpacing,
)
from sphinx_scholar.locales import closest_language
from sphinx_scholar.styles.csl.citing import Citer, unprintable
from sphinx_scholar.styles.csl.elements.case import is_minor
from sphinx_scholar.styles.csl.elements.context import LeadingNames, Tokens
from sphinx_scholar.styles.csl.elements.decoration import joined, literal, plain
from sphinx_scholar.styles.csl.entries import layout_of, parts_of, spacing_of, without_stop
from sphinx_scholar.styles.csl.files.sheet import Sheet
from sphinx_scholar.styles.csl.files.terms import dialect_of
from sphinx_scholar.styles.csl.locators import PinpointReader
from sphinx_scholar.styles.csl.processor import FIRST_NOTE, CompiledStyle, Processor, Standing
from sphinx_scholar.styles.csl.punctuation import settled
from sphinx_scholar.styles.standard import StandardStyle
from sphinx_scholar.styles.standard.part_roles import missing
from sphinx_scholar.text.languages.tags import base_language
from sphinx_scholar.text.rich import Text, italic
from sphinx_scholar.text.tex.macros import Macro

#: The file decides all else.
_OPTIONS = frozenset(
    """ancient autopunct backref citetracker dataonly ibidtracker indexing mincrossrefs minxrefs
    omit pagetracker skipbib skipbiblist titlecase yearonly""".split()
)
_NEVER = 999


def _lowered(printed: str, typed: str) -> str:
    """The first word that has lost a capital, which a title in headline case would have."""
    pairs = zip(printed.split(), typed.split(), strict=False)
    return next(
        (new for new, old in pairs if new != old and new == old.lower() and not is_minor(new)), ""
    )


class CslBase(StandardStyle):
    options: ClassVar[Sequence[Option]] = (
        Option("ibidtracker", True, "Use “ibid.”, if the style has it."),
    )
    defaults: ClassVar[Mapping[str, object]] = {"mincrossrefs": _NEVER, "minxrefs": _NEVER}
    keeps_postnotes = False
    sheet: ClassVar[Sheet]

    def __init__(
        self,
        language: str = "en",
        options: Mapping[str, object] | None = None,
        type_options: Mapping[str, Mapping[str, object]] | None = None,
        strings: Mapping[str, str | Sequence[str]] | None = None,
    ) -> None:
        super().__init__(language, options, type_options, strings)
        self.compiled = CompiledStyle(self.sheet, language)
        self.processor = Processor(self.compiled, self.labels, self._omitted)
        self.own_conventions = replace(
            self.own_conventions,
            french_spacing=False,  # a French style has those spaces in its affixes
            punctuation_in_quotes=self.compiled.terms.is_on("punctuation-in-quote"),
        )
        self.near_notes = int(self.sheet.citation.options.get("near-note-distance", 5))
        self._listed = self.sheet.bibliography or self.sheet.citation
        self._layout = layout_of(self._listed) if self.sheet.bibliography else ListLayout.HANGING
        #: Of each entry that has been printed, for the one after it.
        self._leads: dict[Entry, LeadingNames | None] = {}

    @classmethod
    def declared_options(cls) -> dict[str, Option]:
        return {name: each for name, each in super().declared_options().items() if name in _OPTIONS}

    @classmethod
    def language_notice(cls, language: str) -> str:
        lacking = f"{LACKING.format(language)} outside citations."
        notices = [] if closest_language(language) else [lacking]
        dialect = dialect_of(cls.sheet.locale or language) or "en-US"
        if base_language(dialect) != base_language(language):
            notices.append(f"The style prints citations in '{dialect}', and not in '{language}'.")
        return " ".join(notices)

    def for_book(self, labels: Labels, macros: Mapping[str, Macro]) -> Self:
        other = super().for_book(labels, macros)
        other.processor = Processor(self.compiled, labels, self._omitted)
        other._leads = {}
        return other

    def _omitted(self, work: Entry) -> frozenset[str]:
        """`omit` may name a variable that is no field, such as `archive`."""
        names = omitted_fields(str(self.option("omit", work)))
        return frozenset(map(csl_name, names)) - {"language"}  # which decides a title's case

    @property
    def pinpoints(self) -> PinpointReader:
        return PinpointReader(self.locale, self.compiled.numbers, self.tex)

    @property
    def citer(self) -> Citer:
        return Citer(
            self.processor,
            self.pinpoints,
            self.note_reference,
            self.names_all,
            self.prenote_text,
            self.suffix_text,
        )

    def settled(self, tokens: Tokens) -> Text:
        return settled(tokens, self.compiled.terms)

    def tracking(self, name: str, work: Entry) -> str:
        if name == "ibidtracker":
            return "false" if self.option(name, work) in (False, "false") else ALONE
        return super().tracking(name, work)

    def looks_back(self, work: Entry, position: Position) -> bool:
        if self.in_list:
            return "subsequent-author-substitute" in self._listed.options
        return position.ibid

    def layout(self) -> ListLayout:
        return self._layout

    def list_spacing(self) -> ListSpacing:
        return spacing_of(self._listed)

    def list_order(self) -> Mapping[str, int]:
        return self.labels.table("order")

    def ignores_earlier_notes(self) -> bool:
        return FIRST_NOTE not in self.compiled.reader.wanted

    def _lead_of(self, work: Entry) -> LeadingNames | None:
        self.processor.distinction(work)  # on which it rests, as the memory must learn
        if work not in self._leads:
            self._leads[work] = self.processor.entry(work).context.lead
        return self._leads[work]

    def list_entry(self, work: Entry, position: Position) -> ListEntry:
        substitutes = "subsequent-author-substitute" in self._listed.options
        before = self._lead_of(position.previous) if position.previous and substitutes else None
        tokens, context, _ = self.processor.entry(work, previous_lead=before)
        self._leads[work] = context.lead
        self._tell_of_small_letters(work, tokens)
        parts = parts_of(tokens, self._listed, self._layout)
        if work.members[1:]:
            members = (without_stop(parts.text), *map(self.open_entry, work.members[1:]))
            parts = parts._replace(text=joined(literal("; "), members) + literal("."))
        heading, label, text, annotation = map(self.settled, parts)
        return ListEntry(text, label, heading, annotation)

    def _tell_of_small_letters(self, work: Entry, printed: Tokens) -> None:
        """A `.bib` title without braces cannot say which of its words are names."""
        if work.item or "{" in work.raw("title"):
            return
        title = str(self.processor.work(work).values.get("title", ""))
        if title in plain(printed) and (lowered := _lowered(title, work.plain("title"))):
            message = (
                f"this style prints '{lowered}' without its capital; "
                "in all titles, put braces around each name"
            )
            work.report("title", Topic.FIELD, message, once_for="sentence case", is_notice=True)

    def open_entry(self, work: Entry, *, hides_lead: bool = False) -> Tokens:
        """The entry for a sentence: without its number and its last full stop."""
        if work.type == MISSING:
            return missing(work.key).tokens
        tokens = self.processor.entry(work, hides_lead=hides_lead).tokens
        parts = parts_of(tokens, self._listed, self._layout)
        label = () if self.compiled.is_numbered else parts.label
        text = joined((" ",), (parts.heading, label, parts.text))
        return without_stop(text) or unprintable(work).tokens

    def whole_entry(self, work: Entry, position: Position) -> Text:
        return self.settled(self.open_entry(work))

    def abbreviations(self, work: Entry, *, only_shorthand: bool) -> Iterator[Abbreviation]:
        """A journal is among them if the style prints it abbreviated."""
        yield from super().abbreviations(work, only_shorthand=only_shorthand)
        values = self.processor.work(work).values
        short, full = values.get("container-title-short"), values.get("container-title")
        if only_shorthand or not (isinstance(short, Text) and isinstance(full, Text)):
            return
        forms = (self.processor.cite(work, Standing(("first",))), self.processor.entry(work))
        if short != full and any("container-title-short" in f.context.printed for f in forms):
            text, label = (italic(self.settled(each.tokens)) for each in (full, short))
            yield Abbreviation(text, label)
