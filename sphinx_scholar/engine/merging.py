"""Finding the records that are one work, where several libraries meet, as in an edited volume."""

from __future__ import annotations

import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property, partial
from itertools import combinations, starmap
from typing import NamedTuple

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.model import (
    ADDRESS_FIELDS,
    ANCIENT_TYPES,
    DATE_PARTS,
    IN_PERIODICALS,
    NAME_FIELDS,
    PARTS,
    SETS,
    STANDARD_FIELDS,
    UNPRINTED_FIELDS,
    VOLUMES,
)
from sphinx_scholar.database.problems import Problem, Topic
from sphinx_scholar.engine.styling.style import Style
from sphinx_scholar.engine.works import Route, Works
from sphinx_scholar.text.patterns import lazy_pattern

_NO_LETTER = lazy_pattern(r"[\W_]+")
_END_OF_MAIN_TITLE = lazy_pattern(r"[:.?!] ")
#: Two works of one author, title and year are two if both state one of these, and differ in it.
_TELLING = ("volume", "part", "shelfmark", "recipient")
#: An essay may have the title of the book that it opens, and a book that of its manuscript.
_KINDS = {
    "book": SETS | VOLUMES,
    "part": PARTS | IN_PERIODICALS,
    "thesis": {"thesis"},
    "source": {"manuscript", "letter"},
}
_ABBREVIATIONS = ("shorthand", "shortjournal", "shortseries")
#: What is a matter of a contributor's habits, and says nothing of the work.
_UNCOMPARED = UNPRINTED_FIELDS | {"annotation", "urldate", "language", "sortkey", "sorttitle"}
_LONGEST_QUOTED = 60
#: The traits by which two records may be one work, the surest first.
_SIGNS = ("doi", "long_heading", "heading")


class _Traits(NamedTuple):
    """What a record is recognised by. All text is without case, accents and punctuation."""

    doi: str
    #: The family names, the title without its subtitle, and the year.
    heading: tuple[object, ...]
    #: The same with the subtitle, for a record that sets it off by a comma or a dash.
    long_heading: tuple[object, ...]
    given_names: tuple[str, ...]
    title: str
    subtitle: str
    telling: Mapping[str, str]
    #: For an article or a chapter: its first page, and what it is printed in.
    position: tuple[str, str] | None
    abbreviations: tuple[str, ...]
    #: Of the records of one work, the volume's lists print that with the highest.
    merit: tuple[bool, bool, int]


def _traits_of(work: Entry, *, is_listed: bool = True) -> _Traits:
    names = (work.names("author") or work.names("editor")).people
    whole = work.whole_title() or work.whole_title("main")
    title, *subtitle = _END_OF_MAIN_TITLE.split(whole, maxsplit=1)
    families = tuple(_folded(name.identity[2] + name.identity[0]) for name in names)
    title, date = _folded(title), work.date()
    telling = {name: _folded(work.plain(name)) for name in _TELLING if work.has(name)}
    if work.type in IN_PERIODICALS:
        telling.pop("volume", "")  # a slip in it is likelier than a second such article
    elif work.type in ("letter", "manuscript") and date.start and date.start.day:
        telling["day"] = f"{date.start.month}-{date.start.day}"
    telling["kind"] = next((name for name, types in _KINDS.items() if work.type in types), "")
    if translators := work.names("translator").people:
        telling["translator"] = _folded(translators[0].identity[0])
    if work.type in ANCIENT_TYPES and work.collection:
        telling["part"] = _folded(work.collection.plain("title"))
    # Without a title, only a record that is the same in every field is the same work.
    unique = title or sorted((name, each.raw) for name, each in work.fields.items())
    return _Traits(
        doi=work.bare_doi().lower().rstrip(".") if work.has_own("doi") else "",
        heading=(families, str(unique), date.first_year),
        long_heading=(families, _folded(whole), date.first_year) if whole else (),
        given_names=tuple(name.identity[1] for name in names),
        title=title,
        subtitle=_folded("".join(subtitle)),
        telling=telling,
        position=_position(work),
        abbreviations=tuple(map(work.raw, _ABBREVIATIONS)),
        merit=(is_listed, not work.library, len(work.fields)),
    )


