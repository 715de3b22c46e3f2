"""What the engine asks of a `StandardStyle`, and the points in which built-in styles differ."""

from __future__ import annotations

import inspect
import re
import weakref
from collections.abc import Callable, Iterable, Iterator, Sequence
from copy import copy
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING, Any, ClassVar, Self

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.holdings import is_unprinted
from sphinx_scholar.database.values.names import Names
from sphinx_scholar.database.values.ranges import (
    DASH,
    Range,
)
from sphinx_scholar.engine.citations import Citation, Cite, Command, Locator
from sphinx_scholar.engine.doubts import cited_alone
from sphinx_scholar.engine.parsing.locators import (
    LocatorParts,
    read_loc,
)
from sphinx_scholar.engine.positions import Cited, Note, Position
from sphinx_scholar.engine.styling.options import OptionValue
from sphinx_scholar.engine.styling.style import (
    Abbreviation,
    ListEntry,
    Style,
    StyledCitation,
)
from sphinx_scholar.styles.standard import archives, locators, part_roles, roles
from sphinx_scholar.styles.standard.locators import with_place, with_unit
from sphinx_scholar.styles.standard.names import Order, assistants
from sphinx_scholar.styles.standard.roles import (
    cited_work,
    resolved_command,
    whole_entry,
    with_authors_words,
)
from sphinx_scholar.text.rich import (
    Text,
    commas,
    concat,
    italic,
    join,
    labelled,
    parens,
    quoted,
    smallcaps,
    terminated,
    words,
)
from sphinx_scholar.text.tex.reader import read_tex

if TYPE_CHECKING:
    from sphinx_scholar.styles.standard import StandardStyle

_PACKAGE = "sphinx_scholar."


@lru_cache(maxsize=64)
def _templates(classes: tuple[type, ...]) -> dict[str, str]:
    """Return the template for each type. A class's own table goes before those of its bases."""
    tables = (vars(base).get("templates", {}) for base in reversed(classes))
    return {kind: name for table in tables for kind, name in table.items()}


