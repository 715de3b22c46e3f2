"""Quotations, parallel texts and propositions as HTML. `scholar.css` gives them their look."""

from __future__ import annotations

from docutils import nodes

from sphinx_scholar.extension.formats.html.own_nodes import scholar_html_block, scholar_html_line
from sphinx_scholar.extension.formats.html.scripts import font_class
from sphinx_scholar.extension.formats.markup import marked_up
from sphinx_scholar.extension.formats.plain.displays import PlainDisplays, is_turned, like
from sphinx_scholar.text.html import html_alone
from sphinx_scholar.text.runs import Run


class HtmlDisplays(PlainDisplays):
    def quotation(self, node: nodes.Element) -> list[nodes.Node]:
        lines = node.findall(scholar_html_line)
        has_numbers = any("data-line" in line["html"] for line in lines)
        node["classes"] += [*_font_classes(node), *(["scholar-has-numbers"] if has_numbers else [])]
        return [like(node, nodes.block_quote("", *node.children))]

    def quotation_title(self, node: nodes.Element) -> list[nodes.Node]:
        node["classes"] += ["scholar-quotation-title", *_side(node)]
        return [like(node, nodes.paragraph("", "", *node.children))]

    def line(self, node: nodes.Element) -> list[nodes.Node]:
        """Its number is an attribute that the stylesheet shows, and so is not copied with it."""
        attributes = {
            "data-line": node["number"],
            "style": f"--line-indent: {node['indent']:g}em" if node["indent"] else "",
            "dir": "rtl" if is_turned(node) else "",
        }
        node["classes"].append("scholar-line")
        node["classes"] += ["scholar-verse"] if node["hangs"] else []
        node["classes"] += ["scholar-apart"] if node["has_gap"] else []
        given = {name: value for name, value in attributes.items() if value}
        return [like(node, scholar_html_line("", "", *node.children, html=given))]

    def parallel(self, node: nodes.Element) -> list[nodes.Node]:
        return [_block(node)]

    def parallel_row(self, node: nodes.Element) -> list[nodes.Node]:
        return [_block(node, "scholar-row", *(["scholar-apart"] if node["has_gap"] else []))]

    def parallel_cell(self, node: nodes.Element) -> list[nodes.Node]:
        classes = ["scholar-has-numbers"] if node["has_numbers"] else []
        classes += _side(node)
        classes += [] if node.children or node["ids"] else ["scholar-empty"]
        return [_block(node, "scholar-cell", *classes, *_font_classes(node))]

    def proposition(self, node: nodes.Element) -> list[nodes.Node]:
        label = html_alone((Run(node["label"]),), self.language)
        shown = marked_up(f'<div class="scholar-proposition-label">{label}</div>\n', node["label"])
        text = scholar_html_block("", *node.children, classes=["scholar-proposition-text"], html={})
        return [like(node, scholar_html_block("", shown, text, html={}))]


def _block(node: nodes.Element, *classes: str) -> nodes.Element:
    return like(node, scholar_html_block("", *node.children, classes=list(classes), html={}))


def _font_classes(node: nodes.Element) -> list[str]:
    """Return the class for a text in a script. One from right to left has its own in each line."""
    name = "" if node["is_reversed"] else font_class(node)
    return [name] if name and name != "scholar-latin" else []


def _side(node: nodes.Element) -> list[str]:
    return ["scholar-right"] if node["is_reversed"] else []
