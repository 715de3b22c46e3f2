"""A paragraph as a row of pieces, each of which knows what it stands in.

A stretch of Hebrew may begin in the middle of a link and end in a bold word. In this form it can be
put around them, for the nodes of a document and the runs of a citation alike.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, groupby, pairwise, takewhile
from typing import Any, Generic, TypeVar

from sphinx_scholar.text.languages import bidi
from sphinx_scholar.text.languages.scripts import language_of

#: Letters that stand for all those of one direction.
LATIN, HEBREW = "x", "א"
Content = TypeVar("Content")
Folded = TypeVar("Folded")


@dataclass(frozen=True, eq=False)
class Span:
    """Text with a direction of its own."""

    is_right_to_left: bool
    language: str = ""
    #: Whether it is a paragraph that is set flush right. That stands outside all else.
    is_flush: bool = False


@dataclass(frozen=True)
class Piece(Generic[Content]):
    #: What is no text has a single character in its place, and so is never divided.
    text: str
    item: Content
    #: The links, shapes and spans around it, the outermost first.
    path: tuple[Hashable, ...] = ()
    language: str = ""
    #: Whether it stands above or below the line, as a siglum or a verse's number does.
    is_off_line: bool = False
    #: A letter that each of its characters counts as, where the author has stated its direction.
    counts_as: str = ""


def deciding_text(pieces: Sequence[Piece[Content]]) -> str:
    """Return the text by which directions are found.

    Raised Latin letters are an editor's signs. They do not interrupt the Hebrew in which they
    stand, so here they are no letters.
    """
    texts = (piece.counts_as * len(piece.text) or piece.text for piece in pieces)
    return "".join(
        re.sub("[A-Za-z]", "\ufffc", text) if piece.is_off_line else text
        for piece, text in zip(pieces, texts, strict=True)
    )


def directed(
    pieces: Sequence[Piece[Content]],
    units: Iterable[bidi.Range],
    *,
    is_whole: bool = False,
    is_flush: bool = False,
) -> list[Piece[Content]]:
    """Return the pieces with a span around each stretch. With `is_whole`, all of them are one."""
    text = deciding_text(pieces)
    ranges = [(0, len(text))] if is_whole else bidi.stretches(text, units)

    def span(inside: list[Piece[Content]]) -> Span:
        languages = (language_of(piece.text, piece.language) for piece in inside)
        return Span(True, next(filter(None, languages), ""), is_flush)

    return _spanned(pieces, ranges, span)


def with_islands(pieces: Sequence[Piece[Content]], *, numbers: bool = True) -> list[Piece[Content]]:
    """Return the pieces with a span around the numbers and Latin words inside each stretch.

    Without `numbers`, a number gets none unless it goes with a Latin word. A browser needs none.
    """
    found: list[Piece[Content]] = []
    for span, group in groupby(pieces, lambda piece: span_of(piece.path)):
        inside = list(group)
        texts = (LATIN * len(n.text) if n.counts_as == LATIN else n.text for n in inside)
        text = "".join(texts) if span else ""
        ranges = [
            (a, b) for a, b in bidi.islands(text) if numbers or "L" in bidi.classes(text[a:b])
        ]
        found += _spanned(inside, ranges, lambda _: Span(False))
    return found


def span_of(path: Sequence[Hashable]) -> Span | None:
    """Return the innermost span of a path, or `None`."""
    return next((each for each in reversed(path) if isinstance(each, Span)), None)


def is_reversed(path: Sequence[Hashable]) -> bool:
    span = span_of(path)
    return span is not None and span.is_right_to_left


def fold(
    pieces: Iterable[Piece[Content]],
    leaf: Callable[[Piece[Content]], list[Folded]],
    wrap: Callable[[tuple[Any, ...], list[Folded]], list[Folded]],
    depth: int = 0,
) -> list[Folded]:
    """Turn the pieces back into a nested paragraph.

    `leaf` converts one piece. `wrap` is given a path, and puts its last step around the results
    inside it.
    """
    found: list[Folded] = []
    for path, group in groupby(pieces, lambda piece: piece.path[: depth + 1]):
        if len(path) > depth:
            found += wrap(path, fold(group, leaf, wrap, depth + 1))
        else:
            found += (result for piece in group for result in leaf(piece))
    return found


def _spanned(
    pieces: Sequence[Piece[Content]],
    ranges: Sequence[bidi.Range],
    make: Callable[[list[Piece[Content]]], Span],
) -> list[Piece[Content]]:
    found: list[Piece[Content]] = []
    for passed, group in groupby(_divided(pieces, ranges), lambda each: each[0]):
        inside = [piece for _, piece in group]
        if passed % 2:
            span = make(inside)
            steps = zip(*(piece.path for piece in inside), strict=False)
            depth = 0 if span.is_flush else _shared(steps)
            inside = [replace(p, path=(*p.path[:depth], span, *p.path[depth:])) for p in inside]
        found += inside
    return found


def _shared(steps: Iterable[tuple[Hashable, ...]]) -> int:
    """Return how many steps, from the outermost on, are the same in all paths."""
    return len(list(takewhile(lambda step: len(set(step)) == 1, steps)))


def _divided(
    pieces: Sequence[Piece[Content]], ranges: Sequence[bidi.Range]
) -> Iterator[tuple[int, Piece[Content]]]:
    """Cut the pieces at the edges of the ranges, each with how many edges precede it."""
    edges, passed = [edge for each in ranges for edge in each], 0
    starts = accumulate((len(piece.text) for piece in pieces), initial=0)
    for piece, (start, end) in zip(pieces, pairwise(starts), strict=True):
        done = start
        while done < end:
            while passed < len(edges) and edges[passed] <= done:
                passed += 1
            cut = min(end, edges[passed]) if passed < len(edges) else end
            yield passed, replace(piece, text=piece.text[done - start : cut - start])
            done = cut
