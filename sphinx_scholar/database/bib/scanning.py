"""Cutting a file into its `@` records, so that each is parsed alone and only when it is needed."""

from __future__ import annotations

import re
from array import array
from collections.abc import Iterator, Sequence
from itertools import accumulate, chain, repeat
from operator import sub
from sys import intern
from typing import NamedTuple

from sphinx_scholar.database.problems import Place
from sphinx_scholar.text.patterns import lazy_pattern

#: The type, the opening brace, and the key if that is a plain one.
_HEADER = lazy_pattern(r"@[ \t]*+([A-Za-z][\w:-]*+)\s*+([{(])(?=([^\s,={}@]++),|)")
_KEY = lazy_pattern(r"\s*+([^,={}\n]*+)(=?)")
#: A line that was meant to start an entry, but lacks its `@` or its opening brace.
_BROKEN_HEADER = lazy_pattern(
    r"(?m)^[ \t]*+(?:@[A-Za-z]++[ \t]++|[A-Za-z]++\{)[^\s,{}]++,\s*+\w++\s*+=\s*+[{\"]"
)
_LOOK_AHEAD = 4


class BibRecord(NamedTuple):
    """One `@` record, as a stretch of its file's text, since most records are never read."""

    type: str
    key: str
    #: The text, or the same in UTF-8. `start` and `end` count in whichever it is.
    text: str | bytes
    start: int
    end: int
    path: str
    line: int

    @property
    def body(self) -> str:
        """The text from its opening brace to the next record."""
        part = self.text[self.start : self.end]
        return part if isinstance(part, str) else part.decode()

    @property
    def place(self) -> Place:
        return Place(self.path, self.line)


class FileOutline(NamedTuple):
    """Where the records of a file lie, in a form that is quick to store and to load."""

    types: tuple[str, ...]
    keys: tuple[str, ...]
    #: The starts, the ends and the lines.
    numbers: tuple[array[int], ...]
    #: Whether those count the bytes of the file, so that it need not be decoded as a whole.
    counts_bytes: bool

    @classmethod
    def of(cls, records: Sequence[BibRecord], *, counts_bytes: bool) -> FileOutline:
        types, keys, texts, starts, ends, _, lines = zip(*records, strict=True)
        if counts_bytes:
            cuts = [0, *chain.from_iterable(zip(starts, ends, strict=True))]
            parts = map(texts[0].__getitem__, map(slice, cuts, cuts[1:]))
            places = tuple(accumulate(map(len, map(str.encode, parts))))
            starts, ends = places[::2], places[1::2]
        numbers = tuple(array("q", each) for each in (starts, ends, lines))
        return cls(types, keys, numbers, counts_bytes)

    def records(self, text: str | bytes, path: str) -> list[BibRecord]:
        starts, ends, lines = self.numbers
        rows = zip(self.types, self.keys, repeat(text), starts, ends, repeat(path), lines)
        return list(map(tuple.__new__, repeat(BibRecord), rows))


def scan(text: str, path: str) -> Iterator[BibRecord]:
    headers = list(_headers(text))
    starts = [header.start() for header, _ in headers] + [len(text)]

    def counts(char: str) -> Iterator[int]:
        """Yield how often a character occurs from each header to the next."""
        return map(text.count, repeat(char), starts, starts[1:])

    balances = list(map(sub, counts("{"), counts("}")))
    lines = list(accumulate(counts("\n"), initial=1 + text.count("\n", 0, starts[0])))
    last_surplus = max([n for n, balance in enumerate(balances) if balance < 0], default=-1)
    end = 0
    while (index := end) < len(headers):
        header, starts_line = headers[index]
        kind, opening, end = intern(header[1].lower()), header.end() - 1, index + 1
        if balances[index] > 0:
            reach = last_surplus if kind == "comment" else min(last_surplus, index + _LOOK_AHEAD)
            if closed := _end(index, balances, reach):
                end = closed
            elif kind == "comment":
                last_surplus = -1
        name = header[3] or _key(text, opening + 1, starts[end])
        if kind != "comment" and (starts_line or text.find("=", opening, starts[end]) >= 0):
            yield BibRecord(kind, name, text, opening, starts[end], path, lines[index])


def _key(text: str, start: int, end: int) -> str:
    key = _KEY.match(text, start, end)
    assert key
    name = key[1].strip()
    # What follows the brace may end in a field's name.
    return name.rpartition(" ")[0].strip() if key[2] else name


def _headers(text: str) -> Iterator[tuple[re.Match[str], bool]]:
    """Yield each possible start of a record, with whether it starts a line. A `%` hides it."""
    done, commented, blank = 0, False, True
    for header in _HEADER.finditer(text):
        start, end = header.span()
        if text[start - 1 : start] == "\n":
            done, commented, blank = end, False, True
            yield header, True
            continue
        newline = text.rfind("\n", done, start)
        before = text[max(newline + 1, done) : start]
        if newline >= 0 or done == 0:
            commented, blank = before.lstrip().startswith("%"), not before.strip()
        else:
            blank = False
        done = end
        if not commented:
            yield header, blank or before.rstrip().endswith(("}", ")"))


def _end(index: int, balances: list[int], reach: int) -> int | None:
    """Return the index of the next record, passing over headers that are only text in this one.

    Braces that never close must not swallow the records after them, so a header counts as text
    only if the braces around it do close, by record number `reach`.
    """
    depth = 0
    for end in range(index, max(index, reach) + 1):
        depth += balances[end]
        if depth <= 0:
            return end + 1
    return None


def broken_headers(text: str, path: str) -> Iterator[Place]:
    line, counted = 1, 0
    for match in _BROKEN_HEADER.finditer(text):
        line += text.count("\n", counted, match.start())
        counted = match.start()
        yield Place(path, line)
