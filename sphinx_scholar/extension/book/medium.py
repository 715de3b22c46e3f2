"""What a format says of itself, so that no other code has to ask the builder what it is."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from sphinx_scholar.extension.source.conditions import Condition


@dataclass(frozen=True)
class Medium:
    """The facts about a format that decide what the book contains, as against how it looks.

    The book is resolved for one medium, and the medium is part of the cache's key.
    """

    #: The builder's name, as `ifconfig` and `smartquotes_excludes` know it.
    name: str
    #: Whether pages are broken later by a program that can tell where. An index then gives page
    #: numbers, and an "ibid." has a second form for the top of a page.
    has_pages: bool = False
    #: Whether an index gives pages as fields, which the reader's program fills in.
    has_page_fields: bool = False
    #: Whether all documents go into one file.
    is_one_file: bool = False
    #: Whether it is laid out as a printed book is: parts have pages, and contents are made.
    is_printed: bool = False
    #: Whether the format sets each note by itself, from its mark, as a footnote in print is.
    sets_notes_itself: bool = False
    #: Whether the author's notes must be numbered here even in a book without citations.
    needs_our_notes: bool = False
    #: Whether an index of subjects is added to a book that has entries for one, but no such index.
    ends_with_index: bool = False
    #: Whether a citation shows its entry when the reader points at it.
    has_previews: bool = False
    #: Whether notes go into the margin, by sphinx-book-theme's `use_sidenotes`.
    has_margin: bool = False
    #: The setting by which the addresses of links go into notes. It is empty if they do not.
    address_setting: str = ""
    #: Whether citations are printed at all. Translators get the roles as they were typed.
    prints_citations: bool = True
    #: The conditions of `only`, `ifconfig` and `todo` that hold. They are known once all is read.
    conditions: tuple[Condition, ...] = ()


class Volume(NamedTuple):
    """What a reader gets as one book: a start document with all below it, and then others."""

    start: str
    appendices: tuple[str, ...] = ()
    #: Whether the start document's own text is left out, as `toctree_only` asks.
    only_toctrees: bool = False
    #: The first document of the chapter that is to be printed alone, if one is.
    offprint: str = ""
