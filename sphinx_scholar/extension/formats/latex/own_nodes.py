"""The nodes that only LaTeX has, and how its writer is to write them."""

from __future__ import annotations

from contextlib import suppress
from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx

from sphinx_scholar.extension.formats.latex.glyphs.letters import LEFT_TO_RIGHT, RIGHT_TO_LEFT
from sphinx_scholar.extension.tree.nodes import DIRECTION, IS_FLUSH, LANGUAGE, scholar_language_span
from sphinx_scholar.text.languages.tags import patterns_for


class scholar_latex_index(addnodes.index):
    """Index entries with stand-ins for some words. The attribute `words` has what replaces each."""


class scholar_latex_entries(nodes.bullet_list):
    """A list whose items bring their own LaTeX."""


class scholar_latex_rows(nodes.definition_list):
    """A list with labels, whose items bring their own LaTeX."""


def register_nodes(app: Sphinx) -> None:
    app.add_node(scholar_latex_index, latex=(_visit_index, None))
    app.add_node(scholar_latex_entries, latex=(_visit_contents, None))
    app.add_node(scholar_latex_rows, latex=(_visit_contents, None))
    app.add_node(scholar_language_span, override=True, latex=(_visit_span, _depart_span))


def _visit_index(translator: Any, node: nodes.Element) -> None:
    start = len(translator.body)
    with suppress(nodes.SkipNode):
        translator.visit_index(node)
    markup = "".join(translator.body[start:])
    for stand_in, (key, shown) in node["words"].items():
        markup = markup.replace(f"{{{stand_in}}}", f"{{{shown}}}").replace(stand_in, key)
    translator.body[start:] = [markup]
    raise nodes.SkipNode


def _visit_contents(translator: Any, node: nodes.Element) -> None:
    """Write only what the terms and paragraphs hold."""

    def write(part: nodes.Node) -> None:
        if issubclass(type(part), nodes.Inline | nodes.Text):
            part.walkabout(translator)
        else:
            for child in part.children:
                write(child)

    write(node)
    raise nodes.SkipNode


def _group_for(span: nodes.Element) -> tuple[str, str]:
    if not span[DIRECTION]:
        return rf"\scholarlanguage{{{patterns_for(span[LANGUAGE])}}}{{", "}"
    return RIGHT_TO_LEFT if span[DIRECTION] == "rtl" else LEFT_TO_RIGHT


def _visit_span(translator: Any, node: nodes.Element) -> None:
    translator.body.append((r"\scholarflushright" if node[IS_FLUSH] else "") + _group_for(node)[0])


def _depart_span(translator: Any, node: nodes.Element) -> None:
    translator.body.append(_group_for(node)[1])
