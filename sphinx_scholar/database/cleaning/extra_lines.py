"""Telling the lines of Zotero's field Extra apart. Each is a variable that Zotero has no room for,
a catalogue's remark, or the author's own words. The text is TeX."""

from __future__ import annotations

import re
from collections.abc import Iterator
from enum import Enum, auto
from typing import NamedTuple

from sphinx_scholar.database.csl.variables import TYPES, VARIABLES
from sphinx_scholar.text.patterns import lazy_pattern


def _words(listed: str) -> frozenset[str]:
    return frozenset(listed.split())


#: These label one word, so they can be told from prose anywhere in a line.
_IDENTIFIERS = _words(
    """oclc google-books-id googlebooksid pmid pmcid citation-key open-library-id hollis-number
    page-version-id ads-bibcode mag-id s2id qid zscc imdb-id eric-number hal-id web-of-science-id
    jstor-articletype eprint gscc ecc openalex s2cid corpusid"""
)
#: Those whose numbers have more parts, or whose names are also words.
_REGISTRIES = _words(
    """isbn issn eissn lccn mr zbl arxiv jstor hdl handle ppn wos wikidata scopus ssrn repec dblp
    orcid urn ark gnd viaf asin philpapers worldcat hathitrust proquest semantic-scholar inspire
    accession-number"""
)
#: What Zotero's importers and add-ons keep for themselves.
_BOOKKEEPING = _words(
    """bibtex library-catalog articletype article-type last-modified context-object item-id cited-by
    citation-key-alias read-status read-status-date tldr rights license database provider
    num-pages"""
)
BOOKKEEPING_LABELS = _IDENTIFIERS | _REGISTRIES | _BOOKKEEPING
#: What the importers write where an item's type has no field for it. A person may write it too.
_CATALOGUES = _words(
    """publisher place number issue volume pages section accepted call-number archive-location
    publication-title book-title series-title container-title journal-abbreviation conference-name
    meeting-name backup-publisher distributor company institution label reporter type
    version-number"""
)
#: Zotero's own labels for some variables.
_ZOTEROS = {
    "place": "publisher-place", "pages": "page", "series-editor": "collection-editor",
    "book-author": "container-author",
}  # fmt: skip
#: The variables that are meant however they are spelled: "Original date: 1910".
_DELIBERATE = _words(
    """doi issued original-date original-publisher original-publisher-place publisher-place
    event-date event-place event-title number-of-volumes"""
)
_NUMBERS = _words("volume issue page number number-of-volumes")
_OFFERED = _words("publisher publisher-place volume issue page edition version")
#: Words that a sentence has, and the name of a firm, a place or a person has not.
_OF_SENTENCES = _words(
    """is are was were has have had not no never only see unknown uncertain probably perhaps later
    now formerly since went by but this that which ist sind war wurde nicht nie nur siehe unbekannt
    vermutlich später jetzt est sont pas jamais voir inconnu non mai vedi ignoto nunca véase
    desconocido"""
)
_BETWEEN_NUMBERS = _words("and und et to bis")

_LINE = lazy_pattern(
    r"(?P<label>[\w{}\\.-]{2,40}(?: [\w{}\\-]{1,20}){0,3}?) ?(?P<sign>[:=])(?P<value>.*)"
)
_BRACED = lazy_pattern(r"\\?\{:([\w-]{2,30}): *((?:[^{}\\\n]|\\[^{}\n]){1,1000}+)\\?\}")
_TEX = lazy_pattern(r"(?:bib(?:la)?)?tex\.([a-z][\w-]*)")
#: A word with a colon after it, and up to three before it.
_LABEL_END = lazy_pattern(r"(?<!\S)((?:[^\s:]{1,40} ){0,3}[^\s:]{2,40}):(?= |$)")
_COUNT = lazy_pattern(r"0\d{4,6}|(?<!\d)\d++ citations? \(.{1,30}\) \[[\d/-]+\]")  # of add-ons
_NUMBER_FIRST = lazy_pattern(r"\S*$|(?:\w{1,3} )?\S*\d")
_BREAK = lazy_pattern(r"(?:\\\\|\\par\b) *\n?|\n")
_ESCAPE = lazy_pattern(
    r"\{\\text(backslash|asciitilde|asciicircum|bar)\}|\\text(bar)(?:\{\})?|\\([#$%&_{}])|[{}]"
)
_ESCAPED = {"backslash": "\\", "asciitilde": "~", "asciicircum": "^", "bar": "|"}
#: What stands between a family name and a given name.
BETWEEN_NAMES = lazy_pattern(r"(?:\||\{\\textbar\}|\\textbar(?:\{\})?){2}")


class Meaning(Enum):
    WORDS = auto()  # the author's own
    BOOKKEEPING = auto()  # an identifier or the like
    REMARK = auto()  # a catalogue's, about the work
    VARIABLE = auto()
    TYPE = auto()
    FIELD = auto()  # after `tex.`


class ExtraLine(NamedTuple):
    text: str
    meaning: Meaning = Meaning.WORDS
    label: str = ""  # in small letters, with hyphens
    value: str = ""
    #: The variable that it sets after all, if the work lacks that and has a field for it.
    offers: str = ""


def may_have_labels(written: str) -> bool:
    return ":" in written or "=" in written or bool(_COUNT.search(written))


def lines_of(written: str) -> Iterator[ExtraLine]:
    after_prose = False
    for text in _BREAK.split(_BRACED.sub(r"\n\1: \2\n", written)):
        # A line that a person has wrapped may start with any word.
        goes_on = after_prose and text[:1].isspace()
        for piece in _pieces(" ".join(text.split())):
            line = _read(piece, goes_on=goes_on)
            if line.label in _IDENTIFIERS and (prose := _after_identifier(line.value)):
                yield line._replace(value=line.value.partition(" ")[0])
                line = ExtraLine(prose)
            yield line
            after_prose, goes_on = line.meaning is Meaning.WORDS, False


