"""The fields at the top of a document that we read: `lang`, `nocite`, and Pandoc's settings."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path, PurePath
from typing import Any, NamedTuple

from docutils import nodes
from sphinx.config import Config

from sphinx_scholar.database.problems import Topic
from sphinx_scholar.extension.source.records import Message

#: Without these the book cites in another style, or lacks works.
_ADVICE = {
    "csl": 'set scholar_style = "{name}" in conf.py',
    "citation-style": 'set scholar_style = "{name}" in conf.py',
    "references": "save these works as a file, and name it in bibtex_bibfiles in conf.py",
}
_HINTS = {
    "citation-abbreviations": "set scholar_abbreviations in conf.py",
    "notes-after-punctuation": 'set "autopunct" in scholar_options in conf.py',
    "reference-section-title": "give the directive printbibliography a :title:",
}
_NAMES = frozenset({"lang", "nocite", *_ADVICE, *_HINTS})


class MetadataField(NamedTuple):
    name: str
    values: list[str]
    line: int


def fields_of(document: nodes.document) -> Iterator[MetadataField]:
    """Yield the fields that we read from Markdown's front matter or a leading field list."""
    for name, _, body in leading_fields(document):
        if name in _NAMES:
            yield MetadataField(name, _values(body.rawsource), line_of(name, document))


def leading_fields(document: nodes.document) -> list[tuple[str, nodes.field, nodes.Element]]:
    """Return each field at the top with its name and body, before or after docutils takes them."""
    blocks = (each for each in document.children if not isinstance(each, nodes.PreBibliographic))
    top: Any = next(blocks, None)
    fields = top.children if isinstance(top, nodes.field_list | nodes.docinfo) else ()
    found: list[Any] = [each for each in fields if isinstance(each, nodes.field)]
    return [(field[0].astext().lower(), field, field[1]) for field in found]


def _values(typed: str) -> list[str]:
    """Return a field's values. MyST gives a list as JSON."""
    with suppress(ValueError, RecursionError):
        read = json.loads(typed)
        if read is None or isinstance(read, list):
            return [str(each) for each in read or ()]
    return [typed]


def line_of(name: str, document: nodes.document) -> int:
    """Find a field's line in the source file, since MyST does not give it."""
    with (
        suppress(OSError),
        Path(document["source"]).open(encoding="utf-8", errors="replace") as file,
    ):
        starts = (n for n, line in enumerate(file, 1) if re.match(rf"(?i):?{name} *:", line))
        return next(starts, 1)
    return 1


def keys_in(field: MetadataField) -> list[str]:
    """Return the keys of `nocite`: `@a, @b`, `[@a; @b]`, `@*` for all, or keys without the `@`."""
    words = re.findall(r"""[^\s,;"\[\]]+""", " ".join(field.values))
    marked = [word.partition("@")[2] for word in words if re.match("'?-?@", word)]
    keys = (word.strip("'").removesuffix(".").strip("{}") for word in marked or words)
    return list(filter(None, keys))


def message_on(field: MetadataField, config: Config) -> Message | None:
    """Return the message for a field that is a setting of Pandoc's, and belongs in `conf.py`."""
    start = f"'{field.name}' at the top of a document is not read"
    if field.name in _HINTS:
        return Message(Topic.OPTION, f"{start}; {_HINTS[field.name]}", is_notice=True)
    if field.name not in _ADVICE:
        return None
    name = PurePath("".join(field.values)).name.removesuffix(".csl") + ".csl"
    is_in_force = field.name != "references" and name == PurePath(str(config.scholar_style)).name
    advice = _ADVICE[field.name].format(name=name)
    if is_in_force:
        advice = "scholar_style in conf.py has that style already, so you can remove it"
    return Message(Topic.OPTION, f"{start}; {advice}", is_notice=is_in_force)
