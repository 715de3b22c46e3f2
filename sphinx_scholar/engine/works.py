"""The works that a book, or a part of it, has in its lists. Each is read when it is needed."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from functools import cached_property
from hashlib import blake2b
from typing import TypeAlias

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.library import Library
from sphinx_scholar.engine.memory import Memory

#: How a work is reached: a key of the library, then the key of each work that the one before brings
#: along. A link may change the work that it leads to, so the key alone is not enough.
Route: TypeAlias = tuple[str, ...]


class Works(Mapping[str, Entry]):
    """The works by their keys, in the order of citing."""

    def __init__(
        self,
        routes: Mapping[str, Route],
        work_at: Callable[[Route], Entry],
        memory: Memory,
        same: Mapping[str, str] | None = None,
    ) -> None:
        """`same` has the keys of further records of these works, each with the key that is here."""
        self.routes, self.work_at, self.memory, self.same = routes, work_at, memory, same or {}

    def merged(self, same: Mapping[str, str], everything: Works) -> Works:
        """Return the works with one record for each, which is the one that `same` names."""
        if not same:
            return self
        keys = (same.get(key, key) for key in self.routes)
        return Works({key: everything.routes[key] for key in keys}, self.work_at, self.memory, same)

    def own_key(self, key: str) -> str:
        return self.same.get(key, key)

    @classmethod
    def none(cls) -> Works:
        return cls({}, dict[Route, Entry]().__getitem__, Memory(Library()))

    @classmethod
    def only(cls, work: Entry) -> Works:
        return cls({work.key: (work.key,)}, lambda route: work, Memory(Library()))

    def __getitem__(self, key: str) -> Entry:
        return self.work_at(self.routes[self.own_key(key)])

    def __contains__(self, key: object) -> bool:
        return key in self.routes or key in self.same

    def __iter__(self) -> Iterator[str]:
        return iter(self.routes)

    def __len__(self) -> int:
        return len(self.routes)

    @cached_property
    def ranks(self) -> Mapping[str, int]:
        ranks = {key: rank for rank, key in enumerate(self.routes, 1)}
        return ranks | {key: ranks[own] for key, own in self.same.items() if own in ranks}

    @cached_property
    def stamp(self) -> bytes:
        """A digest of which works these are, whatever their order."""
        return blake2b(repr(sorted(self.routes.values())).encode(errors="replace")).digest()
