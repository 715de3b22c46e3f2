"""What the author's last words before a citation say of its place in the sentence.

"Quoted in" needs the citation to go on, and "The road was closed" does not. No program can always
tell the two apart, so the rules here ask for a sign that the sentence is unfinished: a mark, or a
word of the lists in the data files beside this one. `en.toml` explains each list.
"""

from __future__ import annotations

from collections.abc import Container, Iterable, Sequence
from functools import cache
from pathlib import Path
from typing import Any, TypeAlias

from sphinx_scholar.locales.data import read_data
from sphinx_scholar.text.languages.tags import base_language
from sphinx_scholar.text.patterns import lazy_pattern

#: Words in small letters. An abbreviation keeps its dot, and any other mark is a word of its own.
Words: TypeAlias = Sequence[str]

_FOLDER = Path(__file__).parent
_WORD = lazy_pattern(r"[^\W\d]+(?:-[^\W\d]+)*(?:\.|['’](?=[^\W\d]|$))?|\d+|\S")
_SENTENCE_END = lazy_pattern(r"""([^\W\d]*)(?<!\.)([.?!])([)\]”’"'»«“\u202f\u00a0]*)\s*$""")
_ASIDE_IN_BRACKETS = lazy_pattern(r"\s*\([^()]*\)$")
_OPEN_MARKS = frozenset(",;:([—–-=&/")
_CLAUSE_MARKS = frozenset(";:([—–.?!")
#: Typed on their own, these are a whole sentence.
_CITATIONS = ("ibid", "ebd")
_LONGEST_PHRASE = 4
_ADJECTIVE_ENDINGS = ("e", "em", "en", "er", "es")


def _words(text: str) -> list[str]:
    return _WORD.findall(text.replace("'", "’"))


class _Phrases:
    """A list of the data file, to be looked for at the end of some words."""

    def __init__(self, *lists: str) -> None:
        phrases = (phrase.lower() for listed in lists for phrase in listed.split(","))
        self._phrases = frozenset(filter(None, (tuple(_words(each)) for each in phrases)))

    def __contains__(self, word: str) -> bool:
        return (word,) in self._phrases

    def length_at_end(self, words: Words) -> int:
        """Return the length of the longest phrase with which the words end, or 0."""
        lengths = range(min(len(words), _LONGEST_PHRASE), 0, -1)
        return next((n for n in lengths if tuple(words[-n:]) in self._phrases), 0)


def _data(language: str) -> dict[str, Any]:
    return read_data(_FOLDER / f"{language}.toml")


@cache
def _languages() -> frozenset[str]:
    return frozenset(path.stem for path in _FOLDER.glob("*.toml"))


@cache
def _foreign_leads() -> _Phrases:
    """Return the words that lead to a citation in any language, since a note may be in another.

    Short words are left out, for they could be mistaken.
    """
    lists = (
        _data(language)[name] for language in _languages() for name in ("signals", "prepositions")
    )
    words = (word.strip() for listed in lists for word in listed.split(","))
    return _Phrases(*(word for word in words if len(word) > 2))


@cache
def abbreviations_of(language: str) -> frozenset[str]:
    """Return the words after which a dot ends no sentence, in small letters."""
    return frozenset(_data(_served_by(language))["abbreviations"].casefold().split())


def _served_by(language: str) -> str:
    base = base_language(language)
    return base if base in _languages() else "en"


def ends_sentence(text: str, language: str) -> bool:
    """Return whether a text ends in "?", "!" or a full stop that is no abbreviation's."""
    last = text[-40:]
    end = _SENTENCE_END.search(last) if "." in last or "?" in last or "!" in last else None
    return end is not None and is_sentence_end(end[1], end[2], end[3], abbreviations_of(language))


def is_sentence_end(word: str, mark: str, closers: str, abbreviations: Container[str]) -> bool:
    """Return whether the mark after a word ends a sentence.

    `closers` are the brackets and quotation marks that follow the mark.
    """
    word = word.casefold()
    is_abbreviation = word in abbreviations or (word.isalpha() and len(word) == 1)
    return mark != "." or bool(closers) or not is_abbreviation


