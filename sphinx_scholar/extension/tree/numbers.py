"""The numbers of headings, figures and tables in a tree that is being written, and `numref`."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.environment import BuildEnvironment
from sphinx.transforms.post_transforms import SphinxPostTransform

from sphinx_scholar.extension import sphinx_internals
from sphinx_scholar.extension.book.build import Build, build_of
from sphinx_scholar.extension.book.outline import is_appendix
from sphinx_scholar.extension.sphinx_internals import SHOWN_NUMBER, Number
from sphinx_scholar.extension.tree.contents import shown

#: Set on each heading's section, figure, table and the like that has a number.
_NUMBER = "scholar-count"


def number_of(node: nodes.Element) -> Number:
    number: Number = node.get(_NUMBER, ())
    return number


def section_number(env: BuildEnvironment, docname: str, section: nodes.Element) -> Number:
    """Return a section's number. The node must be from the document's own tree."""
    numbers = sphinx_internals.section_numbers(env).get(docname, {})
    return numbers.get(f"#{section['ids'][0]}", numbers.get("", ())) if section["ids"] else ()


def note_numbers(build: Build, tree: nodes.document, docname: str) -> None:
    """Give each node its number, in a tree that may hold many documents."""
    env = build.builder.env
    figures = sphinx_internals.figure_numbers(env)
    if not (figures or sphinx_internals.section_numbers(env)):
        return
    for name, node in _blocks(tree, docname):
        if isinstance(node, nodes.section):
            number = node[_NUMBER] = section_number(env, name, node)
            if is_appendix(number) and isinstance(title := node[0], nodes.title):
                title[SHOWN_NUMBER] = shown(number, build.settings)
        elif node["ids"] and (kind := sphinx_internals.kind_of_number(env, node)):
            node[_NUMBER] = figures.get(name, {}).get(kind, {}).get(node["ids"][0], ())


def _blocks(parent: nodes.Element, docname: str) -> Iterator[tuple[str, nodes.Element]]:
    for node in parent.children:
        if isinstance(node, addnodes.start_of_file | nodes.document):
            yield from _blocks(node, node["docname"])
        elif isinstance(node, nodes.Element):
            yield docname, node
            if not isinstance(node, nodes.TextElement):
                yield from _blocks(node, docname)


def section_named_by(env: BuildEnvironment, link: nodes.Element) -> Number | None:
    """Return the number of the section that a `numref` leads to, or `None` if it is no section."""
    docname, anchor, _ = sphinx_internals.labels(env).get(link["reftarget"], ("", "", ""))
    target = env.get_doctree(docname).ids.get(anchor) if docname in env.all_docs else None
    return section_number(env, docname, target) if isinstance(target, nodes.section) else None


def numrefs(tree: nodes.Element) -> list[addnodes.pending_xref]:
    return [each for each in tree.findall(addnodes.pending_xref) if each["reftype"] == "numref"]


class NameChapters(SphinxPostTransform):
    """Has `numref` say "Chapter 2" or "Appendix A", where Sphinx calls any heading a section."""

    default_priority = 5  # after the notes are in place, and before cross-references

    def run(self, **kwargs: Any) -> None:
        build, formats = build_of(self.env), self.config.numfig_format
        if not (build.outline.divisions or "chapter" in formats):
            return
        for link in numrefs(self.document):
            number = section_named_by(self.env, link)
            if number and len(number) == 1 and not link["refexplicit"]:
                kind = "appendix" if is_appendix(number) else "chapter"
                text = formats.get(kind) or build.settings.word(f"{kind}name") + " %s"
                shape: Any = link[0]
                link["refexplicit"], shape[:] = True, [nodes.Text(text)]
