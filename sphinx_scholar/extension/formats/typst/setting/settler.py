"""Settling many units: several at a time, and none whose source an earlier build has settled."""

from __future__ import annotations

import os
import time
from collections.abc import Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from queue import SimpleQueue

from sphinx_scholar.extension import cache
from sphinx_scholar.extension.formats.typst.parts import Part
from sphinx_scholar.extension.formats.typst.setting.engine import Engine
from sphinx_scholar.extension.formats.typst.setting.letters import FontChooser
from sphinx_scholar.extension.formats.typst.setting.mending import Mender, SettledUnit
from sphinx_scholar.extension.formats.typst.setting.preamble import START
from sphinx_scholar.extension.formats.typst.setting.source import Mend, Mends, Source
from sphinx_scholar.extension.formats.typst.units import Unit
from sphinx_scholar.extension.messages import tell_progress
from sphinx_scholar.extension.tree.design import Design

#: In characters of source. Less than this is settled sooner than another engine starts.
_WORTH_AN_ENGINE = 30_000
_SECONDS_BETWEEN_NEWS = 2


class UnitSettler:
    """`kept` has the results of the last build, by the digests of their sources."""

    def __init__(
        self,
        engines: Sequence[Engine],
        fonts: FontChooser,
        design: Design,
        kept: Mapping[str, SettledUnit],
        *,
        by_spread: bool,
    ) -> None:
        self._engines, self._fonts, self._design = engines, fonts, design
        self._known, self._by_spread = dict(kept), by_spread
        #: The results that this build has needed, which are those worth keeping.
        self.used: dict[str, SettledUnit] = {}
        self._started = self._last_news = time.monotonic()

    def settle(self, units: Sequence[tuple[Unit, Sequence[Part]]]) -> list[SettledUnit]:
        """Return the result for each unit with its parts."""
        keys, sizes, new = [], {}, {}
        for unit, parts in units:
            source = str(self._source(parts, {}))
            others = {(Mend.NEW_PAGE, probe): 1 for probe in unit.choices}
            other_forms = str(self._source(parts, others)) if others else ""
            keys.append(key := cache.digest(f"{source}{other_forms}{unit.choices}"))
            if key not in self._known:
                sizes[key] = len(source)
                new[key] = Mender(
                    unit, parts, self._design, self._source, by_spread=self._by_spread
                )
        longest_first = sorted(new, key=lambda key: -sizes[key])
        count = 1 + sum(sizes[key] for key in longest_first[1:]) // _WORTH_AN_ENGINE
        self._run({key: new[key] for key in longest_first}, min(count, os.cpu_count() or 1))
        self.used |= {key: self._known[key] for key in keys}
        return [self._known[key] for key in keys]

    def _source(self, parts: Sequence[Part], mends: Mends) -> Source:
        return Source(self._fonts).add([START, *parts], mends)

    def _run(self, menders: Mapping[str, Mender], count: int) -> None:
        idle: SimpleQueue[Engine] = SimpleQueue()
        for engine in self._engines[:count]:
            idle.put(engine)

        def tell() -> None:
            if (now := time.monotonic()) - self._last_news > _SECONDS_BETWEEN_NEWS:
                self._last_news, done = now, sum(key in self._known for key in menders)
                share = f"{done} of {len(menders)} chapters and lists"
                tell_progress(f"breaking pages: {share} after {now - self._started:.0f} s")

        def settle(key: str) -> None:
            engine = idle.get()
            try:
                self._known[key] = menders[key].settle(engine, tell)
            finally:
                idle.put(engine)

        with ThreadPoolExecutor(idle.qsize()) as pool:
            list(pool.map(settle, menders))
