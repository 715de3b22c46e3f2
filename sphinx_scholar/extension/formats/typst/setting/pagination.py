"""Counting the pages through the book, from the number that each unit has."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence

from sphinx_scholar.extension.formats.typst.parts import Page, Pagination, Target
from sphinx_scholar.extension.formats.typst.setting.mending import SettledUnit
from sphinx_scholar.extension.formats.typst.units import Unit


def first_pages(
    units: Sequence[Unit], settled: Sequence[SettledUnit | None], *, is_two_sided: bool
) -> Iterator[Page]:
    """Yield the first page of each unit. One that is not set yet counts as one page."""
    sheet, before_main, is_roman = 1, 0, True
    for unit, result in zip(units, settled, strict=True):
        if is_two_sided and unit.starts_right and sheet % 2 == 0:
            sheet += 1
        if is_roman and not unit.is_roman:
            before_main, is_roman = sheet - 1, False
        yield Page(sheet, sheet - before_main, is_roman)
        sheet += result.pages if result else 1


def paginate(
    units: Sequence[Unit], settled: Sequence[SettledUnit | None], *, is_two_sided: bool
) -> Pagination:
    targets: dict[Target, tuple[Page, float]] = {}
    notes: Counter[tuple[int, str]] = Counter()
    firsts = first_pages(units, settled, is_two_sided=is_two_sided)
    for unit, result, first in zip(units, settled, firsts, strict=True):
        if result is None:
            continue
        for target, probe in unit.targets.items():
            if at := result.positions.get(probe):
                page = Page(first.sheet + at.page - 1, first.number + at.page - 1, first.is_roman)
                targets.setdefault(target, (page, at.y))
                targets.setdefault(("", target[1]), (page, at.y))
        notes.update(
            (first.sheet + result.positions[probe].page - 1, label)
            for probe, label in unit.endnotes
        )
    return Pagination(targets, frozenset(each for each, count in notes.items() if count > 1))
