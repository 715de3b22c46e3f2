"""Finding the works that some citations bring into the lists."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping
from typing import TypeAlias

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.keys import split_key
from sphinx_scholar.database.library import Library
from sphinx_scholar.engine.memory import Memory
from sphinx_scholar.engine.parsing.nested import cited_in_fields
from sphinx_scholar.engine.styling.style import Style
from sphinx_scholar.engine.works import Route, Works

#: A work's own key; the works that it brings along; and each parent, with the name of the link
#: and the number of children that bring it along.
_Ties: TypeAlias = tuple[str, tuple[Route, ...], tuple[tuple[str, str, int], ...]]


class Collector:
    def __init__(self, library: Library, style: Style, memory: Memory) -> None:
        self.library, self.style, self.memory = library, style, memory
        self._shelf = memory.shelf("ties")
        self._brought: dict[Route, Entry] = {}

    def collect(self, keys: Iterable[str]) -> Works:
        """Return the works with these keys, and those that they bring along, such as parents."""
        routes: dict[str, Route] = {}
        waiting: list[_Ties] = []

        def add(route: Route) -> None:
            ties = self._shelf.recall(route, self._ties, route) if route[-1] not in routes else None
            if ties and ties[0] not in routes:
                routes[ties[0]] = route if route[1:] else ties[:1]
                waiting.append(ties)

        for key in dict.fromkeys(keys):
            typed, library = split_key(key)
            for named in self.library.seen_from(library).keys() if typed == "*" else (key,):
                add((named,))
        children: Counter[tuple[str, str]] = Counter()
        for _, brought, parents in waiting:
            for route in brought:
                add(route)
            for link, parent, needed in parents:
                children[link, parent] += 1
                if children[link, parent] >= needed:
                    add((parent,))
        return self.at(routes, self.memory)

    def at(self, routes: Mapping[str, Route], memory: Memory) -> Works:
        """Return works that are collected already, as this collector's library has them."""
        return Works(routes, self._work_at, memory)

    def _work_at(self, route: Route) -> Entry:
        work = self.library.get(route[0])
        assert work
        if route[1:] and route not in self._brought:
            linked = self._linked(self._work_at(route[:-1]))
            self._brought[route] = next(other for other in linked if other.key == route[-1])
        return self._brought.get(route, work)

    def _linked(self, work: Entry) -> list[Entry]:
        return [*work.members, *self.style.lists_too(work)]

    def _ties(self, route: Route) -> _Ties | None:
        if (first := self.library.get(route[0])) is None:
            return None
        library, style = self.library.seen_from(first.library), self.style
        route = (first.key, *route[1:])
        work = self._work_at(route)
        brought = [(*route, other.key) for other in self._linked(work)]
        brought += [(other.key,) for other in cited_in_fields(library, style, work)]
        parents = tuple(
            (link, parent.key, int(style.option(f"min{link}s", work)))
            for link in ("crossref", "xref")
            if work.parent and (parent := library.get(work.raw(link)))
        )
        style.check_work(work)
        return work.key, tuple(brought), parents
