"""`sphinx-scholar init`: a small book, thesis or edited volume to start from."""

from __future__ import annotations

import json
import os
import re
import shlex
from dataclasses import dataclass
from datetime import date
from importlib.util import find_spec
from pathlib import Path
from string import Template

from sphinx_scholar.cli.terminal import Look, Terminal
from sphinx_scholar.database.problems import ScholarError
from sphinx_scholar.engine.styling.style import Style
from sphinx_scholar.extension.design_settings import read_paper, usual_paper_name
from sphinx_scholar.extension.settings import Spacing
from sphinx_scholar.locales import has_mark_before_stop, read_data
from sphinx_scholar.styles.csl.files.collection import is_in_collection
from sphinx_scholar.styles.handbook import Handbook
from sphinx_scholar.styles.sbl import SBL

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
#: These are for any style that has them, a CSL style too.
_SIGLA = {
    "sigla": (True, "Plato, Phaedo 96a, and a work with a shorthand by that"),
    "introduceonce": (True, "a shorthand is introduced once, and not in each chapter"),
}
_FINDING = (
    'scholar_find_passages = ["bible", "sbl"]  # references join the index as you type them\n'
)
_VOLUME = """scholar_editors = [author]  # each chapter is a contribution; name more editors here
scholar_publication = {{"year": {year}}}  # also "publisher", "place", "isbn" and "doi"
"""
#: SBLHS §6.3.5 names a thesis's university alone, and Zotero has its place too.
_THESES = 'scholar_type_options = {"thesis": {"omit": "location"}}\n'
_SBL_IN_CSL = "society-of-biblical-literature"
_BOOK_PAPER = "6in x 9in"
#: Universities ask for a wider margin on the side of the binding.
_SHEET_MARGINS = {"inner": "1.5in", "outer": "1in", "top": "1.2in", "bottom": "1.2in"}


@dataclass(frozen=True)
class Wishes:
    style_name: str
    language: str
    is_markdown: bool
    #: "book", "thesis" or "volume". Each has a folder of templates.
    kind: str
    paper: str | None
    spacing: str | None


def init(folder: Path, style: Style, wishes: Wishes, out: Terminal) -> None:
    files = _files(style, wishes)
    files |= {
        path.name: path.read_bytes()
        for path in _own_style_files(style)
        if not _is_there(path, folder)
    }
    # The other kind of source would make two documents of one name.
    rival = "index.rst" if wishes.is_markdown else "index.md"
    if taken := [each for each in (*files, rival) if os.path.lexists(folder / each)]:
        raise ScholarError(
            f"{folder} already has {', '.join(taken)}, so nothing was written. Name a new folder."
        )
    try:
        for each, content in files.items():
            (folder / each).parent.mkdir(parents=True, exist_ok=True)
            with (folder / each).open("xb") as file:
                file.write(content)
    except OSError as error:
        raise ScholarError(f"cannot write {error.filename}: {error.strerror}.") from None
    where = folder if folder.parts else "this folder"
    out.line(out.look(f"Wrote {', '.join(files)} to {where}.", Look.GREEN))
    out.line("Next:" if folder == Path() else f"Next:\n  cd {shlex.quote(str(folder))}")
    if wishes.is_markdown and find_spec("myst_parser") is None:
        out.line("  pip install myst-parser")
    out.line("  sphinx-scholar serve    # shows the book, and follows as you write")
    out.line("  sphinx-scholar build")


def _own_style_files(style: Style) -> list[Path]:
    """Return a press's CSL files, which must be copied beside the new book's `conf.py`."""
    return [path for path in style.csl_files if not is_in_collection(path)]


def _is_there(path: Path, folder: Path) -> bool:
    return path.resolve() == (folder / path.name).resolve()


def _files(style: Style, wishes: Wishes) -> dict[str, bytes]:
    """Return the new book's files by name. Another kind replaces some of the book's by its own."""
    folders = [_TEMPLATE / kind for kind in dict.fromkeys(("book", wishes.kind))]
    unwanted = ".rst" if wishes.is_markdown else ".md"
    paths = {
        path.relative_to(folder).as_posix(): path
        for folder in folders
        for path in sorted(folder.rglob("*.*"))
    }
    if wishes.kind == "volume":  # whose chapters are in a folder
        paths = {name: path for name, path in paths.items() if path.stem != "chapter1"}
    values = _values(style, wishes)
    return {
        name.removesuffix(".in"): _filled(path, values)
        for name, path in paths.items()
        if path.suffix != unwanted
    }


def _filled(path: Path, values: dict[str, str]) -> bytes:
    if path.suffix == ".png":
        return path.read_bytes()
    text = Template(path.read_text(encoding="utf-8")).substitute(values)
    return re.sub(r"(?m)^(.+)\n===+$", lambda m: f"{m[1]}\n{'=' * len(m[1])}", text).encode()


def _values(style: Style, wishes: Wishes) -> dict[str, str]:
    name, language, is_thesis = wishes.style_name, wishes.language, wishes.kind == "thesis"
    headings = read_data(_TEMPLATE / "headings.toml")
    words: dict[str, str] = headings.get(language[:2], headings["en"])
    is_before = has_mark_before_stop(language)
    paper = wishes.paper or (usual_paper_name(language) if is_thesis else _BOOK_PAPER)
    is_sheet = read_paper("--paper", paper, Path()).is_sheet
    spacing = wishes.spacing or (Spacing.ONE_AND_A_HALF if is_thesis else Spacing.SINGLE)
    parsers = ["myst_parser"] if wishes.is_markdown else []
    is_sbl = issubclass(style.style_class, Handbook) or Path(name).name.startswith(_SBL_IN_CSL)
    return words | {
        "finding": _FINDING if is_sbl else "",
        "passage_index": words[
            "passage_index" if is_sbl or style.last_heading(is_alone=True) else "places_cited"
        ],
        "title": words[wishes.kind],
        "file": wishes.kind,
        "editors": _VOLUME.format(year=date.today().year) if wishes.kind == "volume" else "",
        "year": str(date.today().year),
        "style": json.dumps(Path(name).name if style.csl_files else name),
        "language": json.dumps(language),
        "extensions": json.dumps([*parsers, "sphinx_scholar"]),
        "options": _options(style, is_before),
        "type_options": _THESES if issubclass(style.style_class, SBL) else "",
        "paper": json.dumps(paper, ensure_ascii=False),
        "spacing": spacing,
        "font_size": "12pt" if is_sheet else "11pt",
        "margins": f"scholar_margins = {json.dumps(_SHEET_MARGINS)}\n" if is_sheet else "",
        "source": (_TEMPLATE / "source.bib").read_text(encoding="utf-8") if is_thesis else "",
        "stop_before_mark": "" if is_before else ".",
        "stop_after_mark": "." if is_before else "",
    }


def _options(style: Style, is_mark_before_stop: bool) -> str:
    wanted = {} if style.csl_files else dict(_OPTIONS)  # the file decides all that
    wanted |= _SIGLA
    if is_mark_before_stop:
        wanted["autopunct"] = (False, "a note's mark stays before the stop")
    return "".join(
        f'    "{name}": {json.dumps(value) if isinstance(value, str) else value},  # {why}\n'
        for name, (value, why) in wanted.items()
        if name in style.declared and style.option(name) != value
    )
