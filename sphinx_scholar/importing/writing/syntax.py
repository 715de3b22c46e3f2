"""What Markdown and reStructuredText each have to spell for the writer of documents."""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from typing import ClassVar, NamedTuple

from sphinx_scholar.importing.model.tree import Element, Sort
from sphinx_scholar.importing.writing.pieces import StyledWords

#: The roles for the looks that have no markup of their own. Of several, the first wins.
SHAPE_ROLES = {Sort.SUPERSCRIPT: "sup", Sort.SUBSCRIPT: "sub", Sort.SMALL_CAPITALS: "smallcaps"}
#: An `@` that would be taken for a citation, or warned of as one.
AT_KEY = r"(?<![^\W_]|\.)@(?=[\w{])"
#: Called with each look that had to be given up for another.
OnLoss = Callable[[str], None]


class Spelled(NamedTuple):
    """A finished piece of a line. A `mark` is a note's, or a citation that may become one."""

    text: str
    is_mark: bool = False


Piece = StyledWords | Spelled


class Part(NamedTuple):
    """A piece of a line as it is spelled. Only text still gets its escapes."""

    text: str
    is_text: bool = False


def indented(text: str, first: str, others: int | None = None) -> str:
    """Put something before a text's first line, and spaces before the others."""
    rest = " " * (len(first) if others is None else others)
    head, *lines = text.split("\n")
    return "\n".join([(first + head).rstrip(" "), *(rest + line if line else "" for line in lines)])


def with_escapes(parts: Sequence[Part], pattern: re.Pattern[str]) -> str:
    """Join the parts, with a backslash before each character at which the pattern matches.

    The pattern sees the whole line, but only the parts that are marked as text get escapes.
    """
    whole = "".join(text for text, _ in parts)
    places = {found.start() for found in pattern.finditer(whole)}
    if not places:
        return whole
    result, start = [], 0
    for text, is_text in parts:
        signs = enumerate(text, start)
        result.append(
            "".join("\\" * (at in places) + sign for at, sign in signs) if is_text else text
        )
        start += len(text)
    return "".join(result)


class Syntax(ABC):
    suffix: ClassVar[str]
    has_definitions = True

    @abstractmethod
    def line(self, pieces: Sequence[Piece], on_loss: OnLoss) -> str:
        """Return the text of a paragraph, with escapes wherever it could be taken for markup."""

    @abstractmethod
    def lines(self, lines: Sequence[str]) -> str:
        """Return a paragraph whose lines stay as they are."""

    @abstractmethod
    def role(self, name: str, content: str) -> str: ...

    @abstractmethod
    def citation(self, citation: Element, before: str, after: str) -> str:
        """Return a citation that stands between these words."""

    @abstractmethod
    def formula(self, tex: str) -> str: ...

    @abstractmethod
    def picture(self, picture: Element, number: int) -> tuple[str, str]:
        """Return a picture that stands in a line, and any block that has to define it."""

    @abstractmethod
    def note(self, label: str, text: str) -> tuple[str, str]:
        """Return a note's mark, and the note."""

    @abstractmethod
    def heading(self, level: int, text: str) -> str: ...

    @abstractmethod
    def label(self, name: str) -> str: ...

    @abstractmethod
    def comment(self, text: str) -> str: ...

    @abstractmethod
    def directive(
        self, name: str, argument: str, options: Mapping[str, str], content: str
    ) -> str: ...

    @abstractmethod
    def quotation(self, content: str) -> str: ...

    @abstractmethod
    def numbers(self, count: int, start: int, style: str) -> tuple[str, list[str]]:
        """Return a line to stand before a numbered list, and the start of each item."""

    @abstractmethod
    def definition(self, term: str, content: str) -> str: ...

    @abstractmethod
    def code(self, text: str, language: str) -> str: ...

    @abstractmethod
    def separator(self, before: str, text: str) -> str:
        """Return what must stand between two blocks, lest they be read as one, or ""."""

    @abstractmethod
    def front_matter(self, fields: Mapping[str, object]) -> str:
        """Return the fields at the top of a document. An `abstract` is in this syntax already."""

    def display(self, tex: str, name: str) -> str:
        return self.directive("math", "", {"label": name} if name else {}, tex)

    def simple_table(self, rows: Sequence[Sequence[str]]) -> str:
        """Return a table with a head and one line in each cell, or "" if there is no short form."""
        return ""
