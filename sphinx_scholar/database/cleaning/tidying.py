"""An entry's fields as styles expect them, however a person or a program has spelled them."""

from __future__ import annotations

from functools import cache

from sphinx_scholar.database.cleaning.html import as_tex
from sphinx_scholar.database.draft import Draft
from sphinx_scholar.database.model import (
    ADDRESS_FIELDS,
    BARE_FIELDS,
    LINK_FIELDS,
    OF_PERIODICALS,
)
from sphinx_scholar.locales import spellings
from sphinx_scholar.text.patterns import lazy_pattern
from sphinx_scholar.text.tex.braces import unbraced

#: The fields to which styles add a label: the strings that may be typed in front, and other words.
_LABELS = {
    "pages": ("page pages", "pg pag pagg"),
    "volume": ("volume volumes", "v t tom tomo jg jahrgang"),
    "number": ("number numbers issue", "n nr nº n° № h heft fasc"),
    "part": ("part parts", "pt"),
    "chapter": ("chapter chapters", "ch"),
    "version": ("version", "v ver"),
}
_NO_TEXT = ADDRESS_FIELDS | LINK_FIELDS | {"abstract", "file", "extra"}
_NUMBER = r"\d|[IVXLC]+\b|[ivxlc]+\b"
_LABEL_FIRST = lazy_pattern(rf"([^\W\d]+°?|№)(\.(?:[ ~\u00a0]|\\[ ,])*|[ ~\u00a0]+)(?={_NUMBER})")
_LABEL_LAST = lazy_pattern(r"(\d+)(?:\.|st|nd|rd|th)[ ~]([^\W\d]+)\.?")


def tidy(draft: Draft) -> None:
    fields = draft.fields
    # A report's "No. 7" is its name, and no style has a label of its own for that.
    is_periodical = draft.type in OF_PERIODICALS
    numbered = is_periodical or "series" in fields
    for name, field in fields.items():
        raw = field.raw
        if ("&" in raw or "/" in raw) and name not in _NO_TEXT:
            raw = as_tex(raw)
        # A book's series is a title, whose braces protect its letter case.
        if name in BARE_FIELDS and raw.startswith("{") and (name != "series" or is_periodical):
            raw = unbraced(unbraced(raw)) or raw
        if name in _LABELS and not raw.isdecimal() and (numbered or name != "number"):
            raw = _without_label(name, raw)
            raw = _without_label("volume", raw) if name == "number" and not is_periodical else raw
        if raw != field.raw:
            fields[name] = field._replace(raw=raw)


def _without_label(name: str, raw: str) -> str:
    """Remove a typed label: "pp. 3–9" becomes "3–9", and "2. Band" becomes "2"."""
    first = _LABEL_FIRST.match(raw)
    if first and first[1].lower() in _labels(name) and first[1] != "V":  # "V. 3" is 5.3
        return raw[first.end() :]
    last = _LABEL_LAST.fullmatch(raw)
    return last[1] if last and last[2].lower() in _labels(name) else raw


@cache
def _labels(name: str) -> frozenset[str]:
    strings, others = _LABELS[name]
    return frozenset(others.split()).union(*map(spellings, strings.split()))
