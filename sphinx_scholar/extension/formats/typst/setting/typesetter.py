"""The steps from a typescript to its PDF.

Each unit is settled by itself, and its result is kept for the next build. The pages that the
contents and the indexes name are counted here. Typst then sets the whole book once, with all mends.
"""

from __future__ import annotations

import shutil
from collections.abc import Sequence
from contextlib import ExitStack, suppress
from functools import partial
from pathlib import Path

from sphinx_scholar.database.problems import ScholarError, Topic
from sphinx_scholar.extension import cache
from sphinx_scholar.extension.book.build import Build
from sphinx_scholar.extension.formats.assets import write_if_changed
from sphinx_scholar.extension.formats.fonts import FOLDER
from sphinx_scholar.extension.formats.typst.parts import (
    PageNumbers,
    Part,
    all_parts,
    all_words,
    with_page_numbers,
)
from sphinx_scholar.extension.formats.typst.setting import preamble
from sphinx_scholar.extension.formats.typst.setting.coverage import Answers, Coverage
from sphinx_scholar.extension.formats.typst.setting.engine import Engine
from sphinx_scholar.extension.formats.typst.setting.export import BETWEEN_HEADS, FinishedBook
from sphinx_scholar.extension.formats.typst.setting.families import Families
from sphinx_scholar.extension.formats.typst.setting.letters import FontChooser
from sphinx_scholar.extension.formats.typst.setting.mending import (
    SettledUnit,
)
from sphinx_scholar.extension.formats.typst.setting.pagination import paginate
from sphinx_scholar.extension.formats.typst.setting.settler import UnitSettler
from sphinx_scholar.extension.formats.typst.units import (
    Typescript,
)
from sphinx_scholar.extension.messages import warn
from sphinx_scholar.extension.source.domain import domain_of
from sphinx_scholar.extension.tree.design import design_of

_DESIGN = Path(__file__).parents[1] / "design.typ"
#: An index's own length moves the pages of the next, so they are counted until they stay.
_MOST_COUNTS = 10
_MOST_ENGINES = 3


class Typesetter:
    def __init__(self, build: Build, typescript: Typescript) -> None:
        self._build, self._typescript, self._units = build, typescript, typescript.units
        self._design = design_of(build.settings)
        is_tracked = build.settings.style.option("pagetracker") == "spread"
        self._by_spread = is_tracked and self._design.is_two_sided
        self._folder = Path(build.builder.doctreedir, "scholar-pdf").resolve()
        self._font_folder = Path(build.builder.confdir, FOLDER).resolve()
        self._parts: list[Sequence[Part]] = [unit.parts for unit in self._units]
        self._settled: list[SettledUnit | None] = [None] * len(self._units)

    def write(self, result: Path) -> None:
        self._folder.mkdir(parents=True, exist_ok=True)
        names = ["book.typ", *(f"trial{n}.typ" for n in range(1, _MOST_ENGINES))]
        folders = [self._font_folder] if self._font_folder.is_dir() else []
        self._engines = [Engine(self._folder, name, folders) for name in names]
        with ExitStack() as stack:
            for engine in self._engines:
                stack.callback(engine.close)
            self._prepare()
            self._settle_all()
            cache.save(
                self._folder / "settled", {self._key: (self._coverage.known, self._settler.used)}
            )
            settled = [each for each in self._settled if each]
            book = FinishedBook(self._build, self._typescript, self._parts, settled, self._fonts)
            self._fonts.learn(all_words(book.source_line))
            for engine in self._engines[0 if book.is_long else 1 :]:
                engine.close()  # a long book needs their memory
            book.export(self._engines[0], made := self._folder / "book.pdf")
        try:
            shutil.move(made, result)
        except OSError as error:
            message = f"{result} cannot be written ({error.strerror}); close it, if it is open."
            raise ScholarError(message) from None

    def _prepare(self) -> None:
        """Find the fonts, write the files that every source reads, and load what is still valid."""
        engine, folder, pictures = self._engines[0], self._folder, self._typescript.pictures
        fonts = engine.fonts()
        families = Families(fonts, self._font_folder, self._design.fonts)
        language = self._build.builder.config.language
        settings = preamble.design_settings(self._design, families.usual, language)
        write_if_changed(folder / "settings.typ", settings.encode())
        write_if_changed(folder / _DESIGN.name, _DESIGN.read_bytes())
        for path in set(folder.glob("pictures/*")) - {folder / name for name in pictures}:
            path.unlink()
        for name, path in pictures.items():
            write_if_changed(folder / name, path.read_bytes())
        files = sorted({(path, *_stamp(path)) for _, path in fonts if path})
        generation = domain_of(self._build.builder.env).generation
        facts = (files, settings, _DESIGN.read_bytes(), self._by_spread, generation)
        self._key = cache.digest(repr(facts))
        known, kept = (cache.load(folder / "settled") or {}).get(self._key, (Answers({}, {}), {}))
        self._coverage = Coverage(engine, folder / "letters.pdf", known)
        self._fonts = FontChooser(families, self._coverage, language)
        self._settler = UnitSettler(
            self._engines, self._fonts, self._design, kept, by_spread=self._by_spread
        )
        heads = [[*unit.running_head, *unit.byline, BETWEEN_HEADS] for unit in self._units]
        heads.append(list(self._typescript.short_title))
        self._fonts.learn(each for parts in (*heads, *self._parts) for each in all_words(parts))

    def _settle_all(self) -> None:
        count = partial(
            paginate, self._units, self._settled, is_two_sided=self._design.is_two_sided
        )
        with_numbers = [
            number
            for number, unit in enumerate(self._units)
            if any(isinstance(each, PageNumbers) for each in all_parts(unit.parts))
        ]
        self._settle([n for n in range(len(self._units)) if n not in with_numbers])
        for _ in range(_MOST_COUNTS):
            pagination = count()
            filled = {n: with_page_numbers(self._units[n].parts, pagination) for n in with_numbers}
            changed = [number for number, parts in filled.items() if parts != self._parts[number]]
            if not changed:
                return
            for number in changed:
                self._parts[number] = filled[number]
            self._fonts.learn(each for n in changed for each in all_words(self._parts[n]))
            self._settle(changed)
        message = "the contents or an index may be wrong by a page, for its numbers move its pages."
        warn(Topic.PDF, None, message)

    def _settle(self, numbers: list[int]) -> None:
        results = self._settler.settle([(self._units[n], self._parts[n]) for n in numbers])
        for number, result in zip(numbers, results, strict=True):
            self._settled[number] = result


def _stamp(path: str) -> tuple[int, ...]:
    with suppress(OSError):
        stat = Path(path).stat()
        return stat.st_size, stat.st_mtime_ns
    return ()
