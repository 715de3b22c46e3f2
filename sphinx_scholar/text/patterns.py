"""Regular expressions that are compiled when they are first used.

The package has hundreds, of which a rebuild needs a few. To compile them all would take nearly as
long as the rest of its import.
"""

from __future__ import annotations

import re
from typing import Any, cast


class _LazyPattern:
    def __init__(self, source: str, flags: int) -> None:
        self.pattern, self._flags = source, flags

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        # From now on the instance itself has the method, so later uses cost nothing more.
        found = vars(self)[name] = getattr(re.compile(self.pattern, self._flags), name)
        return found


def lazy_pattern(source: str, flags: int = 0) -> re.Pattern[str]:
    """Return what `re.compile` would. Call its own methods, and do not pass it to those of `re`."""
    return cast("re.Pattern[str]", _LazyPattern(source, flags))
