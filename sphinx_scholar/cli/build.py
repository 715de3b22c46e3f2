"""`sphinx-scholar build`: each format in its turn, and where its result is."""

from __future__ import annotations

import json
import os
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from sphinx_scholar.cli.terminal import Look, Terminal
from sphinx_scholar.database.problems import ScholarError, suggestion

#: What the author calls the result of each target.
TARGETS = {
    "html": "The site",
    "pdf": "The PDF",
    "docx": "The Word file",
    "epub": "The EPUB",
    "latexpdf": "The LaTeX PDF",
}
USUAL_TARGETS = ("html", "pdf", "docx", "epub")
CHAPTER_TARGETS = ("pdf", "docx")
#: It begins each line by which `one_target.py` reports. Any other line was printed by `conf.py`.
REPORT = "sphinx-scholar report: "
_LOOKS = {
    "detail": Look.PLAIN,
    "notice": Look.PLAIN,
    "progress": Look.DIM,
    "warning": Look.YELLOW,
    "error": Look.RED,
}


def chosen_targets(names: Sequence[str], chapter: str | None) -> list[str]:
    for name in (each for each in names if each not in TARGETS):
        hint = suggestion({"word": "docx", "site": "html"}.get(name, name), TARGETS, count=1)
        raise ScholarError(f"there is no format '{name}', only {', '.join(TARGETS)}.{hint}")
    if chapter is None:
        return list(dict.fromkeys(names or USUAL_TARGETS))
    if others := [each for each in names if each not in CHAPTER_TARGETS]:
        raise ScholarError(f"--chapter works with pdf and docx, and not with {others[0]}.")
    if not chapter:
        raise ScholarError("--chapter needs the name of a chapter's file.")
    return list(dict.fromkeys(names or CHAPTER_TARGETS))


def build(
    book: Path,
    targets: Sequence[str],
    out: Terminal,
    errors: Terminal,
    *,
    verbose: bool = False,
    chapter: str = "",
) -> bool:
    """Build each target, also after one has failed, and return whether all have succeeded."""
    said: set[str] = set()
    results: dict[str, list[Path]] = {target: [] for target in targets}
    if chapter and Path(chapter).is_file() and book in (path := Path(chapter).resolve()).parents:
        chapter = path.relative_to(book).as_posix()
    # The site comes last, since it links to the files that are there.
    for target in sorted(targets, key="html".__eq__):
        out.line(out.look(f"Building {target} …", Look.BOLD))
        results[target] = _build_one(
            [str(book), target, chapter], said, out, errors, verbose=verbose
        )
    for target, paths in results.items():
        for path in paths:
            out.line(f"{TARGETS[target]} is in {out.look(_shown(path), Look.GREEN)}")
        if not paths:
            errors.line(errors.look(f"{TARGETS[target]} could not be built.", Look.RED))
    return all(results.values())


def _build_one(
    arguments: Sequence[str], said: set[str], out: Terminal, errors: Terminal, *, verbose: bool
) -> list[Path]:
    """Run Sphinx in a process of its own, and return the results. No message is shown twice."""
    command = [sys.executable, "-P", "-m", "sphinx_scholar.cli.one_target", *arguments]
    results = []
    with subprocess.Popen(
        command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, text=True, errors="replace"
    ) as child:
        for line in child.stdout or ():
            printed, is_report, report = line.partition(REPORT)
            if printed.strip():
                out.line(out.look(printed.rstrip()))
            kind, text = json.loads(report) if is_report else ("", "")
            if kind == "result":
                results.append(Path(text))
            elif kind and text not in said and (verbose or kind != "detail"):
                said.add(text)
                terminal = out if kind in ("detail", "notice", "progress") else errors
                for part in text.replace(f"{Path.cwd()}{os.sep}", "").splitlines():
                    terminal.line(terminal.look(part, _LOOKS[kind]))
    return [] if child.returncode else results


def _shown(path: Path) -> Path:
    return path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path
