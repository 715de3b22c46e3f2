"""Cutting a file of CSL-JSON into its items, so that a fault in one costs no other."""

from __future__ import annotations

import json
import re
import unicodedata
from bisect import bisect_right
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any, NamedTuple

from sphinx_scholar.database.problems import Place, Problem, Topic
from sphinx_scholar.text.patterns import lazy_pattern

MAX_NESTING = 20

_DECODER = json.JSONDecoder(strict=False)
#: Zotero's web API and Pandoc put the list into an object.
_WRAPPER = lazy_pattern(r'"(?:items|references)"\s*+:\s*+\[(?=\s*+[{\]])')
#: An object that is no name and no variable's value. Inside a string, the marks would be escaped.
_ITEM = lazy_pattern(
    r"""(?<=[\[\]},"])\s*+(?P<item>\{)\s*+"
    (?!family|given|literal|suffix|[\w-]*(?:particle|ordering|names|Institution)|comma-|multi)
    [\w-]++"\s*+:""",
    re.VERBOSE,
)
_MEMBER = lazy_pattern(r'"([\w-]++)"\s*+:\s*+')
_BETWEEN = lazy_pattern(r"[\s,\[\]]*+")
_KEY_IN_NOTE = lazy_pattern(r"(?im)^(?:citation[ -]key|bibtex): *(\S+)")
_MOST_OBJECTS = 256  # inside one item, names aside
_MOST_SALVAGED = 200
_TOO_DEEP = (Topic.LIMIT, f"it is nested beyond the limit of {MAX_NESTING}; remove brackets", 0)


class CslItem(NamedTuple):
    key: str
    variables: Mapping[str, Any]
    body: str
    place: Place
    faults: tuple[Problem, ...] = ()

    @property
    def type(self) -> str:
        return "item"

    @property
    def id(self) -> str:
        return _key(self.variables.get("id"))

    def place_of(self, name: str) -> Place:
        """Return the line on which a variable's name stands, in JSON or in YAML."""
        start = self.body.find(f'"{name}"')
        start = self.body.find(f" {name}:") if start < 0 else start
        return Place(self.place.path, self.place.line + self.body.count("\n", 0, max(start, 0)))


def scan_items(text: str, path: str) -> Iterator[CslItem | Problem]:
    """Yield a file's items, and the faults that belong to no item with a key."""
    wrapper = _WRAPPER.search(text) if text.lstrip().startswith("{") else None
    starts = [match.start("item") for match in _ITEM.finditer(text)]
    place, line, counted = wrapper.end() if wrapper else 0, 1, 0
    while (gap := _BETWEEN.match(text, place)) and gap.end() < len(text):
        if wrapper and "]" in gap[0]:
            return
        line += text.count("\n", counted, gap.end())
        counted = gap.end()
        item = _item(text, counted, starts, Place(path, line))
        place = counted + len(item.body)
        if "itemType" in item.variables:
            message = "this is Zotero's own JSON; export it as CSL JSON or Better CSL JSON"
            yield Problem(item.place, Topic.SYNTAX, message)
            return
        if item.key:
            yield item
        else:
            message = 'this item has no "citation-key" or "id" and cannot be cited; give it one'
            yield from item.faults or [Problem(item.place, Topic.SYNTAX, message)]


def _item(text: str, start: int, starts: list[int], place: Place) -> CslItem:
    """Read the item at `start`, or salvage what can be read of it.

    Each try reads only up to where another item may start, so that faults stay cheap.
    """
    following, reach = bisect_right(starts, start), 0
    while True:
        end = starts[following + reach] if following + reach < len(starts) else len(text)
        body = text[start:end]
        try:
            value, length = _DECODER.raw_decode(body)
        except json.JSONDecodeError as error:
            is_cut_short = error.msg == "Expecting value" and error.pos == len(body)
            if is_cut_short and end < len(text) and reach < _MOST_OBJECTS:
                reach = 2 * reach + 1
                continue
            fault = (Topic.SYNTAX, _diagnosis(error), error.lineno - 1)
        except ValueError:
            fault = (Topic.LIMIT, "a number is too long; put it in quotation marks", 0)
        except RecursionError:
            fault = _TOO_DEEP
        else:
            if isinstance(value, dict) and _is_shallow(value):
                return CslItem(key_of(value), value, body[:length], place)
            if isinstance(value, dict):
                return _salvaged(body[:length], place, *_TOO_DEEP)
            fault = (Topic.SYNTAX, 'this is no item of CSL-JSON; write {"id": …, "type": …}', 0)
        end = starts[following] if following < len(starts) else len(text)
        return _salvaged(text[start:end], place, *fault)


def _diagnosis(error: json.JSONDecodeError) -> str:
    near = error.doc[error.pos :][:20].partition("\n")[0]
    if not near.strip() or error.msg.startswith("Unterminated"):
        return 'it never ends; add the missing ", ] or }'
    if "escape" in error.msg:
        return f"cannot read '{near}' as JSON; write a backslash as \\\\"
    return f"cannot read '{near}' as JSON; look for a comma, bracket or \" too many or too few"


def _salvaged(body: str, place: Place, topic: Topic, message: str, lines_down: int) -> CslItem:
    """Take every variable that can be read on its own."""
    variables: dict[str, Any] = {}
    done = 0
    for _ in range(_MOST_SALVAGED):
        if not (member := _MEMBER.search(body, done)):
            break
        done = member.end()
        with suppress(ValueError, RecursionError):
            value, done = _DECODER.raw_decode(body, done)
            if _is_shallow({member[1]: value}):
                variables.setdefault(member[1], value)
    key = key_of(variables)
    at = Place(place.path, place.line + min(lines_down, body.rstrip().count("\n")))
    fault = Problem(at, topic, f"item '{key}': {message}" if key else message)
    return CslItem(key, variables, body, place, (fault,))


def _is_shallow(item: Mapping[str, Any]) -> bool:
    level: list[Any] = [item]
    for _ in range(MAX_NESTING):
        inside = (each.values() if isinstance(each, dict) else each for each in level)
        level = [value for each in inside for value in each if isinstance(value, dict | list)]
        if not level:
            return True
    return False


def key_of(variables: Mapping[str, Any]) -> str:
    note = variables.get("note")
    pinned = _KEY_IN_NOTE.search(note) if isinstance(note, str) else None
    keys = (variables.get("citation-key"), pinned and pinned[1], variables.get("id"))
    return next(filter(None, map(_key, keys)), "")


def _key(value: object) -> str:
    if isinstance(value, bool) or not isinstance(value, str | int):
        return ""
    return unicodedata.normalize("NFC", str(value).encode(errors="replace").decode()).strip()
