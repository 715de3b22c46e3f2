"""biblatex's titles as CSL's: each with its subtitle, and the English ones in sentence case."""

from __future__ import annotations

import re
from collections.abc import Callable

from sphinx_scholar.database.csl.markup import from_tex, joined_fields
from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.model import OWN_TITLES, PARTS
from sphinx_scholar.database.values.title_languages import own_language
from sphinx_scholar.text.headline import ARTICLE_OF_NAME
from sphinx_scholar.text.languages.english import is_plainly_foreign
from sphinx_scholar.text.patterns import lazy_pattern
from sphinx_scholar.text.rich import EMPTY, OPENERS, Kind, Text
from sphinx_scholar.text.shortening import before_colon

#: "Near East" counts as one word: no style would give a preposition its capital back.
#: A name with its article, such as "al-Hilal", does too.
_WORD_OR_STOP = lazy_pattern(
    rf"Near East\w*|(?:{ARTICLE_OF_NAME})?[^\W_][\w\u0300-\u036f’]*|[:.?!](?=\s|$)"
)
#: Several words, of which none needs a rule of its own.
_PLAIN_WORDS = lazy_pattern(r"(?!.*Near East)[A-Z][a-z]++(?:,?+ [A-Za-z][a-z]++)++")


class Titles:
    def __init__(self, work: Entry, usual_language: str) -> None:
        self.work = work
        self.language = own_language(work)
        self.is_english = (self.language or usual_language).startswith("en")
        self.is_part, self.in_set = work.type in PARTS, work.has("maintitle")
        #: The field that names an online work's site. Zotero exports that as `titleaddon`.
        self.site = ""
        if work.type == "online" and not work.has("journaltitle"):
            self.site = next(filter(work.has, ("website", "booktitle", "titleaddon")), "")

    def as_typed(self, name: str) -> Text:
        if name not in self.work.fields:
            return EMPTY
        return from_tex(self.work.decode(name, self.work.raw(name), protecting=True))

    def field(self, name: str) -> Text:
        text, work = self.as_typed(name), self.work
        if not (text and self.is_english):
            return text
        if work.item and work.fields[name].place.path == work.place.path:
            return text  # from CSL-JSON, beside an amendment
        return text if self.is_foreign(name, text) else _sentence_case(text)

    def is_foreign(self, name: str, title: Text) -> bool:
        """Return whether a title is plainly not English.

        A stated language covers the work's own.
        """
        return not (self.language and name in OWN_TITLES) and is_plainly_foreign(str(title))

    def whole(self, level: str, read: Callable[[str], Text] | None = None) -> Text:
        """Return a title with its subtitle and addition. The level is `book`, `main` and so on."""
        if not self.work.has(f"{level}title", f"{level}subtitle"):
            return EMPTY
        read = read or self.field
        if not self.work.has(f"{level}subtitle", f"{level}titleaddon"):
            return read(f"{level}title")
        title = joined_fields(": ", read(f"{level}title"), read(f"{level}subtitle"))
        addition = f"{level}titleaddon"
        return title if addition == self.site else joined_fields(". ", title, read(addition))

    def own(self) -> Text:
        """Return CSL's `title`, which for a volume is that of its set."""
        if self.work.type == "periodical" and self.work.has("issuetitle"):
            return self.whole("issue")
        return self.whole("main" if self.in_set and not self.is_part else "")

    def short(self) -> Text:
        if self.in_set and not self.is_part:
            return EMPTY
        if self.work.has("shorttitle"):
            return self.field("shorttitle")
        has_addition = self.work.has("titleaddon") and self.site != "titleaddon"
        if not (has_addition or self.work.has("subtitle") or ":" in self.work.raw("title")):
            return EMPTY
        return before_colon(self.field("title"), keeps_numbers=False)

    def of_volume(self) -> Text:
        return self.whole("book" if self.is_part else "") if self.in_set else EMPTY

    def of_container(self) -> Text:
        """Return CSL's `container-title`. A journal's name keeps its capitals."""
        if self.work.type == "periodical":
            return self.whole("", self.as_typed)
        if self.site:
            return self.as_typed(self.site)
        book = self.whole("main" if self.in_set else "book") if self.is_part else EMPTY
        return book or self.whole("journal", self.as_typed)


def _sentence_case(title: Text) -> Text:
    """Put an English title into sentence case.

    Only a word like "This" loses its capital, and none that braces or a command enclose. A single
    letter is an initial or a number, and stays.
    """
    if (
        len(title.tokens) == 1
        and isinstance(words := title.tokens[0], str)
        and _PLAIN_WORDS.fullmatch(words)
    ):
        first, _, rest = words.partition(" ")
        return Text((f"{first} {rest.lower()}",))
    starts_sentence = True

    def changed(found: re.Match[str]) -> str:
        nonlocal starts_sentence
        word, keeps, starts_sentence = found[0], starts_sentence, found[0] in ":.?!"
        if keeps:
            return word[0].title() + word[1:] if word.islower() else word
        is_letter = len(word) == 1 and (word != "A" or found.string.startswith(".", found.end()))
        return word.lower() if word[1:] == word[1:].lower() and not is_letter else word

    tokens = list(title.tokens)
    spans: list[bool] = []  # for each open one, whether it is only typed quotation marks
    for place, token in enumerate(tokens):
        if not isinstance(token, str):
            if token.kind in OPENERS:
                spans.append(token.kind is Kind.QUOTE and bool(token.value))
            elif token.kind is Kind.END:
                spans.pop()
        elif all(spans):
            tokens[place] = _WORD_OR_STOP.sub(changed, token)
        else:
            starts_sentence = False
    return Text(tuple(tokens))
