"""One item of CSL-JSON as the draft of an entry."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Mapping
from typing import Any

from sphinx_scholar.database.csl.scanning import Item
from sphinx_scholar.database.csl.variables import (
    TYPES,
    VARIABLES,
    mark_original,
    name_as_tex,
    set_variable,
)
from sphinx_scholar.database.dates import SEASONS, parse_date
from sphinx_scholar.database.draft import Draft
from sphinx_scholar.database.model import ADDRESS_FIELDS
from sphinx_scholar.database.parsing import MAX_FIELD_LENGTH, Field
from sphinx_scholar.database.problems import Problem, Topic, suggestion
from sphinx_scholar.text.tex import escaped

_SUBTYPES = {"article-magazine": "magazine", "article-newspaper": "newspaper"}
_SEASONS = {name: number for number, name in SEASONS.items()} | {"fall": 23}
_ARCHIVE = ("archive-location", "archive-collection", "archive", "archive-place")
#: What a reader would miss, and biblatex has no field for.
_UNPRINTED = ("recipient", "interviewer", "illustrator", "original-author", "part-title")
_SUPPLEMENT = re.compile(r"(?im)^genre: *(introduction|foreword|preface|afterword) *$")
_TYPE_IN_NOTE = re.compile(r"(?m)^type: *(\S+)")
_PARTICLES = ("dropping-particle", "non-dropping-particle")
_NO_DATE = 'not a date, so printed as it is; write {"date-parts": [[1998, 3, 25]]}'
_SURROGATE = re.compile("[\ud800-\udfff]")


class _ShapeError(Exception):
    """A variable's value is not of its kind. The message says how to write it."""


def draft_of(item: Item) -> tuple[Draft, list[Problem]]:
    reader = _Reader(item)
    return reader.draft(), reader.faults


class _Reader:
    def __init__(self, item: Item) -> None:
        self.item, self.faults = item, list(item.faults)
        self.names = {name.lower().replace("_", "-"): name for name in item.variables}

    def fault(self, topic: Topic, name: str, message: str) -> None:
        message = f"item '{self.item.key}', variable '{name}': {message}"
        self.faults.append(Problem(self.item.place_of(name), topic, message))

    def draft(self) -> Draft:
        note = self.value("note")
        kind = self.kind(note)
        draft = Draft(self.item.key, TYPES.get(kind, "misc"), self.item.place)
        draft.set("entrysubtype", _SUBTYPES.get(kind, ""))
        for variable in sorted(VARIABLES.keys() & self.names.keys(), key=list(VARIABLES).index):
            if raw := self.value(variable):
                place = self.item.place_of(self.names[variable])
                set_variable(draft, variable, re.sub("[ \n\r\t]+", " ", raw), place)
        if note:
            place = self.item.place_of(self.names["note"])
            draft.fields["note"] = Field(" ".join(note.split()), draft.key, place, lines=note)
        if draft.type in ("unpublished", "letter", "misc", "artwork"):
            draft.set("addendum", ", ".join(filter(None, map(self.value, _ARCHIVE))))
        for variable in _UNPRINTED:
            if self.item.variables.get(variable):
                draft.doubt(variable, "only a CSL style prints it; amend the title or the note")
        _refine(draft)
        return draft

    def kind(self, note: str) -> str:
        in_note = _TYPE_IN_NOTE.search(note)
        kind = in_note[1] if in_note and in_note[1] in TYPES else self.value("type")
        if kind not in TYPES and not self.faults:
            what = f"there is no type '{kind[:50]}'" if kind else "it is missing"
            hint = suggestion(kind, TYPES, count=1) or ' Write, say, "type": "book".'
            self.fault(Topic.FIELD, "type", f"{what}, so the item prints as a document.{hint}")
        return kind

    def value(self, variable: str) -> str:
        """The variable as TeX."""
        name = self.names.get(variable, "")
        value, kind = self.item.variables.get(name) if name else None, VARIABLES.get(variable)
        try:
            if kind and kind.is_name:
                raw = _names(value)
            elif kind and kind.is_date:
                raw = _date(value)
            else:
                raw = _text(value) if variable in ADDRESS_FIELDS else escaped(_text(value))
        except _ShapeError as error:
            raw = escaped(words_in(value))
            raw = f"{{{raw}}}" if kind and kind.is_name and raw else raw
            if not kind or kind.field not in ("", "abstract"):
                topic = Topic.NAME if kind and kind.is_name else Topic.SYNTAX
                self.fault(Topic.DATE if kind and kind.is_date else topic, name, str(error))
        if len(raw) > MAX_FIELD_LENGTH and variable != "abstract":
            message = f"it is over the limit of {MAX_FIELD_LENGTH:,} characters; shorten it"
            self.fault(Topic.LIMIT, name, message)
            return escaped(words_in(value)[:200]) + "…"
        return raw


