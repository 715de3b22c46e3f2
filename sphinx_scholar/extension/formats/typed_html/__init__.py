"""The HTML that an author has typed in Markdown, for the formats that cannot print HTML.

MyST keeps each tag or block of HTML as a `raw` node among the others. `parsing.py` makes one tree
of elements from such a row of nodes, and `converting.py` makes docutils' nodes of that.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence

from docutils import nodes

from sphinx_scholar.database.problems import Topic
from sphinx_scholar.extension.formats.typed_html.converting import Converter
from sphinx_scholar.extension.formats.typed_html.parsing import is_typed_html, parse
from sphinx_scholar.extension.messages import warn
from sphinx_scholar.extension.tree.lean import set_children


def without_html(heading: nodes.Element) -> nodes.Element | None:
    """Return a heading's copy for a table of contents with its HTML as nodes, or else `None`.

    It stands on one line there. What is lost is reported for the heading itself.
    """
    if not _parents_of_html(heading):
        return None
    copy = heading.deepcopy()
    for parent in _parents_of_html(copy):
        set_children(parent, Converter().inlines(parse(parent.children)))
    for line_break in list(copy.findall(nodes.raw)):
        line_break.parent.replace(
            line_break, nodes.Text(" " if "html" in line_break["format"] else "")
        )
    return copy


def _parents_of_html(tree: nodes.Element) -> list[nodes.Element]:
    """Return the nodes that have HTML among their children, the inner ones first."""
    typed = filter(is_typed_html, tree.findall(nodes.raw))
    return list({id(each.parent): each.parent for each in typed}.values())[::-1]


def replace_html(
    tree: nodes.Element, may_stay: Callable[[Sequence[nodes.Node]], bool] = lambda row: False
) -> None:
    """Replace the HTML in a tree by nodes, and warn of what they cannot show.

    `may_stay` is asked for the children of each node that has HTML among them.
    """
    for parent in _parents_of_html(tree):
        if may_stay(parent.children):
            continue
        converter, root = Converter(), parse(parent.children)
        is_text = isinstance(parent, nodes.TextElement | nodes.Inline)
        set_children(parent, converter.inlines(root) if is_text else converter.blocks(root))
        for element in converter.losses:
            warn(
                Topic.MARKUP,
                f"{element.source}:{element.line}",
                f"HTML's <{element.tag}> prints only its text in this format; write it in "
                "Markdown, or put it into the directive {raw} html if it is for the web alone.",
            )
