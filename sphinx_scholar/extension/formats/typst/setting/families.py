"""Which font families are tried for a letter, and in what order."""

from __future__ import annotations

import unicodedata
from collections.abc import Mapping, Sequence
from pathlib import Path

from sphinx_scholar.extension.formats.fonts import warn_of_missing_font

_TEXT, _CODE = "Libertinus Serif", "DejaVu Sans Mono"
#: Its Hebrew letters are as tall as Latin capitals, and are set a little smaller.
LARGE_HEBREW = "New Computer Modern"
#: Libertinus has Hebrew letters, but no signs of cantillation.
_HEBREW = ("SBL Hebrew", "SBL BibLit", "Ezra SIL", LARGE_HEBREW)
_BUILT_IN = (_TEXT, "New Computer Modern", "New Computer Modern Math")
#: These have the letters of many scripts, and one or another is on most computers.
_WIDE = ("FreeSerif", "Noto Serif", "DejaVu Serif", "Segoe UI Historic", "Times New Roman", _CODE)
#: The word that font names have for the letters whose names in Unicode begin with another.
_SCRIPT_WORDS = {"hiragana": "cjk", "katakana": "cjk", "hangul": "cjk", "ideographic": "cjk"}
_MOST_OF_ONE_SCRIPT = 3


class Families:
    """`fonts` has the family and the file of each font that Typst finds."""

    def __init__(
        self, fonts: Sequence[tuple[str, str | None]], folder: Path, named: Mapping[str, str]
    ) -> None:
        self._found = {family.casefold(): family for family, _ in sorted(fonts, key=str)}
        self._own = sorted({n for n, path in fonts if path and Path(path).is_relative_to(folder)})
        #: The author's families that are found, by their use or script.
        self.named: dict[str, str] = {}
        for use, family in named.items():
            if family.casefold() in self._found:
                self.named[use] = self._found[family.casefold()]
            else:
                built_in = sorted({name for name, path in fonts if path is None})
                everything = list(self._found.values())
                warn_of_missing_font(use, family, own=[*self._own, *built_in], installed=everything)
        text = self.named.get("text", _TEXT)
        #: The family for each `TextLook.use`.
        self.usual = {"text": text, "headings": self.named.get("headings", text), "code": _CODE}

    def has_own_choice(self, script: str) -> bool:
        """Return whether a script's words leave the text's font even if that has their letters."""
        return script in self.named or script == "hebrew"

    def for_letter(self, letter: str, script: str, use: str) -> list[str]:
        """Return the families to try. The last is empty, and leaves the search to Typst."""
        first = [self.named.get(script, ""), *(_HEBREW if script == "hebrew" else ())]
        word = script or unicodedata.name(letter, "?").split()[0].casefold()
        word = _SCRIPT_WORDS.get(word, word)
        for_script = sorted(
            (family for key, family in self._found.items() if word in key.split()),
            key=lambda family: ("Serif" not in family, "Naskh" not in family, len(family), family),
        )
        if script in ("", "greek", "cyrillic"):
            order = [self.usual[use], *self._own, *_BUILT_IN, *for_script[:_MOST_OF_ONE_SCRIPT]]
        else:
            order = [*self._own, *for_script[:_MOST_OF_ONE_SCRIPT], self.usual[use], *_BUILT_IN]
        names = (self._found.get(each.casefold()) for each in (*first, *order, *_WIDE))
        return [*dict.fromkeys(filter(None, names)), ""]
