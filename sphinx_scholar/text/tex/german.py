"""babel's shorthands for German, as in `Stra"se`.

A reference manager writes plain quotation marks with the same character, as in `das "Andere"`. So
where a mark could be either, those around it decide: a quotation has both its ends.
"""

from __future__ import annotations

import re
from enum import Enum, auto

from sphinx_scholar.text.patterns import lazy_pattern

_MEANINGS = {
    **dict(zip("aouAOUeiEIszSZ", "äöüÄÖÜëïËÏßßẞẞ", strict=True)),
    "`": "„",
    "'": "“",
    "<": "«",
    ">": "»",
    "=": "-",
    "~": "-",
    "/": "/",
    **dict.fromkeys('-|"', ""),
}
_MARK = lazy_pattern(
    r"""\\(?:url|href|nolinkurl|path)\s*\{[^{}]*\} | \\char\s*" | \\. | [„“”]
    | (?<=[aeiouyäöüAEIOUY])"(?=ck|CK|([flmnprtFLMNPRT])\1)(?P<doubled>)  # Zu"cker, Schi"ffahrt
    | "\{(?P<braced>[aouAOUsz])\} | "(?P<next>[aouAOUeiEIszSZ`'<>=~/|"-])?
    """,
    re.VERBOSE,
)


class _QuoteMeaning(Enum):
    SHORTHAND = auto()
    OPENS = auto()
    CLOSES = auto()
    MAY_OPEN = auto()  # "Uber, or "Andere"
    MAY_CLOSE = auto()  # Ma"s, or "Faust"s


def without_shorthands(source: str) -> str:
    """Replace each of babel's shorthands by the character that it stands for."""
    if '"' not in source:
        return source
    marks = [mark for mark in _MARK.finditer(source) if mark[0][0] != "\\"]
    uses = [_use(mark) for mark in marks]
    pieces, done, in_quotation = [], 0, False
    for number, (mark, use) in enumerate(zip(marks, uses, strict=True)):
        later = uses[number + 1 : number + 20]
        ends = (
            each for each in later if each not in (_QuoteMeaning.SHORTHAND, _QuoteMeaning.MAY_CLOSE)
        )
        is_closed_later = next(ends, None) is _QuoteMeaning.CLOSES
        if use is _QuoteMeaning.MAY_OPEN and is_closed_later and not in_quotation:
            use = _QuoteMeaning.OPENS
        elif use is _QuoteMeaning.MAY_CLOSE and in_quotation and not is_closed_later:
            use = _QuoteMeaning.CLOSES
        if use in (_QuoteMeaning.OPENS, _QuoteMeaning.CLOSES):
            in_quotation = use is _QuoteMeaning.OPENS
        else:
            meaning = _MEANINGS.get(mark["braced"] or mark["next"], "")
            pieces += [source[done : mark.start()], meaning]
            done = mark.end()
    return "".join(pieces) + source[done:]


def sure_shorthand(source: str) -> str:
    """Return a shorthand in the source that cannot be meant as a quotation mark, or ""."""
    found = re.search(r"""(?<=[^\W\d])(?<!\\\w)"[aous](?=[a-z])|(?<![^ {])"`(?=\w)""", source)
    return found[0] if found else ""


def _use(mark: re.Match[str]) -> _QuoteMeaning:
    before = mark.string[max(mark.start() - 9, 0) : mark.start()].rstrip("{")[-1:]
    after, letter = mark.string[mark.end() : mark.end() + 1], mark["next"] or ""
    starts_word = not before or before.isspace() or before in "([~/-–—'’`„"
    if mark["doubled"] is not None or letter in ("`", "'", "<", ">"):
        return _QuoteMeaning.SHORTHAND
    if mark["braced"]:  # or a quoted letter that an exporter has protected
        return _QuoteMeaning.MAY_OPEN if starts_word else _QuoteMeaning.SHORTHAND
    if mark[0] == "„":
        return _QuoteMeaning.OPENS
    if starts_word and (letter.isalpha() or (not letter and after.strip(" ,;:)"))):
        return _QuoteMeaning.MAY_OPEN if letter and letter in "aouAOU" else _QuoteMeaning.OPENS
    if not letter or (letter == "-" and (after.isupper() or after in "{ ")):
        return _QuoteMeaning.CLOSES
    is_in_word = letter.isalpha() and (letter != "s" or after.isalpha())
    return _QuoteMeaning.SHORTHAND if is_in_word else _QuoteMeaning.MAY_CLOSE
