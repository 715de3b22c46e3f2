"""The scripts of the sources, each of which gets a language and a font of its own."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from sphinx_scholar.text.languages.tags import base_language
from sphinx_scholar.text.patterns import lazy_pattern


class Script(NamedTuple):
    name: str
    letters: str
    #: The languages written in it. The first is taken where nothing names another.
    languages: tuple[str, ...]
    is_right_to_left: bool = False

    def writes(self, language: str) -> bool:
        """Return whether a language is written in it. A tag such as `he-Latn` may deny that."""
        return base_language(language) in self.languages and "-Latn" not in language

    def language(self, stated: str) -> str:
        return stated if self.writes(stated) else self.languages[0]


#: Hebrew, the dialects of Aramaic, and the other languages that editions print in its letters.
_IN_HEBREW = ("he", "hbo", "arc", "yi", "oar", "jpa", "tmr", "sam", "smp", "jrb", "phn", "obm")
SCRIPTS = {
    script.name: script
    for script in (
        Script("greek", "\u0370-\u03e1\u03f0-\u03ff\u1f00-\u1fff", ("grc", "el", "gkm")),
        Script("hebrew", "\u0591-\u05f4\ufb1d-\ufb4f", _IN_HEBREW, True),
        Script("syriac", "\u0700-\u074f\u0860-\u086f", ("syc", "syr", "arc", "aii", "tru"), True),
        Script(
            "arabic",
            "\u0600-\u061b\u061d-\u06ff\u0750-\u077f\u0870-\u08ff\ufb50-\ufdff\ufe70-\ufefc",
            ("ar", "fa", "ur", "ota", "ps", "ckb", "arb", "chg"),
            True,
        ),
        Script("coptic", "\u03e2-\u03ef\u2c80-\u2cff", ("cop",)),
        Script("ethiopic", "\u1200-\u139f\u2d80-\u2ddf\uab00-\uab2f", ("gez", "am", "ti")),
        Script("armenian", "\u0531-\u058f\ufb13-\ufb17", ("hy", "xcl")),
        Script(
            "cyrillic",
            "\u0400-\u052f\u1c80-\u1c8f\u2de0-\u2dff\ua640-\ua69f",
            ("ru", "uk", "be", "bg", "mk", "sr", "cu", "orv"),
        ),
    )
}
#: Chinese, Japanese and Korean, which have the family name first and no spaces.
EAST_ASIAN = lazy_pattern(
    "[\u1100-\u11ff\u2e80-\u9fff\uac00-\ud7af\uf900-\ufaff\U00020000-\U0003ffff]"
)
#: The accents and joiners that any script may use.
MARKS = "\u0300-\u036f\u1dc0-\u1dff\ufe20-\ufe2f\u200c\u200d"
#: What a script takes over from another: Syriac has Arabic's vowels and stops.
_BORROWED = {"syriac": "\u060c\u061b\u061f\u0640\u064b-\u0655\u0670"}
_WORDS = {
    name: f"[{script.letters}][{script.letters}{MARKS}{_BORROWED.get(name, '')}]*"
    for name, script in SCRIPTS.items()
}
#: A word, in a group that has the name of its script.
WORD = lazy_pattern("|".join(f"(?P<{name}>{word})" for name, word in _WORDS.items()))
_GAP = r"[ \n\u00a0,.;:·’'\-]{1,4}"
#: Text without one of these is in Latin letters, and runs from left to right.
FOREIGN = lazy_pattern("[^\x00-\u036f\u1e00-\u1eff\u2000-\u200d\u2010-\u2029\u202f-\u205f]")


@cache
def _phrase() -> re.Pattern[str]:
    """Return the pattern for a row of words in one script.

    It is slow to compile, and a book in Latin letters never needs it.
    """
    return re.compile("|".join(f"(?P<{name}>{w}(?:{_GAP}{w})*)" for name, w in _WORDS.items()))


def by_language(text: str, stated: str, around: str) -> Iterator[tuple[str, str]]:
    """Split a text into pieces, each with its language.

    `stated` is the language that the text claims. `around` is that of what it stands in, for which
    a piece gets an empty tag.
    """
    done, own = 0, "" if stated == around else stated
    for match in _phrase().finditer(text) if FOREIGN.search(text) else ():
        script = SCRIPTS[match.lastgroup or ""]
        language = script.language(stated if script.writes(stated) else around)
        if (language := "" if language == around else language) != own:
            if match.start() > done:
                yield text[done : match.start()], own
            yield match[0], language
            done = match.end()
    if done < len(text):
        yield text[done:], own


def language_of(text: str, stated: str) -> str:
    """Return the language of the first word that is written from right to left, or ""."""
    scripts = (SCRIPTS[match.lastgroup or ""] for match in WORD.finditer(text))
    return next((script.language(stated) for script in scripts if script.is_right_to_left), "")


def main_script(text: str) -> str:
    """Return the name of the script that most of a text's letters are in, or "" for Latin."""
    counts = Counter({"": len(re.findall("[A-Za-z]", text))})
    for word in WORD.finditer(text) if FOREIGN.search(text) else ():
        counts[word.lastgroup or ""] += len(word[0])
    return counts.most_common(1)[0][0]


def runs_right_to_left(language: str) -> bool:
    return any(script.is_right_to_left and script.writes(language) for script in SCRIPTS.values())
