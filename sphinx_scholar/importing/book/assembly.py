"""The steps from a manuscript to the files of a book."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from sphinx_scholar.database.problems import ScholarError
from sphinx_scholar.engine.citations import Command
from sphinx_scholar.importing.book.captions import with_captions
from sphinx_scholar.importing.book.chapters import ImportedChapter, divided
from sphinx_scholar.importing.book.configuration import (
    ExistingBook,
    book_language,
    configuration_text,
)
from sphinx_scholar.importing.book.contribution import ContributedChapter
from sphinx_scholar.importing.book.formulas import mend_formulas
from sphinx_scholar.importing.book.front import TitleFacts, toctrees
from sphinx_scholar.importing.book.references import resolve_references
from sphinx_scholar.importing.book.style import style_settings
from sphinx_scholar.importing.model.citations import WAS_NOTE
from sphinx_scholar.importing.model.counts import Tally
from sphinx_scholar.importing.model.files import slug, unused
from sphinx_scholar.importing.model.languages import guessed_language, prevailing_language
from sphinx_scholar.importing.model.manuscript import Manuscript
from sphinx_scholar.importing.model.nesting import as_blocks
from sphinx_scholar.importing.model.tree import (
    Element,
    Sort,
    directive,
    paragraph,
    plain_text,
    walk,
)
from sphinx_scholar.importing.writing.counting import count_written
from sphinx_scholar.importing.writing.documents import DocumentWriter
from sphinx_scholar.importing.writing.markdown import EXTENSIONS, MarkdownSyntax
from sphinx_scholar.importing.writing.rst import RstSyntax
from sphinx_scholar.importing.writing.syntax import Syntax
from sphinx_scholar.text.languages.tags import base_language, bcp47

#: Names that Sphinx or a built book has for files of its own.
_RESERVED = ("index", "genindex", "search", "modindex", "nav", "toc", "con", "aux", "nul", "prn")


@dataclass
class Assembled:
    #: The names of the chapters' files, with their endings.
    chapters: list[str] = field(default_factory=list)
    after: Tally = field(default_factory=Tally)


class Assembly:
    """Adds a book's documents to the manuscript's files. `source` is the import's first file."""

    def __init__(self, manuscript: Manuscript, source: Path) -> None:
        self._manuscript, self._source, self._result = manuscript, source, Assembled()
        self._blocks = with_captions(as_blocks(manuscript.blocks), manuscript.losses)
        mend_formulas([*manuscript.title_lines.values(), *self._blocks], manuscript.losses, source)
        self._language = self._main_language()
        self._title = TitleFacts(manuscript, source)
        self._result.after.add_words(manuscript.typed_works)

    def _main_language(self) -> str:
        """Give the manuscript a language if it names none, and return that of most of its text."""
        manuscript = self._manuscript
        if not manuscript.language:
            manuscript.language = guess = guessed_language(manuscript.before.words) or "en"
            if guess != "en":
                kind = f"no language is named, so it was taken from the words to be {guess}"
                manuscript.losses.add(kind, self._source)
        return prevailing_language(self._blocks, manuscript.language) or manuscript.language

    def new_book(self, *, as_rst: bool) -> Assembled:
        manuscript, title = self._manuscript, self._title
        division = divided(self._blocks, manuscript)
        if not division.chapters and division.begin_with(title.words, []):
            kind = "no text is marked as a heading, so the book has one chapter"
            manuscript.losses.add(kind, self._source)
        if not (division.chapters or manuscript.before.words):
            raise ScholarError(f"{self._source} has no text.")
        if not title.is_named:
            manuscript.losses.add(
                "no title was found, so the book has the file's name", self._source
            )
        front = [Element(Sort.HEADING, title.words), *title.directives(), *division.opening]
        resolve_references(front, division.chapters, manuscript, set())
        citing, style = style_settings(manuscript, book_language(self._language))
        if not style.makes_note(Command.AUTOCITE):
            self._keep_notes()
        syntax = RstSyntax() if as_rst else MarkdownSyntax(EXTENSIONS, reads_pandoc=True)
        self._write_chapters(division.chapters, syntax)
        self._write("index", [*front, *toctrees(division)], syntax, {})
        self._result.after.add_words(title.author)
        manuscript.files.contents["conf.py"] = configuration_text(
            plain_text(title.words),
            title.author,
            self._language,
            slug(self._source.stem) or "book",
            [{"bibtex_bibfiles": manuscript.citing.libraries} | citing, manuscript.settings],
            is_markdown=not as_rst,
        ).encode(errors="replace")
        return self._result

    def added_chapters(self, book: ExistingBook, *, as_rst: bool) -> Assembled:
        manuscript, title = self._manuscript, self._title
        manuscript.wants_bibliography = False  # the book has its own lists and settings
        manuscript.settings.clear()
        division = divided(self._blocks, manuscript)
        has_own_page = division.begin_with(title.words, title.as_paragraphs())
        if not division.chapters:
            raise ScholarError(f"{self._source} has no text.")
        if title.is_named and not has_own_page:
            manuscript.losses.add("the title, which is now a comment", self._source)
            comment = Element(Sort.COMMENT, text=plain_text(title.words))
            division.chapters[0].blocks.insert(0, paragraph(comment))
        resolve_references([], division.chapters, manuscript, book.labels())
        self._language = bcp47(str(book.settings.get("language") or "en"))
        self._keep_notes()
        self._write_chapters(division.chapters, _syntax_of(book, as_rst=as_rst))
        return self._result

    def added_contribution(self, book: ExistingBook, *, as_rst: bool) -> Assembled:
        manuscript = self._manuscript
        manuscript.settings.clear()
        own = ContributedChapter(self._blocks, self._title, manuscript, self._source)
        chapter, syntax = own.chapter, _syntax_of(book, as_rst=as_rst)
        if chapter.is_empty:
            raise ScholarError(f"{self._source} has no text.")
        resolve_references(own.abstract, [chapter], manuscript, book.labels())
        self._language = bcp47(str(book.settings.get("language") or "en"))
        self._keep_notes()
        fields = {name: _alone(value) for name, value in own.fields.items()}
        if own.abstract:
            writer = DocumentWriter(syntax, manuscript, manuscript.language)
            fields["abstract"] = writer.document(own.abstract)
        numbers = (re.match(r"\d+(?=-)", each.name) for each in manuscript.files.folder.glob("*"))
        last = max((int(found[0]) for found in numbers if found), default=None)
        self._write_chapter(chapter, syntax, "" if last is None else f"{last + 1:02}-", fields)
        return self._result

    def _keep_notes(self) -> None:
        """Have each citation that was a note make one, whatever the style prefers."""
        for citation in (each for each in walk(self._blocks) if WAS_NOTE in each.options):
            citation.options["role"] = "footcite"

    def _write_chapters(self, chapters: list[ImportedChapter], syntax: Syntax) -> None:
        for number, chapter in enumerate(chapters, 1):
            self._write_chapter(chapter, syntax, f"{number:02}-" if len(chapters) > 1 else "", {})

    def _write_chapter(
        self, chapter: ImportedChapter, syntax: Syntax, prefix: str, fields: dict[str, object]
    ) -> None:
        taken = {
            *_RESERVED,
            *(each.stem.lower() for each in self._manuscript.files.folder.glob("*")),
        }
        chapter.name = unused(prefix + (slug(plain_text([chapter.heading])) or "chapter"), taken)
        short = chapter.heading.options.get("short", "")
        blocks = [
            chapter.heading,
            *[directive("runninghead", short)] * bool(short),
            *chapter.blocks,
        ]
        own = "" if chapter.is_list else prevailing_language(blocks, self._manuscript.language)
        if own and base_language(own) != base_language(self._language):
            fields = {"lang": own} | fields
        self._write(chapter.name, blocks, syntax, fields)
        self._result.chapters.append(chapter.name + syntax.suffix)

    def _write(
        self, name: str, blocks: list[Element], syntax: Syntax, fields: Mapping[str, object]
    ) -> None:
        writer = DocumentWriter(syntax, self._manuscript, str(fields.get("lang", self._language)))
        text = syntax.front_matter(fields) + writer.document(blocks)
        self._manuscript.files.contents[name + syntax.suffix] = text.encode(errors="replace")
        count_written(text, self._result.after)
        self._result.after.notes += writer.citations_as_notes


def _alone(value: object) -> object:
    return value[0] if isinstance(value, list) and len(value) == 1 else value


def _syntax_of(book: ExistingBook, *, as_rst: bool) -> Syntax:
    """Return the syntax that a book reads without any change to its settings."""
    extensions = book.listed("extensions")
    if as_rst or (extensions and not any(each.startswith("myst") for each in extensions)):
        return RstSyntax()
    reads_pandoc = bool(book.settings.get("scholar_pandoc_syntax"))
    return MarkdownSyntax(book.listed("myst_enable_extensions"), reads_pandoc=reads_pandoc)
