"""What is asked of a bibliography or a list of abbreviations, and what it consists of."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.model import TYPE_ALIASES
from sphinx_scholar.engine.memory import Packed
from sphinx_scholar.engine.styling.options import OptionValue
from sphinx_scholar.engine.styling.style import ListLayout, ListSpacing, Style
from sphinx_scholar.text.rich import Text
from sphinx_scholar.text.runs import Runs, spaced

Typeset = Callable[[Style, Text, bool], Runs]


class ListKind(StrEnum):
    BIBLIOGRAPHY = "bibliography"
    ABBREVIATIONS = "abbreviations"
    SHORTHAND = "shorthand"


@dataclass(frozen=True)
class Filter:
    """A work passes if it has one of the wanted values of each kind, and none of the unwanted."""

    keyword: tuple[str, ...] = ()
    notkeyword: tuple[str, ...] = ()
    type: tuple[str, ...] = ()
    nottype: tuple[str, ...] = ()
    subtype: tuple[str, ...] = ()
    notsubtype: tuple[str, ...] = ()

    def passes(self, work: Entry) -> bool:
        older = (
            old
            for old, (new, implied) in TYPE_ALIASES.items()
            if new == work.type and implied in ("", work.word("type"))
        )
        # Zotero's manuscript is an `@unpublished`, until it names an archive.
        zoteros = ["unpublished"] if work.type == work.csl_type == "manuscript" else []
        return (
            _matches(self.keyword, self.notkeyword, lambda: work.keywords)
            and _matches(self.type, self.nottype, lambda: {work.type, *older, *zoteros})
            and _matches(self.subtype, self.notsubtype, lambda: {work.word("entrysubtype")})
        )


def _matches(
    wanted: tuple[str, ...], unwanted: tuple[str, ...], values: Callable[[], Iterable[str]]
) -> bool:
    own = set(values()) if wanted or unwanted else set()
    return own.isdisjoint(unwanted) and not (wanted and own.isdisjoint(wanted))


@dataclass(frozen=True)
class ListRequest:
    kind: ListKind = ListKind.BIBLIOGRAPHY
    filter: Filter = Filter()
    options: tuple[tuple[str, OptionValue], ...] = ()
    #: The citations whose works it lists, by their place in reading order; `None` for all.
    citations: frozenset[int] | None = None
    #: The keys of the works to list, where someone other than the style has chosen them.
    only: tuple[str, ...] | None = None
    #: The tag of its document's language. The book's own has none.
    language: str = ""
    #: The contribution whose year letters it has. A list of the whole volume names none.
    contribution: str = ""
    #: False for a list that only gives previews, or that only an offprint has.
    is_in_book: bool = True
    #: Whether each entry of a bibliography is also wanted as COinS, for Zotero.
    has_coins: bool = False

    @property
    def look(self) -> Hashable:
        """The same for lists that print a work alike."""
        return self.language, self.options, self.has_coins


class ListItem(NamedTuple):
    """A list's entry as it prints.

    `alone` is its text without a dash for the author, if it has one.
    """

    targets: tuple[str, ...]
    text: Runs
    alone: Runs = ()
    label: Runs = ()
    heading: Runs = ()
    starts_block: bool = False
    annotation: Runs = ()
    names: tuple[str, ...] = ()
    #: The keys of the works whose citations it is to name.
    refers_back: tuple[str, ...] = ()
    coins: tuple[str, ...] = ()

    @property
    def standing_alone(self) -> Runs:
        return spaced(self.heading, self.label, self.alone or self.text)


class Slot(NamedTuple):
    """A pickled `ListItem`, with the parts of it that every build needs without unpickling it."""

    item: Packed[ListItem]
    targets: tuple[str, ...]
    links: tuple[str, ...]
    refers_back: tuple[str, ...]


class Listing(NamedTuple):
    layout: ListLayout
    slots: tuple[Slot, ...]
    spacing: ListSpacing = ListSpacing()

    @property
    def items(self) -> list[ListItem]:
        return [slot.item.value for slot in self.slots]

    def with_records(self, same: Mapping[str, str]) -> Listing:
        """Have links lead to an entry from all records of its work, as `Works.same` has them."""
        others = defaultdict(list)
        for key, printed in same.items():
            others[f"entry:{printed}"].append(f"entry:{key}")

        def widened(slot: Slot) -> Slot:
            more = (each for target in slot.targets for each in others.get(target, ()))
            return slot._replace(targets=(*slot.targets, *more))

        return self._replace(slots=tuple(map(widened, self.slots)))


def index_names(style: Style, work: Entry, where: str) -> tuple[str, ...]:
    """Return the names at a work's head for Sphinx's index, if the option `indexing` covers
    `where`.
    """
    if style.option("indexing", work) not in ("true", where):
        return ()
    entries = []
    for name in style.indexed_names(work):
        family, given, prefix, suffix = name.identity
        if style.uses_prefix(work, name):
            family, prefix = f"{prefix} {family}", ""
        entries.append(", ".join(filter(None, (family, f"{given} {prefix}".strip(), suffix))))
    return tuple(entries)
