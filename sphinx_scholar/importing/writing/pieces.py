"""A paragraph as a row of pieces that do not nest, since roles cannot."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import NamedTuple

from sphinx_scholar.importing.model.tree import SPANS, Element, Sort
from sphinx_scholar.text.characters import without_controls
from sphinx_scholar.text.languages.scripts import FOREIGN, SCRIPTS
from sphinx_scholar.text.languages.tags import base_language

#: The languages that are taken for a script's letters anyway, and those that have to be named.
_BY_LETTERS = {script.languages[0] for script in SCRIPTS.values()}
_NOT_BY_LETTERS = {tag for script in SCRIPTS.values() for tag in script.languages} - _BY_LETTERS


class WordsLook(NamedTuple):
    shapes: frozenset[Sort] = frozenset()
    language: str = ""
    address: str = ""


PLAIN = WordsLook()


class StyledWords(NamedTuple):
    text: str
    look: WordsLook = PLAIN


def pieces_of(
    inlines: Iterable[Element], unmarked: str, around: str
) -> list[StyledWords | Element]:
    """Return the words with their looks, and the other elements between them.

    Words have a language only if it is not that `around` them, and their letters do not tell it.
    Words with a look neither begin nor end with a space.
    """
    pieces: list[StyledWords | Element] = []
    for each in _joined(_bridged(list(_flattened(inlines, WordsLook(language=unmarked))))):
        pieces += [each] if isinstance(each, Element) else _trimmed(*each, around)
    return list(_joined(pieces))


def _joined(pieces: Iterable[StyledWords | Element]) -> Iterator[StyledWords | Element]:
    """Join the words that follow one another in one look."""
    for look, run in groupby(pieces, lambda each: None if isinstance(each, Element) else each.look):
        own = list(run)
        text = re.sub("  +", " ", "".join(each.text for each in own))
        yield from own if look is None else [StyledWords(text, look)]


def _bridged(pieces: list[StyledWords | Element]) -> list[StyledWords | Element]:
    """Give a space the look of the words on both sides of it, and a comma their language."""
    for number, (before, own, after) in enumerate(
        zip(pieces, pieces[1:], pieces[2:], strict=False), 1
    ):
        if isinstance(before, Element) or isinstance(own, Element) or isinstance(after, Element):
            continue
        if before.look == after.look and not any(map(str.isalnum, own.text)):
            in_language = own.look._replace(language=before.look.language)
            pieces[number] = StyledWords(
                own.text, before.look if own.text.isspace() else in_language
            )
    return pieces


def _flattened(inlines: Iterable[Element], look: WordsLook) -> Iterator[StyledWords | Element]:
    for each in inlines:
        if each.sort in (Sort.TEXT, Sort.CODE):
            own = (
                look._replace(shapes=look.shapes | {Sort.CODE}) if each.sort is Sort.CODE else look
            )
            yield from [StyledWords(each.text, own)] * bool(each.text)
        elif each.sort is Sort.LANGUAGE:
            yield from _flattened(each.children, look._replace(language=each.text))
        elif each.sort is Sort.LINK:
            yield from _flattened(each.children, look._replace(address=each.text))
        elif each.sort in SPANS:
            # Italics inside italics are upright.
            shapes = (
                look.shapes ^ {each.sort}
                if each.sort is Sort.EMPHASIS
                else look.shapes | {each.sort}
            )
            yield from _flattened(each.children, look._replace(shapes=shapes))
        elif each.sort is Sort.GROUP:
            yield from _flattened(each.children, look)
        else:
            yield each


def _trimmed(text: str, look: WordsLook, around: str) -> Iterator[StyledWords]:
    text = re.sub("[ \t\n\r\x85\u2028\u2029]+", " ", without_controls(text))
    core = text.strip()
    start = text.index(core) if core else len(text)
    language = base_language(look.language)
    if language == base_language(around) or not _needs_language(core, language):
        look = look._replace(language="")
    parts = (
        StyledWords(text[:start]),
        StyledWords(core, look),
        StyledWords(text[start + len(core) :]),
    )
    return (each for each in parts if each.text)


def _needs_language(text: str, language: str) -> bool:
    if FOREIGN.search(text) and not re.search("[A-Za-z]", text):
        return language in _NOT_BY_LETTERS
    return any(map(str.isalpha, text))
