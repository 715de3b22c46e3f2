"""`sphinx-scholar count`: the words and characters of each chapter, in its text and its notes."""

from __future__ import annotations

import json
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx

from sphinx_scholar.cli.children import show
from sphinx_scholar.cli.sphinx_runs import FAILURES, MessageKind, failure_text, started_sphinx
from sphinx_scholar.cli.terminal import Look, Terminal
from sphinx_scholar.database.problems import ScholarError
from sphinx_scholar.extension.formats.counting import (
    ChapterLength,
    CountingBuilder,
    Length,
    measure,
)

_TITLE_WIDTH = 34


class _CountingSphinx(Sphinx):
    def preload_builder(self, name: str) -> None:
        self.add_builder(CountingBuilder)


def count(book: Path, out: Terminal, errors: Terminal, *, as_json: bool) -> None:
    chapters = _lengths(book, errors)
    text = sum((each.text for each in chapters), Length())
    whole = ChapterLength("", "Total", text, sum((each.notes for each in chapters), Length()))
    if as_json:
        rows = [{"name": each.name, "title": each.title, **_parts(each)} for each in chapters]
        out.line(json.dumps({"chapters": rows, "total": _parts(whole)}, indent=2))
    else:
        _print_table(chapters, whole, out)


def _lengths(book: Path, errors: Terminal) -> list[ChapterLength]:
    def tell(kind: MessageKind, text: str) -> None:
        if kind is MessageKind.WARNING:
            show(kind, text, errors, errors)

    # As in the PDF, but each note counts in the chapter that has its mark.
    wishes: Any = {"tags": ["pdf", "typst"], "confoverrides": {"scholar_notes": "footnotes"}}
    try:
        with started_sphinx(
            book, "count", tell, output="doctrees", kind=_CountingSphinx, **wishes
        ) as app:
            return measure(app)
    except FAILURES as error:
        raise ScholarError(failure_text(error)) from None


def _parts(chapter: ChapterLength) -> dict[str, dict[str, int]]:
    lengths = {"text": chapter.text, "notes": chapter.notes, "all": chapter.text + chapter.notes}
    return {name: vars(each) for name, each in lengths.items()}


def _print_table(chapters: Sequence[ChapterLength], whole: ChapterLength, out: Terminal) -> None:
    def line(title: str, cells: Sequence[object], look: Look = Look.PLAIN) -> None:
        title = title if len(title) <= _TITLE_WIDTH else f"{title[: _TITLE_WIDTH - 1]}…"
        numbers = "".join(f"{cell:>10}" for cell in cells)
        out.line(out.look(title.ljust(width) + numbers, look))

    width = min(max(len(each.title) for each in (*chapters, whole)), _TITLE_WIDTH)
    out.line(out.look(f"{'':{width}}{'Words':>30}{'Characters, with spaces':>30}", Look.BOLD))
    line("", ("text", "notes", "both") * 2, Look.BOLD)
    for each in (*chapters, whole):
        lengths = (each.text, each.notes, each.text + each.notes)
        cells = [f"{n.words:,}" for n in lengths] + [f"{n.characters:,}" for n in lengths]
        line(each.title, cells, Look.BOLD if each is whole else Look.PLAIN)
    both = whole.text + whole.notes
    out.line(
        f"\nWithout spaces there are {whole.text.characters_without_spaces:,} characters in the "
        f"text, and {both.characters_without_spaces:,} with the notes."
    )
    out.line("The title page, the contents, the bibliography and the other lists are not counted.")
