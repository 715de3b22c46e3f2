"""Reading the reference in a `passage` role, which must be understood whole."""

from __future__ import annotations

from sphinx_scholar.database.problems import suggestion
from sphinx_scholar.database.values.ranges import ROMAN
from sphinx_scholar.passages.canon import BibleBook, Passage, books
from sphinx_scholar.passages.usage import Usage
from sphinx_scholar.passages.verses import PassageError, VerseReader, WordedPassage, joint
from sphinx_scholar.text.patterns import lazy_pattern

_NAME = lazy_pattern(
    rf"(?:[0-9][.ªº°]? ?)?[^\W\d]"
    rf"(?:(?! (?:{ROMAN})[:.,] ?[0-9]| [A-F](?:$|[:.,;–-]))[^\d;,:&+()\[\]])*+ ?"
)
_DOUBTFUL_COMMA = lazy_pattern(r"([0-9]+),([0-9]+)")
_SHORTEST_START = 3


def read_reference(typed: str, usage: Usage) -> list[WordedPassage]:
    """Return the passages of a reference such as "John 3:16–18; 4:1, 7; 1 Cor 13"."""
    text = " ".join(typed.replace("~", " ").split())
    items: list[WordedPassage] = []
    at, conjunction = 0, ""
    while name := _NAME.match(text, at):
        numbers = VerseReader(text, name.end(), book_named(name[0].strip(), usage), usage)
        found = []
        for item in numbers.items():
            _refuse_comma(numbers, item)
            found.append(item)
        first, *others = found or [WordedPassage(Passage(numbers.book))]
        items += [first._replace(conjunction=conjunction), *others]
        if numbers.end == len(text):
            return with_shared_versions(items)
        sign, conjunction, at = joint(text, numbers.end, usage)
        if not (conjunction or sign in (";", ",")) or at == len(text):
            at = numbers.end
            break
    form = f"3{usage.before_verse}16"
    example = f"{usage.abbreviation(usage.known['john'][0])} {form}"
    if not items:
        raise PassageError(f"it must start with a book, as in '{example}' or '{form} <{example}>'")
    raise PassageError(f"'{text[at:].strip()[:40]}' is no chapter or verse; put it after the role")


def _refuse_comma(numbers: VerseReader, item: WordedPassage) -> None:
    """Refuse "John 3,16" in English and the like, where it may mean a verse or two chapters."""
    found = _DOUBTFUL_COMMA.match(numbers.text, numbers.start, numbers.end)
    if found and item.passage.start.verse and not numbers.usage.has_verse_comma:
        first, second = found.groups()
        raise PassageError(
            f"write {first}:{second} for a verse, or {first}; {second} for two chapters"
        )


def with_shared_versions(items: list[WordedPassage]) -> list[WordedPassage]:
    """Give a version to the earlier verses of its chapter: in "Ps 22:1, 4 LXX" both have it."""
    shared = list(items)
    for place in reversed(range(len(items) - 1)):
        own, later = items[place].passage, shared[place + 1].passage
        is_same = own.book == later.book and own.end.chapter == later.start.chapter
        if is_same and not items[place].remark:
            shared[place] = items[place]._replace(passage=own._replace(version=later.version))
    return shared


def book_named(name: str, usage: Usage) -> BibleBook:
    """Find a book by one of its names, or by a start that no other book's name has."""
    key = usage.key(name)
    found = usage.known.get(key, [])
    if not found and len(key.lstrip("12345")) >= _SHORTEST_START:
        found = [book for book in books() if usage.key(usage.name(book)).startswith(key)]
    if len(found) == 1:
        return found[0]
    if found:
        raise PassageError(f"'{name}' may be {' or '.join(map(usage.name, found))}; say which")
    hint = suggestion(name, (n for book in books() for n in usage.names(book)[:2]), count=1)
    raise PassageError(f"the Bible has no book '{name[:40]}'{f'.{hint}' if hint else ''}")
