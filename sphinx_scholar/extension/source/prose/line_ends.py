"""Chinese and Japanese have no spaces, so the end of a typed line must not print as one."""

from __future__ import annotations

from itertools import accumulate
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.transforms import SphinxTransform

from sphinx_scholar.text.languages import east_asian

_HAS_LETTERS = "scholar-has-east-asian-letters"


def note_east_asian(app: Sphinx, *arguments: Any) -> None:
    """Note whether a document or an included file has such letters. No other is searched."""
    if east_asian.may_occur_in(arguments[-1][0]):
        app.env.temp_data[_HAS_LETTERS] = True


class JoinLines(SphinxTransform):
    default_priority = 715  # after the citations have taken in the spaces before them

    def apply(self, **kwargs: Any) -> None:
        if not self.env.temp_data.get(_HAS_LETTERS):
            return
        for block in self.document.findall(nodes.TextElement):
            is_outermost = not isinstance(block.parent, nodes.TextElement)
            if is_outermost and not isinstance(block, nodes.FixedTextElement):
                _join(block)


def _join(block: nodes.Element) -> None:
    """A citation or a picture counts as a word, and so keeps the space beside it."""
    leaves = [node for node in block.findall(include_self=False) if not node.children]
    pieces = [str(leaf) if isinstance(leaf, nodes.Text) else "word" for leaf in leaves]
    needless = east_asian.needless_line_ends("".join(pieces))
    starts = accumulate(map(len, pieces), initial=0)
    for leaf, piece, start in zip(leaves, pieces, starts, strict=False):
        kept = "".join(sign for place, sign in enumerate(piece, start) if place not in needless)
        if kept != piece:
            # Texts compare by their letters, so `replace` might find another one.
            siblings = leaf.parent
            place = next(n for n, each in enumerate(siblings.children) if each is leaf)
            siblings[place] = nodes.Text(kept)
