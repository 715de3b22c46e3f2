"""Telling an ancient author by name."""

from __future__ import annotations

from functools import cache
from pathlib import Path
from typing import NamedTuple

from sphinx_scholar.database.values.names import Name
from sphinx_scholar.locales import read_data
from sphinx_scholar.passages.works.tables import handbook, name_key

_SHORTEST_ABBREVIATION = 3


class _Ancients(NamedTuple):
    names: frozenset[str]
    abbreviations: frozenset[str]
    forenames: frozenset[str]
    towns: frozenset[str]
    surnames: frozenset[str]


@cache
def _ancients() -> _Ancients:
    data, own = read_data(Path(__file__).with_name("authors.toml")), handbook().author_names
    listed = (*data["names"].split(","), *(name for name in own if not name.endswith(".")))
    names = frozenset(map(name_key, listed))
    starts = (name[:end] for name in names for end in range(_SHORTEST_ABBREVIATION, 7))
    lists = ("forenames", "towns", "surnames")
    words = (frozenset(map(name_key, data[each].split())) for each in lists)
    return _Ancients(names, frozenset((*starts, *map(name_key, own))), *words)


def names_ancient_author(typed: str) -> bool:
    """Return whether some words are such a name, or with a dot its start, as "Plut." is."""
    ancients, key = _ancients(), name_key(typed)
    return key in ancients.names or (typed.endswith(".") and key in ancients.abbreviations)


def is_ancient_name(name: Name) -> bool:
    """Return whether a name is that of an ancient or a medieval author.

    "Origen" and "Gregory of Nyssa" are, but "Gregory, Andrew" and "Justin de Vries" are not.
    """
    ancients = _ancients()
    family, given, prefix, _ = name.identity
    whole = " ".join(filter(None, (given, prefix, family))).removeprefix("Saint ").split()
    if name_key("".join(whole)) in ancients.names:
        return True
    if len(whole) > 1 and name_key(whole[0]) in ancients.names:
        town = name_key(whole[-1].removeprefix("d’"))
        return whole[1] in ("of", "the") or (whole[1][0].islower() and town in ancients.towns)
    forenames = [name_key(each) for each in given.replace(".", " ").split()]
    is_latin = set(forenames) <= ancients.forenames and any(len(each) > 1 for each in forenames)
    if name_key(family) in ancients.surnames and len(forenames) == 1:
        is_latin = forenames[0] in ("saint", "st")
    return name_key(family) in ancients.names and (is_latin or given.startswith("of "))