class StandardRules(Style):
    """The engine's view of a `StandardStyle`, whose hooks it calls as `self.style`."""

    style: StandardStyle
    #: What stands between a title and its subtitle.
    subtitle_separator: ClassVar[str] = ". "
    #: What stands between the authors or titles of several works.
    between_parts: ClassVar[str] = ", "

    def __init__(self, style: StandardStyle, *settings: Any) -> None:
        """`settings` are the language, options and strings, as `Configured` takes them."""
        self.style = style
        super().__init__(type(style), *settings)

    @cached_property
    def has_credits_hook(self) -> bool:
        """Whether `credits` is the documented hook, rather than a helper of a house style."""
        return _can_take(self.style.credits, "work", "editor", "translator")

    def notices(self) -> Iterator[str]:
        yield from super().notices()
        if not self.has_credits_hook:
            yield (
                f"{self.style_class.__name__}.credits does not take the arguments of the hook "
                "credits(work, *without), so it is left alone as a helper of that style."
            )

    def adopt(self, style: StandardStyle) -> None:
        """Become the rules of a style that nothing else refers to.

        Its link back is weak. A circle of references would keep the book's library in memory.
        """
        self.style, style._scholar = style, weakref.proxy(self)

    def _copy(self) -> Self:
        other = copy(self)
        other.adopt(copy(self.style))
        return other

    # What the engine asks, and a hook answers.

    def option(self, name: str, work: Entry | None = None) -> OptionValue:
        return self.style.option(name, work)

    def term(self, name: str, *, long: bool = False) -> Text:
        return self.style.term(name, long=long)

    def head_role(self, work: Entry) -> str:
        return self.style.head_role(work)

    def head_names(self, work: Entry) -> Names:
        return self.style.head_names(work)

    def is_ancient(self, work: Entry) -> bool:
        return self.style.is_ancient(work)

    def place_in_text(self, work: Entry, at: Locator) -> Text:
        return self.style.place_in_text(work, at)

    def note_reference(self, note: Note, here: Note | None) -> Text:
        return self.style.note_reference(note, here)

    def abbreviations(self, work: Entry, *, only_shorthand: bool) -> Iterable[Abbreviation]:
        yield from self.style.abbreviations(work, only_shorthand=only_shorthand)
        yield from () if only_shorthand else archives.abbreviations(work)

    def wants_periodicals_abbreviated(self) -> bool:
        return self.style.abbreviates_periodicals

    # What no hook answers. The built-in styles override these.

    def understood(self, work: Entry) -> Entry:
        is_ours = work.has("recipient") and not self.has_house_form(work)
        return archives.with_recipient_in_title(self.style, work) if is_ours else work

    def has_house_form(self, work: Entry) -> bool:
        """Whether a house style prints this type of work by itself, with whatever fields it has."""
        own = [b for b in self.style_class.__mro__ if not b.__module__.startswith(_PACKAGE)]
        if len(self.style_class.__mro__) == len(own) + 1:  # it builds on `StandardStyle` alone
            return True
        return any(
            work.type in vars(base).get("templates", ())
            or any(name.startswith(f"{work.type}_") for name in vars(base))
            for base in own
        )

    def is_document(self, work: Entry) -> bool:
        """Whether a work takes the form of an unprinted source."""
        return is_unprinted(work) and not self.has_house_form(work)

    def document_template(self, form: str) -> Callable[..., Text] | None:
        """The template for an unprinted source, if the style has one of this form."""
        if form != "facts":
            return None
        return lambda work, position: commas(
            archives.description(self.style, work), self.style.page_range(work)
        )

    def introduces_shorthand(self, work: Entry) -> bool:
        later = cited_alone(work.without_reports(), self, first_note=1)
        return work.plain("shorthand") in str(later)

    def document_title(self, work: Entry, title: Text) -> Text:
        """The title of an unprinted source, which is never italic."""
        return quoted(title) if work.type in self.style.quoted_types else title

    def inverted(self, family: Text, given: Text, suffix: Text) -> Text:
        return commas(words(family, suffix), given)

    def listed_names(self, work: Entry, names: Names, *, inverted: bool) -> Text:
        return self.style.names(work, names, Order.FAMILY_FIRST if inverted else Order.GIVEN_FIRST)

    def et_al(self) -> Text:
        return self.locale.term("andothers", long=self.spells_out())

    def spells_out(self) -> bool:
        """Whether "Edited by" stands for "ed."."""
        return False

    def assisted(self, work: Entry, field: str, phrase: Text) -> Text:
        """The phrase, and after it those in `witheditor` and its kin."""
        return commas(phrase, assistants(self.style, work, field)) if phrase else phrase

    def dash(self) -> Text:
        return read_tex(str(self.option("rangedash")) or self.locale.settings["range_dash"])

    def written_range(self, pages: Range) -> Text:
        """One page or run of pages."""
        if pages.end is None:
            return self.tex(pages.start)
        return concat(self.tex(pages.start), self.dash(), self.tex(pages.end))

    def numbers(self, raw: str) -> Text:
        """Numbers and ranges with the right dash."""
        if raw.isdecimal():
            return self.tex(raw)
        pieces = re.split(r"((?<!\\)[,;]\s*)", raw)
        ends = ((piece, re.split(DASH, piece)) for piece in pieces)
        return concat(
            *(self.written_range(Range(*e)) if len(e) == 2 else self.tex(p) for p, e in ends)
        )

    def counted(self, kind: str, numbers: Text, *, several: bool) -> Text:
        """Put the style's label for this kind of place before the numbers."""
        return with_unit(self.style, kind, numbers, several=several)

    def paginated(self, work: Entry, raw: str, reading: LocatorParts | None = None) -> Text:
        return locators.paginated(self.style, work, raw, reading)

    def in_cited_volume(self, volume: str, place: Text) -> Text:
        """A place in the volume that `volcite` names, as in "vol. 2, p. 271"."""
        return with_place(self.place("volume", volume), place)

    def loc(self, source: str) -> Text:
        places = read_loc(source)
        return self.places(places) if places else self.numbers(source)

    def places(self, places: dict[str, str]) -> Text:
        return commas(*(self.place(kind, value) for kind, value in places.items()))

    def place(self, kind: str, value: str) -> Text:
        return locators.place(self.style, kind, value)

    def marked_title(self, work: Entry, title: Text) -> Text:
        """A title in the italics or quotation marks of the work's type."""
        if work.type in self.style.quoted_types:
            return quoted(title)
        return title if work.type in self.style.plain_types else italic(title)

    def indexed_title(self, work: Entry) -> Text:
        """An ancient work's title for the index, which is upright if it has no author."""
        title = self.style.whole_title(work) or self.style.whole_title(work, "main")
        return italic(title) if work.has("author") else title

    def shorthand_intro(self, work: Entry) -> Text:
        """What introduces a shorthand, as in "(henceforth cited as …)"."""
        own = work.text("shorthandintro")
        return parens(own or labelled(self.term("citedas"), self.style.shorthand(work)))

    def acronym(self, name: str) -> Text:
        return smallcaps(name)

    def part(self, command: Command, cited: Cited) -> Text:
        return part_roles.part(self.style, command, cited)

    def abbreviation_with_place(self, cited: Cited, abbreviation: Text) -> Text:
        """A shorthand, a journal or a series, which has no link to the work's entry."""
        work = cited.work.lead
        return with_place(
            abbreviation or self.style.short_title(work),
            self.style.locator(work, cited.cite.locator),
        )

    def before_place(self, work: Entry, text: Text, place: Text) -> Text:
        """A title or other part of the work, and then a place in it."""
        return with_place(text, place)

    def cited_year(self, work: Entry, *, starred: bool) -> Text:
        return self.style.year(work) or self.term("nodate")

    def cited_field(self, work: Entry, cite: Cite) -> Text:
        return part_roles.cited_field(self.style, work, cite)

    def template_name(self, work: Entry) -> str:
        return _templates(type(self.style).__mro__).get(work.type, "misc")

    def has_template_for(self, entry_type: str) -> bool:
        return any(name.startswith(f"{entry_type}_") for name in dir(self.style))

    def needed_fields(self, work: Entry) -> str:
        return self.style.needs.get(work.type) or self.style.needs.get(self.template_name(work), "")

    def makes_note(self, command: Command) -> bool:
        return resolved_command(self.style, command) in self.style.note_commands

    def moves_punctuation(self, command: Command) -> bool:
        return command in (Command.AUTOCITE, Command.TEXTCITE) and bool(self.option("autopunct"))

    def enclosed(self, text: Text) -> Text:
        """The text in the style's parentheses."""
        return parens(text)

    def cite(self, citation: Citation, works: Sequence[Cited]) -> StyledCitation:
        return roles.cite(self.style, citation, works)

    def named_in_text(self, works: Sequence[Cited]) -> Text:
        return roles.named_in_text(self.style, works)

    def body(self, command: Command, works: Sequence[Cited]) -> Text:
        """All the works of one citation."""
        separator = self.between_parts if command.is_part else "; "
        return join(
            separator,
            *(
                with_authors_words(self.style, each, cited_work(self.style, command, each))
                for each in works
            ),
        )

    @property
    def in_parentheses(self) -> bool:
        return self.flag("_in_parentheses")

    @property
    def is_below_archive(self) -> bool:
        """Whether an entry is being made for a list whose headings name the archives."""
        return self.flag("_below_archive")

    @property
    def names_translator(self) -> bool:
        """Whether the role is `transcite` or one of its kin."""
        return self.flag("_names_translator")

    def list_entry(self, work: Entry, position: Position) -> ListEntry:
        return ListEntry(terminated(whole_entry(self.style, work, position)))

    def entry_below_archive(self, work: Entry) -> Text:
        entry = whole_entry(self.style.using(_below_archive=True), work, Position())
        is_blank = str(entry) == work.typed_key != work.plain("title")
        return terminated(join(": ", archives.mark(work), None if is_blank else entry))


def _can_take(method: Any, *arguments: object) -> bool:
    try:
        inspect.signature(method).bind(*arguments)
    except (TypeError, ValueError):
        return False
    return True
