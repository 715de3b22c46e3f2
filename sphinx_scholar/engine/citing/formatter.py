"""Formatting one citation: looking up its works, tracking them, and having the style print it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cached_property, partial
from typing import NamedTuple

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.keys import split_citation
from sphinx_scholar.database.library import Library
from sphinx_scholar.database.problems import Place, Problem, Topic
from sphinx_scholar.database.values.ranges import integer
from sphinx_scholar.engine.citations import Citation, Cite, Command, Manner
from sphinx_scholar.engine.citing.fitting import Printed, fit, styled
from sphinx_scholar.engine.citing.tracking import Tracker
from sphinx_scholar.engine.listing.lists import index_names
from sphinx_scholar.engine.parsing.nested import (
    cited_keys,
    faults_of,
    nested_citation,
    nested_cites,
)
from sphinx_scholar.engine.parsing.suffixes import with_suffix_apart
from sphinx_scholar.engine.positions import Cited, Occurrence, Position
from sphinx_scholar.engine.styling.style import MISSING, Style
from sphinx_scholar.text.punctuation import typeset
from sphinx_scholar.text.rich import EMPTY, Kind, Text, Token, concat
from sphinx_scholar.text.runs import Runs
from sphinx_scholar.text.tex.reader import Fault, read_tex

_FULL = (Command.FULLCITE, Command.FOOTFULLCITE, Command.BIBENTRYCITE)
_LATER = Position(first=False)


class Formatted(NamedTuple):
    """A formatted citation.

    Where page breaks are not known yet, it may have a second form, `on_new_page`. That is the right
    one unless it stands on the same page as the citation that it `follows`, which is given as a
    distance.
    """

    printed: Printed = Printed()
    on_new_page: Printed | None = None
    follows: int | None = None
    names: tuple[str, ...] = ()  # for the index
    in_full: tuple[str, ...] = ()  # the keys of the works that it cites in full


class _Nested(NamedTuple):
    """What is known of the citations that stand in the author's words around a key."""

    #: By the keys of their works.
    positions: Mapping[str, Position]
    is_pandoc: bool


_NONE_NESTED = _Nested({}, is_pandoc=False)


