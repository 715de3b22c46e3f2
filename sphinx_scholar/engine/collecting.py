"""Which works a stretch of the book brings into its lists."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from typing import TypeAlias

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.library import Library
from sphinx_scholar.engine.collected import Path, Works
from sphinx_scholar.engine.memory import Memory
from sphinx_scholar.engine.nested import cited_in_fields
from sphinx_scholar.engine.style import Style

#: A work's own key; the works that it brings along; and each parent, with the name of the link
#: and the number of children that bring it along.
_Ties: TypeAlias = tuple[str, tuple[Path, ...], tuple[tuple[str, str, int], ...]]


class Collector:
    def __init__(self, library: Library, style: Style, memory: Memory) -> None:
        self.library, self.style, self.memory = library, style, memory
        self._shelf = memory.shelf("ties")
        self._brought: dict[Path, Entry] = {}

    def collect(self, keys: Iterable[str]) -> Works:
        """The works with these keys, and those that they bring along."""
        paths: dict[str, Path] = {}
        waiting: list[_Ties] = []

        def add(path: Path) -> None:
            ties = self._shelf.recall(path, self._ties, path) if path[-1] not in paths else None
            if ties and ties[0] not in paths:
                paths[ties[0]] = path if path[1:] else ties[:1]
                waiting.append(ties)

        for key in dict.fromkeys(keys):
            for named in self.library.keys() if key == "*" else (key,):
                add((named,))
        children: Counter[tuple[str, str]] = Counter()
        for _, brought, parents in waiting:
            for path in brought:
                add(path)
            for link, parent, needed in parents:
                children[link, parent] += 1
                if children[link, parent] >= needed:
                    add((parent,))
        return Works(paths, self._work_at, self.memory)

    def _work_at(self, path: Path) -> Entry:
        work = self.library.get(path[0])
        assert work
        if path[1:] and path not in self._brought:
            linked = self._linked(self._work_at(path[:-1]))
            self._brought[path] = next(other for other in linked if other.key == path[-1])
        return self._brought.get(path, work)

    def _linked(self, work: Entry) -> list[Entry]:
        return [*work.members, *self.style.lists_too(work)]

    def _ties(self, path: Path) -> _Ties | None:
        library, style = self.library, self.style
        if (first := library.get(path[0])) is None:
            return None
        path = (first.key, *path[1:])
        work = self._work_at(path)
        brought = [(*path, other.key) for other in self._linked(work)]
        brought += [(other.key,) for other in cited_in_fields(library, style, work)]
        parents = tuple(
            (link, parent.key, int(style.option(f"min{link}s", work)))
            for link in ("crossref", "xref")
            if work.parent and (parent := library.get(work.raw(link)))
        )
        style.check_work(work)
        return work.key, tuple(brought), parents
