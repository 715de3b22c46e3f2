"""Zotero's field Extra, which an export calls `note`: each line goes where it belongs."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from sphinx_scholar.database.bib.parsing import Field
from sphinx_scholar.database.cleaning.extra_lines import (
    BETWEEN_NAMES,
    ExtraLine,
    Meaning,
    lines_of,
    may_have_labels,
    unescaped,
)
from sphinx_scholar.database.csl.fields import free_field, set_spare, set_variable
from sphinx_scholar.database.csl.parsed import DateParts, Parsed
from sphinx_scholar.database.csl.reading import read_value
from sphinx_scholar.database.csl.variables import TYPES, csl_name, variable_named
from sphinx_scholar.database.draft import Draft
from sphinx_scholar.database.model import (
    ADDRESS_FIELDS,
    IN_PERIODICALS,
    PARTS,
    SPARE_REMARK,
    STEERING_FIELDS,
)
from sphinx_scholar.database.problems import Place
from sphinx_scholar.text.tex.braces import unbraced

#: The identifiers that are variables too. Only a CSL style that asks for one prints it.
_FOR_CSL = ("isbn", "issn", "pmid", "pmcid")
#: Of a book, a catalogue's "Pages" is its length, and its "Issue" no number in a series.
_ONLY_FOR = {"page": PARTS | IN_PERIODICALS, "issue": IN_PERIODICALS}


def stated_type(note: str) -> str:
    """Return the CSL type that a line of the note gives, or ""."""
    return _type_in(lines_of(note)) if "type" in note.lower() else ""


def _type_in(lines: Iterable[ExtraLine]) -> str:
    return next((line.value for line in lines if line.meaning is Meaning.TYPE), "")


def read_extra(draft: Draft, name: str) -> None:
    """Move each labelled line of a field to where it belongs, leaving the author's own words."""
    if (found := draft.fields.get(name)) is None:
        return
    if may_have_labels(found.raw):
        lines = list(lines_of(found.lines or found.raw))
        if not draft.is_item and (kind := _type_in(lines)):
            draft.type, draft.csl_type = TYPES[kind], kind
        lines = [_settled(draft, line) for line in lines]
        if any(line.meaning is not Meaning.WORDS for line in lines):
            draft.fields.setdefault("extra", found._replace(variable=""))
            draft.set(name, " ".join(ln.text for ln in lines if ln.meaning is Meaning.WORDS))
            _set_fields(draft, lines, found.place)
    if draft.is_item and draft.has(name):
        draft.variables[name] = unescaped(draft.raw(name))


def _settled(draft: Draft, line: ExtraLine) -> ExtraLine:
    """Decide on a line such as "Publisher: Brill", which is a variable only if it fills a gap."""
    is_taken = line.offers and csl_name(line.offers) not in draft.variables and line.value
    if (
        is_taken
        and draft.type in _ONLY_FOR.get(line.offers, (draft.type,))
        and free_field(draft, line.offers, line.value)
    ):
        return line._replace(meaning=Meaning.VARIABLE, label=line.offers)
    return line


def _set_fields(draft: Draft, lines: list[ExtraLine], place: Place) -> None:
    variables: dict[str, list[str]] = {}
    for line in lines:
        if line.meaning is Meaning.FIELD:
            _amend(draft, line, place)
        elif line.meaning is Meaning.VARIABLE or line.label in _FOR_CSL:
            variables.setdefault(csl_name(line.label), []).append(line.value)
        elif line.meaning in (Meaning.REMARK, Meaning.BOOKKEEPING) and line.value:
            draft.fields.setdefault(SPARE_REMARK + line.label, Field(line.value, draft.key, place))
    for variable, texts in variables.items():
        _set_variable(draft, variable, texts, place)


def _amend(draft: Draft, line: ExtraLine, place: Place) -> None:
    """Add a line that starts with `tex.` to the amendment, which wins as in Better BibTeX."""
    draft.amendment = amendment = draft.amendment or Draft(draft.key, "", place)
    if line.label in ("entrytype", "referencetype"):
        amendment.set_type(unescaped(line.value).lower())
    else:
        is_plain = line.label in STEERING_FIELDS | ADDRESS_FIELDS
        raw = unescaped(line.value) if is_plain else line.value
        amendment.fields[line.label] = Field(raw, draft.key, place)


def _set_variable(draft: Draft, variable: str, texts: list[str], place: Place) -> None:
    """Set a variable from Extra. As in Zotero a date wins, and any other only fills a gap."""
    if not (value := _parsed(variable, texts, unbraced)):
        return
    is_new = isinstance(value, DateParts) or variable not in draft.variables
    if is_new and variable.lower() not in _FOR_CSL:
        set_variable(draft, variable, value, str, place)
    else:
        set_spare(draft, variable, value, str, place)
    if draft.is_item and is_new and (typed := _parsed(variable, texts, unescaped)):
        draft.variables[variable] = typed


def _parsed(variable: str, texts: list[str], clean: Callable[[str], str]) -> Parsed:
    """Parse a variable's lines. Each line of a name is a person; of any other, the first counts."""
    if not variable_named(variable).is_name:
        return read_value(variable, clean(texts[0]))
    people = [[clean(part.strip()) for part in BETWEEN_NAMES.split(text, 1)] for text in texts]
    return read_value(
        variable,
        [{"family": own[0], "given": own[1]} if own[1:] else {"literal": own[0]} for own in people],
    )
