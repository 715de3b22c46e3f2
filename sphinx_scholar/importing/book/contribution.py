"""A contributor's manuscript as one chapter of an edited volume, with the fields at its top."""

from __future__ import annotations

import re
from pathlib import Path

from sphinx_scholar.importing.book.chapters import (
    DEEPEST_HEADING,
    ImportedChapter,
    as_rubric,
    divided,
)
from sphinx_scholar.importing.book.front import TitleFacts
from sphinx_scholar.importing.model.languages import NAMES
from sphinx_scholar.importing.model.manuscript import Manuscript
from sphinx_scholar.importing.model.nesting import as_blocks
from sphinx_scholar.importing.model.tree import (
    Element,
    Sort,
    paragraph,
    plain_text,
    walk,
    words,
)

_ABSTRACT = "|".join({"Abstract", "Summary", *(each["abstract"] for each in NAMES.values())})
_KEYWORDS = re.compile(
    "(?i)^(?:key ?words|schlagw[öo]rter?|schlüsselwörter|mots[- ]clef?s|mots[- ]clés|parole chiave|"
    "palabras clave) ?: *"
)
#: How far into the text an abstract or keywords may stand, and the most paragraphs of an abstract.
_FIRST_BLOCKS, _LONGEST_ABSTRACT = 6, 2
#: In a volume these would print the whole volume's entries.
_VOLUMES_OWN = ("printindex", "listoffigures", "listoftables")
#: The front matter is read apart from the text, and so cannot hold these.
_TIED_TO_TEXT = (Sort.NOTE, Sort.PICTURE, Sort.CAPTIONED, Sort.TABLE, Sort.DIRECTIVE)


