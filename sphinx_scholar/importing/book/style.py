"""Choosing the book's style, and those of the manuscript's options that it has."""

from __future__ import annotations

import re
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from sphinx_scholar.database.problems import ScholarError
from sphinx_scholar.engine.styling.style import Style
from sphinx_scholar.importing.model.manuscript import Manuscript
from sphinx_scholar.registry import BUILT_IN, StyleClass, configure, find_style
from sphinx_scholar.text.languages.tags import base_language

#: For the styles of biblatex and BibTeX, by a pattern for their names, the nearest that we have.
#: A built-in one comes last, for it needs no extra.
_NEAREST = {
    "chicago-authordate|^chicago.?a": ("chicago-author-date.csl", "philosophy-classic"),
    "chicago|turabian|historian|windycity": (
        "chicago-notes-bibliography.csl",
        "philosophy-verbose",
    ),
    r"^apa\d?$|apacite": ("apa.csl", "philosophy-classic"),
    "^mla": ("modern-language-association.csl", "philosophy-classic"),
    "oscola": ("oscola.csl", "philosophy-verbose"),
    "oxnotes": ("new-harts-rules-notes.csl", "philosophy-verbose"),
    "alpha": ("din-1505-2-alphanumeric.csl", "philosophy-classic"),
    "year|apalike|harvard|agsm|nat$|author-date": ("philosophy-classic",),
    "numeric|ieee|plain|unsrt|abbrv|vancouver|acm|typed": ("ieee.csl", "philosophy-classic"),
    "verbose|authortitle|foot|note|dw$|jura": ("philosophy-verbose",),
}
_RESETS = {
    "part": "chapter",
    "subsection": "section",
    **{n: n for n in ("none", "chapter", "section")},
}
#: Options that the other settings have taken care of, or that only choose the style.
_TAKEN = re.compile(
    "(?:bib|cite)?style|language|autolang|babel|citereset|refse(?:ction|gment)|notes|authordate.*"
)
#: The types of entry that only the SBL style of 2014 has.
_OF_OLD_SBL = re.compile(rb"(?i)@(?:classictext|conferencepaper|seminarpaper)\b")


def style_settings(manuscript: Manuscript, language: str) -> tuple[dict[str, object], Style]:
    """Return the lines of `conf.py` for citations, and the style that they give."""
    citing = manuscript.citing
    name, style_class = _style(manuscript)

    def accepted(given: Mapping[str, str], setting: str, kind: str = "") -> dict[str, object]:
        """Return the options or strings that the style has, and report those that it refuses."""
        values: dict[str, object] = {}
        for own, typed in given.items():
            one: Any = {own: _value(typed)}
            arguments: Any = {setting: {kind: one} if kind else one}
            try:
                configure(style_class, **arguments)
            except ScholarError:
                if not _TAKEN.fullmatch(own):
                    what = f"the option or string {own[:30]}={typed[:30]}"
                    manuscript.losses.add(f"{what}, which this style does not have", citing.place)
            else:
                values |= (
                    one if setting == "strings" or own in style_class.declared_options() else {}
                )
        return values

    reset = citing.options.get("citereset", "none").rstrip("+")
    reset = citing.options.get("refsection", reset) if reset == "none" else reset
    options = accepted(citing.options, "options")
    types = {kind: accepted(own, "type_options", kind) for kind, own in citing.type_options.items()}
    settings: dict[str, object] = {
        "scholar_style": name,
        "scholar_options": options,
        "scholar_type_options": {kind: own for kind, own in types.items() if own},
        "scholar_strings": accepted(citing.strings.get(base_language(language), {}), "strings"),
        "scholar_citereset": _RESETS.get(reset, "none"),
    }
    stated = {setting: value for setting, value in settings.items() if value}
    return stated, configure(style_class, language, options)


def _value(typed: str) -> object:
    if re.fullmatch("[0-9]{1,6}", typed):
        return int(typed)
    return {"true": True, "false": False}.get(typed, typed)


def _style(manuscript: Manuscript) -> tuple[str, StyleClass]:
    citing, files = manuscript.citing, manuscript.files
    own = citing.style
    if own == "sbl":
        is_old = any(_OF_OLD_SBL.search(files.contents.get(each, b"")) for each in citing.libraries)
        own = "sbl" if is_old else "sbl-v2"
    elif own == "typed":
        own = files.add("typed.csl", Path(__file__).with_name("typed.csl").read_bytes())
    names = [own] * (own in BUILT_IN or own.endswith(".csl"))
    for known in (citing.style.lower(), citing.fallback):
        names += next((near for pattern, near in _NEAREST.items() if re.search(pattern, known)), ())
    with tempfile.TemporaryDirectory() as folder:
        if own in files.contents:
            Path(folder, own).write_bytes(files.contents[own])
        for name in names:
            try:
                configure(found := find_style(name, Path(folder)))
            except ScholarError:
                continue
            break
    if name != own and manuscript.before.keys:
        what = f"the style {citing.style} is not to be had" if own else "no style is named"
        kind = f"{what}, so the book has {name}; scholar_style in conf.py chooses another"
        manuscript.losses.add(kind, citing.place or next(iter(citing.first_places.values())))
    return name, found
