"""Putting an index's mark into a caption, or beside an entry of Sphinx's own index."""

from __future__ import annotations

from docutils import nodes
from sphinx import addnodes

from sphinx_scholar.extension.tree.neighbours import put_after
from sphinx_scholar.extension.tree.nodes import scholar_index_mark, scholar_note, scholar_note_list

_TEXTS = (nodes.paragraph, nodes.title, nodes.term, nodes.line, nodes.rubric, nodes.caption)
#: What begins here is no longer the text that an entry before it is about.
_ENDS = (addnodes.start_of_file, scholar_note, scholar_note_list)


def mark_spot(node: nodes.Element, anchor: str) -> None:
    """Add the mark. That of the directive `index` goes into the text that follows it."""
    mark = scholar_index_mark.make(anchor=anchor)
    if not isinstance(node, addnodes.index):
        node.insert(0, mark)
    elif isinstance(node.parent, nodes.TextElement):
        put_after(node, mark)
    else:
        following = node.next_node(lambda each: isinstance(each, _TEXTS + _ENDS), ascend=True)
        if isinstance(following, _TEXTS):
            following.insert(0, mark)
        else:
            put_after(node, nodes.paragraph("", "", mark))
