"""The index of modern authors, and that of all names: cited authors and marked persons."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.problems import Topic
from sphinx_scholar.database.values.names import Name, Names, given_names, is_short_for
from sphinx_scholar.engine.listing.indexes import IndexEntry, Indexer
from sphinx_scholar.engine.styling.style import Style
from sphinx_scholar.passages.works.authors import is_ancient_name
from sphinx_scholar.text.languages.collation import SortKey
from sphinx_scholar.text.rich import concat
from sphinx_scholar.text.runs import Run, Runs

Identity = tuple[str, ...]


@dataclass
class _Named:
    """A person in an index: one who heads a `work`, or else one whom the author has `typed`."""

    name: Name
    work: Entry | None = None
    typed: str = ""
    is_inverted: bool = True
    cited: list[Hashable] = field(default_factory=list)

    @property
    def spoken(self) -> str:
        """The name as prose has it: "Immanuel Kant"."""
        family, given, prefix, _ = self.name.identity
        return " ".join(filter(None, (given, prefix, family)))

    def __str__(self) -> str:
        return self.typed or ", ".join(filter(None, self.name.identity[:2]))


class NameIndex:
    def __init__(self, citations: Indexer, *, has_ancients: bool) -> None:
        """Gather those who head a cited work. Without `has_ancients`, only the modern ones."""
        self._citations, self._style = citations, citations.style
        self._people: dict[Identity, _Named] = {}
        self._title = "names" if has_ancients else "authors"
        style, works = self._style, {use.work.key: use.work for use in citations.uses}
        sources = [work for work in works.values() if style.counts_as_ancient(work)]
        ancients = {name.identity for work in sources for name in work.names("author")}
        for work in works.values():
            if not style.counts_as_ancient(work):
                for name in style.head_names(work):
                    is_known = style.option("ancient", work) == "auto" and is_ancient_name(name)
                    if has_ancients or not (is_known or name.identity in ancients):
                        self._add(work, name, not is_known or style.has_family_names(work))
        for work in sources if has_ancients else ():
            for name in work.names("author"):
                self._add(work, name, style.has_family_names(work))
        for short, full in _fuller_names(self._people):
            own, other = self._people.pop(short), self._people[full]
            other.cited += own.cited
            if own.work and given_names(short[1]) != given_names(full[1]):
                message = self._merging(own, other, "write the given name in full")
                role = style.head_role(own.work)
                own.work.report(role, Topic.NAME, message, once_for=message, is_notice=True)

    def _add(self, work: Entry, name: Name, is_inverted: bool) -> None:
        person = self._people.setdefault(name.identity, _Named(name, work, "", is_inverted))
        person.cited += self._citations.citations_of[work.key]

    def _merging(self, short: _Named, full: _Named, remedy: str) -> str:
        return f"the index of {self._title} takes '{short}' for '{full}'; if they are two, {remedy}"

    def add_persons(
        self, entries: Mapping[str, Sequence[Hashable]], tell: Callable[[Hashable, str], None]
    ) -> None:
        """Add the entries of the role `person`, each with its places. `tell` gets the notices.

        An entry joins the one person whose name it is, or is short for.
        """
        by_word: dict[str, list[_Named]] = defaultdict(list)
        for person in self._people.values():
            by_word[_last_word(person.name.identity[0])].append(person)
        for typed in sorted(entries, key=lambda typed: ("," not in typed, -len(typed), typed)):
            family, _, given = (part.strip() for part in typed.partition(","))
            own = _Named(Name(concat(family), concat(given)), typed=typed)
            namesakes = by_word[_last_word(family)]
            same = [each for each in namesakes if _is_same(own, each)]
            fuller = [each for each in namesakes if _is_short_for(own, each)]
            if not same and len(fuller) == 1:
                remedy = f"give this one another entry, as in '{typed} <…>'"
                tell(entries[typed][0], self._merging(own, fuller[0], remedy))
            person = same[0] if same else fuller[0] if len(fuller) == 1 else own
            if person is own:
                namesakes.append(self._people.setdefault((typed,), own))
            person.cited += entries[typed]

    def lines(self) -> tuple[IndexEntry, ...]:
        """Return the lines in order, with the given names in full where two would read alike."""
        people = sorted(self._people.values(), key=self._order)
        usual = [self._printed(self._style, person) for person in people]
        counts, in_full = Counter(usual), self._style.using(giveninits=False)
        return tuple(
            IndexEntry(
                self._printed(in_full, each) if counts[runs] > 1 else runs, tuple(each.cited)
            )
            for each, runs in zip(people, usual, strict=True)
        )

    def _printed(self, style: Style, person: _Named) -> Runs:
        name, work = person.name, person.work
        if work is None and not name.given:
            name = Name(concat(person.typed))
        # The style sets a typed name as it does an author's, in small capitals if it has those.
        model = work or self._citations.blank_work
        style = style if work and person.is_inverted else style.using(giveninits=False)
        text = style.listed_names(model, Names((name,)), inverted=person.is_inverted)
        return self._citations.printed(text, capital=bool(work)) or (Run(person.typed),)

    def _order(self, person: _Named) -> tuple[SortKey, ...]:
        name, work, sorter = person.name, person.work, self._citations.sorter
        if work:
            names, others = self._style.head_names(work).people, work.names("sortname").people
            if len(others) == len(names) and name in names:
                return sorter.name_key(work, others[names.index(name)])
        if not person.is_inverted:
            name = Name(concat(person.spoken))
        return sorter.name_key(work or self._citations.blank_work, name)


def _last_word(family: str) -> str:
    return "".join(family.casefold().split()[-1:])


def _is_same(typed: _Named, other: _Named) -> bool:
    """Return whether an entry has all of a name, as "Kant, Immanuel" and "Immanuel Kant" have."""
    return typed.spoken.replace(" ", "") == other.spoken.replace(" ", "")


def _is_short_for(typed: _Named, other: _Named) -> bool:
    """Return whether an entry has a person's family name alone, or with initials."""
    family, given = typed.name.identity[:2]
    own_family, own_given, prefix, _ = other.name.identity
    if family in (own_family, f"{prefix} {own_family}"):
        return bool(own_given) and (not given or is_short_for(given, own_given))
    start = family.removesuffix(f" {own_family}")
    return not given and start != family and bool(own_given) and is_short_for(start, own_given)


def _fuller_names(people: Iterable[Identity]) -> Iterator[tuple[Identity, Identity]]:
    """Yield each name that is short for exactly one other, as "Dodd, C. H." is, with that other."""
    families: dict[Identity, list[Identity]] = defaultdict(list)
    for identity in people:
        if given_names(identity[1]):
            families[identity[0].casefold(), *identity[2:]].append(identity)
    for namesakes in families.values():
        fullest: list[Identity] = []
        for own in sorted(namesakes, key=lambda identity: (-len(identity[1]), identity)):
            others = [each for each in fullest if is_short_for(own[1], each[1])]
            if len(others) == 1:
                yield own, others[0]
            else:
                fullest.append(own)
