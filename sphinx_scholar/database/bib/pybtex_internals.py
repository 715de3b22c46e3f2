"""pybtex's scanner, which pybtex does not document. No other module touches it."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import cache
from typing import Any

from pybtex.database.input.bibtex import LowLevelParser
from pybtex.scanner import Pattern, PybtexSyntaxError, Token

ScanError: type[Exception] = PybtexSyntaxError


@cache
def _any_of(patterns: tuple[Any, ...]) -> re.Pattern[str]:
    return re.compile("|".join(f"({pattern.match.__self__.pattern})" for pattern in patterns))


class Scanner(LowLevelParser):  # type: ignore[misc]
    """Reads `text` from `pos` on, which is in line `lineno`, or raises `ScanError`."""

    WHITESPACE = Pattern(r"(?:\s++|%.*+)++", "space or comment")
    NAME = Pattern(r"""[^\s\d"#%'(),={}][^\s"#%'(),={}]*""", "a name")
    _MARKS = {  # noqa: RUF012
        "}": LowLevelParser.RBRACE,
        ")": LowLevelParser.RPAREN,
        ",": LowLevelParser.COMMA,
        "=": LowLevelParser.EQUALS,
    }

    text: str
    pos: int
    lineno: int

    def start(self, text: str, line: int) -> None:
        self.text, self.pos, self.end_pos, self.lineno = text, 0, len(text), line

    def skip_space(self) -> None:
        self.eat_whitespace()

    def takes(self, mark: str) -> bool:
        """Read the mark if it comes next, and return whether it did."""
        return bool(self.optional([self._MARKS[mark]]))

    def one_of(self, marks: str) -> str:
        return str(self.required([self._MARKS[mark] for mark in marks]).value)

    def name(self) -> str:
        return str(self.required([self.NAME]).value)

    def value(self) -> list[str]:
        """Read a field's value, and return the parts that `#` joins."""
        self.parse_value()
        return list(self.current_value)

    def expand(self, name: str) -> str:
        """Return the text of a `@string`. A subclass must supply this."""
        raise NotImplementedError

    def error(self, message: str) -> Exception:
        return ScanError(message, self)

    def substitute_macro(self, name: str) -> str:
        return self.expand(name)

    def skip_to(self, patterns: Sequence[Any]) -> Any:
        # pybtex searches for each pattern in turn, which is quadratic in a long field.
        match = _any_of(tuple(patterns)).search(self.text, self.pos)
        if match is None or match.lastindex is None:
            return None
        value = self.text[self.pos : match.end()]
        self.pos = match.end()
        self.lineno += value.count("\n")
        return Token(value, patterns[match.lastindex - 1])
