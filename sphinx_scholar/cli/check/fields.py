"""The notices about fields that do not print and roles that are guessed, one for each field."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from sphinx_scholar.cli.check.omissions import omissions
from sphinx_scholar.database.csl.variables import VARIABLES, csl_name
from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.model import (
    FIELD_ALIASES,
    NAME_FIELDS,
    NO_ROLE,
    SPARE_REMARK,
    SPARE_VARIABLE,
    STANDARD_FIELDS,
    UNPRINTED_FIELDS,
    is_standard,
)
from sphinx_scholar.database.problems import Place, Problem, Topic, suggestion
from sphinx_scholar.engine.style import Style
from sphinx_scholar.styles.standard.names import stated_role
from sphinx_scholar.text.languages import stated_language

#: The fields and variables that no reader misses.
_BOOKKEEPING = (UNPRINTED_FIELDS - {"related", "xref"}) | frozenset(
    """isbn issn eissn isrn ismn isan iswc lccn oclc pmid pmcid annotation annote entrysubtype
    gender pagination bookpagination relatedtype label citation-label keyword categories custom
    source license page-first creationdate modificationdate readstatus ranking priority mrnumber
    biburl bibsource""".split()
)
_OF_PROGRAMS = re.compile(r"bdsk-|mendeley-|citeulike-|comment-|.*\+an\b")
_VARIABLES = frozenset(map(csl_name, VARIABLES)) | {"note"}
_SPELLINGS = {*STANDARD_FIELDS, *FIELD_ALIASES, *UNPRINTED_FIELDS}.union(
    f"{level}{title}"
    for level in ("", "book", "main", "journal")
    for title in ("title", "subtitle")
) | {"shorttitle", "titleaddon"}
_MOST_KEYS = 5


def field_notices(works: Sequence[Entry], style: Style | None, *, verbose: bool) -> list[Problem]:
    """Without a style, only the unknown fields are named."""
    found: dict[tuple[str, str], dict[str, Place]] = defaultdict(dict)
    for work in works:
        for name, what, advice in () if work.members else _findings(work, style, verbose):
            found[what, advice].setdefault(work.key, _place(work, name))
    return [
        Problem(
            next(iter(own.values())),
            Topic.FIELD,
            f"{what} {_in(list(own), verbose)}{advice}",
            is_notice=True,
        )
        for (what, advice), own in found.items()
    ]


def _findings(work: Entry, style: Style | None, verbose: bool) -> Iterator[tuple[str, str, str]]:
    """For each: the field's name, what is to be said of it, and advice."""
    if style is None:
        unknown = (name for name in work.fields if _is_unknown(work, name))
        yield from (_unknown(work, name) for name in unknown)
        return
    left_out, printed = omissions(work, style)
    for fact in left_out:
        name, field = fact.name, fact.name.removesuffix("type")
        if field in NAME_FIELDS and field != name:
            continue  # a role, which is dealt with below
        if _is_unknown(work, name):
            yield _unknown(work, name)
        elif verbose or not _is_bookkeeping(work, name):
            yield (
                name,
                " ".join(filter(None, ("the style leaves out", fact.part, _named(work, name)))),
                "",
            )
    for field in sorted(NAME_FIELDS & printed):
        if guess := _guessed_role(work, field, style, is_used=f"{field}type" in printed):
            yield f"{field}type", *guess


def _guessed_role(
    work: Entry, field: str, style: Style, *, is_used: bool
) -> tuple[str, str] | None:
    role = stated_role(work, field)
    if role in ("", "editor", field) or (style.csl_files and work.item):
        return None
    if not is_used:
        return f"the style passes over the role '{role}', and guesses that of '{field}',", ""
    string = role if field == style.head_role(work) or field.startswith("with") else f"by{role}"
    is_keyword = role != NO_ROLE and re.fullmatch("[a-z]+", role)
    if is_keyword and not style.csl_files and string not in style.locale.strings:
        advice = f"; to word it, add '{string}' to scholar_strings"
        return f"the style does not know the role '{role}', and prints it as it is,", advice
    return None


def _own_name(work: Entry, name: str) -> str:
    """The name that the author's file has for the field."""
    found = work.fields.get(name)
    return found.variable if found and found.variable else name.removeprefix(SPARE_REMARK)


def _named(work: Entry, name: str) -> str:
    is_noted = not work.item and name in work.fields and work.fields[name].variable
    where = " of Zotero's Extra" if is_noted or name.startswith(SPARE_REMARK) else ""
    return f"'{_own_name(work, name)}'{where}"


def _is_bookkeeping(work: Entry, name: str) -> bool:
    own = _own_name(work, name).lower()
    if own == "call-number":  # which for a manuscript is its shelfmark
        return work.type not in ("unpublished", "letter", "misc")
    if own == "language":
        return (
            name == "langid"
            or name not in work.fields
            or bool(stated_language(work.raw(name)) == work.book_language[:2])
        )
    return own in _BOOKKEEPING or bool(_OF_PROGRAMS.match(own))


def _is_unknown(work: Entry, name: str) -> bool:
    if name.startswith(SPARE_REMARK) or _is_bookkeeping(work, name):
        return False
    if name.startswith(SPARE_VARIABLE) or name not in work.fields:
        return _own_name(work, name) not in _VARIABLES
    is_role = name.removesuffix("type") in NAME_FIELDS
    return not (is_standard(name) or is_role or work.fields[name].variable)


def _unknown(work: Entry, name: str) -> tuple[str, str, str]:
    own, is_variable = (
        _own_name(work, name),
        name.startswith(SPARE_VARIABLE) or name not in work.fields,
    )
    hint = suggestion(own, sorted(_VARIABLES if is_variable else _SPELLINGS), count=1, cutoff=0.8)
    kind = "variable" if is_variable else "field"
    return name, f"the {kind} '{own}' is unknown, and does not print,", f".{hint}" if hint else ""


def _place(work: Entry, name: str) -> Place:
    fields = (found for each, found in work.fields.items() if name in (each, found.variable))
    return next((found.place for found in fields), work.place)


def _in(keys: list[str], verbose: bool) -> str:
    if len(keys) == 1:
        return f"in the entry '{keys[0]}'"
    shown = keys if verbose or len(keys) <= _MOST_KEYS + 1 else keys[:_MOST_KEYS]
    more = f" and {len(keys) - len(shown):,} more" if len(shown) < len(keys) else ""
    return f"in {len(keys):,} entries: {', '.join(shown)}{more}"
