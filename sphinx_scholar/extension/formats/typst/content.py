"""Citations, notes and languages as the nodes that `writing/` reads."""

from __future__ import annotations

from typing import Any, NamedTuple

from docutils import nodes

from sphinx_scholar.extension.book.results import Wording
from sphinx_scholar.extension.formats.directions import Marker
from sphinx_scholar.extension.formats.markup import finished
from sphinx_scholar.extension.formats.plain.content import PlainContent
from sphinx_scholar.extension.formats.rendering import language_for_runs
from sphinx_scholar.extension.source import front_pages
from sphinx_scholar.extension.tree import nodes as book
from sphinx_scholar.text.languages.spans import Piece, with_islands
from sphinx_scholar.text.runs import Run, Shape, plain

#: The nodes that `writing/` reads as they are. What they print depends on the pages.
LIST_NODES = (
    book.scholar_list_entry,
    book.scholar_work_list,
    book.scholar_index,
    book.scholar_caption_list,
)
PAGE_NODES = (
    front_pages.scholar_half_title,
    front_pages.scholar_title_page,
    front_pages.scholar_imprint,
    front_pages.scholar_dedication,
    book.scholar_epigraph_page,
    front_pages.scholar_running_head,
    book.scholar_contribution,
    book.scholar_contents,
    book.scholar_matter,
    book.scholar_part,
)
#: The class of the comma between two marks, which a copy of a heading leaves out with them.
BETWEEN_MARKS = "scholar-between-marks"


class StyledText(NamedTuple):
    """What a `scholar_markup` holds in this format: a text that a style has made."""

    wording: Wording
    is_reversed: bool
    #: The node whose line a warning names.
    origin: nodes.Node | None
    #: That of the text around it.
    language: str


class TypstContent(PlainContent):
    kinds = tuple(kind for kind in book.CONTENT_NODES if kind not in LIST_NODES)

    def text(self, wording: Wording, *, in_heading: bool = False) -> list[nodes.Node]:
        if in_heading:  # it is printed again in the contents, on another page
            wording = Wording(wording.on_new_page or wording.runs, wording.probe)

        def styled(is_reversed: bool) -> StyledText:
            return StyledText(wording, is_reversed, self.location, self.language)

        return [finished(plain(wording.runs), styled)] if wording.runs else []

    def anchor(self, name: str) -> list[nodes.Node]:
        return [nodes.inline(ids=[name])]

    def between_marks(self) -> list[nodes.Node]:
        (comma,) = self.text(Wording((Run(",", Shape(position="superscript")),)))
        assert isinstance(comma, nodes.Element)
        comma["classes"].append(BETWEEN_MARKS)
        return [comma]


class TypstMarker(Marker):
    """Marks scripts for Typst, which orders a line by Unicode's rules, as a browser does."""

    raw_format = "typst"
    spans_paragraphs = True

    def arranged(self, block: nodes.Element, pieces: list[Piece[Any]]) -> list[Piece[Any]]:
        return with_islands(pieces, numbers=False)

    def as_object(self, punctuation: nodes.Node) -> nodes.Node:
        wording = Wording((Run(punctuation.astext()),))
        facts = (punctuation.parent, language_for_runs(self.spoken.document, self.spoken.book))
        return finished(punctuation.astext(), lambda turned: StyledText(wording, turned, *facts))
