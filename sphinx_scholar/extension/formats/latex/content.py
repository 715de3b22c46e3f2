"""Citations, notes and lists as LaTeX, with the macros of `sphinxscholar.sty`."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import partial
from typing import Any

from docutils import nodes
from sphinx import addnodes

from sphinx_scholar.engine.listing.indexes import IndexKind
from sphinx_scholar.engine.styling.style import ListLayout, ListSpacing
from sphinx_scholar.extension.book.build import Build
from sphinx_scholar.extension.book.results import (
    IndexLine,
    ListedWork,
    Mention,
    NoteMark,
    PlacedList,
    PlacedNote,
    Wording,
)
from sphinx_scholar.extension.formats.latex.glyphs.letters import Letters
from sphinx_scholar.extension.formats.latex.glyphs.losses import LetterLog
from sphinx_scholar.extension.formats.latex.own_nodes import (
    scholar_latex_entries,
    scholar_latex_rows,
)
from sphinx_scholar.extension.formats.latex.text import latex
from sphinx_scholar.extension.formats.markup import finished, marked_up
from sphinx_scholar.extension.formats.plain.content import PlainContent
from sphinx_scholar.extension.formats.plain.mentions import shortens_runs
from sphinx_scholar.extension.sphinx_internals import NEW_NOTE_SCOPE
from sphinx_scholar.extension.tree.navigation import index_entry
from sphinx_scholar.extension.tree.neighbours import put_after
from sphinx_scholar.extension.tree.nodes import scholar_cited_names, scholar_list_entry
from sphinx_scholar.text.rich import capitalised
from sphinx_scholar.text.runs import Runs, plain, spaced

_ENVIRONMENTS = {
    ListLayout.HANGING: "scholarbibliography",
    ListLayout.FLUSH: "scholarflushbibliography",
    ListLayout.NUMBERED: "scholarnumbers",
    ListLayout.LABELLED: "scholarabbreviations",
    ListLayout.BLOCKS: "scholarblocks",
    ListLayout.FLUSH_BLOCKS: "scholarflushblocks",
}
_LABELS_MEASURED = 8
_NOTES_IN_CHAPTER = 100_000
#: In lines. Such an index fits below its heading in one column, and in two would be torn apart.
_SHORT_INDEX = 20


class LatexContent(PlainContent):
    def __init__(self, build: Build, docname: str, log: LetterLog) -> None:
        super().__init__(build, docname)
        self.endnotes = build.settings.endnotes
        self.letters = Letters(build.builder.config, lambda letter: log.add(self.location, letter))
        self.latex = partial(latex, letters=self.letters)

    def render(self, tree: nodes.Element) -> None:
        super().render(tree)
        # LaTeX labels a note by its number, which the text after a toctree may use again.
        file: Any
        for file in list(tree.findall(_is_file, include_self=False)):
            put_after(file, marked_up(NEW_NOTE_SCOPE))

    def _wording(self, wording: Wording, is_reversed: bool) -> str:
        text = self.latex(wording.runs, is_reversed=is_reversed)
        if wording.follows:
            forms = f"{{{text}}}{{{self.latex(wording.on_new_page, is_reversed=is_reversed)}}}"
            text = rf"\scholarifsamepage{{{wording.probe}}}{{{wording.follows}}}{forms}"
        elif wording.probe:
            text = rf"\scholarpage{{{wording.probe}}}{text}"
        is_french = self.letters.language.startswith("fr")  # whose babel would space "3:16"
        return rf"\scholartext{{{text}}}" if is_french or " " in text.strip() else text

    def text(self, wording: Wording, *, in_heading: bool = False) -> list[nodes.Node]:
        def markup(is_reversed: bool) -> str:
            if not in_heading:
                return self._wording(wording, is_reversed)
            # A heading is set again in the contents and the running heads, on other pages.
            runs = wording.on_new_page or wording.runs
            return self.latex(runs, links=False, is_reversed=is_reversed)

        return [finished(plain(wording.runs), markup)] if wording.runs else []

    def _index(self, names: tuple[str, ...]) -> list[nodes.Node]:
        entries = [index_entry(name, "") for name in names]
        return [addnodes.index(entries=entries, inline=True)] if names else []

    def cited_names(self, node: scholar_cited_names) -> list[nodes.Node]:
        if node.in_heading:  # it would be indexed again with the contents and each running head
            return []
        # Sphinx follows an index entry with \ignorespaces.
        return [*self._index(node.names), marked_up("{}")]

    def anchor(self, name: str) -> list[nodes.Node]:
        return [marked_up(rf"\scholarspot{{{name}}}")]

    def mark(self, mark: NoteMark, docname: str) -> nodes.Element:
        if not self.endnotes:
            return super().mark(mark, docname)
        serial = mark.serial + 1 if mark.id else -(mark.serial + 1)  # a later mark is negative
        return marked_up(rf"\scholarendnotemark{{{serial}}}{{{self.letters(mark.label)}}}")

    def copied_mark(self, mark: NoteMark) -> nodes.Element:
        label = self.letters(mark.label)
        return marked_up(rf"\scholarlink{{{mark.note_id}}}{{\textsuperscript{{{label}}}}}")

    def between_marks(self) -> list[nodes.Node]:
        return [marked_up(r"\textsuperscript{,}")]

    def footnote(self, note: PlacedNote, body: list[nodes.Node], *, at_end: bool) -> nodes.Element:
        target = marked_up(rf"\scholartarget{{{note.id}}}")
        if body and isinstance(body[0], nodes.paragraph):
            body[0].insert(0, target)
        if not self.endnotes:
            return super().footnote(note, body, at_end=at_end)
        label = self.letters(note.label)
        stop = "." if note.label.isdigit() else ""
        start = marked_up(f"\n\\begin{{scholarendnote}}{{{note.serial + 1}}}{{{label}}}{{{stop}}}")
        return nodes.container("", start, *body, marked_up("\\end{scholarendnote}\n"))

    def gathered(self, children: list[nodes.Node], *, at_end: bool) -> nodes.Element:
        return nodes.container("", *children)

    def listed(self, listing: PlacedList, entries: list[nodes.Node]) -> list[nodes.Node]:
        environment, widest = _ENVIRONMENTS[listing.layout], ""
        if listing.layout.has_labels:
            labels = sorted((work.label for work in listing.works), key=lambda r: -len(plain(r)))
            measured = (self.latex(label, links=False) for label in labels[:_LABELS_MEASURED])
            widest = "{" + "".join(rf"\do{{{label}}}" for label in measured) + "}"
        kind = scholar_latex_rows if listing.layout.has_labels else scholar_latex_entries
        start, end = f"\n\\begin{{{environment}}}{widest}\n", f"\\end{{{environment}}}\n"
        if listing.spacing != ListSpacing():
            lines, between = listing.spacing
            start += rf"\scholarlistspacing{{{lines}}}{{{'' if between is None else between}}}"
        words = self._page_words() if any(work.cited for work in listing.works) else ""
        return [marked_up(start + words), kind("", *entries), marked_up(end)]

    def index_body(self, listing: PlacedList) -> list[nodes.Node]:
        columns = "[1]" if _count(listing.lines) <= _SHORT_INDEX else ""
        own = r"\scholarownindex" if listing.kind == IndexKind.SUBJECTS else ""
        start = marked_up(f"\n{own}\\begin{{scholarindex}}{columns}{self._page_words()}")
        return [start, *super().index_body(listing), marked_up("\\end{scholarindex}\n")]

    def index_heading(self, text: Runs) -> nodes.Element:
        return marked_up(f"\\scholarindexheading{{{self.latex(text)}}}\n", plain(text))

    def index_list(self, items: Iterable[nodes.list_item]) -> nodes.Element:
        """Return a list whose first and last line do not stand alone in a column."""
        lines = list(items)
        is_innermost = all(len(line) == 1 for line in lines)
        for place in {1, len(lines) - 1} if is_innermost and len(lines) > 1 else ():
            lines[place].insert(0, marked_up("\\nobreak"))
        return scholar_latex_entries("", *lines)

    def index_line(self, line: IndexLine, gap: str, depth: int) -> nodes.Element:
        text = self.latex(line.text)
        if line.mentions and gap == self.gap:
            text, gap = rf"\scholarindexplace{{{text}}}", ""
        text += self._pages(line.mentions, gap, gap)
        macro = "scholarindexgroup" if line.below else "scholarindexentry"
        return marked_up(f"\\{macro}{{{depth}}}{{{text}}}\n", plain(line.text))

    def caption_lines(self, items: Iterable[nodes.list_item]) -> list[nodes.Node]:
        return [marked_up(f"\n{self._page_words()}"), scholar_latex_entries("", *items)]

    def caption_line(self, line: IndexLine) -> nodes.Element:
        parts = (
            self.letters(line.label),
            self.latex(line.text),
            self._pages(line.mentions, "", ""),
        )
        arguments = "".join(f"{{{each}}}" for each in parts)
        return marked_up(f"\\scholarcaptionline{arguments}\n", plain(line.text))

    def _page_words(self) -> str:
        """Return the macro with an index's words for notes, its dash, and the form of a run."""
        style = self.settings.style
        words = (style.term("note"), style.term("notes"), style.dash(), int(shortens_runs(style)))
        arguments = "".join(f"{{{self.letters(str(word))}}}" for word in words)
        return f"\\scholarpagewords{arguments}%\n"

    def _pages(self, mentions: Sequence[Mention], one: str, several: str, after: str = "") -> str:
        """Return the macro that prints the pages of some mentions.

        `one` is the LaTeX before a single page, and `several` that before more.
        """
        spots = ""
        chapters = list(dict.fromkeys(each.where for each in mentions))
        symbols = list(dict.fromkeys(["", *(each.note for each in mentions)]))
        for link, note, where, is_main in mentions:
            # Only such notes as make a run have numbers that follow one another.
            number = int(note) if note.isdigit() else -2 * symbols.index(note)
            number += chapters.index(where) * _NOTES_IN_CHAPTER if note else 0
            chapter = self.latex(where, links=False) if self.endnotes else ""
            arguments = (link.rpartition("#")[2], number, self.letters(note), chapter)
            spots += rf"\scholarmainspot{{{arguments[0]}}}" if is_main else ""
            spots += "\\do" + "".join(f"{{{each}}}" for each in arguments) + "%\n"
        return rf"\scholarpages{{{one}}}{{{several}}}{{{spots}}}{{{after}}}" if spots else ""

    def list_entry(self, node: scholar_list_entry) -> list[nodes.Node]:
        start, entry = self._start(node.work), self._entry(node.work)
        if not node.layout.has_labels:
            return [nodes.list_item("", start, *entry)]
        term, definition = nodes.term("", "", start), nodes.definition("", *entry)
        return [nodes.definition_list_item("", term, definition)]

    def _start(self, work: ListedWork) -> nodes.Element:
        heading, label = (self.latex(runs, links=False) for runs in (work.heading, work.label))
        start = rf"\scholarblock{{{heading}}}" if heading else ""
        start += rf"\scholarentry{{{work.id}}}{{{label}}}"
        return marked_up(start, plain(spaced(work.heading, work.label)))

    def _entry(self, work: ListedWork) -> list[nodes.Node]:
        entry = nodes.paragraph("", "", *self._index(work.names), *self.text(work.text))
        if work.cited:
            terms = (self.settings.style.term(name) for name in ("backrefpage", "backrefpages"))
            one, several = (f" {self.letters(str(capitalised(term)))}~" for term in terms)
            entry += marked_up(rf"\scholartext{{{self._pages(work.cited, one, several, '.')}}}")
        annotation = rf"\scholarannotation{{{self.latex(work.annotation)}}}"
        return [
            entry,
            marked_up(f"{annotation if work.annotation else ''}\n", plain(work.annotation)),
        ]


def _count(lines: Sequence[IndexLine]) -> int:
    return sum(1 + _count(line.below) for line in lines)


def _is_file(node: nodes.Node) -> bool:
    return isinstance(node, addnodes.start_of_file | nodes.document)
