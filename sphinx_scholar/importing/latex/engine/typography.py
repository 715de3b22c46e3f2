"""What typed characters print: TeX's ligatures, babel's shorthands, and Greek in Latin letters."""

from __future__ import annotations

import re
import unicodedata
from dataclasses import dataclass

from sphinx_scholar.text.languages.tags import base_language, is_german
from sphinx_scholar.text.tex.german import without_shorthands

_LIGATURES = {
    "---": "—", "--": "–", "``": "“", "''": "”", ",,": "„", "<<": "«", ">>": "»", "!`": "¡",
    "?`": "¿", "`": "‘", "'": "’", "~": "\u00a0", "\t": " ",
}  # fmt: skip
_LIGATURE = re.compile("|".join(map(re.escape, _LIGATURES)))
_GREEK = dict(
    zip(
        "abgdezhjiklmnxoprsctufqywABGDEZHJIKLMNXOPRSTUFQYW",
        "αβγδεζηθικλμνξοπρσςτυφχψωΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ",
        strict=True,
    )
)
#: In the order in which Unicode composes them.
_GREEK_MARKS = {
    ">": "\u0313",
    "<": "\u0314",
    '"': "\u0308",
    "'": "\u0301",
    "`": "\u0300",
    "~": "\u0342",
}
_GREEK_LETTER = re.compile(r"""([<>"'`~]{0,3})([A-Za-z])(\|?)""")
_GREEK_STOPS = str.maketrans(";?", "·;")


@dataclass
class TypingHabits:
    #: Whether Latin letters in a Greek passage stand for Greek ones, as they do with babel.
    has_greek_in_latin: bool = False
    #: Whether `"a` is "ä" in German. csquotes can make that sign a quotation mark instead.
    has_shorthands: bool = True


def as_printed(text: str, language: str, habits: TypingHabits) -> str:
    if habits.has_greek_in_latin and base_language(language) in ("grc", "el") and text.isascii():
        text = _GREEK_LETTER.sub(_greek_letter, text.translate(_GREEK_STOPS).replace("''", "’"))
        text = re.sub(r"σ(?![\w’])", "ς", text)
    elif habits.has_shorthands and is_german(language):
        text = without_shorthands(text)
    return _LIGATURE.sub(lambda found: _LIGATURES[found[0]], text)


def _greek_letter(found: re.Match[str]) -> str:
    marks = "".join(mark for sign, mark in _GREEK_MARKS.items() if sign in found[1])
    return unicodedata.normalize("NFC", _GREEK.get(found[2], "") + marks + "\u0345" * len(found[3]))
