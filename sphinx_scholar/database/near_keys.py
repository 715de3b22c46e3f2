"""Finding the keys that are nearest to an unknown one, quickly also in a large library."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Collection
from functools import cached_property

from sphinx_scholar.database.problems import suggestion

#: Comparing two keys letter by letter is slow, so only this many are compared with each.
_COMPARED = 12
#: How many keys may be counted for one search. The rarest runs of letters are taken first.
_COUNTED = 2000


def _trigrams(key: str) -> set[str]:
    padded = f"  {key[:200].lower()} "
    return {padded[start : start + 3] for start in range(len(padded) - 2)}


class NearKeys:
    def __init__(self, keys: Collection[str]) -> None:
        self._keys = keys

    @cached_property
    def _by_trigram(self) -> dict[str, list[str]]:
        found = defaultdict(list)
        for key in self._keys:
            for trigram in _trigrams(key):
                found[trigram].append(key)
        return found

    def suggestion(self, key: str) -> str:
        """Return " Did you mean …?" with the nearest keys, or "" if none is near."""
        if len(self._keys) <= 10 * _COMPARED:
            return suggestion(key, self._keys)
        shared: Counter[str] = Counter()
        counted = 0
        for keys in sorted((self._by_trigram.get(t, []) for t in sorted(_trigrams(key))), key=len):
            if counted and counted + len(keys) > _COUNTED:
                break
            shared.update(keys)
            counted += len(keys)
        # Of those that share as much, one of the same length is the likelier.
        best = sorted(
            shared.most_common(10 * _COMPARED),
            key=lambda pair: (-pair[1], abs(len(pair[0]) - len(key))),
        )
        return suggestion(key, [each for each, _ in best[:_COMPARED]])
