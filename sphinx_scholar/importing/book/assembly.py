"""The steps from a manuscript to the files of a book."""

from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path

from sphinx_scholar.database.problems import ScholarError
from sphinx_scholar.engine.citations import Command
from sphinx_scholar.importing.book.captions import with_captions
from sphinx_scholar.importing.book.chapters import Division, ImportedChapter, divided
from sphinx_scholar.importing.book.configuration import (
    ExistingBook,
    book_language,
    configuration_text,
)
from sphinx_scholar.importing.book.formulas import mend_formulas
from sphinx_scholar.importing.book.front import TitleFacts, toctrees
from sphinx_scholar.importing.book.references import resolve_references
from sphinx_scholar.importing.book.style import style_settings
from sphinx_scholar.importing.model.citations import WAS_NOTE
from sphinx_scholar.importing.model.counts import Counts
from sphinx_scholar.importing.model.files import slug, unused
from sphinx_scholar.importing.model.languages import guessed_language, prevailing_language
from sphinx_scholar.importing.model.manuscript import Manuscript
from sphinx_scholar.importing.model.nesting import as_blocks
from sphinx_scholar.importing.model.tree import Element, Sort, directive, plain_text, walk
from sphinx_scholar.importing.writing.counting import count_written
from sphinx_scholar.importing.writing.documents import DocumentWriter
from sphinx_scholar.importing.writing.markdown import EXTENSIONS, MarkdownSyntax
from sphinx_scholar.importing.writing.rst import RstSyntax
from sphinx_scholar.importing.writing.syntax import Syntax
from sphinx_scholar.text.languages.tags import unless_same

#: Names that Sphinx or a built book has for files of its own.
_RESERVED = ("index", "genindex", "search", "modindex", "nav", "toc", "con", "aux", "nul", "prn")


@dataclass
class Assembled:
    #: The names of the chapters' files, with their endings.
    chapters: list[str] = field(default_factory=list)
    after: Counts = field(default_factory=Counts)


def assemble(
    manuscript: Manuscript, first_file: Path, existing: ExistingBook | None, *, as_rst: bool
) -> Assembled:
    """Add the chapters to the manuscript's files, and for a new book `conf.py` and the index."""
    blocks = with_captions(as_blocks(manuscript.blocks), manuscript.losses)
    mend_formulas([*manuscript.title_lines.values(), *blocks], manuscript.losses, first_file)
    language = _settle_language(manuscript, blocks, first_file)
    title, division = TitleFacts(manuscript, first_file), divided(blocks, manuscript)
    front = [Element(Sort.HEADING, title.title), *title.directives()]
    if existing or not division.chapters:
        _add_opening(division, front[0], title.as_paragraphs() if existing else [], manuscript)
    front = [] if existing else [*front, *division.opening]
    if not (division.chapters or (front and manuscript.before.words)):
        raise ScholarError(f"{first_file} has no text.")
    resolve_references(
        front, division.chapters, manuscript, existing.labels() if existing else set()
    )
    if existing:
        language = str(existing.settings.get("language") or "en").replace("_", "-")
        syntax = _syntax_of(existing, as_rst=as_rst)
    else:
        syntax = RstSyntax() if as_rst else MarkdownSyntax(EXTENSIONS, reads_pandoc=True)
    citing, style = (
        style_settings(manuscript, book_language(language)) if not existing else ({}, None)
    )
    if not (style and style.makes_note(Command.AUTOCITE)):
        for citation in (each for each in walk(blocks) if WAS_NOTE in each.options):
            citation.options["role"] = "footcite"
    result = Assembled()
    result.after.add_words(manuscript.typed_works)

    def write(name: str, content: list[Element], own_language: str = "") -> None:
        writer = DocumentWriter(syntax, manuscript, own_language or language)
        text = syntax.front_matter(own_language) + writer.document(content)
        manuscript.files.contents[name + syntax.suffix] = text.encode(errors="replace")
        count_written(text, result.after)
        result.after.notes += writer.citations_as_notes

    _name_files(division.chapters, manuscript)
    for chapter in division.chapters:
        short = chapter.heading.options.get("short", "")
        head = [directive("runninghead", short)] * bool(short)
        own = prevailing_language([chapter.heading, *chapter.blocks], manuscript.language)
        is_text = not chapter.is_list and len(plain_text(chapter.blocks[:20])) > 20
        write(
            chapter.name,
            [chapter.heading, *head, *chapter.blocks],
            unless_same(own, language)
            if is_text and own.partition("-")[0] != language.partition("-")[0]
            else "",
        )
        result.chapters.append(chapter.name + syntax.suffix)
    if not existing:
        write("index", [*front, *toctrees(division)])
        result.after.add_words(title.author)
        manuscript.files.contents["conf.py"] = _configuration(
            manuscript, title, language, citing, syntax, first_file
        )
    return result


