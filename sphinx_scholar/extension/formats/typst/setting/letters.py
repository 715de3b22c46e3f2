"""Giving each word a font that has its letters, and reporting the letters that none has.

Typst would take a missing letter from any font, part it from its accents, or print a box in
silence.
"""

from __future__ import annotations

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import NamedTuple

from sphinx_scholar.extension.design_settings import FONT_SCRIPTS
from sphinx_scholar.extension.formats.typst.parts import TextLook, Words, literal
from sphinx_scholar.extension.formats.typst.setting.coverage import Coverage, Face
from sphinx_scholar.extension.formats.typst.setting.families import LARGE_HEBREW, Families
from sphinx_scholar.text.languages import east_asian
from sphinx_scholar.text.languages.scripts import MARKS, SCRIPTS, WORD

LOST = "[?]"
#: The signs of a doubtful letter in an edition of Hebrew, with their forms that stand alone.
_ABOVE_HEBREW = {"\u0307": "˙", "\u030a": "˚"}
_AFTER_HEBREW = re.compile(
    f"([{''.join(_ABOVE_HEBREW)}])([\u0591-\u05bd\u05bf\u05c1\u05c2\u05c7]*)"
)
_GREEK_ACCENTS = re.compile("[\u0300\u0301\u0313\u0314\u0342]")
#: A row of signs without a space or a hyphen, which would run off the page.
_ENDLESS = re.compile(r"[!-,.0-~]{36,}")
_ITS_BREAKS = re.compile(r"[!-~]{1,11}?[._=&,;]|[!-~]{1,12}")
#: The dash before the shortened end of a range, as in "105–6".
_SHORT_END = re.compile(r"(?<=\d)–(?=\d\d?\b)")
_UNSEEN = {"\u200b": "#box()", "\u2060": "#no-break", "\ufeff": "#no-break"}
_NO_GLYPH = ("Cf", "Cc", "Zl", "Zp")


class _FontToken(NamedTuple):
    """What is set in one font: a word in one of the scripts, or else a letter with its accents."""

    text: str
    script: str
    look: TextLook


