"""Which language each title of a work is in."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Protocol

from sphinx_scholar.database.bib.parsing import Field
from sphinx_scholar.database.model import (
    ANCIENT_TYPES,
    HOLDING_TITLES,
    OF_PERIODICALS,
    OTHER_TITLES,
)
from sphinx_scholar.database.values.names import split_list
from sphinx_scholar.text.languages.english import is_plainly_english, is_plainly_foreign
from sphinx_scholar.text.languages.scripts import SCRIPTS, WORD
from sphinx_scholar.text.languages.tags import base_language, stated_language
from sphinx_scholar.text.patterns import lazy_pattern
from sphinx_scholar.text.rich import Text

_MARKUP = lazy_pattern(r"\\[A-Za-z]+|[{}\\]")


class TitledWork(Protocol):
    """The part of `Entry` that this module reads. `Entry` calls it while it decodes a title."""

    @property
    def type(self) -> str: ...
    @property
    def fields(self) -> Mapping[str, Field]: ...
    @property
    def language(self) -> str: ...
    @property
    def book_language(self) -> str: ...
    def raw(self, name: str) -> str: ...
    def word(self, name: str) -> str: ...


def own_language(work: TitledWork) -> str:
    """Return the language tag that an entry states, by `langid` or else by `language`."""
    if "langid" not in work.fields and "language" not in work.fields:
        return ""
    return work.language or stated_language(_named_language(work))


def _named_language(work: TitledWork) -> str:
    return next(iter(split_list(work.word("language"))), "")


def is_english(work: TitledWork, name: str) -> bool:
    """Return whether the title in a field is English.

    The entry's stated language holds for its own title. That of a journal or a series must show it
    by its words.
    """
    is_number = name == "series" and work.type in OF_PERIODICALS
    if is_number or work.raw(name) == work.raw("shorthand"):
        return False
    words = _words(work, name)
    stated = work.fields[name].language
    # An ancient text's `langid` is that of a translation, and its title is mostly Latin.
    if not stated and name not in OTHER_TITLES and work.type not in ANCIENT_TYPES:
        stated = own_language(work)
        if not stated and _named_language(work):
            return False
        if name in HOLDING_TITLES and _contradicts(words, stated):
            stated = ""
    return base_language(stated) == "en" if stated else is_plainly_english(words)


def foreign_language(work: TitledWork, name: str, text: Text) -> str:
    """Return a title's language by `langid`, or "" if that is the book's."""
    own = work.fields[name].language
    tag = own or ("langid" in work.fields and work.language)
    if not tag or base_language(tag) == base_language(work.book_language) or name in OTHER_TITLES:
        return ""
    if name in HOLDING_TITLES and not own and _contradicts(_words(work, name), tag):
        return ""
    return "" if is_transliterated(text, tag) else tag


def is_transliterated(title: Text, tag: str) -> bool:
    """Return whether a language has a script of its own, and the title is not in it."""
    return any(s.writes(tag) for s in SCRIPTS.values()) and not WORD.search(str(title))


def _contradicts(words: str, tag: str) -> bool:
    """Return whether a title's words belie a language, as a book's may belie its chapter's."""
    return is_plainly_foreign(words) if base_language(tag) == "en" else is_plainly_english(words)


def _words(work: TitledWork, name: str) -> str:
    """Return the plain words of a title with its subtitle and its short form."""
    level = re.sub("(?:sub|short)?title$", "", name)
    names = dict.fromkeys((name, f"{level}title", f"{level}subtitle"))
    return _MARKUP.sub("", " ".join(work.raw(each)[:500] for each in names)).replace("'", "’")