def _settle_language(manuscript: Manuscript, blocks: list[Element], place: Path) -> str:
    """Give the manuscript a language if it names none, and return that of most of its text."""
    if not manuscript.language:
        manuscript.language = guessed_language(manuscript.before.words) or "en"
        if manuscript.language != "en":
            kind = (
                f"no language is named, so it was taken from the words to be {manuscript.language}"
            )
            manuscript.losses.add(kind, place)
    return prevailing_language(blocks, manuscript.language) or manuscript.language


def _add_opening(
    division: Division, title: Element, lines: list[Element], manuscript: Manuscript
) -> None:
    """Make a chapter of what stands before the first heading, under the manuscript's title."""
    opening = ImportedChapter(
        Element(Sort.HEADING, title.children), blocks=[*lines, *division.opening]
    )
    if not opening.is_empty or ("title" in manuscript.title_lines and division.chapters):
        division.chapters.insert(0, opening)
    elif division.chapters:
        division.chapters[0].blocks[:0] = opening.blocks
    division.opening = []


def _syntax_of(book: ExistingBook, *, as_rst: bool) -> Syntax:
    """Return the syntax that a book reads without any change to its settings."""
    extensions = book.listed("extensions")
    if as_rst or (extensions and not any(each.startswith("myst") for each in extensions)):
        return RstSyntax()
    reads_pandoc = bool(book.settings.get("scholar_pandoc_syntax"))
    return MarkdownSyntax(book.listed("myst_enable_extensions"), reads_pandoc=reads_pandoc)


def _name_files(chapters: list[ImportedChapter], manuscript: Manuscript) -> None:
    folder = manuscript.files.folder
    taken = {
        *_RESERVED,
        *(each.stem.lower() for each in (folder.iterdir() if folder.is_dir() else ())),
    }
    for number, chapter in enumerate(chapters, 1):
        own = slug(plain_text([chapter.heading])) or "chapter"
        chapter.name = unused(f"{number:02}-{own}" if len(chapters) > 1 else own, taken)
        taken.add(chapter.name)


def _configuration(
    manuscript: Manuscript,
    title: TitleFacts,
    language: str,
    citing: dict[str, object],
    syntax: Syntax,
    first_file: Path,
) -> bytes:
    name = plain_text(title.title)
    is_markdown = isinstance(syntax, MarkdownSyntax)
    return configuration_text(
        {
            "project": name,
            "author": title.author,
            "copyright": title.author or name,
            "version": "1",
            "language": book_language(language),
        },
        {"extensions": ["myst_parser"] * is_markdown + ["sphinx_scholar"]}
        | (
            {"myst_enable_extensions": EXTENSIONS, "scholar_pandoc_syntax": True}
            if is_markdown
            else {}
        )
        | {"exclude_patterns": ["_build"], "numfig": True},
        {"bibtex_bibfiles": manuscript.citing.libraries} | citing,
        manuscript.settings,
        {
            "html_theme": "scholar",
            "html_title": name,
            "epub_basename": slug(first_file.stem) or "book",
        },
    ).encode(errors="replace")
