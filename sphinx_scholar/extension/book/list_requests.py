"""Checking the options of a list or index directive, and turning them into a request."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping

from sphinx_scholar.database.problems import ScholarError, suggestion
from sphinx_scholar.engine.listing.indexes import IndexKind
from sphinx_scholar.engine.listing.lists import Filter, ListKind, ListRequest
from sphinx_scholar.engine.styling.biblatex_options import LIST_OPTIONS, not_ours
from sphinx_scholar.engine.styling.options import Option, read_options
from sphinx_scholar.extension.source.records import CaptionKind, ListHere


def request_of(
    event: ListHere,
    scopes: Collection[str],
    declared: Mapping[str, Option],
    report: Callable[[str], None],
) -> ListRequest | IndexKind | CaptionKind | None:
    """Return what a directive asks for, and report its faults. An unknown index gives `None`."""
    if event.is_index and event.kind in list(CaptionKind):
        return CaptionKind(event.kind)
    name, kinds = ("index", IndexKind) if event.is_index else ("list", ListKind)
    for what, value, known in ((name, event.kind, kinds), ("scope", event.scope or "book", scopes)):
        if value not in list(known):
            hint = suggestion(value, known, count=1)
            report(f"there is no {what} '{value}', only {', '.join(known)}.{hint}")
    for name in sorted(event.options.keys() & LIST_OPTIONS.keys() - declared.keys()):
        if advice := LIST_OPTIONS[name].advice_for(event.options[name] or ""):
            report(not_ours(name, advice))
    options = {}
    for name in sorted(event.options.keys() & declared.keys()):
        try:
            options.update(read_options(declared, {name: event.options[name] or ""}))
        except ScholarError as error:
            report(str(error))
    if event.is_index:
        return IndexKind(event.kind) if event.kind in list(IndexKind) else None
    kind = ListKind(event.kind) if event.kind in list(ListKind) else ListKind.ABBREVIATIONS
    return ListRequest(kind, Filter(**event.filter), tuple(options.items()))
