"""Turning parsed variables into the biblatex fields of a draft.

A variable for which the work's type has no free field becomes a *spare* field, such as
`csl:scale`. No built-in style prints one, but a CSL style can, and `check` can name it.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import replace
from typing import TypeAlias

from sphinx_scholar.database.bib.parsing import Field
from sphinx_scholar.database.csl.parsed import DateParts, NameParts, Parsed
from sphinx_scholar.database.csl.variables import ROLES, variable_named
from sphinx_scholar.database.draft import Draft
from sphinx_scholar.database.model import (
    ADDRESS_FIELDS,
    EDITORS,
    IN_PERIODICALS,
    PARTS,
    SPARE_VARIABLE,
)
from sphinx_scholar.database.problems import Place
from sphinx_scholar.database.values.dates import SEASON_NAMES, iso_date, parse_date

#: Gives a string of the variable's source as TeX.
AsTex: TypeAlias = Callable[[str], str]

_IN_JOURNAL = {
    "booktitle": "journaltitle", "shortbooktitle": "shortjournal", "publisher": "", "location": "",
    "type": "", "howpublished": "",
}  # fmt: skip
#: Where a type has another field for a variable, or none.
_BY_TYPE = {
    **dict.fromkeys((*IN_PERIODICALS, "periodical", "jurisdiction", "legislation"), _IN_JOURNAL),
    **dict.fromkeys(PARTS, {"howpublished": ""}),  # noqa: RUF024
    "book": {"booktitle": "maintitle", "howpublished": ""},
    "online": {"booktitle": "organization", "publisher": "organization", "shortbooktitle": ""},
    "report": {"publisher": "institution"},
    "thesis": {"publisher": "institution"},
    "unpublished": {"type": "howpublished"},
}
_KEYWORDS = {
    "type": {
        r"(?:ph\.? ?d|doctoral)\.?(?: (?:diss\.?|dissertation|thesis))?": "phdthesis",
        r"(?:master[’']?s?|m\.?a\.?)(?: thesis)?": "mathesis",
    },
    "pubstate": {"forthcoming": "forthcoming", "in press": "inpress", "submitted": "submitted"},
}
_BODIES = ("publisher", "origpublisher", "institution", "organization")
_OTHER_EDITORS = EDITORS[1:]


def free_field(draft: Draft, variable: str, text: str = "") -> str:
    """Return the field that would take a variable, or "" if the draft has no room for it."""
    name = variable_named(variable).field
    name = _BY_TYPE.get(draft.type, {}).get(name, name)
    if variable == "issue" and text and not any(map(str.isdigit, text)):
        name = "issue"  # "Spring"
    elif variable == "number" and draft.type in IN_PERIODICALS and draft.has("volume"):
        name = "eid"
    choices = (name, *_OTHER_EDITORS) if variable in ROLES else (name,)
    return next((each for each in choices if each and not draft.has(each)), "")


def set_variable(draft: Draft, variable: str, value: Parsed, as_tex: AsTex, place: Place) -> None:
    """Put a variable into its field.

    A date replaces the draft's own; any other only fills a gap.
    """
    own = variable_named(variable).field
    if isinstance(value, DateParts) and own:
        for part, raw in _date_fields(value, as_tex).items():
            name = own.removesuffix("date") + part
            draft.settle(name, Field(raw, draft.key, place, variable=variable))
        if variable == "original-date":
            # To the philosophy styles, a later `origdate` would be that of a translation.
            draft.set("options", f"origfields=original,{draft.raw('options')}")
        return
    name = free_field(draft, variable, value if isinstance(value, str) else "")
    if not name:
        set_spare(draft, variable, value, as_tex, place)
        return
    raw = value if isinstance(value, str) and name in ADDRESS_FIELDS else _written(value, as_tex)
    if name in _BODIES:
        raw = re.sub(r"(?i)(?<= )and(?= )", r"{\g<0>}", raw)  # CSL has room for one only
    elif name != "type" or draft.type == "thesis":
        raw = keyword(name, raw)
    fields = {name: raw}
    if name in _OTHER_EDITORS:
        fields[f"{name}type"] = ROLES[variable]
    elif variable == "editor-translator":
        fields["translator"] = raw
    for name, raw in fields.items():
        draft.fields.setdefault(name, Field(raw, draft.key, place, variable=variable))


def set_spare(draft: Draft, variable: str, value: Parsed, as_tex: AsTex, place: Place) -> None:
    found = Field(_written(value, as_tex), draft.key, place, variable=variable)
    draft.fields.setdefault(SPARE_VARIABLE + variable, found)


def keyword(name: str, raw: str) -> str:
    """Return biblatex's keyword for a field's words, if any, so each style prints its own."""
    if name not in _KEYWORDS:
        return raw
    words = re.sub("[{}]", "", raw).lower()
    return next((key for form, key in _KEYWORDS[name].items() if re.fullmatch(form, words)), raw)


def _written(value: Parsed, as_tex: AsTex) -> str:
    if isinstance(value, DateParts):
        return " ".join(reversed(_date_fields(value, as_tex).values()))
    if isinstance(value, str):
        return as_tex(value).replace(r"{\textbackslash}-", "-")  # CSL's hyphen that is no range
    return " and ".join(_name(person, as_tex) for person in value)


def _name(person: NameParts, as_tex: AsTex) -> str:
    """Write a name in biblatex's extended form, which has one prefix for CSL's two particles."""
    family, given, dropping, kept = person[:4]
    if kept.endswith("-") and " " not in kept:  # "al-Farabi", which is sorted without its article
        family, kept = kept + family, ""
    if dropping and kept:
        given, dropping = f"{given} {dropping}", ""
    parts = {"family": family, "given": given, "prefix": kept or dropping, "suffix": person.suffix}
    written = [f"{name}={{{as_tex(value.strip())}}}" for name, value in parts.items() if value]
    flags = {"useprefix": kept, "familyfirst": person.is_family_first}
    return ", ".join([*written, *(f"{name}=true" for name, is_set in flags.items() if is_set)])


def _date_fields(value: DateParts, as_tex: AsTex) -> dict[str, str]:
    """Return a date as the field `date`, or else as `year` and `month`, which take any words."""
    if value.literal:
        return {"year": as_tex(value.literal)}
    if (start := value.date.start) and (season := SEASON_NAMES.get(value.season.lower())):
        return {"date": iso_date(replace(value.date, start=replace(start, season=season)))}
    if value.season:
        return {
            "year": iso_date(value.date.years()).replace("/", "--"),
            "month": as_tex(value.season),
        }
    written = value.ambiguous or iso_date(value.date)
    return {"date" if parse_date(written) else "year": written}
