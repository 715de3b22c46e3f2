"""Tables of works: their groups, their authors, and the names by which prose cites them."""

from __future__ import annotations

import tomllib
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from sphinx_scholar.database.problems import ScholarError, suggestion
from sphinx_scholar.text.patterns import lazy_pattern

HANDBOOK = Path(__file__).with_name("sbl.toml")
#: The group that every siglum of a cave belongs to.
SCROLLS = "dss"
SCROLL = lazy_pattern(r"(\d{1,2}|X)Q(\d*)(\S*)")
_NO_PART_OF_NAME = lazy_pattern(r"[\s.’‘'ʿʾ\u0300-\u036f-]+")
_KEYS = {
    "heading": str, "before": str, "sorted": bool, "works": dict, "authors": dict,
    "collections": list, "tractates": dict,
}  # fmt: skip


class TableWork(NamedTuple):
    """A work that prose may cite. One from the book's library has only its `key`."""

    group: str = ""
    author: str = ""
    title: str = ""
    #: Its place in a group that is not in the order of the alphabet, from 1.
    rank: int = 0
    key: str = ""


class WorkGroup(NamedTuple):
    #: Empty where the languages have a string under the group's name.
    heading: str = ""
    #: The part of the Bible that it stands before in the index, if any.
    before: str = ""
    is_sorted: bool = True


def name_key(typed: str) -> str:
    """Return a key for a name, which is equal for "m. Šabb." and "m Sabb"."""
    return _NO_PART_OF_NAME.sub("", unicodedata.normalize("NFKD", typed.casefold()))


class WorkTable:
    def __init__(self, paths: Iterable[Path] = ()) -> None:
        """Read some tables. A later one adds to the earlier, and its names replace theirs."""
        self.groups: dict[str, WorkGroup] = {}
        #: By the key of a name: the works that it may mean, each with its spelling in the table.
        self.works: dict[str, dict[TableWork, str]] = defaultdict(dict)
        #: By the key of any of their names: the authors, each with their group.
        self.authors: dict[str, dict[str, str]] = defaultdict(dict)
        self.author_names: set[str] = set()
        self._known: dict[tuple[str, str], TableWork] = {}
        for path in paths:
            for name, group in _read(path).items():
                self._add_group(name, group)

    def _add_group(self, name: str, data: Mapping[str, Any]) -> None:
        old = self.groups.get(name, WorkGroup())
        self.groups[name] = WorkGroup(*map(data.get, ("heading", "before", "sorted"), old))
        for collection in data.get("collections", ()):
            for title, names in data.get("tractates", {}).items():
                others = (f"{collection} {each}" for each in _listed(names))
                self._add(name, "", f"{collection} {title}", others)
        for title, names in data.get("works", {}).items():
            self._add(name, "", title, _listed(names))
        for spellings, works in data.get("authors", {}).items():
            author = _listed(spellings)[0]
            author = next(iter(self.authors.get(name_key(author), ())), author)
            for each in _listed(spellings):
                self.authors[name_key(each)][author] = name
                self.author_names.add(each)
            for title, names in works.items():
                self._add(name, author, title, _listed(names))

    def _add(self, group: str, author: str, title: str, names: Iterable[str]) -> None:
        rank = 0 if self.groups[group].is_sorted else len(self._known) + 1
        work = self._known.setdefault((author, title), TableWork(group, author, title, rank))
        for name in (title, *names):
            meant = self.works[name_key(name)]
            for rival in [each for each in meant if each.author == author]:
                del meant[rival]
            meant[work] = name

    def work_named(self, author: str, names: Iterable[str]) -> TableWork | None:
        """Return the work that has one of these names and this author, who may be ""."""
        for name in filter(None, names):
            for work in self.works.get(name_key(name), ()):
                if work.author == author:
                    return work
            if not author and (found := self.scroll(name)):
                return found
        return None

    def scroll(self, siglum: str) -> TableWork | None:
        """Return the scroll that a siglum such as "4Q174" names, if the table has the scrolls."""
        is_scroll = SCROLLS in self.groups and SCROLL.fullmatch(siglum)
        return (
            TableWork(SCROLLS, title=unicodedata.normalize("NFKC", siglum)) if is_scroll else None
        )


@cache
def handbook() -> WorkTable:
    return WorkTable([HANDBOOK])


def _listed(names: str) -> list[str]:
    return [name for each in names.split(",") if (name := " ".join(each.split()))]


def _read(path: Path) -> dict[str, Any]:
    try:
        data = tomllib.loads(path.read_text(encoding="utf-8-sig"))
    except OSError as error:
        raise ScholarError(f"cannot read the table of works {path}: {error.strerror}.") from None
    except ValueError as error:
        raise ScholarError(f"{path} is no table of works in TOML and UTF-8: {error}.") from None
    for name, group in data.items():
        if fault := _fault_in(name, group):
            raise ScholarError(f"{path}, group '{name}': {fault}")
    return data


def _fault_in(name: str, group: object) -> str:
    form = f'write [{name}.works], and below it lines such as "Jubilees" = "Jub.".'
    if not isinstance(group, dict):
        return f"this line stands in no group; {form}"
    for key, value in group.items():
        if key not in _KEYS:
            hint = suggestion(key, _KEYS, count=1) or f" To add a work, {form}"
            return f"a group has no '{key}', only {', '.join(_KEYS)}.{hint}"
        if not isinstance(value, _KEYS[key]):
            return f"'{key}' cannot be {value!r}; the manual's page on indexes has an example."
    if not all(isinstance(each, str) for each in group.get("collections", ())):
        return "each of the collections must be text in quotation marks."
    authors = group.get("authors", {})
    for works in (group.get("works", {}), group.get("tractates", {}), *authors.values()):
        if not (isinstance(works, dict) and all(isinstance(n, str) for n in works.values())):
            return f"a title needs quotation marks, and so do its abbreviations; {form}"
    return "" if all(map(_listed, authors)) else "an author has no name."
