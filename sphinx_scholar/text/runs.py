"""Finished text: runs of characters that share one format, and their plain and HTML forms."""

from __future__ import annotations

import re
from collections.abc import Iterator
from html import escape
from typing import NamedTuple, TypeAlias

from sphinx_scholar.text.rich import is_web_address


class Format(NamedTuple):
    italic: bool = False
    bold: bool = False
    smallcaps: bool = False
    monospace: bool = False
    position: str = ""  # "superscript", "subscript" or "ordinal"
    language: str = ""
    link: str = ""
    role: str = ""


class Run(NamedTuple):
    text: str
    format: Format = Format()


Runs: TypeAlias = tuple[Run, ...]
RIGHT_TO_LEFT = frozenset({"he", "ar", "syc", "yi", "fa"})

_GREEK = "\u0370-\u03ff\u1f00-\u1fff"
_HEBREW = "\u0591-\u05f4\ufb1d-\ufb4f"
_MARKS = "\u0300-\u036f"
_GAP = r"[ \n\u00a0,.;:’'\-]{1,4}"
_SCRIPTS = re.compile(
    f"(?P<grc>[{_GREEK}][{_GREEK}{_MARKS}]*(?:{_GAP}[{_GREEK}][{_GREEK}{_MARKS}]*)*)"
    f"|(?P<he>[{_HEBREW}][{_HEBREW}{_MARKS}]*(?:{_GAP}[{_HEBREW}][{_HEBREW}{_MARKS}]*)*)"
)


def by_script(string: str) -> Iterator[tuple[str, str]]:
    """The string in pieces, each with its language: `grc`, `he`, or none for other scripts."""
    done = 0
    for match in _SCRIPTS.finditer(string):
        if match.start() > done:
            yield string[done : match.start()], ""
        yield match[0], match.lastgroup or ""
        done = match.end()
    if done < len(string):
        yield string[done:], ""


def plain(runs: Runs) -> str:
    return "".join(run.text for run in runs)


def html(runs: Runs) -> str:
    """The runs as HTML; of the links, only those to the web."""
    return "".join(_html(run) for run in runs)


def _html(run: Run) -> str:
    form, markup = run.format, escape(run.text, quote=False)
    direction = ' dir="rtl"' if form.language in RIGHT_TO_LEFT else ""
    for wanted, tag, attributes in (
        (form.position == "superscript", "sup", ""),
        (form.position == "subscript", "sub", ""),
        (form.position == "ordinal", "span", ' class="scholar-ordinal"'),
        (form.monospace, "span", ' class="scholar-monospace"'),
        (form.smallcaps, "span", ' class="scholar-smallcaps"'),
        (form.bold, "strong", ""),
        (form.italic, "em", ""),
        (form.language, "span", f' lang="{escape(form.language)}"{direction}'),
        (form.role, "span", f' class="scholar-{escape(form.role)}"'),
        (is_web_address(form.link), "a", f' href="{escape(form.link)}"'),
    ):
        if wanted:
            markup = f"<{tag}{attributes}>{markup}</{tag}>"
    return markup
