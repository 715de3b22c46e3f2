"""The commands that a database defines in its `@preamble`."""

from __future__ import annotations

from typing import NamedTuple

from sphinx_scholar.text.patterns import lazy_pattern
from sphinx_scholar.text.tex import commands
from sphinx_scholar.text.tex.braces import group_end

_DEFINITION = lazy_pattern(
    r"\\(?:(?:re)?newcommand|providecommand|DeclareRobustCommand|def)\*?\s*"
    r"\{?\s*\\([A-Za-z]+)\s*\}?\s*(?:\[(\d)\]|((?:#\d)+))?\s*(?=\{)"
)


class Macro(NamedTuple):
    arguments: int
    body: str


def read_macros(preamble: str) -> dict[str, Macro]:
    """The simple command definitions of a `@preamble`."""
    macros: dict[str, Macro] = {}
    done = 0
    while match := _DEFINITION.search(preamble, done):
        end = group_end(preamble, match.end())
        if end is None:
            break
        count = int(match[2]) if match[2] else len(match[3] or "") // 2
        provided = match[0].startswith(r"\provide") and _is_built_in(match[1])
        if not provided and match[1] not in ("url", "href"):
            macros[match[1]] = Macro(count, preamble[match.end() + 1 : end - 1])
        done = end
    return macros


def _is_built_in(name: str) -> bool:
    return name in commands.SPANS or name in commands.SYMBOLS or name in commands.WRAPPERS
