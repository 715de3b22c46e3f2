"""Typst's source before it is final: a list of parts, some of which depend on the pages.

A part that is a `str` is code of ours. The author's and the library's text is only ever in `Words`,
which become string literals, and so nothing in it can be taken for code.
"""

from __future__ import annotations

import zlib
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple, TypeAlias

from sphinx_scholar.extension.formats.typst.origins import Origin
from sphinx_scholar.text.patterns import lazy_pattern

#: A document and an id in it. The document's own beginning has no id.
Target: TypeAlias = tuple[str, str]
_ESCAPED = lazy_pattern('["\\\\\x00-\x1f\x7f-\x9f\u2028\u2029\u2060-\u2069]')
_UNWRITABLE = lazy_pattern("[\ud800-\udfff\ufffe\uffff]")


def literal(text: str) -> str:
    """Return a text as one of Typst's strings."""
    text = _UNWRITABLE.sub("\ufffd", text)
    return '"' + _ESCAPED.sub(lambda found: f"\\u{{{ord(found[0]):x}}}", text) + '"'


class TextLook(NamedTuple):
    """All that decides which font must have a letter."""

    is_italic: bool = False
    is_bold: bool = False
    has_small_capitals: bool = False
    #: "text", "headings" or "code".
    use: str = "text"
    #: "chinese", "japanese" or "korean", if the text states such a language.
    east_asian: str = ""


class Words(NamedTuple):
    text: str
    look: TextLook
    origin: Origin


class Probe(NamedTuple):
    """A spot whose page and position Typst is asked for. Each unit counts its own from 0."""

    number: int
    #: Whether it goes after the next word. Before a word it may fall on the line above.
    waits: bool = False


class Link(NamedTuple):
    """The start of a link inside the book. A "]" ends it."""

    target: Target


class Choice(NamedTuple):
    """A text with two forms, as "ibid." is: one for the page of the text before, one for any."""

    probe: int
    same_page: Sequence[Part]
    new_page: Sequence[Part]


class Anchor(NamedTuple):
    """The spot from which Typst sets a footnote. It is invisible, and usually at its mark."""

    mark: int
    body: Sequence[Part]


class Paragraph(NamedTuple):
    """The text of one paragraph, within which an anchor can be moved."""

    parts: Sequence[Part]


class Switch(NamedTuple):
    """A spot where a mend can put something else, such as the end of a page."""

    probe: int
    usual: Sequence[Part]
    mended: Sequence[Part]


class Cut(NamedTuple):
    """A place at which a `RowText` can be divided. Its probe tells where the next word falls."""

    probe: int
    #: The code that begins again all that is open here, and the code that ends it.
    opening: Sequence[Part]
    closing: str


class RowText(NamedTuple):
    parts: Sequence[Part]


class LongRow(NamedTuple):
    """Parallel texts that have footnotes, and may be too long for the rest of their page."""

    #: The probe of the `Switch` that can end the page before it.
    page_break: int
    #: The first of the probes that are kept for `key`.
    keys: int
    #: The code before the columns of each piece.
    start: str
    columns: Sequence[RowText]

    def key(self, piece: int, column: int) -> int:
        """Return the number of the mend that ends a column's piece. RowText 0's is a probe too."""
        return self.keys + piece * len(self.columns) + column


class Attempt(NamedTuple):
    """Code that Typst may refuse, because of what the author gave: a picture or a formula."""

    code: str
    otherwise: Sequence[Part]
    #: What a warning calls it.
    name: str
    origin: Origin

    @property
    def number(self) -> int:
        """The same for its copies, such as that of a heading's formula in the contents."""
        return zlib.crc32(self.code.encode())


class At(NamedTuple):
    """What follows comes from this node, so an error of Typst's can name the author's line."""

    origin: Origin


class Page(NamedTuple):
    #: Counted through the file, from 1.
    sheet: int
    number: int
    is_roman: bool


class Pagination(NamedTuple):
    """Where each target of the book has fallen."""

    #: The page, and the distance from its top in points.
    targets: Mapping[Target, tuple[Page, float]]
    #: Each sheet with the number of an endnote that it has twice, from two chapters.
    doubled_notes: frozenset[tuple[int, str]] = frozenset()

    def find(self, target: Target) -> tuple[Page, float] | None:
        # What stands in an endnote is printed in another document than its link names.
        return self.targets.get(target) or self.targets.get(("", target[1]))


class PageNumbers(NamedTuple):
    """Text that names pages, as an index's does."""

    parts: Callable[[Pagination], Sequence[Part]]


Part: TypeAlias = (
    str
    | Words
    | Probe
    | Link
    | Choice
    | Anchor
    | Paragraph
    | Switch
    | Attempt
    | At
    | PageNumbers
    | Cut
    | RowText
    | LongRow
)


#: The fields of each kind of part that hold other parts.
_NESTED: dict[type, tuple[str, ...]] = {
    Paragraph: ("parts",),
    RowText: ("parts",),
    LongRow: ("columns",),
    Anchor: ("body",),
    Attempt: ("otherwise",),
    Choice: ("same_page", "new_page"),
    Switch: ("usual", "mended"),
}


def all_parts(parts: Sequence[Part]) -> Iterator[Part]:
    """Yield the parts and those inside them, in every form that they can take."""
    for part in parts:
        yield part
        for name in _NESTED.get(type(part), ()):
            yield from all_parts(getattr(part, name))


def all_words(parts: Sequence[Part]) -> Iterator[Words]:
    return (each for each in all_parts(parts) if isinstance(each, Words))


def with_page_numbers(parts: Sequence[Part], pagination: Pagination) -> list[Part]:
    """Return the parts with the text that each `PageNumbers` has for these pages."""
    found: list[Part] = []
    part: Any
    for part in parts:
        if isinstance(part, PageNumbers):
            found += part.parts(pagination)
        elif names := _NESTED.get(type(part)):
            inside = {name: with_page_numbers(getattr(part, name), pagination) for name in names}
            found.append(part._replace(**inside))
        else:
            found.append(part)
    return found


def length_of(parts: Sequence[Part]) -> int:
    """Return about how many characters some parts put into their line."""
    return sum(
        len(part.text) if isinstance(part, Words) else length_of(part.same_page)
        for part in parts
        if isinstance(part, Words | Choice)
    )
