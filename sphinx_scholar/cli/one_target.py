"""The process in which `sphinx-scholar build` makes one format.

Its arguments are the book's folder, the target, and the chapter if only one is wanted. Of all that
Sphinx says, it passes on the warnings and this extension's own notices.
"""

from __future__ import annotations

import io
import json
import logging
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from sphinx.application import Sphinx
from sphinx.errors import SphinxError
from sphinx.util.docutils import docutils_namespace, patch_docutils
from sphinx.util.logging import LEVEL_NAMES

from sphinx_scholar.cli.build import REPORT
from sphinx_scholar.database.problems import ScholarError
from sphinx_scholar.extension.formats import format_of
from sphinx_scholar.extension.messages import PROGRESS

_COLOUR = re.compile(r"\x1b\[[\d;]*m")


def _report(kind: str, text: object) -> None:
    print(REPORT + json.dumps([kind, _COLOUR.sub("", str(text)).strip()]), flush=True)


class _Warnings(io.StringIO):
    def write(self, text: str) -> int:
        if text.strip():
            _report("warning", text)
        return len(text)


class _Notices(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        if record.levelno == logging.INFO:
            _report("progress" if record.name.endswith(PROGRESS) else "notice", record.getMessage())
        elif record.levelno == LEVEL_NAMES["VERBOSE"]:
            _report("detail", record.getMessage())


def _build(book: Path, target: str, chapter: str) -> list[Path]:
    builder, folder = target.replace("latexpdf", "latex"), book / "_build"
    if target == "latexpdf" and not shutil.which("latexmk"):
        raise ScholarError("latexpdf needs TeX with latexmk. The format pdf needs neither.")
    logging.getLogger("sphinx.sphinx_scholar").addHandler(_Notices())
    with patch_docutils(book), docutils_namespace():
        folders = (book, book, folder / builder, folder / "doctrees")
        app = Sphinx(*folders, builder, status=None, warning=_Warnings())
        if "sphinx_scholar" not in app.extensions:
            raise ScholarError('conf.py does not have "sphinx_scholar" among its extensions.')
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
    except (ScholarError, SphinxError, OSError) as error:
        _report("error", error)
        return 1
    for path in results:
        _report("result", path)
    return 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
