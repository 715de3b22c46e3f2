"""Cutting TeX source without looking inside its braces."""

from __future__ import annotations

import re
from functools import cache

from sphinx_scholar.text.patterns import lazy_pattern

_DELIMITERS = lazy_pattern(r"\\.|[{}\[\]()]", re.DOTALL)
_TRUTH = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}
_CLOSERS = {"{": "}", "[": "]", "(": ")"}


def group_end(source: str, start: int) -> int | None:
    """Return the place after the bracket that closes the one at `start`, or `None` if none does."""
    opener = source[start]
    closer = _CLOSERS[opener]
    braces = depth = 0
    for match in _DELIMITERS.finditer(source, start):
        char = match[0]
        if opener != "{" and char in "{}":
            braces += 1 if char == "{" else -1
        elif braces <= 0 and char in (opener, closer):
            depth += 1 if char == opener else -1
            if depth == 0:
                return match.end()
    return None


@cache
def _splitter(separator: str) -> re.Pattern[str]:
    return re.compile(rf"(?P<cut>{separator})|\\.|[{{}}]", re.DOTALL)


def split(source: str, separator: str) -> list[str]:
    """Split a source at each match of a pattern outside all braces, and strip the pieces."""
    if "{" not in source and "}" not in source and "\\" not in source:
        return [piece.strip() for piece in re.split(separator, source)]
    pieces: list[str] = []
    depth = start = 0
    for match in _splitter(separator).finditer(source):
        if match["cut"] is None:
            depth += {"{": 1, "}": -1}.get(match[0], 0)
        elif depth <= 0:
            pieces.append(source[start : match.start()].strip())
            start = match.end()
    return [*pieces, source[start:].strip()]


def unbraced(source: str) -> str:
    """Return a source without one pair of braces around all of it."""
    source = source.strip()
    if source.startswith("{") and group_end(source, 0) == len(source):
        return source[1:-1].strip()
    return source


def key_values(source: str) -> dict[str, str]:
    """Parse `a=1, b={2, 3}, c` as a mapping. A name on its own means `true`."""
    pairs = (piece.partition("=") for piece in split(source, ",") if piece)
    return {name.strip(): unbraced(value) if sign else "true" for name, sign, value in pairs}


def truth(value: str) -> bool | None:
    """Return what a switch's value means in any of biber's spellings, or `None` if it is none."""
    return _TRUTH.get(value.strip().lower())
