"""What the words around a book's name show: that it is another author's work, part of a title, a
shelfmark or a price."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from sphinx_scholar.passages.found import Stretch
from sphinx_scholar.passages.usage import Usage
from sphinx_scholar.passages.verses import SPACE
from sphinx_scholar.passages.works.authors import names_ancient_author
from sphinx_scholar.passages.works.tables import handbook, name_key
from sphinx_scholar.text.patterns import lazy_pattern

NEXT_WORD = lazy_pattern(rf"(?:[.-]?\s{SPACE}|-)?([%€$£°]|[^\W\d](?:[^\W\d]|[.’'](?=\w)){{0,20}})")
_WORD = r"[^\W\d][\w’-]*"
#: The last word, with the word before it, and any comma or bracket after it.
_LAST_WORDS = lazy_pattern(rf"(?:({_WORD}\.?)\s+)?(?<![\w’-])({_WORD}\.?)(,\s+|\s+\(?)$")
_SENTENCE_START = lazy_pattern(r"(?:^|[.?!;:(\[–—\ufffc][”’\"»]?)\s*$")
_SHELF = (
    r"Codd?|Cod\. ?[a-z]+|Hss?|Mss?|MSS?|Mscr|Sign|Signatur|Best|Bestand|Rep|Fasz|Abt|Clm|Cgm|Vat"
    r"|Pal|Inv|Akte|Karton|Konvolut|Nachlass|[A-Z]{0,3}StA[A-Z]?|GLAK?|HA|PK|BSB|ÖNB|UB"
    r"|\w*(?:[aA]rchiv|[bB]ibliothek)"
)
_SHELF_BEFORE = lazy_pattern(
    rf"(?<!\w)(?:{_SHELF})\b[.,:]*\s+(?:(?!vgl|cf|zu)[a-z]{{2,6}}\.\s+){{0,3}}"
    rf"((?:[A-ZÄÖÜ\d][\w./-]*,?\s+){{0,3}})$"
)
_SHELF_AFTER = lazy_pattern(r",?\s+(?:Nr|Fasz|Bl|[Ff]ol|Lit|Sect|Bü|Bd)\b\.?\s*\w")
_PRICE_BEFORE = lazy_pattern(
    r"(?i)(?:\w*preis\w*|kost\w+|\w*zahl\w+|betrag\w*|betrug|brosch|geheftet|gebunden|price\w*|cost\w*)"
    r"\b[^.;]{0,25}[.:]?\s*$|[0-9]\s+$"
)
_CURRENCIES = ("mk", "mark", "rm")
#: These begin the Latin title of a commentary: "In Matt.", "De Gen.", "ad Rom.".
_LATIN = ("de", "in", "ad", "super", "contra", "adv.", "c.")
_QUOTATION = lazy_pattern(r"[“„«‘][^“”„«»‘]{0,150}$")
_EARLIER_SENTENCES = lazy_pattern(r"(?s).*(?:[a-z]{5}|[0-9)])[.?!]\s+(?=[A-Z])")
_CAPITALISED = lazy_pattern(r"(?<!\w)[A-ZÉ][^\W\d]+")
_TITLE_SO_FAR = lazy_pattern(
    r",\s+[A-Z][\w.]*\s+(?:(?:[A-Z][\w.]*|on|to|the|of|in|ad|de|zu|zum|sur)\s+){0,6}"
)
_REACH = 60


class Candidate(NamedTuple):
    """What reads as a reference: where its name and its first numbers stand in a text."""

    text: str
    start: int
    name_end: int
    numbers: Stretch

    @property
    def name(self) -> str:
        return self.text[self.start : self.name_end]

    @property
    def lead(self) -> str:
        return self.text[max(0, self.start - _REACH) : self.start]

    @property
    def place(self) -> str:
        return self.text[self.numbers.start : self.numbers.end]

    @property
    def has_dot(self) -> bool:
        return self.text.startswith(".", self.name_end)


def other_meaning(found: Candidate, usage: Usage, italics: Sequence[Stretch]) -> str:
    """Return why what reads as a biblical reference may be something else, or ""."""
    if _is_shelfmark(found):
        return "it seems to be a shelfmark"
    if _is_amount(found, usage):
        return "it seems to be a price or an amount"
    if _follows_author(found, usage) or _is_earlier_authors(found, usage):
        return "it follows the name of another author"
    if _is_in_title(found, usage, italics):
        return "it seems to be part of a title"
    return ""


def counts_something_else(text: str, end: int, usage: Usage) -> bool:
    """Return whether the word after a bare number makes it an amount, as "years" does."""
    following = NEXT_WORD.match(text, end)
    if following is None or following[0].startswith("."):
        return False
    return following[1] in usage.units or following[1] in usage.measures


def _is_shelfmark(found: Candidate) -> bool:
    if ":" in found.place:
        return False
    shelf = _SHELF_BEFORE.search(found.lead)
    is_unlike_verse = found.has_dot or found.place.isdecimal()
    if shelf and (is_unlike_verse or not shelf[1]):
        return True
    return is_unlike_verse and bool(_SHELF_AFTER.match(found.text, found.numbers.end))


def _is_amount(found: Candidate, usage: Usage) -> bool:
    name, following = found.name, NEXT_WORD.match(found.text, found.numbers.end)
    if ":" in found.place:
        return False
    if following and not following[0].startswith(".") and following[1] in usage.measures:
        return True
    if name.isalpha() and name.isupper() and len(name) == 2:  # "RM 3,50", "PS 4"
        return True
    if name.casefold() not in _CURRENCIES:
        return False
    return name in usage.units or bool(_PRICE_BEFORE.search(found.lead))


def _has_work(author: str, title: str) -> bool:
    """Return whether the Handbook has a work of this name by an author of this name."""
    table = handbook()
    return any(table.work_named(each, [title]) for each in table.authors.get(name_key(author), ()))


def _follows_author(found: Candidate, usage: Usage) -> bool:
    """Return whether an author's name stands before it, as in "Cicero, Phil. 2.5".

    "For Augustine, Rom 5:12 is …" has the Bible's own form, and so is the Bible.
    """
    last = _LAST_WORDS.search(found.lead)
    if last is None or not last[2][0].isupper():
        return False
    before, word, has_comma = last[1] or "", last[2], "," in last[3]
    is_biblical = usage.key(word) in usage.known or word in usage.biblical_persons
    if is_biblical or word.rstrip(".").casefold() in usage.signals | usage.openers:
        return False
    if _has_work(word, found.name):
        return "(" not in last[3] or found.has_dot
    has_own_form = usage.before_verse in found.place
    is_subject = before.casefold() in usage.openers and before.casefold() not in usage.signals
    of_town = re.search(rf"({_WORD})\s+(?:of|von|de)\s+{_WORD},?\s+$", found.lead)
    names = (word, f"{before} {word}", of_town[1] if of_town else "")
    if any(map(names_ancient_author, filter(None, names))):
        is_usual = has_own_form and (is_subject or not found.has_dot or "(" in last[3])
        return not is_usual and (has_comma or found.has_dot or not word.endswith("."))
    if not has_comma or ":" in found.place or is_subject or word.endswith("ly"):
        return False
    is_commentary = not found.has_dot and re.match(
        r",\s+[0-9]|\s+\(", found.text[found.numbers.end :][:8]
    )
    return found.has_dot or bool(is_commentary and not re.search("[.,]", found.place))


def _is_earlier_authors(found: Candidate, usage: Usage) -> bool:
    """Return whether it is a work of an author who is named further back in the sentence.

    So it is in "Cicero says in Phil. 2.5" and in "Origen, Commentary on John 2.13".
    """
    if usage.before_verse in found.place:
        return False
    lead = _EARLIER_SENTENCES.sub("", found.lead)
    for name in _CAPITALISED.finditer(lead):
        if usage.key(name[0]) in usage.known or not names_ancient_author(name[0]):
            continue
        between = lead[name.end() :]
        if _has_work(name[0], found.name) or _TITLE_SO_FAR.fullmatch(between):
            return True
        if found.has_dot and re.fullmatch(r"[’']s?\s+", between):
            return True
    return False


def _is_in_title(found: Candidate, usage: Usage, italics: Sequence[Stretch]) -> bool:
    text, start, last = found.text, found.start, _LAST_WORDS.search(found.lead)
    for italic in (each for each in italics if each.start <= start < each.end):
        if italic.end <= found.numbers.start:  # "Phil. 2.5" with only the name in italics
            is_whole = found.has_dot or text[italic.start : start].strip()
            return bool(is_whole or usage.before_verse not in found.place)
        author = _LAST_WORDS.search(text[max(0, italic.start - _REACH) : italic.start])
        is_after_name = author and "," in author[3] and author[2][0].isupper()
        if author and is_after_name and author[2].casefold() not in usage.openers:
            return True
        if _reads_as_title(text[italic.start : start], text[found.numbers.end : italic.end], usage):
            return True
    if opening := _QUOTATION.search(text, max(0, start - 152), start):
        rest = re.match(r"[^“”„«»]{0,150}?(?:[“”»]|’(?!\w))", text[found.numbers.end :][:152])
        if rest and _reads_as_title(opening[0], rest[0], usage):
            return True
    if not (last and found.has_dot and ":" not in found.place and last[3].isspace()):
        return False
    # "Jerome, In Matt. 2.5" and "Catena in Rom. 5.1"
    earlier = found.lead[: last.start(2)]
    is_latin = last[2].casefold() in _LATIN and not _SENTENCE_START.search(earlier)
    author = _LAST_WORDS.search(earlier)
    is_titled = author and (
        author[2].rstrip(".").casefold() in usage.other_works or names_ancient_author(author[2])
    )
    return is_latin and bool(last[2][0].isupper() or is_titled or last[2] in ("ad", "super"))


def _reads_as_title(before: str, after: str, usage: Usage) -> bool:
    """Return whether the other words of a phrase all have capitals, as those of a title have."""
    words = [
        word
        for word in re.findall(r"[^\W\d]{4,}", f"{before} {after}")
        if usage.key(word) not in usage.known
        and word.casefold() not in usage.signals | usage.openers
    ]
    return bool(words) and all(word[0].isupper() for word in words)
