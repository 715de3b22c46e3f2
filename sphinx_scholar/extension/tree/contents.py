"""The tables of contents, brought in line with the outline and with the lists' results."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.environment import BuildEnvironment

from sphinx_scholar.extension import sphinx_internals
from sphinx_scholar.extension.book.changes import change
from sphinx_scholar.extension.book.outline import is_appendix
from sphinx_scholar.extension.book.results import ListHeading, Navigation
from sphinx_scholar.extension.settings import Settings
from sphinx_scholar.extension.sphinx_internals import SHOWN_NUMBER, Number
from sphinx_scholar.extension.tree.shapes import shaped


def shown(number: Number, settings: Settings) -> Number:
    """A number as its heading has it. A letter alone would not read as one."""
    return (f"{settings.word('appendixname')} {number[0]}",) if is_appendix(number) else number


def show_numbers(env: BuildEnvironment, settings: Settings) -> None:
    """Sphinx has written its own numbers into the copies of the headings, and never clears one."""
    sections = sphinx_internals.section_numbers(env)
    for docname, title in sphinx_internals.titles(env).items():
        numbers = sections.get(docname, {})
        if tuple(title.get(SHOWN_NUMBER) or ()) == numbers.get("", ()):
            continue
        for copies in sphinx_internals.heading_copies(env):
            copy = copies[docname].deepcopy()
            for node in [copy] if isinstance(copy, nodes.title) else copy.findall(nodes.reference):
                node[SHOWN_NUMBER] = shown(numbers.get(node.get("anchorname", ""), ()), settings)
            change(env, copies, docname, copy)


def update_contents(env: BuildEnvironment, found: Mapping[str, Navigation]) -> None:
    outlines, sections = sphinx_internals.outlines(env), sphinx_internals.section_numbers(env)
    for docname, own in found.items():
        if own.is_left_out:
            _leave_out(env, docname)
        elif own.lists:
            outline = outlines[docname].deepcopy()
            for heading in reversed(own.lists):
                _add_line(outline, docname, heading)
                if docname in sections:  # or else it would show the number of the title
                    change(env, sections[docname], f"#{heading.id}", ())
            change(env, outlines, docname, outline)


def _add_line(outline: nodes.Element, docname: str, heading: ListHeading) -> None:
    """A list comes before the subsections of the section that it stands in."""
    links = list(outline.findall(nodes.reference))
    above = next((each for each in links if each["anchorname"] == f"#{heading.below}"), links[0])
    item: Any = above.parent.parent
    if not isinstance(item[-1], nodes.bullet_list):
        item += nodes.bullet_list()
    link = nodes.reference(
        "", "", *shaped(heading.title), internal=True, refuri=docname, anchorname=f"#{heading.id}"
    )
    item[-1].insert(0, nodes.list_item("", addnodes.compact_paragraph("", "", link)))


def _leave_out(env: BuildEnvironment, docname: str) -> None:
    """Sphinx warns of an empty outline, but not of one that holds only an empty toctree."""
    nothing = addnodes.toctree(parent=docname, entries=[], includefiles=[])
    change(env, sphinx_internals.outlines(env), docname, nodes.bullet_list("", nothing))
    toctrees = sphinx_internals.toctrees(env)
    for parent, below in toctrees.items():
        if docname in below:
            change(env, toctrees, parent, [name for name in below if name != docname])
