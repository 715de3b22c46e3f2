"""Quotations, parallel texts and propositions, with the macros of `sphinxscholardisplays.sty`."""

from __future__ import annotations

from docutils import nodes

from sphinx_scholar.extension.book.build import Build
from sphinx_scholar.extension.formats.latex.glyphs.letters import Letters
from sphinx_scholar.extension.formats.latex.glyphs.losses import LetterLog
from sphinx_scholar.extension.formats.latex.text import latex_alone
from sphinx_scholar.extension.formats.markup import marked_up, wrapped
from sphinx_scholar.extension.formats.plain.displays import (
    PlainDisplays,
    first_block,
    is_turned,
    like,
)
from sphinx_scholar.extension.source.displays.nodes import scholar_proposition
from sphinx_scholar.extension.tree.nodes import IS_FLUSH, scholar_language_span


class LatexDisplays(PlainDisplays):
    def __init__(self, build: Build, docname: str, log: LetterLog) -> None:
        super().__init__(build, docname)
        self._letters = Letters(build.builder.config, lambda letter: log.add(self.location, letter))

    def render(self, tree: nodes.Element) -> None:
        """Also keep the label upright in a `ref` to a proposition. Sphinx would slant it."""
        labels = {name: n["label"] for n in tree.findall(scholar_proposition) for name in n["ids"]}
        for link in tree.findall(nodes.reference) if labels else ():
            anchor = link.get("refid") or link.get("refuri", "").rpartition("#")[2]
            if labels.get(anchor) == link.astext():
                link[:] = [wrapped(r"\textup{", list(link.children), "}")]
        super().render(tree)

    def quotation(self, node: nodes.Element) -> list[nodes.Node]:
        start = marked_up("\\relax\n")  # Sphinx would not indent a quotation that is only a list
        return [like(node, nodes.block_quote("", start, *_labels(node), *node.children))]

    def quotation_title(self, node: nodes.Element) -> list[nodes.Node]:
        side = r"\scholarflushright " if node["is_reversed"] else ""
        start, end = f"\n\\begin{{scholarquotationtitle}}{side}", "\\end{scholarquotationtitle}\n"
        return [wrapped(start, list(node.children), end)]

    def line(self, node: nodes.Element) -> list[nodes.Node]:
        """Its number and indent go inside any span that turns it, and so change sides too."""
        spans = [each for each in node.children if isinstance(each, scholar_language_span)]
        turned = is_turned(node)
        holder = next(each for each in spans if each[IS_FLUSH]) if turned else node
        holder.insert(0, marked_up(rf"\scholarlinestart{{{node['number']}}}"))
        name = "scholarverseline" if node["hangs"] else "scholarcountedtext"
        gap = r"\scholarstanza" if node["has_gap"] else ""
        side = "right" if turned else "left"
        start = f"\n{gap}\\begin{{{name}}}{{{side}}}{{{node['indent']:g}em}}"
        return [wrapped(start, list(node.children), f"\\end{{{name}}}\n")]

    def parallel(self, node: nodes.Element) -> list[nodes.Node]:
        return _environment(node, "scholarparallel", str(node["columns"]))

    def parallel_row(self, node: nodes.Element) -> list[nodes.Node]:
        gap = r"\scholarstanza" if node["has_gap"] else ""
        end = "\\scholarendofrow" + (r"\scholarkeptrow" if node["is_kept"] else "")
        return [marked_up(f"\n{gap}\\scholarstartofrow\n"), *node.children, marked_up(f"{end}\n")]

    def parallel_cell(self, node: nodes.Element) -> list[nodes.Node]:
        side = ("right" if node["is_reversed"] else "left") if node["has_numbers"] else ""
        start, end = f"\\begin{{scholarcolumntext}}{{{side}}}", "\\end{scholarcolumntext}\n"
        return [marked_up(start), *_labels(node), *node.children, marked_up(end)]

    def proposition(self, node: nodes.Element) -> list[nodes.Node]:
        if isinstance(first_block(node), nodes.math_block):
            node.insert(0, marked_up("\\scholarformulafirst\n"))
        return _environment(node, "scholarproposition", latex_alone(node["label"], self._letters))


def _environment(node: nodes.Element, name: str, argument: str) -> list[nodes.Node]:
    start, end = marked_up(f"\n\\begin{{{name}}}{{{argument}}}"), marked_up(f"\\end{{{name}}}\n")
    return [like(node, nodes.container("", start, *_labels(node), *node.children, end))]


def _labels(node: nodes.Element) -> list[nodes.Node]:
    """Return a target for the ids of `:name:`. Sphinx writes those of the labels above a block."""
    above = (each for each in node.parent.children if isinstance(each, nodes.target))
    written = {each.get("refid") for each in above} if node["ids"] else set()
    own = [anchor for anchor in node["ids"] if anchor not in written]
    return [nodes.inline("", "", nodes.target(ids=own))] if own else []
