"""Regular expressions that are compiled when they are first used.

The package has hundreds, of which a rebuild needs a few. To compile them all would take nearly as
long as the rest of its import.
"""

from __future__ import annotations

import re
from typing import Any, cast


class _LazyPattern:
    _compiled: re.Pattern[str] | None = None

    def __init__(self, source: str, flags: int) -> None:
        self.pattern, self._flags = source, flags
        _DECLARED.append(self)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        self._compiled = self._compiled or re.compile(self.pattern, self._flags)
        # From now on the instance itself has the method, so later uses cost nothing more.
        found = vars(self)[name] = getattr(self._compiled, name)
        return found


_DECLARED: list[_LazyPattern] = []


def compile_all() -> None:
    """Compile those of all imported modules now, in a process that has time to spare."""
    for each in _DECLARED:
        each.search("")


def lazy_pattern(source: str, flags: int = 0) -> re.Pattern[str]:
    """Return what `re.compile` would. Call its own methods, and do not pass it to those of `re`."""
    return cast("re.Pattern[str]", _LazyPattern(source, flags))
