"""`scholar_fonts` in a Word file. The file only names a font, which the reader must have."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any

from docx.oxml.ns import qn

from sphinx_scholar.extension.design_settings import FONT_SCRIPTS
from sphinx_scholar.text.languages import east_asian
from sphinx_scholar.text.patterns import lazy_pattern

_HEADINGS = lazy_pattern(r"Heading\d|Title|Subtitle|HalfTitle|PartTitle|(?:Unlisted|TOC)Heading")
#: Word chooses among these by the letter's script and direction.
_SLOTS = ("w:ascii", "w:hAnsi", "w:cs", "w:eastAsia")


def name_fonts(styles: Any, fonts: Mapping[str, str]) -> None:
    """Put the fonts for the text and the headings into our styles."""
    if "text" in fonts:
        _set(next(styles.iter(qn("w:rPrDefault")))[0], fonts["text"], _SLOTS[:3])
    for style in styles.iterchildren(qn("w:style")) if "headings" in fonts else ():
        if _HEADINGS.fullmatch(style.get(qn("w:styleId"))):
            _set(style.get_or_add_rPr(), fonts["headings"], _SLOTS[:3])


def name_east_asian_languages(root: Any) -> None:
    """State Chinese, Japanese and Korean in the attribute in which Word looks for them, too."""
    for language in root.iter(qn("w:lang")):
        if east_asian.script_of_language(tag := language.get(qn("w:val"), "")):
            language.set(qn("w:eastAsia"), tag)


def set_script_fonts(root: Any, fonts: Mapping[str, str], language: str) -> None:
    """Give each run in a script the font for it. A script's words are runs of their own."""
    for script in (each for each in FONT_SCRIPTS if each in fonts):
        letter = re.compile(f"[{FONT_SCRIPTS[script]}]")
        for run in root.iter(qn("w:r")):
            if letter.search(text := run.text):
                has_latin = re.search("[A-Za-z]", text)
                family = fonts[script]
                if script in east_asian.NAMES:
                    stated = "".join(run.xpath("w:rPr/w:lang/@w:val")) or language
                    own = east_asian.script_of(text, text, east_asian.script_of_language(stated))
                    family = fonts.get(own, family)
                _set(run.get_or_add_rPr(), family, _SLOTS[2:] if has_latin else _SLOTS)


def _set(properties: Any, family: str, slots: tuple[str, ...]) -> None:
    for slot in slots:
        properties.get_or_add_rFonts().set(qn(slot), family)
