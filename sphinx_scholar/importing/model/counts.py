"""Counting words, notes and citations, to compare a manuscript with the book made of it."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from dataclasses import dataclass, field

#: Accents and vowel signs that are characters of their own belong to their word.
WORD = re.compile(r"[^\W_](?:[^\W_]|[\u00ad\u0300-\u036f\u0591-\u05bd\u05bf-\u05c7\u064b-\u0652])*")


def folded(word: str) -> str:
    return unicodedata.normalize("NFC", word.replace("\u00ad", "")).casefold()


@dataclass
class Tally:
    words: Counter[str] = field(default_factory=Counter)
    notes: int = 0
    #: How often each key is cited.
    keys: Counter[str] = field(default_factory=Counter)

    def forget(self, text: str) -> None:
        """Take out of the count some words that the book supplies by itself."""
        (own := Tally()).add_words(text)
        self.words -= own.words

    def add_words(self, text: str) -> None:
        self.words.update(WORD.findall(folded(text)))
