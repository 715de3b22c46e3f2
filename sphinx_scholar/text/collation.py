"""Sort keys by the Unicode Collation Algorithm."""

from __future__ import annotations

import re
import unicodedata
from functools import cache
from importlib.resources import files
from itertools import takewhile
from pathlib import Path
from typing import Any, TypeAlias

Key: TypeAlias = tuple[int, ...]

#: Latin letters, accents and punctuation; and the lines of Unicode's table that begin with one.
_NOT_LATIN = re.compile("[^\0-\u036f\u2000-\u206f]")
_LATIN_LINE = re.compile(rb"\n(?:0[0-2].|03[0-6]|20[0-6]).[ ;].*")


@cache
def _collator(*, is_latin: bool) -> Any:
    """The whole table takes a tenth of a second to read, and most names need a thirtieth of it."""
    from tempfile import TemporaryDirectory

    from pyuca import Collator

    table = files("pyuca") / f"allkeys-{getattr(Collator, 'UCA_VERSION', '')}.txt"
    if not (is_latin and table.is_file()):
        return Collator()
    with TemporaryDirectory() as folder:
        part = Path(folder, "latin.txt")
        part.write_bytes(b"".join(_LATIN_LINE.findall(table.read_bytes())))
        return Collator(str(part))


@cache
def _ascii_weights() -> list[dict[int, str]]:
    """Each level's weight of each character, for `str.translate`. None joins another."""
    keys = {code: _collator(is_latin=True).sort_key(chr(code)) for code in range(128)}
    levels = {code: "".join(map(chr, key)).split("\0") for code, key in keys.items()}
    return [{code: own[level] for code, own in levels.items()} for level in range(len(levels[65]))]


def sort_key(string: str) -> Key:
    if not string:
        return ()
    if string.isascii():
        return tuple(map(ord, "\0".join(map(string.translate, _ascii_weights()))))
    is_latin = not _NOT_LATIN.search(unicodedata.normalize("NFD", string))
    key: Key = _collator(is_latin=is_latin).sort_key(string)
    return key


def first_weights(string: str) -> Key:
    """What counts of the string's letters before their accents and their case do."""
    return tuple(takewhile(bool, sort_key(string)))
