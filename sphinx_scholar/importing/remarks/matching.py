"""Finding a word of one text in another, which may have been edited, by the words around it."""

from __future__ import annotations

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from difflib import SequenceMatcher
from functools import cached_property
from typing import NamedTuple

#: The word that stands for a note's mark, and in a source file also for a citation.
MARK = "\ufffc"
#: How many words on either side are compared: at first, and then to decide between two places.
_REACHES = (25, 200)
#: Three words that follow one another more often than this say nothing of a place.
_COMMONEST = 300
_CANDIDATES = 4


@dataclass
class WordRow:
    """All words of a text in small letters, and the number of the paragraph that each is in."""

    words: list[str] = field(default_factory=list)
    paragraphs: list[int] = field(default_factory=list)

    def add(self, word: str, paragraph: int) -> None:
        self.words.append(word)
        self.paragraphs.append(paragraph)

    @cached_property
    def triples(self) -> dict[tuple[str, ...], list[int]]:
        places: defaultdict[tuple[str, ...], list[int]] = defaultdict(list)
        for place, triple in enumerate(
            zip(self.words, self.words[1:], self.words[2:], strict=False)
        ):
            places[triple].append(place)
        return dict(places)

    @cached_property
    def lengths(self) -> Counter[int]:
        return Counter(self.paragraphs)


class WordMatch(NamedTuple):
    position: int
    is_exact: bool
    score: float = 0


class Matcher:
    def __init__(self, returned: WordRow, sources: WordRow) -> None:
        self._returned, self._sources = returned, sources

    def find(self, position: int) -> WordMatch | None:
        """Return where a word of the returned file is in the sources, or `None` if unsure."""
        found = _best(self._returned, position, self._sources)
        if found is None:
            return None
        # If its paragraph is gone, a similar one is found, which fits its own counterpart better.
        back = _best(self._sources, found.position, self._returned)
        paragraphs = self._returned.paragraphs
        is_anothers = (
            back and paragraphs[back.position] != paragraphs[position] and back.score > found.score
        )
        return None if is_anothers else found

    def find_within(self, position: int, stretch: range) -> WordMatch:
        """Return where a word of a note is among the words of that note in the sources."""
        found = _aligned(self._returned, position, self._sources, stretch, _REACHES[1])
        return found or WordMatch(stretch.start, is_exact=False)


def _best(text: WordRow, at: int, other: WordRow) -> WordMatch | None:
    for reach in _REACHES if 0 <= at < len(text.words) else ():
        found: dict[int, WordMatch] = {}
        for centre in _likely_places(text, at, other, reach):
            stretch = range(max(centre - 2 * reach, 0), min(centre + 2 * reach, len(other.words)))
            if own := _aligned(text, at, other, stretch, reach):
                paragraph = other.paragraphs[own.position]
                found[paragraph] = max(own, found.get(paragraph, own), key=lambda each: each.score)
        ranked = sorted(found.values(), key=lambda each: -each.score)
        if len(ranked) < 2 or ranked[0].score > ranked[1].score:
            return next(iter(ranked), None)
    return None


def _likely_places(text: WordRow, at: int, other: WordRow, reach: int) -> list[int]:
    """Let each three words near the one sought vote for its place. Rare ones count most."""
    votes: defaultdict[int, float] = defaultdict(float)
    for start in range(max(at - reach, 0), min(at + reach, len(text.words))):
        places = other.triples.get(tuple(text.words[start : start + 3]), [])
        weight = 1 if text.paragraphs[start] == text.paragraphs[at] else 0.2
        for place in places if len(places) <= _COMMONEST else ():
            votes[(place + at - start) // 8] += weight / len(places)
    if not votes and other.words.count(text.words[at]) == 1:
        return [other.words.index(text.words[at])]
    return [8 * each + 4 for each in sorted(votes, key=lambda each: -votes[each])[:_CANDIDATES]]


def _aligned(
    text: WordRow, at: int, other: WordRow, stretch: range, reach: int
) -> WordMatch | None:
    """Return the word's counterpart in a stretch of the other text, if its paragraph is there."""
    start, end = max(at - reach, 0), min(at + reach + 1, len(text.words))
    own = [each for each in range(start, end) if text.paragraphs[each] == text.paragraphs[at]]
    theirs = other.words[stretch.start : stretch.stop]

    def pairs(first: int, last: int) -> dict[int, int]:
        blocks = SequenceMatcher(
            None, text.words[first:last], theirs, autojunk=False
        ).get_matching_blocks()
        return {
            first + a + step: stretch.start + b + step
            for a, b, size in blocks
            for step in range(size if size > 1 or len(own) < 5 or first + a == at else 0)
        }

    # The paragraphs around it decide between equal ones, unless they have been moved.
    with_context, alone = pairs(start, end), pairs(own[0], own[-1] + 1)
    in_context = {each: with_context[each] for each in own if each in with_context}
    matched = in_context if len(in_context) >= len(alone) else alone
    if not matched:
        return None
    nearest = min(matched, key=lambda each: (abs(each - at), each))
    paragraph = other.paragraphs[matched[nearest]]
    in_one = sum(other.paragraphs[each] == paragraph for each in matched.values())
    is_in_phrase = sum(each in matched for each in range(at - 3, at + 4)) >= 6
    if not is_in_phrase and (
        2 * in_one < min(len(own), other.lengths[paragraph]) or in_one < min(3, (len(own) + 1) // 2)
    ):
        return None
    position = matched[nearest] + (at > nearest) - (at < nearest)
    is_inside = 0 <= position < len(other.words) and other.paragraphs[position] == paragraph
    score = sum(1 / (1 + abs(each - at) / 10) for each in matched) + len(with_context) / 20
    return WordMatch(position if is_inside else matched[nearest], nearest == at, score)
