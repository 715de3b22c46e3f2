"""What the engine asks of a style, and the forms of the answers."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from difflib import get_close_matches
from enum import Enum, auto
from pathlib import Path
from typing import ClassVar, NamedTuple

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.model import (
    ANCIENT_TYPES,
    REFERENCE_TYPES,
    STANDARD_TYPES,
    UNPRINTED_FIELDS,
)
from sphinx_scholar.database.problems import ScholarError, Topic, suggestion
from sphinx_scholar.database.values.names import Name, Names
from sphinx_scholar.engine.citations import Citation, Cite, Command, Locator
from sphinx_scholar.engine.positions import Cited, Note, Position
from sphinx_scholar.engine.styling.configured import Configured
from sphinx_scholar.engine.styling.declarations import tables_of
from sphinx_scholar.engine.styling.options import OptionValue
from sphinx_scholar.engine.styling.sorting import Sorter
from sphinx_scholar.passages.works.authors import is_ancient_name
from sphinx_scholar.text.rich import EMPTY, Text

#: The type of the stand-in for a key that no entry has.
MISSING = "?"
_HEADS = tuple((role, f"use{role}") for role in ("author", "editor", "translator"))


class ListLayout(Enum):
    HANGING = auto()  # paragraphs with a hanging indent
    FLUSH = auto()  # paragraphs without one
    LABELLED = auto()  # an abbreviation beside each entry
    NUMBERED = auto()  # a number beside each entry
    BLOCKS = auto()  # a heading, and labelled entries beneath it
    FLUSH_BLOCKS = auto()  # the same with the labels flush left

    @property
    def has_labels(self) -> bool:
        return self not in (ListLayout.HANGING, ListLayout.FLUSH)


class ListSpacing(NamedTuple):
    """The spacing of a bibliography within and between its entries, in lines."""

    lines: int = 1
    between_entries: int | None = None


class StyledCitation(NamedTuple):
    """What a citation puts into the text, and into a note of its own."""

    text: Text = EMPTY
    note: Text = EMPTY


class ListEntry(NamedTuple):
    text: Text
    label: Text = EMPTY
    heading: Text = EMPTY
    annotation: Text = EMPTY


class Abbreviation(NamedTuple):
    """A line in a list of abbreviations, with how it is placed among others of the same label."""

    text: Text
    label: Text
    #: What it is sorted by among those with its label.
    rank: str = ""
    #: A journal and a series each keep their line, even if they have one title.
    kind: str = ""
    #: Whether it goes on the line of the one before, if that is of its kind.
    shares_line: bool = False


def usual_head_role(work: Entry, option: Callable[[str, Entry], OptionValue]) -> str:
    """Return the first of `author`, `editor` and `translator` that may head the work."""
    for role, name in _HEADS:
        if role in work.fields and option(name, work):
            return role
    return ""


class Style(Configured, ABC):
    """All that the engine asks of a style.

    A style remembers nothing of earlier citations, so its methods may be called in any order.
    """

    #: A CSL style's files: its own, and that of the style on which it depends.
    csl_files: ClassVar[Sequence[Path]] = ()
    #: The fields in which a citation command brings no work into the lists.
    unread_fields: ClassVar[frozenset[str]] = UNPRINTED_FIELDS

    #: False in a class that never refers to the note which first cited a work.
    names_earlier_notes: ClassVar[bool] = True
    #: Whether words that biblatex's form puts after a key stay where the style has the page.
    keeps_postnotes: ClassVar[bool] = True
    #: Over how many notes `Position.is_near` holds, in a style that asks for it.
    near_notes: int | None = None

    def understood(self, work: Entry) -> Entry:
        """Return a work as the style's data model has it.

        The other methods are given the result.
        """
        return work

    def check_work(self, work: Entry) -> None:
        """Report what the style would misread in a work that the book cites or lists."""

    def head_role(self, work: Entry) -> str:
        """Return the field whose names head the work: `author`, `editor`, `translator` or ""."""
        return usual_head_role(work, self.option)

    def head_names(self, work: Entry) -> Names:
        """Return the names that head the work."""
        return work.names(self.head_role(work))

    def label_names(self, work: Entry) -> Names:
        """Return the names for a short citation."""
        role = self.head_role(work)
        return work.names(f"short{role}") or work.names(role)

    def indexed_names(self, work: Entry) -> Names:
        return self.head_names(work)

    def is_ancient(self, work: Entry) -> bool:
        """Return whether a work belongs in the index of passages, whatever its type."""
        return False

    def counts_as_ancient(self, work: Entry) -> bool:
        """Return whether a work is ancient: by the option `ancient`, its type, or `is_ancient`."""
        stated = self.option("ancient", work)
        if stated != "auto":
            return stated == "true"
        return work.type in ANCIENT_TYPES or self.is_ancient(work)

    def has_own_places(self, work: Entry) -> bool:
        """Return whether the places at which a work is cited go into the index of passages."""
        return self.counts_as_ancient(work)

    def last_heading(self, *, is_alone: bool) -> str:
        """Return the string that heads the works in no group of the index of passages, or ""."""
        return "othersources"

    def may_index_shorthand(self, work: Entry) -> bool:
        """Return whether a work's shorthand is a siglum, as that of a dictionary is not."""
        is_text = work.type not in REFERENCE_TYPES and self.option("ancient", work) != "false"
        return work.has("shorthand") and is_text

    def has_family_names(self, work: Entry) -> bool:
        """Return whether a classic's authors have them, unlike "Clement of Alexandria"."""
        if "," in work.raw("author"):
            return True
        names = work.names("author")
        return work.type not in ANCIENT_TYPES and not any(map(is_ancient_name, names))

    def introduces_shorthand(self, work: Entry) -> bool:
        """Return whether a work is cited in full at first, and by its shorthand after that."""
        return True

    def label_title(self, work: Entry) -> Text:
        """Return the title for a short citation, without its italics or quotation marks."""
        return work.text("shorttitle") or work.text("title")

    def uses_prefix(self, work: Entry, name: Name) -> bool:
        """Return whether the name has a "van" that counts as part of the family name."""
        if not name.prefix:
            return False
        return bool(self.option("useprefix", work) if name.useprefix is None else name.useprefix)

    def sort_title(self, work: Entry) -> str:
        return str(work.text("sorttitle") or work.text("title"))

    def cites_too(self, work: Entry, position: Position) -> Iterable[Entry]:
        """Return the other works that count as cited once this citation is printed."""
        return ()

    def cited_with(self, citation: Citation, cited: Cited) -> Iterable[Entry]:
        """Return what `cites_too` does.

        Override it where that depends on the role or the locator.
        """
        return () if citation.command.is_part else self.cites_too(cited.work, cited.position)

    def named_in_full(self, citation: Citation, cited: Cited) -> Iterable[Name]:
        """Return the persons whose full names the reader knows once this citation is printed."""
        return ()

    def lists_too(self, work: Entry) -> Iterable[Entry]:
        """Return the other works that citing this one brings into the lists."""
        return ()

    def in_bibliography(self, work: Entry) -> bool:
        return not self.option("skipbib", work)

    def list_order(self) -> Mapping[str, int] | None:
        """Return each work's place in the bibliography, or `None` if `sorting` decides."""
        return None

    @property
    def cites_by_number(self) -> bool:
        """Whether a citation gives its work's number in the bibliography."""
        return False

    def given_letter(self, key: str) -> str:
        """Return the year letter with which a work has printed, or "" if it has none."""
        return self.labels.look_up_if_used("letters", key) or ""

    def forget_works(self) -> None:
        """Free what was kept of the works to save time. All that needed it has been printed."""

    def known_short_form(self, work: Entry) -> str:
        """Return the words of a work's short note if they are known without printing it, or "".

        Their case and punctuation need not be those that print.
        """
        return ""

    def ignores_earlier_notes(self) -> bool:
        """Return whether the style is sure never to read `Position.first_note`.

        Its citations then stay cached when an earlier document's notes get other numbers. A house
        style may always read it.
        """
        return not (self.names_earlier_notes or self.is_house_style)

    def citation_order(
        self, citation: Citation, groups: Sequence[Sequence[tuple[Entry, Cite]]]
    ) -> list[tuple[Entry, Cite]]:
        """Return the works of a citation in the order in which they print."""
        works: list[tuple[Entry, Cite]] = []
        for group in groups:
            if len(group) < 2 or not self.option("sortcites"):
                works += group
                continue
            ordered = sorted(group, key=lambda pair: Sorter(self).key(pair[0]))
            # The prenote stays in front and the locator at the end, as in biblatex.
            works += (
                (work, slot if cite is slot else replace(slot, key=cite.key, starred=cite.starred))
                for (work, cite), (_, slot) in zip(ordered, group, strict=True)
            )
        return works

    def looks_back(self, work: Entry, position: Position) -> bool:
        """Return whether a work could print differently because of the one before it."""
        before = position.previous
        shared = before and any(
            work.has(name) and work.plain(name) == before.plain(name)
            for name in ("editor", "maintitle", "booktitle")
        )
        return bool(position.ibid or position.idem or shared)

    def citation_faults(
        self, command: Command, cites: Sequence[Cite]
    ) -> Iterable[tuple[Topic, str]]:
        """Return a message for each part of a citation that the style cannot print."""
        return ()

    def layout(self) -> ListLayout:
        return ListLayout.HANGING

    def list_spacing(self) -> ListSpacing:
        return ListSpacing()

    def tracking(self, name: str, work: Entry) -> str:
        """Return the mode of a tracker, such as `ibidtracker`, for a work."""
        return str(self.option(name, work))

    def is_sentence(self, citation: Citation, works: Sequence[Cited]) -> bool:
        """Return whether a citation that ends a sentence in a note becomes one of its own."""
        return False

    def has_template_for(self, entry_type: str) -> bool:
        """Return whether the style itself knows an entry type, which may be no standard one."""
        return False

    def check_types(self, names: Iterable[str]) -> None:
        """Refuse a misspelt entry type. A name that is near no known one may be the author's."""
        templates = tables_of(self.style_class, "templates")
        known = {*STANDARD_TYPES, *(name for table in templates for name in table)}
        for name in set(names) - known:
            is_near = get_close_matches(str(name).lower(), known, 1, 0.8)
            if is_near and not self.has_template_for(name):
                hint = suggestion(name, known, count=1)
                raise ScholarError(f"there is no entry type '{name}'.{hint}")

    def needed_fields(self, work: Entry) -> str:
        """Return the fields that `check --style` asks of the work, as in "title date/year"."""
        return ""

    def wants_periodicals_abbreviated(self) -> bool:
        """Return whether `check --style` names the journals and series without an abbreviation."""
        return False

    @abstractmethod
    def makes_note(self, command: Command) -> bool:
        """Return whether a command makes a note, if it does not stand in one."""

    @abstractmethod
    def moves_punctuation(self, command: Command) -> bool:
        """Return whether the punctuation after the role goes in front of its note's mark."""

    @abstractmethod
    def cite(self, citation: Citation, works: Sequence[Cited]) -> StyledCitation:
        """Return what a role prints, in the text and in its note."""

    @abstractmethod
    def named_in_text(self, works: Sequence[Cited]) -> Text:
        """Return the works' authors as they stand in the author's own sentence."""

    @abstractmethod
    def cited_field(self, work: Entry, cite: Cite) -> Text:
        """Return what `citefield` prints, which is empty if the work lacks the field."""

    @abstractmethod
    def loc(self, source: str) -> Text:
        r"""Return what `\loc[source]` prints."""

    @abstractmethod
    def place(self, kind: str, value: str) -> Text:
        """Return one place with its label, as "ch. 2" for the kind `chapter`."""

    @abstractmethod
    def numbers(self, raw: str) -> Text:
        """Return pages and ranges of pages, shortened as the style shortens them."""

    @abstractmethod
    def dash(self) -> Text:
        """Return the dash in a range."""

    @abstractmethod
    def note_reference(self, note: Note, here: Note | None) -> Text:
        """Return a note's linked number, with its chapter if that is not the one of `here`."""

    @abstractmethod
    def list_entry(self, work: Entry, position: Position) -> ListEntry:
        """Return a work's entry in the bibliography."""

    @abstractmethod
    def entry_below_archive(self, work: Entry) -> Text:
        """Return a work's entry in a list whose headings name the archives."""

    @abstractmethod
    def listed_names(self, work: Entry, names: Names, *, inverted: bool) -> Text:
        """Return names as the bibliography prints them."""

    @abstractmethod
    def indexed_title(self, work: Entry) -> Text:
        """Return an ancient work's title for the index of passages."""

    @abstractmethod
    def place_in_text(self, work: Entry, at: Locator) -> Text:
        """Return the cited place in an ancient work itself, without the page of any edition."""

    @abstractmethod
    def abbreviations(self, work: Entry, *, only_shorthand: bool) -> Iterable[Abbreviation]:
        """Return the lines that a work adds to a list of abbreviations."""
