r"""Citation commands in TeX source: how far the arguments of `\cite` and its kin reach."""

from __future__ import annotations

import re
from collections.abc import Container, Iterator
from itertools import islice

from sphinx_scholar.text.patterns import lazy_pattern
from sphinx_scholar.text.tex.braces import group_end

#: What the name of a role or command for citing looks like.
NAME = "(?:[A-Za-z]{0,20}[Cc]ite[a-z]{0,20}|[Aa]bbrev)"
#: A letter of a key. An accent may be typed as a character of its own, which is no `\w`.
IN_KEY = r"[\w\u0300-\u036f\u05b0-\u05bc\u064b-\u0652\u0900-\u0963\u1dc0-\u1dff\u3099\u309a]"
_COMMAND = lazy_pattern(rf"\\({NAME})(?![A-Za-z])")
_WITH_TWO_GROUPS = lazy_pattern(r"vol\w*cite|(?:field|name|list)$")
LONGEST_CITATION = 2000
MOST_CITATIONS = 500


def may_cite(source: str) -> bool:
    """Return whether a text may have a citation command. This quick test spares most a search."""
    return "ite" in source or "bbrev" in source


def is_citation_command(name: str) -> bool:
    return may_cite(name) and bool(re.fullmatch(NAME, name))


def arguments_of(name: str, source: str, start: int) -> str:
    """Return the arguments of the command whose name ends at `start`, or "" if it has no key."""
    name, source = name.lower(), source[start : start + LONGEST_CITATION]
    groups = 2 if _WITH_TWO_GROUPS.search(name) else 1
    plural = name.endswith("cites")
    place = int(source.startswith("*"))
    end = braced = 0
    while place < len(source):
        # A space ends the arguments once they could be complete.
        if source.startswith(" ", place) and (not braced or braced % groups > 0):
            place += 1
        opener = source[place : place + 1]
        allowed = opener in ("[", "{") or (opener == "(" and plural and not braced)
        if not allowed or (after := group_end(source, place)) is None:
            break
        place = after
        if opener == "{":
            end, braced = place, braced + 1
        if braced == groups and not plural:
            break
    return source[:end]


def citations_in(source: str, macros: Container[str]) -> Iterator[tuple[str, str]]:
    """Yield the name and arguments of each citation command, nested ones too.

    A command that the database defines for itself does not count.
    """
    for match in islice(_COMMAND.finditer(source), MOST_CITATIONS) if may_cite(source) else ():
        if match[1] not in macros and (arguments := arguments_of(match[1], source, match.end())):
            yield match[1], arguments
