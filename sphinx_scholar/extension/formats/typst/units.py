"""What `writing/` hands to `setting/`: the book as units, with what must be checked in each."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from sphinx_scholar.extension.formats.typst.origins import Origin
from sphinx_scholar.extension.formats.typst.parts import LongRow, Page, Part, Target

ARCHIVAL, ACCESSIBLE = "PDF/A-2b", "PDF/UA-1"


class ProbePosition(NamedTuple):
    #: Counted through the unit, from 1.
    page: int
    x: float
    y: float


@dataclass
class Footnote:
    """The probes of one footnote."""

    label: str
    origin: Origin
    mark: int
    start: int = 0
    end: int = 0
    #: That of a block around the mark which cannot be divided, such as a figure.
    block: int | None = None
    #: That of the `Switch` that can end the page before the mark's block, or its table's row.
    page_break: int | None = None
    #: Those at the start and the end of the paragraph, if its lines can move one by one.
    paragraph: tuple[int, int] | None = None
    #: How many characters of that paragraph stand before the mark.
    offset: int = 0
    #: Whether its mark stands in a `LongRow`, which has mends of its own.
    is_in_long_row: bool = False


class IndexColumns(NamedTuple):
    """The probes of an index in two columns."""

    #: Those of the lines before which a `Switch` can end a column.
    lines: Sequence[int]
    #: Those of them that begin a group, where a column had better begin.
    groups: frozenset[int]
    end: int


@dataclass
class Unit:
    """A run of pages that begins on a new page, as a chapter does. Each is set by itself."""

    is_roman: bool
    #: The title pages and the like have neither running heads nor page numbers.
    is_bare: bool = False
    #: Whether it begins on a right-hand page, in a book that is printed on both sides.
    starts_right: bool = True
    running_head: Sequence[Part] = ()
    #: The authors of its contribution, for the running heads.
    byline: Sequence[Part] = ()
    #: Whether it is printed when one chapter is asked for.
    is_in_offprint: bool = False
    parts: list[Part] = field(default_factory=list)
    probes: int = 0
    targets: dict[Target, int] = field(default_factory=dict)
    footnotes: list[Footnote] = field(default_factory=list)
    #: The probe and the number of each endnote.
    endnotes: list[tuple[int, str]] = field(default_factory=list)
    #: For the probe of each `Choice`, that of the text which it follows, if that is in this unit.
    choices: dict[int, int | None] = field(default_factory=dict)
    #: The probe of each figure and table, and whether its `Switch` lets the text pass it. That of
    #: any other ends the page before it.
    displays: dict[int, bool] = field(default_factory=dict)
    columns: list[IndexColumns] = field(default_factory=list)
    long_rows: list[LongRow] = field(default_factory=list)

    def new_probe(self) -> int:
        self.probes += 1
        return self.probes - 1


class Obstacle(NamedTuple):
    """Something in the book that keeps the PDF from meeting some standards."""

    standards: tuple[str, ...]
    origin: Origin
    advice: str


@dataclass
class Typescript:
    title: str = ""
    #: What the left-hand pages have at their heads.
    short_title: Sequence[Part] = ()
    units: list[Unit] = field(default_factory=list)
    #: The file of each picture, by the name under which the source has it.
    pictures: dict[str, Path] = field(default_factory=dict)
    obstacles: list[Obstacle] = field(default_factory=list)
    #: For an offprint: makes the line that names its source, from its first and its last page.
    source_line: Callable[[Page, Page], Sequence[Part]] | None = None
