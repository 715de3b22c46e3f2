"""Setting the whole book once, with all its mends, and saying what is still wrong in it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from pathlib import Path

from sphinx_scholar.database.problems import Topic
from sphinx_scholar.extension.book.build import Build
from sphinx_scholar.extension.formats.typst.origins import place_of
from sphinx_scholar.extension.formats.typst.parts import (
    Attempt,
    Page,
    Pagination,
    Paragraph,
    Part,
    TextLook,
    Words,
    all_parts,
    all_words,
)
from sphinx_scholar.extension.formats.typst.setting import preamble
from sphinx_scholar.extension.formats.typst.setting.engine import Engine, Refusal
from sphinx_scholar.extension.formats.typst.setting.letters import FontChooser
from sphinx_scholar.extension.formats.typst.setting.mending import PROBES, SettledUnit
from sphinx_scholar.extension.formats.typst.setting.pagination import first_pages, paginate
from sphinx_scholar.extension.formats.typst.setting.reports import (
    report_lost_letters,
    unsettable,
)
from sphinx_scholar.extension.formats.typst.setting.source import Source
from sphinx_scholar.extension.formats.typst.units import (
    ACCESSIBLE,
    ARCHIVAL,
    Obstacle,
    Typescript,
    Unit,
)
from sphinx_scholar.extension.formats.typst.writing.numerals import page_label
from sphinx_scholar.extension.messages import notice, tell_progress, warn

#: In pages. Such a book takes some seconds to write, and much memory.
_LONG = 100
#: On a page that has both the authors and the title at its head.
BETWEEN_HEADS = Words(" · ", TextLook(is_italic=True), None)


class FinishedBook:
    """`parts` has those of each unit, with the numbers of pages filled in."""

    def __init__(
        self,
        build: Build,
        typescript: Typescript,
        parts: Sequence[Sequence[Part]],
        settled: Sequence[SettledUnit],
        fonts: FontChooser,
    ) -> None:
        self._build, self._typescript, self._fonts = build, typescript, fonts
        self._is_two_sided = is_two_sided = bool(build.settings.is_two_sided)
        firsts = first_pages(typescript.units, settled, is_two_sided=is_two_sided)
        self._units = list(zip(typescript.units, parts, settled, firsts, strict=True))
        self.source_line: Sequence[Part] = ()
        if typescript.source_line:
            self._keep_only_offprint(typescript.source_line)
        self._pages = self._units[-1][3].sheet + self._units[-1][2].pages - 1
        self.is_long = self._pages > _LONG

    def _keep_only_offprint(self, source_line: Callable[[Page, Page], Sequence[Part]]) -> None:
        """Leave out the rest of the book. The pages keep their numbers, on other sheets."""
        units, parts, settled, in_book = zip(
            *(each for each in self._units if each[0].is_in_offprint), strict=True
        )
        alone = first_pages(units, settled, is_two_sided=self._is_two_sided)
        firsts = [old._replace(sheet=new.sheet) for old, new in zip(in_book, alone, strict=True)]
        self._units = list(zip(units, parts, settled, firsts, strict=True))
        last = max(number for number, unit in enumerate(units) if not unit.is_bare)
        end = firsts[last]._replace(number=firsts[last].number + settled[last].pages - 1)
        self.source_line = source_line(firsts[0], end)

    def export(self, engine: Engine, file: Path) -> None:
        words = (each for _, parts, _, _ in self._units for each in all_words(parts))
        report_lost_letters(words, self._fonts)
        self._report_refusals()
        for unit, _, settled, first in self._units:
            _report_strays(unit, settled, first)
        if self.is_long:
            tell_progress(f"writing {self._pages} pages")
        units, _, results, _ = zip(*self._units, strict=True)
        source = self._source(paginate(units, results, is_two_sided=self._is_two_sided))
        for standards, origin, advice in self._write(source, engine, file):
            notice(place_of(origin), f"the PDF does not meet {' and '.join(standards)}; {advice}")
        expected = [
            first.sheet + page - 1
            for _, _, settled, first in self._units
            for page in settled.listed_pages
        ]
        if [page for _, page, *_ in engine.query(str(source), PROBES)] != expected:
            message = (
                "pages have moved in the finished PDF, so its contents and notes may be wrong."
            )
            warn(Topic.PDF, None, message)

    def _report_refusals(self) -> None:
        refused = {
            (place_of(part.origin), part.name): settled.refused[part.number]
            for _, parts, settled, _ in self._units
            for part in (all_parts(parts) if settled.refused else ())
            if isinstance(part, Attempt) and part.number in settled.refused
        }
        for (place, name), reason in refused.items():
            warn(Topic.PDF, place, f"Typst cannot set {name}, so text stands for it: {reason}")

    def _source(self, pagination: Pagination) -> Source:
        build, source = self._build, Source(self._fonts, pagination)
        facts = preamble.metadata(self._typescript.title, build.builder.config, build.settings)
        source.add([facts, preamble.START], {})
        sheet, numbering = 1, "i"
        for unit, parts, settled, first in self._units:
            if first.sheet > sheet:  # a blank left-hand page
                source.add([f'#unit("{numbering}", {sheet}, none)[]'], {})
            sheet, numbering = first.sheet + settled.pages, "i" if first.is_roman else "1"
            start = [f'#unit("{numbering}", {first.sheet}, ', *self._heads(unit), ")["]
            start += self.source_line if first.sheet == 1 else ()
            source.add(
                [*start, f"#counter(page).update({first.number})", *parts, "]"], settled.mends
            )
        return source

    def _heads(self, unit: Unit) -> list[Part]:
        if unit.is_bare:
            return ["none"]
        left = Paragraph(unit.byline or self._typescript.short_title)
        both = (*unit.byline, BETWEEN_HEADS) if unit.byline and not self._is_two_sided else ()
        right = Paragraph((*both, *unit.running_head))
        return ["(left: slanted[", left, "], right: slanted[", right, "])"]

    def _write(self, source: Source, engine: Engine, file: Path) -> list[Obstacle]:
        """Write the file by all standards that it can meet, and return what hinders the others."""
        obstacles = list(dict.fromkeys(self._typescript.obstacles))
        while True:
            missed = {standard for each in obstacles for standard in each.standards}
            standards = tuple(each for each in (ARCHIVAL, ACCESSIBLE) if each not in missed)
            try:
                engine.export(str(source), file, standards)
            except Refusal as refusal:
                for message, number in refusal.complaints:
                    origin, reason = (
                        source.lines[number or 0].origin,
                        message.rpartition("error: ")[2],
                    )
                    if not standards:
                        raise unsettable(reason, origin) from None
                    if "could not be displayed" in reason:  # in a formula, a drawing or raw text
                        warn(Topic.FONT, place_of(origin), f"a letter is missing: {reason}.")
                    named = tuple(each for each in standards if each in message) or standards
                    obstacles.append(Obstacle(named, origin, f"Typst says: {reason}"))
            else:
                return obstacles


def _report_strays(unit: Unit, settled: SettledUnit, first: Page) -> None:
    def page_of(probe: int) -> str:
        return page_label(first._replace(number=first.number + settled.positions[probe].page - 1))

    for note in (each for each in unit.footnotes if each.mark in settled.strays):
        found = f"begins on page {page_of(note.start)}" if note.start in settled.positions else ""
        warn(
            Topic.PDF,
            place_of(note.origin),
            f"note {note.label} {found or 'is not printed'}, but its mark is on page "
            f"{page_of(note.mark)}. Shorten it or the note before it, or move one of their marks.",
        )
