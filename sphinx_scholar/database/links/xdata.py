"""What an entry takes from `@xdata` entries: all their fields, or one by `xdata=key-field`."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.links.inheritance import without_dates_of
from sphinx_scholar.database.model import LIST_FIELDS, NAME_FIELDS
from sphinx_scholar.database.problems import Topic
from sphinx_scholar.database.values.names import split_list
from sphinx_scholar.text.patterns import lazy_pattern

_NOT_SHARED = ("ids", "xdata")
_ONE_FIELD = lazy_pattern(r"(?i:xdata) ?= ?(\S{1,200}?)-([a-z]+)(?:-(\d{1,4}))?")


def with_xdata(work: Entry, data: Entry) -> Entry:
    """Return a work with the fields of an `@xdata` entry.

    As in biber, they replace the work's own, but its options stay.
    """
    shared = {name: found for name, found in data.fields.items() if name not in _NOT_SHARED}
    fields = without_dates_of(shared, work.fields) | shared
    return replace(work, fields=fields, options={**data.options, **work.options})


def with_single_fields(work: Entry, find: Callable[[str], Entry | None]) -> Entry:
    """Return a work with each `xdata=key-field`, or `xdata=key-field-2` in a list, filled in."""

    def filled(name: str, item: str) -> str:
        wanted = _ONE_FIELD.fullmatch(item)
        if wanted is None:
            return item
        data = find(wanted[1])
        raw = data.raw(wanted[2]) if data else ""
        if wanted[3]:
            raw = "".join(split_list(raw)[int(wanted[3]) - 1 : int(wanted[3])])
        if not raw:
            work.report(name, Topic.REFERENCE, f"'{item}' names nothing; write xdata=key-field")
        return raw or item

    changed = {}
    for name, found in work.fields.items():
        if "=" in found.raw and "xdata" in found.raw.lower():
            items = split_list(found.raw) if name in NAME_FIELDS | LIST_FIELDS else [found.raw]
            changed[name] = found._replace(raw=" and ".join(filled(name, item) for item in items))
    return replace(work, fields={**work.fields, **changed}) if changed else work
