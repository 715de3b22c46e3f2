"""A work with the facts that a style's conditions may test."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import NamedTuple

from sphinx_scholar.database.csl.values import People, VariableValue
from sphinx_scholar.database.csl.works import variables_of
from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.values.dates import Date
from sphinx_scholar.database.values.title_languages import is_transliterated
from sphinx_scholar.styles.csl.elements.case import recased
from sphinx_scholar.styles.csl.elements.compiling import Facts
from sphinx_scholar.styles.csl.elements.numbers import first_page, is_numeric
from sphinx_scholar.styles.csl.files.sheet import Sheet
from sphinx_scholar.text.languages.english import is_plainly_foreign
from sphinx_scholar.text.languages.tags import stated_language
from sphinx_scholar.text.patterns import lazy_pattern
from sphinx_scholar.text.rich import PROTECTED, Kind, Text, concat, span

#: What the roles for parts, and the variables that are made here, need besides the style's.
_ALWAYS = frozenset("author editor translator issued title title-short language".split())
_OWN_TITLES = ("title", "title-short")
_TITLES = (*_OWN_TITLES, "container-title", "volume-title", "collection-title", "reviewed-title")
_ALL_TITLES = frozenset((*_TITLES, "original-title", "event-title", "part-title"))
#: A comma or a semicolon between two pages, without its space. "1,250" may be one number.
_IN_PAGE_LIST = lazy_pattern(r"(?<=\w)[,;](?=\w)")
_THOUSANDS = lazy_pattern(r"\d,\d{3}(?:[-–]+\d,\d{3})?")
#: The letters that each of so many names gives to a label such as "RoNo78".
_IN_LABEL = ((4,), (2, 2), (2, 1, 1), (1, 1, 1, 1))


class Work(NamedTuple):
    values: Mapping[str, VariableValue]
    facts: Facts
    is_english: bool
    #: The language that it states, without a region.
    language: str


class WorkReader:
    def __init__(self, sheet: Sheet, dialect: str, book_language: str) -> None:
        self.book_language = book_language
        named = sheet.variables()
        self.wanted = named | _ALWAYS | {f"{name}-short" for name in named}
        self.wanted |= {"page"} if "page-first" in named else set()
        self.numeric, self.dialect = sheet.variables("is-numeric"), dialect
        #: Each set of facts once, since many works have the same.
        self._facts: dict[Facts, Facts] = {}

    def read(self, entry: Entry, omitted: frozenset[str]) -> Work:
        wanted = self.wanted - omitted if omitted else self.wanted
        kind, given = variables_of(entry, wanted, self.book_language)
        values = dict(given)
        stated = str(values.get("language", ""))
        language = stated_language(stated) or stated.lower()
        # Zotero takes a work to be in the style's language, and Pandoc in the book's.
        usual = self.dialect if entry.item else self.book_language
        is_english = (language or usual).startswith("en")
        if isinstance(pages := values.get("page"), Text):
            values["page"] = _spaced_list(pages)
        if "page-first" in self.wanted and "page" in values:
            values.setdefault("page-first", concat(first_page(str(values["page"]))))
        if "citation-key" in self.wanted:
            values["citation-key"] = concat(entry.typed_key)
        if "citation-label" in self.wanted and "citation-label" not in values:
            values["citation-label"] = concat(_label(values) or entry.typed_key)
        for name in _ALL_TITLES.intersection(values):
            if isinstance(title := values[name], Text):
                # The language that a work states holds for its own title alone.
                is_stated = stated and name in _OWN_TITLES
                if is_english and not is_stated and _is_foreign(name, given):
                    title = span(*PROTECTED, title)
                if entry.titlecase and name in _TITLES:
                    title = Text(recased(title.tokens, "title", is_english=is_english))
                values[name] = _in_language(title, stated, entry) if name in _OWN_TITLES else title
        facts = frozenset((f"type {kind}", *self.facts_of(values)))
        return Work(
            values, self._facts.setdefault(facts, facts), is_english, language.partition("-")[0]
        )

    def facts_of(self, values: Mapping[str, VariableValue]) -> list[str]:
        facts = []
        for name, value in values.items():
            facts.append(f"variable {name}")
            if isinstance(value, Date):
                for day in (value.start, value.end):
                    if day and (day.circa or day.uncertain):
                        facts.append(f"is-uncertain-date {name}")
            elif name in self.numeric and is_numeric(name, str(value)):
                facts.append(f"is-numeric {name}")
        return facts


def _spaced_list(pages: Text) -> Text:
    if (
        len(pages.tokens) > 1
        or not _IN_PAGE_LIST.search(str(pages))
        or _THOUSANDS.fullmatch(str(pages))
    ):
        return pages
    return concat(_IN_PAGE_LIST.sub(r"\g<0> ", str(pages)))


def _is_foreign(name: str, values: Mapping[str, VariableValue]) -> bool:
    """Return whether a title is plainly not English. A short title is judged with the full one."""
    title = str(values.get(name, ""))
    if name.endswith("-short"):
        title = f"{title} {values.get(name.removesuffix('-short'), '')}"
    return is_plainly_foreign(title)


def _in_language(title: Text, stated: str, entry: Entry) -> Text:
    """Mark a title with its language, for hyphenation and for reading aloud."""
    tag = stated_language(stated)
    if not tag or tag[:2] == entry.book_language[:2] or is_transliterated(title, tag):
        return title
    return span(Kind.LANGUAGE, tag, title)


def _label(values: Mapping[str, VariableValue]) -> str:
    lists = (values.get(role) for role in ("author", "editor", "translator"))
    people = next((each.people[:4] for each in lists if isinstance(each, People)), ())
    names = [re.sub(r"\W", "", str(each.family)) for each in people]
    names = names or [re.sub(r"\W", "", str(values.get("title", "")))]
    letters = (
        name[:n].capitalize() for name, n in zip(names, _IN_LABEL[len(names) - 1], strict=True)
    )
    issued = values.get("issued")
    year = issued.start.year if isinstance(issued, Date) and issued.start else 0
    return f"{''.join(letters)}{year % 100:02}"
