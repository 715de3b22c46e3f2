"""The indexes that have the author's own entries: that of subjects, and that of places."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field

from sphinx_scholar.engine.styling.sorting import Sorter
from sphinx_scholar.extension.book.apparatus.mentions import Mentions
from sphinx_scholar.extension.book.order import Spot
from sphinx_scholar.extension.book.results import IndexLine
from sphinx_scholar.extension.source.records import Pieces
from sphinx_scholar.text.runs import Run, Runs, Shape, plain

#: The kinds of entry that send the reader to another. Each is also the name of its word.
_REFERRING = ("see", "seealso")


@dataclass
class _Subject:
    spots: list[Spot] = field(default_factory=list)
    main_spots: list[Spot] = field(default_factory=list)
    #: The citations that name it, if it is an author.
    citations: list[int] = field(default_factory=list)
    below: dict[str, _Subject] = field(default_factory=dict)
    #: The kind and the target of each entry that refers from here to another.
    references: dict[tuple[str, str], None] = field(default_factory=dict)

    def at(self, *path: str) -> _Subject:
        return self.below.setdefault(path[0], _Subject()).at(*path[1:]) if path else self


class SubjectIndex:
    def __init__(self, mentions: Mentions, filled: Callable[[str, Pieces], Runs]) -> None:
        self._mentions, self._filled = mentions, filled
        self._settings = mentions.settings
        self._collate = Sorter(self._settings.style).collate

    def lines(self) -> tuple[IndexLine, ...]:
        order, root = self._mentions.order, _Subject()
        for spot, event in order.subjects.items():
            for kind, text, anchor, main, _ in event.entries:
                # A glossary's entry was made before the citations in its term had text.
                if term := order.contents[spot.docname].headings.get(anchor):
                    text = plain(self._filled(spot.docname, term))
                for path in _paths(kind, text):
                    if kind in _REFERRING and len(path) > 1:
                        root.at(path[0]).references[kind, path[1]] = None
                    else:
                        subject = root.at(*path)
                        (subject.main_spots if main else subject.spots).append(spot)
        if self._settings.style.option("indexing") != "false":
            for number, citation in enumerate(self._mentions.book.citations):
                for name in citation.names:
                    root.at(name).citations.append(number)
        return self._below(root)

    def places(self, entries: Mapping[str, list[Spot]]) -> tuple[IndexLine, ...]:
        """Return the index of places. As for a subject, a semicolon stands before a subentry."""
        root = _Subject()
        for entry, spots in entries.items():
            for path in _paths("single", entry):
                root.at(*path).spots += spots
        return self._below(root)

    def _below(self, parent: _Subject) -> tuple[IndexLine, ...]:
        def line(name: str) -> IndexLine:
            subject, mentions = parent.below[name], self._mentions
            cited = [mentions.order.spots[number] for number in subject.citations]
            spots = [*subject.spots, *subject.main_spots, *cited]
            places = mentions.of(spots, by_name=True, main=frozenset(subject.main_spots))
            return IndexLine((Run(name),), places, self._below(subject))

        references = [
            IndexLine((Run(self._settings.word(kind), Shape(italic=True)), Run(f" {target}")))
            for kind, target in parent.references
        ]
        return (*map(line, sorted(parent.below, key=lambda n: (self._collate(n), n))), *references)


def _paths(kind: str, text: str) -> Iterator[tuple[str, ...]]:
    """Yield the places of an entry in the index, each as its heading and any subheading."""
    parts = [" ".join(each.split()) for each in text.split(";", 2 if kind == "triple" else 1)]
    match kind, [*filter(None, parts)]:
        case "pair", [first, second]:
            yield from ((first, second), (second, first))
        case "triple", [first, second, third]:
            yield first, f"{second} {third}"
            yield second, f"{third}, {first}"
            yield third, f"{first} {second}"
        case _, [first, *rest]:
            yield (first, *rest)
