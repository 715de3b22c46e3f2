"""What an entry takes from the one its `crossref` names, by biblatex's rules."""

from __future__ import annotations

from collections.abc import Mapping

from sphinx_scholar.database.bib.parsing import Field
from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.model import (
    DATE_PARTS,
    DATE_PREFIXES,
    IN_PERIODICALS,
    PARTS,
    SETS,
    VOLUMES,
)

NEVER_INHERITED = frozenset(
    """ids crossref xref xdata entryset entrysubtype execute label options presort related
    relatedoptions relatedstring relatedtype shorthand shorthandintro sortkey""".split()
)
_OF_THE_TITLE = ("shorttitle", "sorttitle", "indextitle", "indexsorttitle")


def _title_prefix(parent_type: str, child_type: str) -> str:
    # biblatex pairs the types more narrowly, but a chapter never means to take a book's title
    # as its own, whether that book is a @book or a @collection.
    if parent_type in SETS and child_type in VOLUMES | PARTS:
        return "main"
    if parent_type in VOLUMES and child_type in PARTS:
        return "book"
    if parent_type in ("periodical", "journal") and child_type in IN_PERIODICALS:
        return "journal"
    return ""


def inherited(parent: Entry, child_type: str, own: Mapping[str, Field]) -> dict[str, Field]:
    """Return the parent's fields under the names that they have in the child."""
    fields = {name: found for name, found in parent.fields.items() if name not in NEVER_INHERITED}
    if prefix := _title_prefix(parent.type, child_type):
        for name in ("title", "subtitle", "titleaddon"):
            if name in fields:
                fields[prefix + name] = fields.pop(name)._replace(language=parent.language)
        for name in _OF_THE_TITLE:
            fields.pop(name, None)
        if "author" in fields and child_type in PARTS and parent.type in ("book", "mvbook"):
            fields["bookauthor"] = fields["author"]
    return without_dates_of(own, fields)


def without_dates_of(winner: Mapping[str, Field], fields: Mapping[str, Field]) -> dict[str, Field]:
    """Remove from `fields` all parts of each date that `winner` has, so that dates never mix."""
    given = [kind for kind in DATE_PREFIXES if kind + "date" in winner or kind + "year" in winner]
    replaced = {kind + part for kind in given for part in DATE_PARTS}
    return {name: found for name, found in fields.items() if name not in replaced}
