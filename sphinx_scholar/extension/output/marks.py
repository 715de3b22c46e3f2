"""Note marks among the nodes of a paragraph: the commas between them, and the stop before them."""

from __future__ import annotations

from docutils import nodes
from sphinx.util.nodes import is_smartquotable

from sphinx_scholar.extension.book.results import Wording
from sphinx_scholar.extension.output.plain import Output
from sphinx_scholar.extension.source.placeholders import SPACES
from sphinx_scholar.text.punctuation import (
    THIN_SPACE,
    Conventions,
    closing_quotes,
    repeats_stop,
    with_stop,
)
from sphinx_scholar.text.runs import Run, plain

#: Set on a mark, and on the space before it and the comma after it.
_OF_MARKS = "scholar-of-marks"


def divided(before_mark: Wording) -> tuple[Wording, str]:
    """The text before a mark as words, or else as bare punctuation."""
    text = plain(before_mark.runs)
    return (before_mark, "") if text.strip(f".,;:!?{THIN_SPACE}") else (Wording(), text)


def add_mark(filled: list[nodes.Node], before: str, mark: nodes.Element, output: Output) -> None:
    """Append a mark. The punctuation `before` it goes before all the marks of its row."""
    text = before.removesuffix(THIN_SPACE)
    row = _start_of_row(filled)
    follows_mark = row < len(filled)
    if text and not repeats_stop(words := _text_before(filled, row), text):
        is_placed = not words[-1:].isalnum() and _joins_last_marks(filled, row, text, output)
        filled[row:row] = [] if is_placed else output.punctuation(text)
    space = output.text(Wording((Run(THIN_SPACE),))) if text != before else []
    for node in (*(output.between_marks() if follows_mark else space), mark):
        node = nodes.inline("", "", node) if isinstance(node, nodes.Text) else node
        node[_OF_MARKS] = True  # type: ignore[index]
        filled.append(node)


def _joins_last_marks(filled: list[nodes.Node], end: int, marks: str, output: Output) -> bool:
    """Put the punctuation into a closing quotation, if the book's language has it there, or in
    the place of a comma that the author has typed as well. Return whether it has gone there."""
    texts = [
        (n, text)
        for n, node in enumerate(filled[:end])
        for text in node.findall(nodes.Text)
        if text
    ]
    if not texts or not is_smartquotable(last := texts[-1][1]):
        return False
    earlier = "".join(text.astext() for _, text in texts[:-1])
    is_inside = marks in (".", ",") and output.settings.style.has_stops_in_quotes
    quotes = closing_quotes(str(last), earlier) if is_inside else ""
    words = str(last).removesuffix(quotes)
    if words.endswith(("?", "!")) or not (quotes or words.endswith((",", ";", ":"))):
        return False
    changed = nodes.Text(words.rstrip(",;:") + marks + quotes)
    if filled[place := texts[-1][0]] is last:
        filled[place] = changed
    else:
        last.parent.replace(last, changed)
    return True


def add_punctuation(filled: list[nodes.Node], punctuation: str) -> None:
    """Append what the author typed after a role, unless the text before the marks ends so."""
    if punctuation and not repeats_stop(_text_before(filled, _start_of_row(filled)), punctuation):
        filled.append(nodes.Text(punctuation))


def end_sentence(filled: list[nodes.Node], stop: str, conventions: Conventions) -> None:
    """Put the stop after the author's words, or into the quotation that they end in."""
    last = filled.pop() if filled and isinstance(filled[-1], nodes.Text) else nodes.Text("")
    earlier = "".join(node.astext() for node in filled)
    filled.append(nodes.Text(with_stop(str(last), stop, conventions, earlier=earlier)))


def drop_space(filled: list[nodes.Node]) -> None:
    """reStructuredText needs a space before `[#]_`, which a raised mark does not want."""
    while filled and isinstance(filled[-1], nodes.Text):
        if kept := str(filled.pop()).rstrip(SPACES):
            filled.append(nodes.Text(kept))
            break


def _start_of_row(filled: list[nodes.Node]) -> int:
    """Where the marks at the end begin. What prints nothing does not part them."""
    start = len(filled)
    for place in reversed(range(len(filled))):
        node = filled[place]
        if isinstance(node, nodes.Element) and _OF_MARKS in node.attributes:
            start = place
        elif isinstance(node, nodes.image) or node.astext():
            break
    return start


def _text_before(filled: list[nodes.Node], place: int) -> str:
    """Enough of it to tell how it ends."""
    if place and isinstance(last := filled[place - 1], nodes.Text) and last[-1:].isalnum():
        return last[-1]
    return "".join(node.astext() for node in filled[max(0, place - 3) : place])
