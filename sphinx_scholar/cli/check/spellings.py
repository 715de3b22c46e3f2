"""One person under two spellings, whom a bibliography would list as two."""

from __future__ import annotations

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.model import NAME_FIELDS
from sphinx_scholar.database.problems import Place, Problem, Topic
from sphinx_scholar.database.values.names import Name, is_short_for

_FIELDS = NAME_FIELDS - {"shortauthor", "shorteditor", "sortname"}
_UMLAUT = re.compile("(?<=[aou])e")
_PLAIN_LETTERS = str.maketrans({"ø": "o", "ł": "l", "đ": "d", "æ": "ae", "ı": "i"})


class _Spelling(NamedTuple):
    written: str
    given: str
    key: str
    place: Place


def two_spellings(works: Sequence[Entry]) -> Iterator[Problem]:
    """Yield a notice for each fullest form of a name, with the forms that may be short for it."""
    namesakes: dict[tuple[str, ...], dict[str, _Spelling]] = defaultdict(dict)
    for work in works:
        for field in sorted(_FIELDS.intersection(work.fields)):
            found = work.fields[field]
            for name in work.names(field):
                family, given, prefix, suffix = map(_folded, name.identity)
                if initial := given.lstrip(". ")[:1]:
                    own = _Spelling(_written(name), given, found.key, found.place)
                    group = (re.sub(r"\W", "", prefix + family), initial, suffix.strip("."))
                    namesakes[group].setdefault(own.written, own)
    for spellings in namesakes.values():
        yield from _notices(list(spellings.values()))


def _notices(spellings: list[_Spelling]) -> Iterator[Problem]:
    fullest: dict[_Spelling, list[_Spelling]] = {}
    for own in sorted(spellings, key=lambda each: -len(re.findall(r"\w", each.given))):
        if full := next((each for each in fullest if is_short_for(own.given, each.given)), None):
            fullest[full].append(own)
        else:
            fullest[own] = []
    for full, others in fullest.items():
        if others:
            forms = " and ".join(f"'{each.written}' ({each.key})" for each in (*others, full))
            message = f"{forms} may be one person; if so, spell the name one way"
            yield Problem(others[0].place, Topic.NAME, message, is_notice=True)


def _written(name: Name) -> str:
    family, given, prefix, suffix = name.identity
    return ", ".join(filter(None, (f"{prefix} {family}".strip(), given, suffix)))


def _folded(text: str) -> str:
    """Remove case and accents, so that "Müller", "Mueller" and "Muller" are alike."""
    letters = unicodedata.normalize("NFKD", text.casefold().translate(_PLAIN_LETTERS))
    return _UMLAUT.sub("", "".join(char for char in letters if not unicodedata.combining(char)))
