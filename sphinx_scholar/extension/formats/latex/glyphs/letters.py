"""Plain text as LaTeX: escaped, and with a macro around each letter that needs another font."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Iterator
from itertools import groupby
from string import ascii_letters
from typing import NamedTuple

from sphinx.config import Config

from sphinx_scholar.extension.formats.latex.glyphs.symbols import SIGNS, with_formula
from sphinx_scholar.extension.sphinx_internals import escape_tex
from sphinx_scholar.text.languages import bidi, east_asian
from sphinx_scholar.text.languages.scripts import SCRIPTS, WORD
from sphinx_scholar.text.patterns import lazy_pattern
from sphinx_scholar.text.punctuation import THIN_SPACE

UNICODE_ENGINES = ("xelatex", "lualatex")
#: Around text that runs from right to left, and around what does not inside it.
RIGHT_TO_LEFT, LEFT_TO_RIGHT = (r"{\scholarrtl{}", "}"), (r"{\scholarltr{}", "}")

_COMMON = "\x00-\x7f\xa0-\xffŒœ–—‘’‚“”„†‡•…‹›€™"
#: What a font may lack.
UNCOMMON = lazy_pattern(f"[^{_COMMON}]")
#: What TeX sets as it is, and hyphenates: most of Latin Extended-A too.
_ORDINARY = f"{_COMMON}Ā-ĥĨ-ķĹ-ľŁ-ňŊ-ťŨ-žȘ-ț"
#: The name of the group for a row of Chinese, Japanese or Korean letters.
_ROW = "row"
_ACCENT = "[\u0300-\u036f\u1ab0-\u1aff\u1dc0-\u1dff\ufe00-\ufe0f\ufe20-\ufe2f]"
_SPACES = {THIN_SPACE: r"\scholarthinspace{}", "\u2009": r"\,", "\u200a": r"\,"}
_SPACES |= {"\u2002": r"\enskip{}", "\u2003": r"\quad{}", "\u00ad": r"\-", "\u2060": r"\nobreak{}"}
_SPACES |= {"\u200b": r"\allowbreak{}", "\u2011": r"\mbox{-}", "\u2010": "-"}
_SPACES |= dict.fromkeys(f"\u200c\u200d\ufeff{bidi.CONTROLS}", "{}")
#: What pdflatex lacks of the letters that transliterations use.
_LETTERS = {"ʿ": r"\scholarayn{}", "ʾ": r"\scholaraleph{}", "ə": r"\scholarschwa{}", "ſ": "s"}
_LETTERS |= {"ʻ": "`", "ʼ": "'", "ʹ": "$'$", "′": "$'$", "−": "$-$"}
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0327\u0328\u0331",
        "`'^~=u.\"rHvdckb",
        strict=True,
    )
)
_ACCENTS["\u032e"] = "scholarbrevebelow"
_ABOVE = 230  # Unicode's class of such accents
_LATIN = {*ascii_letters, *"ÆæØøı", *_LETTERS}
#: The second forms of Greek letters, which pdflatex has only for formulas.
_VARIANTS = "([ϑϕϖϰϱϵ])"
#: The accents above or below a letter, and a Hebrew letter that has one among its points.
_EDITORS_MARK = lazy_pattern("[\u0300-\u0314\u0316-\u0319\u031c-\u0320\u0323-\u0326\u0329-\u0333]")
_POINTS = "[\u0300-\u036f\u0591-\u05bd\u05bf\u05c1\u05c2\u05c4\u05c5\u05c7]*"
_MARKED_HEBREW = lazy_pattern(
    f"([\u05d0-\u05f2\ufb1d-\ufb4f]{_POINTS}{_EDITORS_MARK.pattern}{_POINTS})"
)
#: What a program leaves for a letter that it could not read. LuaTeX takes it for a broken file.
UNKNOWN_LETTER = "\ufffd"


class Letter(NamedTuple):
    """A character that TeX may be unable to set.

    `markup` tries it, and is empty if it is hopeless.
    """

    character: str
    markup: str


def uses_xecjk(config: Config) -> bool:
    """Return whether Sphinx loads the package xeCJK, which takes charge of all Chinese letters."""
    return bool(config.latex_engine == "xelatex" and config.language.startswith("zh"))


def names_east_asian_font(config: Config) -> bool:
    return any(use in config.scholar_fonts for use in east_asian.NAMES)


class Letters:
    def __init__(self, config: Config, note: Callable[[Letter], None] = lambda _: None) -> None:
        """Choose the rules for the book's engine.

        `note` is called with each character that may be lost.
        """
        self.engine, self.language, self.note = config.latex_engine, config.language, note
        self.is_unicode = self.engine in UNICODE_ENGINES
        #: The language of the next text. It decides the font for Chinese characters.
        self.spoken: str = self.language
        # Such a book has a package for its letters, unless it names a font that we must apply.
        has_font = self.is_unicode and names_east_asian_font(config)
        self._is_east_asian = self.language[:2] in ("zh", "ja", "ko") and not (
            has_font and not uses_xecjk(config)
        )
        own = "".join(each.letters for each in SCRIPTS.values() if each.writes(self.language))
        ordinary = _ORDINARY + own + (east_asian.LETTERS if self._is_east_asian else "")
        row = f"|(?P<{_ROW}>(?:[{east_asian.LETTERS}](?!{_ACCENT}))+)" if self.is_unicode else ""
        self._special = re.compile(
            f"(?![{ordinary}])(?:{WORD.pattern}{row}|.{_ACCENT}*)|.{_ACCENT}+|\xad"
        )

    def __call__(
        self, text: str, *, is_reversed: bool = False, in_small_capitals: bool = False
    ) -> str:
        parts = self.parts(text, is_reversed=is_reversed, in_small_capitals=in_small_capitals)
        return "".join(self._escaped(part) if markup is None else markup for part, markup in parts)

    def parts(
        self, text: str, *, is_reversed: bool = False, in_small_capitals: bool = False
    ) -> Iterator[tuple[str, str | None]]:
        """Split a text into parts, each with its LaTeX, or with `None` if escaping is enough."""
        if is_reversed:
            yield from self._reversed(text)
            return
        if in_small_capitals and self.is_unicode:
            yield from self._small_capitals(text)
            return
        done = 0
        for match in () if text.isascii() else self._special.finditer(text):
            yield from self._ordinary(text[done : match.start()])
            script, done = match.lastgroup, match.end()
            if script == _ROW:
                yield match[0], self._east_asian(match[0], text)
            else:
                yield match[0], self._word(script, match[0]) if script else self._sign(match[0])
        yield from self._ordinary(text[done:])

    def _ordinary(self, text: str) -> Iterator[tuple[str, None]]:
        for character in () if self._is_east_asian else UNCOMMON.findall(text):
            self.note(Letter(character, character))
        if text:
            yield text, None

    def _small_capitals(self, text: str) -> Iterator[tuple[str, str | None]]:
        """Give the small letters beyond ASCII with their capitals, for a font that has no others.

        Sphinx's own has small capitals from a to z alone, and would print "KäSEMANN".
        """
        text = unicodedata.normalize("NFC", text)
        for is_rare, group in groupby(re.findall(f"(?s).{_ACCENT}*", text), _is_rare_small_letter):
            part = "".join(group)
            if is_rare:
                yield part, rf"\scholarsmall{{{self(part)}}}{{{self(part.upper())}}}"
            else:
                yield from self.parts(part)

    def _reversed(self, text: str) -> Iterator[tuple[str, str | None]]:
        """Split a right-to-left text into parts, and set each sign by itself, already mirrored.

        XeTeX would order a row of signs from left to right, and LuaTeX mirrors them in some fonts
        only.
        """
        for match in re.finditer(f"{WORD.pattern}|[ \t\n\xa0]+|.{_ACCENT}*", text):
            part, other = match[0], bidi.mirrored(match[0][0])
            if match.lastgroup or part.isspace() or part in _SPACES:
                yield from self.parts(part)
            elif other == part[0]:
                markup = (r"\scholarunspaced" if part in ":;!?" else "") + self(part)
                yield part, markup.join(LEFT_TO_RIGHT)
            else:
                markup = rf"\scholarmirrored{{{self(part)}}}{{{self(other + part[1:])}}}"
                yield part, markup.join(LEFT_TO_RIGHT)

    def _escaped(self, text: str) -> str:
        return escape_tex(re.sub(r"[\x00-\x1f\x7f]", " ", text), self.engine)

    def _word(self, script: str, word: str) -> str:
        if self.is_unicode:
            if script == "hebrew":
                return self._hebrew(word)
            word = unicodedata.normalize("NFC", word) if script == "greek" else word
            return self._tried(script, word)
        if SCRIPTS[script].is_right_to_left:
            for character in word:
                self.note(Letter(character, ""))
            return r"\scholarmissing{[\ldots]}"
        parts = enumerate(re.split(_VARIANTS, unicodedata.normalize("NFC", word)))
        return "".join(self._sign(p) if n % 2 else self._tried(script, p) for n, p in parts if p)

    def _east_asian(self, letters: str, text: str) -> str:
        """Return a row of Chinese, Japanese or Korean letters, between which a line can end."""
        script = east_asian.script_of(letters, text, east_asian.script_of_language(self.spoken))
        pieces = east_asian.unbroken_pieces(letters)
        return r"\scholarletterbreak".join(self._tried(script, piece) for piece in pieces)

    def _hebrew(self, word: str) -> str:
        """Return a Hebrew word, with TeX placing each of an editor's dots and circles.

        Those are accents for Latin letters. Most fonts put them inside a Hebrew one, out of sight.
        """
        markup = ""
        for number, part in enumerate(_MARKED_HEBREW.split(word)):
            marks = _EDITORS_MARK.findall(part) if number % 2 else []
            own = self._tried("hebrew", _EDITORS_MARK.sub("", part) if marks else part)
            for mark in marks:
                side = "over" if unicodedata.combining(mark) == _ABOVE else "under"
                own = rf"\scholar{side}{{{own}}}{{{self._tried('letters', mark)}}}"
            markup += own if part else ""
        return markup

    def _sign(self, sign: str) -> str:
        """Return the LaTeX for one character with its accents."""
        if sign in _SPACES:
            return _SPACES[sign]
        if UNKNOWN_LETTER in sign:
            self.note(Letter(UNKNOWN_LETTER, ""))
            return r"\scholarmissing{[?]}"
        sign = unicodedata.normalize("NFC", sign)
        if not UNCOMMON.search(sign) or (len(sign) == 1 and self._escaped(sign) != sign):
            return self._escaped(sign)
        if SIGNS.fullmatch(sign) and (markup := with_formula(sign)):
            return markup
        letter, *accents = list(unicodedata.normalize("NFD", sign))
        if not self.is_unicode and _ACCENTS.keys() >= set(accents) and letter in _LATIN:
            return _accented(_LETTERS.get(letter, letter), accents)
        if sign[0].isascii() and not sign[0].isalpha():  # TeX has its own use for some of these
            return self._escaped(sign[0]) + self._tried("letters", sign[1:])
        return self._tried("letters", sign)

    def _tried(self, macro: str, text: str) -> str:
        for character in UNCOMMON.findall(text):
            if character not in _SPACES:
                self.note(Letter(character, rf"\scholar{macro}{{{character}}}"))
        return rf"\scholar{macro}{{{text}}}"


def _is_rare_small_letter(letter: str) -> bool:
    return not letter.isascii() and letter != letter.upper()


def _accented(letter: str, accents: list[str]) -> str:
    """Put TeX's accents on a letter.

    Those above come first, because they take only a bare letter, while those below take anything.
    """
    above = [each for each in accents if unicodedata.combining(each) == _ABOVE]
    for number, accent in enumerate(above):
        command = rf"\{_ACCENTS[accent]}"
        letter = (rf"\scholarabove{{{command}{{}}}}" if number else command) + f"{{{letter}}}"
    for accent in (each for each in accents if each not in above):
        letter = rf"\{_ACCENTS[accent]}{{{letter}}}"
    return letter
