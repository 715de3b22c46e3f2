"""The settings in `conf.py`, checked."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from enum import StrEnum
from functools import partial
from pathlib import Path
from typing import Any, NoReturn

from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.errors import ConfigError
from sphinx.util import logging

from sphinx_scholar.database.files import Files
from sphinx_scholar.database.library import Library
from sphinx_scholar.database.problems import ScholarError, suggestion
from sphinx_scholar.engine.styling.style import Style
from sphinx_scholar.extension.cache import digest
from sphinx_scholar.house_modules import source_files
from sphinx_scholar.passages.canon import Canon
from sphinx_scholar.registry import (
    configure,
    find_style,
    other_owners_of_option,
    other_owners_of_string,
)

BIBTEX = "sphinxcontrib.bibtex"
_BIBTEX_DEFAULT_ENCODING = "utf-8-sig"
_OURS = ("scholar_", "bibtex_")
_TABLES = ("scholar_options", "scholar_type_options", "scholar_strings")
_FILES = {
    "bibtex_bibfiles": "works.bib",
    "scholar_amendments": "amendments.bib",
    "scholar_abbreviations": "journals.csv",
}

logger = logging.getLogger(__name__)


class Reset(StrEnum):
    SECTION = "section"
    DOCUMENT = "document"
    CHAPTER = "chapter"
    NONE = "none"


class Paper(StrEnum):
    A4 = "a4"
    LETTER = "letter"

    @classmethod
    def usual_for(cls, language: str) -> Paper:
        return cls.LETTER if language.replace("-", "_") in ("en", "en_US", "en_CA") else cls.A4


class Spacing(StrEnum):
    SINGLE = "single"
    ONE_AND_A_HALF = "onehalf"
    DOUBLE = "double"


@dataclass(frozen=True)
class Settings:
    style: Style
    bibfiles: tuple[Path, ...]
    amendments: tuple[Path, ...]
    abbreviations: tuple[Path, ...]
    encoding: str | None
    reset: Reset
    endnotes: bool
    #: Differs if a setting in `conf.py` does, or a file that the style consists of.
    key: str
    paper: Paper | None
    spacing: Spacing
    word_template: Path | None
    #: The template's names for our styles.
    word_styles: Mapping[str, str]
    finds_passages: bool
    canon: Canon
    #: The heading of each keyword that divides the ancient works in the index of passages.
    source_groups: Mapping[str, str]

    def library(self, files: Files | None = None) -> Library:
        return Library(
            self.bibfiles,
            self.encoding,
            self.style.locale.language,
            amendments=self.amendments,
            abbreviations=self.abbreviations,
            files=files,
        )

    @property
    def library_files(self) -> tuple[Path, ...]:
        return (*self.bibfiles, *self.amendments, *self.abbreviations)

    def word(self, name: str) -> str:
        """One of the language's strings, as plain text."""
        return str(self.style.term(name, long=True))

    @property
    def indented_notes(self) -> bool:
        return "sblfootnotes" in self.style.declared and bool(self.style.option("sblfootnotes"))


def declare(app: Sphinx) -> None:
    """No setting makes Sphinx read or write again, except those that bear on reading: the
    results decide that."""
    if BIBTEX in app.config.extensions:
        app.setup_extension(BIBTEX)
    if "bibtex_bibfiles" not in app.config:
        app.add_config_value("bibtex_bibfiles", [], "", types=(list, tuple, str))
        app.add_config_value("bibtex_encoding", None, "", types=(str, type(None)))
    app.add_config_value("scholar_style", "sbl", "env")
    app.add_config_value("scholar_pandoc_syntax", False, "env")
    app.add_config_value("scholar_find_passages", False, "env")
    app.add_config_value("scholar_canon", "english", "")
    for name in ("scholar_amendments", "scholar_abbreviations"):
        app.add_config_value(name, [], "", types=(list, tuple, str))
    app.add_config_value("scholar_citereset", "document", "")
    app.add_config_value("scholar_notes", "footnotes", "")
    app.add_config_value("scholar_paper", "", "")
    app.add_config_value("scholar_line_spacing", "single", "", types=(str, int, float))
    app.add_config_value("scholar_word_template", "", "", types=(str, type(Path())))
    for name in (*_TABLES, "scholar_word_styles", "scholar_source_groups"):
        app.add_config_value(name, {}, "")


