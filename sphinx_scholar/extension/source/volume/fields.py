"""Reading the fields at the top of a contribution: its authors, keywords, DOI and library."""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from typing import Any

from sphinx_scholar.database.values.dois import DOI
from sphinx_scholar.extension.contributors import ContributorName, read_names
from sphinx_scholar.extension.design_settings import bare_doi
from sphinx_scholar.extension.source.records import Contribution, Contributor
from sphinx_scholar.text.characters import without_controls
from sphinx_scholar.text.patterns import lazy_pattern

#: The field that each name means. Pandoc and Quarto have the plurals.
NAMES = {
    **{
        name: name for name in "author affiliation orcid abstract keywords doi bibliography".split()
    },
    "authors": "author",
    "affiliations": "affiliation",
    "institute": "affiliation",
}
ORCID = lazy_pattern(r"(?:\d{4}-){3}\d{3}[\dX]")
_BULLET = lazy_pattern(r"(?m)^\s*[-*+] ")


class ContributionFields:
    def __init__(self, typed: Mapping[str, str], doubt: Callable[[str, str], None]) -> None:
        """`typed` has each field's source. `doubt` is given a field's name and a notice on it."""
        self._values = {name: _items(text) for name, text in typed.items()}
        self._doubt = doubt

    def contribution(self) -> Contribution:
        """Return all but the abstract and the byline, which are known once they are set."""
        authors, unassigned = self._authors()
        doi = bare_doi(" ".join(self._texts("doi")))
        if doi and not DOI.fullmatch(doi):
            self._doubt("doi", f"'{doi}' is no DOI such as 10.1234/salt, so it has no link")
        keywords = self._texts("keywords")
        return Contribution(
            authors=authors,
            unassigned=unassigned,
            keywords=tuple(filter(None, keywords if keywords[1:] else _split(keywords, ","))),
            doi=doi,
            libraries=tuple(filter(None, self._texts("bibliography"))),
        )

    def _texts(self, name: str) -> list[str]:
        """Return a field's items. An empty one stays, since it holds an author's place."""
        items = self._values.get(name, [])
        texts = [_text(item) for item in items]
        return texts if texts[1:] else _split(texts, ";")

    def _authors(self) -> tuple[tuple[Contributor, ...], tuple[str, ...]]:
        """Return the authors with what is theirs, and the ORCIDs that are no one's."""
        authors = [each for item in self._values.get("author", ()) for each in self._author(item)]
        for shown in (each.name.shown for each in authors if each.name.may_be_several):
            self._doubt("author", f"'{shown}' is taken for one name; put ';' between several")
        places, orcids = self._texts("affiliation"), self._orcids(self._texts("orcid"))
        if not authors:
            return (), tuple(filter(None, (*places, *orcids)))
        unassigned: list[str] = []
        for name, values in (("affiliation", places), ("orcid", orcids)):
            if len(values) == len(authors):
                own = [[value] for value in values]
            elif len(authors) == 1 or (name == "affiliation" and len(values) < 2):
                own = [values] * len(authors)
            else:
                own, unassigned = [[]] * len(authors), [*unassigned, *filter(None, values)]
            if any(values) and not any(own):
                self._doubt(
                    name,
                    f"there are {len(authors)} authors and {len(values)} of '{name}', which so "
                    "prints below them all; give one for each author, or an empty place",
                )
            authors = [_with(author, name, more) for author, more in zip(authors, own, strict=True)]
        return tuple(authors), tuple(unassigned)

    def _author(self, item: Any) -> list[Contributor]:
        """Read some names, or one with its own facts, as Pandoc's templates and Quarto have it."""
        if not isinstance(item, dict):
            return [Contributor(name) for name in read_names([_text(item)])]
        facts = {NAMES.get(name, str(name)): value for name, value in item.items()}
        for name in sorted(facts.keys() - {"name", "affiliation", "orcid"}):
            self._doubt("author", f"an author's '{name}' does not print")
        places = facts.get("affiliation")
        names: Iterable[ContributorName] = read_names([_text(facts.get("name"))])
        affiliations = tuple(
            filter(None, map(_text, places if isinstance(places, list) else [places]))
        )
        orcids = tuple(filter(None, self._orcids([_text(facts.get("orcid"))])))
        return [Contributor(name, affiliations, orcids) for name in names]

    def _orcids(self, typed: list[str]) -> list[str]:
        orcids = [
            re.sub(r"(?i)^(?:https?://)?(?:www\.)?orcid(?:\.org/|:? *)", "", t) for t in typed
        ]
        orcids = [each.upper() if ORCID.fullmatch(each.upper()) else each for each in orcids]
        for each in (each for each in orcids if each and not _is_valid(each)):
            self._doubt("orcid", f"'{each}' is no valid ORCID; compare it with the author's record")
        return orcids


def _with(author: Contributor, name: str, values: list[str]) -> Contributor:
    more = tuple(filter(None, values))
    if name == "orcid":
        return author._replace(orcids=author.orcids + more)
    return author._replace(affiliations=author.affiliations + more)


def _items(typed: str) -> list[Any]:
    """Return a field's items. MyST gives a list as JSON, and reStructuredText has bullets."""
    with suppress(ValueError, RecursionError):
        read = json.loads(typed)
        if read is None or isinstance(read, list | dict):
            return [read] if isinstance(read, dict) else read or []
    return _BULLET.split(typed)[1:] if _BULLET.match(typed) else [typed] * bool(typed.strip())


def _text(value: Any) -> str:
    if isinstance(value, dict) and value.keys() == {"given", "family"}:
        return f"{_text(value['given'])} {{{_text(value['family'])}}}"
    if isinstance(value, dict | list):
        return ", ".join(map(_text, value.values() if isinstance(value, dict) else value))
    return "" if value is None else " ".join(without_controls(str(value)).split())


def _split(texts: list[str], separator: str) -> list[str]:
    return [part.strip() for text in texts for part in text.split(separator)]


def _is_valid(orcid: str) -> bool:
    """Return whether an ORCID has its form, and its check digit by ISO 7064."""
    if not ORCID.fullmatch(orcid):
        return False
    total = 0
    for digit in orcid[:-1].replace("-", ""):
        total = (total + int(digit)) * 2
    return "0123456789X"[(12 - total % 11) % 11] == orcid[-1]
