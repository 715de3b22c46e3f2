"""The values of the settings for the page and the imprint, and the checks for each.

All lengths are in points, of which an inch has 72.
"""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, fields
from pathlib import Path
from typing import NamedTuple

from sphinx_scholar.database.problems import ScholarError, suggestion
from sphinx_scholar.database.values.dois import doi_address
from sphinx_scholar.extension.setting_types import table
from sphinx_scholar.text.characters import without_controls
from sphinx_scholar.text.languages.scripts import SCRIPTS
from sphinx_scholar.text.patterns import lazy_pattern

INCH, MILLIMETRE = 72.0, 72 / 25.4
_UNITS = {"pt": 1.0, "pc": 12.0, "in": INCH, "mm": MILLIMETRE, "cm": 10 * MILLIMETRE}
_LENGTH = lazy_pattern(rf"\s*([0-9]*[.,]?[0-9]+)\s*({'|'.join(_UNITS)})?\s*")
#: Word takes no page above 22 inches.
_SMALLEST_PAGE, _LARGEST_PAGE = 70 * MILLIMETRE, 22 * INCH
_SMALLEST_TYPE, _LARGEST_TYPE = 6, 24

#: The letters of each script that `scholar_fonts` can name, as the inside of a character class.
FONT_SCRIPTS = {name: script.letters for name, script in SCRIPTS.items()} | {
    "chinese": "\u2e80-\u303f\u3100-\u312f\u3400-\u9fff\uf900-\ufaff\uff00-\uffef"
    "\U00020000-\U0003ffff",
    "japanese": "\u3000-\u30ff\u31f0-\u31ff\u3400-\u9fff\uff00-\uffef",
    "korean": "\u1100-\u11ff\u3130-\u318f\uac00-\ud7ff",
}


class Paper(NamedTuple):
    width: float
    height: float

    @classmethod
    def usual_for(cls, language: str) -> Paper:
        return PAPERS[usual_paper_name(language)]

    @property
    def is_sheet(self) -> bool:
        """Whether it is as wide as office paper, and so wider than a book's page."""
        return self.width >= 200 * MILLIMETRE


PAPERS = {
    "a4": Paper(210 * MILLIMETRE, 297 * MILLIMETRE),
    "a5": Paper(148 * MILLIMETRE, 210 * MILLIMETRE),
    "letter": Paper(8.5 * INCH, 11 * INCH),
}


def usual_paper_name(language: str) -> str:
    return "letter" if language.replace("-", "_") in ("en", "en_US", "en_CA") else "a4"


class Margins(NamedTuple):
    """On a page that is printed on one side, the inner margin is the left one."""

    inner: float
    outer: float
    top: float
    bottom: float


@dataclass(frozen=True)
class Publication:
    """The facts of `scholar_publication`. One that is not given is empty."""

    publisher: str = ""
    place: str = ""
    year: str = ""
    edition: str = ""
    series: str = ""
    isbn: str = ""
    doi: str = ""
    licence: str = ""
    url: str = ""

    @property
    def doi_address(self) -> str:
        return doi_address(self.doi) if self.doi else ""


def bare_doi(typed: str) -> str:
    return re.sub(r"(?i)^(?:(?:https?://)?(?:dx\.)?doi\.org/|doi:) *", "", typed)


def read_paper(name: str, value: object, folder: Path) -> Paper:
    text = str(value).strip().lower()
    if text in PAPERS:
        return PAPERS[text]
    sides = [_LENGTH.fullmatch(each) for each in re.split("[x×]", text)]
    if len(sides) != 2 or not (sides[0] and sides[1] and sides[1][2]):
        raise ScholarError(
            f"{name} cannot be '{value}'; it takes {', '.join(PAPERS)}, or a width and a height "
            f'such as "170mm x 240mm".{suggestion(text, PAPERS, count=1)}'
        )
    paper = Paper(_points(sides[0], sides[1][2]), _points(sides[1], ""))
    if min(paper) < _SMALLEST_PAGE or max(paper) > _LARGEST_PAGE:
        raise ScholarError(f"{name} cannot be '{value}'; each side must be from 70mm to 22in.")
    return paper


def read_margins(name: str, value: object, folder: Path) -> Mapping[str, float]:
    found = {}
    for side, length in _with_keys(name, value, Margins._fields).items():
        match = _LENGTH.fullmatch(str(length).lower())
        if not (match and match[2]):
            raise ScholarError(
                f"{name}['{side}'] cannot be {length!r}; it takes a length such as \"25mm\", "
                f"in one of the units {', '.join(_UNITS)}."
            )
        found[side] = _points(match, "")
    return found


def read_font_size(name: str, value: object, folder: Path) -> float:
    match = _LENGTH.fullmatch(str(value).lower())
    if not (match and _SMALLEST_TYPE <= (size := _points(match, "pt")) <= _LARGEST_TYPE):
        raise ScholarError(
            f'{name} cannot be {value!r}; it takes a size from "{_SMALLEST_TYPE}pt" to '
            f'"{_LARGEST_TYPE}pt", such as "10.5pt".'
        )
    return size


def read_fonts(name: str, value: object, folder: Path) -> Mapping[str, str]:
    given = _with_keys(name, value, ("text", "headings", *FONT_SCRIPTS))
    for use, family in given.items():
        if not (isinstance(family, str) and _one_line(family)):
            raise ScholarError(f"{name}['{use}'] must be the name of one font, such as \"Brill\".")
    return {use: _one_line(str(family)) for use, family in given.items()}


def read_sides(name: str, value: object, folder: Path) -> bool | None:
    if value is None or value in (True, False, "0", "1"):  # `-D` gives a string
        return None if value is None else value in (True, "1")
    raise ScholarError(f"{name} cannot be {value!r}; it takes True or False.")


def read_publication(name: str, value: object, folder: Path) -> Publication:
    given = _with_keys(name, value, [each.name for each in fields(Publication)])
    for fact, text in given.items():
        if not isinstance(text, str | int):
            raise ScholarError(f"{name}['{fact}'] must be a text in quotation marks, or a number.")
    facts = {fact: _one_line(str(text)) for fact, text in given.items()}
    facts["doi"] = bare_doi(facts.get("doi", ""))
    facts["isbn"] = re.sub("(?i)^isbn:? *", "", facts.get("isbn", ""))
    return Publication(**facts)


def _with_keys(name: str, value: object, known: Collection[str]) -> Mapping[str, object]:
    given = table(name, value, Path())
    for key in (each for each in given if each not in known):
        hint = suggestion(str(key), known, count=1)
        raise ScholarError(f"{name} has no '{key}', only {', '.join(known)}.{hint}")
    return given


def _points(length: re.Match[str], usual_unit: str) -> float:
    return float(length[1].replace(",", ".")) * _UNITS[length[2] or usual_unit]


def _one_line(text: str) -> str:
    return re.sub(r"[ \t\r\n]+", " ", without_controls(text)).strip()
