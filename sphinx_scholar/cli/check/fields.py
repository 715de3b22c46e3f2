"""The notices about fields that do not print and roles that are guessed, one for each field."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from sphinx_scholar.cli.check.naming import FieldName
from sphinx_scholar.cli.check.omissions import omissions
from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.model import NAME_FIELDS, NO_ROLE
from sphinx_scholar.database.problems import Place, Problem, Topic
from sphinx_scholar.engine.styling.style import Style
from sphinx_scholar.styles.standard.names import stated_role

_MOST_KEYS = 5


class _Finding(NamedTuple):
    """A notice, as the words before and after the list of the entries that it is about."""

    statement: str
    advice: str = ""


def field_notices(
    works: Sequence[Entry], style: Style | None, *, verbose: bool
) -> Iterator[Problem]:
    """Yield the notices for some works. Without a style, only unknown fields are named."""
    places: dict[_Finding, dict[str, Place]] = defaultdict(dict)
    for work in works:
        if work.members or work.type in ("journal", "series"):
            continue  # which print only through other entries
        for name, finding in _findings(work, style, verbose=verbose):
            places[finding].setdefault(work.key, name.place)
    for (statement, advice), by_key in places.items():
        message = f"{statement} in {_entries(list(by_key), verbose=verbose)}{advice}"
        yield Problem(next(iter(by_key.values())), Topic.FIELD, message, is_notice=True)


def _findings(
    work: Entry, style: Style | None, *, verbose: bool
) -> Iterator[tuple[FieldName, _Finding]]:
    if style is None:
        names = (FieldName(work, name) for name in work.fields)
        yield from ((name, _unknown(name)) for name in names if name.is_unknown)
        return
    left_out, printed = omissions(work, style)
    for fact in left_out:
        name = FieldName(work, fact.name)
        if name.is_unknown:
            yield name, _unknown(name)
        elif not name.is_role and (verbose or not name.is_bookkeeping):
            part = f"{fact.part} " if fact.part else ""
            yield name, _Finding(f"the style leaves out {part}{name}")
    for field in sorted(NAME_FIELDS & printed):
        if guess := _guessed_role(work, field, style, is_used=f"{field}type" in printed):
            yield FieldName(work, f"{field}type"), guess


def _unknown(name: FieldName) -> _Finding:
    kind, hint = "variable" if name.is_variable else "field", name.suggestion()
    return _Finding(f"the {kind} {name} is unknown, and does not print,", hint and f".{hint}")


def _guessed_role(work: Entry, field: str, style: Style, *, is_used: bool) -> _Finding | None:
    """Return a finding if the style guesses a role, or prints one that it does not know.

    `is_used` says that the stated role makes a difference to what the style prints.
    """
    role = stated_role(work, field)
    if role in ("", "editor", field) or (style.csl_files and work.item):
        return None
    if not is_used:
        return _Finding(f"the style passes over the role '{role}', and guesses that of '{field}',")
    string = role if field == style.head_role(work) or field.startswith("with") else f"by{role}"
    is_keyword = role != NO_ROLE and re.fullmatch("[a-z]+", role)
    if is_keyword and not style.csl_files and string not in style.locale.strings:
        return _Finding(
            f"the style does not know the role '{role}', and prints it as it is,",
            f"; to word it, add '{string}' to scholar_strings",
        )
    return None


def _entries(keys: list[str], *, verbose: bool) -> str:
    if len(keys) == 1:
        return f"the entry '{keys[0]}'"
    shown = keys if verbose or len(keys) <= _MOST_KEYS + 1 else keys[:_MOST_KEYS]
    more = f" and {len(keys) - len(shown):,} more" if len(shown) < len(keys) else ""
    return f"{len(keys):,} entries: {', '.join(shown)}{more}"