def read_settings(app: Sphinx) -> Settings:
    config, folder = app.config, Path(app.confdir)
    tables = [_table(name, config[name]) for name in _TABLES]
    for name, options in tables[1].items():
        _table(f"scholar_type_options['{name}']", options)
    files = [_files(name, config[name], example) for name, example in _FILES.items()]
    bibfiles, amendments, abbreviations = (tuple(folder / f for f in each) for each in files)
    encoding = config.bibtex_encoding
    language = config.language or "en"
    style = find_style(str(config.scholar_style), folder)
    reset = _choice("scholar_citereset", config.scholar_citereset, *Reset)
    notes = _choice("scholar_notes", config.scholar_notes, "footnotes", "endnotes")
    paper = config.scholar_paper and _choice("scholar_paper", config.scholar_paper, *Paper)
    spacing = _choice("scholar_line_spacing", config.scholar_line_spacing, *Spacing)
    template = config.scholar_word_template
    canon = _choice("scholar_canon", config.scholar_canon, *Canon)
    groups = _table("scholar_source_groups", config.scholar_source_groups)
    owners = partial(other_owners_of_option, style)
    configured = configure(
        style,
        language,
        _without_others("scholar_options", tables[0], owners),
        {
            name: _without_others(f"scholar_type_options['{name}']", options, owners)
            for name, options in tables[1].items()
        },
        _without_others("scholar_strings", tables[2], partial(other_owners_of_string, style)),
    )
    for notice in configured.notices():
        logger.info("%s", notice)
    configured.check_types(tables[1])
    return Settings(
        style=configured,
        bibfiles=bibfiles,
        amendments=amendments,
        abbreviations=abbreviations,
        encoding=None if encoding == _BIBTEX_DEFAULT_ENCODING else encoding,
        reset=Reset(reset),
        endnotes=notes == "endnotes",
        key=_key(config, configured.csl_files or source_files(style, folder)),
        paper=Paper(paper) if paper else None,
        spacing=Spacing(spacing),
        word_template=folder / str(template) if template else None,
        word_styles=_table("scholar_word_styles", config.scholar_word_styles),
        finds_passages=bool(config.scholar_find_passages),
        canon=Canon(canon),
        source_groups={str(word).strip().casefold(): str(title) for word, title in groups.items()},
    )


def _key(config: Config, style_files: Iterable[Path]) -> str:
    """Every declared setting of ours counts, so a new one needs no line here."""
    declared = [(each.name, each.value) for each in config if each.name.startswith(_OURS)]
    sources = [(path, path.read_bytes()) for path in style_files if path.is_file()]
    return repr((config.language, declared, [(path, digest(data)) for path, data in sources]))


def _without_others(
    setting: str, given: Mapping[str, Any], owners_of: Callable[[str, object], list[str]]
) -> dict[str, Any]:
    """A setting without what is for another style, and has stayed after a change of style. A name
    that no style has is left in, and stops the build."""
    kept = {}
    for name, value in given.items():
        if owners := owners_of(name, value):
            message = "%s: %r: %r is for %s, so this style passes over it."
            logger.info(message, setting, name, value, ", ".join(owners))
        else:
            kept[name] = value
    return kept


def _files(name: str, value: object, example: str) -> list[str | Path]:
    files = [value] if isinstance(value, str | Path) and value else value or []
    if not (isinstance(files, list | tuple) and all(isinstance(f, str | Path) for f in files)):
        raise ScholarError(f'{name} must be a list of file names, as in ["{example}"].')
    return list(files)


def _table(name: str, value: object) -> Mapping[str, Any]:
    if not isinstance(value, Mapping):
        raise ScholarError(f'{name} must be a dictionary, as in {{"name": "value"}}.')
    return value


def _choice(name: str, value: object, *choices: str) -> str:
    if value not in choices:
        hint = suggestion(str(value), choices, count=1)
        raise ScholarError(f"{name} cannot be '{value}'; it takes {', '.join(choices)}.{hint}")
    return str(value)


def stop(error: ScholarError) -> NoReturn:
    """End the build. Sphinx's command would bury the message in a traceback and ask for a bug
    report, so only a program that runs Sphinx gets an exception."""
    program = Path(sys.argv[0])
    if program.stem.startswith("sphinx-build") or "sphinx" in program.parts[-3:-1]:
        print(f"sphinx-scholar: error: {error}", file=sys.stderr)
        raise SystemExit(2)
    raise ConfigError(f"sphinx-scholar: {error}") from None
