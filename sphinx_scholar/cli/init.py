"""`sphinx-scholar init`: a small book to start from."""

from __future__ import annotations

import json
import os
import re
import shlex
from importlib.util import find_spec
from pathlib import Path
from string import Template

from sphinx_scholar.cli.terminal import Look, Terminal
from sphinx_scholar.database.problems import ScholarError
from sphinx_scholar.locales import read_data

_TEMPLATE = Path(__file__).with_name("template")


def init(folder: Path, style: str, language: str, markdown: bool, out: Terminal) -> None:
    files = _files(style, language, markdown)
    # The other kind of source would make two documents of one name.
    rival = "index.rst" if markdown else "index.md"
    if taken := [name for name in (*files, rival) if os.path.lexists(folder / name)]:
        raise ScholarError(
            f"{folder} already has {', '.join(taken)}, so nothing was written. Name a new folder."
        )
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for name, text in files.items():
            with (folder / name).open("x", encoding="utf-8") as file:
                file.write(text)
    except OSError as error:
        raise ScholarError(f"cannot write {error.filename}: {error.strerror}.") from None
    out.line(out.look(f"Wrote {', '.join(files)} to {folder}.", Look.GREEN))
    out.line(f"Next:\n  cd {shlex.quote(str(folder))}")
    if markdown and find_spec("myst_parser") is None:
        out.line("  pip install myst-parser")
    for target in ("html", "epub", "latexpdf"):
        out.line(f"  sphinx-build -M {target} . _build")


def _files(style: str, language: str, markdown: bool) -> dict[str, str]:
    headings = read_data(_TEMPLATE / "headings.toml")
    values = headings.get(language[:2], headings["en"]) | {
        "style": json.dumps(style),
        "language": json.dumps(language),
        "extensions": json.dumps(["myst_parser"] * markdown + ["sphinx_scholar"]),
    }
    sources = sorted(_TEMPLATE.glob("*.md" if markdown else "*.rst"))
    files = {}
    for path in (_TEMPLATE / "conf.py.in", _TEMPLATE / "works.bib", *sources):
        text = Template(path.read_text(encoding="utf-8")).substitute(values)
        underlined = re.sub(r"(?m)^(.+)\n===+$", lambda m: f"{m[1]}\n{'=' * len(m[1])}", text)
        files[path.name.removesuffix(".in")] = underlined
    return files
