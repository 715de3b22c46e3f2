"""HTML's elements as docutils' nodes: shapes, links, paragraphs, lists and tables."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import groupby

from docutils import nodes

from sphinx_scholar.extension.formats.typed_html.parsing import HtmlElement, MarkdownText
from sphinx_scholar.extension.formats.typed_html.tables import is_table_part, table_of
from sphinx_scholar.extension.source.shapes import SMALL_CAPITALS
from sphinx_scholar.text.characters import without_controls
from sphinx_scholar.text.patterns import lazy_pattern
from sphinx_scholar.text.rich import is_web_address

_SHAPES: dict[str, type[nodes.TextElement]] = {
    **dict.fromkeys(("i", "em", "cite", "dfn", "var"), nodes.emphasis),
    **dict.fromkeys(("b", "strong"), nodes.strong),
    **dict.fromkeys(("code", "tt", "kbd", "samp"), nodes.literal),
    "sup": nodes.superscript,
    "sub": nodes.subscript,
}
_HEADINGS = frozenset("h1 h2 h3 h4 h5 h6 summary dt".split())
_GROUPS = frozenset(
    """p div center section article aside header footer main nav figure figcaption details address
    dl li caption tr td th thead tbody tfoot html body""".split()
)
_BLOCKS = _HEADINGS | _GROUPS | {"table", "ul", "ol", "dd", "blockquote", "pre", "hr"}
#: These only have a look or a note for machines, and their text says all that they mean.
_PLAIN = frozenset(
    "a span font small big abbr acronym bdi bdo data time mark ins u q wbr col colgroup".split()
)
_UNPRINTED = frozenset("script style head title meta link template".split())
_SMALL_CAPITALS = lazy_pattern("small-?caps")


class Converter:
    def __init__(self) -> None:
        #: The elements that mean more than the nodes show, such as a picture or struck-out words.
        self.losses: list[HtmlElement] = []

    def blocks(self, element: HtmlElement) -> list[nodes.Node]:
        """Return what an element holds as blocks. Text between blocks becomes a paragraph."""
        found: list[nodes.Node] = []
        for is_block, group in groupby(element.children, _is_block):
            if not is_block:
                found += self._text(nodes.paragraph, HtmlElement("", children=list(group)), element)
                continue
            for child in group:
                assert not isinstance(child, str)
                found += self._block(child) if isinstance(child, HtmlElement) else [child]
        return found

    def inlines(self, element: HtmlElement) -> list[nodes.Node]:
        found: list[nodes.Node] = []
        for child in element.children:
            if isinstance(child, HtmlElement):
                found += self._inline(child)
            elif isinstance(child, MarkdownText):
                found.append(nodes.Text(child))
            elif isinstance(child, str):
                found.append(nodes.Text(re.sub(r"[ \t\r\n]+", " ", without_controls(child))))
            else:
                found.append(child)
        return found

    def _text(
        self, kind: type[nodes.TextElement], content: HtmlElement, origin: HtmlElement
    ) -> list[nodes.Node]:
        """Return a paragraph or a heading without spaces and breaks at its ends, unless empty."""
        inside = self.inlines(content)
        for end, strip in ((0, str.lstrip), (-1, str.rstrip)):
            while inside and isinstance(inside[end], nodes.Text | nodes.raw):
                node = inside[end]
                if isinstance(node, nodes.Text) and (kept := strip(str(node), " ")):
                    inside[end] = nodes.Text(kept)
                    break
                del inside[end]
        made = kind("", "", *inside)
        made.source, made.line = origin.source or None, origin.line or None
        return [made] if inside else []

    def _block(self, element: HtmlElement) -> list[nodes.Node]:
        made = self._bare_block(element)
        if anchor := element.attributes.get("id"):
            made.insert(0, nodes.target(ids=[anchor]))
        return made

    def _bare_block(self, element: HtmlElement) -> list[nodes.Node]:
        tag = element.tag
        # A section cannot stand in a list or a table. It gets there where an end tag is missing.
        if tag not in _GROUPS and _holds(element, nodes.section):
            self.losses.append(element)
        elif tag == "table":
            others = [each for each in element.children if not is_table_part(each)]
            return [*self.blocks(HtmlElement("", children=others)), *table_of(element, self.blocks)]
        elif tag in ("ul", "ol"):
            return self._list(element)
        elif tag in ("blockquote", "dd"):
            return [nodes.block_quote("", *inside)] if (inside := self.blocks(element)) else []
        elif tag == "hr":
            return [nodes.transition()]
        elif tag == "pre" and not _holds(element, nodes.Element):
            text = without_controls("".join(_texts(element))).strip("\n")
            return [nodes.literal_block(text, text, language="none")]
        elif tag in _HEADINGS and not any(map(_is_block, element.children)):
            return self._text(nodes.rubric, element, element)
        elif tag not in _BLOCKS and tag not in _PLAIN and tag not in _SHAPES:
            self.losses.append(element)
        return self.blocks(element)

    def _list(self, element: HtmlElement) -> list[nodes.Node]:
        items: list[nodes.list_item] = []
        for child in element.children:
            inside = self.blocks(HtmlElement("", children=[child]))
            if (isinstance(child, HtmlElement) and child.tag == "li") or (inside and not items):
                items.append(nodes.list_item())
            if inside:
                items[-1] += inside
        if element.tag == "ul":
            return [nodes.bullet_list("", *items, bullet="*")] if items else []
        numerals = {"a": "loweralpha", "A": "upperalpha", "i": "lowerroman", "I": "upperroman"}
        kind = numerals.get(element.attributes.get("type", ""), "arabic")
        made = nodes.enumerated_list("", *items, enumtype=kind, prefix="", suffix=".")
        if re.fullmatch("[1-9][0-9]{0,3}", start := element.attributes.get("start", "")):
            made["start"] = int(start)
        return [made] if items else []

    def _inline(self, element: HtmlElement) -> list[nodes.Node]:
        tag, attributes = element.tag, element.attributes
        if tag in _UNPRINTED:
            return []
        if tag == "br":
            return line_break()
        inside = self.inlines(element)
        if tag in _SHAPES:
            inside = [_SHAPES[tag]("", "", *inside)]
        elif tag == "a" and is_web_address(address := attributes.get("href", "")):
            inside = [nodes.reference("", "", *inside, refuri=address)]
        elif tag == "q":
            inside = [nodes.Text("“"), *inside, nodes.Text("”")]
        elif tag in ("u", "ins"):
            inside = [nodes.inline("", "", *inside, classes=["scholar-underline"])]
        elif tag in _BLOCKS:  # in a paragraph, which can hold no other
            inside = [nodes.Text(" "), *inside, nodes.Text(" ")]
        elif tag not in _PLAIN:
            self.losses.append(element)
            if description := attributes.get("alt"):
                inside.append(nodes.Text(f"[{without_controls(description)}]"))
        if _SMALL_CAPITALS.search(attributes.get("class", "") + attributes.get("style", "")):
            inside = [nodes.inline("", "", *inside, classes=[SMALL_CAPITALS])]
        anchor = attributes.get("id") or attributes.get("name")
        return [nodes.target(ids=[anchor]), *inside] if anchor else inside


def line_break() -> list[nodes.Node]:
    """Return the break of a line, as each format writes it."""
    forms = {"html": "<br />", "latex": r"\leavevmode\newline{}", "text man texinfo": "\n"}
    return [nodes.raw("", markup, format=formats) for formats, markup in forms.items()]


def _is_block(child: HtmlElement | str | nodes.Element) -> bool:
    """Return whether something is a block, or is a shape such as `<i>` around blocks."""
    if isinstance(child, HtmlElement):
        is_printed = child.tag not in _UNPRINTED
        return child.tag in _BLOCKS or (is_printed and any(map(_is_block, child.children)))
    return not isinstance(child, str)


def _holds(element: HtmlElement, kind: type[nodes.Element]) -> bool:
    return any(
        _holds(child, kind) if isinstance(child, HtmlElement) else isinstance(child, kind)
        for child in element.children
    )


def _texts(element: HtmlElement) -> Iterator[str]:
    for child in element.children:
        if isinstance(child, HtmlElement):
            yield from "\n" if child.tag == "br" else _texts(child)
        elif isinstance(child, str):
            yield child
