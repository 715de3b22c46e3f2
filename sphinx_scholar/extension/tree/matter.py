"""Marking where the contents stand and where each kind of matter and each part begins."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from docutils import nodes
from sphinx import addnodes

from sphinx_scholar.extension.book.build import Build
from sphinx_scholar.extension.source.front_pages import (
    scholar_dedication,
    scholar_half_title,
    scholar_imprint,
    scholar_running_head,
    scholar_title_page,
)
from sphinx_scholar.extension.source.records import BookDivision, Matter
from sphinx_scholar.extension.tree.neighbours import ancestors, put_after, put_before
from sphinx_scholar.extension.tree.nodes import (
    scholar_contents,
    scholar_epigraph_page,
    scholar_matter,
    scholar_part,
)

_FIRST_PAGES = (
    scholar_half_title,
    scholar_title_page,
    scholar_imprint,
    scholar_dedication,
    scholar_epigraph_page,
)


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
    _add_epigraph_pages(tree, divisions)
    _complete_half_titles(build, tree)
    if (last := _end_of_opening(tree, divisions)) is not None:
        put_after(last, scholar_contents.make())
    files = {each["docname"]: each for each in tree.findall(addnodes.start_of_file)}
    for division in divisions:
        if first := next((files[name] for name in division.docnames if name in files), None):
            put_before(first, *_beginning(division))


def _complete_half_titles(build: Build, tree: nodes.document) -> None:
    """Give the book's title to a half title that has no words of its own."""
    title = next((each for each in tree if isinstance(each, nodes.section)), tree)
    page: Any
    for page in (each for each in title if isinstance(each, scholar_half_title)):
        if not page[0].children:
            page[0] += nodes.Text(build.builder.config.project)


def _beginning(division: BookDivision) -> list[nodes.Node]:
    matter = scholar_matter.make(division=division)
    return [matter, scholar_part.make(division=division)] if division.part_label else [matter]


def _add_epigraph_pages(tree: nodes.document, divisions: tuple[BookDivision, ...]) -> None:
    """Give a page to the epigraphs that stand among the book's first pages, before any prose."""
    title = next((each for each in tree if isinstance(each, nodes.section)), tree)
    opening = _opening_documents(divisions)
    groups: list[list[nodes.Element]] = [[]]
    for node in _printed_blocks(title):
        if isinstance(node, nodes.block_quote) and "epigraph" in node["classes"]:
            groups[-1].append(node)
        elif isinstance(node, _FIRST_PAGES) or node.get("docname") in opening:
            groups.append([])
        elif not isinstance(node, nodes.title | nodes.image | nodes.figure | nodes.raw):
            break
    # Without chapters it is an essay, whose epigraph stands above its text.
    for group in filter(None, groups) if tree.next_node(addnodes.start_of_file) else ():
        put_before(group[0], page := scholar_epigraph_page.make())
        for epigraph in group:
            epigraph.parent.remove(epigraph)
            page += epigraph


def _printed_blocks(parent: nodes.Element) -> Iterator[nodes.Element]:
    """Yield the blocks that print, and in the place of a toctree its documents."""
    for node in (each for each in parent.children if isinstance(each, nodes.Element)):
        if isinstance(node, nodes.compound) and "toctree-wrapper" in node["classes"]:
            yield from _printed_blocks(node)
        elif not isinstance(node, nodes.Invisible | scholar_running_head):
            yield node


def _opening_documents(divisions: tuple[BookDivision, ...]) -> set[str]:
    return {name for each in divisions if each.matter is Matter.OPENING for name in each.docnames}


def _end_of_opening(
    tree: nodes.document, divisions: tuple[BookDivision, ...]
) -> nodes.Element | None:
    """Return the last of the first pages and documents that stand before the contents."""
    opening = _opening_documents(divisions)
    last: nodes.Element | None = None
    for node in tree.findall(nodes.Element):
        if isinstance(node, addnodes.start_of_file):
            if node["docname"] in opening:
                last = node
            elif last not in list(ancestors(node)):
                break
        elif isinstance(node, _FIRST_PAGES):
            last = last if last in list(ancestors(node)) else node
    return last
