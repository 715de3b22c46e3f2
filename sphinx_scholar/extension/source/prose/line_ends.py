"""Chinese and Japanese have no spaces, so the end of a typed line must not print as one."""

from __future__ import annotations

from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.transforms import SphinxTransform

from sphinx_scholar.extension.source.prose.blocks import change_signs, text_blocks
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
        for block in text_blocks(self.document):
            if not isinstance(block, nodes.FixedTextElement):
                _join(block)


def _join(block: nodes.Element) -> None:
    """A citation or a picture counts as a word, and so keeps the space beside it."""
    leaves = [node for node in block.findall(include_self=False) if not node.children]
    pieces = [str(leaf) if isinstance(leaf, nodes.Text) else "word" for leaf in leaves]
    needless = east_asian.needless_line_ends("".join(pieces))
    change_signs(leaves, pieces, dict.fromkeys(needless, ""))
