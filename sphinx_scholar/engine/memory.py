"""The cache of the engine: what the last build worked out, and which of it is still valid.

While a result is made, the memory notes the entries that it reads, the questions that it asks
about the rest of the book, and the problems that it meets. The next build takes the result
again if those entries are unchanged and those questions have the same answers.

So whatever else a result rests on must be in its name, and no cache that outlives the making of
one result may hide a call of `Library.get` or of `Memory.ask` from the next.
"""

from __future__ import annotations

import io
import os
import pickle
from collections.abc import Callable, Hashable, Iterable, Mapping
from copy import copy
from itertools import chain, count
from operator import itemgetter
from pathlib import Path
from typing import Any, Generic, NamedTuple, TypeAlias, TypeVar

from sphinx_scholar.database.library import Library
from sphinx_scholar.database.problems import Report

T = TypeVar("T")
#: The name of a function in `Memory.answerers`, and its arguments.
Question: TypeAlias = tuple[Any, ...]
#: A result, the keys that it read, its questions with their answers, and its problems.
_Remembered: TypeAlias = tuple[Any, tuple[str, ...], Mapping[Question, Any], "_Reports | None"]
_ShelfName: TypeAlias = tuple[Hashable, ...]

_new_tuple = tuple.__new__
_NO_ANSWERS: Mapping[Question, Any] = {}
#: Gives a number that nothing in this or an earlier build has.
new_stamp = count(int.from_bytes(os.urandom(7)) + 1).__next__


class _Reports(NamedTuple):
    own: list[Report]
    #: An entry reports a fault only to the first that reads it. So a result that has read it later
    #: holds only while another still reports that fault.
    earlier: list[Report]


class _Pickler(pickle.Pickler):
    def reducer_override(self, value: Any) -> Any:
        """Pickle a named tuple so that it takes half the usual time."""
        if isinstance(value, tuple):
            return _new_tuple, (value.__class__, value[:])
        return NotImplemented


def pickled(value: object) -> bytes:
    _Pickler(file := io.BytesIO(), pickle.HIGHEST_PROTOCOL).dump(value)
    return file.getvalue()


class Packed(Generic[T]):
    """A value that stays pickled until it is needed. No other value has the same `stamp`."""

    __slots__ = ("_data", "_value", "file", "stamp")

    def __init__(self, value: T | None, data: bytes = b"", stamp: int = 0, file: str = "") -> None:
        self._value, self._data, self.stamp = value, data, stamp or new_stamp()
        #: The file that has the pickle, if that is not kept here.
        self.file = file

    @property
    def value(self) -> T:
        if self._value is None:
            self._value = pickle.loads(self.data)
        return self._value

    @property
    def data(self) -> bytes:
        if self.file:
            return Path(self.file).read_bytes()
        if not self._data:
            self._data = pickled(self._value)
        return self._data

    def take(self) -> T:
        """Return the value, and keep only its pickle, to save memory."""
        value = self.value
        self._data, self._value = b"" if self.file else self.data, None
        return value

    def move_to(self, path: Path) -> None:
        path.write_bytes(self.data)
        self._data, self.file = b"", str(path)

    def __reduce__(self) -> tuple[Any, ...]:
        return Packed, (None, b"" if self.file else self.data, self.stamp, self.file)


class StoredMemory(NamedTuple):
    """What is kept of a `Memory` between two builds."""

    #: Digests of the library's files, of what all its entries share, and of each entry read.
    files: object = None
    shared: object = None
    stamps: Mapping[str, bytes] = {}
    shelves: Mapping[_ShelfName, Packed[dict[Hashable, _Remembered]]] = {}


