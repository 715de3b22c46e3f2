"""The large results of a build, each in a file of its own, so that a rebuild reads only a few."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeAlias

from sphinx_scholar.engine.memory import Packed

#: The size and the time of each file, by its name.
Inventory: TypeAlias = Mapping[str, tuple[int, int]]
#: In bytes. A smaller result stays in the cache's main file.
_LARGE = 8_000


class Spill:
    """A folder of such files. A cache that refers to them is good only while they are untouched."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._kept: set[str] = set()

    def keep(self, results: Iterable[Packed[Any]]) -> None:
        """Write those results that are large and new, and note that the next build needs all."""
        for each in results:
            name = f"{each.stamp:x}"
            if not each.file and len(each.data) >= _LARGE:
                with suppress(OSError):  # it then stays where it is
                    self._folder.mkdir(parents=True, exist_ok=True)
                    each.move_to(self._folder / name)
            if each.file:
                self._kept.add(name)

    def close(self) -> Inventory:
        """Remove the files that were not kept, and return those that were."""
        found, kept, self._kept = self._inventory(), self._kept, set()
        for name in found.keys() - kept:
            with suppress(OSError):
                (self._folder / name).unlink()
        return {name: found.get(name, (-1, -1)) for name in kept}

    def has(self, inventory: Inventory) -> bool:
        return inventory.items() <= self._inventory().items()

    def _inventory(self) -> Inventory:
        with suppress(OSError), os.scandir(self._folder) as found:
            return {each.name: (each.stat().st_size, each.stat().st_mtime_ns) for each in found}
        return {}
