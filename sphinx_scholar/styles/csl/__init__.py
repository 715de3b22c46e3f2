"""Any style of the Citation Style Language, 1.0.2, as Zotero prints it.

`csl_style` makes a class of a style's file. The class has no hooks, since the file decides all.
`processor.py` prints a cite or an entry, `roles.py` and `bibliography.py` put those to use, and
`part_roles.py` prints what CSL has no form for, such as `citeauthor`.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache, partial
from pathlib import Path
from typing import Any, ClassVar, Self

from sphinx_scholar.database.csl.variables import csl_name
from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.holdings import is_held
from sphinx_scholar.database.problems import Topic
from sphinx_scholar.database.values.names import Names
from sphinx_scholar.engine.citations import Citation, Cite, Command, Locator
from sphinx_scholar.engine.positions import ALONE, Cited, Note, Position
from sphinx_scholar.engine.styling.configured import LACKING
from sphinx_scholar.engine.styling.declarations import declared_options
from sphinx_scholar.engine.styling.labels import Labels, letter
from sphinx_scholar.engine.styling.options import Option, omitted_fields
from sphinx_scholar.engine.styling.style import (
    Abbreviation,
    ListEntry,
    ListLayout,
    ListSpacing,
    Style,
    StyledCitation,
)
from sphinx_scholar.locales import closest_language
from sphinx_scholar.styles.csl import bibliography, roles, sources
from sphinx_scholar.styles.csl.citing import Citer
from sphinx_scholar.styles.csl.elements.context import LeadingNames, Tokens
from sphinx_scholar.styles.csl.entries import layout_of, spacing_of
from sphinx_scholar.styles.csl.files.collection import find_file
from sphinx_scholar.styles.csl.files.sheet import Sheet
from sphinx_scholar.styles.csl.files.terms import dialect_of
from sphinx_scholar.styles.csl.locators import PinpointReader
from sphinx_scholar.styles.csl.part_roles import PartRules
from sphinx_scholar.styles.csl.processor import FIRST_NOTE, CompiledStyle, Processor
from sphinx_scholar.styles.csl.punctuation import settled
from sphinx_scholar.styles.standard import StandardStyle
from sphinx_scholar.text.languages.tags import base_language
from sphinx_scholar.text.rich import EMPTY, Text, concat
from sphinx_scholar.text.tex.macros import Macro

#: The options that an author may set. The style's file decides all else.
_OFFERED = frozenset(
    """ancient autopunct backref citetracker dataonly ibidtracker indexing mincrossrefs minxrefs
    introduceonce omit pagetracker sigla skipbib skipbiblist titlecase yearonly""".split()
)
_NEVER = 999


class CslStyle(Style):
    """A CSL style as the engine sees it. A subclass for each file sets `sheet`."""

    sheet: ClassVar[Sheet]
    options: ClassVar[Sequence[Option]] = (
        *StandardStyle.options,
        Option("ibidtracker", True, "Use “ibid.”, if the style has it."),
        Option(
            "sigla",
            False,
            "Cite classical works by their titles, other works by their shorthands, "
            "and sources in archives with their shelfmarks.",
        ),
    )
    defaults: ClassVar[Mapping[str, object]] = {"mincrossrefs": _NEVER, "minxrefs": _NEVER}
    keeps_postnotes = False

    def __init__(self, *settings: Any, **named: Any) -> None:
        """Take the language, options and strings, as `Configured` does."""
        super().__init__(type(self), *settings, **named)
        self.compiled = CompiledStyle(self.sheet, self.asked_language)
        self.processor = Processor(self.compiled, self.labels, self._omitted)
        is_french = base_language(self.compiled.terms.dialect) == "fr"  # a style may fix another
        self.own_conventions = replace(
            self.own_conventions,
            french_spacing=self.own_conventions.french_spacing and is_french,
            punctuation_in_quotes=self.compiled.terms.is_on("punctuation-in-quote"),
        )
        self.near_notes = int(self.sheet.citation.options.get("near-note-distance", 5))
        #: What prints an entry. A style without a bibliography lists its citations.
        self.list_area = self.sheet.bibliography or self.sheet.citation
        self._layout = layout_of(self.list_area) if self.sheet.bibliography else ListLayout.HANGING
        #: The names that each printed entry starts with, for the entry after it.
        self.leading_names: dict[Entry, LeadingNames | None] = {}
        self._parts: PartRules | None = None
        self._citer: Citer | None = None

    @classmethod
    def declared_options(cls) -> dict[str, Option]:
        return {name: each for name, each in declared_options(cls).items() if name in _OFFERED}

    @property
    def has_language(self) -> bool:
        return super().has_language or bool(dialect_of(self.asked_language))

    def notices(self) -> Iterator[str]:
        language = self.asked_language
        if not closest_language(language):
            yield f"{LACKING.format(language)} outside citations."
        dialect = dialect_of(self.sheet.locale or language) or "en-US"
        if base_language(dialect) != base_language(language):
            yield f"The style prints citations in '{dialect}', and not in '{language}'."

    def _copy(self) -> Self:
        other = super()._copy()
        other._parts = other._citer = None
        return other

    def for_book(self, labels: Labels, macros: Mapping[str, Macro]) -> Self:
        other = super().for_book(labels, macros)
        other.processor = Processor(self.compiled, labels, self._omitted)
        other.leading_names = {}
        return other

    def forget_works(self) -> None:
        self.processor.forget_works()
        self.leading_names.clear()

    def _omitted(self, work: Entry) -> frozenset[str]:
        """Return the variables that the option `omit` takes away. It may name one directly."""
        return _omitted_variables(str(self.option("omit", work)))

    @property
    def pinpoints(self) -> PinpointReader:
        return self.citer.pinpoints

    @property
    def citer(self) -> Citer:
        if self._citer is None:
            self._citer = self._new_citer()
        return self._citer

    def _new_citer(self) -> Citer:
        return Citer(
            self.processor,
            PinpointReader(self.locale, self.compiled.numbers, self.tex),
            self.note_reference,
            self.names_all,
            self.prenote_text,
            self.suffix_text,
            partial(sources.cite_by_siglum, self),
            partial(sources.fuller_holding, self),
            partial(sources.additions, self),
        )

    @property
    def parts(self) -> PartRules:
        """What prints single parts of a work, with the same settings as this style."""
        if self._parts is None:
            self._parts = PartRules(self)
        return self._parts

    def settled(self, tokens: Tokens) -> Text:
        """Return the processor's tokens as text, with CSL's rules for marks that meet."""
        return settled(tokens, self.compiled.terms) if tokens else EMPTY

    # Citations

    def makes_note(self, command: Command) -> bool:
        if command in (Command.AUTOCITE, Command.TEXTCITE):
            return self.sheet.makes_notes
        return command in StandardStyle.note_commands

    def is_ancient(self, work: Entry) -> bool:
        return bool(self.option("sigla", work)) and work.word("entrysubtype") == "classic"

    def has_own_places(self, work: Entry) -> bool:
        is_abbreviated = self.option("sigla", work) and self.may_index_shorthand(work)
        return bool(is_abbreviated) or super().has_own_places(work)

    def last_heading(self, *, is_alone: bool) -> str:
        return "" if is_alone else "otherworks" if self.option("sigla") else "othersources"

    def introduces_shorthand(self, work: Entry) -> bool:
        return bool(self.option("sigla", work))

    def moves_punctuation(self, command: Command) -> bool:
        return self.parts.moves_punctuation(command)

    def tracking(self, name: str, work: Entry) -> str:
        if name == "ibidtracker":
            return "false" if self.option(name, work) in (False, "false") else ALONE
        return super().tracking(name, work)

    def looks_back(self, work: Entry, position: Position) -> bool:
        return bibliography.replaces_repeated_names(self) if self.in_list else position.ibid

    def known_short_form(self, work: Entry) -> str:
        is_ours = sources.has_siglum(self, work) or is_held(work) or self.names_all
        return "" if is_ours else self.processor.known_short_cite(work)

    def ignores_earlier_notes(self) -> bool:
        return FIRST_NOTE not in self.compiled.reader.wanted

    def citation_order(
        self, citation: Citation, groups: Sequence[Sequence[tuple[Entry, Cite]]]
    ) -> list[tuple[Entry, Cite]]:
        return roles.citation_order(self, citation, groups)

    def citation_faults(
        self, command: Command, cites: Sequence[Cite]
    ) -> Iterator[tuple[Topic, str]]:
        prints_place = command.is_part or "locator" in self.sheet.citation.printed
        if not prints_place and any(
            self.pinpoints.pinpoint(None, cite.locator).text or cite.locator.volume
            for cite in cites
        ):
            yield Topic.ROLE, "this style prints no page or other place; give it in your sentence."

    def cite(self, citation: Citation, works: Sequence[Cited]) -> StyledCitation:
        return roles.cite(self, citation, works)

    def loc(self, source: str) -> Text:
        return self.pinpoints.loc(source)

    def numbers(self, raw: str) -> Text:
        return concat(self.compiled.numbers.written(str(self.tex(raw)), "page", variable="page"))

    # Lists

    def layout(self) -> ListLayout:
        return self._layout

    def list_spacing(self) -> ListSpacing:
        return spacing_of(self.list_area)

    @property
    def cites_by_number(self) -> bool:
        return self.compiled.is_numbered

    def given_letter(self, key: str) -> str:
        found = self.labels.look_up_if_used("distinctions", key)
        return letter(found.letter - 1) if found and found.letter else ""

    def list_order(self) -> Mapping[str, int]:
        return self.labels.table(self.processor.order_table)

    def list_entry(self, work: Entry, position: Position) -> ListEntry:
        return bibliography.list_entry(self, work, position)

    def entry_below_archive(self, work: Entry) -> Text:
        return bibliography.entry_below_archive(self, work)

    def abbreviations(self, work: Entry, *, only_shorthand: bool) -> Iterator[Abbreviation]:
        return bibliography.abbreviations(self, work, only_shorthand=only_shorthand)

    # What CSL has no form for

    def named_in_text(self, works: Sequence[Cited]) -> Text:
        return self.parts.named_in_text(works)

    def cited_field(self, work: Entry, cite: Cite) -> Text:
        return self.parts.cited_field(work, cite)

    def listed_names(self, work: Entry, names: Names, *, inverted: bool) -> Text:
        return self.parts.listed_names(work, names, inverted=inverted)

    def indexed_title(self, work: Entry) -> Text:
        return self.parts.indexed_title(work)

    def place_in_text(self, work: Entry, at: Locator) -> Text:
        return self.parts.place_in_text(work, at)

    def place(self, kind: str, value: str) -> Text:
        return self.parts.place(kind, value)

    def dash(self) -> Text:
        return self.parts.dash()

    def note_reference(self, note: Note, here: Note | None) -> Text:
        return self.parts.note_reference(note, here)


@cache
def _omitted_variables(option: str) -> frozenset[str]:
    names = frozenset(map(csl_name, omitted_fields(option)))
    return names - {"language"}  # which decides a title's case


def csl_style(name: str, folder: Path) -> type[CslStyle]:
    """Read the style's file, from the folder or from the collection, and return it as a class."""
    path = find_file(name, folder)
    sheet = Sheet(path)
    attributes = {"sheet": sheet, "csl_files": sheet.files, "__module__": __name__}
    return type(path.name, (CslStyle,), attributes)