class KnownWorks:
    """Recognises a work from elsewhere, such as a Word file, among those of a library."""

    def __init__(self, works: Iterable[Entry]) -> None:
        self._alike: dict[tuple[str, object], dict[str, _Traits]] = defaultdict(dict)
        for work in works:
            traits = _traits_of(work)
            for name in _SIGNS:
                self._alike[name, getattr(traits, name)][work.key] = traits

    def key_of(self, work: Entry) -> str:
        """Return the key of the first record that is this work.

        Return "" if there is none, or if it could be either of two works, such as two volumes.
        """
        own = _traits_of(work)
        for name in filter(partial(getattr, own), _SIGNS):
            differs = _share_only_a_doi if name == "doi" else _are_two
            alike = self._alike.get((name, getattr(own, name)), {}).items()
            if found := {key: traits for key, traits in alike if not differs(own, traits)}:
                found = {k: t for k, t in found.items() if t.telling == own.telling} or found
                is_unclear = any(starmap(differs, combinations(found.values(), 2)))
                return "" if is_unclear else next(iter(found))
        return ""


class Merger:
    """Groups the works that a volume cites. Each group stands once in its lists and indexes."""

    def __init__(self, works: Works, style: Style) -> None:
        self._works, self._style = works, style
        shelf = works.memory.shelf("traits")
        self._traits = {key: shelf.recall(at, self._read, at) for key, at in works.routes.items()}
        #: The keys of each work that has several records. The one that prints is first.
        self.groups = [
            sorted(group, key=lambda key: self._traits[key].merit, reverse=True)
            for group in self._grouped()
        ]

    @cached_property
    def printed_for(self) -> dict[str, str]:
        """For each record that the volume's lists leave out, the key of the one that they print."""
        return {key: group[0] for group in self.groups for key in group[1:]}

    @cached_property
    def printed_for_abbreviations(self) -> dict[str, str]:
        """The same for a list of abbreviations, which needs each that any contribution uses."""
        found = {}
        for group in self.groups:
            first: dict[object, str] = {}
            for key in group:
                found[key] = first.setdefault(self._traits[key].abbreviations, key)
        return {key: other for key, other in found.items() if key != other}

    def _grouped(self) -> list[list[str]]:
        group_of = {key: [key] for key in self._traits}
        for name in _SIGNS:
            alike = defaultdict(list)
            for key, traits in self._traits.items():
                if value := getattr(traits, name):
                    alike[value].append(key)
            for keys in (each for each in alike.values() if each[1:]):
                for key in keys[1:]:
                    self._join(key, keys[: keys.index(key)], group_of, by_doi=name == "doi")
        return list({id(group): group for group in group_of.values() if group[1:]}.values())

    def _join(
        self, key: str, earlier: Sequence[str], group_of: dict[str, list[str]], *, by_doi: bool
    ) -> None:
        """Put a record's group into the first earlier one that none of its records contradicts."""
        own, traits = group_of[key], self._traits
        for group in {id(group_of[other]): group_of[other] for other in earlier}.values():
            if group is own:
                return
            pairs = ((traits[one], traits[other]) for one in own for other in group)
            if not any(_share_only_a_doi(*pair) if by_doi else _are_two(*pair) for pair in pairs):
                group += own
                group_of.update(dict.fromkeys(own, group))
                return

    def _read(self, route: Route) -> _Traits:
        work = self._works.work_at(route).without_reports()
        return _traits_of(work, is_listed=self._style.in_bibliography(work))

    def notices(self) -> Iterator[Problem]:
        """Yield a notice for each record that differs from the one that the volume prints."""
        shelf, routes = self._works.memory.shelf("differences"), self._works.routes
        for key, printed in self.printed_for.items():
            name = (routes[key], routes[printed])
            if differences := shelf.recall(name, self._differences, key, printed):
                own, other = self._works[key], self._works[printed]
                message = (
                    f"entry '{own.typed_key}' is the same work as '{other.typed_key}' at "
                    f"{other.place}, which the volume's lists print, but the two differ: "
                    f"{'; '.join(differences)}"
                )
                yield Problem(own.place, Topic.DUPLICATE, message, is_notice=True)
        yield from self._shared_dois()

    def _shared_dois(self) -> Iterator[Problem]:
        by_doi = defaultdict(list)
        for key, traits in self._traits.items():
            if traits.doi and key not in self.printed_for:
                by_doi[traits.doi].append(key)
        for first, *keys in by_doi.values():
            for own, other in ((self._works[first], self._works[key]) for key in keys):
                message = (
                    f"entry '{other.typed_key}' has the DOI of '{own.typed_key}' at {own.place}, "
                    "but another title and other pages, so the volume lists both"
                )
                yield Problem(other.place, Topic.DUPLICATE, message, is_notice=True)

    def _differences(self, key: str, printed: str) -> list[str]:
        own, other = (self._works[each].without_reports() for each in (key, printed))
        names = ((own.fields.keys() | other.fields.keys()) & STANDARD_FIELDS) - _UNCOMPARED
        names = {"date" if name in DATE_PARTS else name for name in names} - {"subtitle"}
        pairs = {"type": (own.type, other.type)} | {
            name: (_fact(own, name), _fact(other, name))
            for name in sorted(names)
            if name in ("date", "title") or own.raw(name) != other.raw(name)
        }
        return [
            f"{name} is {_quoted(here)} here and {_quoted(there)} there"
            for name, (here, there) in pairs.items()
            if here != there
        ]


