"""The nodes that hold finished output. Each is a kind of docutils' own, with another visitor."""

from __future__ import annotations

import re
from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx

from sphinx_scholar.text.languages import bidi

#: The attribute with the markup for a place inside text that runs from right to left.
REVERSED = "reversed"
#: Set on a line of an index, which keeps its place among the others in any script.
INDEX_LINE = "scholar-index-line"
_Node = TypeVar("_Node", bound=nodes.Element)
_LISTS = frozenset(nodes.Element.list_attributes)
_MOVED = "scholar_moved"
LATIN_LETTER = re.compile("[A-Za-z]")


class scholar_markup(nodes.Inline, nodes.TextElement):
    """Finished HTML or LaTeX in the attribute `markup`, over its plain text for searching."""


class scholar_paragraph(nodes.paragraph):
    """A paragraph that is all finished HTML, in the attribute `markup`."""


class scholar_span(nodes.Inline, nodes.TextElement):
    """Text between the HTML or LaTeX in the attributes `before` and `after`."""


class scholar_index(addnodes.index):
    """Index entries for LaTeX with stand-ins for some words; `words` has what replaces each."""


class scholar_mark(nodes.footnote_reference):
    """A note mark whose note may be on another page."""


class scholar_note(nodes.footnote):
    """A note that stays where it is put, and whose mark may be on another page."""


class scholar_aside(nodes.Inline, nodes.TextElement):
    """A note in the margin."""


class scholar_block(nodes.container):
    """A container whose HTML has the attributes in `html`."""


class scholar_entries(nodes.bullet_list):
    """A bibliography, in a format that would print bullets."""


class scholar_rows(nodes.definition_list):
    """A list with labels, whose items bring their own LaTeX."""


class _Attributes(dict[str, Any]):
    """`ids`, `classes` and the other lists are made when they are first asked for."""

    def __missing__(self, name: str) -> Any:
        if name not in _LISTS:
            raise KeyError(name)
        return self.setdefault(name, [])

    def get(self, name: str, default: Any = None) -> Any:
        return self[name] if name in _LISTS or name in self else default

    def items(self) -> Any:
        """With every list, since a node's copy gets a plain dictionary of these."""
        return ({name: self[name] for name in _LISTS} | self).items()


def lean(kind: type[_Node], children: str | list[nodes.Node], **attributes: Any) -> _Node:
    """A node at half the cost in time and memory, for those that every note and entry has."""
    node = kind.__new__(kind)
    node.rawsource, node.tagname, node.attributes = "", kind.__name__, _Attributes(attributes)
    node.children = (
        [nodes.Text(children)] * bool(children) if isinstance(children, str) else children
    )
    for child in node.children:
        child.parent = node
    return node


def marked_up(markup: str, text: str = "") -> scholar_markup:
    return lean(scholar_markup, text, markup=markup)


def finished(text: str, markup: Callable[[bool], str]) -> scholar_markup:
    """`markup` is told whether the text around it runs from right to left."""
    node = marked_up(markup(False), text)
    if not LATIN_LETTER.search(text) and "L" not in bidi.classes(text):
        node[REVERSED] = markup(True)
    return node


def moved_punctuation(marks: str) -> nodes.Text:
    """Plain text, since a book has thousands, that `is_moved` tells from the author's words."""
    node = nodes.Text(marks)
    vars(node)[_MOVED] = True
    return node


def is_moved(node: nodes.Node) -> bool:
    return _MOVED in vars(node)


def wrapped(before: str, inside: list[nodes.Node], after: str) -> scholar_span:
    return scholar_span("", "", *inside, before=before, after=after)


def register(app: Sphinx) -> None:
    markup, wrapper = (_visit_markup, None), (_visit_wrapper, _depart_wrapper)
    contents, paragraphs = (_visit_contents, None), (_visit_paragraphs, None)
    app.add_node(scholar_markup, html=markup, latex=markup)
    app.add_node(scholar_paragraph, html=(_visit_paragraph, None))
    app.add_node(scholar_span, html=wrapper, latex=wrapper)
    app.add_node(scholar_index, latex=(_visit_index, None))
    app.add_node(scholar_mark, html=wrapper)
    app.add_node(scholar_note, html=wrapper)
    app.add_node(scholar_aside, html=wrapper)
    app.add_node(scholar_block, html=(_visit_block, _depart_block))
    app.add_node(scholar_rows, latex=contents)
    app.add_node(
        scholar_entries, latex=contents, text=paragraphs, man=paragraphs, texinfo=paragraphs
    )


def _visit_markup(translator: Any, node: nodes.Element) -> None:
    translator.body.append(node["markup"])
    raise nodes.SkipNode


def _visit_paragraph(translator: Any, node: nodes.Element) -> None:
    translator.body.append(f"<p>{node['markup']}</p>\n")
    raise nodes.SkipNode


def _visit_wrapper(translator: Any, node: nodes.Element) -> None:
    translator.body.append(node["before"])


def _depart_wrapper(translator: Any, node: nodes.Element) -> None:
    translator.body.append(node["after"])


def _visit_index(translator: Any, node: nodes.Element) -> None:
    start = len(translator.body)
    with suppress(nodes.SkipNode):
        translator.visit_index(node)
    markup = "".join(translator.body[start:])
    for stand_in, (key, shown) in node["words"].items():
        markup = markup.replace(f"{{{stand_in}}}", f"{{{shown}}}").replace(stand_in, key)
    translator.body[start:] = [markup]
    raise nodes.SkipNode


def _visit_block(translator: Any, node: nodes.Element) -> None:
    tag = translator.starttag(node, "div", CLASS="docutils container", **node["html"])
    translator.body.append(tag)


def _depart_block(translator: Any, node: nodes.Element) -> None:
    translator.body.append("</div>\n")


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


def _visit_paragraphs(translator: Any, node: nodes.Element) -> None:
    # The man writer leaves no space before a first child.
    copies = (paragraph.deepcopy() for paragraph in node.findall(nodes.paragraph))
    for paragraph in nodes.container("", nodes.paragraph(), *copies).children[1:]:
        paragraph.walkabout(translator)
    raise nodes.SkipNode
