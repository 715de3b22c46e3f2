"""What only the whole book can tell: year letters, and how much of a name makes it unique."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Hashable, Iterable, Mapping, Sequence
from functools import cached_property
from itertools import chain
from string import ascii_lowercase
from typing import Any, Literal, Protocol, TypeVar

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.values.dates import NO_DATE, Date
from sphinx_scholar.database.values.names import Name, Names
from sphinx_scholar.engine.positions import Occurrence
from sphinx_scholar.engine.styling.sorting import Sorter, SortingStyle
from sphinx_scholar.engine.works import Works
from sphinx_scholar.text.rich import Text

T = TypeVar("T")
Given = Literal["none", "initials", "full"]


class LabellingStyle(SortingStyle, Protocol):
    def label_names(self, work: Entry) -> Names: ...
    def label_title(self, work: Entry) -> Text: ...


def label_date(work: Entry) -> Date:
    """Return the year under which an author-year style cites a work."""
    dates = (work.date(prefix) for prefix in ("", "event", "orig", "url"))
    return next((date.years() for date in dates if date), NO_DATE)


def shown_names(names: Names, most: int, least: int) -> int:
    """Return how many names of a list print, given the limits `maxnames` and `minnames`."""
    return len(names) if len(names) <= most else min(least, most)


class Labels:
    """Answers a style's questions about the whole book, such as a work's year letter.

    Each kind of fact is worked out when it is first asked for, as a table for all works. The memory
    keeps the tables, and notes what each citation has looked up in them.
    """

    def __init__(
        self,
        works: Works | None = None,
        style: LabellingStyle | None = None,
        citations: Iterable[tuple[Occurrence, Sequence[str]]] = (),
    ) -> None:
        """Start on a book.

        `citations` has each occurrence with its works' keys, and is read once.
        """
        self._citations = citations
        self._works = Works.none() if works is None else works
        self._style: Any = style
        self._memory = self._works.memory
        self._tables: set[str] = set()
        self.add_tables(
            letters=self._letters,
            counts=self._counts,
            namesakes=self._namesakes,
            titles=self._titles,
            short_forms=self._by_short_form,
        )
        self._made: dict[str, Mapping[Any, Any]] = {}
        self._memory.answerers |= {
            "has": self._works.__contains__,
            "keys": lambda: self._works.stamp,
            "rank": self._works.ranks.get,
            "order": lambda *keys: tuple(sorted(keys, key=self._works.ranks.__getitem__)),
            "first notes": lambda: self._first_notes,
            "table": self._table,
            "cell": lambda name, key: self._table(name).get(self._works.same.get(key, key)),
        }

    def add_tables(self, **makers: Callable[[], Mapping[Any, Any]]) -> None:
        self._tables.update(makers)
        self._memory.answerers |= {f"make {name}": make for name, make in makers.items()}

    def has_table(self, name: str) -> bool:
        return name in self._tables

    def __contains__(self, work: Entry) -> bool:
        """Return whether the book cites or lists the work."""
        return bool(self._memory.ask("has", work.key))

    def keys(self) -> list[str]:
        """Return the keys of all works that the book cites or lists, for making a table.

        Their order is no part of the cache's key, so a table that depends on it must use
        `in_citing_order`.
        """
        self._memory.ask("keys")
        return list(self._works)

    def row(self, table: str, key: str, make: Callable[[Entry], T], column: Hashable = "") -> T:
        """Return what `make` finds out about one work, for the table that is being made.

        The memory keeps it, so that a change to one work does not have all the others read again.
        """
        route, shelf = self._works.routes[key], self._memory.shelf("rows", table)
        return shelf.recall_part((route, column), lambda: make(self._works.work_at(route)))

    def in_citing_order(self, keys: Collection[str]) -> list[str]:
        return list(self._memory.ask("order", *sorted(keys)) if len(keys) > 1 else keys)

    def rank(self, work: Entry) -> int | None:
        """Return a work's place in the order of citing, from 1."""
        rank: int | None = self._memory.ask("rank", work.key)
        return rank

    def table(self, name: str) -> Mapping[Any, Any]:
        table: Mapping[Any, Any] = self._memory.ask("table", name)
        return table

    def look_up(self, table: str, key: Hashable) -> Any:
        """Return one value of a table, or `None` if it lacks the key."""
        return self._memory.ask("cell", table, key)

    def look_up_if_used(self, table: str, key: Hashable) -> Any:
        """Return one value of a table, or `None` if nothing that has printed needed that table."""
        return self.look_up(table, key) if table in self._made else None

    def _table(self, name: str) -> Mapping[Any, Any]:
        def make() -> Any:
            self._memory.shelf("rows", name)  # so that the rows which it does not use are dropped
            return self._memory.answerers[f"make {name}"]()

        if name not in self._made:
            self._made[name] = self._memory.shelf("table", name).recall("", make)
            self._memory.spare("rows", name)
        return self._made[name]

    @property
    def first_notes(self) -> Mapping[str, int]:
        """A number for each work that a note cites, which is equal for works first cited in one
        note.

        "See n. 12" could mean any of those. Works share a number if that happens in any scope.
        """
        numbers: Mapping[str, int] = self._memory.ask("first notes")
        return numbers

    @cached_property
    def _first_notes(self) -> Mapping[str, int]:
        by_note: dict[int, set[str]] = defaultdict(set)
        seen: set[tuple[Hashable, str]] = set()
        for occurrence, keys in self._citations:
            if (note := occurrence.note) and not occurrence.citation.command.is_part:
                history = occurrence.scope.history
                by_note[note.serial].update(key for key in keys if (history, key) not in seen)
                seen.update((history, key) for key in keys)
        numbers: dict[str, int] = {}
        members: dict[int, set[str]] = {}
        for serial, first in by_note.items():
            earlier = {numbers[key] for key in first if key in numbers}
            members[serial] = first.union(*map(members.pop, earlier))
            numbers.update(dict.fromkeys(members[serial], serial))
        return numbers

    def year_letter(self, work: Entry) -> str:
        """Return a work's year letter, such as the "a" of 1986a, or an empty string."""
        return self.look_up("letters", work.key) or ""

    def single_title(self, work: Entry) -> bool:
        """Return whether no other work in the book is headed by the same names."""
        names = self._style.head_names(work) if self._style else None
        return bool(names and (self.look_up("titles", names.identity) or 0) <= 1)

    def lookalikes(self, work: Entry) -> list[Entry]:
        """Return the other works in the book that have this one's names and short title."""
        if self._style and work.book_language != self._memory.library.language and work in self:
            work = self._works[work.key]  # as the table has it, in the book's language
        alike = self._style and self.look_up("short_forms", self._short_form(work))
        own = self._works.own_key(work.key)
        others = self.in_citing_order([key for key in alike or () if key != own])
        return [self._works[key] for key in others]

    def name_count(self, work: Entry) -> int | None:
        """Return how many names tell this work's authors from others, where more are needed than
        usual.
        """
        if work not in self or self._style.option("uniquelist", self._works[work.key]) == "false":
            return None
        count: int | None = self.look_up("counts", work.key)
        return count

    def given_name(self, work: Entry, name: Name) -> Given:
        """Return how much of the given name tells this person from namesakes."""
        mode = str(self._style.option("uniquename", work)) if self._style else "false"
        if mode == "false":
            return "none"
        others = self.look_up("namesakes", self._family(work, name, mode)) or {}
        rivals = [initials for identity, initials in others.items() if identity != name.identity]
        if not rivals:
            return "none"
        if str(name.initials) not in rivals:
            return "initials"
        return "none" if mode.endswith("init") else "full"

    def _rows(self, table: str, make: Callable[[Entry], T | None]) -> dict[str, T]:
        """Return the row of each work that takes labels and has a row, by its key."""

        def if_labelled(work: Entry) -> T | None:
            return None if work.members or self._style.option("skiplab", work) else make(work)

        rows = ((key, self.row(table, key, if_labelled)) for key in self.keys())
        return {key: row for key, row in rows if row is not None}

    def _alike(self, table: str, label: Callable[[Entry], object]) -> dict[object, set[str]]:
        """Return the keys of the works that have each label."""
        found = defaultdict(set)
        for key, own in self._rows(table, label).items():
            found[own].add(key)
        return found

    def _titles(self) -> Counter[object]:
        heads = self._rows("titles", lambda work: self._style.head_names(work).identity)
        return Counter(heads.values())

    def _short_form(self, work: Entry) -> object:
        return self._style.label_names(work).identity, str(self._style.label_title(work))

    def _by_short_form(self) -> Mapping[object, set[str]]:
        def short_form(work: Entry) -> object:
            return self._short_form(work) if self._style.label_title(work) else None

        return self._alike("short_forms", short_form)

    def _shown(self, work: Entry) -> tuple[Name, ...]:
        names: Names = self._style.label_names(work)
        limits = (self._style.option(f"{end}citenames", work) for end in ("max", "min"))
        count = shown_names(names, *limits)
        if count < len(names):
            count = max(count, self.name_count(work) or 0)
        return names.people[:count]

    def _family(self, work: Entry, name: Name, mode: str) -> object:
        family = (name.identity[0], name.identity[2] if self._style.uses_prefix(work, name) else "")
        if mode.startswith("min"):  # only lists that would look alike are rivals
            return family, tuple(other.identity[0] for other in self._shown(work))
        return family

    def _namesakes(self) -> Mapping[object, Mapping[object, str]]:
        def persons(work: Entry) -> list[tuple[object, object, str]]:
            mode = str(self._style.option("uniquename", work))
            names = self._style.label_names(work) if mode.startswith("all") else self._shown(work)
            return [(self._family(work, n, mode), n.identity, str(n.initials)) for n in names]

        found: dict[object, dict[object, str]] = defaultdict(dict)
        for family, identity, initials in chain(*self._rows("namesakes", persons).values()):
            found[family][identity] = initials
        return found

    def _counts(self) -> Mapping[str, int]:
        def listed(work: Entry) -> tuple[object, list[object]] | None:
            if (mode := self._style.option("uniquelist", work)) == "false":
                return None
            year = label_date(work) if mode == "minyear" else None
            return year, [name.identity for name in self._style.label_names(work)]

        # The lists as a tree of names, in which `None` marks the end of a list.
        trees: dict[object, dict[object, Any]] = defaultdict(dict)
        lists = self._rows("counts", listed)
        for year, names in lists.values():
            branch = trees[year]
            for name in names:
                branch = branch.setdefault(name, {})
            branch[None] = {}
        counts = {}
        for key, (year, names) in lists.items():
            branch, needed = trees[year], 0
            for place, name in enumerate(names):
                if len(branch) > (2 if None in branch else 1):  # several names may follow
                    needed = place + 1
                elif None in branch:
                    needed = place
                branch = branch[name]
            counts[key] = len(names) if len(branch) > 1 else needed
        return counts

    def _letters(self) -> Mapping[str, str]:
        def name_and_year(work: Entry) -> object:
            names, shown = self._style.label_names(work), self._shown(work)
            label = (
                [*(name.identity for name in shown), names.others or len(shown) < len(names)]
                if names
                else [str(work.text("label") or self._style.label_title(work))]
            )
            date = label_date(work)
            years = (day and day.year for day in (date.start, date.end))
            return *label, *years, date.is_range, str(date.literal)

        sorter, alike = Sorter(self._style), self._alike("letters", name_and_year).values()
        groups = ([self._works[k] for k in self.in_citing_order(g)] for g in alike if len(g) > 1)
        return {
            work.key: letter(number)
            for works in groups
            for number, work in enumerate(sorter.sorted(works))
        }


def letter(number: int) -> str:
    """Return the letter for a number from 0: a, b, … z, aa, ab."""
    rounds, place = divmod(number, len(ascii_lowercase))
    return (letter(rounds - 1) if rounds else "") + ascii_lowercase[place]
