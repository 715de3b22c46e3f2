"""The loop that sets a unit again and again, until nothing on its pages is left to mend.

Each round mends the first fault alone, since that moves all that follows. The loop begins with no
mends, so a unit's pages depend on its source and on nothing that an earlier build has left.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from sphinx_scholar.extension.formats.typst.parts import Part
from sphinx_scholar.extension.formats.typst.setting.engine import Engine, Refusal
from sphinx_scholar.extension.formats.typst.setting.faults import (
    FaultFinder,
    FaultKind,
    PageFault,
)
from sphinx_scholar.extension.formats.typst.setting.reports import unsettable
from sphinx_scholar.extension.formats.typst.setting.source import Mend, Mends, Source
from sphinx_scholar.extension.formats.typst.units import ProbePosition, Unit
from sphinx_scholar.extension.tree.design import Design

#: The number, the page and the position of each probe.
PROBES = (
    "query(metadata).filter(it => type(it.value) == int).map(it => "
    "{ let at = it.location().position(); (it.value, at.page, at.x.pt(), at.y.pt()) })"
)
#: The probe on a page of its own after the unit.
_END = -1
#: A choice can move the break on which it rests. After so many changes it keeps its safe form.
_MOST_CHANGES = 3
_MOST_ROUNDS, _MORE_FOR_EACH_PAGE = 40, 12


class SettledUnit(NamedTuple):
    mends: Mends
    pages: int
    positions: Mapping[int, ProbePosition]
    #: The page of each probe as Typst lists them, by which the finished file is checked.
    listed_pages: Sequence[int]
    #: The marks of the notes that still begin on another page.
    strays: Sequence[int]
    #: Typst's reason for each `Attempt` that it has refused.
    refused: Mapping[int, str]


class Mender:
    """`source_for` makes the source for some parts and mends. `by_spread` is `pagetracker`'s."""

    def __init__(
        self,
        unit: Unit,
        parts: Sequence[Part],
        design: Design,
        source_for: Callable[[Sequence[Part], Mends], Source],
        *,
        by_spread: bool,
    ) -> None:
        self._unit, self._design, self._source_for = unit, design, source_for
        self._parts, self._by_spread = [*parts, f"#page(at({_END}))"], by_spread
        #: The remedies that are left for each fault. The first is in use.
        self._remedies: dict[PageFault, list[Mends]] = {}
        self._on_new_page = {probe for probe, followed in unit.choices.items() if followed is None}
        self._changes: Counter[int] = Counter()
        self._refused: dict[int, str] = {}

    def settle(self, engine: Engine, after_round: Callable[[], None]) -> SettledUnit:
        rounds = 0
        while True:
            listed = self._set(engine)
            positions = {probe: ProbePosition(page, x, y) for probe, page, x, y in reversed(listed)}
            finder, pages = (
                FaultFinder(self._unit, self._design, positions),
                positions[_END].page - 1,
            )
            rounds += 1
            after_round()
            if rounds < _MOST_ROUNDS + _MORE_FOR_EACH_PAGE * pages:
                has_changed = self._mend(finder, positions)
            else:
                has_changed = self._make_choices_safe(finder, positions)
            if not has_changed:
                strays = [note.mark for note in finder.strays()]
                on_pages = [page for probe, page, *_ in listed if probe != _END]
                return SettledUnit(self._mends(), pages, positions, on_pages, strays, self._refused)

    def _mends(self) -> Mends:
        mends = {(Mend.NEW_PAGE, probe): 1.0 for probe in self._on_new_page}
        mends |= {(Mend.OMIT, number): 1.0 for number in self._refused}
        for _, remedies in sorted(self._remedies.items()):
            mends |= remedies[0] if remedies else {}
        return mends

    def _set(self, engine: Engine) -> list[tuple[int, int, float, float]]:
        """Return the answer to `PROBES`, and on the way leave out what Typst refuses."""
        while True:
            source = self._source_for(self._parts, self._mends())
            try:
                return list(engine.query(str(source), PROBES))
            except Refusal as refusal:
                message, number = refusal.complaints[0]
                line = source.lines[number or 0]
                if line.attempt is None:
                    origins = (each.origin for each in (line, *source.lines) if each.origin)
                    raise unsettable(message, next(origins, None)) from None
                self._refused[line.attempt] = message

    def _mend(self, finder: FaultFinder, positions: Mapping[int, ProbePosition]) -> bool:
        """Mend the first fault, and return whether there was one."""
        wrong = self._wrong_choices(finder, positions)
        faults = (
            each for each in finder.faults(self._mends()) if self._remedies.get(each[0]) != []
        )
        first = min(faults, key=lambda each: each[0], default=None)
        if wrong and (first is None or wrong[0] < first[0].probe):
            probe = wrong[0]
            self._changes[probe] += 1
            self._remedies = {f: left for f, left in self._remedies.items() if f.probe < probe}
        elif first:
            probe = self._try_next(*first).probe
        else:
            return False
        # The later choices are probably right for these pages, which saves a round for each.
        self._on_new_page ^= set(wrong)
        self._changes = Counter({p: count for p, count in self._changes.items() if p <= probe})
        return True

    def _try_next(self, fault: PageFault, remedies: list[Mends]) -> PageFault:
        """Take the next remedy for a fault, and drop the mends after it. Return what is mended."""
        if (
            fault.kind is FaultKind.STRAY_NOTE
        ):  # better a lone line than a note that it has led astray
            causes = (
                other
                for other, left in self._remedies.items()
                if other.kind is FaultKind.LONE_LINE and left and fault.probe <= other.subject
            )
            fault = next(causes, fault)
        left = self._remedies[fault][1:] if fault in self._remedies else remedies
        self._remedies = {other: kept for other, kept in self._remedies.items() if other < fault}
        self._remedies[fault] = left
        return fault

    def _wrong_choices(
        self, finder: FaultFinder, positions: Mapping[int, ProbePosition]
    ) -> list[int]:
        opening = set() if self._by_spread else finder.opening_choices()

        def place(probe: int) -> int:
            return positions[probe].page // 2 if self._by_spread else positions[probe].page

        def needs_new_page(probe: int, followed: int | None) -> bool:
            if followed is None or self._changes[probe] >= _MOST_CHANGES or probe in opening:
                return True
            return not ({probe, followed} <= positions.keys() and place(probe) == place(followed))

        choices = self._unit.choices.items()
        return [p for p, other in choices if needs_new_page(p, other) != (p in self._on_new_page)]

    def _make_choices_safe(
        self, finder: FaultFinder, positions: Mapping[int, ProbePosition]
    ) -> bool:
        unsafe = set(self._wrong_choices(finder, positions)) - self._on_new_page
        self._on_new_page |= unsafe
        return bool(unsafe)
