"""Finding references in running text, where most numbers after a name are something else."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import cache

from sphinx_scholar.locales.prose import is_sentence_end
from sphinx_scholar.passages.canon import Passage
from sphinx_scholar.passages.context import NEXT_WORD, Candidate, other_meaning
from sphinx_scholar.passages.found import Found, Stretch, passed_over
from sphinx_scholar.passages.reading import book_named, with_shared_versions
from sphinx_scholar.passages.usage import Usage
from sphinx_scholar.passages.verses import SPACE, PassageError, VerseReader, WordedPassage
from sphinx_scholar.text.patterns import lazy_pattern

_DIGIT = lazy_pattern("[0-9]")
_WORD_BEFORE_NUMBER = lazy_pattern(
    rf"(?<![^\W\d])([^\W\d]{{1,25}}+)\.?{SPACE}(?=[0-9]|(?<=\s)[A-F][:.,]\s?[0-9])"
)
#: Not inside an address or a number, nor after reStructuredText's escape.
_WORD_START = lazy_pattern(r"(?<![\w/@#=\x00])(?<![0-9][.:,–-])(?<!\w[.-])\w")
_INSIDE_WORD = lazy_pattern(r"(?<=\w)\w")
_CHAPTER = r"(?:[0-9]{1,3}(?:\s?[(\[][0-9]{1,3}[)\]])?|[A-F])"
_CHAPTER_AND_VERSE = lazy_pattern(rf"{_CHAPTER}[:,.][0-9]")
_SPACED_VERSE = lazy_pattern(rf"{_CHAPTER},\s[0-9]{{1,3}}(?![0-9])")
_FIRST_NUMBERS = lazy_pattern(rf"{_CHAPTER}[0-9]*(?:[:,.–-][0-9]{{1,4}}[a-e]?){{0,4}}")
_CLOCK_OR_DATE = lazy_pattern(r"[0-9]+(?:[:.,]0|:[0-9]+:[0-9]|\.[0-9]+\.[0-9]{4}|/[0-9])")
_LAST_WORD = lazy_pattern(r"([^\s(\[“‘„«\"]+?)[.,]*\s+$")
_CLAUSE_START = lazy_pattern(r"(?:^|[.?!;:(\[–—][”’\"»]?)\s*$")
_CLOSING = lazy_pattern(rf"{SPACE}(?:[).;,\]]|$)")
_GOES_ON = lazy_pattern(r",?\s+[^\W\d]|\s*\(")
_SENTENCE_END = lazy_pattern(r"""(\w*)(?<!\.)([.?!])([)\]”’"'»«“]*)\s+[“‘„«"']?$""")
_LONGEST_NAME = 48
_LONGEST_LEAD = 24


def find_references(
    text: str, usage: Usage, italics: Sequence[Stretch] = (), *, with_passed: bool = False
) -> Iterator[Found]:
    """Yield the biblical references in a text, and with `with_passed` what was passed over.

    The time is linear: each word is looked at once, and from there the search goes back only a
    bounded way.
    """
    if not _DIGIT.search(text):
        return
    done, last_end, endings = 0, 0, _last_words(usage)
    while word := _WORD_BEFORE_NUMBER.search(text, done):
        floor, done = max(done, word.start() - _LONGEST_NAME), word.end()
        if usage.key(word[1]) not in endings:
            continue
        starts = [each.start() for each in _WORD_START.finditer(text, floor, word.end(1))]
        # A dash may part two references, and then it is inside no number.
        is_after_dash = floor and floor == last_end and text[floor] in "-–"
        for start in [floor + 1, *starts] if is_after_dash else starts:
            if _is_name(text[start : word.end(1)], usage):
                found, done = _reference(text, start, word, usage, italics)
                last_end = found.end
                if found.passages or (found.doubt and (with_passed or not found.is_passed_over)):
                    yield found
                break


@cache
def _last_words(usage: Usage) -> frozenset[str]:
    """Return every ending of a book's name, for a test that most words fail quickly."""
    return frozenset(key[start:] for key in usage.known for start in range(len(key)))


def _is_name(typed: str, usage: Usage) -> bool:
    if re.match(r"[0-9]\.", typed) and not usage.dots_ordinals:  # an item of a list
        return False
    has_capital = re.sub(r"^[0-9]\w{0,2}\W+|^[0-9]", "", typed)[:1].isupper()
    return has_capital and usage.key(typed) in usage.known


