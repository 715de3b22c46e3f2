"""The options that change a work before any style sees it: `omit`, `titlecase` and `yearonly`."""

from __future__ import annotations

import re
from dataclasses import replace

from sphinx_scholar.database.bib.parsing import Field
from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.model import DATE_PARTS, IN_PERIODICALS, PARTS, SETS, VOLUMES
from sphinx_scholar.engine.styling.options import omitted_fields
from sphinx_scholar.engine.styling.style import Style
from sphinx_scholar.text.patterns import lazy_pattern

_BOOKS = SETS | VOLUMES | PARTS | {"thesis"}
_MONTH_AND_DAY = lazy_pattern(r"(?<=\d{4})-(?:\d\d?|XX)(?:-(?:\d\d?|XX))?(?![\d-])")
_DAY = lazy_pattern(r"(?<=\d{4}-\d\d)-\d\d?\b")


def edited(work: Entry, style: Style) -> Entry:
    """Return a work, with those that it links to, as its options and the style change it."""
    omitted = _omitted(work, style)
    fields = {n: f for n, f in work.fields.items() if n not in omitted} if omitted else work.fields
    if "date" in fields and not omitted.isdisjoint(("month", "day")):
        fields = {**fields, "date": _coarser(work, "month" in omitted)}
    titlecase = bool(style.option("titlecase", work))
    if not (omitted or titlecase or work.parent or work.related or work.members):
        return style.understood(work)
    changed = replace(
        work,
        fields=fields,
        titlecase=titlecase,
        parent=work.parent and edited(work.parent, style),
        related=tuple(edited(other, style) for other in work.related),
        members=tuple(edited(other, style) for other in work.members),
    )
    return style.understood(changed)


def _omitted(work: Entry, style: Style) -> set[str]:
    """Return the fields that a work leaves out.

    The lists of the book, the type and the work add up, and an empty list starts afresh.
    """
    names: set[str] = set()
    for listed in style.settings_of("omit", work):
        names = names | omitted_fields(str(listed)) if listed else set()
    for name in [name for name in names if name.endswith(("date", "year"))]:
        names.update(name[:-4] + part for part in DATE_PARTS)
    in_journal = work.type in IN_PERIODICALS
    if "series" in names and work.has("series", "shortseries"):
        names.update(("shortseries", "seriesseries", *(() if in_journal else ("number",))))
    if "url" in names:
        names.update("url" + part for part in DATE_PARTS)
    if style.option("yearonly", work):
        is_magazine = work.word("entrysubtype") in ("magazine", "newspaper")
        if work.type in _BOOKS or (in_journal and work.has("volume", "doi") and not is_magazine):
            names.add("month")
    return names | {"day"} if "month" in names else names


def _coarser(work: Entry, to_year: bool) -> Field:
    found = work.fields["date"]
    if to_year:
        work.date()  # which says so if 1921-22 may be two years
    raw = (_MONTH_AND_DAY if to_year else _DAY).sub("", found.raw)
    return found._replace(raw=re.sub(r"^(\d{4})/\1$", r"\1", raw))
