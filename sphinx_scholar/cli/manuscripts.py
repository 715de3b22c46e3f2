"""`sphinx-scholar import` and `sphinx-scholar comments`: what they tell the author."""

from __future__ import annotations

import os
import shlex
from collections.abc import Sequence
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING

from sphinx_scholar.cli.terminal import Look, Terminal
from sphinx_scholar.database.problems import ScholarError

if TYPE_CHECKING:
    from sphinx_scholar.importing.importer import ImportResult
    from sphinx_scholar.importing.remarks.returned import Remark

#: The most of a text that a remark repeats.
_QUOTED = 200


def _require_extra(command: str) -> None:
    if not (find_spec("pypandoc") and find_spec("lxml")):
        raise ScholarError(
            f"{command} needs the extra 'word'. Install it with: "
            'pip install "sphinx-scholar[word]"'
        )


def import_manuscript(paths: Sequence[Path], folder: Path, out: Terminal, *, as_rst: bool) -> None:
    _require_extra("import")
    from sphinx_scholar.importing.importer import import_files

    steps: list[str] = []
    for result in import_files(paths, folder, as_rst=as_rst):
        _report(result, out)
        steps += _next_steps(result, folder)
    out.line("Next:")
    for step in reversed(dict.fromkeys(reversed(steps))):
        out.line(f"  {out.look(step)}")


def _report(result: ImportResult, out: Terminal) -> None:
    count, folder = len(result.book.chapters), result.manuscript.files.folder
    written = f"{count} chapter{'s' * (count != 1)} to {folder if folder.parts else 'this folder'}"
    if result.manuscript.is_contribution:
        written = f"the contribution {folder / result.book.chapters[0]}"
    out.line(out.look(f"Wrote {written}.", Look.GREEN))
    if losses := list(result.manuscript.losses):
        out.line("\nPlease look at these. Each is given with its first place and its count:")
    for place, kind, times in losses:
        counted = "once" if times == 1 else f"{times:,} times"
        out.line(f"{out.look(f'{place}:', Look.BOLD)} {out.look(kind)} ({counted})")
    out.line()
    _compare(result, out)
    out.line()


def _compare(result: ImportResult, out: Terminal) -> None:
    before, after = result.manuscript.before, result.book.after
    figures = {
        "Words": (before.words.total(), (before.words & after.words).total()),
        "Notes": (before.notes, after.notes),
        "Citations": (before.keys.total(), (before.keys & after.keys).total()),
    }
    for name, (old, new) in figures.items():
        share = f" ({10_000 * new // old / 100:g} %)" if old else ""
        out.line(
            out.look(
                f"{name}: {old} before, {new} after{share}",
                Look.YELLOW if new < old else Look.PLAIN,
            )
        )
    if lost := [*(before.keys - after.keys), *(before.words - after.words)]:
        out.line(out.look(f"Not found again: {', '.join(lost[:12])}{', …' * (len(lost) > 12)}"))


def _next_steps(result: ImportResult, folder: Path) -> list[str]:
    steps, chapters = [], result.book.chapters
    if (book := result.existing) and result.manuscript.files.folder == folder:
        names = ", ".join(Path(each).stem for each in chapters)
        steps.append(f"Add to a toctree of the book's first document, one to a line: {names}")
        if new := [
            each
            for each in result.manuscript.citing.libraries
            if each not in book.listed("bibtex_bibfiles") and not book.is_volume
        ]:
            steps.append(f"Add to bibtex_bibfiles in conf.py: {', '.join(new)}")
    if folder.resolve() != Path.cwd():
        steps.append(f"cd {shlex.quote(str(folder))}")
    if any(each.endswith(".md") for each in chapters) and find_spec("myst_parser") is None:
        steps.append("pip install myst-parser")
    return [*steps, "sphinx-scholar build"]


def list_comments(path: Path, book: Path, out: Terminal) -> None:
    _require_extra("comments")
    from sphinx_scholar.importing.remarks import placed_remarks

    total = unplaced = 0
    for each in placed_remarks(path, book):
        total, unplaced = total + 1, unplaced + (each.place is None)
        if each.place:
            place, remark = (
                f"{os.path.relpath(each.place.path)}:{each.place.line}",
                " (near here)" * (not each.is_exact),
            )
        else:
            place, remark = str(path), " (cannot find the place in the book)"
        words = f"{each.remark.author}: {_described(each.remark)}"
        out.line(
            f"{out.look(f'{place}:', Look.BOLD)} {out.look(words)}{out.look(remark, Look.YELLOW)}"
        )
    if not total:
        out.line(out.look(f"{path} has no comments and no tracked changes."))
    elif unplaced:
        out.line(f"{unplaced} of {total} could not be placed. Search for their words in Word.")


def _quoted(text: str) -> str:
    half = _QUOTED // 2
    return f"“{text}”" if len(text) <= _QUOTED else f"“{text[:half]} … {text[-half:]}”"


def _described(remark: Remark) -> str:
    from sphinx_scholar.importing.remarks.returned import RemarkKind

    old, new = _quoted(remark.about), f"“{remark.text}”"
    after = f" after {_quoted(remark.before)}" if remark.before else ""
    in_note = " in a note" * (remark.mark is not None)
    if remark.kind is RemarkKind.COMMENT:
        about = f" on {old}" if remark.about.strip() else after
        return remark.text + f" [{(about + in_note).strip()}]" * bool(about or in_note)
    if remark.kind is RemarkKind.FORMATTING:
        return f"changes the formatting of {old}{in_note}"
    if remark.kind is RemarkKind.MOVE and not (remark.about and remark.text):
        return f"moves {old} away{in_note}" if remark.about else f"moves {new} here{after}{in_note}"
    if remark.about and remark.text:
        return f"replaces {old} by {new}{after}{in_note}"
    return f"deletes {old}{after}{in_note}" if remark.about else f"inserts {new}{after}{in_note}"
