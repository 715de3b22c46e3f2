"""Making a bibliography or a list of abbreviations."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import groupby
from typing import Any, TypeAlias

from sphinx_scholar.database.abbreviations import comparable
from sphinx_scholar.database.coins import coins_of
from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.holdings import is_held
from sphinx_scholar.engine.listing.by_archive import by_archive, may_be_listed_by_archive
from sphinx_scholar.engine.listing.lists import (
    Filter,
    Listing,
    ListItem,
    ListKind,
    ListRequest,
    Slot,
    Typeset,
    index_names,
)
from sphinx_scholar.engine.memory import Memory, Packed, new_stamp
from sphinx_scholar.engine.positions import Position
from sphinx_scholar.engine.styling.sorting import Sorter
from sphinx_scholar.engine.styling.style import Abbreviation, ListLayout, Style
from sphinx_scholar.engine.works import Route, Works
from sphinx_scholar.text.languages.collation import SortKey
from sphinx_scholar.text.rich import bold, join
from sphinx_scholar.text.runs import links_in

#: What makes two abbreviations the same, what one is sorted by, and its line.
_SortableAbbreviation: TypeAlias = tuple[
    tuple[str, str, str], tuple[SortKey, SortKey], Abbreviation
]
#: Beyond this share of new works, sorting them all is quicker than finding each one's place.
_FEW = 0.05


def make_list(
    number: int, request: ListRequest, works: Works, style: Style, typeset: Typeset
) -> Listing:
    """Make the list that a request asks for. `number` is its place among the book's lists."""
    style = style.using(in_list=True, in_note=False, **dict(request.options))
    if request.kind is ListKind.BIBLIOGRAPHY:
        bibliography = _Bibliography(request, works, style, typeset)
        routes = bibliography.order(number)
        if bibliography.is_of_archives(routes):
            return Listing(ListLayout.HANGING, bibliography.slots_by_archive(routes))
        return Listing(style.layout(), tuple(bibliography.slots(routes)), style.list_spacing())
    return Listing(ListLayout.LABELLED, _abbreviations(request, works, style, typeset))


def _slot(item: ListItem) -> Slot:
    links = links_in(item.text + item.alone + item.label + item.heading + item.annotation)
    return Slot(Packed(item), item.targets, tuple(links), item.refers_back)


class _CitedAbove:
    """The works that the entries above have cited. Each look into it is noted for the cache."""

    def __init__(self, memory: Memory) -> None:
        self.memory, self.keys = memory, set[object]()
        memory.answerers["listed"] = self.keys.__contains__

    def __contains__(self, key: object) -> bool:
        return bool(self.memory.ask("listed", key))


