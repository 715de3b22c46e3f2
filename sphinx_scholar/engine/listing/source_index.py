"""The index of passages outside the Bible: by group, author, work and place."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.engine.listing.index_places import single_places
from sphinx_scholar.engine.listing.indexes import IndexEntry, Indexer
from sphinx_scholar.engine.listing.place_order import PlaceKey, place_keys, tidy_spelling
from sphinx_scholar.passages.found import WorkPlace
from sphinx_scholar.passages.works.authors import is_ancient_name
from sphinx_scholar.passages.works.tables import SCROLL, TableWork, WorkTable, name_key
from sphinx_scholar.text.runs import Run, Runs, Shape, plain

_RANKED, _BY_CAVE, _BY_ALPHABET = range(3)


@dataclass
class _Branch:
    """An entry of the index while its places and the entries below it are being gathered."""

    text: Runs = ()
    order: tuple[object, ...] = ()
    cited: list[Hashable] = field(default_factory=list)
    below: dict[str, _Branch] = field(default_factory=dict)
    places: dict[str, _Branch] = field(default_factory=dict)

    def branch(self, text: Runs, order: tuple[object, ...]) -> _Branch:
        return self.below.setdefault(plain(text), _Branch(text, order))

    def line(self) -> IndexEntry:
        below = sorted(self.below.values(), key=lambda each: each.order)
        lines = (*self._place_lines(), *(each.line() for each in below))
        return IndexEntry(self.text, tuple(self.cited), lines)

    def _place_lines(self) -> Iterable[IndexEntry]:
        spellings: dict[PlaceKey, list[_Branch]] = defaultdict(list)
        for typed, key in place_keys(self.places).items():
            spellings[key].append(self.places[typed])
        for _, alike in sorted(spellings.items()):
            text, cited = alike[0].text, (where for each in alike for where in each.cited)
            tidy = tidy_spelling(plain(text), self.places)
            yield IndexEntry(text if tidy == plain(text) else (Run(tidy),), tuple(cited))


class SourceIndex:
    def __init__(self, citations: Indexer, headings: Mapping[str, str], table: WorkTable) -> None:
        """`headings` has a heading for each keyword and each of the table's groups, in order."""
        self._citations, self._style, self._table = citations, citations.style, table
        self._headings = headings
        self._groups: dict[str, _Branch] = defaultdict(_Branch)
        self._works: dict[str | TableWork, _Branch] = {}

    def add_citations(self, *, with_sigla: bool) -> None:
        """Add the cited places. With `with_sigla`, also those of any work that has a shorthand."""
        style = self._style.using(in_list=False)
        for number, work, at in self._citations.uses:
            is_sought = with_sigla and style.may_index_shorthand(work)
            if at and (style.has_own_places(work) or is_sought):
                place = self._citations.printed(style.place_in_text(work, at), capital=False)
                self._add(self._cited_work(work), place, number)

    def add_found(self, found: WorkPlace, where: Hashable) -> None:
        """Add what was found in the text. It joins the work of the library that it is, if any."""
        work = self._citations.library.get(found.work.key) if found.work.key else None
        work = work and self._citations.merged(work)
        branch = self._cited_work(work) if work else self._listed_work(found.work)
        self._add(branch, (Run(found.place),), where)

    def lines(self, heading: str) -> tuple[IndexEntry, ...]:
        """Return the lines below a heading. Those of the works in no group are below ""."""
        return self._groups[heading].line().below

    def _add(self, work: _Branch, runs: Runs, where: Hashable) -> None:
        locale = self._style.locale
        places = single_places(plain(runs), locale.settings["range_dash"], str(locale.term("and")))
        lines = [
            work.places.setdefault(place, _Branch(runs if place == plain(runs) else (Run(place),)))
            for place in places
        ]
        for line in lines or [work]:
            line.cited.append(where)

    def _listed_work(self, work: TableWork) -> _Branch:
        if work not in self._works:
            group = self._groups[self._headings[work.group]]
            if work.author:
                group = group.branch((Run(work.author),), self._order(work.author))
            title = (Run(work.title, Shape(italic=bool(work.author))),)
            self._works[work] = group.branch(title, self._order(work.title, work.rank))
        return self._works[work]

    def _cited_work(self, work: Entry) -> _Branch:
        if work.key in self._works:
            return self._works[work.key]
        style, printed = self._style, self._citations.printed
        author, listed = self._in_table(work)
        keywords = (keyword for keyword in self._headings if keyword in work.keywords)
        name = next(keywords, listed.group)
        group = self._groups[self._headings.get(name, "")]
        if authors := work.names("author"):
            names = style.listed_names(work, authors, inverted=style.has_family_names(work))
            runs = (Run(author),) if author else printed(names)
            group = group.branch(runs, self._order(plain(runs)))
        title = printed(style.indexed_title(work))
        title = title or (Run(work.plain("shorthand") or work.typed_key),)
        own = style.sort_title(work) if not work.has("maintitle") or work.has("sorttitle") else ""
        sigla = (work.plain(each) for each in ("shorthand", "shorttitle"))
        siglum = "" if work.has("sorttitle") else next(filter(SCROLL.fullmatch, sigla), "")
        order = self._order(siglum or own or plain(title), listed.rank)
        branch = self._works[work.key] = group.branch(title, order)
        self._works.setdefault(listed, branch)
        return branch

    def _in_table(self, work: Entry) -> tuple[str, TableWork]:
        """Return the table's name for a work's author, and the work there or else its group."""
        table, authors = self._table, work.names("author").people
        names = [work.plain(each) for each in ("shorthand", "shorttitle", "title")]
        if not authors:
            return "", table.work_named("", names) or TableWork()
        family, given, prefix, _ = authors[0].identity
        spellings = [given + prefix + family]
        spellings += [family] if is_ancient_name(authors[0]) and not prefix else []
        known = next(filter(None, (table.authors.get(name_key(each)) for each in spellings)), {})
        for author in known:
            if listed := table.work_named(author, names):
                return author, listed
        if len(known) != 1:
            return "", TableWork()
        ((author, group),) = known.items()
        return author, TableWork(group)

    def _order(self, title: str, rank: int = 0) -> tuple[object, ...]:
        """Return what a title or a name is sorted by. "2 Baruch" stands under B."""
        collate = self._citations.sorter.collate
        if rank:
            return _RANKED, rank
        if scroll := SCROLL.match(title):
            cave, number, name = scroll.groups()
            return _BY_CAVE, int(cave) if cave != "X" else 99, int(number[:9] or 0), collate(name)
        return _BY_ALPHABET, collate(re.sub(r"^(\d) (.*)", r"\2 \1", title))
