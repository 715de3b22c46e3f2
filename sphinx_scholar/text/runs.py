"""Finished text: runs of characters that share one format, and their plain and HTML forms."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from functools import lru_cache
from html import escape
from itertools import groupby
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


def spaced(*parts: Runs) -> Runs:
    """The parts that are not empty, with spaces between them."""
    return tuple(run for part in parts if part for run in (Run(" "), *part))[1:]


def plain(runs: Runs) -> str:
    return "".join(run.text for run in runs)


def by_link(runs: Runs) -> Iterator[tuple[str, Iterator[Run]]]:
    """Each link with the runs that it spans; those without one come under an empty link."""
    return groupby(runs, lambda run: run.format.link)


def web_link(link: str, markup: str) -> str:
    if not is_web_address(link):
        return markup
    return f'<a class="reference external" href="{escape(link)}">{markup}</a>'


def html(runs: Runs, linked: Callable[[str, str], str] = web_link) -> str:
    """The runs as HTML. `linked` puts a link around some markup."""
    pieces = []
    for link, group in by_link(runs):
        markup = "".join(escape(run.text, quote=False).join(_tags(run.format)) for run in group)
        pieces.append(linked(link, markup) if link else markup)
    return "".join(pieces)


@lru_cache(maxsize=1024)
def _tags(form: Format) -> tuple[str, str]:
    direction = ' dir="rtl"' if form.language in RIGHT_TO_LEFT else ""
    before = after = ""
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
    ):
        if wanted:
            before, after = f"<{tag}{attributes}>{before}", f"{after}</{tag}>"
    return before, after
