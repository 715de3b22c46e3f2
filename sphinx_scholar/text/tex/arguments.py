"""Taking a command's arguments from TeX source, as TeX would."""

from __future__ import annotations

import re

from sphinx_scholar.text.patterns import lazy_pattern
from sphinx_scholar.text.tex.braces import group_end

_ARGUMENT = lazy_pattern(r"\s*(\\[A-Za-z]+ ?|\\?.)?", re.DOTALL)
_LENGTH = lazy_pattern(r"(?:[-+]?\d*[.,]?\d+ ?(?:e[mx]|p[tc]|[cm]m|mu|in|[bs]p)? ?)?")


class Cursor:
    """A place in some TeX source. Each method moves it on, and returns what it has passed over."""

    def __init__(self, source: str) -> None:
        self.source, self.place = source, 0

    def argument(self) -> str:
        match = _ARGUMENT.match(self.source, self.place)
        assert match
        if match[1] == "}":
            return ""
        if match[1] != "{":
            self.place = match.end()
            return match[1] or ""
        return self.delimited(match.start(1))

    def delimited(self, start: int) -> str:
        end = group_end(self.source, start)
        self.place = end or len(self.source)
        return self.source[start + 1 : end - 1 if end else None]

    def optional(self) -> str | None:
        return self.delimited(self.place) if self.source.startswith("[", self.place) else None

    def arguments(self, kinds: str) -> str:
        """Read the arguments that `kinds` lists, as in `commands.WRAPPERS`, and return the text
        one.
        """
        text = ""
        for kind in kinds:
            if kind == "o":
                self.optional()
            elif kind == "d":
                self.take(_LENGTH)
            elif kind == "T":
                text = self.argument()
            else:
                self.argument()
        return text

    def take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        match = pattern.match(self.source, self.place)
        self.place = match.end() if match else self.place
        return match

    def until_end(self, name: str) -> str:
        """Read and return the body of the environment that has just begun."""
        start, depth = self.place, 1
        marks = re.compile(rf"\\(begin|end) ?\{{{re.escape(name)}\}}")
        for mark in marks.finditer(self.source, start):
            depth += 1 if mark[1] == "begin" else -1
            if depth == 0:
                self.place = mark.end()
                return self.source[start : mark.start()]
        self.place = len(self.source)
        return self.source[start:]