class FontChooser:
    def __init__(self, families: Families, coverage: Coverage, language: str) -> None:
        self._east_asian = east_asian.script_of_language(language)
        self._families, self._coverage = families, coverage
        own = (name for name in FONT_SCRIPTS if families.has_own_choice(name))
        self._has_own_choice = re.compile(f"[{''.join(FONT_SCRIPTS[name] for name in own)}]")
        others = (name for name in FONT_SCRIPTS if name in families.named and name not in SCRIPTS)
        patterns = [WORD.pattern, *(f"(?P<{name}>[{FONT_SCRIPTS[name]}]+)" for name in others)]
        self._word = re.compile("|".join(patterns))
        #: For each look, the letters that cannot simply be left to its usual font.
        self._unusual: dict[TextLook, set[str]] = defaultdict(set)
        #: `None` stands for a token that no font has.
        self._faces: dict[_FontToken, Face | None] = {}
        self._codes: dict[tuple[str, TextLook], str] = {}

    def learn(self, words: Iterable[Words]) -> None:
        """Choose the fonts for some words. `code` and `lost` know only those."""
        texts: dict[TextLook, set[str]] = defaultdict(set)
        for text, look, _ in words:
            texts[look].add(text)
        letters = {look: _with_glyphs(set("".join(some))) for look, some in texts.items()}
        self._coverage.ask_for_letters(
            (self._usual(look), letter) for look, some in letters.items() for letter in some
        )
        for look, some in letters.items():
            self._unusual[look].update(
                letter
                for letter in some
                if not self._has(self._usual(look), letter)
                or self._has_own_choice.match(letter)
                or (look.has_small_capitals and letter.islower())
            )
        unusual = (
            (text, look)
            for look, some in texts.items()
            for text in some
            if not self._unusual[look].isdisjoint(text)
        )
        self._choose({token for text, look in unusual for token in self._tokens(text, look)})
        broken = [each for each, face in self._faces.items() if face is None]
        self._choose({letter for token in broken for letter in _letters_of(token)})
        self._coverage.ask_for_small_capitals(
            (face, letter)
            for token, face in self._faces.items()
            if face and token.look.has_small_capitals
            for letter in filter(str.islower, token.text)
        )

    def code(self, text: str, look: TextLook) -> str:
        if (code := self._codes.get((text, look))) is None:
            if self._unusual[look].isdisjoint(text):
                code = _string(text)
            else:
                groups = groupby(self._settled(text, look), self._faces.get)
                code = "".join(self._in_face(face, list(tokens)) for face, tokens in groups)
            self._codes[text, look] = code
        return code

    def lost(self, words: Words) -> list[str]:
        """Return the characters for which `code` prints a question mark."""
        if self._unusual[words.look].isdisjoint(words.text):
            return []
        tokens = self._settled(words.text, words.look)
        return [token.text for token in tokens if self._faces[token] is None]

    def _usual(self, look: TextLook) -> Face:
        return Face(self._families.usual[look.use], look.is_italic, look.is_bold)

    def _has(self, face: Face, letter: str) -> bool:
        return self._coverage.known.letters[face, letter]

    def _tokens(self, text: str, look: TextLook) -> Iterator[_FontToken]:
        done = 0
        for word in self._word.finditer(text):
            yield from _letters_of(_FontToken(text[done : word.start()], "", look))
            script = word.lastgroup or ""
            if script in east_asian.NAMES:
                own = east_asian.script_of(word[0], text, look.east_asian or self._east_asian)
                script = own if own in self._families.named else script
            yield _FontToken(word[0], script, look)
            done = word.end()
        yield from _letters_of(_FontToken(text[done:], "", look))

    def _settled(self, text: str, look: TextLook) -> Iterator[_FontToken]:
        """Yield the tokens of a text, and letter by letter a word that no one font has."""
        for token in self._tokens(text, look):
            yield from (token,) if self._faces[token] else _letters_of(token)

    def _choose(self, tokens: set[_FontToken]) -> None:
        """Try the first face of each token, then the second of those that are left, and so on."""
        waiting = {each: self._candidates(each) for each in tokens if each not in self._faces}
        while waiting:
            tried = {token: faces.pop(0) for token, faces in waiting.items()}
            self._coverage.ask_for_letters(
                (face, letter) for token, face in tried.items() for letter in _needed(token)
            )
            for token, face in tried.items():
                is_found = all(self._has(face, letter) for letter in _needed(token))
                if is_found or not waiting[token]:
                    self._faces[token] = face if is_found else None
                    del waiting[token]

    def _candidates(self, token: _FontToken) -> list[Face]:
        text, script, look = token
        *families, any_family = self._families.for_letter(text[0], script, look.use)
        faces = [Face(family, look.is_italic, look.is_bold) for family in families]
        upright = [Face(family, False, False) for family in (*families, any_family)]
        return list(dict.fromkeys([*faces, *upright]))

    def _in_face(self, face: Face | None, tokens: list[_FontToken]) -> str:
        if face is None:
            return _string(LOST * len(tokens))
        text, look = "".join(each.text for each in tokens), tokens[0].look
        if any(each.script == "hebrew" for each in tokens):
            code = _with_signs_above(text)
            if face.family == LARGE_HEBREW:
                code = f"#text(size: 0.9em)[{code}]"
        else:
            code = self._small_capitals(face, text) if look.has_small_capitals else _string(text)
        if face == self._usual(look):
            return code
        if face.is_italic != look.is_italic:
            code = f"#emph[{code}]"
        if face.is_bold != look.is_bold:
            code = f"#strong(delta: -300)[{code}]"
        return f"#text(font: {literal(face.family)})[{code}]" if face.family else code

    def _small_capitals(self, face: Face, text: str) -> str:
        """Make up the small capitals that a font lacks, from its capitals."""
        known = self._coverage.known.small_capitals
        letters = (each.text for each in _letters_of(_FontToken(text, "", TextLook())))
        groups = groupby(letters, lambda letter: known.get((face, letter[0]), True))
        return "".join(
            f"#smallcaps[{_string(''.join(group))}]"
            if is_real
            else f"#made-small[{_string(_capitals(''.join(group)))}]"
            for is_real, group in groups
        )


def _with_glyphs(letters: set[str]) -> set[str]:
    return {each for each in letters if unicodedata.category(each) not in _NO_GLYPH}


def _needed(token: _FontToken) -> set[str]:
    return _with_glyphs(set(token.text)) - set(_ABOVE_HEBREW if token.script == "hebrew" else ())


def _letters_of(token: _FontToken) -> list[_FontToken]:
    letters: list[str] = []
    for sign in token.text:
        if letters and (unicodedata.category(sign)[0] == "M" or re.match(f"[{MARKS}]", sign)):
            letters[-1] += sign
        else:
            letters.append(sign)
    return [token._replace(text=each) for each in letters]


def _string(text: str) -> str:
    """Return the code for a text, with more places where a line may break, and fewer."""
    text = _ENDLESS.sub(lambda row: "\u200b".join(_ITS_BREAKS.findall(row[0])), text)
    pieces = filter(None, re.split("([\u200b\u2060\ufeff])", _SHORT_END.sub("–\u2060", text)))
    return "".join(_UNSEEN.get(each) or f"#{literal(each)}" for each in pieces)


def _with_signs_above(text: str) -> str:
    letters, *rest = _AFTER_HEBREW.split(text)
    code = ""
    for sign, points, after in zip(rest[::3], rest[1::3], rest[2::3], strict=True):
        last = re.sub("[^א-ת]", "", letters)[-1:]
        facts = f"{literal(_ABOVE_HEBREW[sign])}, {0.28 if last in 'גוזינן' else 0.56}em"
        code += f"{_string(letters + points)}#above-letter({facts})"
        letters = after
    return code + _string(letters)


def _capitals(text: str) -> str:
    """Return a text in capitals. Greek ones have no accents and breathings."""
    if not re.match(f"[{SCRIPTS['greek'].letters}]", text):
        return text.upper()
    bare = _GREEK_ACCENTS.sub("", unicodedata.normalize("NFD", text))
    return unicodedata.normalize("NFC", bare.upper())
