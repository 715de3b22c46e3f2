"""CSL YAML, as Pandoc and Better BibTeX write it, cut into the same items as CSL-JSON.

Each item is parsed by itself, so that a fault in one costs no other. Every value stays text: to
YAML's own rules the language `no` would be false, and the page `010` would be 8.
"""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from typing import Any

import yaml

from sphinx_scholar.database.csl.markdown import with_tags
from sphinx_scholar.database.csl.scanning import MAX_NESTING, CslItem, key_of
from sphinx_scholar.database.csl.variables import variable_named
from sphinx_scholar.database.problems import Place, Problem, Topic
from sphinx_scholar.text.patterns import lazy_pattern

#: In one item, with what its aliases repeat.
MAX_VALUES = 100_000

_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_REFERENCES = lazy_pattern(r"(?m)^references:[ \t]*+(?:#.*)?$")
_DASH = lazy_pattern(r"(?m)^( *+)-(?=\s)")
_PREAMBLE = lazy_pattern(r"(?:[ \t]*+(?:---|[#%].*)?[ \t]*+\n)*+")
_PAIR = lazy_pattern(r"([ -]*+[\w-]++: ++)(\S.*)")
_MOST_MENDED = 5
_NULL = ("", "~", "null", "Null", "NULL")
_NO_MARKDOWN = ("id", "citation-key", "type", "note", "url", "doi", "abstract")
_FORM = "write a list of items, each of which starts as '- id: key'"


class _YamlLimitError(Exception):
    pass


def scan_yaml(text: str, path: str) -> Iterator[CslItem | Problem]:
    """Yield a file's items, and the faults that belong to no item with a key."""
    reader, line, counted = _YamlReader(), 1, 0
    spans = list(_spans(text))
    for start, end in spans:
        line, counted = line + text.count("\n", counted, start), start
        yield from reader.items(text[start:end], Place(path, line))
    if not spans:  # a list in square brackets, or no list at all
        yield from reader.items(text, Place(path, 1))


def _spans(text: str) -> Iterator[tuple[int, int]]:
    """Yield where each item of the list starts and ends."""
    heading = _REFERENCES.search(text)
    preamble = _PREAMBLE.match(text, heading.end() if heading else 0)
    assert preamble
    if not (first := _DASH.match(text, preamble.end())):
        return
    last = re.compile(r"(?m)^(?:(?:---|\.\.\.)\s*+$|[\w-]++:(?!\S))").search(text, first.end())
    # After a list without a heading, a line at the margin is only a fault in one item.
    end = last.start() if last and heading and not _has_more(text, last.end()) else len(text)
    dashes = _DASH.finditer(text, first.start(), end)
    starts = [dash.start() for dash in dashes if len(dash[1]) <= len(first[1])]
    yield from zip(starts, [*starts[1:], end], strict=True)


def _has_more(text: str, start: int) -> bool:
    return bool(re.compile(r"(?m)^ *+- ++id:").search(text, start))


