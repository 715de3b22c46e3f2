"""The index of passages and that of authors, from the Bible's passages and the citations."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator

from sphinx_scholar.engine.listing.indexes import IndexEntry, Indexer, IndexKind
from sphinx_scholar.extension.book.apparatus.mentions import Mentions
from sphinx_scholar.extension.book.apparatus.passages import BiblePassages
from sphinx_scholar.extension.book.order import Spot
from sphinx_scholar.extension.book.results import IndexLine
from sphinx_scholar.extension.settings import Settings
from sphinx_scholar.passages.canon import BibleBook, Corpus, Passage, books
from sphinx_scholar.text.runs import Run


class Indexes:
    def __init__(
        self, settings: Settings, bible: BiblePassages, works: Indexer, mentions: Mentions
    ) -> None:
        self.settings, self.bible, self.works, self.mentions = settings, bible, works, mentions

    def lines(self, kind: IndexKind) -> tuple[IndexLine, ...]:
        """Return the lines of an index. In the index of passages, the outermost are headings."""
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
