r"""Citation commands in TeX source: how far the arguments of `\cite` and its kin reach."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import islice

from sphinx_scholar.text.braces import group_end

_NAME = "[A-Za-z]{0,20}[Cc]ite[a-z]{0,20}"
_COMMAND = re.compile(rf"\\({_NAME})(?![A-Za-z])")
LONGEST_CITATION = 2000
MOST_CITATIONS = 500


def is_citation_command(name: str) -> bool:
    return "ite" in name and bool(re.fullmatch(_NAME, name))


def arguments_of(name: str, source: str, start: int) -> str:
    """The arguments of the command whose name ends at `start`; nothing if it has no key."""
    name, source = name.lower(), source[start : start + LONGEST_CITATION]
    groups = 2 if "volcite" in name or name.endswith(("field", "name", "list")) else 1
    plural = name.endswith("cites")
    place = int(source.startswith("*"))
    end = braced = 0
    while place < len(source):
        # A space ends the arguments once they could be complete.
        place += source.startswith(" ", place) and (not braced or braced % groups > 0)
        opener = source[place : place + 1]
        allowed = opener in ("[", "{") or (opener == "(" and plural and not braced)
        if not allowed or (after := group_end(source, place)) is None:
            break
        place, braced = after, braced + (opener == "{")
        end = place if opener == "{" else end
        if braced == groups and not plural:
            break
    return source[:end]


def citations_in(source: str) -> Iterator[tuple[str, str]]:
    """Each citation command's name and arguments, also of those in another's arguments."""
    for match in islice(_COMMAND.finditer(source), MOST_CITATIONS):
        if arguments := arguments_of(match[1], source, match.end()):
            yield match[1], arguments
