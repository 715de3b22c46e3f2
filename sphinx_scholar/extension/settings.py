"""The settings in `conf.py`. Each is declared once, as a field of `Settings`."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from copy import copy
from dataclasses import dataclass, field, fields, replace
from enum import StrEnum
from functools import partial
from pathlib import Path
from typing import Any, cast

from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.util import logging

from sphinx_scholar.database.files import Files
from sphinx_scholar.database.library import Library
from sphinx_scholar.database.problems import ScholarError, suggestion
from sphinx_scholar.engine.styling.declarations import tables_of
from sphinx_scholar.engine.styling.style import Style
from sphinx_scholar.extension.cache import digest
from sphinx_scholar.extension.contributors import ContributorName, read_editors
from sphinx_scholar.extension.design_settings import (
    Paper,
    Publication,
    read_font_size,
    read_fonts,
    read_margins,
    read_paper,
    read_publication,
    read_sides,
)
from sphinx_scholar.extension.setting_types import (
    Setting,
    file,
    files,
    one_of,
    optional,
    switch,
    table,
    table_of_tables,
    text,
)
from sphinx_scholar.house_modules import source_files
from sphinx_scholar.locales import Locale, has_mark_before_stop
from sphinx_scholar.passages.canon import Canon
from sphinx_scholar.passages.search import Finder, Sought
from sphinx_scholar.passages.works.tables import HANDBOOK
from sphinx_scholar.registry import (
    StyleClass,
    configure,
    failures_of,
    find_style,
    other_owners_of_option,
    other_owners_of_string,
)
from sphinx_scholar.text.languages.tags import base_language

BIBTEX = "sphinxcontrib.bibtex"
logger = logging.getLogger(__name__)


class Reset(StrEnum):
    """Where a work is cited in full again."""

    SECTION = "section"
    DOCUMENT = "document"
    CHAPTER = "chapter"
    NONE = "none"


class NoteKind(StrEnum):
    FOOTNOTES = "footnotes"
    ENDNOTES = "endnotes"


class NoteNumbers(StrEnum):
    """Where the numbers of the notes begin at 1."""

    CHAPTER = "chapter"
    BOOK = "book"


class Spacing(StrEnum):
    SINGLE = "single"
    ONE_AND_A_HALF = "onehalf"
    DOUBLE = "double"


def _setting(*arguments: Any, **keywords: Any) -> Any:
    """Return a field that is filled from `conf.py`. It takes the arguments of `Setting`."""
    return field(metadata={"setting": Setting(*arguments, **keywords)})


def _encoding(name: str, value: str | None, folder: Path) -> str | None:
    """Read the encoding, and ignore sphinxcontrib-bibtex's default, which the author has not
    chosen.
    """
    return None if value == "utf-8-sig" else value


def _headings_by_keyword(name: str, value: object, folder: Path) -> Mapping[str, str]:
    given = table(name, value, folder).items()
    return {str(keyword).strip().casefold(): str(heading) for keyword, heading in given}


def _sought(name: str, value: object, folder: Path) -> Sought:
    if not isinstance(value, list | tuple | str) or value in ("0", "1", ""):
        return Sought(has_bible=bool(value) and value != "0")
    listed = [str(each) for each in (value.split(",") if isinstance(value, str) else value)]
    for each in listed:
        if each not in _SOUGHT and not each.endswith(".toml"):
            hint = suggestion(each, _SOUGHT, count=1)
            raise ScholarError(
                f"{name} cannot have '{each}'; it takes {', '.join(_SOUGHT)}, and the names of "
                f"tables that end in .toml.{hint}"
            )
    tables = [HANDBOOK] if "sbl" in listed else []
    tables += [folder / each for each in listed if each not in _SOUGHT]
    return Sought("bible" in listed, tuple(tables), "library" in listed)


_SOUGHT = ("bible", "sbl", "library")
_FILE_NAMES = (list, tuple, str)


@dataclass(frozen=True)
class Settings:
    """The checked values of the settings, in the order of the manual's table."""

    # fmt: off
    bibfiles: tuple[Path, ...] = _setting(
        "bibtex_bibfiles", [], files("works.bib"), types=_FILE_NAMES,
        help="The ``.bib``, CSL-JSON and CSL YAML files, relative to ``conf.py``.")
    encoding: str | None = _setting(
        "bibtex_encoding", None, _encoding, types=(str, type(None)),
        help="Their encoding. Without it, the encoding is detected.")
    amendments: tuple[Path, ...] = _setting(
        "scholar_amendments", [], files("amendments.bib"), types=_FILE_NAMES,
        help="``.bib`` files that :doc:`add to an export <zotero>`.")
    abbreviations: tuple[Path, ...] = _setting(
        "scholar_abbreviations", [], files("journals.csv"), types=_FILE_NAMES,
        help=":doc:`Lists <zotero>` of journals and series.")
    reads_pandoc: bool = _setting(
        "scholar_pandoc_syntax", False, switch, bears_on_reading=True,
        help=":ref:`Markdown without roles <pandoc>`.")
    style_name: str = _setting(
        "scholar_style", "sbl", text, bears_on_reading=True,
        help="Or ``sbl-v2``, ``philosophy-classic``, ``philosophy-modern``, "
        "``philosophy-verbose``, ``geschichtsfrkl``, :doc:`NAME.csl <styles/csl>`, or "
        ":doc:`your own <styles/own>`.")
    options: Mapping[str, object] = _setting(
        "scholar_options", {}, table,
        help="""The style's :doc:`options <styles/options>`: ``{"ibidtracker": "constrict"}``.""")
    type_options: Mapping[str, Mapping[str, object]] = _setting(
        "scholar_type_options", {}, table_of_tables,
        help='The same for one entry type: ``{"lexicon": {"shorthand": "intro"}}``.')
    strings: Mapping[str, Any] = _setting(
        "scholar_strings", {}, table,
        help="""Other words, under biblatex's names: ``{"ibidem": "ivi"}``. A pair gives the """
        "long and the short form.")
    reset: Reset = _setting(
        "scholar_citereset", "document", one_of(Reset),
        help="Where a work is cited in full again: in each ``section``, ``document`` or "
        "``chapter``, or ``none``.")
    note_kind: NoteKind = _setting(
        "scholar_notes", "footnotes", one_of(NoteKind),
        help='Or ``"endnotes"``.')
    note_numbers: NoteNumbers = _setting(
        "scholar_note_numbers", "chapter", one_of(NoteNumbers),
        help='Or ``"book"``, to number the notes through.')
    sought: Sought = _setting(
        "scholar_find_passages", False, _sought, types=(bool, int, list, tuple, str),
        bears_on_reading=True,
        help=":ref:`Index references <finder>` that have no role. ``True`` finds the Bible's. "
        'A list can have ``"bible"``, ``"sbl"``, ``"library"`` and your own tables.')
    canon: Canon = _setting(
        "scholar_canon", "english", one_of(Canon),
        help="The order of the Bible's books in :doc:`that index <indexes>`.")
    source_groups: Mapping[str, str] = _setting(
        "scholar_source_groups", {}, _headings_by_keyword,
        help="The groups of other works there, as a heading for each keyword.")
    paper: Paper | None = _setting(
        "scholar_paper", "", optional(read_paper),
        help='``"a4"``, ``"a5"``, ``"letter"``, or :doc:`any size <design>`: ``"170mm x 240mm"``.')
    margins: Mapping[str, float] = _setting(
        "scholar_margins", {}, read_margins,
        help='Any of ``inner``, ``outer``, ``top`` and ``bottom``: ``{"inner": "25mm"}``.')
    fonts: Mapping[str, str] = _setting(
        "scholar_fonts", {}, read_fonts,
        help=":ref:`A font <fonts>` for the ``text``, the ``headings`` or a script: "
        '``{"hebrew": "SBL Hebrew"}``.')
    font_size: float | None = _setting(
        "scholar_font_size", "", optional(read_font_size), types=(str, int, float),
        help="""The size of the text's type: ``"10.5pt"``.""")
    is_two_sided: bool | None = _setting(
        "scholar_two_sided", None, read_sides, types=(bool, int, str, type(None)),
        help="``True`` mirrors the margins, and begins each chapter on a right-hand page.")
    line_spacing: Spacing = _setting(
        "scholar_line_spacing", "single", one_of(Spacing), types=(str, int, float),
        help='Or ``"onehalf"`` or ``"double"``, for the text in both PDFs and in Word.')
    publication: Publication = _setting(
        "scholar_publication", {}, read_publication, bears_on_reading=True,
        help="The publisher, place, year and so on, for :ref:`the imprint <imprint>` and for "
        "the metadata of each file.")
    editors: tuple[ContributorName, ...] = _setting(
        "scholar_editors", [], read_editors, types=(list, tuple, str), bears_on_reading=True,
        help="Their names. With them the book is :doc:`an edited volume <volumes>`.")
    word_template: Path | None = _setting(
        "scholar_word_template", "", optional(file), types=(str, type(Path())),
        help=":doc:`A press's template <word>` for Word.")
    word_styles: Mapping[str, str] = _setting(
        "scholar_word_styles", {}, table,
        help="That template's names for our styles.")
    # fmt: on

    #: The style that `style_name` names, with the options, the strings and the book's language.
    style: Style = field(kw_only=True)
    #: For caches. It differs if a setting does, or a file of the style or of a table of works.
    key: str = field(kw_only=True)
    _in_others: dict[str, Settings] = field(default_factory=dict, kw_only=True, compare=False)

    def in_language(self, language: str) -> Settings:
        """Return the settings for a document with a language of its own. The book's has no tag.

        If the style lacks that language, its citations stay in the book's.
        """
        if not language:
            return self
        if language not in self._in_others:
            style = _style_in(language, self)
            own = replace(self, style=style, _in_others={}) if style.has_language else self
            self._in_others[language] = own
        return self._in_others[language]

    @property
    def endnotes(self) -> bool:
        return self.note_kind is NoteKind.ENDNOTES

    @property
    def library_files(self) -> tuple[Path, ...]:
        return (*self.bibfiles, *self.amendments, *self.abbreviations)

    @property
    def locale(self) -> Locale:
        return self.style.locale

    @property
    def colon(self) -> str:
        """A colon with the spaces that the language sets around it."""
        return "\u00a0: " if self.locale.conventions.french_spacing else ": "

    def library(
        self,
        read_files: Files | None = None,
        contributed: Mapping[str, Sequence[Path]] | None = None,
    ) -> Library:
        return Library(
            self.bibfiles,
            self.encoding,
            self.style.locale.language,
            amendments=self.amendments,
            abbreviations=self.abbreviations,
            files=read_files,
            contributed=contributed,
        )

    def finder(self) -> Finder | None:
        """Return what searches the text, with the tables and the sigla as they are now."""
        if not self.sought:
            return None
        sigla: dict[str, list[str]] = {}
        for work in self.library().works_with("shorthand") if self.sought.has_library else ():
            if self.style.may_index_shorthand(work):
                sigla.setdefault(work.plain("shorthand"), []).append(work.key)
        return Finder(self.sought, self.style.asked_language, sigla)

    def word(self, name: str) -> str:
        """Return one of the language's strings, in its long form and as plain text."""
        return str(self.style.term(name, long=True))


