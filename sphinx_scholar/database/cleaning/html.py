"""The HTML that catalogues leave in a field: entities, and the few tags that CSL allows."""

from __future__ import annotations

import re
from collections.abc import Mapping
from functools import partial
from html import unescape
from html.entities import html5

from sphinx_scholar.text.characters import without_controls
from sphinx_scholar.text.patterns import lazy_pattern

_COMMANDS = {
    "i": r"\emph", "b": r"\textbf", "sup": r"\textsuperscript", "sub": r"\textsubscript",
    "sc": r"\textsc", "small-caps": r"\textsc", "nocase": "", "nodecor": r"\textnormal",
}  # fmt: skip
#: Zotero and Better BibTeX escape the angle brackets of a tag that they do not translate.
_LESS = r"(?:<|\{\\textless\}|\{\$<\$\}|\$<\$|\\textless(?:\{\}| ))"
_GREATER = r"(?:>|\{\\textgreater\}|\{\$>\$\}|\$>\$|\\textgreater(?:\{\}| ))"
_TAG = lazy_pattern(
    rf"""{_LESS}(?:
        (?P<plain>i|b|sup|sub|sc)
        | span\ (?:class|style)=["'](?:font-variant:\ ?)?(?P<span>small-caps|nocase|nodecor);?["']
        | /(?P<closed>i|b|sup|sub|sc|span)
    ){_GREATER}""",
    re.VERBOSE | re.IGNORECASE,
)
_ENTITY = lazy_pattern(
    r"\\?&(?:amp;)?(\\?#\d{1,7}|\\?#[xX][0-9a-fA-F]{1,6}|[A-Za-z][A-Za-z0-9]{1,30});"
)
_IN_TEX = {
    **{char: f"\\{char}" for char in "&%$#_{}"},
    "\\": r"{\textbackslash}",
    "~": r"{\textasciitilde}",
    "^": r"{\textasciicircum}",
}


def as_tex(raw: str) -> str:
    """Rewrite a field's HTML as TeX. An unknown tag, or one without its partner, stays text."""
    if "/" in raw:
        raw = _without_tags(raw)
    return _ENTITY.sub(partial(_character, escapes=_IN_TEX), raw) if "&" in raw else raw


def without_entities(text: str) -> str:
    """Replace each entity in a plain text by its character."""
    return _ENTITY.sub(partial(_character, escapes={}), text) if "&" in text else text


def _without_tags(raw: str) -> str:
    opened: list[re.Match[str]] = []
    changes: list[tuple[int, int, str]] = []
    for tag in _TAG.finditer(raw):
        if not tag["closed"]:
            opened.append(tag)
        elif opened and (opened[-1]["plain"] or "span").lower() == tag["closed"].lower():
            start = opened.pop()
            command = _COMMANDS[(start["plain"] or start["span"]).lower()]
            changes += [(*start.span(), f"{{{command}{{"), (*tag.span(), "}}")]
    pieces, done = [], 0
    for start_place, end_place, tex in sorted(changes):
        pieces += [raw[done:start_place], tex]
        done = end_place
    return "".join(pieces) + raw[done:]


def _character(entity: re.Match[str], escapes: Mapping[str, str]) -> str:
    name = entity[1].lstrip("\\")
    if name[0] != "#" and f"{name};" not in html5:
        return entity[0].replace("&amp;", "&")
    char = without_controls(unescape(f"&{name};"))
    return escapes.get(char, char)
