"""Notes with which Sphinx's LaTeX cannot cope: with a symbol, in a box's title, or in a figure."""

from __future__ import annotations

from itertools import takewhile
from typing import Any

from docutils import nodes
from sphinx.transforms.post_transforms import SphinxPostTransform

from sphinx_scholar.extension.formats.latex.glyphs.letters import Letters
from sphinx_scholar.extension.formats.markup import marked_up
from sphinx_scholar.extension.formats.plain.headings import heading_around
from sphinx_scholar.extension.sphinx_internals import footnotemark, footnotetext
from sphinx_scholar.extension.tree.neighbours import put_after, put_before

#: `sphinxscholar.sty` takes a note's number above this for a symbol.
_LAST_NUMBER = 100_000


class NumberSymbols(SphinxPostTransform):
    """Gives each note with a symbol a number above `_LAST_NUMBER`, since LaTeX takes no symbols."""

    default_priority = 590  # before Sphinx puts each note in the place of its mark
    formats = ("latex",)

    def run(self, **kwargs: Any) -> None:
        numbers: dict[str, int] = {}
        kinds = (nodes.footnote, nodes.footnote_reference)
        node: Any
        for node in self.document.findall(lambda node: isinstance(node, kinds)):
            label: Any = node[0] if isinstance(node, nodes.footnote) else node
            if not (symbol := label.astext()).isdigit():
                number = numbers.setdefault(symbol, _LAST_NUMBER + len(numbers) + 1)
                label[:] = [nodes.Text(str(number))]
        letters = Letters(self.config)
        for symbol, number in numbers.items():
            definition = rf"\scholarnotesymbol{{{number}}}{{{letters(symbol)}}}"
            self.document.insert(0, marked_up(definition))


class DeferNotes(SphinxPostTransform):
    """Moves the text of a note out of a box's title, where LaTeX cannot set it, to after it."""

    default_priority = 610  # after Sphinx has put each note in the place of its mark
    formats = ("latex",)

    def run(self, **kwargs: Any) -> None:
        for note in reversed(list(self.document.findall(nodes.footnote))):
            if heading := heading_around(note):
                note.parent.replace(note, footnotemark("", note[0].astext()))
                text = footnotetext("", *note.children, ids=note["ids"])
                if isinstance(heading, nodes.field_name):
                    body: Any = heading.parent[1]
                    body.insert(0, text)
                else:
                    heading.parent.insert(heading.parent.index(heading) + 1, text)


class KeepSpaces(SphinxPostTransform):
    """Keeps the space after a note with a note in it, which the inner one would swallow."""

    default_priority = 615
    formats = ("latex",)

    def run(self, **kwargs: Any) -> None:
        for text in list(self.document.findall(footnotetext)):
            following = text.next_node(descend=False, siblings=True)
            if isinstance(following, nodes.Text):
                put_after(text, marked_up("{}"))


class PinFigures(SphinxPostTransform):
    """Keeps a figure with a note from floating, since the note cannot follow it to another page."""

    default_priority = 620
    formats = ("latex",)

    def run(self, **kwargs: Any) -> None:
        for figure in list(self.document.findall(nodes.figure)):
            siblings = figure.parent.children
            place = figure.parent.index(figure)
            notes = list(takewhile(lambda n: isinstance(n, footnotetext), siblings[place + 1 :]))
            if not notes or figure.get("align") in ("left", "right"):
                continue
            figure.parent.insert(place + len(notes) + 1, marked_up("\\end{scholarpinned}\n"))
            put_before(figure, marked_up("\n\\begin{scholarpinned}"))
