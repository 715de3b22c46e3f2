"""Zotero's field Extra, which an export calls `note`. Each of its lines is a catalogue's remark,
a field that Zotero has no room for, or the author's own words."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from sphinx_scholar.database.csl.variables import (
    TYPES,
    VARIABLES,
    mark_original,
    name_as_tex,
    set_variable,
)
from sphinx_scholar.database.draft import Draft
from sphinx_scholar.database.model import ADDRESS_FIELDS, DATE_PREFIXES, STEERING_FIELDS
from sphinx_scholar.database.parsing import Field
from sphinx_scholar.text.braces import unbraced


def _labels(listed: str) -> frozenset[str]:
    return frozenset(listed.split())


#: These label one word, so they can be told from prose anywhere in a line.
_IDENTIFIERS = _labels(
    """oclc google-books-id googlebooksid pmid pmcid citation-key open-library-id hollis-number
    page-version-id ads-bibcode mag-id s2id qid zscc imdb-id eric-number hal-id web-of-science-id
    jstor-articletype eprint gscc ecc"""
)
#: What Zotero's importers and add-ons write where an item's type has no field for it.
_CATALOGUES = _IDENTIFIERS | _labels(
    """publisher place number issue volume pages num-pages section accepted isbn issn lccn mr zbl
    arxiv jstor hdl ppn wos bibtex library-catalog call-number archive-location publication-title
    book-title series-title container-title journal-abbreviation conference-name meeting-name
    backup-publisher distributor company institution label reporter articletype article-type type
    last-modified version-number context-object item-id cited-by citation-key-alias read-status
    read-status-date tldr rights license database provider"""
)
#: The variables that are meant even as Zotero's labels spell them: "Original Date: 1910".
DELIBERATE = _labels(
    """doi issued original-date original-publisher original-publisher-place publisher-place
    event-date event-place event-title number-of-volumes"""
)
_LINE = re.compile(
    r"(?:\\\{:)?(?P<label>[\w{}\\.-]{2,40}(?: [\w{}\\-]{1,20}){0,3}?) ?(?P<sign>[:=])(?P<value>.*)"
)
_TEX = re.compile(r"(?:bib(?:la)?)?tex\.([a-z][\w-]*)")
#: A word with a colon after it, and up to three before it.
_LABEL_END = re.compile(r"(?<!\S)((?:[^\s:]{1,40} ){0,3}[^\s:]{2,40}):(?= |$)")
_COUNT = re.compile(r"0\d{4,6}|(?<!\d)\d++ citations? \(.{1,30}\) \[[\d/-]+\]")  # of add-ons
_BREAK = re.compile(r"(?:\\\\|\\par\b) *\n?|\n")
_ESCAPE = re.compile(r"\{\\text(backslash|asciitilde|asciicircum|bar)\}|\\([#$%&_{}])|[{}]")
_ESCAPED = {"backslash": "\\", "asciitilde": "~", "asciicircum": "^", "bar": "|"}


class _Line(NamedTuple):
    text: str
    label: str = ""  # empty for the author's words
    value: str = ""
    is_setting: bool = False


def read_remarks(draft: Draft) -> None:
    """Better BibTeX writes Extra into `annotation`."""
    for name in ("note", "annotation"):
        found = draft.fields.get(name)
        if found is None or not (":" in found.raw or "=" in found.raw or _COUNT.search(found.raw)):
            continue
        lines = list(_lines(found.lines or found.raw))
        if not any(line.label for line in lines):
            continue
        draft.fields.setdefault("extra", found)
        draft.set(name, " ".join(line.text for line in lines if not line.label))
        _set_fields(draft, [line for line in lines if line.is_setting], found)


def _lines(written: str) -> Iterator[_Line]:
    after_prose = False
    for text in _BREAK.split(written):
        # A line that a person has wrapped may start with any word.
        goes_on = after_prose and text[:1].isspace()
        for piece in _pieces(" ".join(text.split())):
            line = _read(piece, goes_on=goes_on)
            if line.label in _IDENTIFIERS and (prose := _after_identifier(line.value)):
                yield line
                line = _Line(prose)
            yield line
            after_prose, goes_on = not line.label, False


def _after_identifier(value: str) -> str:
    rest = value.partition(" ")[2].lstrip(".,; ")
    return rest if re.search(r"[^\W\d]{3}", rest) and not re.match(r"\w*\d", rest) else ""


def _pieces(line: str) -> Iterator[str]:
    """A program that saves the file again may run the lines together."""
    done = 0
    for found in _LABEL_END.finditer(line):
        words = found[1].split(" ")
        after_label = bool(_read(line[done : done + 200], goes_on=False).label)
        for label in (" ".join(words[n:]) for n in range(len(words))):
            name, start = _plain_label(label), found.end(1) - len(label)
            is_sure = name in _IDENTIFIERS or _TEX.fullmatch(name) or name == "original-date"
            if is_sure or (after_label and _read(f"{label}: x", goes_on=False).label):
                if before := line[done:start].rstrip(" ,;|"):
                    yield before
                done = start
                break
    if line[done:]:
        yield line[done:]


def _plain_label(label: str) -> str:
    return re.sub("[ _]", "-", re.sub(r"[{}\\]", "", label).strip("_")).lower()


def _read(text: str, *, goes_on: bool) -> _Line:
    found = _LINE.fullmatch(text)
    if found is None:
        return _Line(text, "count" if _COUNT.fullmatch(text) else "")
    label, value = _plain_label(found["label"]), found["value"].strip()
    value = value.removesuffix("\\}") if text.startswith("\\{:") else value
    if _TEX.fullmatch(label):
        return _Line(text, label, _unescaped(value) if found["sign"] == "=" else value, True)
    as_csl = re.sub(r"[{}\\]", "", found["label"]).replace("_", "-") == label
    if found["sign"] == "=" or (goes_on and as_csl and label.isalpha()):
        return _Line(text)
    if label in DELIBERATE or (as_csl and (label in VARIABLES or label == "type")):
        return _Line(text, label, value, is_setting=True)
    return _Line(text, label, value) if label in _CATALOGUES else _Line(text)


def _unescaped(value: str) -> str:
    """What was typed into Zotero."""
    return _ESCAPE.sub(lambda match: _ESCAPED.get(match[1], match[2] or ""), value)


def _set_fields(draft: Draft, lines: list[_Line], note: Field) -> None:
    """As in Zotero, a type or a date wins, and any other variable only fills a gap. As in Better
    BibTeX, `tex.` always wins."""
    variables: dict[str, list[str]] = {}
    for line in lines:
        if not (tex := _TEX.fullmatch(line.label)):
            variables.setdefault(line.label, []).append(line.value)
        elif tex[1] in ("entrytype", "referencetype"):
            draft.set_type(_unescaped(line.value).lower() or draft.type)
        else:
            is_plain = tex[1] in STEERING_FIELDS | ADDRESS_FIELDS
            raw = _unescaped(line.value) if is_plain else line.value
            draft.settle(tex[1], Field(raw, draft.key, note.place))
    if kind := TYPES.get(_unescaped(variables.pop("type", [""])[0])):
        draft.type = kind
    given = Draft(draft.key, draft.type, note.place)
    for variable, values in variables.items():
        set_variable(given, variable, _value(variable, values))
    dates = {prefix + part for prefix in DATE_PREFIXES for part in ("date", "year")}
    for name, found in given.fields.items():
        if name in dates - draft.settled:
            draft.settle(name, found)
        elif name not in draft.settled:
            draft.fields.setdefault(name, found)
    if "original-date" in variables:
        mark_original(draft)


def _value(variable: str, values: list[str]) -> str:
    if not VARIABLES[variable].is_name:
        return unbraced(values[0])
    parts = (re.split(r" *(?:\||\{\\textbar\}){2} *", value, maxsplit=1) for value in values)
    return " and ".join(name_as_tex(*each) for each in parts if any(each))
