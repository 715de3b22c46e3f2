"""The order of entries, and of the cites in a citation."""

from __future__ import annotations

import unicodedata
from collections.abc import Callable, Sequence
from itertools import groupby
from typing import TypeAlias, TypeVar

from sphinx_scholar.styles.csl.files.xml import XmlElement
from sphinx_scholar.text.languages.alphabets import respelling
from sphinx_scholar.text.languages.collation import first_weights
from sphinx_scholar.text.patterns import lazy_pattern

CslSortKey: TypeAlias = str
Sortable = TypeVar("Sortable")

#: These sort before a space, so that "García, Zoe" comes before "García Martínez, Ana".
BETWEEN_NAMES, BETWEEN_PARTS = "\x01", "\x02"
_SPACE = "\x03"
_NUMBER = lazy_pattern("[0-9]+")


class _SortStrings(dict[int, str]):
    """Each character as a string that sorts as it does, for `str.translate`."""

    def __missing__(self, code: int) -> str:
        char = chr(code)
        if char.isspace():
            weight = _SPACE
        elif char in (BETWEEN_NAMES, BETWEEN_PARTS):
            weight = char
        elif unicodedata.category(char)[0] in "PCM" or char in "ʿʾ":
            weight = ""
        else:
            weight = "".join(map(chr, first_weights(char)))
        self[code] = weight
        return weight


_SORT_STRINGS = _SortStrings()


def collated(text: str, language: str) -> CslSortKey:
    """Return a key that sorts word by word, without case, accents and punctuation.

    Numbers sort by their values.
    """
    text = _NUMBER.sub(lambda digits: digits[0].zfill(12), " ".join(text.lower().split()))
    return respelling(language)(text).translate(_SORT_STRINGS).strip(_SPACE)


def ordered(
    items: Sequence[Sortable],
    keys: Sequence[XmlElement],
    value: Callable[[Sortable, XmlElement], CslSortKey],
    break_tie: Callable[[list[Sortable]], list[Sortable]] = list,
) -> list[Sortable]:
    """Sort by a style's keys. What lacks a key comes last in either direction.

    A later key is worked out only for the items that the earlier ones leave alike.
    """
    runs = [list(items)]
    for key in keys:
        runs = [part for run in runs for part in (_parted(run, key, value) if run[1:] else [run])]
    return [item for run in runs for item in break_tie(run)]


def _parted(
    items: list[Sortable], key: XmlElement, value: Callable[[Sortable, XmlElement], CslSortKey]
) -> list[list[Sortable]]:
    pairs = [(value(item, key), item) for item in items]
    pairs.sort(key=lambda pair: pair[0], reverse=key.get("sort") == "descending")
    pairs.sort(key=lambda pair: not pair[0])
    return [[item for _, item in run] for _, run in groupby(pairs, lambda pair: pair[0])]