class Memory:
    def __init__(
        self, library: Library, kept: StoredMemory | None = None, files: object = None
    ) -> None:
        """Open what the last build has `kept`. `files` is a digest of the library's files."""
        self.library, self.files = library, files
        self._kept = kept = (
            kept if kept and kept.shared == library.shared_stamp() else StoredMemory()
        )
        self._has_new_files = files != kept.files
        stamps = kept.stamps.items() if self._has_new_files else ()
        self._changed = {key for key, stamp in stamps if library.stamp(key) != stamp}
        #: The functions that answer questions about the rest of the book, by name.
        self.answerers: dict[str, Callable[..., Any]] = {}
        self._answers: dict[Question, Any] = {}
        self._shelves: dict[_ShelfName, Shelf] = {}
        #: The names of the shelves that this build has not opened, but the next may need.
        self._spared: set[_ShelfName] = set()
        self._part: tuple[str, ...] = ()

    def part(self, name: str) -> Memory:
        """Return a memory with shelves and answers of its own, which is stored with this one."""
        other = copy(self)
        other._part, other.answerers, other._answers = (name,), {}, {}
        return other

    def shelf(self, *name: Hashable) -> Shelf:
        """Return the part of the memory that holds the results of one kind."""
        name = (self._part, *name)
        if name not in self._shelves:
            self._shelves[name] = Shelf(self, self._kept.shelves.get(name))
        return self._shelves[name]

    def spare(self, *name: Hashable) -> None:
        """Keep a shelf for the next build as it is, unless this build opens it.

        It must hold only parts of a result that is still valid, for nothing else checks them.
        """
        if (name := (self._part, *name)) in self._kept.shelves:
            self._spared.add(name)

    def ask(self, *question: Any) -> Any:
        answer = self._answers[question] = self.answerers[question[0]](*question[1:])
        return answer

    def close(self) -> StoredMemory:
        """Return all that this build has used, for storing.

        The memory cannot be used after this.
        """
        stamps = self._stamps()
        shelves = {name: self._kept.shelves[name] for name in self._spared}
        shelves |= {name: shelf.close() for name, shelf in self._shelves.items()}
        self._shelves.clear()
        self.answerers.clear()
        return StoredMemory(self.files, self.library.shared_stamp(), stamps, shelves)

    def _stamps(self) -> dict[str, bytes]:
        """Return the digests of the entries read. None is dropped until a file changes."""
        old, shelves = self._kept.stamps, self._shelves.values()
        if self._has_new_files:
            keys = set().union(*(shelf.keys() for shelf in shelves))
            stamps = {key: old[key] for key in (keys & old.keys()) - self._changed}
        else:
            keys = set().union(*(shelf.keys() for shelf in shelves if shelf.has_news))
            stamps = dict(old)
        return stamps | {key: self.library.stamp(key) for key in keys if key not in stamps}

    def is_valid(self, result: _Remembered) -> bool:
        """Return whether a cached result is still valid. If so, replay its warnings."""
        _, keys, answers, reports = result
        if self._has_new_files and not self._changed.isdisjoint(keys):
            return False
        if answers and not self.has_same_answers(result):
            return False
        if reports:
            reported = self.library.problems.reports
            # A message names lines and other entries, which any change to a file may outdate.
            if reports.own and self._has_new_files:
                return False
            if not all(report in reported for report in reports.earlier):
                return False
            reported.update(dict.fromkeys(reports.own))
        return True

    def has_same_answers(self, result: _Remembered) -> bool:
        for question, answer in result[2].items():
            if self.answerers[question[0]](*question[1:]) != answer:
                return False
        return True

    def traced(self, make: Callable[..., Any], arguments: Iterable[object]) -> _Remembered:
        log, problems = self.library.log, self.library.problems
        outer = (log.keys, self._answers, problems.recent)
        log.keys, self._answers, problems.recent = set(), {}, []
        keys, answers, own = log.keys, self._answers, problems.recent
        try:
            value = make(*arguments)
        finally:
            log.keys, self._answers, problems.recent = outer
        read = log.with_links(keys)
        if not problems.reports:
            return value, read, answers or _NO_ANSWERS, None
        earlier = [report for report in self.library.reports_on(read) if report not in own]
        return value, read, answers, _Reports(own, earlier) if own or earlier else None

    def depend_on(self, part: _Remembered) -> None:
        """Note that the result which is being made rests on all that a part of it rests on."""
        _, keys, answers, reports = part
        self.library.log.keys.update(keys)
        self._answers.update(answers)
        if reports and (recent := self.library.problems.recent) is not None:
            recent += reports.own


class Shelf:
    def __init__(self, memory: Memory, kept: Packed[dict[Hashable, _Remembered]] | None) -> None:
        #: What the last build has kept, as long as this one has changed none of it.
        self._unchanged, self._memory = kept, memory
        self._old = kept.take() if kept else {}
        self._new: dict[Hashable, _Remembered] = {}

    def recall(self, name: Hashable, make: Callable[..., T], *arguments: object) -> T:
        """Return the result of that name from the cache, or call `make` if it is missing or
        outdated.
        """
        memory, result = self._memory, self._new.get(name)
        if result is None or (result[2] and not memory.has_same_answers(result)):
            result = self._old.get(name)
            if result is None or not memory.is_valid(result):
                result, self._unchanged = memory.traced(make, arguments), None
            self._new[name] = result
        value: T = result[0]
        return value

    def recall_part(self, name: Hashable, make: Callable[..., T], *arguments: object) -> T:
        """Recall a part of the result that is being made, such as one work's row in a table.

        A part that has met a fault is made again, since the whole must meet that fault too.
        """
        if (old := self._old.get(name)) and old[3]:
            del self._old[name]
        value = self.recall(name, make, *arguments)
        self._memory.depend_on(self._new[name])
        return value

    def revise(self, name: Hashable, make: Callable[[T | None], T]) -> T:
        """Make a result from the last build's, or from `None`.

        `make` itself decides what is outdated.
        """
        old = self._old.get(name)
        value = make(old[0] if old else None)
        self._new[name], self._unchanged = (value, (), {}, None), None
        return value

    @property
    def has_news(self) -> bool:
        return self._unchanged is None

    def keys(self) -> Iterable[str]:
        return chain.from_iterable(map(itemgetter(1), self._new.values()))

    def close(self) -> Packed[dict[Hashable, _Remembered]]:
        """Return the results that were used, for storing, and free them all."""
        old, new, self._old, self._new = self._old, self._new, {}, {}
        if self._unchanged and len(new) == len(old):
            return self._unchanged
        return Packed(None, pickled(new))
