"""The narrow spaces of French: before `;`, `:`, `?` and `!`, and inside guillemets."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate

from sphinx_scholar.text.patterns import lazy_pattern

THIN_SPACE = "\u202f"
_SPACE = "[ \u00a0\u2009\u202f]"
#: What follows a mark that ends a clause, as it does not in "3:16" or in an address.
_END = r"(?=[;:?!]*(?:[\s»”’).,]|$))"
#: Each match is a place for one narrow space, and has any other space that stands there.
_PLACES = lazy_pattern(
    rf"(?<=[^\s;:?!(\[«]){_SPACE}*(?=[;:?!]){_END}"
    rf"|(?<=\S){_SPACE}+(?=[;:?!])(?![;:?!]+\w)"
    rf"|(?<=«)(?<![\w.,;:?!]«){_SPACE}*(?=\S)"
    rf"|(?<=\S){_SPACE}*(?=»(?!\w))"
)


def with_narrow_spaces(pieces: Sequence[str], verbatim: frozenset[int]) -> list[str]:
    """Return the pieces of a text with those spaces, and with no other beside one of them.

    The pieces at the indexes in `verbatim` are addresses and the like, which stay as they are.
    """
    text = "".join("x" * len(each) if n in verbatim else each for n, each in enumerate(pieces))
    signs = list("".join(pieces))
    for found in _PLACES.finditer(text):
        start, end = found.span()
        signs[start:end] = [""] * (end - start)
        # The space goes with its mark, and so takes on no italics or link from the word beside it.
        if text[start - 1] == "«":
            signs[start - 1] += THIN_SPACE
        elif not signs[end].startswith(THIN_SPACE):
            signs[end] = THIN_SPACE + signs[end]
    starts = list(accumulate(map(len, pieces), initial=0))
    return ["".join(signs[starts[n] : starts[n + 1]]) for n in range(len(pieces))]