class Prose:
    """The rules of one language. `signals` are the book's own words for "see" and "cf."."""

    def __init__(self, language: str, signals: Iterable[str] = ()) -> None:
        data = _data(_served_by(language))
        self._language = language
        self._signals = _Phrases(data["signals"], *signals)
        self._leads = _Phrases(data["prepositions"], data["conjunctions"], data["verbs"])
        self._conjunctions = _Phrases(data["conjunctions"])
        self._asides, self._openers, self._finished, self._before_words = (
            _Phrases(data.get(name, ""))
            for name in ("asides", "openers", "finished", "before_words")
        )
        self._adverb_endings = tuple(data["adverb_endings"].split())
        self._small_words, self._subjects, self._topics = (
            _Phrases(data.get(name, "")) for name in ("small_words", "subjects", "topics")
        )
        self._separable = _Phrases(data.get("separable", ""))
        self._has_verb_second = "subjects" in data

    def ends_sentence(self, text: str) -> bool:
        return ends_sentence(text, self._language)

    def runs_into_citation(self, text: str, *, words_follow: bool = False) -> bool:
        """Return whether the sentence that a text ends in is unfinished without a citation."""
        text = text.rstrip()
        if text[-1:] in _OPEN_MARKS:
            return True
        typed = _words(_ASIDE_IN_BRACKETS.sub("", text))
        words = [word.lower() for word in typed]
        if not words or self._finished.length_at_end(words) or self._is_name(typed):
            return False
        clause = self._last_clause(words)
        if not words_follow and self._ends_in_prefix(clause):
            return False
        if clause and all(self._is_abbreviation(word) for word in clause):
            return not clause[-1].startswith(_CITATIONS)  # "Trans.", "A. A."
        if self.ends_sentence(text) and not self._signals.length_at_end(words):
            return bool(self._leads.length_at_end(words) or _foreign_leads().length_at_end(words))
        core = self._without_asides(words)
        return (
            any(self._leads.length_at_end(each) for each in (words, core))
            or bool(_foreign_leads().length_at_end(words))
            or (words_follow and bool(self._before_words.length_at_end(words)))
            or self._only_introduces(words)
            or (self._has_verb_second and self._lacks_subject(typed[: len(core)]))
        )

    def _last_clause(self, words: Words) -> Words:
        starts = (n for n in range(len(words), 0, -1) if self._starts_clause(words[:n]))
        return words[next(starts, 0) :]

    def _ends_in_prefix(self, clause: Words) -> bool:
        """Return whether the last word is part of a verb, as in "Er nimmt ein Datum an"."""
        return any(self._separable.length_at_end((verb, clause[-1])) for verb in clause)

    def _is_abbreviation(self, word: str) -> bool:
        return word[:-1].isalpha() and word.endswith(".") and not self.ends_sentence(word)

    def _is_name(self, typed: Words) -> bool:
        """Return whether a capital in mid-sentence makes the last word a name, as in "the Holy
        See".
        """
        is_inside = len(typed) > 1 and typed[-2].isalpha()
        return (
            is_inside and typed[-1].istitle() and typed[-1].isalpha() and not self._has_verb_second
        )

    def _without_asides(self, words: Words) -> Words:
        while words and (length := self._asides.length_at_end(words) or int(words[-1] == ",")):
            words = words[:-length]
        return words

    def _only_introduces(self, words: Words) -> bool:
        """Return whether the last clause is a signal, or has only words such as "similarly"."""
        has_opener = False
        while words and not self._signals.length_at_end(words):
            if self._starts_clause(words) or (has_opener and words[-1] == ","):
                return True
            opener = self._openers.length_at_end(words) or int(self._is_adverb(words[-1]))
            other = self._asides.length_at_end(words) or self._conjunctions.length_at_end(words)
            if not (length := max(opener, other, int(words[-1] == ","))):
                return False
            words, has_opener = words[:-length], has_opener or opener == length
        return True

    def _is_adverb(self, word: str) -> bool:
        return len(word) > 5 and word.endswith(self._adverb_endings)

    def _starts_clause(self, before: Words) -> bool:
        return before[-1] in _CLAUSE_MARKS or ends_sentence(before[-1], self._language)

    def _lacks_subject(self, typed: Words) -> bool:
        """Return whether a German clause still waits for its subject, or only names a topic.

        German has its verb in second place. So that is the case if no verb stands before the last
        word, as in "Einen Überblick bietet".
        """
        clause = self._last_clause(typed)
        commas = [n for n, word in enumerate(clause[:-1]) if word == ","]
        if commas and clause[commas[-1] + 1] in self._openers:
            clause = clause[commas[-1] + 1 :]
        words = [word.lower() for word in clause]
        if not words or any(self._is_verb(clause, n) for n in range(1, len(clause) - 1)):
            return False
        if clause[-1].islower():
            return clause[-1].isalpha() and words[0] not in self._subjects
        topic = next((n for n, word in enumerate(words) if word in self._topics), None)
        return topic is not None and self._only_introduces(words[:topic])

    def _is_verb(self, clause: Words, place: int) -> bool:
        word = clause[place]
        known = (self._small_words, self._leads, self._asides, self._openers, self._signals)
        if not (word.isalpha() and word.islower()) or any(word in each for each in known):
            return False
        is_adjective = word.endswith(_ADJECTIVE_ENDINGS) and clause[place + 1].istitle()
        return not (is_adjective or self._is_adverb(word))
