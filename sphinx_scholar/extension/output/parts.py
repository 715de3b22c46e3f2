"""Where the parts of a book begin, in a tree that is being written."""

from __future__ import annotations

from collections.abc import Iterator

from docutils import nodes
from sphinx import addnodes

from sphinx_scholar.extension.book.build import Build
from sphinx_scholar.extension.output.neighbours import ancestors
from sphinx_scholar.extension.source.front_pages import DEDICATION, TITLE_PAGE
from sphinx_scholar.extension.source.records import BookDivision, Matter


def with_class(tree: nodes.Element, name: str) -> list[nodes.container]:
    return [each for each in tree.findall(nodes.container) if name in each["classes"]]


def beginnings(
    build: Build, tree: nodes.document, start: str
) -> Iterator[tuple[BookDivision, addnodes.start_of_file]]:
    """Each division with the first of its documents in a merged tree."""
    files = {each["docname"]: each for each in tree.findall(addnodes.start_of_file)}
    for division in build.outline.divisions.get(start, ()):
        if first := next((files[name] for name in division.docnames if name in files), None):
            yield division, first


def end_of_opening(build: Build, tree: nodes.document, start: str) -> nodes.Element | None:
    """The last of what stands before the contents: a title page, a dedication or a document."""
    divisions = build.outline.divisions.get(start, ())
    opening = {name for d in divisions if d.matter is Matter.OPENING for name in d.docnames}
    last: nodes.Element | None = None
    for node in tree.findall(nodes.Element):
        if isinstance(node, addnodes.start_of_file):
            if node["docname"] in opening:
                last = node
            elif last not in list(ancestors(node)):
                break
        elif {TITLE_PAGE, DEDICATION} & set(node["classes"]) and last not in list(ancestors(node)):
            last = node
    return last


def name_parts(build: Build, tree: nodes.document, docname: str) -> None:
    """On the web and in an EPUB a part has no page of its own, so its first chapter names it."""
    if not build.outline.divisions:
        return
    files: list[nodes.Element] = [tree, *tree.findall(addnodes.start_of_file)]
    for file in files:
        name = file.get("docname", docname)
        division = build.outline.division_of(name)
        if division and division.part_label and division.docnames[0] == name:
            file.insert(0, nodes.paragraph("", division.part_heading, classes=["scholar-part"]))
