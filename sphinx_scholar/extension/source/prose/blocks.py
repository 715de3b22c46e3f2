"""A block's prose as one text, whatever markup divides it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate

from docutils import nodes


def text_blocks(document: nodes.document) -> Iterator[nodes.TextElement]:
    """Yield each paragraph, title and the like, but not the markup within one."""
    found = document.findall(nodes.TextElement)
    return (each for each in found if not isinstance(each.parent, nodes.TextElement))


def change_signs(
    leaves: Sequence[nodes.Node], pieces: Sequence[str], changes: Mapping[int, str]
) -> None:
    """Put other signs at some places of the joined `pieces`, which are the texts of `leaves`."""
    starts = accumulate(map(len, pieces), initial=0)
    for leaf, piece, start in zip(leaves, pieces, starts, strict=False):
        if any(start <= place < start + len(piece) for place in changes):
            signs = (changes.get(place, sign) for place, sign in enumerate(piece, start))
            # Texts compare by their letters, so `replace` might find another one.
            index = next(n for n, each in enumerate(leaf.parent.children) if each is leaf)
            leaf.parent[index] = nodes.Text("".join(signs))