class _YamlReader:
    """Builds values from the parser's events, and so can stop at a limit."""

    def __init__(self) -> None:
        #: Each anchor's value, with how many values that holds and how deep it is.
        self._anchors: dict[str, tuple[Any, int, int]] = {}
        self._count = self._deepest = 0
        self._has_alias = False

    def items(self, body: str, place: Place) -> Iterator[CslItem | Problem]:
        documents: list[Any] = []
        fault = later = self._parse(body, documents, place)
        mended = body
        for _ in range(_MOST_MENDED):
            if not (later and later.place and later.topic is Topic.SYNTAX):
                break
            if not (mended := _with_quoted_value(mended, later.place.line - place.line)):
                break
            documents = []
            later = self._parse(mended, documents, place)
        listed: Any = next(filter(None, documents), [])
        if isinstance(listed, dict):
            listed = listed.get("references", listed) or []
        for raw in listed if isinstance(listed, list) else [listed]:
            variables = _as_json(raw) if isinstance(raw, dict) else {}
            if key := key_of(variables):
                # What an alias stands for is part of the item's text, for a rebuild.
                whole = f"{body}{variables}" if self._has_alias else body
                faults = (_named(fault, key),) if fault else ()
                yield CslItem(key, variables, whole, place, faults)
                fault = None
            elif not fault:
                yield Problem(place, Topic.SYNTAX, f"this is no item with an id; {_FORM}")
        if fault:
            yield fault

    def _parse(self, body: str, documents: list[Any], place: Place) -> Problem | None:
        """Parse YAML into `documents`, and return any fault.

        What was read before it stays there.
        """
        self._count, self._has_alias = 0, False
        try:
            events = yaml.parse(body, _LOADER)
            for event in events:
                if isinstance(event, yaml.NodeEvent):
                    self._add(event, events, documents, 0)
        except _YamlLimitError as error:
            return Problem(place, Topic.LIMIT, str(error))
        except (yaml.YAMLError, UnicodeError) as error:
            mark = getattr(error, "problem_mark", None)
            down = min(mark.line if mark else 0, body.rstrip().count("\n"))
            near = body.split("\n")[down].strip()[:40]
            message = (
                f"cannot read '{near}' as YAML; check the indent, and put a value with a colon or "
                "another sign in quotation marks"
            )
            return Problem(Place(place.path, place.line + down), Topic.SYNTAX, message)
        return None

    def _add(self, event: Any, events: Iterator[Any], into: list[Any], depth: int) -> None:
        """Append the value that starts with the event, before it is read to its end."""
        count, deepest, self._deepest = self._count, self._deepest, depth
        self._count += 1
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self._anchors:
                raise yaml.YAMLError(event.anchor)
            value, size, height = self._anchors[event.anchor]
            self._count, self._deepest, self._has_alias = count + size, depth + height, True
        elif isinstance(event, yaml.ScalarEvent):
            value = None if not event.style and event.value in _NULL else event.value
        else:
            value = [] if isinstance(event, yaml.SequenceStartEvent) else {}
        if self._deepest > MAX_NESTING or self._count > MAX_VALUES:
            limits = f"{MAX_NESTING} levels or {MAX_VALUES:,} values"
            raise _YamlLimitError(
                f"it is beyond the limit of {limits}; write each item out by itself"
            )
        into.append(value)
        if isinstance(event, yaml.CollectionStartEvent):
            self._fill(value, events, depth + 1)
        if event.anchor and not isinstance(event, yaml.AliasEvent):
            self._anchors[event.anchor] = (value, self._count - count, self._deepest - depth)
        self._deepest = max(deepest, self._deepest)

    def _fill(self, whole: list[Any] | dict[str, Any], events: Iterator[Any], depth: int) -> None:
        members: list[Any] = whole if isinstance(whole, list) else []
        try:
            while not isinstance(event := next(events), yaml.CollectionEndEvent):
                self._add(event, events, members, depth)
        finally:
            if isinstance(whole, dict):
                pairs = list(zip(members[::2], members[1::2], strict=False))
                merged = (v for name, v in pairs if name == "<<" and isinstance(v, dict))
                whole.update(pair for other in merged for pair in other.items())
                whole.update((n, v) for n, v in pairs if isinstance(n, str) and n != "<<")


def _with_quoted_value(body: str, number: int) -> str:
    """Put one line's value into quotation marks, or return "" if it has none.

    That mends the usual fault, a title with a colon.
    """
    lines = body.split("\n")
    if not (found := _PAIR.fullmatch(lines[number])):
        return ""
    lines[number] = found[1] + json.dumps(found[2].strip(), ensure_ascii=False)
    return "\n".join(lines)


def _named(fault: Problem, key: str) -> Problem:
    return Problem(fault.place, fault.topic, f"item '{key}': {fault.message}")


def _as_json(item: dict[str, Any]) -> dict[str, Any]:
    """Rewrite the forms of text, names and dates that only CSL YAML has as those of CSL-JSON."""
    variables = {}
    for name, value in item.items():
        kind = variable_named(name)
        if kind.is_date:
            value = _date(value)
        elif kind.is_name:
            value = list(map(_name, value)) if isinstance(value, list) else value and [_name(value)]
        elif isinstance(value, str) and name.lower() not in _NO_MARKDOWN:
            value = with_tags(value)
        variables[name] = value
    return variables


def _name(value: object) -> object:
    if isinstance(value, dict):
        return {part: with_tags(v) if isinstance(v, str) else v for part, v in value.items()}
    return {"literal": with_tags(value)} if isinstance(value, str) else value


def _date(value: object) -> object:
    """Rewrite a date of one or two mappings with `year`, `month` and `day` as `date-parts`."""
    days: list[Any] = value if isinstance(value, list) else [value]
    if not (days and all(isinstance(day, dict) for day in days)):
        return value
    if "year" not in days[0]:
        return days[0]
    parts = [[day.get(part) for part in ("year", "month", "day")] for day in days]
    return {**days[0], "date-parts": parts}