def _folded(text: str) -> str:
    if not text.isascii():
        text = unicodedata.normalize("NFKD", text)
    return _NO_LETTER.sub("", text.casefold().replace("&", "and"))


def _position(work: Entry) -> tuple[str, str] | None:
    if work.type not in PARTS | IN_PERIODICALS:
        return None
    holder = "".join(map(work.plain, ("booktitle", "journaltitle", "volume")))
    return next((each.start for each in work.ranges()), ""), _folded(holder)


def _differ(one: str, other: str) -> bool:
    """Return whether two records both state a fact, and not alike."""
    return bool(one and other and one != other)


def _share_only_a_doi(one: _Traits, other: _Traits) -> bool:
    """Return whether two records are chapters of one book, or a chapter and its book."""
    if one.title == other.title or one.position == other.position:
        return False
    return not (one.position and other.position) or _differ(one.position[0], other.position[0])


def _are_two(one: _Traits, other: _Traits) -> bool:
    """Return whether two records are different works, whatever else they have in common."""
    if one.doi and other.doi:
        return one.doi != other.doi or _share_only_a_doi(one, other)
    given = (each for each in zip(one.given_names, other.given_names, strict=False) if all(each))
    if any(_folded(a)[:1] != _folded(b)[:1] for a, b in given):
        return True
    if one.position and other.position and all(map(_differ, one.position, other.position)):
        return True
    telling = ((value, other.telling.get(name, "")) for name, value in one.telling.items())
    return _differ(one.subtitle, other.subtitle) or any(_differ(*pair) for pair in telling)


def _fact(work: Entry, name: str) -> str:
    """Return a field in a form that does not depend on how its file spells it."""
    if name in NAME_FIELDS:
        people = (name.identity for name in work.names(name))
        return " and ".join(" ".join(filter(None, (b, c, a, d))) for a, b, c, d in people)
    if name == "date":
        date = work.date()
        days = ((day.year, day.month, day.day) for day in (date.start, date.end) if day)
        return "/".join("-".join(str(n) for n in day if n) for day in days) or str(date.literal)
    if name == "title":
        return work.whole_title()
    if name == "pages":
        return ", ".join("–".join(filter(None, (each.start, each.end))) for each in work.ranges())
    if name == "doi" and (doi := work.bare_doi()):
        return doi.lower()
    return work.address(name) if name in ADDRESS_FIELDS else " ".join(work.plain(name).split())


def _quoted(fact: str) -> str:
    cut = fact[:_LONGEST_QUOTED] + "…" * (len(fact) > _LONGEST_QUOTED)
    return f"'{cut}'" if fact else "missing"
