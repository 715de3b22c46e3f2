"""What is wrong with the input, and where."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from difflib import get_close_matches
from enum import StrEnum
from typing import NamedTuple


class ScholarError(Exception):
    """A setting or file with which no book can be made. The message says what to change."""


class Place(NamedTuple):
    path: str
    line: int

    def __str__(self) -> str:
        return f"{self.path}:{self.line}"


class Topic(StrEnum):
    """The subtypes for Sphinx's `suppress_warnings`."""

    KEY = "key"
    ROLE = "role"
    MARKUP = "markup"
    SYNTAX = "syntax"
    DUPLICATE = "duplicate"
    STRING = "string"
    REFERENCE = "reference"
    NAME = "name"
    DATE = "date"
    TEX = "tex"
    URL = "url"
    OPTION = "option"
    LIMIT = "limit"
    FIELD = "field"
    VERSION = "version"
    ENCODING = "encoding"
    LATEX = "latex"
    NOTE = "note"
    STRUCTURE = "structure"
    WORD = "word"
    PDF = "pdf"
    FONT = "font"
    PASSAGE = "passage"
    LANGUAGE = "language"


@dataclass(frozen=True)
class Problem:
    place: Place | None
    topic: Topic
    message: str
    is_notice: bool = False  # worth saying, but nothing is wrong
    is_quiet: bool = False  # a notice that is shown only when the author asks for more

    def __str__(self) -> str:
        return f"{self.place}: {self.message}" if self.place else self.message


class Report(NamedTuple):
    problem: Problem
    #: Of all reports that have the same value here, only the first counts.
    once_for: object = None


class Problems:
    """The problems met so far, each once, in order."""

    __slots__ = ("_whole", "recent", "reports")

    def __init__(self, whole: Problems | None = None) -> None:
        """Start an empty list. Each problem is also passed on to `whole`."""
        self._whole = whole
        self.reports: dict[Report, None] = {}
        #: If it is set, it gets each report, however often that was made before.
        self.recent: list[Report] | None = None

    def add(self, problem: Problem, *, once_for: object = None) -> None:
        self.reports[report := Report(problem, once_for)] = None
        if self.recent is not None:
            self.recent.append(report)
        if self._whole is not None:
            self._whole.add(problem, once_for=once_for)

    def __iter__(self) -> Iterator[Problem]:
        found: dict[object, Problem] = {}
        for problem, once_for in self.reports:
            found.setdefault(once_for or problem, problem)
        return iter(found.values())


def suggestion(name: str, known: Iterable[str], *, count: int = 3, cutoff: float = 0.6) -> str:
    """Return " Did you mean …?" with the nearest known names, or "" if none is near."""
    spellings: dict[str, list[str]] = {}
    for candidate in known:
        spellings.setdefault(candidate.lower(), []).append(candidate)
    lower = name.lower()[:200]
    nearest = [lower] if lower in spellings else get_close_matches(lower, spellings, count, cutoff)
    offers = " or ".join(f"'{offer}'" for near in nearest for offer in spellings[near])
    return f" Did you mean {offers}?" if offers else ""