class _Bibliography:
    def __init__(self, request: ListRequest, works: Works, style: Style, typeset: Typeset) -> None:
        self.request, self.works, self.style, self.typeset = request, works, style, typeset
        self.memory, self.sorter = works.memory, Sorter(style)
        self._places = style.list_order()
        self._sort_keys: dict[Route, Any] = {}
        self._seen = _CitedAbove(self.memory)

    def order(self, number: int) -> list[Route]:
        request, routes = self.request, self.works.routes
        shelf = self.memory.shelf("chosen", request.filter, request.look, request.only)
        chosen = {key: shelf.recall(route, self._chosen, route) for key, route in routes.items()}
        in_sets = {member for _, members in chosen.values() for member in members}
        keys = [key for key, (stamp, _) in chosen.items() if stamp and key not in in_sets]
        keys = keys if request.only is None else list(request.only)
        if self._places is not None:
            return [routes[key] for key in sorted(keys, key=self._places.__getitem__)]
        stamped = {chosen[key][0]: routes[key] for key in keys}
        ties = self.memory.shelf("order").revise(number, partial(self._ties, stamped))
        ranks = {stamp: rank for rank, stamp in enumerate(stamped)}
        return [
            stamped[stamp]
            for tie in ties
            for stamp in (sorted(tie, key=ranks.__getitem__) if tie[1:] else tie)
        ]

    def _chosen(self, route: Route) -> tuple[int, tuple[str, ...]]:
        """Decide whether the list has a work.

        Return a new stamp if it does and else zero, with the keys of a set's members, which the
        list then leaves out.
        """
        work, is_asked_for = self.works.work_at(route), self.request.only is not None
        if not (is_asked_for or self.request.filter.passes(work)):
            return 0, ()
        is_listed = is_asked_for or self.style.in_bibliography(work)
        if is_listed and self._places is None:
            self._sort_key(route)  # here, where what it finds wrong is remembered
        return new_stamp() if is_listed else 0, tuple(member.key for member in work.members)

    def _sort_key(self, route: Route) -> Any:
        if route not in self._sort_keys:
            self._sort_keys[route] = self.sorter.key(self.works.work_at(route))
        return self._sort_keys[route]

    def _ties(self, routes: Mapping[int, Route], last: list[list[int]] | None) -> list[list[int]]:
        """Sort the works' stamps, and return them in groups of those that sort alike.

        `last` is the last build's result. If only a few works are new, they are put into it.
        """

        def key(stamp: int) -> Any:
            return self._sort_key(routes[stamp])

        ties = [kept for tie in last or () if (kept := [each for each in tie if each in routes])]
        new = routes.keys() - {stamp for tie in ties for stamp in tie}
        if len(new) > _FEW * len(routes):
            return [list(tie) for _, tie in groupby(sorted(routes, key=key), key)]
        for stamp in new:
            place = bisect_left(ties, key(stamp), key=lambda tie: key(tie[0]))
            if place < len(ties) and key(ties[place][0]) == key(stamp):
                ties[place].append(stamp)
            else:
                ties.insert(place, [stamp])
        return ties

    def is_of_archives(self, routes: Sequence[Route]) -> bool:
        """Return whether a list has unprinted sources alone, and may go by their archives."""
        request = self.request
        is_ordered = request.only is not None or "sorting" in dict(request.options)
        if is_ordered or self.style.layout() is ListLayout.NUMBERED:
            return False
        shelf, held = self.memory.shelf("held"), 0
        for route in routes:
            may_be_listed, has_archive = shelf.recall(route, self._holding, route)
            if not may_be_listed:
                return False
            held += has_archive
        return held > (1 if request.filter == Filter() else 0)

    def _holding(self, route: Route) -> tuple[bool, bool]:
        work = self.works.work_at(route)
        return may_be_listed_by_archive(work), is_held(work)

    def slots_by_archive(self, routes: Sequence[Route]) -> tuple[Slot, ...]:
        name = (self.request.look, *routes)
        return self.memory.shelf("archives").recall(name, self._by_archive, routes)

    def _by_archive(self, routes: Sequence[Route]) -> tuple[Slot, ...]:
        style, slots, above = self.style, [], ""
        for work, heading in by_archive(list(map(self.works.work_at, routes)), self.sorter):
            item = ListItem(
                (f"entry:{work.key}",),
                self.typeset(style, style.entry_below_archive(work), not is_held(work)),
                heading=self.typeset(style, bold(heading), True),
                starts_block=str(heading) != above,
                names=index_names(style, work, "bib"),
                refers_back=(work.key,) if style.option("backref", work) else (),
                coins=self._coins(work),
            )
            slots.append(_slot(item))
            above = str(heading)
        return tuple(slots)

    def _coins(self, work: Entry) -> tuple[str, ...]:
        return tuple(map(coins_of, work.members or (work,))) if self.request.has_coins else ()

    def slots(self, routes: Sequence[Route]) -> Iterator[Slot]:
        shelf, above = self.memory.shelf("entries", self.request.look), None
        for route in routes:
            if found := shelf.recall((route, above), self._entry, route, above):
                yield found[0]
                self._seen.keys.update(found[1])
                above = route

    def _entry(self, route: Route, above: Route | None) -> tuple[Slot, tuple[str, ...]] | None:
        """Format one entry, and return it with the keys of the other works that it cites."""
        style, typeset, work = self.style, self.typeset, self.works.work_at(route)
        lead, previous = work.lead, self.works.work_at(above).lead if above else None
        idem = bool(previous and style.head_names(lead).same_as(style.head_names(previous)))
        position = Position(idem=idem, previous=previous, seen=self._seen)
        entry = alone = style.list_entry(work, position)
        if not any(entry):  # as Chicago has it for a letter or an interview
            return None
        if previous and style.looks_back(lead, position):
            alone = style.list_entry(work, replace(position, idem=False, previous=None))
        keys = tuple(each.key for each in (work, *work.members))
        item = ListItem(
            tuple(f"entry:{key}" for key in keys),
            typeset(style, entry.text, not alone.heading),
            typeset(style, alone.text, True) if alone.text != entry.text else (),
            typeset(style, entry.label, False),
            typeset(style, alone.heading, True),
            bool(entry.heading),
            typeset(style, entry.annotation, True),
            index_names(style, work, "bib"),
            refers_back=keys if style.option("backref", work) else (),
            coins=self._coins(work),
        )
        return _slot(item), tuple(other.key for other in style.cites_too(work, position))


def _abbreviations(
    request: ListRequest, works: Works, style: Style, typeset: Typeset
) -> tuple[Slot, ...]:
    sorter = Sorter(style)

    def lines_of(route: Route) -> Packed[list[_SortableAbbreviation]] | None:
        work, lines = works.work_at(route), []
        if request.filter.passes(work) and not style.option("skipbiblist", work):
            only_shorthand = request.kind is ListKind.SHORTHAND
            for entry in style.abbreviations(work, only_shorthand=only_shorthand):
                label = str(entry.label)
                own = label == str(work.text("shorthand")) and str(work.text("sortshorthand"))
                same = (label, entry.kind, comparable(str(entry.text)))
                order = (sorter.collate(own or label), sorter.collate(entry.rank))
                lines.append((same, order, entry))
        return Packed(lines) if lines else None

    shelf = works.memory.shelf("abbreviations", request.kind, request.filter, request.look)
    given = [
        lines for route in works.routes.values() if (lines := shelf.recall(route, lines_of, route))
    ]
    name = (request.look, *(lines.stamp for lines in given))
    return works.memory.shelf("abbreviated").recall(name, _merged, given, partial(typeset, style))


def _merged(
    given: list[Packed[list[_SortableAbbreviation]]], typeset: Callable[..., Any]
) -> tuple[Slot, ...]:
    found: dict[object, _SortableAbbreviation] = {}
    for each in given:
        for own in each.value:
            found.setdefault(own[0], own)
    lines: dict[object, Abbreviation] = {}
    for same, _, entry in sorted(found.values(), key=lambda own: own[1]):
        line = (entry.label, entry.kind) if entry.shares_line else same
        if (first := lines.setdefault(line, entry)) is not entry:
            lines[line] = first._replace(text=join("; ", first.text, entry.text))
    return tuple(
        _slot(
            ListItem(
                (f"abbreviation:{entry.label}",),
                typeset(entry.text, True),
                label=typeset(entry.label, False),
            )
        )
        for entry in lines.values()
    )
