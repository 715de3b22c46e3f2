"""CSL's words and forms of dates for one language, with a style's own over them."""

from __future__ import annotations

import json
import re
from collections.abc import Mapping, Sequence
from functools import cache

from sphinx_scholar.styles.csl.files.collection import locales_folder
from sphinx_scholar.styles.csl.files.xml import XmlElement, read_xml
from sphinx_scholar.text.patterns import lazy_pattern

_FALLBACK = {"verb-short": "verb", "symbol": "short", "verb": "long", "short": "long"}
_ORDINAL = lazy_pattern(r"ordinal(?:-\d\d)?")
_SPELLINGS = {"sub verbo": "sub-verbo"}


@cache
def _primary_dialects() -> Mapping[str, str]:
    index = json.loads((locales_folder() / "locales.json").read_text(encoding="utf-8"))
    return dict(index["primary-dialects"])


@cache
def _file(dialect: str) -> XmlElement | None:
    path = locales_folder() / f"locales-{dialect}.xml"
    return read_xml(path) if re.fullmatch("[A-Za-z-]{2,20}", dialect) and path.is_file() else None


def dialect_of(language: str) -> str:
    """Return the dialect that serves `de`, `de_AT` or `de-LU`, or "" if CSL lacks the language."""
    tag = language.replace("_", "-")
    return tag if "-" in tag and _file(tag) else _primary_dialects().get(tag.partition("-")[0], "")


class Terms:
    def __init__(self, language: str, own: Sequence[XmlElement]) -> None:
        self.dialect = dialect_of(language) or "en-US"
        base = self.dialect.partition("-")[0]
        files = map(_file, dict.fromkeys(("en-US", dialect_of(base), self.dialect)))
        tags = dict.fromkeys(("", base, self.dialect, language.replace("_", "-")))
        self.dates: dict[str, XmlElement] = {}
        self._terms: dict[tuple[str, str, str], XmlElement] = {}
        self._options: dict[str, str] = {}
        self._genders: dict[str, str] = {}
        for locale in filter(None, files):
            self._add(locale)
        if base != "en":
            self._drop_english()
        for locale in (each for tag in tags for each in own if each.get("lang") == tag):
            self._add(locale)
        self.quotes = tuple(
            self.get(f"{end}-{kind}")
            for kind in ("quote", "inner-quote")
            for end in ("open", "close")
        )

    def _drop_english(self) -> None:
        """Drop the English short forms of the terms that the language has in full."""
        english = {k for k, term in self._terms.items() if term.place.path.endswith("en-US.xml")}
        translated = {name for name, form, _ in self._terms.keys() - english if form == "long"}
        for name, form, gender in english:
            is_word = any(map(str.isalpha, _words(self._terms[name, form, gender])))
            if is_word and name in translated:
                del self._terms[name, form, gender]

    def _add(self, locale: XmlElement) -> None:
        self.dates.update((date.get("form"), date) for date in locale.all("date"))
        for options in locale.all("style-options"):
            self._options.update(options.attributes)
        terms = [term for each in locale.all("terms") for term in each.children]
        if any(_ORDINAL.fullmatch(term.get("name")) for term in terms):  # they come as a set
            self._terms = {k: v for k, v in self._terms.items() if not _ORDINAL.fullmatch(k[0])}
        for term in terms:
            name = _SPELLINGS.get(term.get("name"), term.get("name"))
            self._terms[name, term.get("form", "long"), term.get("gender-form")] = term
            if term.get("gender"):
                self._genders[name] = term.get("gender")

    def is_on(self, option: str) -> bool:
        return self._options.get(option) == "true"

    def has(self, name: str) -> bool:
        return (name, "long", "") in self._terms or (name, "short", "") in self._terms

    def is_untranslated(self, name: str) -> bool:
        """Return whether another language's file only has the English word and its abbreviation."""
        return not self.dialect.startswith("en") and all(
            self.get(name, form) == _english().get(name, form) for form in ("long", "short")
        )

    def get(self, name: str, form: str = "long", *, plural: bool = False) -> str:
        name = _SPELLINGS.get(name, name)
        while (term := self._terms.get((name, form, ""))) is None:
            if form not in _FALLBACK:
                return ""
            form = _FALLBACK[form]
        return _words(term, plural)

    def ordinal(self, number: int, noun: str, *, long: bool = False) -> str:
        """Return a number as an ordinal, in the gender of the term `noun`."""
        gender = self._genders.get(noun, "")
        if long and (term := self._gendered(f"long-ordinal-{number:02}", gender)):
            return _words(term)
        if not self._gendered("ordinal", gender) and self._gendered("ordinal-04", gender):
            last = number % 10  # as in CSL 1.0
            own = last if 1 <= last <= 3 and number % 100 // 10 != 1 else 4
            return f"{number}{_words(self._gendered(f'ordinal-0{own}', gender))}"
        for ending in (number % 100, number % 10):
            term = self._gendered(f"ordinal-{ending:02}", gender)
            compared = {"whole-number": number, "last-two-digits": number % 100}
            if term and compared.get(term.get("match"), ending) == ending:
                return f"{number}{_words(term)}"
        return f"{number}{_words(self._gendered('ordinal', gender))}"

    def _gendered(self, name: str, gender: str) -> XmlElement | None:
        forms = (
            self._terms.get((name, "long", each))
            for each in (gender, "" if gender else "masculine")
        )
        return next(filter(None, forms), None)


@cache
def _english() -> Terms:
    return Terms("en-US", ())


def _words(term: XmlElement | None, plural: bool = False) -> str:
    if term and term.children:
        term = term.children[-1 if plural else 0]
    return "" if term is None or ("\n" in term.text and term.text.isspace()) else term.text
