"""What each citation prints."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cache, cached_property, partial
from typing import NamedTuple

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.library import Library
from sphinx_scholar.database.problems import Place, Problem, Topic
from sphinx_scholar.database.ranges import integer
from sphinx_scholar.engine.citations import Citation, Cite, Command, Manner
from sphinx_scholar.engine.lists import index_names
from sphinx_scholar.engine.nested import cited_keys, faults_of, nested_citation
from sphinx_scholar.engine.positions import Cited, Occurrence, Position
from sphinx_scholar.engine.style import MISSING, Output, Style
from sphinx_scholar.engine.tracking import Tracker
from sphinx_scholar.text.punctuation import THIN_SPACE, typeset
from sphinx_scholar.text.rich import EMPTY, FORCED_CAPITAL, Kind, Text, Token, concat, terminated
from sphinx_scholar.text.runs import Run, Runs
from sphinx_scholar.text.tex import Fault, read_tex

_ALL = 999
_FULL = (Command.FULLCITE, Command.FOOTFULLCITE, Command.BIBENTRYCITE)
_CAPITAL = Text((FORCED_CAPITAL,))


class Printed(NamedTuple):
    """`text` stands before any note mark, and `after` behind it. `stop` ends the author's
    sentence before the text."""

    text: Runs = ()
    note: Runs = ()
    after: str = ""
    stop: str = ""


class Formatted(NamedTuple):
    """A citation. Where pages are not known yet, it may have a second form, which is the right
    one unless it comes to stand on the page of the citation that it `follows`, counted back."""

    printed: Printed = Printed()
    on_new_page: Printed | None = None
    follows: int | None = None
    names: tuple[str, ...] = ()  # for the index
    in_full: tuple[str, ...] = ()  # the keys of the works that it cites in full


def _output(style: Style, citation: Citation, works: Sequence[Cited]) -> Output:
    if citation.manner is Manner.PLAIN:
        return style.cite(citation, works)
    if Manner.ALL_NAMES in citation.manner:
        style = style.using(maxcitenames=_ALL, names_all=True)
    text, note = style.cite(citation, works)
    if Manner.CAPITAL not in citation.manner:
        return Output(text, note)
    return Output(_CAPITAL + text, note) if text else Output(note=_CAPITAL + note)


@cache
def _alone(marks: str) -> Runs:
    return (Run(marks),) if marks else ()


def _stands_for_note(style: Style, command: Command) -> bool:
    """Whether the command asks for a reference, and leaves its form to the place."""
    is_note = style.makes_note(command) and command is not Command.TEXTCITE
    return is_note or command is Command.AUTOCITE


class Formatter:
    def __init__(self, library: Library, style: Style, paged: bool) -> None:
        self.library, self.style, self.paged = library, style, paged
        self._unknown: dict[str, str] = {}

    @cached_property
    def _hidden(self) -> list[Problem]:
        return list(self.library.hidden_entries())

    def typeset(self, style: Style, text: Text, capital: bool) -> Runs:
        if not text:
            return ()
        return typeset(text, style.own_conventions, partial(self.expand, style), capital=capital)

    def expand(self, style: Style, token: Token) -> Text:
        if token.kind in (Kind.TERM, Kind.LONG_TERM):
            return style.term(token.value, long=token.kind is Kind.LONG_TERM)
        if token.kind is Kind.ORDINAL:
            number = integer(token.value)
            return style.locale.ordinal(number) if number else concat(token.value)
        if token.kind is Kind.LOCATOR:
            return style.loc(token.value)
        name, _, content = token.value.partition(" ")
        citation = nested_citation(name, content)
        if citation is None:
            return concat(content)
        if citation.command is Command.NOCITE:
            return EMPTY
        position = Position(first=False)
        works = [Cited(self.work(cite.key), cite, position) for cite in citation.cites]
        return _output(style.using(in_list=False, in_note=True), citation, works).text

    def work(self, key: str, place: Place | None = None) -> Entry:
        if work := self.library.get(key):
            return work
        if place:
            if key not in self._unknown:
                self._unknown[key] = self.library.unknown(key)
            for problem in (*self._hidden, Problem(place, Topic.KEY, self._unknown[key])):
                self.library.problems.add(problem)
        return Entry(key, MISSING, {}, place or Place("", 0))

    def works(self, occurrence: Occurrence) -> list[tuple[Entry, Cite]]:
        citation, place = occurrence.citation, occurrence.place
        groups = [[(self.work(cite.key, place), cite) for cite in each] for each in citation.groups]
        return self.style.citation_order(citation, groups)

    def check(self, occurrence: Occurrence) -> None:
        def report(fault: Fault) -> None:
            problem = Problem(occurrence.place, Topic.TEX, fault.message)
            self.library.problems.add(problem, once_for=fault.subject)

        citation = occurrence.citation
        for topic, message in faults_of(citation, self.library, self.style):
            self.library.problems.add(Problem(occurrence.place, topic, message))
        with_commands = [source for source in citation.typed if "\\" in source]
        for source in with_commands:
            read_tex(source, self.library.macros, report)
        for key in cited_keys(citation, self.library) if with_commands else ():
            self.work(key, occurrence.place)

    def citation(self, tracker: Tracker, occurrence: Occurrence) -> Formatted:
        command = occurrence.citation.command
        if command is Command.NOCITE:
            for cite in occurrence.citation.cites:
                if cite.key != "*":
                    self.work(cite.key, occurrence.place)
            return Formatted(Printed(after=occurrence.punctuation))
        self.check(occurrence)
        works = self.works(occurrence)
        if command.is_part:
            parts = (Cited(*pair, Position(first=False)) for pair in works)
            cited, follows = [self.recall(tracker, occurrence, each) for each in parts], None
            if command is Command.CITECOLLECTION:
                tracker.interrupt()
        else:
            cited, follows = self.track(tracker, occurrence, works)
        printed = self.print(occurrence, cited)
        names = tuple([name for work, _ in works for name in index_names(self.style, work, "cite")])
        is_full = command in _FULL or Manner.FULL in occurrence.citation.manner
        in_full = tuple([each.work.key for each in cited if is_full or each.position.first])
        if follows is not None and self.style.looks_back(cited[0].work, cited[0].position):
            alone = replace(
                cited[0].position, ibid=False, same_place=False, idem=False, previous=None
            )
            other = self.print(occurrence, [cited[0]._replace(position=alone), *cited[1:]])
            if other != printed:
                return Formatted(printed, other, tracker.index - follows, names, in_full)
        return Formatted(printed, names=names, in_full=in_full)

    def track(
        self, tracker: Tracker, occurrence: Occurrence, works: list[tuple[Entry, Cite]]
    ) -> tuple[list[Cited], int | None]:
        cited, follows, several = [], None, len(works) > 1
        for work, cite in works:
            position, earlier = tracker.mention(work, cite, several=several)
            cited.append(self.recall(tracker, occurrence, Cited(work, cite, position)))
            follows = earlier if follows is None else follows
            tracker.see(work.key)
            if work.type == MISSING:
                tracker.interrupt()
        return cited, follows

    def recall(self, tracker: Tracker, occurrence: Occurrence, cited: Cited) -> Cited:
        """Say which of the other works and the persons in a citation the reader has met."""

        works = [work.key for work in self.style.cited_with(occurrence.citation, cited)]
        people = [name.identity for name in self.style.named_in_full(occurrence.citation, cited)]
        if not (works or people):
            return cited
        seen = frozenset(key for key in works if tracker.knows("citetracker", cited.work, key))
        named = frozenset(key for key in people if tracker.knows("nametracker", cited.work, key))
        for key in (*works, *people):
            tracker.see(key)
        return cited._replace(position=replace(cited.position, seen=seen, named=named))

    def print(self, occurrence: Occurrence, cited: list[Cited]) -> Printed:
        style = self.style.using(in_note=occurrence.in_authors_note)
        citation, marks, after = occurrence.citation, occurrence.punctuation, ""
        if occurrence.is_introduced and _stands_for_note(style, citation.command):
            citation = replace(citation, manner=citation.manner | Manner.BARE)
            marks = "." if occurrence.is_whole_note else marks
        elif occurrence.ends_sentence and style.is_sentence(citation, cited):
            return self.sentence(style, occurrence, cited)
        text, note = _output(style, citation, cited)
        if citation.is_pandoc and cited[0].cite.prenote:
            note = _CAPITAL + note if note else note
            opens = occurrence.opens_note and citation.command is not Command.TEXTCITE
            text = _CAPITAL + text if opens else text
        if note and not style.moves_punctuation(occurrence.citation.command):
            marks, after = "", marks
        runs = _alone(marks)
        if text:
            text = terminated(text, marks) if marks in (".", ",") else text + marks
            runs = self.typeset(style, text, occurrence.starts_sentence)
            runs = (Run(occurrence.space), *runs) if occurrence.space else runs
        if note and style.locale.conventions.french_spacing:
            runs = (*runs, Run(THIN_SPACE))
        return Printed(runs, self.typeset(style, note, True), after)

    def sentence(self, style: Style, occurrence: Occurrence, cited: list[Cited]) -> Printed:
        """ "Discussion. See …": the stop after the role goes before it, and a prenote stands for
        "See"."""
        citation = occurrence.citation
        prenote = citation.prenote or ("" if cited[0].cite.prenote else r"\bibstring{see}")
        manner = citation.manner | Manner.BARE | Manner.CAPITAL
        text = _output(style, replace(citation, prenote=prenote, manner=manner), cited).text
        runs = (Run(" "), *self.typeset(style, terminated(text), True))
        return Printed(runs, stop=occurrence.punctuation or ".")
