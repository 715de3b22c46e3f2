"""Lists of journals and series with their abbreviations: Zotero's JSON, or JabRef's CSV."""

from __future__ import annotations

import csv
import json
import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple
from zlib import crc32

from sphinx_scholar.database.bib.parsing import Field
from sphinx_scholar.database.cleaning.html import as_tex
from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.files import Files
from sphinx_scholar.database.model import OF_PERIODICALS
from sphinx_scholar.database.problems import Place, Problem, Problems, Topic
from sphinx_scholar.text.patterns import lazy_pattern
from sphinx_scholar.text.tex.reader import escaped, read_tex

_SHORT_FIELDS = {"journaltitle": "shortjournal", "series": "shortseries"}
_TABLES = {"container-title": "journaltitle", "collection-title": "series"}
_ARTICLE = lazy_pattern(r"^(?:the|an?) ")
_JSON_FORM = '{"default": {"container-title": {"Title": "Abbreviation"}}}'


class _Periodical(NamedTuple):
    title: str
    short: str  # as TeX
    place: Place
    field: str = ""  # whose table it is in, if the file has tables


def comparable(title: str) -> str:
    """Return a title without what catalogues differ in: case, punctuation, "The" and "&"."""
    words = re.findall(r"\w+", title.casefold().replace("&", " and "))
    return _ARTICLE.sub("", " ".join(words))


def periodicals_of(work: Entry) -> Iterator[tuple[str, str]]:
    """Yield the names of the fields for a work's journal and series, each with its short field."""
    in_journal = work.type in OF_PERIODICALS  # whose series is a number
    for name, short in _SHORT_FIELDS.items():
        if work.has(name) and not (name == "series" and in_journal):
            yield name, short


class Abbreviations:
    def __init__(self, paths: Iterable[Path], files: Files, problems: Problems) -> None:
        self._rows: dict[tuple[str, str], _Periodical] = {}
        for path in dict.fromkeys(paths):
            text = files.text(path, None, problems)
            is_json = path.suffix.lower() == ".json" or text.lstrip().startswith('{"')
            rows = list((_json_rows if is_json else _csv_rows)(text, str(path)))
            for row in (*rows, *_wrong_way_round(rows)):
                if isinstance(row, Problem):
                    problems.add(row)
                else:
                    self._rows.setdefault((row.field, comparable(row.title)), row)
                    self._rows.setdefault(("", comparable(row.title)), row)

    def __bool__(self) -> bool:
        return bool(self._rows)

    def stamp(self) -> int:
        """Return a checksum of all rows, for the cache."""
        return crc32(repr(self._rows).encode(errors="surrogatepass"))

    def find(self, name: str, title: str) -> Field | None:
        title = comparable(title)
        row = self._rows.get((name, title)) or self._rows.get(("", title))
        return Field(row.short, row.title, row.place) if row and title else None

    def supplied(self, work: Entry) -> Entry:
        """Return a work with the lists' abbreviations for its journal and series.

        Its own abbreviation stays, unless a list has that as a title, as in Pandoc.
        """
        added = {}
        for name, short in periodicals_of(work) if self._rows else ():
            raw = work.raw(short if work.has(short) else name)
            if found := self.find(name, str(read_tex(raw, work.macros))):
                added[short] = found
        return replace(work, fields={**work.fields, **added}) if added else work


def _wrong_way_round(found: Iterable[_Periodical | Problem]) -> Iterator[Problem]:
    """Warn if most rows have the abbreviation first, as the list in a printed book does."""
    rows = [row for row in found if isinstance(row, _Periodical)]
    if 2 * sum(len(row.short) > 3 * len(row.title) for row in rows) > len(rows):
        message = "the abbreviations seem to stand before their titles; put the titles first"
        yield Problem(rows[0].place, Topic.SYNTAX, message)


def _json_rows(text: str, path: str) -> Iterator[_Periodical | Problem]:
    place = Place(path, 1)
    try:
        data = json.loads(text, strict=False)
    except (ValueError, RecursionError) as error:
        message = "this is not JSON, so the list is not used; look for a missing or surplus comma"
        yield Problem(Place(path, getattr(error, "lineno", 1)), Topic.SYNTAX, message)
        return
    tables = data.get("default", data) if isinstance(data, dict) else None
    known = [n for n in _TABLES if isinstance(tables, dict) and isinstance(tables.get(n), dict)]
    if not known or tables is None:
        yield Problem(place, Topic.SYNTAX, f"this is no list of abbreviations; write {_JSON_FORM}")
        return
    for name in known:
        for title, short in tables[name].items():
            if not isinstance(short, str):
                yield Problem(place, Topic.SYNTAX, f"the abbreviation of {title!r} is no text")
            elif short := " ".join(short.encode(errors="replace").decode().split()):
                yield _Periodical(title, as_tex(escaped(short)), place, _TABLES[name])


def _csv_rows(text: str, path: str) -> Iterator[_Periodical | Problem]:
    lines = [
        (number, line.strip(" "))
        for number, line in enumerate(text.split("\n"), 1)
        if line.strip(' ,;\t"') and not re.match(r'\s*"?(?:#|sep=)', line)
    ]
    # JabRef has had all of these but the tab. Of those in most lines, the comma may be a title's.
    sample = [re.sub(r'"[^"]*"', "", line) for _, line in lines[:200]]
    delimiter = max("\t;=,", key=lambda mark: sum(mark in line for line in sample))
    for number, line in lines:
        place = Place(path, number)
        try:
            cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
        except csv.Error:
            cells = []
        title, short, third, *_ = (*(" ".join(cell.split()) for cell in cells), "", "", "")
        # A third cell is a shorter abbreviation, unless a comma has cut the title in two.
        if title and short and not (delimiter == "," and third and line[0] != '"' and ", " in line):
            yield _Periodical(str(read_tex(title)), as_tex(short), place)
        elif len(cells) != 2 or short:
            form = f'"Title"{delimiter}"Abbreviation"'
            yield Problem(place, Topic.SYNTAX, f"this line is not used; write it as {form}")
