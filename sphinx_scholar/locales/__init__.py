"""A language's strings and conventions, read from the data files beside this one."""

from __future__ import annotations

import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import fields
from functools import cache, cached_property
from pathlib import Path
from typing import Any, TypeAlias

import babel

from sphinx_scholar.locales.data import read_data as read_data
from sphinx_scholar.locales.prose import Prose
from sphinx_scholar.text.languages.tags import base_language
from sphinx_scholar.text.punctuation import Conventions
from sphinx_scholar.text.rich import Text, concat, words
from sphinx_scholar.text.tex.reader import read_tex

#: Changes to the locales, by language and in the shape of the data files; `*` is for all.
Languages: TypeAlias = Mapping[str, Mapping[str, Any]]

_FOLDER = Path(__file__).parent
_VOWELS = tuple("AEHIOUÆŒ")
MONTHS = (
    "january", "february", "march", "april", "may", "june",
    "july", "august", "september", "october", "november", "december",
)  # fmt: skip


def _built_in(language: str) -> Mapping[str, Any]:
    path = _FOLDER / f"{language}.toml"
    return read_data(path) if language.isidentifier() and path.is_file() else {}


@cache
def spellings(name: str) -> frozenset[str]:
    """Return every language's forms of a string, in small letters and without their final dots."""
    values = (read_data(path)["strings"].get(name, ()) for path in _FOLDER.glob("*.toml"))
    forms = (form for value in values for form in ([value] if isinstance(value, str) else value))
    return frozenset(str(read_tex(form)).lower().rstrip(".") for form in forms)


def closest_language(language: str, changes: Sequence[Languages] = ()) -> str | None:
    """Return the language whose strings serve a code such as `de-AT`, or `None`."""
    base, _, region = language.replace("-", "_").partition("_")
    british = base == "en" and region.upper() in ("AU", "NZ", "IE")
    for name in (f"{base}_{'GB' if british else region.upper()}", base):
        if _built_in(name) or any(name in change for change in changes):
            return name
    return None


def has_mark_before_stop(language: str) -> bool:
    """Return whether it is a language's custom to put a note's mark before the punctuation."""
    return base_language(language) in ("fr", "it")


class Locale:
    """One language, with a style's changes over it and the author's strings over those."""

    def __init__(
        self,
        language: str,
        changes: Sequence[Languages] = (),
        strings: Mapping[str, str | Sequence[str]] | None = None,
    ) -> None:
        closest = closest_language(language, changes)
        #: False where English stands in for a language that has no file.
        self.is_own = closest is not None
        self.language = closest or "en"
        lineage = self._lineage(changes)
        layers = [_built_in("en")]
        # What a style says in English also stands in for strings that a language lacks.
        layers += [{"strings": change.get("en", {}).get("strings", {})} for change in changes]
        layers += [_built_in(name) for name in lineage]
        for change in changes:
            layers += [change.get(name, {}) for name in (*lineage[:-1], "*", self.language)]
        self.settings: dict[str, Any] = {k: v for layer in layers for k, v in layer.items()}
        self.strings: dict[str, str | Sequence[str]] = {}
        for layer in (*layers, {"strings": strings or {}}):
            self.strings.update(layer.get("strings", {}))
        self._own_strings = set(strings or ())
        customs = {each.name: self.settings[each.name] for each in fields(Conventions)}
        customs["quotes"] = tuple(customs["quotes"])
        self.conventions = Conventions(**customs)
        self._terms: dict[tuple[str, bool, str], Text] = {}

    def _lineage(self, changes: Sequence[Languages]) -> list[str]:
        lineage = [self.language]
        while True:
            sources = [_built_in(lineage[0]), *(c.get(lineage[0], {}) for c in changes)]
            parents = [source["inherits"] for source in sources if "inherits" in source]
            if not parents or parents[-1] in lineage:
                return lineage
            lineage.insert(0, parents[-1])

    @cached_property
    def _cldr(self) -> babel.Locale:
        try:
            return babel.Locale.parse(self.language)
        except (ValueError, babel.UnknownLocaleError):
            return babel.Locale("en")

    def term(self, name: str, *, long: bool = False, source: str = "") -> Text:
        """Return a string by its biblatex name.

        `source` fills the `<from>` of "translated … by".
        """
        key = (name, long, source)
        if key not in self._terms:
            value = self.strings.get(name, name)
            string = value if isinstance(value, str) else value[0 if long else -1]
            string = string.replace("<from>", f"{{{source}}}" if source else "")
            self._terms[key] = read_tex(" ".join(string.split()).replace(" ,", ","))
        return self._terms[key]

    def before(self, term: Text, following: Text) -> Text:
        """Join a term to what follows it, with the elision of "d’Anne" if there is one."""
        for word, short in self.settings["elisions"].items():
            last = term.tokens[-1] if term else ""
            elides = unicodedata.normalize("NFD", str(following)[:1]).upper().startswith(_VOWELS)
            if elides and isinstance(last, str) and last.endswith(f" {word}"):
                return concat(Text(term.tokens[:-1]), last.removesuffix(word) + short, following)
        return words(term, following)

    @cached_property
    def prose(self) -> Prose:
        """The rules for the author's words before a citation, with the book's own "see"."""
        terms = (self.term(name, long=long) for name in ("see", "confer") for long in (True, False))
        return Prose(self.language, map(str, terms))

    def joins_citations(self, text: str) -> bool:
        """Return whether a text is no more than a semicolon, a comma or "and"."""
        return bool(text.strip()) and text.strip(";, ") in ("", str(self.term("and")))

    def month(self, number: int, *, long: bool) -> Text:
        name = MONTHS[number - 1]
        if name in self._own_strings:
            return self.term(name, long=long)
        if not long and _built_in(self.language):
            return self.term(name)
        return read_tex(self._cldr.months["format"]["wide" if long else "abbreviated"][number])

    def ordinal(self, number: int) -> Text:
        """Return the ordinal that goes with "edition" and "series", which are feminine."""
        patterns = self.settings["ordinals"]
        pattern = patterns.get(self._cldr.ordinal_form(number), patterns["other"])
        return read_tex(pattern.replace("<n>", str(number)))
