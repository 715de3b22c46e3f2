"""The fields of one record: pybtex reads them, and what it rejects is salvaged field by field."""

from __future__ import annotations

from collections.abc import Sequence
from sys import intern
from typing import NamedTuple

from sphinx_scholar.database.bib.pybtex_internals import ScanError, Scanner
from sphinx_scholar.database.bib.scanning import BibRecord
from sphinx_scholar.database.model import is_standard
from sphinx_scholar.database.problems import Place, Problem, Topic
from sphinx_scholar.locales import MONTHS
from sphinx_scholar.text.patterns import lazy_pattern

MAX_FIELD_LENGTH = 1_000_000
MAX_TOTAL_EXPANSION = 100_000_000

#: The fields of which exporters write one for each tag or note, and what joins them.
_REPEATABLE = {"keywords": ",", "annote": " ", "annotation": " "}
_WITH_LINES = ("note", "annote", "annotation")
_MOST_FAULTS = 10

_FIELD_START = lazy_pattern(
    r"""(?m)(?:^[ \t]*+|(?<=[,}"]) *+(?=[\w-]++ *+= *+[{"\d]))([A-Za-z][\w-]*+)[ \t]*+="""
)
#: Most fields are this simple, and pybtex would take five tokens for each.
_PLAIN_FIELD = lazy_pattern(r"(\s*+)([A-Za-z]++) *+= *+\{([^{}\n]*+)\}(\s*+)([,})])")
_FURTHER_FIELD = lazy_pattern(r"""[\s,}]*+[\w-]++\s*+=\s*+[{"\d]""")
_COMMENT_LINE = lazy_pattern(r"(?m)^[ \t]*+%.*")


class Field(NamedTuple):
    """A field as written, with the entry and line it was written in."""

    raw: str
    key: str
    place: Place
    #: What is wrong with it, where that matters only if a style reads it.
    faults: tuple[Problem, ...] = ()
    #: The text of a note with its line breaks, which divide a catalogue's remarks.
    lines: str = ""
    #: The language of an inherited title, where its own entry states one.
    language: str = ""
    #: The CSL variable that it was made from, in an item or in Zotero's field Extra.
    variable: str = ""


class Strings:
    """The `@string` definitions. One with a fault keeps it for the entries that use it."""

    def __init__(self) -> None:
        self.values = {name[:n]: name.title() for name in MONTHS for n in (3, 4, len(name))}
        self.faults: dict[str, list[Problem]] = {}
        self.expanded = 0

    def define(self, record: BibRecord) -> list[Problem]:
        fields, faults = parse_fields(record, self)
        for name, field in fields.items():
            self.values[name], self.faults[name] = field.raw, faults[:3]
        return faults


def parse_fields(
    record: BibRecord, strings: Strings, *, keep_empty: bool = False
) -> tuple[dict[str, Field], list[Problem]]:
    parser = _Parser(record, strings, keep_empty)
    try:
        parser.read_record()
    except ScanError as error:
        fault = parser.diagnosis(error)
        parser = _Parser(record, strings, keep_empty)
        parser.faults.append(fault)
        parser.salvage()
    return parser.fields, parser.faults


def _spaced_once(raw: str) -> str:
    raw = raw.replace("\n", " ").replace("\t", " ").strip(" ")
    return " ".join(filter(None, raw.split(" "))) if "  " in raw else raw