class Formatter:
    def __init__(self, library: Library, style: Style, paged: bool) -> None:
        self.library, self.style, self.paged = library, style, paged
        self._unknown: dict[str, str] = {}

    @cached_property
    def _hidden(self) -> list[Problem]:
        return list(self.library.hidden_entries())

    def typeset(self, style: Style, text: Text, capital: bool) -> Runs:
        """Finish a list's entry, or any other text that is not one of the author's citations."""
        return self._finish(_NONE_NESTED, style, text, capital, False)

    def _finish(
        self, nested: _Nested, style: Style, text: Text, capital: bool, in_parentheses: bool
    ) -> Runs:
        if not text:
            return ()
        expand = partial(self._expand, nested, style)
        return typeset(
            text, style.own_conventions, expand, capital=capital, in_parentheses=in_parentheses
        )

    def _expand(self, nested: _Nested, style: Style, token: Token) -> Text:
        if token.kind in (Kind.TERM, Kind.LONG_TERM):
            return style.term(token.value, long=token.kind is Kind.LONG_TERM)
        if token.kind is Kind.ORDINAL:
            number = integer(token.value)
            return style.locale.ordinal(number) if number else concat(token.value)
        if token.kind is Kind.LOCATOR:
            return style.loc(token.value)
        name, content, library = split_citation(token)
        citation = nested_citation(name, content)
        if citation is None:
            return concat(content)
        if citation.command is Command.NOCITE:
            return EMPTY
        is_by_name = nested.is_pandoc and citation.command is Command.TEXTCITE
        if is_by_name and style.makes_note(Command.TEXTCITE):  # as `@key` is in any note
            citation = replace(citation, manner=citation.manner | Manner.BARE)
        reader = self
        if library is not None:
            reader = Formatter(self.library.seen_from(library), self.style, self.paged)
        works = [
            Cited(work, cite, nested.positions.get(work.key, _LATER))
            for group in reader._read(citation)
            for work, cite in group
        ]
        return styled(style.using(in_list=False, in_note=True), citation, works).text

    def work(self, key: str, place: Place | None = None) -> Entry:
        if work := self.library.get(key):
            return work
        if place:
            if key not in self._unknown:
                self._unknown[key] = self.library.unknown(key)
            for problem in (*self._hidden, Problem(place, Topic.KEY, self._unknown[key])):
                self.library.problems.add(problem)
        return Entry(key, MISSING, {}, place or Place("", 0))

    def _read(
        self, citation: Citation, place: Place | None = None
    ) -> list[list[tuple[Entry, Cite]]]:
        """Look up a citation's works, and split what follows each key into locator and suffix."""

        def read(cite: Cite) -> tuple[Entry, Cite]:
            work = self.work(cite.key, place)
            return work, with_suffix_apart(cite, work, self.style, is_pandoc=citation.is_pandoc)

        return [list(map(read, group)) for group in citation.groups]

    def check(self, occurrence: Occurrence, cites: Sequence[Cite]) -> None:
        citation = occurrence.citation
        faults = faults_of(citation, self.library, self.style)
        for topic, message in (*faults, *self.style.citation_faults(citation.command, cites)):
            self.library.problems.add(Problem(occurrence.place, topic, message))
        if "\\" not in "".join(typed := citation.typed):
            return

        def report(fault: Fault) -> None:
            problem = Problem(occurrence.place, Topic.TEX, fault.message)
            self.library.problems.add(problem, once_for=fault.subject)

        for source in (each for each in typed if "\\" in each):
            read_tex(source, self.library.macros, report)
        for key in cited_keys(citation, self.library):
            self.work(key, occurrence.place)

    def citation(self, tracker: Tracker, occurrence: Occurrence) -> Formatted:
        command = occurrence.citation.command
        if command is Command.NOCITE:
            for cite in occurrence.citation.cites:
                if cite.key != "*":
                    self.work(cite.key, occurrence.place)
            return Formatted(Printed(after=occurrence.around.punctuation))
        groups = self._read(occurrence.citation, occurrence.place)
        works = self.style.citation_order(occurrence.citation, groups)
        self.check(occurrence, [cite for _, cite in works])
        positions: dict[str, Position] = {}
        if command.is_part:
            cited = [self.recall(tracker, occurrence, Cited(*pair, _LATER)) for pair in works]
            follows = None
        else:
            cited, follows = self.track(tracker, occurrence, works, positions)
        if command in (Command.CITECOLLECTION, Command.MANCITE):
            tracker.interrupt()
        finish = partial(self._finish, _Nested(positions, occurrence.citation.is_pandoc))
        printed = fit(self.style, occurrence, cited, finish)
        names = tuple([name for work, _ in works for name in index_names(self.style, work, "cite")])
        is_full = _is_full(occurrence.citation)
        in_full = tuple([each.work.key for each in cited if is_full or each.position.first])
        if positions:
            in_full += tuple(key for key, position in positions.items() if position.first)
        if follows is not None and self.style.looks_back(cited[0].work, cited[0].position):
            alone = replace(
                cited[0].position, ibid=False, same_place=False, idem=False, previous=None
            )
            first = cited[0]._replace(position=alone)
            other = fit(self.style, occurrence, [first, *cited[1:]], finish)
            if other != printed:
                return Formatted(printed, other, tracker.index - follows, names, in_full)
        return Formatted(printed, names=names, in_full=in_full)

    def track(
        self,
        tracker: Tracker,
        occurrence: Occurrence,
        works: list[tuple[Entry, Cite]],
        nested: dict[str, Position],
    ) -> tuple[list[Cited], int | None]:
        """Give each work its position, and return them with the citation that they look back to.

        The positions of works that are cited in a prenote or a suffix go into `nested`.
        """
        cited, follows, several = [], None, len(works) > 1
        in_full = _is_full(occurrence.citation)
        self._track_nested(tracker, occurrence.citation.prenote, nested)
        for work, cite in works:
            self._track_nested(tracker, cite.prenote, nested)
            position, earlier = tracker.position_of(work, cite, several=several, in_full=in_full)
            cited.append(self.recall(tracker, occurrence, Cited(work, cite, position)))
            follows = earlier if follows is None else follows
            tracker.see(work.key)
            if work.type == MISSING:
                tracker.interrupt()
            self._track_nested(tracker, cite.locator.raw + cite.suffix, nested)
        self._track_nested(tracker, occurrence.citation.postnote, nested)
        return cited, follows

    def _track_nested(self, tracker: Tracker, source: str, nested: dict[str, Position]) -> None:
        """Track the works cited in a prenote or a suffix, which are full at first but never
        "ibid.".
        """
        if "\\" not in source:
            return
        for command, cite in nested_cites(source, self.library):
            if not (command.is_part or command is Command.NOCITE):
                work = self.work(cite.key)
                tracker.interrupt()
                nested.setdefault(work.key, tracker.position_of(work, cite, several=True)[0])
                tracker.see(work.key)
                tracker.interrupt()

    def recall(self, tracker: Tracker, occurrence: Occurrence, cited: Cited) -> Cited:
        """Add to a position which of the cite's other works and persons the reader has met."""

        others = tuple(self.style.cited_with(occurrence.citation, cited))
        names = tuple(self.style.named_in_full(occurrence.citation, cited))
        if not (others or names):
            return cited
        works, people = [work.key for work in others], [name.identity for name in names]
        seen = frozenset(key for key in works if tracker.knows("citetracker", cited.work, key))
        named = frozenset(key for key in people if tracker.knows("nametracker", cited.work, key))
        for key in (*works, *people):
            tracker.see(key)
        return cited._replace(position=replace(cited.position, seen=seen, named=named))


def _is_full(citation: Citation) -> bool:
    manner = citation.manner
    return citation.command in _FULL or (manner is not Manner.PLAIN and Manner.FULL in manner)
