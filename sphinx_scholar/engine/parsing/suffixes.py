"""Dividing what the author typed after a key into the locator and the suffix.

In `[@key, 12 n. 3, with a map]` the locator is "12 n. 3" and the suffix is ", with a map". A style
prints the locator where its rules have the page. The suffix follows the whole citation, as typed.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.values.ranges import DASH, PAGE_IN_ROMAN, SEQUENS, count_numbers
from sphinx_scholar.engine.citations import NOWHERE, Cite, Locator
from sphinx_scholar.engine.parsing.locators import is_label, read_locator
from sphinx_scholar.engine.styling.style import Style
from sphinx_scholar.locales import Locale
from sphinx_scholar.text.affixes import starts_with_mark
from sphinx_scholar.text.languages.tags import is_german
from sphinx_scholar.text.patterns import lazy_pattern
from sphinx_scholar.text.tex.braces import group_end, unbraced
from sphinx_scholar.text.tex.cite_commands import may_cite

_BETWEEN = lazy_pattern(r"(?:[\s~,;]|\\[ ,])*+")
_SIGNS = lazy_pattern(r"(?:(?!---)[^\s~,;—(){}\[\]\\]|\\[A-Za-z]+|\\[^ ,])++")
_COMMAND = lazy_pattern(r"\\[A-Za-z]+")
_WORD = lazy_pattern(r"[^\W\d]{4,}(?![\w.])")
_PLACE_COMMAND = lazy_pattern(r"\{?\\(?:loc|(?:no)?pnfmt|psqq?|passim)(?![A-Za-z])")
#: It may name one of two editions, as Kant's "Bxvi" does.
_PAGE = rf"(?:[AB](?=[ivxlc]|[IVX][IVXL]))?{PAGE_IN_ROMAN}"
_ROMAN = lazy_pattern(rf"§*{_PAGE}(?:(?:{DASH}|[.:/]){_PAGE})*[.:]?")
_ORDINAL = lazy_pattern(r"\d+(?:st|nd|rd|th)\b")
#: "2. Aufl." and "12. März" start with no page.
_GERMAN_ORDINAL = lazy_pattern(
    r"\d\d?\.[ ~\u00a0]?(?:Aufl|Ausg|Teil|Band|Bd|Buch|Kap|Abschn|Abt|Jh|Jahrh|Folge|Vorlesung"
    r"|Jan|Feb|Mär|Apr|Mai|Ju[nl]i|Aug|Sep|Okt|Nov|Dez)"
)
_YEAR = lazy_pattern(r"\b(?:1[4-9]|20)\d\d\b")
_EDITION = lazy_pattern(rf"{_YEAR.pattern} (?:edn?\b|edition|printing|repr|translation|version)")
#: These lead from one number to the next without being words of a remark.
_LINKS = lazy_pattern(r"[^\w(]*|and|et|und|e|y|[A-Z]|(?:[^\W\d]{1,7}\.)+|\\[A-Za-z]+")
#: These may end a place: "12 ff.", "12 n.", "fol. 12 v".
_ENDING = lazy_pattern(rf"{SEQUENS}|nn?\.?|[a-frv]|recto|verso")
_GLUED_ABBREVIATION = lazy_pattern(rf"\d(?:{SEQUENS}|nn?\.)(?<=\.)$")
_SUB_VERBO = lazy_pattern(r"(?<!\w)s\.[ ~]?vv?\.|\\svv?(?![A-Za-z])")
#: Two words in small letters after a comma are no headword of a dictionary.
_AFTER_HEADWORDS = lazy_pattern(r"(?:^|[,;:] )(?:\\emph\{)?[a-z]{2,} [^\W\d]*[a-z]\b|: ")


class _Chunk(NamedTuple):
    """A word or a number, with any brackets that are part of it."""

    text: str
    start: int
    end: int


def with_suffix_apart(cite: Cite, work: Entry, style: Style, *, is_pandoc: bool) -> Cite:
    """Return a cite with only the place in its locator, and the author's other words in its suffix.

    Pandoc's form comes with all its text in the suffix, and the other forms with all of it in the
    locator. A style that follows biblatex keeps the latter together, as its `postnote`.
    """
    if cite.locator.raw.isdecimal() or not (cite.suffix if is_pandoc else cite.locator.raw):
        return cite
    typed, after = (cite.suffix, "") if is_pandoc else (f", {cite.locator.raw}", cite.suffix)
    typed = typed.rstrip(",; ").replace(",)", ")")
    text = typed.lstrip(", ")
    place, rest = _divided(text, work, style)
    if not place:
        is_postnote = not is_pandoc and style.keeps_postnotes and not starts_with_mark(text)
        place, rest = (text, "") if is_postnote else ("", _as_suffix(typed, text, rest))
    elif not is_pandoc and style.keeps_postnotes and not _closes_bracket(rest):
        return replace(cite, locator=replace(cite.locator, raw=text, has_remark=bool(rest)))
    else:
        is_postnote = False
    locator = _free_locator(place, style.locale) if is_pandoc else Locator(place)
    has_remark = is_postnote or bool(place and rest)
    locator = replace(locator, volume=cite.locator.volume, has_remark=has_remark)
    return replace(cite, locator=locator, suffix=rest + after)


def _as_suffix(typed: str, text: str, rest: str) -> str:
    """Return words that have no place in them, with the comma or space typed before them."""
    if not rest or starts_with_mark(rest):
        return rest
    lead = typed.removesuffix(text)
    return (", " if "," in lead else lead[:1]) + rest.lstrip()


def _closes_bracket(text: str) -> bool:
    return text.count(")") > text.count("(")


def _free_locator(place: str, locale: Locale) -> Locator:
    """Make a locator whose label is the style's to print.

    Pandoc's users write "p. 12" for any style.
    """
    if not place:
        return NOWHERE
    reading = read_locator(place, locale)
    if reading and reading.kind == "page" and not reading.remark and count_numbers(reading.numbers):
        return Locator(reading.numbers, counts_pages=True)
    return Locator(place, is_free=True)


def _divided(text: str, work: Entry, style: Style) -> tuple[str, str]:
    """Split a text into the place and the rest, which keeps the mark or space at its start."""
    if starts_with_mark(text):
        return "", text
    if text.startswith("{") and not text.startswith("{\\") and (end := group_end(text, 0)):
        # Braces say how far the place reaches, and an empty pair that there is none.
        inside = unbraced(text[:end])
        is_known = read_locator(inside, style.locale) == read_locator(text[:end], style.locale)
        return inside if is_known or not inside else text[:end], text[end:]
    if _EDITION.match(text) or (is_german(style.locale.language) and _GERMAN_ORDINAL.match(text)):
        return "", text
    end = _end_of_numbers(text, style.locale)
    headword = _SUB_VERBO.search(text, end, end + 10)
    if headword or (work.pagination == "subverbo" and not end):
        remark = _AFTER_HEADWORDS.search(text, headword.end() if headword else 0)
        limit = remark.start() if remark else len(text)
        end = max((chunk.end for chunk in _chunks(text[:limit])), default=0)
    elif not end and style.has_own_places(work):
        first = next(_chunks(text), None)  # such as "praef."
        end = first.end if first and text[first.end : first.end + 1] in ",;" else 0
    return text[:end], text[end:]


def _chunks(text: str) -> Iterator[_Chunk]:
    """Yield the words and numbers of a text, up to a dash between words or an unpaired bracket."""
    end = 0
    while between := _BETWEEN.match(text, end):
        start = end = between.end()
        while end < len(text):
            signs = _SIGNS.match(text, end)
            further = group_end(text, end) if text[end] in "({[" else signs and signs.end()
            if not further:
                break
            end = further
        if start == end:
            return
        yield _Chunk(text[start:end], start, end)


def _end_of_numbers(text: str, locale: Locale) -> int:
    """Return where the numbers and labels end with which a text starts.

    One unknown word may stand before a number, as in "Tafel 3", if no word follows the number as in
    "with 3 maps". Two words in a row are a remark.
    """
    end = sure_end = words = 0
    chunks = list(_chunks(text))
    for chunk, following in zip(chunks, [*chunks[1:], None], strict=False):
        is_attached = bool(end) and not text[end : chunk.start].strip(" ~\u00a0\\")
        has_label = end < chunk.start and bool(text[end : chunk.start].strip(" ,;~\u00a0\\"))
        goes_on = following is not None and not re.search("[,;]", text[chunk.end : following.start])
        if _is_number(chunk.text, locale) and not (
            has_label and _YEAR.match(chunk.text) and not _is_labelled(text[: chunk.start], locale)
        ):
            is_sure = not (goes_on and (words or chunk.text == "I"))
            end, words = chunk.start + len(_without_closing_mark(chunk.text)), 0
            sure_end = end if is_sure else sure_end
            if end < chunk.end and not (following and _is_number(following.text, locale)):
                break  # a new sentence
        elif is_attached and _ENDING.fullmatch(chunk.text) and (chunk.text[1:] or not goes_on):
            end = sure_end = chunk.end
        elif not (_LINKS.fullmatch(chunk.text) or is_label(chunk.text, locale)):
            words += 1
            if words > 1 or may_cite(chunk.text):
                break
    return sure_end


def _without_closing_mark(number: str) -> str:
    """Strip the punctuation after a number, except the dot of an abbreviation as in "12f."."""
    bare = number.rstrip(".:?!")
    return f"{bare}." if _GLUED_ABBREVIATION.search(number[: len(bare) + 1]) else bare


def _is_labelled(before: str, locale: Locale) -> bool:
    """Return whether a label stands before a number that looks like a year, unlike "repr. 1990"."""
    last = re.split(r"[\s~,;]+|\\ ", before.rstrip(" ~\u00a0\\"))[-1]
    return last in ("and", "et", "und", "e", "y", "&") or last[:1] == "\\" or is_label(last, locale)


def _is_number(chunk: str, locale: Locale) -> bool:
    if _PLACE_COMMAND.match(chunk) or _ROMAN.fullmatch(chunk):
        return chunk not in ("v.", "l.", "c.")
    bare = _COMMAND.sub(" ", chunk)
    if bare.strip(" {}.") == "passim":
        return True
    if not re.search(r"\d", bare) or _ORDINAL.match(bare) or may_cite(chunk) or "://" in chunk:
        return False
    if not bare.lstrip().startswith(("(", "[", "{")):
        return all(is_label(word, locale) for word in _WORD.findall(bare))
    if not bare.endswith((")", "]", "}", ".")):  # "(1.3)8", in an ancient text and in its edition
        return True
    words = [word for word in _WORD.findall(bare) if not is_label(word, locale)]
    return not (words or _YEAR.search(bare))
