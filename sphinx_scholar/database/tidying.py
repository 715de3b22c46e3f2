"""An entry's fields as styles expect them, however a person or a program has spelled them."""

from __future__ import annotations

import re
from functools import cache

from sphinx_scholar.database.html import as_tex
from sphinx_scholar.database.model import (
    ADDRESS_FIELDS,
    BARE_FIELDS,
    FIELD_ALIASES,
    IN_PERIODICALS,
    LINK_FIELDS,
    TYPE_ALIASES,
)
from sphinx_scholar.database.parsing import Field
from sphinx_scholar.locales import spellings
from sphinx_scholar.text.braces import unbraced

#: The fields to which styles add a label: the strings that may be typed in front, and other words.
_LABELS = {
    "pages": ("page pages", "pg pag pagg"),
    "volume": ("volume volumes", "v tom tomo jg jahrgang"),
    "number": ("number numbers issue", "n nr nº n° № h heft fasc"),
    "part": ("part parts", "pt"),
    "chapter": ("chapter chapters", "ch"),
    "version": ("version", "v ver"),
}
_NO_TEXT = ADDRESS_FIELDS | LINK_FIELDS | {"abstract", "file"}
_NUMBER = r"\d|[IVXLC]+\b|[ivxlc]+\b"
_LABEL_FIRST = re.compile(rf"([^\W\d]+°?|№)(\.(?:[ ~\u00a0]|\\[ ,])*|[ ~\u00a0]+)(?={_NUMBER})")
_LABEL_LAST = re.compile(r"(\d+)(?:\.|st|nd|rd|th)[ ~]([^\W\d]+)\.?")


def tidy(entry_type: str, fields: dict[str, Field], source: Field) -> str:
    """Put the fields in order, in place, and return the type's biblatex name."""
    for old in FIELD_ALIASES.keys() & fields.keys():
        fields.setdefault(FIELD_ALIASES[old], fields.pop(old))
    entry_type, implied = TYPE_ALIASES.get(entry_type, (entry_type, ""))
    if implied:
        fields.setdefault("type", source._replace(raw=implied))
    # A report's "No. 7" is its name, and no style has a label of its own for that.
    numbered = entry_type in (*IN_PERIODICALS, "periodical") or "series" in fields
    for name, field in fields.items():
        raw = field.raw
        if ("&" in raw or "/" in raw) and name not in _NO_TEXT:
            raw = as_tex(raw)
        if name in BARE_FIELDS and raw.startswith("{"):
            raw = unbraced(unbraced(raw)) or raw
        if name in _LABELS and not raw.isdecimal() and (numbered or name != "number"):
            raw = _without_label(name, raw)
        if raw != field.raw:
            fields[name] = field._replace(raw=raw)
    return entry_type


def _without_label(name: str, raw: str) -> str:
    """ "pp. 3–9" as "3–9", "2. Band" as "2"."""
    first = _LABEL_FIRST.match(raw)
    if first and first[1].lower() in _labels(name) and first[1] != "V":  # "V. 3" is 5.3
        return raw[first.end() :]
    last = _LABEL_LAST.fullmatch(raw)
    return last[1] if last and last[2].lower() in _labels(name) else raw


@cache
def _labels(name: str) -> frozenset[str]:
    strings, others = _LABELS[name]
    return frozenset(others.split()).union(*map(spellings, strings.split()))
