"""The letters that a language sorts apart from those that they look like, by Unicode's CLDR."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable
from functools import cache

_DANISH = "z<æ=ä<ø=ö<å=aa"
#: For each language, the letters that follow another: `<` leads to the next, and `=` to an equal.
_ALPHABETS = {
    "sv": "z<å<ä=æ<ö=ø y=ü", "fi": "z<å<ä=æ<ö=ø y=ü", "es": "n<ñ", "gl": "n<ñ",
    "da": f"{_DANISH} y=ü", "nb": f"{_DANISH} y=ü", "nn": f"{_DANISH} y=ü", "no": f"{_DANISH} y=ü",
    "pl": "a<ą c<ć e<ę l<ł n<ń o<ó s<ś z<ź<ż", "cs": "c<č h<ch r<ř s<š z<ž",
    "sk": "a<ä c<č h<ch o<ô r<ř s<š z<ž", "hr": "c<č<ć d<dž<đ l<lj n<nj s<š z<ž",
    "sl": "c<č<ć d<đ s<š z<ž", "tr": "c<ç g<ğ h<ı o<ö s<ş u<ü", "ro": "a<ă<â i<î s<ș=ş t<ț=ţ",
    "hu": "c<cs g<gy l<ly n<ny o<ö=ő s<sz t<ty u<ü=ű z<zs", "lt": "c<č i=y s<š z<ž",
    "lv": "c<č g<ģ k<ķ l<ļ n<ņ s<š z<ž", "et": "s<š<z<ž w<õ<ä<ö<ü",
    "is": "a<á d<ð e<é i<í o<ó u<ú y<ý z<þ<æ=ä<ö=ø<å",
}  # fmt: skip


@cache
def respelling(language: str) -> Callable[[str], str]:
    """Return a function that spells a text so that Unicode's order is that of the language.

    In Swedish "å" follows "z", so it becomes letters that follow any word in z.
    """
    spellings: dict[str, str] = {}
    for chain in _ALPHABETS.get(re.split("[-_]", language)[0], "").split():
        for place, equals in enumerate(chain.split("<")):
            spelling = chain[0] + ("zzz" + "abcd"[place - 1] if place else "")
            spellings |= dict.fromkeys(equals.split("="), spelling)
    if not spellings:
        return str
    for letter, spelling in list(spellings.items()):
        if (capital := letter.capitalize()) != "I" or language.startswith("tr"):
            spellings[capital] = spelling.capitalize()
    letters = re.compile("|".join(sorted(spellings, key=len, reverse=True)))
    return lambda text: letters.sub(lambda m: spellings[m[0]], unicodedata.normalize("NFC", text))
