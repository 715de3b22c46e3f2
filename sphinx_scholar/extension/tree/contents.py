"""The tables of contents, brought in line with the outline and with the lists' results."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.environment import BuildEnvironment
from sphinx.transforms.post_transforms import SphinxPostTransform

from sphinx_scholar.extension import sphinx_internals
from sphinx_scholar.extension.book.build import build_of
from sphinx_scholar.extension.book.changes import change
from sphinx_scholar.extension.book.outline import is_appendix
from sphinx_scholar.extension.book.results import ListHeading, Navigation
from sphinx_scholar.extension.settings import Settings
from sphinx_scholar.extension.sphinx_internals import SHOWN_NUMBER, Number
from sphinx_scholar.extension.tree.shapes import shaped

_BEFORE_AUTHORS = " — "


def shown(number: Number, settings: Settings) -> Number:
    """Return a number as its heading shows it, which for an appendix is "Appendix A"."""
    return (f"{settings.word('appendixname')} {number[0]}",) if is_appendix(number) else number


def show_numbers(env: BuildEnvironment, settings: Settings) -> None:
    """Put the corrected numbers into Sphinx's copies of the headings, which still have its own."""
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


def show_authors(env: BuildEnvironment, bylines: Mapping[str, str]) -> None:
    """Add each contribution's authors to its line in the contents."""
    outlines = sphinx_internals.outlines(env)
    for docname, byline in bylines.items():
        outline = outlines[docname].deepcopy()
        if link := outline.next_node(nodes.reference):
            dash = nodes.inline("", _BEFORE_AUTHORS, classes=["scholar-dash"])
            link += nodes.inline("", "", dash, nodes.Text(byline), classes=["scholar-by"])
            change(env, outlines, docname, outline)


class ShowAuthorsInTitles(SphinxPostTransform):
    """Does the same for a title that is typed in a toctree, and so replaces that line."""

    default_priority = 5

    def run(self, **kwargs: Any) -> None:
        bylines = build_of(self.env).bylines
        for toctree in self.document.findall(addnodes.toctree) if bylines else ():
            toctree["entries"] = [
                (
                    title + _BEFORE_AUTHORS + bylines[name] if title and name in bylines else title,
                    name,
                )
                for title, name in toctree["entries"]
            ]


def _add_line(outline: nodes.Element, docname: str, heading: ListHeading) -> None:
    """Add a list's line to an outline, before the subsections of the section that it stands in."""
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
    """Take a document out of all tables of contents.

    Sphinx warns of an empty outline, but not of one that holds only an empty toctree.
    """
    nothing = addnodes.toctree(parent=docname, entries=[], includefiles=[])
    change(env, sphinx_internals.outlines(env), docname, nodes.bullet_list("", nothing))
    toctrees = sphinx_internals.toctrees(env)
    for parent, below in toctrees.items():
        if docname in below:
            change(env, toctrees, parent, [name for name in below if name != docname])
