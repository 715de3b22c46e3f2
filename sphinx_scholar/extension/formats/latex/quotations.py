"""Block quotations, epigraphs and the text after them."""

from __future__ import annotations

from docutils import nodes

from sphinx_scholar.extension.formats.markup import marked_up, wrapped
from sphinx_scholar.extension.tree.neighbours import block_before, put_before

#: In letters. Such a line goes to the right, above its source.
_SHORT_EPIGRAPH = 45
_SET_OFF = frozenset({"scholar-parallel", "scholar-stacked", "scholar-proposition"})


def set_quotations(tree: nodes.document) -> None:
    set_off = list(tree.findall(_is_set_off))
    quotations = [each for each in set_off if isinstance(each, nodes.block_quote)]
    parents = {id(each.parent): each.parent for each in set_off}.values()
    paragraphs = (n for parent in parents for n in parent if isinstance(n, nodes.paragraph))
    for paragraph in list(filter(_goes_on, paragraphs)):
        paragraph.parent.insert(paragraph.parent.index(paragraph), marked_up("\\scholargoeson\n"))
    for quotation in quotations:
        for source in [each for each in quotation if isinstance(each, nodes.attribution)]:
            begin, end = "\n\\begin{scholarattribution}", "\\end{scholarattribution}\n"
            quotation.replace(source, wrapped(begin, list(source.children), end))
        if "epigraph" in quotation["classes"]:
            put_before(quotation, marked_up("\\scholarepigraph\n"))
            first = quotation[0]
            is_alone = sum(isinstance(each, nodes.Body) for each in quotation) == 1
            if (
                is_alone
                and isinstance(first, nodes.paragraph)
                and len(first.astext()) < _SHORT_EPIGRAPH
            ):
                first.insert(0, marked_up("\\scholarshortepigraph "))


def _goes_on(paragraph: nodes.Element) -> bool:
    """Return whether a paragraph continues after a block quotation and lacks the class `indent`."""
    return _is_set_off(block_before(paragraph)) and "indent" not in paragraph["classes"]


def _is_set_off(node: nodes.Node | None) -> bool:
    if type(node) is nodes.container:
        return not _SET_OFF.isdisjoint(node["classes"])
    return isinstance(node, nodes.block_quote)
