"""Headline case, by the Chicago Manual (17th edition, §§8.159–61), which the SBL Handbook follows.

Every word takes a capital but articles, prepositions and the coordinating conjunctions, unless they
start or end the title or its subtitle.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from sphinx_scholar.text.languages.scripts import FOREIGN
from sphinx_scholar.text.patterns import lazy_pattern
from sphinx_scholar.text.rich import OPENERS, PROTECTED, Kind, Text, Token, merged

_ARTICLES = frozenset("a an the".split())
#: These lose a capital that they were typed with.
_ALWAYS_MINOR = frozenset(
    """and but for or nor as to of at by from in into on onto upon with within without according
    against amid amidst among amongst between concerning despite during regarding through
    throughout toward towards unto versus via""".split()
)
#: These may be adverbs, nouns or names as well, so they stay as they were typed.
_OFTEN_MINOR = frozenset(
    """about above across after along alongside around before behind below beneath beside besides
    beyond except like near over per since than till under underneath until vis à""".split()
)
_ABBREVIATIONS = frozenset("v vs ca c cf etc fl pp".split())
_PARTICLES = frozenset("de del della der den di da du des la le van von zu y ben bar ibn".split())
#: What follows one of these and a hyphen stays small, as in "Anti-intellectual".
_PREFIXES = frozenset(
    "anti co de inter intra multi neo non pre proto pseudo re semi sub trans un".split()
)
#: The Arabic or Hebrew article before a name, which stays as it is typed: "al-Hilal", "ha-Nasi".
ARTICLE_OF_NAME = r"(?:[Aa](?:[ldnrstzḍṣṭẓ]|[dst]h)|[EeUu]l|[Hh]a)-(?=[ʿʾ‘’]?[^\Wa-zß-ÿ\d])"
_ROMAN = lazy_pattern("(?=[xvi])x{0,3}(?:ix|iv|v?i{0,3})")
_ACRONYMS = frozenset("AD BC BCE CE LXX MT NT OT UK USA".split())
#: Letters and digits, with whatever may stand inside a word, an address or an abbreviation.
_WORD = lazy_pattern(r"[^\W_](?:[\w\u0300-\u036f]|[’.@](?=\w)|:?//?(?=\w+\.\w)|\(\w{1,4}\))*")
_LETTER = lazy_pattern(r"[^\Wʿʾ]")
_NEW_START = lazy_pattern(r"[:?!][”’)\]]*\s")
_FROZEN_SHAPES = ("smallcaps", "monospace", "superscript", "subscript", PROTECTED.value)


class _Word(NamedTuple):
    text: str
    start: int
    before: str  # what stands between it and the word before
    after: str
    previous: str
    following: str


def headline(text: Text) -> Text:
    """Return a text in headline case, and without its marks of protection."""
    letters = _Characters(text)
    if _is_shouted(letters.free()):
        for word in _words(letters.whole()):
            if not _keeps_capitals(word.text):
                letters.lower(word.start, len(word.text))
    words = list(_words(letters.whole()))
    inner = (word for word in words if not (_is_at_edge(word) or word.start in letters.openings))
    # "Of" shows that every word was given a capital. Else "The" starts a title within the title.
    all_capitalised = any(w.text.istitle() and w.text.lower() in _ALWAYS_MINOR for w in inner)
    for word in words:
        if _stays(word):
            continue
        small = word.text.lower()
        if _is_at_edge(word) or word.start in letters.openings or not _is_minor(word):
            letters.capitalise(word.start, word.text)
        elif word.before == " " and (
            (small in _ALWAYS_MINOR and word.previous not in _ALWAYS_MINOR - {"according", "and"})
            or (small in _ARTICLES and all_capitalised)
        ):
            letters.lower(word.start, 1)
    return letters.text()


def _words(whole: str) -> Iterator[_Word]:
    found = list(_WORD.finditer(whole))
    for previous, word, following in zip([None, *found], found, [*found[1:], None], strict=False):
        yield _Word(
            text=word[0],
            start=word.start(),
            before=whole[previous.end() if previous else 0 : word.start()],
            after=whole[word.end() : following.start() if following else None],
            previous=previous[0] if previous else "",
            following=following[0] if following else "",
        )


def _is_shouted(title: str) -> bool:
    """Return whether a title is in capitals throughout, as some catalogues give it."""
    words = [word for word in title.split() if word.isalpha() and not _keeps_capitals(word)]
    return title.isupper() and len(words) > 1 and max(map(len, words)) > 4


def _keeps_capitals(word: str) -> bool:
    is_code = "." in word or any(map(str.isdigit, word)) or bool(FOREIGN.search(word))
    is_ordinal = re.fullmatch(r"\d+(?:ST|ND|RD|TH|S)", word)
    return word in _ACRONYMS or bool(_ROMAN.fullmatch(word.lower())) or (is_code and not is_ordinal)


def _stays(word: _Word) -> bool:
    """Return whether a word stays as typed, like "4QMMT", "e.g.", "λόγος" and "al-Farabi"."""
    text, is_joined = word.text, word.before in ("-", "‐")
    return bool(
        text[1:] != text[1:].lower()
        or re.search(r"[\d.@/]", text)
        or FOREIGN.search(text.replace("ʿ", "").replace("ʾ", ""))
        or (len(text) > 1 and _ROMAN.fullmatch(text))
        or (text in _ABBREVIATIONS and word.after.startswith(".") and word.previous)
        or (text in ("al", "el") and word.after == "-" and word.previous)
        or (re.match(ARTICLE_OF_NAME, text + word.after + word.following) and word.previous)
        or (is_joined and word.previous.lower() in _PREFIXES)
        or (word.before in (")", "]") and word.previous)  # "(re)writing"
    )


def _is_at_edge(word: _Word) -> bool:
    is_first = not word.previous or bool(_NEW_START.search(word.before))
    is_last = not word.following or bool(_NEW_START.search(word.after))
    return is_first or is_last or (word.previous == "or" and word.before == ", ")


def _is_minor(word: _Word) -> bool:
    small = word.text.lower()
    if word.before.endswith(" ") and word.after == "-" and small not in ("vis", "of", "and"):
        return False  # "In-Between"
    if small in _PARTICLES:
        return word.following.istitle() or word.following in _PARTICLES
    return small in _ARTICLES or small in _ALWAYS_MINOR or small in _OFTEN_MINOR


class _Characters:
    """A text as a row of characters, each of which can be changed unless it is protected."""

    def __init__(self, text: Text) -> None:
        self.cells: list[str] = []
        self.protected: set[int] = set()
        #: Where italics begin, which mostly hold a title of their own.
        self.openings: set[int] = set()
        self._pieces: list[Token | slice] = []
        spans: list[Token] = []
        for token in text.tokens:
            start = len(self.cells)
            if isinstance(token, str):
                self.cells += token
                self._pieces.append(slice(start, len(self.cells)))
                if any(s.kind is Kind.LANGUAGE or s.value in _FROZEN_SHAPES for s in spans):
                    self.protected.update(range(start, len(self.cells)))
                continue
            if token.kind in OPENERS:
                spans.append(token)
                self.openings |= {start} if token.value in ("emphasis", "italic") else set()
            closed = spans.pop() if token.kind is Kind.END else None
            if PROTECTED not in (token, closed):
                self._pieces.append(token)
            self.cells += _stand_in(token)

    def whole(self) -> str:
        return "".join(cell[0] for cell in self.cells)

    def free(self) -> str:
        return "".join(c for place, c in enumerate(self.cells) if place not in self.protected)

    def lower(self, start: int, length: int) -> None:
        for place in set(range(start, start + length)) - self.protected:
            self.cells[place] = self.cells[place].lower()

    def capitalise(self, start: int, word: str) -> None:
        if (first := _LETTER.search(word)) and start + first.start() not in self.protected:
            self.cells[start + first.start()] = first[0].title()

    def text(self) -> Text:
        tokens = ("".join(self.cells[p]) if isinstance(p, slice) else p for p in self._pieces)
        return merged(Text(tuple(tokens)))


def _stand_in(token: Token) -> str:
    """Return what a token counts as among the words: a quote, a caseless word or nothing."""
    if token.kind in (Kind.TYPED_OPEN, Kind.TYPED_CLOSE, Kind.QUOTE):
        return "”" if token.kind is Kind.TYPED_CLOSE else "“"
    return "0" if token.kind in (Kind.VERBATIM, Kind.TERM, Kind.LOCATOR, Kind.CITATION) else ""
