"""What the engine gives every style: its options, its terms, and what it knows of the book."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from copy import copy
from difflib import get_close_matches
from typing import Self

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.problems import ScholarError, Topic, suggestion
from sphinx_scholar.engine.styling.biblatex_options import PACKAGE_OPTIONS
from sphinx_scholar.engine.styling.declarations import DeclaresOptions, default_values, tables_of
from sphinx_scholar.engine.styling.labels import Labels
from sphinx_scholar.engine.styling.options import OptionValue, read_options
from sphinx_scholar.locales import Locale, closest_language
from sphinx_scholar.text.affixes import as_prenote, as_suffix
from sphinx_scholar.text.languages.tags import is_german
from sphinx_scholar.text.patterns import lazy_pattern
from sphinx_scholar.text.rich import EMPTY, Text, capitalisable
from sphinx_scholar.text.tex.macros import Macro
from sphinx_scholar.text.tex.reader import read_tex

LACKING = "sphinx-scholar has no strings for the language '{}', and uses 'en'"
_STRAIGHT_QUOTES = lazy_pattern(
    r"""(?<![\w\\"])"([^\s"`'{}](?:[^"{}]|\{[^"{}]*\}){0,500}?)(?<![\s\\])"(?!\w)"""
)


def is_misspelt_string(name: str, known: Mapping[str, object]) -> bool:
    r"""Return whether a string's name is near a known one.

    Any other new name is the author's own, for `\bibstring` or `editortype`.
    """
    return name not in known and bool(get_close_matches(name, known, 1, 0.8))


def _check_strings(strings: Mapping[str, object], known: Mapping[str, object]) -> None:
    for name, value in strings.items():
        forms = value if isinstance(value, list | tuple) and len(value) == 2 else [value]
        if not all(isinstance(form, str) for form in forms):
            raise ScholarError(f"the string '{name}' must be text, or a long and a short form.")
    for name in strings:
        if is_misspelt_string(name, known):
            raise ScholarError(f"there is no string '{name}'.{suggestion(name, known)}")


class Configured:
    """A style together with the author's settings for it: language, options and strings."""

    #: Whether a list entry is being made, rather than a citation.
    in_list = False
    #: Whether the text will stand in a note.
    in_note = False

    def __init__(
        self,
        style_class: type[DeclaresOptions],
        language: str = "en",
        options: Mapping[str, object] | None = None,
        type_options: Mapping[str, Mapping[str, object]] | None = None,
        strings: Mapping[str, str | Sequence[str]] | None = None,
    ) -> None:
        """`style_class` is the class that the author has chosen. It declares the defaults."""
        self.style_class, self.asked_language = style_class, language
        #: The author's options, those for types, and strings.
        self.given = (options or {}, type_options or {}, strings or {})
        languages = tables_of(style_class, "languages")
        self.locale = Locale(language, languages, strings)
        #: The conventions by which the style's own text is punctuated.
        self.own_conventions = self.locale.conventions
        if strings:
            _check_strings(strings, Locale(language, languages).strings)
        self.declared = style_class.declared_options()
        self._values = default_values(style_class) | read_options(self.declared, options or {})
        self._stated = {name for table in tables_of(style_class, "defaults") for name in table}
        self._stated.update(options or ())
        self._by_type: dict[str, dict[str, OptionValue]] = {}
        for table in (*tables_of(style_class, "type_defaults"), type_options or {}):
            for name, given in table.items():
                self._by_type.setdefault(name, {}).update(read_options(self.declared, given))
        self.labels = Labels()
        self.macros: Mapping[str, Macro] = {}
        self._by_work: dict[Entry, dict[str, OptionValue]] = {}
        self._variants: dict[object, Self] = {}
        self._terms: dict[tuple[str, bool], Text] = {}

    @property
    def is_house_style(self) -> bool:
        """Whether the class is the author's or a press's own, and not one of this package."""
        return self.style_class.__module__.partition(".")[0] != "sphinx_scholar"

    @property
    def has_language(self) -> bool:
        """Whether the style has the words of the language that it was asked for."""
        return self.locale.is_own

    def notices(self) -> Iterator[str]:
        """Yield what the author should know about this style before it prints anything."""
        if not closest_language(self.asked_language, tables_of(self.style_class, "languages")):
            yield f"{LACKING.format(self.asked_language)}."

    def _copy(self) -> Self:
        return copy(self)

    def configure_like(self, other: Configured) -> None:
        """Take over another style's language, options and book, in place of `__init__`."""
        vars(self).update(vars(other), _variants={})

    def using(
        self, *, in_list: bool | None = None, in_note: bool | None = None, **options: OptionValue
    ) -> Self:
        """Return the same style for another place, or with other options.

        A name that is no option is a flag, which `flag` reads. But for the documented `nameless`,
        a flag starts with an underscore, so that no option of a house style is taken for one.
        """
        key = (in_list, in_note, *options.items())
        if key not in self._variants:
            other = self._variants[key] = self._copy()
            other.in_list = self.in_list if in_list is None else in_list
            other.in_note = self.in_note if in_note is None else in_note
            other._variants = {}
            if options:
                other._values, other._by_work = self._values | options, {}
        return self._variants[key]

    def for_book(self, labels: Labels, macros: Mapping[str, Macro]) -> Self:
        """Return the same style with what it must know of one book and its library."""
        other = self._copy()
        other.macros = macros
        other.labels, other._variants, other._by_work = labels, {}, {}
        return other

    def flag(self, name: str, default: bool = False) -> bool:
        """Return a flag that `using` has set."""
        return bool(self._values.get(name, default))

    def option(self, name: str, work: Entry | None = None) -> OptionValue:
        """Return an option's value: the work's own, or else its type's, or else the book's."""
        if work is None or not (work.options or work.type in self._by_type):
            return self._values[name]
        values = self._by_work.get(work)
        if values is None:
            values = self._by_work[work] = self._by_type.get(work.type, {}) | self._own(work)
        return values[name] if name in values else self._values[name]

    def is_stated(self, name: str, work: Entry) -> bool:
        """Return whether the style, the book, the work's type or the work sets an option."""
        return any(
            name in own for own in (self._stated, self._by_type.get(work.type, ()), work.options)
        )

    def settings_of(self, name: str, work: Entry) -> list[OptionValue]:
        """Return an option's values for the book, the work's type and the work, where set."""
        own = self._own(work) if name in work.options else {}
        tables = (self._values, self._by_type.get(work.type, {}), own)
        return [table[name] for table in tables if name in table]

    def _own(self, work: Entry) -> dict[str, OptionValue]:
        values: dict[str, OptionValue] = {}
        for name, value in work.options.items():
            # A database may serve other styles too, so only a near miss is taken for a slip.
            if name in self.declared or (
                name not in PACKAGE_OPTIONS and get_close_matches(name[:50], self.declared, 1, 0.85)
            ):
                try:
                    values |= read_options(self.declared, {name: value})
                except ScholarError as error:
                    work.report("options", Topic.OPTION, str(error))
        return values

    @property
    def has_stops_in_quotes(self) -> bool:
        """Whether a stop or comma before a note's mark goes inside a closing quotation mark.

        The language and the style must both have it so.
        """
        conventions = (self.locale.conventions, self.own_conventions)
        return self.locale.is_own and all(each.punctuation_in_quotes for each in conventions)

    @property
    def names_all(self) -> bool:
        """Whether the role asks for every name, as natbib's star does."""
        return self.flag("_names_all")

    def has_term(self, name: str) -> bool:
        return name in self.locale.strings

    def term(self, name: str, *, long: bool = False) -> Text:
        """Return a localised string by its biblatex name.

        It takes a capital at a sentence's start.
        """
        if (name, long) not in self._terms:
            self._terms[name, long] = capitalisable(self.locale.term(name, long=long))
        return self._terms[name, long]

    def prenote_text(self, source: str) -> Text:
        """Return the author's words before a key as text that can stand before the citation."""
        if not source:
            return EMPTY
        text = self.tex(source)
        words = str(text)
        is_sentence = (
            " " in words and words[-1] in ".?!”’" and self.locale.prose.ends_sentence(words)
        )
        return as_prenote(
            text, is_sentence=is_sentence and not self.locale.prose.runs_into_citation(words)
        )

    def suffix_text(self, source: str) -> Text:
        """Return the author's words after a key as text that can follow the citation."""
        return as_suffix(self.tex(source)) if source else EMPTY

    def tex(self, source: str) -> Text:
        """Return TeX markup as rich text. Straight quotation marks become those of the language."""
        if not source:
            return EMPTY
        if '"' in source and not self.locale.language.startswith("en"):
            source = _STRAIGHT_QUOTES.sub(r"\\mkbibquote{\1}", source)
        return read_tex(source, self.macros, german=is_german(self.locale.language))
