"""Bibliographies and lists of abbreviations."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import NamedTuple

from sphinx_scholar.database.abbreviations import comparable
from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.model import TYPE_ALIASES
from sphinx_scholar.engine.options import Value
from sphinx_scholar.engine.positions import Position
from sphinx_scholar.engine.sorting import Key, Sorter
from sphinx_scholar.engine.style import Abbreviation, Layout, ListSpacing, Style
from sphinx_scholar.text.rich import Text, join
from sphinx_scholar.text.runs import Runs, spaced

Typeset = Callable[[Style, Text, bool], Runs]


class ListKind(StrEnum):
    BIBLIOGRAPHY = "bibliography"
    ABBREVIATIONS = "abbreviations"
    SHORTHAND = "shorthand"


@dataclass(frozen=True)
class Filter:
    """A work passes if it has one of the wanted values of each kind, and none of the unwanted."""

    keyword: tuple[str, ...] = ()
    notkeyword: tuple[str, ...] = ()
    type: tuple[str, ...] = ()
    nottype: tuple[str, ...] = ()
    subtype: tuple[str, ...] = ()
    notsubtype: tuple[str, ...] = ()

    def passes(self, work: Entry) -> bool:
        older = (
            old
            for old, (new, implied) in TYPE_ALIASES.items()
            if new == work.type and implied in ("", work.word("type"))
        )
        return (
            _matches(self.keyword, self.notkeyword, lambda: work.keywords)
            and _matches(self.type, self.nottype, lambda: {work.type, *older})
            and _matches(self.subtype, self.notsubtype, lambda: {work.word("entrysubtype")})
        )


def _matches(
    wanted: tuple[str, ...], unwanted: tuple[str, ...], values: Callable[[], Iterable[str]]
) -> bool:
    own = set(values()) if wanted or unwanted else set()
    return own.isdisjoint(unwanted) and not (wanted and own.isdisjoint(wanted))


@dataclass(frozen=True)
class ListRequest:
    kind: ListKind = ListKind.BIBLIOGRAPHY
    filter: Filter = Filter()
    options: tuple[tuple[str, Value], ...] = ()
    #: The citations whose works it lists, by their place in reading order; `None` for all.
    scope: frozenset[int] | None = None
    #: The keys of the works to list, where someone other than the style has chosen them.
    only: tuple[str, ...] | None = None


class Item(NamedTuple):
    """A list's entry. `alone` is its text without regard to the one before, where that differs."""

    targets: tuple[str, ...]
    text: Runs
    alone: Runs = ()
    label: Runs = ()
    heading: Runs = ()
    starts_block: bool = False
    annotation: Runs = ()
    names: tuple[str, ...] = ()
    #: The keys of the works whose citations it is to name.
    refers_back: tuple[str, ...] = ()

    @property
    def standing_alone(self) -> Runs:
        return spaced(self.heading, self.label, self.alone or self.text)


class Listing(NamedTuple):
    layout: Layout
    items: tuple[Item, ...]
    spacing: ListSpacing = ListSpacing()


def make_list(
    request: ListRequest, works: Mapping[str, Entry], style: Style, typeset: Typeset
) -> Listing:
    style = style.using(in_list=True, in_note=False, **dict(request.options))
    chosen = [work for work in works.values() if request.filter.passes(work)]
    if request.kind is ListKind.BIBLIOGRAPHY:
        in_sets = {member.key for work in chosen for member in work.members}
        chosen = [w for w in chosen if w.key not in in_sets and style.in_bibliography(w)]
        if request.only is not None:
            chosen = [works[key] for key in request.only]
        items = tuple(_bibliography(chosen, style, typeset))
        return Listing(style.layout(), items, style.list_spacing())
    only_shorthand = request.kind is ListKind.SHORTHAND
    return Listing(Layout.LABELLED, _abbreviations(chosen, style, typeset, only_shorthand))


def _bibliography(works: list[Entry], style: Style, typeset: Typeset) -> Iterator[Item]:
    seen: set[str] = set()
    previous = None
    for work in style.list_order(works):
        lead = work.lead
        idem = bool(previous and style.head_names(lead).same_as(style.head_names(previous)))
        position = Position(idem=idem, previous=previous, seen=seen)
        entry = style.list_entry(work, position)
        if not any(entry):  # as Chicago has it for a letter or an interview
            continue
        alone = entry
        if previous and style.looks_back(lead, position):
            alone = style.list_entry(work, replace(position, idem=False, previous=None))
        keys = tuple(each.key for each in (work, *work.members))
        yield Item(
            tuple(f"entry:{key}" for key in keys),
            typeset(style, entry.text, not alone.heading),
            typeset(style, alone.text, True) if alone.text != entry.text else (),
            typeset(style, entry.label, False),
            typeset(style, alone.heading, True),
            bool(entry.heading),
            typeset(style, entry.annotation, True),
            index_names(style, work, "bib"),
            refers_back=keys if style.option("backref", work) else (),
        )
        seen.update(other.key for other in style.cites_too(work, position))
        previous = lead


def _abbreviations(
    works: list[Entry], style: Style, typeset: Typeset, only_shorthand: bool
) -> tuple[Item, ...]:
    sorter = Sorter(style)
    found: dict[tuple[str, str, str], tuple[tuple[Key, Key], Abbreviation]] = {}
    for work in works:
        if not style.option("skipbiblist", work):
            for entry in style.abbreviations(work, only_shorthand=only_shorthand):
                label = str(entry.label)
                own = label == str(work.text("shorthand")) and str(work.text("sortshorthand"))
                same = (label, entry.kind, comparable(str(entry.text)))
                order = (sorter.collate(own or label), sorter.collate(entry.rank))
                found.setdefault(same, (order, entry))
    lines: dict[object, Abbreviation] = {}
    for same, (_, entry) in sorted(found.items(), key=lambda pair: pair[1][0]):
        line = (entry.label, entry.kind) if entry.shares_line else same
        if (first := lines.setdefault(line, entry)) is not entry:
            lines[line] = first._replace(text=join("; ", first.text, entry.text))
    return tuple(
        Item(
            (f"abbreviation:{entry.label}",),
            typeset(style, entry.text, True),
            label=typeset(style, entry.label, False),
        )
        for entry in lines.values()
    )


def index_names(style: Style, work: Entry, where: str) -> tuple[str, ...]:
    """The names that head a work as index entries, if `indexing` covers this place."""
    if style.option("indexing", work) not in ("true", where):
        return ()
    entries = []
    for name in style.indexed_names(work):
        family, given, prefix, suffix = name.identity
        if style.uses_prefix(work, name):
            family, prefix = f"{prefix} {family}", ""
        entries.append(", ".join(filter(None, (family, f"{given} {prefix}".strip(), suffix))))
    return tuple(entries)