class ContributedChapter:
    def __init__(
        self, blocks: list[Element], title: TitleFacts, manuscript: Manuscript, source: Path
    ) -> None:
        self._blocks, self._title = blocks, title
        self._manuscript, self._source = manuscript, source
        #: The fields for the top of its file, but for the abstract and the language.
        self.fields: dict[str, object] = self._people() | manuscript.fields
        if keywords := plain_text(title.blocks("keywords")) or self._take_keywords():
            label = _KEYWORDS.match(keywords)
            manuscript.before.forget(label[0] if label else "")
            self.fields.setdefault("keywords", _KEYWORDS.sub("", keywords).rstrip("."))
        if manuscript.citing.libraries:
            self.fields["bibliography"] = manuscript.citing.libraries
        self.abstract = self._take_abstract(title.blocks("abstract"))
        if any(each.sort in _TIED_TO_TEXT for each in walk(self.abstract)):
            manuscript.losses.add("an abstract with a note or a picture, which stays text", source)
            blocks[:0], self.abstract = self.abstract, []
        self.chapter = self._one_chapter()

    def _people(self) -> dict[str, object]:
        """Return the authors. The lines below an author's name are taken for the affiliation."""
        authors = [[plain_text(line).strip(", ") for line in own] for own in self._title.authors]
        places = [", ".join(lines[1:]) for lines in authors]
        if not any(places) and "affiliation" not in self._manuscript.fields:
            places = [plain_text(line) for line in self._title.lines_of("institution")]
            self._title.lines.pop("institution", None)
        if authors and "author" not in self._manuscript.title_lines:
            kind = f"no author is named, so '{authors[0][0]}' was taken from the file's properties"
            self._manuscript.losses.add(kind, self._source)
        elif not (authors or "author" in self._manuscript.fields):
            self._manuscript.losses.add("no author was found; add the field author", self._source)
        found = {"author": [lines[0] for lines in authors], "affiliation": places}
        return {name: values for name, values in found.items() if any(values)}

    def _take_keywords(self) -> str:
        for block in self._blocks[:_FIRST_BLOCKS]:
            is_plain = all(each.sort not in (Sort.NOTE, Sort.CITATION) for each in walk([block]))
            if is_plain and _KEYWORDS.match(text := plain_text([block])):
                self._blocks.remove(block)
                return text
        return ""

    def _take_abstract(self, marked: list[Element]) -> list[Element]:
        """Take out a line "Abstract" near the top, and its paragraphs unless those are `marked`."""
        blocks = self._blocks
        first = enumerate(map(plain_text, ([each] for each in blocks[:_FIRST_BLOCKS])))
        found = (n for n, text in first if re.fullmatch(f"(?i)(?:{_ABSTRACT}) ?:?", text))
        if (start := next(found, None)) is None:
            return marked
        end = start + 1
        while not marked and end < len(blocks) and blocks[end].sort is Sort.PARAGRAPH:
            end += 1
        has_end = end < len(blocks) and blocks[end].sort is Sort.MATTER
        if not has_end and end - start - 1 > _LONGEST_ABSTRACT:
            end, kind = start + 2, "an abstract without a clear end; its first paragraph was taken"
            self._manuscript.losses.add(kind, blocks[start].place or self._source)
        heading, *abstract = blocks[start:end]
        self._manuscript.before.forget(plain_text([heading]))
        del blocks[start:end]
        return marked or abstract

    def _one_chapter(self) -> ImportedChapter:
        """Join what would be the chapters of a book, whose headings become those of sections."""
        title, manuscript = self._title, self._manuscript
        division = divided(self._blocks, manuscript)
        own = [each for each in division.chapters if not each.is_list]
        is_titled = "title" not in manuscript.title_lines and len(own) == 1
        is_titled = is_titled and ImportedChapter(paragraph(), blocks=division.opening).is_empty
        heading = own[0].heading if is_titled else Element(Sort.HEADING, list(title.words))
        if not (is_titled or title.is_named):
            manuscript.losses.add("no title was found, so it has the file's name", self._source)
        if subtitle := title.lines.get("subtitle"):
            heading.children = [*_trimmed(heading.children), words(": "), *subtitle]
        # A note that stands alone on the title page, as that of `\thanks` does, is the title's.
        thanks = [each for each in title.other_lines if _is_only_notes(each)]
        notes = [each for each in walk(thanks, into_notes=False) if each.sort is Sort.NOTE]
        heading.children = [*_trimmed(heading.children), *title.notes, *notes]
        page = [each for each in title.other_lines if each not in thanks]
        lines = [line for name, line in title.lines.items() if name != "subtitle"]
        blocks = as_blocks([*(paragraph(*each) for each in lines), *page, *title.dedication])
        blocks += division.opening
        for chapter in division.chapters:
            blocks += self._as_section(chapter, is_whole=chapter.heading is heading)
        return ImportedChapter(heading, blocks=blocks)

    def _as_section(self, chapter: ImportedChapter, *, is_whole: bool) -> list[Element]:
        kept = [each for each in chapter.blocks if not _is_directive(each, _VOLUMES_OWN)]
        if count := len(chapter.blocks) - len(kept):
            kind = "an index or a list of figures, which is left to the volume"
            self._manuscript.losses.add(kind, self._source, count)
        if chapter.is_list and count and ImportedChapter(chapter.heading, blocks=kept).is_empty:
            return kept
        for each in walk(kept):
            if _is_directive(each, ("printbibliography", "printbiblist")):
                each.options.setdefault("scope", "chapter")
        if is_whole:
            return kept
        is_list = chapter.is_list  # whose heading had no number
        chapter.heading.level, above = 0, [chapter.part] if chapter.part else []
        for heading in (each for each in (chapter.heading, *kept) if each.sort is Sort.HEADING):
            heading.level += 1
            if heading.level > DEEPEST_HEADING or is_list:
                as_rubric(heading)
        for part in above:
            as_rubric(part)
        return [*above, chapter.heading, *kept]


def _is_only_notes(block: Element) -> bool:
    sorts = {each.sort for each in walk([block], into_notes=False)}
    return not plain_text([block]) and sorts - {Sort.TEXT} == {Sort.PARAGRAPH, Sort.NOTE}


def _is_directive(block: Element, names: tuple[str, ...]) -> bool:
    return block.sort is Sort.DIRECTIVE and block.text in names


def _trimmed(line: list[Element]) -> list[Element]:
    """Return a line without the spaces at its end."""
    for each in reversed([each for each in walk(line, into_notes=False) if each.sort is Sort.TEXT]):
        each.text = each.text.rstrip(" ")
        if each.text:
            break
    return line