#: By the name of the field that each fills.
DECLARED: dict[str, Setting] = {
    each.name: each.metadata["setting"] for each in fields(Settings) if each.metadata
}


def declare(app: Sphinx) -> None:
    """Tell Sphinx of each setting. Two belong to sphinxcontrib-bibtex, if the book loads that."""
    if BIBTEX in app.config.extensions:
        app.setup_extension(BIBTEX)
    for setting in DECLARED.values():
        if setting.name not in app.config:
            rebuild: Any = "env" if setting.bears_on_reading else ""
            app.add_config_value(setting.name, copy(setting.default), rebuild, types=setting.types)


def read_settings(config: Config | Mapping[str, Any], folder: Path) -> Settings:
    """Check all settings, and load the style. A mistake raises `ScholarError`."""
    values = {
        key: each.read(each.name, config[each.name], folder) for key, each in DECLARED.items()
    }
    style = _style(values, config["language"] or "en", folder)
    style_files = style.csl_files or source_files(style.style_class, folder)
    key = _key(config, (*style_files, *values["sought"].tables))
    return Settings(**values, style=style, key=key)


def _style(values: Mapping[str, Any], language: str, folder: Path) -> Style:
    style_class = find_style(values["style_name"], folder)
    owners = partial(other_owners_of_option, style_class)
    style = configure(
        style_class,
        language,
        _without_others("scholar_options", values["options"], owners),
        {
            name: _without_others(f"scholar_type_options['{name}']", options, owners)
            for name, options in values["type_options"].items()
        },
        _without_others(
            "scholar_strings", values["strings"], partial(other_owners_of_string, style_class)
        ),
    )
    for notice in style.notices():
        logger.info("%s", notice)
    style.check_types(values["type_options"])
    return style


