"""Notes in the margin, for sphinx-book-theme's `use_sidenotes`.

The theme would move only the author's notes, and only their first paragraphs. So it finds none,
and all that fit are moved here, with the classes that its stylesheet knows.
"""

from __future__ import annotations

from collections.abc import Mapping
from html import escape
from typing import Any

from docutils import nodes

from sphinx_scholar.extension.book.order import MARGIN_LABEL, MARGIN_SIGN
from sphinx_scholar.extension.formats.html.own_nodes import scholar_html_aside, scholar_html_note
from sphinx_scholar.extension.formats.markup import marked_up
from sphinx_scholar.extension.source.placeholders import block_around


def move_to_margin(notes: nodes.Element, marks: Mapping[str, nodes.Element]) -> None:
    """Move each note that has only paragraphs beside its mark.

    `marks` has each note's first mark.
    """
    places: dict[int, nodes.Element] = {}  # the last note at each block, which the next follows
    for note in [child for child in notes.children if isinstance(child, scholar_html_note)]:
        mark = marks.get(note["ids"][0])
        fits = all(isinstance(child, nodes.paragraph | nodes.target) for child in note.children)
        if mark is not None and fits and (beside := _beside(mark)):
            notes.remove(note)
            aside = _aside(note, mark)
            neighbour, offset = (places[id(beside[0])], 1) if id(beside[0]) in places else beside
            neighbour.parent.insert(neighbour.parent.index(neighbour) + offset, aside)
            places[id(beside[0])] = aside
    if not any(isinstance(child, scholar_html_note) for child in notes.children):
        notes.parent.remove(notes)


def _beside(mark: nodes.Element) -> tuple[nodes.Element, int] | None:
    """Return the node beside which a note must stand to reach the margin.

    With it comes 0 if the note goes before that node, and 1 if after. A mark in a note gives
    `None`.
    """
    block = block_around(mark)
    in_text = isinstance(block, nodes.paragraph) and isinstance(block.parent, nodes.section)
    node = mark
    while not (node.parent is block if in_text else isinstance(node.parent, _TOP)):
        node = node.parent
        if isinstance(node, scholar_html_note | scholar_html_aside):
            return None
    return node, int(in_text or isinstance(node, nodes.title))


_TOP = (nodes.section, nodes.document)


def _aside(note: scholar_html_note, mark: nodes.Element) -> nodes.Element:
    label = mark.astext()
    body: list[Any] = []
    for child in note.children:
        is_paragraph = isinstance(child, nodes.paragraph)
        body += [marked_up("<br>", "\n")] if is_paragraph and body else []
        anchors = [nodes.target(ids=child["ids"])] if child["ids"] else []  # type: ignore[index]
        body += [*anchors, *child.children]
    kind, number = "sidenote", f'<sup class="label">{escape(label)}</sup> '
    if label == MARGIN_LABEL:
        kind, number = "marginnote", ""
        mark["before"] = mark["before"].replace("scholar-mark", "scholar-mark scholar-unnumbered")
        first = next(text for node in body for text in node.findall(nodes.Text))
        body = [nodes.inline("", "", *body)]
        first.parent.replace(first, nodes.Text(first.removeprefix(MARGIN_SIGN).lstrip()))
    start = f'<span class="{kind} scholar-note" id="{note["ids"][0]}" role="doc-footnote">'
    end = note["after"].replace("</aside>\n", "</span>")
    return scholar_html_aside("", "", *body, before=start + number, after=end)
