"""Numbers, their ranges and lists, and the labels that go with them."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from sphinx_scholar.database.values.ranges import ROMAN, shortened_end
from sphinx_scholar.engine.parsing.locators import has_double_part
from sphinx_scholar.styles.csl.files.terms import Terms
from sphinx_scholar.text.patterns import lazy_pattern
from sphinx_scholar.text.tex.reader import roman

NUMBER_VARIABLES = frozenset(
    """chapter-number citation-number collection-number edition first-reference-note-number issue
    locator number number-of-pages number-of-volumes page page-first part-number printing-number
    supplement-number version volume""".split()
)
#: The labels that Zotero reads inside a number, in any language.
_LABELS = {
    "art": "article-locator", "bk": "book", "ch": "chapter", "col": "column", "fig": "figure",
    "fol": "folio", "l": "line", "n": "note", "no": "issue", "op": "opus", "p": "page",
    "pp": "page", "para": "paragraph", "pt": "part", "r": "rule", "sec": "section",
    "sv": "sub-verbo", "tit": "title-locator", "vrs": "verse", "vol": "volume",
}  # fmt: skip
_OF_ANY_KIND = ("page", "locator", "number")
_LABEL = lazy_pattern(rf"(?:^|(?<=[ ,]))({'|'.join(_LABELS)})\. +(?=\S)")
_SEPARATOR = lazy_pattern(r"( ?(?<!\\)(?:--?|–) ?|,? (?:and|et|und|&) |[,;] | ?& ?)")
_NUMBER = lazy_pattern(r"(?:[^\W\d]*+\d++/?)++[^\W\d]*+|\d++\\-\d++|[ivxlcdm]++")
_IN_PARTS = lazy_pattern(r"(.*?)(\d{1,9})")


class LabelledNumbers(NamedTuple):
    """A label that was typed, if any, and the numbers after it with their separators."""

    kind: str
    pieces: tuple[str, ...]
    is_numeric: bool
    label: str = ""

    @property
    def is_plural(self) -> bool:
        numbers = self.pieces[::2]
        return len(numbers) > 1 and all(map(_is_place, numbers[:2]))

    @property
    def has_plural_label(self) -> bool:
        """Whether the label is plural.

        In a locator such as "n. 3, 45" it covers only one number.
        """
        is_list = self.is_plural and self.pieces[1].strip() in (",", ";")
        return self.is_plural and (self.label == "pp" or not is_list)


def _is_place(piece: str) -> bool:
    return bool(re.match(rf"[^\W\d]?\d|{ROMAN}$", piece))


@lru_cache(maxsize=4096)
def read_numbers(text: str) -> tuple[LabelledNumbers, ...]:
    first, *labelled = _LABEL.split(text)
    parts = [("", first), *zip(labelled[::2], labelled[1::2], strict=True)]
    if labelled and not first:
        del parts[0]
    readings = []
    for label, numbers in parts:
        pieces = tuple(_SEPARATOR.split(numbers))
        is_numeric = all(_NUMBER.fullmatch(piece.strip()) for piece in pieces[::2] if piece)
        readings.append(LabelledNumbers(_LABELS.get(label, ""), pieces, is_numeric, label))
    return tuple(readings)


def has_other_label(text: str, kind: str) -> bool:
    return read_numbers(text)[0].kind not in ("", kind)


def is_numeric(variable: str, text: str) -> bool:
    """Return whether a variable is numeric. A volume "bk. 2" is not, but a page "fol. 2" is."""
    if text.isascii() and text.isdecimal():
        return True
    if variable not in _OF_ANY_KIND and has_other_label(text, variable.removesuffix("-number")):
        return False
    return all(reading.is_numeric for reading in read_numbers(text))


def is_plural(variable: str, text: str) -> bool:
    if variable.startswith("number-of-") and text.isdecimal():
        return text.lstrip("0") not in ("", "1")
    return read_numbers(text)[0].is_plural


def first_page(text: str) -> str:
    return read_numbers(text)[0].pieces[0]


class NumberWriter:
    def __init__(self, terms: Terms, page_range_format: str) -> None:
        self.terms, self.range_format = terms, page_range_format
        self.page_dash = terms.get("page-range-delimiter") or "–"

    def written(self, text: str, kind: str, form: str = "numeric", *, variable: str) -> str:
        """Return numbers with the style's ranges and forms, but without their own label.

        `kind` is the term that names them. The style prints that by itself.
        """
        if text.isdecimal() and form == "numeric":
            return text
        if variable not in _OF_ANY_KIND and has_other_label(text, kind):
            return text
        if variable == "locator" and has_double_part(text):
            return text
        whole, is_locator = "", variable == "locator"
        for reading in read_numbers(text):
            if is_locator and reading.kind and not (kind and self.knows_label(reading)):
                whole += f"{reading.label}. "
            elif reading.kind and (whole or reading.kind != kind):
                plural = reading.has_plural_label if is_locator else reading.is_plural
                whole += self.terms.get(reading.kind, "short", plural=plural) + " "
            own_form = form if reading.is_numeric and reading.kind in ("", kind) else "numeric"
            whole += "".join(self._pieces(reading, reading.kind or kind, own_form, is_locator))
        return whole.replace("\\-", "-")

    def knows_label(self, reading: LabelledNumbers) -> bool:
        """Return whether a typed label is understood.

        Outside English, "n.", "l." and "r." are not.
        """
        is_english = self.terms.dialect.startswith("en")
        return bool(reading.kind) and (is_english or reading.label not in ("n", "l", "r"))

    def _pieces(
        self, reading: LabelledNumbers, kind: str, form: str, is_locator: bool
    ) -> Iterator[str]:
        pieces = reading.pieces
        yield self._number(pieces[0], kind, form)
        for start, separator, end in zip(pieces[::2], pieces[1::2], pieces[2::2], strict=False):
            if separator.strip() in ("-", "--", "–") and _is_range(start, end, is_locator):
                separator = self.page_dash if kind == "page" else "–"
                end = self._range_end(start, end) if kind == "page" else end
            elif separator.strip() == "-" and reading.is_numeric:
                separator = "-"
            elif separator.strip() == "&" and reading.is_numeric:
                separator = f" {self.terms.get('and', 'symbol')} "
            yield separator + self._number(end, kind, form)

    def _number(self, piece: str, kind: str, form: str) -> str:
        if form == "numeric" or not (piece.isdecimal() and len(piece) < 9):
            return piece
        if form == "roman":
            return roman(piece, upper=False)
        return self.terms.ordinal(int(piece), kind, long=form == "long-ordinal")

    def _range_end(self, start: str, end: str) -> str:
        first, last = _IN_PARTS.fullmatch(start), _IN_PARTS.fullmatch(end)
        if not (self.range_format and first and last) or first[1] != last[1] or "." in first[1]:
            return end
        begin, close = first[2], first[2][: -len(last[2])] + last[2]
        if int(close) <= int(begin):
            return end
        if self.range_format == "expanded" or len(close) != len(begin):
            return last[1] + close
        shared = next(n for n, (a, b) in enumerate(zip(begin, close, strict=True)) if a != b)
        if self.range_format.startswith("minimal"):
            least = 2 if self.range_format == "minimal-two" else 1
            return close[-max(len(close) - shared, least) :]
        if self.range_format != "chicago-16" and len(close) == 4 and shared < 2:
            return close
        return shortened_end(begin, close)


def _is_range(start: str, end: str, is_locator: bool) -> bool:
    """Return whether a hyphen makes a range, and is no part of a name such as "RC-6947"."""
    if is_locator and _is_place(start) and _is_place(end):
        return True
    first, last = _IN_PARTS.fullmatch(start), _IN_PARTS.fullmatch(end)
    if first and last and first[1] != last[1]:
        return False
    return bool(_NUMBER.fullmatch(start) and _NUMBER.fullmatch(end))
