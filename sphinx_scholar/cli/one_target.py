"""The process in which `sphinx-scholar build` makes one format.

Its arguments are the book's folder, the target, and the chapter if only one is wanted.
"""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from sphinx_scholar.cli.children import report
from sphinx_scholar.cli.sphinx_runs import FAILURES, MessageKind, failure_text, started_sphinx
from sphinx_scholar.database.problems import ScholarError
from sphinx_scholar.extension.formats import format_of


def _build(book: Path, target: str, chapter: str) -> list[Path]:
    if target == "latexpdf" and not shutil.which("latexmk"):
        raise ScholarError("latexpdf needs TeX with latexmk. The format pdf needs neither.")
    with started_sphinx(book, target.replace("latexpdf", "latex"), report) as app:
        if chapter:
            format_of(app.env).want_chapter(chapter)
        app.build()
    results = format_of(app.env).results()
    return [_run_tex(each) for each in results] if target == "latexpdf" else results


def _run_tex(source: Path) -> Path:
    done = subprocess.run(
        ["latexmk", "-pdf", "-dvi-", "-ps-", "-silent", "-halt-on-error", source.name],
        cwd=source.parent,
        env={"XINDYOPTS": _xindy_options(source.parent)} | dict(os.environ),
        capture_output=True,
        check=False,
    )
    if done.returncode:
        raise ScholarError(f"TeX has stopped; {source.with_suffix('.log')} says why.")
    return source.with_suffix(".pdf")


def _xindy_options(folder: Path) -> str:
    """Return the options for the index's language, which Sphinx writes only into its Makefile."""
    text = (folder / "Makefile").read_text(encoding="utf-8")
    return " ".join(re.findall(r"(?m)^(?:export )?XINDYOPTS \+?= (.*)", text))


def main(book: str, target: str, chapter: str) -> int:
    try:
        results = _build(Path(book), target, chapter)
    except FAILURES as error:
        text = failure_text(error)
        # After a mistake in conf.py, no other format need be tried.
        report(
            "no start" if text.startswith(str(Path(book, "conf.py"))) else MessageKind.ERROR, text
        )
        return 1
    for path in results:
        report("result", str(path))
    return 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
