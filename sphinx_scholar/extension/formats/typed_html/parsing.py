"""A row of docutils' nodes, some of which are HTML, as a tree of HTML's elements."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from html.parser import HTMLParser

from docutils import nodes

from sphinx_scholar.extension.source.markdown import TYPED_HTML

#: Deeper elements lose their tags, so that no recursion gets out of hand.
MAX_DEPTH = 40
_EMPTY = frozenset("area base br col embed hr img input link meta source track wbr".split())
CELLS, ROW_GROUPS = ("td", "th"), ("thead", "tbody", "tfoot")
#: For the tags whose end may be left out: the elements that a new one ends, and those that it
#: does not reach out of.
_ENDS = {
    "li": (("li",), ("ul", "ol")),
    "tr": (("tr", "caption", *CELLS), ("table",)),
    **dict.fromkeys(("dt", "dd"), (("dt", "dd"), ("dl",))),
    **dict.fromkeys(CELLS, (CELLS, ("table",))),
    **dict.fromkeys(ROW_GROUPS, (("tr", "caption", *CELLS, *ROW_GROUPS), ("table",))),
}


@dataclass
class HtmlElement:
    tag: str
    attributes: dict[str, str] = field(default_factory=dict)
    #: Elements, text, and the nodes that Markdown has made between two pieces of HTML.
    children: list[HtmlElement | str | nodes.Element] = field(default_factory=list)
    source: str = ""
    line: int = 0


def is_typed_html(node: nodes.Node) -> bool:
    return isinstance(node, nodes.raw) and TYPED_HTML in node.attributes


def parse(row: Sequence[nodes.Node]) -> HtmlElement:
    """Return an element without a tag that holds the whole row. Faulty HTML loses no text."""
    root = HtmlElement("")
    open_elements = [root]
    for node in row:
        if is_typed_html(node):
            _TagReader(open_elements, node).read()
        elif isinstance(node, nodes.Element):
            open_elements[-1].children.append(node)
        else:
            open_elements[-1].children.append(MarkdownText(node))
    return root


class MarkdownText(str):
    """Text from between two pieces of HTML, whose spaces are settled already."""


class _TagReader(HTMLParser):
    """Adds one piece of HTML to the elements that the earlier pieces have left open."""

    def __init__(self, open_elements: list[HtmlElement], html: nodes.Node) -> None:
        super().__init__()
        self._open, self._html = open_elements, html

    def read(self) -> None:
        # Python's parser gives up on a marked section that it does not know.
        self.feed(self._html.astext().replace("<![", "<! ["))
        self.close()

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self._end_implied_by(tag)
        element = HtmlElement(
            tag,
            {name: value or "" for name, value in attrs},
            source=self._html.source or "",
            line=(self._html.line or 1) + self.getpos()[0] - 1,
        )
        self._open[-1].children.append(element)
        if tag not in _EMPTY and len(self._open) < MAX_DEPTH:
            self._open.append(element)

    def _end_implied_by(self, tag: str) -> None:
        ended, bounds = _ENDS.get(tag, ((), ()))
        for depth in reversed(range(len(self._open))):
            if self._open[depth].tag in bounds:
                break
            if self._open[depth].tag in ended:
                del self._open[depth:]
        if tag == "p" == self._open[-1].tag:
            self._open.pop()

    def handle_endtag(self, tag: str) -> None:
        if depths := [depth for depth, each in enumerate(self._open) if each.tag == tag]:
            del self._open[depths[-1] :]

    def handle_data(self, data: str) -> None:
        self._open[-1].children.append(data)
