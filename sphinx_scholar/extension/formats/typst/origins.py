"""The file and the line that a message about the PDF names."""

from __future__ import annotations

import linecache
from collections.abc import Iterable
from itertools import takewhile
from pathlib import PurePosixPath
from typing import TypeAlias

from docutils import nodes
from docutils.utils import get_source_line

from sphinx_scholar.extension.tree.neighbours import ancestors

#: The node whose file and line a message names.
Origin: TypeAlias = nodes.Node | None


def place_of(origin: Origin, typed: str = "") -> str | None:
    """Return a node's file and line. In a paragraph of several lines, it is that with `typed`.

    Markdown gives all of a paragraph its first line. A picture has none there, and in older
    docutils it has none or one below it. So these are looked for in the file.
    """
    source = get_source_line(origin)[0] if origin is not None else None
    if origin is None or not source:
        return None
    line = next((n.line for n in (origin, *ancestors(origin)) if n.line), 0)
    if isinstance(origin, nodes.image):
        name, lines = PurePosixPath(origin.get("original_uri", origin["uri"])).name, _lines(source)
        if origin.line:
            line -= _lines_before(name, reversed(lines[:line]))
        else:
            line = line or 1
            line += _lines_before(name, lines[line - 1 :])
    elif line and typed:
        line += _lines_before(typed, takewhile(str.strip, _lines(source)[line - 1 :]))
    return f"{source}:{line or ''}"


def _lines(source: str) -> list[str]:
    linecache.checkcache(source)
    return linecache.getlines(source)


def _lines_before(typed: str, lines: Iterable[str]) -> int:
    return next((number for number, line in enumerate(lines) if typed in line), 0)