def _reference(
    text: str, start: int, word: re.Match[str], usage: Usage, italics: Sequence[Stretch]
) -> tuple[Found, int]:
    """Read the reference that begins at `start`, and return it with where the search goes on."""
    name, at = text[start : word.end(1)], word.end()
    lead = text[max(0, start - _LONGEST_LEAD) : start]
    is_glued = at == word.end(1) and not _chapter_and_verse(text, at, usage)
    first = _FIRST_NUMBERS.match(text, at)
    if is_glued or _CLOCK_OR_DATE.match(text, at) or not first:
        return Found(start), at
    if _names_other_work(lead, name, usage):
        return passed_over(text, start, first.end(), "it seems to be part of a title"), at
    if doubt := other_meaning(
        Candidate(text, start, word.end(1), Stretch(*first.span())), usage, italics
    ):
        return passed_over(text, start, first.end(), doubt), at
    items: list[WordedPassage] = []
    end = at
    try:
        numbers = VerseReader(text, at, book_named(name, usage), usage)
        for item in numbers.items():
            if not _is_place(numbers, is_first=not items):
                break
            if not (items or _is_book(name, lead, numbers, item.passage)):
                break
            items.append(item)
            end = numbers.end
    except PassageError as error:
        if not items and (place := _chapter_and_verse(text, at, usage)):
            return Found(start, doubt=str(error), typed=text[start : place.end()]), at
    if not items:
        return passed_over(text, start, first.end(), "nothing shows that it means the book"), at
    return Found(start, tuple(item.passage for item in with_shared_versions(items)), end=end), end


def _chapter_and_verse(text: str, at: int, usage: Usage) -> re.Match[str] | None:
    """Match "3:16" and its like. Where a comma stands before a verse, a space may follow it."""
    spaced = _SPACED_VERSE.match(text, at) if usage.has_verse_comma else None
    return spaced or _CHAPTER_AND_VERSE.match(text, at)


def _names_other_work(lead: str, name: str, usage: Usage) -> bool:
    """Return whether a name is part of another work's, as in "2 Bar." and "Ign. Eph."."""
    last = _LAST_WORD.search(lead)
    if not last or name[0].isdecimal() or "," in last[0]:
        return False
    is_numbered = last[0].strip() in ("2", "3", "4", "5", "6")
    return is_numbered or (last[1][0].isupper() and last[1].casefold() in usage.other_works)


def _is_place(numbers: VerseReader, *, is_first: bool) -> bool:
    """Return whether the last numbers count chapters and verses, and not hours, years or pounds."""
    text, usage = numbers.text, numbers.usage
    following = NEXT_WORD.match(text, numbers.end)
    word = following[1] if following else ""
    is_next_sentence = bool(following and following[0].startswith("."))
    if word in tuple("%€$°") or (word.casefold() in usage.times and not is_next_sentence):
        return False
    if _CHAPTER_AND_VERSE.match(text, numbers.start):
        return True
    if not is_first and _chapter_and_verse(text, numbers.start, usage):
        return True
    if _INSIDE_WORD.match(text, numbers.end) or _CLOCK_OR_DATE.match(text, numbers.start):
        return False
    if word in usage.units and (usage.dots_ordinals or not is_next_sentence):
        return False
    # After a semicolon, a number with a word after it rather starts a new clause.
    is_clause = not is_first and ";" in text[max(0, numbers.start - 4) : numbers.start]
    return not is_clause or bool(_CLOSING.match(text, numbers.end))


def _is_book(name: str, lead: str, numbers: VerseReader, passage: Passage) -> bool:
    """Return whether a name means the book.

    A verse after it is enough. With only a chapter, "Mark" needs a word such as "in" before it.
    """
    usage, key, end = numbers.usage, numbers.usage.key(name), numbers.end
    typed = numbers.text[numbers.start : end]
    is_short = len(key) < 3 and not key[0].isdecimal()
    if _chapter_and_verse(typed, 0, usage):
        is_date = usage.dots_ordinals and re.match(r"[0-9]+\.", typed)  # "Am 3.5."
        is_decimal = key in usage.common and ":" not in typed  # "Is 3.5 enough?"
        is_list = usage.dots_ordinals and _SPACED_VERSE.match(typed)  # "Am 3, 4 und 5"
        is_word = (is_decimal or is_list) and begins_sentence(
            lead, numbers.text[end : end + 4], usage
        )
        return not (is_short and (is_date or is_word))
    if key not in usage.own:
        return False
    if not (is_short or key in usage.common) or (passage.start != passage.end and not is_short):
        return True
    last = _LAST_WORD.search(lead)
    if last and last[1].casefold() in usage.signals:
        return True
    if is_short:
        return lead.rstrip().endswith(("(", ";"))
    return bool(_CLAUSE_START.search(lead))


def begins_sentence(before: str, after: str, usage: Usage) -> bool:
    """Return whether a reference between these words begins a sentence that goes on.

    One that is all of a note, or stands alone after a quotation, does not.
    """
    if not _GOES_ON.match(after):
        return False
    end = _SENTENCE_END.search(before)
    if end is None:
        return not before.strip(" \n“‘„«\"'")
    return is_sentence_end(end[1], end[2], end[3], usage.abbreviations)
