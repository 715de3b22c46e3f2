"""The citations of Zotero and Mendeley, and the library that is embedded in them."""

from __future__ import annotations

import json
import re
from collections.abc import Sequence
from functools import cached_property
from html import unescape
from itertools import chain, count
from pathlib import Path
from typing import Any

from sphinx_scholar.database.library import Library
from sphinx_scholar.database.problems import ScholarError
from sphinx_scholar.engine.merging import KnownWorks
from sphinx_scholar.importing.model.citations import (
    PLAIN_KEY,
    CitedWork,
    literal,
    pandoc_citation,
)
from sphinx_scholar.importing.model.files import slug
from sphinx_scholar.importing.model.tree import Element

#: What tells two works apart if their fields do not say which item of a library they are.
_IDENTITY = "type title author editor issued container-title volume edition page".split()
_TAGS = {"i": "emph", "em": "emph", "b": "textbf", "sup": "textsuperscript", "sub": "textsubscript"}
_TAGGED = re.compile(r"<(i|em|b|sup|sub|sc|span)\b([^<>]*)>(.*?)</\1>")
#: The short names of `\loc` for CSL's kinds of place, where they are used in Pandoc's form too.
_LABELS = {
    "book": "bk.", "chapter": "chap.", "column": "col.", "figure": "fig.", "folio": "fol.",
    "issue": "no.", "line": "l.", "note": "n.", "opus": "op.", "paragraph": "para.", "part": "pt.",
    "section": "sec.", "sub verbo": "s.v.", "sub-verbo": "s.v.", "verse": "v.", "volume": "vol.",
}  # fmt: skip


def field_data(code: str) -> dict[str, Any]:
    """Return the JSON in a field's code, or nothing if it is damaged."""
    try:
        data = json.JSONDecoder(strict=False).raw_decode(code[code.index("{") :])[0]
    except (ValueError, RecursionError):
        return {}
    items = data.get("citationItems")
    is_sound = isinstance(items, list) and all(isinstance(each, dict) for each in items)
    return dict(data) if is_sound else {}


def is_edited(data: dict[str, Any]) -> bool:
    """Return whether the author has typed over what a citation printed."""
    switches = (("properties", "dontUpdate"), ("manualOverride", "isManuallyOverridden"))
    return any(
        isinstance(data.get(group), dict) and data[group].get(name)
        for group, name in (*switches, ("mendeley", "manualFormatting"))
    )


class EmbeddedLibrary:
    """The works of all Word files that make one book."""

    def __init__(self, libraries: Sequence[Path] = ()) -> None:
        """A work that one of the `libraries` has already is cited by its key there."""
        self._libraries = libraries
        self.items: dict[str, dict[str, Any]] = {}
        self._keys: dict[str, str] = {}
        #: Keys that the book has already.
        self.taken: set[str] = set()

    def as_json(self) -> bytes:
        items = [self.items[key] for key in sorted(self.items)]
        return (json.dumps(items, ensure_ascii=False, indent=2) + "\n").encode(errors="replace")

    def citation(self, data: dict[str, Any]) -> tuple[Element, list[str]] | None:
        """Return a field's citation with its keys, or `None` if it lacks the data of a work."""
        items = data.get("citationItems", [])
        keys = [self._key(item) for item in items]
        if not (keys and all(keys)):
            return None
        works = [
            CitedWork(
                key, _tex(item.get("prefix")), _suffix(item), bool(item.get("suppress-author"))
            )
            for key, item in zip(keys, items, strict=True)
        ]
        return pandoc_citation("autocite", works), keys

    def _key(self, cited: dict[str, Any]) -> str:
        item, addresses = cited.get("itemData"), cited.get("uris") or cited.get("uri")
        names = [str(each) for each in addresses] if isinstance(addresses, list) else []
        if isinstance(item, dict):
            names.append(json.dumps([item.get(each) for each in _IDENTITY], sort_keys=True))
        key = next((self._keys[each] for each in names if each in self._keys), "")
        if not key and isinstance(item, dict):
            key = self._key_in_libraries(item)
        if not key and isinstance(item, dict):
            key = self._new_key(item)
            self.items[key] = {"id": key} | {k: v for k, v in item.items() if k != "id"}
        self._keys |= dict.fromkeys(names if key else (), key)
        return key

    @cached_property
    def _known(self) -> KnownWorks:
        try:
            library = Library([each for each in self._libraries if each.is_file()])
        except ScholarError:  # which is for the build to say
            library = Library()
        return KnownWorks(filter(None, map(library.get, library.keys())))

    def _key_in_libraries(self, item: dict[str, Any]) -> str:
        if not self._libraries:
            return ""
        alone = Library()
        alone.add(json.dumps([item | {"id": "cited"}]), "cited.json")
        work = next(map(alone.get, alone.keys()), None)
        return self._known.key_of(work) if work else ""

    def _new_key(self, item: dict[str, Any]) -> str:
        """Return the key that the library gives a work, or else one such as `dodd1953`."""
        noted = re.search(r"(?im)^citation key: *(\S+)", str(item.get("note", "")))
        own = str(item.get("citation-key") or (noted[1] if noted else ""))
        people = item.get("author") or item.get("editor")
        first = people[0] if isinstance(people, list) and isinstance(people[0], dict) else {}
        title = slug(re.sub("<[^<>]*>", "", str(item.get("title", "")))).split("-")
        word = next((each for each in title if len(each) > 3), title[0])
        name = slug(str(first.get("family") or first.get("literal") or ""), 20).replace("-", "")
        year = re.search(r"\d{3,4}", json.dumps(item.get("issued")))
        usual = (name or word or "work") + (year[0] if year else "")
        choices = [own] * bool(re.fullmatch(PLAIN_KEY, own)) + [usual, usual + word * bool(name)]
        numbered = (f"{usual}-{number}" for number in count(2))
        return next(
            each
            for each in chain(choices, numbered)
            if each not in self.items and each not in self.taken
        )


def _tex(rich: object) -> str:
    """Return Zotero's rich text, which has a few of HTML's tags, as TeX."""

    def command(found: re.Match[str]) -> str:
        is_small = found[1] == "sc" or "small-caps" in found[2]
        name = "textsc" if is_small else _TAGS.get(found[1])
        inner = _TAGGED.sub(command, found[3])
        return f"\\{name}{{{inner}}}" if name else inner

    return _TAGGED.sub(command, literal(unescape(re.sub(r"[ \t\r\n]+", " ", str(rich or "")))))


def _suffix(item: dict[str, Any]) -> str:
    place, words = _tex(item.get("locator")).strip(), _tex(item.get("suffix")).rstrip()
    label = str(item.get("label") or "page")
    if place and label != "page":
        place = f"{_LABELS.get(label, literal(label))} {place}"
    is_clear = re.fullmatch(r"(?:[a-z.]+ )?\d[\d\-–, ]*", place) and not re.match(r"[, ]*\d", words)
    place = place if is_clear or not place else f"{{{place}}}"
    return f", {place}" * bool(place) + " " * bool(re.match(r"[^\s,;:.]", words)) + words