def _style_in(language: str, book: Settings) -> Style:
    """Configure the book's style for another language.

    The author's words for the style's strings belong to the book's language. The place of a note's
    mark follows the other language, unless the author has asked for it after the stop.
    """
    own, (options, type_options, strings) = book.style.asked_language, book.style.given
    if base_language(language) != base_language(own):
        known = Locale(own, tables_of(book.style.style_class, "languages")).strings
        strings = {name: words for name, words in strings.items() if name not in known}
    is_before = has_mark_before_stop(language)
    is_house_rule = "autopunct" in options and book.style.option("autopunct")
    if is_before != has_mark_before_stop(own) and not is_house_rule:
        options = {**options, "autopunct": not is_before}
    with failures_of(book.style):
        return configure(
            cast("StyleClass", book.style.style_class), language, options, type_options, strings
        )


def _key(config: Config | Mapping[str, Any], own_files: Iterable[Path]) -> str:
    given = [(each.name, config[each.name]) for each in DECLARED.values()]
    sources = [(path, digest(path.read_bytes())) for path in own_files if path.is_file()]
    return repr((config["language"], given, sources))


def _without_others(
    setting: str, given: Mapping[str, Any], owners_of: Callable[[str, object], list[str]]
) -> dict[str, Any]:
    """Return a setting without the names that belong to another style, with a notice for each.

    They may have stayed after a change of style. A name that no style has is left in, and stops the
    build.
    """
    kept = {}
    for name, value in given.items():
        if owners := owners_of(name, value):
            message = "%s: %r: %r is for %s, so this style passes over it."
            logger.info(message, setting, name, value, ", ".join(owners))
        else:
            kept[name] = value
    return kept
