"""Page ranges."""

from __future__ import annotations

import re
from dataclasses import dataclass
from itertools import pairwise

from sphinx_scholar.text.patterns import lazy_pattern

DASH = r"\s*+(?:-++|[–—‐‑]|\\bibrangedash)\s*+"
#: What biblatex takes for a number: digits, Roman numerals and dots.
NUMERAL = r"[\dIVXLCDMivxlcdm][\dIVXLCDMivxlcdm.]*+"
ROMAN = r"(?:[ivxlc]+|[IVXLC]+)\b"
#: A well-formed Roman numeral below 400, unlike the words "civil" and "ill".
PAGE_IN_ROMAN = (
    r"(?:(?=[ivxlc])c{0,3}(?:x[cl]|l?x{0,3})(?:i[xv]|v?i{0,3})"
    r"|(?=[IVXLC])C{0,3}(?:X[CL]|L?X{0,3})(?:I[XV]|V?I{0,3}))(?<=\w)\b"
)
#: "And the following", as it is typed in our languages.
SEQUENS = r"[ ~\u00a0\u202f]?(?:\\,)?(?:e |et |y )?(?:ff?|sqq?|seqq?|ss?|se?gg?|sigs?|suiv|sv)\b\.?"
_ROMAN_DIGITS = {"i": 1, "v": 5, "x": 10, "l": 50, "c": 100}
_NUMBERS = lazy_pattern(
    rf"{NUMERAL}(?P<more>(?:(?:{DASH}|[,;+/&~ ]++|\\&\s*+){NUMERAL})*+(?:\s*+\\psqq?|{DASH})?)"
)
_PAGE = rf"(?:\d++(?:nn?\d*+)?|{PAGE_IN_ROMAN})"
_PAGES = lazy_pattern(
    rf"(?![IVXLC]+[, ~]+\d){_PAGE}(?:(?:{DASH}|[ ~]*+(?:[,;+/]|\\?&)[ ~]*+){_PAGE})*+"
    rf"(?:\s*+\\psqq?|{DASH}|\.)?"
)


@dataclass(frozen=True)
class Range:
    """A page, or a run of pages, as TeX source. `end` is empty where the run is open."""

    start: str
    end: str | None = None


def parse_ranges(raw: str) -> tuple[Range, ...]:
    """Parse `3, 7--9` as ranges. A piece with several dashes stays whole."""
    pieces = (piece.strip() for piece in re.split(r"(?<!\\)[,;]", raw))
    parts = ((piece, re.split(DASH, piece)) for piece in pieces if piece)
    return tuple(Range(*ends) if len(ends) == 2 else Range(piece) for piece, ends in parts)


def count_numbers(raw: str) -> int:
    """Return 0 for anything but numbers, 1 for a single one, and 2 for a range or a list."""
    if raw.isascii() and raw.isdigit():
        return 1
    match = _NUMBERS.fullmatch(raw)
    return 0 if match is None else 2 if match["more"] else 1


def are_pages(raw: str) -> bool:
    """Return whether unlabelled numbers are surely pages, unlike "514c", "2.233" and "II, 3"."""
    return bool(_PAGES.fullmatch(raw))


def integer(raw: str) -> int | None:
    """Return the value of a plain number, or `None`."""
    return int(raw) if raw.isdecimal() and len(raw) < 9 else None


def roman_value(numeral: str) -> int:
    """Return the value of a numeral that `ROMAN` matches."""
    values = [_ROMAN_DIGITS[digit] for digit in numeral.lower()]
    return sum(-own if own < later else own for own, later in pairwise([*values, 0]))


def shortened_end(start: str, end: str) -> str:
    """Shorten a range's end as the Chicago Manual does: 71–72, 100–104, 101–8, 321–28."""
    if not (start + end).isdecimal() or len(start) != len(end) or end <= start:
        return end
    if len(start) < 3 or start.endswith("00"):
        return end
    shared = next(n for n, (a, b) in enumerate(zip(start, end, strict=True)) if a != b)
    return end[shared if start[-2] == "0" else min(shared, len(end) - 2) :]
