"""The vocabulary of the finished book. A node says what a thing is, and a format how it looks.

To add a kind of thing, define its node here and list it below. Then give it a method of the same
name, without `scholar_`, in `formats/plain/`. Every format then prints it, and only a format that
wants another look overrides that method. `roots/sampler` must have one of each.
"""

from __future__ import annotations

from typing import Any, Self

from docutils import nodes

from sphinx_scholar.engine.styling.style import ListLayout
from sphinx_scholar.extension.book.results import (
    ListedWork,
    NoteMark,
    PlacedList,
    PlacedNote,
    Wording,
)
from sphinx_scholar.extension.source import placeholders
from sphinx_scholar.extension.source.displays.nodes import (
    scholar_line,
    scholar_parallel,
    scholar_parallel_cell,
    scholar_parallel_row,
    scholar_proposition,
    scholar_quotation,
    scholar_quotation_title,
)
from sphinx_scholar.extension.source.front_pages import (
    scholar_dedication,
    scholar_half_title,
    scholar_imprint,
    scholar_running_head,
    scholar_title_page,
)
from sphinx_scholar.extension.source.records import BookDivision
from sphinx_scholar.extension.source.volume.opening import (
    scholar_contribution as scholar_contribution,
)
from sphinx_scholar.extension.tree.lean import lean
from sphinx_scholar.text.runs import plain


class BookNode(nodes.Element):
    """A node that holds results as Python attributes. No writer of Sphinx's ever sees one."""

    #: The tag of its document's language, unless that is the book's.
    language = ""

    @classmethod
    def make(cls, *children: nodes.Node, origin: nodes.Node | None = None, **values: Any) -> Self:
        """`values` are the attributes that the class declares. A warning names `origin`'s line."""
        node = lean(cls, list(children))
        if origin is not None:
            node.source, node.line = origin.source, origin.line
        vars(node).update(values)
        return node


class scholar_citation(nodes.Inline, BookNode):
    """What a role prints in the line: a citation, a passage, or a note's number."""

    wording: Wording
    #: A heading is printed again in the contents, so it can hold no links.
    in_heading = False

    def astext(self) -> str:
        return plain(self.wording.runs)


class scholar_punctuation(scholar_citation):
    """The author's punctuation, which has moved from after a role to before its note's mark."""


class scholar_note_mark(nodes.Inline, BookNode):
    """The raised number or symbol that calls a note."""

    mark: NoteMark
    #: The document in which it was written.
    docname: str
    #: Whether it stands directly after another mark.
    follows_mark = False
    #: Whether a thin space stands before it, as in French.
    has_space = False
    #: Whether it stands in a copy of the text, as in `todolist`, and so far from its note.
    is_copy = False

    def astext(self) -> str:
        return self.mark.label


class scholar_index_mark(nodes.Inline, BookNode):
    """A spot in the text to which one of our indexes, or a bibliography's back reference, leads."""

    anchor: str


class scholar_cited_names(nodes.Inline, BookNode):
    """The authors of a citation, for Sphinx's own index. The option `indexing` asks for them."""

    names: tuple[str, ...]
    anchor: str
    in_heading: bool


class scholar_note(BookNode):
    """One note. The author's own has its paragraphs as children, and any other has `note.text`."""

    note: PlacedNote
    #: Whether it prints at its document's end, and not at a `printnotes`.
    at_end: bool


class scholar_note_list(BookNode):
    """The notes that print together, with any headings between them."""

    at_end: bool


class scholar_list_entry(BookNode):
    """One work in a bibliography, or one line in a list of abbreviations."""

    work: ListedWork
    layout: ListLayout


class scholar_work_list(BookNode):
    """A bibliography or a list of abbreviations. Its children are any heading, then its entries."""

    listing: PlacedList


class scholar_index(BookNode):
    """An index of passages, authors or subjects. Its child is the heading, if it has one."""

    listing: PlacedList


class scholar_caption_list(BookNode):
    """A list of figures or of tables. Its child is the heading, if it has one."""

    listing: PlacedList


class scholar_epigraph_page(BookNode):
    """The page for the epigraphs of the whole book, which are its children."""


class scholar_contents(BookNode):
    """The place of the printed contents, after a title page, dedication or opening document."""


class scholar_matter(BookNode):
    """The start of one of the book's toctrees, with the kind of matter that it holds."""

    division: BookDivision


class scholar_part(BookNode):
    """The heading of a part. In print it stands before its first chapter, and elsewhere in it."""

    division: BookDivision


class scholar_language_span(nodes.Inline, nodes.TextElement):
    """Words in another language or direction than those around them.

    It has the attributes below. It is found last of all, so each format's writer meets it as it is.
    """


#: A span's language tag; "rtl", "ltr" or nothing; and whether it is a paragraph set flush right.
LANGUAGE, DIRECTION, IS_FLUSH = placeholders.LANGUAGE, "scholar-direction", "scholar-flush"

#: These get their look at once, since Sphinx and themes go on to work on notes and lists.
CONTENT_NODES: tuple[type[nodes.Element], ...] = (
    scholar_citation,
    scholar_punctuation,
    scholar_note_mark,
    scholar_index_mark,
    scholar_cited_names,
    scholar_note,
    scholar_note_list,
    scholar_list_entry,
    scholar_work_list,
    scholar_index,
    scholar_caption_list,
)
#: These get their look last, once `only` has been applied and cross-references are resolved.
STRUCTURE_NODES: tuple[type[nodes.Element], ...] = (
    scholar_half_title,
    scholar_title_page,
    scholar_imprint,
    scholar_dedication,
    scholar_epigraph_page,
    scholar_running_head,
    scholar_contribution,
    scholar_contents,
    scholar_matter,
    scholar_part,
)
#: These get their look after the scripts are marked, for it depends on each line's direction.
DISPLAY_NODES: tuple[type[nodes.Element], ...] = (
    scholar_quotation,
    scholar_quotation_title,
    scholar_line,
    scholar_parallel,
    scholar_parallel_row,
    scholar_parallel_cell,
    scholar_proposition,
)
