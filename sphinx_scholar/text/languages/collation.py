"""Sort keys by the Unicode Collation Algorithm."""

from __future__ import annotations

import re
import unicodedata
from functools import cache
from importlib.resources import files
from itertools import takewhile
from pathlib import Path
from typing import Any, TypeAlias

from sphinx_scholar.text.patterns import lazy_pattern

SortKey: TypeAlias = tuple[int, ...]

#: Latin letters, accents and punctuation have weights of their own, but for the dot of "l·l".
_NOT_LATIN = lazy_pattern("[^\0-\xb6\xb8-\u036f\u2000-\u206f]")
#: The lines of Unicode's table for those.
_LATIN_LINE = re.compile(rb"\n(?:0[0-2].|03[0-6]|20[0-6]).[ ;].*")


@cache
def _collator(*, is_latin: bool) -> Any:
    """Return a collator for all scripts, or one for Latin letters only.

    The whole table takes a tenth of a second to read, and most names need a thirtieth of it.
    """
    from tempfile import TemporaryDirectory

    from pyuca import Collator

    table = files("pyuca") / f"allkeys-{getattr(Collator, 'UCA_VERSION', '')}.txt"
    if not (is_latin and table.is_file()):
        return Collator()
    with TemporaryDirectory() as folder:
        part = Path(folder, "latin.txt")
        part.write_bytes(b"".join(_LATIN_LINE.findall(table.read_bytes())))
        return Collator(str(part))


class _Weights(dict[int, str]):
    """Each character's weights on one level, for `str.translate`."""

    def __init__(self, level: int) -> None:
        self.level = level

    def __missing__(self, code: int) -> str:
        key = _collator(is_latin=True).sort_key(chr(code))
        return self.setdefault(code, "".join(map(chr, key)).split("\0")[self.level])


_LEVELS = tuple(map(_Weights, range(4)))


def sort_key(string: str) -> SortKey:
    if not string:
        return ()
    letters = unicodedata.normalize("NFD", string)
    if _NOT_LATIN.search(letters):
        key: SortKey = _collator(is_latin=False).sort_key(letters)
        return key
    return tuple(map(ord, "\0".join(map(letters.translate, _LEVELS))))


def first_weights(string: str) -> SortKey:
    """Return a sort key for a string's letters alone, without their accents and their case."""
    return tuple(takewhile(bool, sort_key(string)))
