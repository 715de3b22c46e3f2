"""One item of CSL-JSON or CSL YAML as the draft of an entry, which keeps its parsed variables."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import partial

from sphinx_scholar.database.bib.parsing import MAX_FIELD_LENGTH, Field
from sphinx_scholar.database.cleaning.zotero_extra import read_extra, stated_type
from sphinx_scholar.database.csl.fields import set_variable
from sphinx_scholar.database.csl.parsed import Parsed
from sphinx_scholar.database.csl.reading import read_value, words_in
from sphinx_scholar.database.csl.scanning import CslItem
from sphinx_scholar.database.csl.variables import TYPES, VARIABLES, csl_name, variable_named
from sphinx_scholar.database.draft import Draft
from sphinx_scholar.database.problems import Problem, Topic, suggestion
from sphinx_scholar.text.tex.reader import escaped

_SUBTYPES = {"article-magazine": "magazine", "article-newspaper": "newspaper"}
_SUPPLEMENTS = ("introduction", "foreword", "preface", "afterword")
_ORDER = {csl_name(name): place for place, name in reversed([*enumerate(VARIABLES)])}
#: These are read apart from the other variables.
_SPECIAL = ("id", "citation-key", "type", "note")


def draft_of(item: CslItem) -> tuple[Draft, list[Problem]]:
    reader = _ItemReader(item)
    return reader.draft(), reader.faults


class _ItemReader:
    def __init__(self, item: CslItem) -> None:
        self.item, self.faults = item, list(item.faults)
        #: How the file spells each variable that it has. The first spelling counts.
        self.names = {
            csl_name(name): name for name, raw in reversed([*item.variables.items()]) if raw != ""
        }

    def fault(self, topic: Topic, name: str, message: str) -> None:
        message = f"item '{self.item.key}', variable '{name}': {message}"
        self.faults.append(Problem(self.item.place_of(name), topic, message))

    def draft(self) -> Draft:
        item, note = self.item, self.note()
        kind = stated_type(note) or self.kind()
        draft = Draft(item.key, TYPES.get(kind, "misc"), item.place, csl_type=kind, is_item=True)
        draft.set("entrysubtype", _SUBTYPES.get(kind, ""))
        for variable, value in self.values():
            draft.variables[variable] = value
            set_variable(draft, variable, value, escaped, item.place_of(self.names[variable]))
        if note:
            place, raw = item.place_of(self.names["note"]), " ".join(note.split())
            draft.fields["note"] = Field(raw, draft.key, place, lines=note, variable="note")
            read_extra(draft, "note")
        _refine(draft)
        return draft

    def note(self) -> str:
        """Return the item's note as TeX, with its line breaks."""
        if not self.value("note"):
            return ""
        raw = self.item.variables[self.names["note"]]
        is_whole = isinstance(raw, str) and len(raw) <= MAX_FIELD_LENGTH
        return escaped(words_in(raw) if is_whole else words_in(raw)[:200])

    def kind(self) -> str:
        kind = str(self.value("type"))
        if kind not in TYPES and not self.faults:
            what = f"there is no type '{kind[:50]}'" if kind else "it is missing"
            hint = suggestion(kind, TYPES, count=1) or ' Write, say, "type": "book".'
            self.fault(Topic.FIELD, "type", f"{what}, so the item prints as a document.{hint}")
        return kind

    def values(self) -> Iterator[tuple[str, Parsed]]:
        for variable in sorted(self.names, key=lambda name: (_ORDER.get(name, len(_ORDER)), name)):
            if variable not in _SPECIAL and (value := self.value(variable)):
                yield variable, value

    def value(self, variable: str) -> Parsed:
        if (name := self.names.get(variable)) is None:
            return ""
        raw, kind = self.item.variables[name], variable_named(variable)
        complaints: list[str] = []
        value = read_value(variable, raw, complaints.append)
        if variable not in _SPECIAL and kind.field in ("", "abstract"):
            return value  # a fault in what seldom prints is not worth a warning
        report = partial(self.fault, name=name)
        if complaints:
            topic = Topic.NAME if kind.is_name else Topic.DATE if kind.is_date else Topic.SYNTAX
            report(topic, message=complaints[0])
        if len(self.item.body) > MAX_FIELD_LENGTH and len(words_in(raw)) > MAX_FIELD_LENGTH:
            limit = f"the limit of {MAX_FIELD_LENGTH:,} characters"
            report(Topic.LIMIT, message=f"it is over {limit}; shorten it")
            return read_value(variable, words_in(raw)[:200] + "…")
        return value


def _refine(draft: Draft) -> None:
    """Choose the finer entry type, where CSL tells such works apart only by their variables."""
    if draft.type == "book" and draft.has("editor") and not draft.has("author"):
        draft.type = "collection"
    elif draft.type == "incollection" and draft.raw("type").lower() in _SUPPLEMENTS:
        draft.type = "suppbook"
        draft.set("type", draft.raw("type").lower())
    elif draft.type == "incollection" and draft.has("bookauthor"):
        draft.type = "inbook"
    elif draft.type == "article" and draft.has("revdauthor", "revdtitle"):
        draft.type = "review"
    if draft.type == "review" and not draft.has("revdtitle"):
        draft.move("title", "revdtitle")
        draft.move("shorttitle", "revdshorttitle")
        draft.set("revdtitle", re.sub("^Review of ", "", draft.raw("revdtitle")))
    if draft.raw("venue") == draft.raw("location"):  # Zotero gives any work's place as both
        draft.set("venue", "")