def unescaped(value: str) -> str:
    """Return what was typed into Zotero, without the TeX escapes of the export."""
    return _ESCAPE.sub(lambda match: _ESCAPED.get(match[1] or match[2], match[3] or ""), value)


def _after_identifier(value: str) -> str:
    rest = value.partition(" ")[2].lstrip(".,; ")
    return rest if re.search(r"[^\W\d]{3}", rest) and not re.match(r"\w*\d", rest) else ""


def _pieces(line: str) -> Iterator[str]:
    """Split a line where a second label begins, since some programs run Extra's lines together."""
    done = 0
    for found in _LABEL_END.finditer(line):
        words = found[1].split(" ")
        for label in (" ".join(words[n:]) for n in range(len(words))):
            name, start = _plain_label(label), found.end(1) - len(label)
            is_sure = name in _IDENTIFIERS or _TEX.fullmatch(name) or name == "original-date"
            before = line[done : min(start, done + 200)].rstrip(" ,;|")
            if is_sure or (_is_labelled(f"{label}: 1") and _is_labelled(before)):
                if before := line[done:start].rstrip(" ,;|"):
                    yield before
                done = start
                break
    if line[done:]:
        yield line[done:]


def _is_labelled(text: str) -> bool:
    line = _read(text, goes_on=False)
    return line.meaning is not Meaning.WORDS or bool(line.offers)


def _plain_label(label: str) -> str:
    return re.sub("[ _]", "-", re.sub(r"[{}\\]", "", label).strip("_")).lower()


def _read(text: str, *, goes_on: bool) -> ExtraLine:
    found = _LINE.fullmatch(text)
    if found is None:
        return ExtraLine(text, Meaning.BOOKKEEPING if _COUNT.fullmatch(text) else Meaning.WORDS)
    label, value = _plain_label(found["label"]), found["value"].strip()
    if field := _TEX.fullmatch(label):
        return ExtraLine(
            text, Meaning.FIELD, field[1], unescaped(value) if found["sign"] == "=" else value
        )
    spelled = re.sub(r"[{}\\]", "", found["label"])
    if found["sign"] == "=" or (goes_on and spelled.islower() and spelled.isalpha()):
        return ExtraLine(text)
    variable, typed = _ZOTEROS.get(label, label), unescaped(value)
    is_number = (
        label in _REGISTRIES and _NUMBER_FIRST.match(typed) and not _has_sentence_word(typed)
    )
    if is_number or label in _IDENTIFIERS or label in _BOOKKEEPING:
        return ExtraLine(text, Meaning.BOOKKEEPING, label, value)
    if label == "type" and typed in TYPES and spelled != "Type":  # which is DataCite's
        return ExtraLine(text, Meaning.TYPE, label, typed)
    if variable in VARIABLES and label not in _REGISTRIES and _is_meant(variable, spelled, typed):
        return ExtraLine(text, Meaning.VARIABLE, variable, value)
    if label not in _CATALOGUES and variable not in VARIABLES:
        is_remark = _is_identifier(spelled, typed)
        return ExtraLine(text, Meaning.REMARK, label, value) if is_remark else ExtraLine(text)
    if _is_prose(variable, typed):
        return ExtraLine(text)
    is_name = variable in VARIABLES and VARIABLES[variable].is_name
    offers = variable if variable in _OFFERED or is_name else ""
    meaning = Meaning.REMARK if label in _CATALOGUES else Meaning.WORDS
    return ExtraLine(text, meaning, label, value, offers)


def _is_meant(variable: str, spelled: str, value: str) -> bool:
    """Return whether a line is surely a CSL variable, by its label's spelling or a name's bars."""
    if VARIABLES[variable].is_name and "||" in value:
        return True
    if " " not in spelled and (spelled.islower() or spelled.isupper()):
        return not (variable in _NUMBERS and _has_sentence_word(value))
    is_title_case = "-" in variable and all(w[:1].isupper() for w in spelled.split() if w != "of")
    is_catalogues = _plain_label(spelled) in _CATALOGUES
    is_deliberate = (variable in _DELIBERATE or is_title_case) and not is_catalogues
    return is_deliberate and not _is_prose(variable, value)


def _has_sentence_word(value: str) -> bool:
    return not _OF_SENTENCES.isdisjoint(re.findall(r"\b[^\W\d]+\b(?!\. ?\d)", value))


def _is_prose(variable: str, value: str) -> bool:
    """Return whether a label has more than a number or a name after it: "2 never appeared"."""
    if variable in _NUMBERS or variable in ("edition", "version"):
        words = re.findall(r"\b(?![IVXLCivxlc]+\b)[^\W\d]{2,}\b", value)
        return len(value.split()) > 1 and not _BETWEEN_NUMBERS.issuperset(words)
    starts_small = re.match(r"[a-zß-ÿ]{4,}\W+\w|[a-zß-ÿ]+\W+(?!(?:de[nr]|l[ae])\b)[a-zß-ÿ]", value)
    return bool(starts_small and variable not in ("section", "type")) or _has_sentence_word(value)


def _is_identifier(label: str, value: str) -> bool:
    """Return whether an unknown label has an identifier after it, as in "LensID: 0-12-34"."""
    if " " in value or not re.search(r"\d{5}|[A-Za-z]-?\d|\d-\d+-\d", value):
        return False
    is_databases = re.search(r"[a-z][A-Z]|(?:\b[Ii]d|ID|[Ii]dentifier|[Kk]ey)$", label)
    return bool(is_databases or (re.search(r"\d{7}", value) and "://" not in value))
