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
from sphinx_scholar.styles.sbl import SBL
from sphinx_scholar.styles.standard import StandardStyle

_TEMPLATE = Path(__file__).with_name("template")
#: What a library from Zotero needs, and what a press expects, of the options that a style has.
_OPTIONS = {
    "titlecase": (True, "English titles in headline case"),
    "omit": ("isbn, issn, pagetotal", "fields that never print"),
    "yearonly": (True, "books and journals without month and day"),
    "preferdoi": (True, "no URL beside a DOI"),
    "citepages": ("omit", "an article's first note gives the page that you cite"),
    "origfields": ("original", "origdate is the first edition's, as in Zotero"),
}
#: SBLHS §6.3.5 names a thesis's university alone, and Zotero has its place too.
_THESES = 'scholar_type_options = {"thesis": {"omit": "location"}}\n'
#: Their custom is "mot¹." and not "word.¹".
_MARK_BEFORE_STOP = ("fr", "it")


def init(
    folder: Path, name: str, style: StandardStyle, language: str, markdown: bool, out: Terminal
) -> None:
    """`name` is what the author calls the style."""
    files = _files(name, style, language, markdown)
    # The other kind of source would make two documents of one name.
    rival = "index.rst" if markdown else "index.md"
    if taken := [each for each in (*files, rival) if os.path.lexists(folder / each)]:
        raise ScholarError(
            f"{folder} already has {', '.join(taken)}, so nothing was written. Name a new folder."
        )
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for each, text in files.items():
            with (folder / each).open("x", encoding="utf-8") as file:
                file.write(text)
    except OSError as error:
        raise ScholarError(f"cannot write {error.filename}: {error.strerror}.") from None
    out.line(out.look(f"Wrote {', '.join(files)} to {folder}.", Look.GREEN))
    out.line(f"Next:\n  cd {shlex.quote(str(folder))}")
    if markdown and find_spec("myst_parser") is None:
        out.line("  pip install myst-parser")
    for target in ("html", "epub", "latexpdf"):
        out.line(f"  sphinx-build -M {target} . _build")


def _files(name: str, style: StandardStyle, language: str, markdown: bool) -> dict[str, str]:
    headings = read_data(_TEMPLATE / "headings.toml")
    is_before = language[:2] in _MARK_BEFORE_STOP
    values = headings.get(language[:2], headings["en"]) | {
        "style": json.dumps(name),
        "language": json.dumps(language),
        "extensions": json.dumps(["myst_parser"] * markdown + ["sphinx_scholar"]),
        "options": _options(style, is_before),
        "type_options": _THESES if isinstance(style, SBL) else "",
        "stop_before_mark": "" if is_before else ".",
        "stop_after_mark": "." if is_before else "",
    }
    fixed = (
        _TEMPLATE / each for each in ("conf.py.in", "works.bib", "amendments.bib", "journals.csv")
    )
    files = {}
    for path in (*fixed, *sorted(_TEMPLATE.glob("*.md" if markdown else "*.rst"))):
        text = Template(path.read_text(encoding="utf-8")).substitute(values)
        underlined = re.sub(r"(?m)^(.+)\n===+$", lambda m: f"{m[1]}\n{'=' * len(m[1])}", text)
        files[path.name.removesuffix(".in")] = underlined
    return files


def _options(style: StandardStyle, is_mark_before_stop: bool) -> str:
    wanted = dict(_OPTIONS)
    if is_mark_before_stop:
        wanted["autopunct"] = (False, "a note's mark stays before the stop")
    return "".join(
        f'    "{name}": {json.dumps(value) if isinstance(value, str) else value},  # {why}\n'
        for name, (value, why) in wanted.items()
        if name in style.declared
    )
