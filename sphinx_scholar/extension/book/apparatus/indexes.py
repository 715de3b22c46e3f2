"""The lines of each index, and of the lists of figures and of tables."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import cast

from sphinx_scholar.database.problems import Problem, Topic
from sphinx_scholar.engine.listing.indexes import IndexEntry, IndexKind
from sphinx_scholar.engine.listing.name_index import NameIndex
from sphinx_scholar.engine.listing.source_index import SourceIndex
from sphinx_scholar.extension.book.apparatus.mentions import Mentions
from sphinx_scholar.extension.book.apparatus.passages import BookPassages
from sphinx_scholar.extension.book.apparatus.subjects import SubjectIndex
from sphinx_scholar.extension.book.order import Spot
from sphinx_scholar.extension.book.results import IndexLine, Mention, internal
from sphinx_scholar.extension.source.records import CaptionKind, Pieces
from sphinx_scholar.passages.canon import BibleBook, Corpus, Passage, books
from sphinx_scholar.text.runs import Run, Runs


class Indexes:
    def __init__(
        self, passages: BookPassages, mentions: Mentions, filled: Callable[[str, Pieces], Runs]
    ) -> None:
        self.passages, self.mentions, self.filled = passages, mentions, filled
        self.settings, self.works = mentions.settings, mentions.works
        self.problems: list[Problem] = []

    def lines(self, kind: IndexKind | CaptionKind) -> tuple[IndexLine, ...]:
        """Return the lines of an index. In the index of passages, the outermost are headings."""
        if isinstance(kind, CaptionKind):
            return tuple(self._captions(kind))
        if kind is IndexKind.SUBJECTS:
            return SubjectIndex(self.mentions, self.filled).lines()
        if kind is IndexKind.PLACES:
            return SubjectIndex(self.mentions, self.filled).places(self._marked(kind))
        if kind is IndexKind.PASSAGES:
            groups = self._groups_of_passages()
            return tuple(IndexLine((Run(name),) if name else (), below=own) for name, own in groups)
        names = NameIndex(self.works, has_ancients=kind is IndexKind.NAMES)
        names.add_persons(self._marked(kind), self._tell)
        return self._placed(names.lines())

    def _marked(self, kind: IndexKind) -> dict[str, list[Spot]]:
        """Return where the roles `person` and `place` stand, by their entries in an index."""
        spots = defaultdict(list)
        for spot, name in self.mentions.order.names.items():
            if name.kind is kind:
                spots[name.entry].append(spot)
        return spots

    def _tell(self, spot: Hashable, message: str) -> None:
        assert isinstance(spot, Spot)
        self.problems.append(Problem(self.mentions.order.place_of(spot), Topic.NAME, message, True))

    def _groups_of_passages(self) -> list[tuple[str, tuple[IndexLine, ...]]]:
        """Return the groups of the index of passages in their order, each with its heading."""
        settings, table = self.settings, self.passages.table
        headings = {name: self._heading(name, own.heading) for name, own in table.groups.items()}
        headings |= settings.source_groups
        index = SourceIndex(self.works, headings, table)
        index.add_citations(with_sigla=settings.sought.has_library)
        for found, spot in self.passages.in_other_works:
            index.add_found(found, spot)
        waiting = {heading: self._placed(index.lines(heading)) for heading in headings.values()}
        groups = []
        for corpus, lines in self._scripture():
            earlier = (headings[name] for name, own in table.groups.items() if own.before == corpus)
            groups += [(heading, waiting.pop(heading, ())) for heading in earlier]
            groups.append((settings.word(corpus), lines))
        groups = [(heading, lines) for heading, lines in (*groups, *waiting.items()) if lines]
        others = () if "" in waiting else self._placed(index.lines(""))
        return [*groups, (self._last_heading(is_alone=not groups), others)] if others else groups

    def _heading(self, group: str, stated: str) -> str:
        has_word = self.settings.style.has_term(group)
        return stated or (self.settings.word(group) if has_word else group)

    def _last_heading(self, *, is_alone: bool) -> str:
        """Return the heading of the works in no group. The author's own always prints."""
        is_own = "othersources" in self.settings.strings
        name = "othersources" if is_own else self.settings.style.last_heading(is_alone=is_alone)
        return name and self.settings.word(name)

    def _captions(self, kind: CaptionKind) -> Iterator[IndexLine]:
        mentions = self.mentions
        for spot, caption in mentions.order.captions.items():
            if caption.kind is kind:
                link = internal(spot.docname, caption.id)
                place = mentions.of([spot]) if mentions.paged else (Mention(link),)
                label = mentions.outline.labels.get((spot.docname, caption.id), "")
                yield IndexLine(self.filled(spot.docname, caption.text), place, label=label)

    def _placed(self, lines: Iterable[IndexEntry]) -> tuple[IndexLine, ...]:
        def mentions(cited: Iterable[Hashable]) -> tuple[Mention, ...]:
            spots = self.mentions.order.spots
            own = (spots[each] if isinstance(each, int) else cast("Spot", each) for each in cited)
            return self.mentions.of(own, by_name=True)

        return tuple(
            IndexLine(text, mentions(cited), self._placed(below)) for text, cited, below in lines
        )

    def _scripture(self) -> Iterator[tuple[Corpus, tuple[IndexLine, ...]]]:
        spots: dict[BibleBook, dict[Passage, list[Spot]]] = defaultdict(lambda: defaultdict(list))
        for spot, passages in self.passages.at.items():
            for passage in passages:
                spots[passage.book][passage].append(spot)
        cited = [book for book in books(self.settings.canon) if book in spots]
        for corpus in Corpus:
            own = (self._book(book, spots[book]) for book in cited if book.corpus is corpus)
            yield corpus, tuple(own)

    def _book(self, book: BibleBook, spots: dict[Passage, list[Spot]]) -> IndexLine:
        printer, whole = self.passages.printer_for(self.settings), Passage(book)
        places = (
            IndexLine((Run(printer.place(passage)),), self.mentions.of(spots[passage]))
            for passage in sorted(spots.keys() - {whole}, key=lambda passage: passage.order)
        )
        name = (Run(printer.usage.name(book)),)
        return IndexLine(name, self.mentions.of(spots.get(whole, ())), tuple(places))
