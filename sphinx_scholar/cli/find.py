"""`sphinx-scholar find`: the works of a library that have some words, each with its key."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Mapping, Sequence

from sphinx_scholar.cli.terminal import Look, Terminal
from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.library import Library
from sphinx_scholar.database.model import ADDRESS_FIELDS, LINK_FIELDS

#: Fields in which nearly any word would be found, or which say nothing of the work.
_UNSEARCHED = (LINK_FIELDS - {"ids"}) | {"abstract", "annotation", "file", "options", "langid"}
#: The letters that Unicode does not divide into a plain one and an accent.
_PLAIN_LETTERS = str.maketrans(
    {"ø": "o", "ł": "l", "đ": "d", "ð": "d", "ħ": "h", "ı": "i", "æ": "ae", "œ": "oe", "þ": "th"}
    | dict.fromkeys("ʿʾ‘’'", "")
)
_NAMES_SHOWN = 3


def folded(text: str) -> str:
    """Return a text in small letters, without accents, breathings, vowel points and apostrophes."""
    if text.isascii():
        return text.lower().replace("'", "")
    letters = unicodedata.normalize("NFKD", unicodedata.normalize("NFKD", text).casefold())
    bare = "".join(char for char in letters if unicodedata.category(char) not in ("Mn", "Cf"))
    return bare.translate(_PLAIN_LETTERS)


def _words_of(work: Entry) -> str:
    """Return all that a work is searched in. "Müller" is there as "Mueller" too."""
    names = work.fields.keys() - _UNSEARCHED
    values = (work.raw(name) if name in ADDRESS_FIELDS else work.plain(name) for name in names)
    text = " ".join([work.typed_key, *values, *_holder(work)])
    spelled_out = re.sub("[äöüÄÖÜ]", r"\g<0>e", text)
    return folded(text if spelled_out == text else f"{text} {spelled_out}")


def _holder(work: Entry) -> list[str]:
    return [work.parent.whole_title()] if work.parent else []


def find(
    libraries: Mapping[str, Library], words: Sequence[str], out: Terminal, errors: Terminal
) -> bool:
    """Print each work that has all the words, and return whether there is one."""
    wanted = re.findall(r"[^\W_]+", folded(" ".join(words)))
    found = [
        work
        for library in libraries.values()
        for work in map(library.get, library.keys())
        if work and wanted and (text := _words_of(work)) and all(word in text for word in wanted)
    ]
    width = min(max((len(work.typed_key) for work in found), default=0), 30)
    for work in found:
        source = out.look(f"  [in {work.library}]", Look.DIM) if work.library else ""
        key = out.look(work.typed_key.ljust(width), Look.BOLD)
        out.line(f"{key}  {_described(work, out)}{source}")
    if not found:
        errors.line(errors.look(f"No work of the library has all of: {' '.join(words)}"))
        for problem in next(iter(libraries.values())).empty_files():
            errors.problem(problem)
    return bool(found)


def _described(work: Entry, out: Terminal) -> str:
    names = work.names("author") or work.names("editor")
    families = [f"{each.prefix} {each.family}".strip() for each in names]
    people = ", ".join(families[:_NAMES_SHOWN]) + " et al." * (len(families) > _NAMES_SHOWN)
    title = work.whole_title() or work.whole_title("main") or work.plain("shelfmark")
    year = work.date().first_year
    parts = (people and out.look(people), title and out.look(title, Look.ITALIC))
    return ", ".join(filter(None, parts)) + (f" ({year})" if year else "")
