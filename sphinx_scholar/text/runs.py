"""Finished text: runs of characters that share one shape."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import accumulate, groupby, pairwise
from operator import attrgetter
from typing import NamedTuple, TypeAlias

from sphinx_scholar.text.languages.scripts import FOREIGN, runs_right_to_left
from sphinx_scholar.text.languages.spans import Piece, directed


class Shape(NamedTuple):
    italic: bool = False
    bold: bool = False
    smallcaps: bool = False
    monospace: bool = False
    position: str = ""  # "superscript", "subscript" or "ordinal"
    language: str = ""
    link: str = ""
    role: str = ""
    underline: bool = False

    def linked(self, link: str) -> Shape:
        """Return the same shape with another link. This is quicker than `_replace`."""
        return tuple.__new__(Shape, (*self[:6], link, *self[7:]))


PLAIN = Shape()


class Run(NamedTuple):
    text: str
    shape: Shape = PLAIN


Runs: TypeAlias = tuple[Run, ...]
#: Makes a run of a pair, in half the time that `Run` takes.
new_run: Callable[[tuple[str, Shape]], Run] = partial(tuple.__new__, Run)
_TEXT = attrgetter("text")


def with_link(runs: Runs, link: str) -> Runs:
    """Return the runs with one link over all of them, or with none if it is empty."""
    return tuple(Run(text, shape.linked(link)) for text, shape in runs)


def links_in(runs: Runs) -> Iterable[str]:
    """Return the links of some runs, each once and in order."""
    return {shape.link: None for _, shape in runs if shape.link}


def spaced(*parts: Runs, separator: str = " ") -> Runs:
    """The parts that are not empty, with the separator between them."""
    return tuple(run for part in parts if part for run in (Run(separator), *part))[1:]


def plain(runs: Runs) -> str:
    return "".join(map(_TEXT, runs))


def by_link(runs: Runs) -> Iterator[tuple[str, Iterator[Run]]]:
    """Group the runs by their links. Those without one come under an empty link."""
    return groupby(runs, lambda run: run.shape.link)


def pieces_of(runs: Runs, language: str, *, is_reversed: bool = False) -> list[Piece[Shape]]:
    """Return the runs as pieces inside their links and stretches, for a book in `language`."""
    pieces = [Piece(text, f, (f.link,) if f.link else (), f.language) for text, f in runs]
    if not (is_reversed or FOREIGN.search(plain(runs))) or runs_right_to_left(language):
        return pieces
    ranges = pairwise(accumulate((len(run.text) for run in runs), initial=0))
    shapes = (run.shape for run in runs)
    units = [r for r, f in zip(ranges, shapes, strict=True) if f.italic or f.bold or f.language]
    return directed(pieces, units, is_whole=is_reversed)