def _refine(draft: Draft) -> None:
    """The distinctions that biblatex makes by the type, and CSL by the variables."""
    note = draft.fields["note"].lines if draft.has("note") else ""
    supplement = _SUPPLEMENT.search(f"genre: {draft.raw('type')}\n{note}")
    if draft.type == "book" and draft.has("editor") and not draft.has("author"):
        draft.type = "collection"
    elif draft.type == "incollection" and supplement:
        draft.type = "suppbook"
        draft.set("type", supplement[1].lower())
    elif draft.type == "incollection" and draft.has("bookauthor"):
        draft.type = "inbook"
    elif draft.type == "article" and draft.has("revdauthor", "revdtitle"):
        draft.type = "review"
    if draft.type == "review" and not draft.has("revdtitle"):
        draft.move("title", "revdtitle")
        draft.move("shorttitle", "revdshorttitle")
        draft.set("revdtitle", re.sub("^Review of ", "", draft.raw("revdtitle")))
    if draft.has("origdate", "origyear"):
        mark_original(draft)
    if draft.raw("venue") == draft.raw("location"):  # Zotero gives any work's place as both
        draft.set("venue", "")


def _text(value: object) -> str:
    if isinstance(value, list) and all(isinstance(each, str) for each in value):
        value = ", ".join(value)  # as Crossref gives an ISSN
    if isinstance(value, dict | list | bool):
        raise _ShapeError("this is no text; put it in quotation marks")
    text = "" if value is None else str(value)
    return unicodedata.normalize("NFC", _SURROGATE.sub("\ufffd", text)).strip()


def words_in(value: object) -> str:
    if isinstance(value, dict | list):
        parts = value.values() if isinstance(value, dict) else value
        return " ".join(filter(None, map(words_in, parts)))
    return "" if isinstance(value, bool) else _text(value)


def _names(value: object) -> str:
    def name(person: object) -> str:
        if not isinstance(person, dict):
            raise _ShapeError
        family, given, literal, dropping, kept, suffix = (
            escaped(_text(person.get(part)))
            for part in ("family", "given", "literal", *_PARTICLES, "suffix")
        )
        if not (family or given or literal) and words_in(person):
            raise _ShapeError
        family = re.sub('^"(.*)"$', r"\1", family)  # which keeps Zotero from finding a particle
        if literal:
            return name_as_tex(literal)
        return name_as_tex(family, given, dropping=dropping, kept=kept, suffix=suffix)

    try:
        people = value if isinstance(value, list) else [value] if value else []
        return " and ".join(filter(None, map(name, people)))
    except _ShapeError:
        form = '[{"family": "Dodd", "given": "C. H."}]'
        raise _ShapeError(f"these are no names, so printed as one; write {form}") from None


def _date(value: object) -> str:
    if not isinstance(value, dict):
        value = {"raw": value}
    parts = value.get("date-parts")
    if parts in (None, [], [[]], [[None]], [[""]]):
        return escaped(_text(value.get("literal") or value.get("raw")))
    if not (isinstance(parts, list) and len(parts) <= 2):
        raise _ShapeError(_NO_DATE)
    days = [_day(each, value) for each in parts]
    written = "/".join(dict.fromkeys(days))
    if not parse_date(written):
        raise _ShapeError(_NO_DATE)
    return written


def _day(parts: object, date: Mapping[str, Any]) -> str:
    """In ISO 8601-2. The end of an open range is empty."""
    texts = [_text(part) or "0" for part in parts] if isinstance(parts, list) else ["?"]
    if len(texts) > 3 or not all(re.fullmatch("-?[0-9]{1,4}", text) for text in texts):
        raise _ShapeError(_NO_DATE)
    year, month, day = [*map(int, texts), 0, 0, 0][:3]
    if not year:
        return ""
    season = _text(date.get("season")).lower()
    month = month or _SEASONS.get(season, 0) or (int(season) + 20 if season in set("1234") else 0)
    month += 8 if 13 <= month <= 16 else 0  # CSL's own numbers for the seasons
    # CSL has no year 0. "XX" says that 1905-06 is a month, and not two years.
    written = f"{year + (year < 0):04}" + (f"-{month:02}-{day or 'XX'}" if month else "")
    return written + "~" * bool(date.get("circa"))
