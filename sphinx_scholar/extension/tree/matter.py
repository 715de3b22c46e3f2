"""Marking where the contents stand and where each kind of matter and each part begins."""

from __future__ import annotations

from docutils import nodes
from sphinx import addnodes

from sphinx_scholar.extension.book.build import Build
from sphinx_scholar.extension.source.front_pages import scholar_dedication, scholar_title_page
from sphinx_scholar.extension.source.records import BookDivision, Matter
from sphinx_scholar.extension.tree.neighbours import ancestors, put_after, put_before
from sphinx_scholar.extension.tree.nodes import scholar_contents, scholar_matter, scholar_part


def add_divisions(build: Build, tree: nodes.document, start: str) -> None:
    """Add the nodes for the contents, the matter and the parts to the tree of document `start`."""
    if build.medium.is_printed:
        _divide_printed_book(build, tree, start)
    elif build.outline.divisions:
        # A part has no page of its own here, so it begins inside its first document.
        file: nodes.Element
        for file in [tree, *tree.findall(addnodes.start_of_file)]:
            docname = file.get("docname", start)
            division = build.outline.division_of(docname)
            if division and division.docnames[0] == docname:
                file[:0] = _beginning(division)


def _divide_printed_book(build: Build, tree: nodes.document, start: str) -> None:
    divisions = build.outline.divisions.get(start, ())
    if (last := _end_of_opening(tree, divisions)) is not None:
        put_after(last, scholar_contents.make())
    files = {each["docname"]: each for each in tree.findall(addnodes.start_of_file)}
    for division in divisions:
        if first := next((files[name] for name in division.docnames if name in files), None):
            put_before(first, *_beginning(division))


def _beginning(division: BookDivision) -> list[nodes.Node]:
    matter = scholar_matter.make(division=division)
    return [matter, scholar_part.make(division=division)] if division.part_label else [matter]


def _end_of_opening(
    tree: nodes.document, divisions: tuple[BookDivision, ...]
) -> nodes.Element | None:
    """Return the last title page, dedication or document that stands before the contents."""
    opening = {name for d in divisions if d.matter is Matter.OPENING for name in d.docnames}
    last: nodes.Element | None = None
    for node in tree.findall(nodes.Element):
        if isinstance(node, addnodes.start_of_file):
            if node["docname"] in opening:
                last = node
            elif last not in list(ancestors(node)):
                break
        elif isinstance(node, scholar_title_page | scholar_dedication):
            last = last if last in list(ancestors(node)) else node
    return last
