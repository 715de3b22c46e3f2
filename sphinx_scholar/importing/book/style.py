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
    "(?:bib|cite)?style|language|autolang|babel|refse(?:ction|gment)|notes|authordate.*"
)
#: The types of entry that only the SBL style of 2014 has.
_OF_OLD_SBL = re.compile(rb"(?i)@(?:classictext|mv?commentary_|conferencepaper|seminarpaper)\b")


def style_settings(manuscript: Manuscript, language: str) -> tuple[dict[str, object], Style]:
    """Return the lines of `conf.py` for citations, and the style that they give."""
    citing = manuscript.citing
    name, style_class = _style(manuscript)
    given = dict(citing.options)
    reset = given.pop("citereset", "none").rstrip("+")
    reset = given.get("refsection", reset) if reset == "none" else reset
    options = _accepted(given, style_class, manuscript, lambda own: {"options": own})
    types = {
        kind: _accepted(
            own, style_class, manuscript, lambda one, kind=kind: {"type_options": {kind: one}}
        )
        for kind, own in citing.type_options.items()
    }
    own_strings = citing.strings.get(base_language(language), {})
    strings = _accepted(own_strings, style_class, manuscript, lambda own: {"strings": own})
    settings = {
        "scholar_style": name,
        "scholar_options": options,
        "scholar_type_options": {kind: own for kind, own in types.items() if own},
        "scholar_strings": strings,
        "scholar_citereset": _RESETS.get(reset, "none"),
    }
    return {key: value for key, value in settings.items() if value}, configure(
        style_class, language, options
    )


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


def _accepted(
    given: Mapping[str, str], style_class: StyleClass, manuscript: Manuscript, arguments: Any
) -> dict[str, object]:
    """Return the options or strings that a style accepts, and report the others."""
    accepted: dict[str, object] = {}
    for name, typed in given.items():
        value: object = {"true": True, "false": False}.get(
            typed, int(typed) if re.fullmatch("[0-9]{1,6}", typed) else typed
        )
        try:
            configure(style_class, **arguments({name: value}))
        except ScholarError:
            if not _TAKEN.fullmatch(name):
                kind = (
                    f"the option or string {name[:30]}={typed[:30]}, which this style does not have"
                )
                manuscript.losses.add(kind, manuscript.citing.place)
        else:
            is_passed_over = (
                "strings" not in arguments({}) and name not in style_class.declared_options()
            )
            accepted |= {} if is_passed_over else {name: value}
    return accepted
