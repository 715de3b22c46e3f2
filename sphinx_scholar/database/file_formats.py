"""Which format a library's file is in, by its first lines and its name."""

from __future__ import annotations

import re
from enum import Enum, auto
from pathlib import PurePath

from sphinx_scholar.database.problems import Place, Problem, Topic
from sphinx_scholar.text.patterns import lazy_pattern


class FileFormat(Enum):
    BIB = auto()
    JSON = auto()
    YAML = auto()


_JSON = lazy_pattern(r'\s*+(?:\[\s*+[{\]]|\{\s*+")')
_YAML = lazy_pattern(r"(?m)^(?:references:\s*+(?:-|\[)|- ++(?:id|type|citation-key):)")
_BIB_ENTRY = lazy_pattern(r"(?m)^[ \t]*+@[A-Za-z]++[ \t]*+[{(][^\s,]*+\s*+,\s*+[\w-]++\s*+=")
_ENDNOTE = "In EndNote, export with the output style BibTeX Export"
_ZOTERO = "In Zotero, export the collection as CSL JSON or BibLaTeX"
_ANY = "Export the library as CSL JSON, BibLaTeX or BibTeX instead"
_CONVERT = f"{_ANY}; Zotero can import this file and do that"
#: The formats that we do not read: each one's name, how a file of it starts, and what to do.
_OTHERS = (
    ("RIS", r"(?m)^TY  ?- \w", _CONVERT),
    ("PubMed's MEDLINE format", r"(?m)^PMID- *\d", _CONVERT),
    ("EndNote's tagged format", r"(?m)^%0 \w.*\n(?:.*\n){0,5}?%[A-Z] ", _ENDNOTE),
    ("RefWorks's tagged format", r"(?m)^RT \w.*\n[A-Z][A-Z\d] ", _CONVERT),
    ("Web of Science's format", r"\AFN .*\nVR \d|\APT [A-Z]\n", _CONVERT),
    ("EndNote XML", r"<xml>\s*<records>", _ENDNOTE),
    ("Zotero RDF", r"<rdf:RDF\b", _ZOTERO),
    ("MODS", r"<(?:mods:)?mods(?:Collection)?\b", _CONVERT),
    ("MARCXML", r"loc\.gov/MARC21/slim", _CONVERT),
    ("Word's list of sources", r"<b:Sources\b", _ANY),
    ("a CSL style", r"<style\b[^>]*purl\.org/net/xbiblio", "Name it in scholar_style instead"),
    ("HTML", r"(?i)\A\s*<(?:!doctype html|html)\b", _ANY),
    ("XML", r"\A\s*<[?A-Za-z]", _ANY),
    ("CSV", r'(?i)\A"?(?:key|title|author|type)s?"?[,;\t].*\b(?:title|author)', _ZOTERO),
    ("RTF", r"\A\{\\rtf", _ANY),
    ("LaTeX's finished bibliography", r"\\begin\{thebibliography\}|\$ biblatex aux", _ANY),
    ("the database of Zotero or another program", r"\ASQLite format 3", _ZOTERO),
    ("a PDF", r"\A%PDF-", _ANY),
    ("a Word file or another archive", r"\APK\x03\x04", _ANY),
)
_BY_SUFFIX = {
    ".ris": "RIS", ".enw": "EndNote's tagged format", ".csv": "CSV", ".xml": "XML",
    ".sqlite": "the database of Zotero or another program",
}  # fmt: skip
_READ = {".json": FileFormat.JSON, ".yaml": FileFormat.YAML, ".yml": FileFormat.YAML}
_START = 2000


def file_format_of(text: str, path: str) -> FileFormat | Problem:
    """Return a file's format, or a problem that says what to export in place of one we lack."""
    start, suffix = text[:_START], PurePath(path).suffix.lower()
    if _JSON.match(text) and _READ.get(suffix) is not FileFormat.YAML:
        return FileFormat.JSON
    if not _BIB_ENTRY.search(text):
        named = [each for each in _OTHERS if each[0] == _BY_SUFFIX.get(suffix) and text.strip()]
        for name, _, advice in [each for each in _OTHERS if re.search(each[1], start)] + named:
            message = f"this file is {name}, from which no work is read. {advice}."
            return Problem(Place(path, 1), Topic.SYNTAX, message)
        if _YAML.search(start):
            return FileFormat.YAML
    return _READ.get(suffix, FileFormat.BIB)
