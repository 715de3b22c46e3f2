"""Cutting LaTeX into tokens, each with its file and line."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping
from enum import Enum, auto
from typing import NamedTuple

from sphinx_scholar.database.problems import Place


class Cat(Enum):
    """A token's category."""

    COMMAND = auto()  # its text is the name, without the backslash
    BUILT_IN = auto()  # a command with the meaning that it had before the author changed it
    TEXT = auto()  # ordinary characters, as many as follow one another in the line
    SPACE = auto()
    PARAGRAPH = auto()
    SIGN = auto()  # one of { } $ & # ^ _
    VERBATIM = auto()
    ACTION = auto()  # something for us to do when the reading gets here


class TexToken(NamedTuple):
    cat: Cat
    text: str
    place: Place
    #: How many macros have led to it.
    depth: int = 0
    action: Callable[[], object] | None = None

    def is_sign(self, sign: str) -> bool:
        return self.cat is Cat.SIGN and self.text == sign

    @property
    def name(self) -> str:
        """The name of a command, and "" for any other token."""
        return self.text if self.cat is Cat.COMMAND or self.cat is Cat.BUILT_IN else ""


Tokens = list[TexToken]
#: The environments whose text is not read as LaTeX, each with the one that it works like.
VERBATIM = {
    name: name
    for name in "verbatim Verbatim BVerbatim lstlisting minted comment filecontents".split()
}
_NEW_VERBATIM = re.compile(
    r"\\(lstnewenvironment|DefineVerbatimEnvironment|newtcblisting|excludecomment) *\{(\w+)\}"
)
_NAME = re.compile(r"\{(\w+)\*?\}")
_TOKEN = re.compile(
    r"(?P<text>[^\\{}$&#^_%\s](?:[^\\{}$&#^_%\n]*[^\\{}$&#^_%\s])?|[^\S \t\n]+)"
    r"|(?P<space>[ \t\n]+)"
    r"|\\(?:verb\*?|lstinline(?:\[[^\]\n]{0,200}\])?)(?P<fence>[^\sA-Za-z{])"
    r"(?P<verb>.{0,2000}?)(?P=fence)"
    r"|\\(?P<link>url|href|nolinkurl|path) *\{(?P<address>[^{}\n]*%[^{}\n]*)\}"
    r"|\\(?P<word>[A-Za-z][A-Za-z@]*|@[A-Za-z@]+)[ \t]*(?:\n(?![ \t]*\n)[ \t]*)?"
    r"|\\(?P<symbol>.|(?=\n)|\Z)"
    r"|%(?P<comment>.*)(?:\n(?![ \t]*\n)[ \t]*)?"
    r"|(?P<sign>.)"
)


def verbatim_in(source: str) -> dict[str, str]:
    """Return the environments that a file adds to `VERBATIM`."""
    found = _NEW_VERBATIM.findall(source)
    return {name: "comment" if how == "excludecomment" else "lstlisting" for how, name in found}


def tokens_of(
    source: str,
    start: Place,
    on_comment: Callable[[str, Place], None] = lambda *_: None,
    verbatim: Mapping[str, str] = VERBATIM,
) -> Tokens:
    tokens: Tokens = []
    place, position = start, 0

    def add(cat: Cat, text: str) -> None:
        tokens.append(TexToken(cat, text, place))

    while found := _TOKEN.match(source, position):
        kind, position = found.lastgroup or "", found.end()
        named = _NAME.match(source, position) if found["word"] == "begin" else None
        if named and named[1] in verbatim:
            closer = rf"\end{named[0]}"
            end = source.find(closer, position) % (len(source) + 1)
            add(Cat.BUILT_IN, f"verbatim {verbatim[named[1]]}")
            add(Cat.VERBATIM, source[named.end() : end])
            position = min(end + len(closer), len(source))
        elif kind == "space":
            ends = found[0].count("\n")
            add(Cat.PARAGRAPH if ends > 1 else Cat.SPACE, "\n" if ends else " ")
        elif kind in ("text", "sign"):
            add(Cat.TEXT if kind == "text" else Cat.SIGN, found[0])
        elif kind in ("word", "symbol"):
            add(Cat.COMMAND, found[kind] or " ")
        elif kind == "comment":
            on_comment(found[kind], place)
        else:
            add(*((Cat.BUILT_IN, kind) if kind == "verb" else (Cat.COMMAND, found["link"])))
            add(Cat.VERBATIM, found[kind])
        if lines := source.count("\n", found.start(), position):
            place = Place(place.path, place.line + lines)
    return tokens


def source_of(tokens: Iterable[TexToken]) -> str:
    """Return tokens as they might have been typed."""
    pieces: list[str] = []
    after_word = False
    for token in tokens:
        text = f"\\{token.text}" if token.name else token.text
        pieces.append(f" {text}" if after_word and text[:1].isalpha() else text)
        after_word = token.name[-1:].isalpha()
    return "".join(pieces)


def braced(tokens: Iterable[TexToken], at: TexToken) -> Tokens:
    return [TexToken(Cat.SIGN, "{", at.place), *tokens, TexToken(Cat.SIGN, "}", at.place)]


def bracketed(tokens: Iterable[TexToken], at: TexToken) -> Tokens:
    return [TexToken(Cat.TEXT, "[", at.place), *tokens, TexToken(Cat.TEXT, "]", at.place)]


def space(at: TexToken) -> TexToken:
    return TexToken(Cat.SPACE, " ", at.place)


def paragraph_end(at: TexToken) -> TexToken:
    return TexToken(Cat.PARAGRAPH, "\n", at.place)


def is_prose(tokens: Tokens) -> bool:
    """Return whether an argument seems to be words or a name, and no setting."""
    text = "".join(each.text for each in tokens if each.cat in (Cat.TEXT, Cat.SPACE)).strip()
    is_code = "=" in text[:40] or any(each.is_sign("#") or "@" in each.name for each in tokens)
    return not is_code and bool(text[:1].isupper() or re.search(r"[^\W\d]{3} [^\W\d]{3}", text))


def first_sentence(tokens: Iterable[TexToken]) -> TexToken | None:
    """Return the first token that has two words or more."""
    texts = (each for each in tokens if each.cat is Cat.TEXT)
    return next((each for each in texts if re.search(r"\w\w \w\w", each.text)), None)