class _Parser(Scanner):
    def __init__(self, record: BibRecord, strings: Strings, keep_empty: bool) -> None:
        super().__init__(record.body)
        self.keep_empty = keep_empty or record.type == "string"
        self.record, self.strings = record, strings
        self.lineno = record.line
        self.fields: dict[str, Field] = {}
        self.faults: list[Problem] = []
        self.title = f"entry '{record.key}'" if record.key else f"@{record.type}"

    def fault(self, topic: Topic, message: str, line: int | None = None) -> Problem:
        place = Place(self.record.place.path, line or self.lineno)
        return Problem(place, topic, f"{self.title}: {message}")

    def expand(self, name: str) -> str:
        self.faults += self.strings.faults.get(name.lower(), ())
        if (value := self.strings.values.get(name.lower())) is None:
            message = f"no @string defines '{name}'; define it, or put the text in braces"
            self.faults.append(self.fault(Topic.STRING, message))
        self.strings.expanded += len(value or "")
        return name if value is None else value

    def read_record(self) -> None:
        closer = "}" if self.text[0] == "{" else ")"
        self.pos = 1
        if self.record.type == "preamble":
            self.keep("preamble", self.value(), self.lineno)
            return
        if self.record.type != "string":
            if self.text.startswith(f"{self.record.key},", 1) and self.record.key[:1] != "%":
                self.pos += len(self.record.key) + 1
            else:
                self.skip_space()
                self.pos += len(self.record.key)
                if self.takes(closer):
                    return
                self.one_of(",")
        while not (self.read_plain_fields(closer) or self.takes(closer)):
            if not self.takes(","):
                self.read_field()
                if self.one_of("," + closer) == closer:
                    break
        if _FURTHER_FIELD.match(self.text, self.pos):
            raise self.error("unbalanced braces")

    def read_plain_fields(self, closer: str) -> bool:
        """Read the simple fields that come next, and return whether they end the record."""
        fields, key, path = self.fields, self.record.key, self.record.path
        is_usual = self.record.type != "string" and self.strings.expanded <= MAX_TOTAL_EXPANSION
        while (plain := _PLAIN_FIELD.match(self.text, self.pos)) and plain[5] in (",", closer):
            before, name, raw, after, mark = plain.groups()
            name, line = intern(name.lower()), self.lineno + before.count("\n")
            is_tidy = raw and len(raw) <= MAX_FIELD_LENGTH and raw == _spaced_once(raw)
            if is_usual and is_tidy and name not in fields and name not in _WITH_LINES:
                fields[name] = Field(raw, key, Place(path, line))
            else:
                self.keep(name, (raw,), line)
            self.lineno, self.pos = line + after.count("\n"), plain.end()
            if mark == closer:
                return True
        return False

    def read_field(self) -> None:
        name = self.name().lower()
        line = self.lineno
        self.one_of("=")
        earlier = len(self.faults)
        self.keep(name, self.value(), line, earlier)

    def keep(self, name: str, parts: Sequence[str], line: int, earlier: int | None = None) -> None:
        """Store a field, and keep with it the faults that matter only if a style reads it.

        `earlier` is the number of faults that were found before this field.
        """
        earlier = len(self.faults) if earlier is None else earlier
        self.store(name, parts, line)
        if len(self.faults) > earlier and self.record.key and not is_standard(name):
            if field := self.fields.get(name):
                faults = (*field.faults, *self.faults[earlier:])[:_MOST_FAULTS]
                self.fields[name] = field._replace(faults=faults)
            del self.faults[earlier:]

    def store(self, name: str, parts: Sequence[str], line: int) -> None:
        if sum(map(len, parts)) > MAX_FIELD_LENGTH:
            message = f"'{name}' is over the limit of {MAX_FIELD_LENGTH:,} characters; shorten it"
            self.faults.append(self.fault(Topic.LIMIT, message, line))
            parts = [parts[0][:200], "…"]
        elif self.strings.expanded > MAX_TOTAL_EXPANSION:
            message = f"@strings expand beyond the limit of {MAX_TOTAL_EXPANSION:,} characters"
            self.faults.append(self.fault(Topic.LIMIT, message, self.record.place.line))
            parts = [parts[0][:200]]
        raw = "".join(parts)
        lines = raw if name in _WITH_LINES else ""
        if self.record.type not in ("string", "preamble"):
            raw = _spaced_once(raw)
        if not (raw or self.keep_empty):
            return
        place = Place(self.record.place.path, line)
        first = self.fields.setdefault(name, Field(raw, self.record.key, place, lines=lines))
        if first.raw != raw:
            if name in _REPEATABLE:
                joined = first.raw + _REPEATABLE[name] + raw
                self.fields[name] = first._replace(
                    raw=joined[:MAX_FIELD_LENGTH],
                    lines=lines and f"{first.lines}\n{lines}"[:MAX_FIELD_LENGTH],
                )
            else:
                message = f"'{name}' is given twice and the first is used; remove one"
                self.faults.append(self.fault(Topic.DUPLICATE, message, line))

    def diagnosis(self, error: Exception) -> Problem:
        line = self.record.place.line
        surplus = self.text.count("{") - self.text.count("}")
        if "nested" in str(error):
            message = "braces are nested beyond the limit of 100; remove some"
            return self.fault(Topic.LIMIT, message, line)
        if surplus > 0:
            message = "a brace is opened and never closed; add the missing }"
        elif surplus < 0:
            message = f"a brace closes too early, near line {self.lineno}; remove the surplus }}"
        elif self.pos == len(self.text):
            message = 'a field never ends; add the missing " or closing bracket'
        elif _FIELD_START.match(self.text[self.pos :]):
            message = f"a comma is missing before the field in line {self.lineno}; add it"
        else:
            near = self.text[self.pos :][:20].partition("\n")[0]
            message = f"cannot read '{near}' in line {self.lineno}; write name = {{value}},"
        return self.fault(Topic.SYNTAX, message, line)

    def salvage(self) -> None:
        """Read each piece that looks like a field on its own, after the whole record has failed."""
        body = _COMMENT_LINE.sub("", self.record.body)
        starts = list(_FIELD_START.finditer(body))
        ends = [start.start() for start in starts[1:]] + [len(body)]
        line, counted = self.record.place.line, 0
        for start, end in zip(starts, ends, strict=False):
            line += body.count("\n", counted, start.start())
            counted = start.start()
            self.start(body[start.start() : end], line)
            try:
                self.read_field()
            except ScanError:
                value = body[start.end() : end].strip().partition("\n\n")[0]
                self.keep(start[1].lower(), [value.lstrip('{"').rstrip('},"\n\t ')], line)
