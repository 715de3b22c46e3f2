"""Which facts of a work a style leaves out, found by letting it print the work."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from sphinx_scholar.cli.check.facts import Fact, facts_of
from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.model import SPARE_REMARK, SPARE_VARIABLE
from sphinx_scholar.engine.doubts import cited_alone
from sphinx_scholar.engine.editing import edited
from sphinx_scholar.engine.positions import Position
from sphinx_scholar.engine.styling.labels import Labels
from sphinx_scholar.engine.styling.style import Style
from sphinx_scholar.engine.works import Works
from sphinx_scholar.text.rich import Text

#: Shorter words may stand in a citation by chance.
_DISTINCT = 4


class Omissions(NamedTuple):
    left_out: list[Fact]
    #: The names of the fields, or of the variables, of which anything prints.
    printed: set[str]


def omissions(work: Entry, style: Style) -> Omissions:
    """Find the facts of a work that a style leaves out.

    A part of a field is not named if the whole is, nor a day if its month is.
    """
    work = work.without_reports()
    style = style.for_book(Labels(Works.only(edited(work, style)), style), work.macros)
    usual = _printed(work, style)
    text = " ".join(map(str, usual)).casefold()
    facts = list(facts_of(work, as_variables=bool(style.csl_files)))
    sources = {name: found.raw.casefold() for name, found in work.fields.items()}

    def is_printed(fact: Fact) -> bool:
        words = fact.words.casefold()
        if len(words) >= _DISTINCT and words in text:
            # A short title, or a variable that we have put into another field, says nothing new.
            is_derived = fact.name.startswith(
                ("short", "title-short", SPARE_VARIABLE, SPARE_REMARK)
            )
            if is_derived or sum(words in source for source in sources.values()) == 1:
                return True
        return _printed(fact.varied(), style) != usual

    missing: list[Fact] = []
    shown: list[Fact] = []
    for fact in facts:
        if not any(each.name == fact.name and each.part != "the end of" for each in missing):
            (shown if is_printed(fact) else missing).append(fact)
    repeated = [each for each in missing if _is_repeated(each, shown)]
    printed = {fact.name for fact in (*shown, *repeated)}
    return Omissions([fact for fact in missing if fact not in repeated], printed)


def _is_repeated(fact: Fact, shown: list[Fact]) -> bool:
    """Return whether another field prints the same, as `author` does for an equal `bookauthor`."""
    is_number = fact.words.isdecimal() or not fact.words
    return not is_number and any(each.value == fact.value for each in shown)


def _printed(work: Entry, style: Style) -> list[Text]:
    return list(_forms(edited(work, style), style))


def _forms(work: Entry, style: Style) -> Iterator[Text]:
    """Yield the first citation, a later one, and all that citing the work puts into the lists."""
    yield cited_alone(work, style)
    yield cited_alone(work, style, first_note=1)
    listing = style.using(in_list=True, in_note=False)
    links = (link for link in ("crossref", "xref") if work.has(link))
    brings_parent = any(style.option(f"min{link}s", work) == 1 for link in links)
    parents = [work.parent] if work.parent and brings_parent else []
    for each in (work, *style.lists_too(work), *parents):
        if listing.in_bibliography(each):
            yield from listing.list_entry(each, Position())
        if not listing.option("skipbiblist", each):
            for line in listing.abbreviations(each, only_shorthand=False):
                yield from (line.label, line.text)
