"""The lines of each index, and of the lists of figures and of tables."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator

from sphinx_scholar.engine.listing.indexes import IndexEntry, IndexKind
from sphinx_scholar.extension.book.apparatus.mentions import Mentions
from sphinx_scholar.extension.book.apparatus.passages import BiblePassages
from sphinx_scholar.extension.book.apparatus.subjects import SubjectIndex
from sphinx_scholar.extension.book.order import Spot
from sphinx_scholar.extension.book.results import IndexLine, Mention, internal
from sphinx_scholar.extension.source.records import CaptionKind, Pieces
from sphinx_scholar.passages.canon import BibleBook, Corpus, Passage, books
from sphinx_scholar.text.runs import Run, Runs


class Indexes:
    def __init__(
        self, bible: BiblePassages, mentions: Mentions, filled: Callable[[str, Pieces], Runs]
    ) -> None:
        self.bible, self.mentions, self.filled = bible, mentions, filled
        self.settings, self.works = mentions.order.settings, mentions.book.indexes

    def lines(self, kind: IndexKind | CaptionKind) -> tuple[IndexLine, ...]:
        """Return the lines of an index. In the index of passages, the outermost are headings."""
        if isinstance(kind, CaptionKind):
            return tuple(self._captions(kind))
        if kind is IndexKind.SUBJECTS:
            return SubjectIndex(self.mentions, self.filled).lines()
        if kind is IndexKind.AUTHORS:
            return self._placed(self.works.authors())
        groups = self.settings.source_groups
        headings = (*groups.values(), self.settings.word("othersources"))
        sources = zip(headings, map(self._placed, self.works.sources(list(groups))), strict=True)
        return tuple(
            IndexLine((Run(heading),), below=lines)
            for heading, lines in (*self._scripture(), *sources)
            if lines
        )

    def _captions(self, kind: CaptionKind) -> Iterator[IndexLine]:
        mentions = self.mentions
        for spot, caption in mentions.order.captions.items():
            if caption.kind is kind:
                link = internal(spot.docname, caption.id)
                place = mentions.of([spot]) if mentions.paged else (Mention(link),)
                label = mentions.outline.labels.get((spot.docname, caption.id), "")
                yield IndexLine(self.filled(spot.docname, caption.text), place, label=label)

    def _placed(self, lines: Iterable[IndexEntry]) -> tuple[IndexLine, ...]:
        return tuple(
            IndexLine(text, self.mentions.of_citations(cited), self._placed(below))
            for text, cited, below in lines
        )

    def _scripture(self) -> Iterator[tuple[str, tuple[IndexLine, ...]]]:
        spots: dict[BibleBook, dict[Passage, list[Spot]]] = defaultdict(lambda: defaultdict(list))
        for spot, passages in self.bible.at.items():
            for passage in passages:
                spots[passage.book][passage].append(spot)
        cited = [book for book in books(self.settings.canon) if book in spots]
        for corpus in Corpus:
            own = (self._book(book, spots[book]) for book in cited if book.corpus is corpus)
            yield self.settings.word(corpus), tuple(own)

    def _book(self, book: BibleBook, spots: dict[Passage, list[Spot]]) -> IndexLine:
        printer, whole = self.bible.printer, Passage(book)
        places = (
            IndexLine((Run(printer.place(passage)),), self.mentions.of(spots[passage]))
            for passage in sorted(spots.keys() - {whole})
        )
        name = (Run(printer.usage.name(book)),)
        return IndexLine(name, self.mentions.of(spots.get(whole, ())), tuple(places))
