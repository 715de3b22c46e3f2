"""Whether a title is English, as far as its words alone can tell."""

from __future__ import annotations

from sphinx_scholar.text.patterns import lazy_pattern

#: Words that none of the neighbouring languages has, or none in a title.
_ENGLISH = frozenset(
    """the and of with from for to between among through against before after toward towards
    according about into upon within without beyond its their his her our your other what who why
    how when where which that this is are were not new old early ancient late english history
    studies study essays letters writings works bible gospel church god jewish greek hebrew
    journal review quarterly series library supplement supplements commentary commentaries
    monograph monographs society handbook guide book books papers proceedings""".split()
)
#: English too, but Dutch has "of" and "is", Polish "to" and Danish "for".
_SHARED = frozenset("of is to for her journal series".split())
_ENGLISH_ENDING = lazy_pattern(r"\w{3,}(?:ology|ophy|aphy|ical|ity|ness|ship|ously)|\w{2,}’s")
_FOREIGN = frozenset(
    """der die das des dem den ein eine einer eines und zur zum zu von vom im für über mit bei aus
    nach auf als ist oder le la les l’ d’ du de et un une au aux dans sur pour chez selon ou à
    il lo gli della delle dello dei degli del di nel nella e sul sulla una el los las y en por
    para het een van och og av af på til om w z cum sive seu""".split()
)
_PARTICLES = ("von", "van", "de", "d’")
_WORD = lazy_pattern(r"\b[lLdD]’|[^\W\d_]+(?:’s\b)?")


def is_plainly_english(title: str) -> bool:
    english, foreign = _evidence(title)
    return english > 2 * foreign


def is_plainly_foreign(title: str) -> bool:
    small = title.lower()
    if _FOREIGN.isdisjoint(
        small.split() if small.replace(" ", "").isalpha() else _WORD.findall(small)
    ):
        return False
    english, foreign = _evidence(title)
    return foreign > 2 * english


def _evidence(title: str) -> tuple[int, int]:
    """Return how many of a title's words are English, and how many are foreign."""
    words = _WORD.findall(title[:1000])
    english = shared = foreign = particles = 0
    for place, word in enumerate(words):
        small = word.lower()
        if small in _SHARED:
            shared += 1
        elif small in _ENGLISH or _ENGLISH_ENDING.fullmatch(small):
            english += 1
        elif small in _FOREIGN and not (len(word) == 1 and word.isupper()):
            follows_english, is_in_name = english + shared > 0, _is_in_name(words, place)
            if not (follows_english and is_in_name):
                foreign += 1
                follows_name = place > 0 and words[place - 1].istitle()
                if small in _PARTICLES and is_in_name and follows_name:
                    particles += 1
    foreign -= particles if english or "a" in words else 0  # as in "Jan van Eyck: a life"
    return english + (shared if english or not foreign else 0), foreign


def _is_in_name(words: list[str], place: int) -> bool:
    """Return whether a foreign word is part of a name, like "Simone de Beauvoir" and "De Anima"."""
    following = (word for word in words[place + 1 : place + 3] if word.lower() not in _FOREIGN)
    return next(following, "").istitle()
