"""Note marks among the nodes of a paragraph, and the punctuation before and after them.

Each function works on the nodes that the paragraph has got so far, and adds to them.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import islice

from docutils import nodes
from sphinx.util.nodes import is_smartquotable

from sphinx_scholar.extension.book.results import Wording
from sphinx_scholar.extension.source.placeholders import SPACES
from sphinx_scholar.extension.tree.nodes import (
    scholar_citation,
    scholar_note_mark,
    scholar_punctuation,
)
from sphinx_scholar.text.punctuation import (
    THIN_SPACE,
    Conventions,
    closing_quotes,
    repeats_stop,
    with_stop,
)
from sphinx_scholar.text.runs import PLAIN, Run, Runs, plain

#: How many nodes with text are enough to tell how a text ends.
_LOOKED_BACK = 3


def divided(before_mark: Wording) -> tuple[Wording, str]:
    """Return the text before a mark as a pair: its words, or else its bare punctuation."""
    text = plain(before_mark.runs)
    return (before_mark, "") if text.strip(f".,;:!?{THIN_SPACE}") else (Wording(), text)


def add_mark(
    filled: list[nodes.Node], before: str, mark: scholar_note_mark, *, stops_in_quotes: bool
) -> None:
    """Append a mark. The punctuation `before` it goes before all the marks of its row."""
    text = before.removesuffix(THIN_SPACE)
    row = _start_of_row(filled)
    mark.follows_mark, mark.has_space = row < len(filled), text != before
    if text and not repeats_stop(words := _text_before(filled, row), text):
        ends_in_word = words[-1:].isalnum()
        if ends_in_word or not _merge_punctuation(filled, row, text, stops_in_quotes):
            filled.insert(row, scholar_punctuation.make(wording=Wording((Run(text),))))
    filled.append(mark)


def _merge_punctuation(
    filled: list[nodes.Node], end: int, marks: str, stops_in_quotes: bool
) -> bool:
    """Try to put the punctuation into the text before `end`, and return whether it went there.

    It goes into a closing quotation, if the book's language has it there, or in the place of a
    comma that the author has typed as well.
    """
    texts = [text for node in filled[:end] for text in _texts_in(node)]
    if not texts or not is_smartquotable(last := texts[-1]):
        return False
    earlier = "".join(text.astext() for text in texts[:-1])

    def merged(text: str, before: str) -> str | None:
        is_inside = stops_in_quotes and marks in (".", ",")
        quotes = closing_quotes(text, earlier + before) if is_inside else ""
        words = text.removesuffix(quotes)
        if words.endswith(("?", "!")) or not (quotes or words.endswith((",", ";", ":"))):
            return None
        return words.rstrip(",;:") + marks + quotes

    if merged(*_last_run(last)) is None:
        return False
    _change_end(filled, last, lambda text, before: merged(text, before) or text + marks)
    return True


def add_punctuation(filled: list[nodes.Node], punctuation: str) -> None:
    """Append what the author typed after a role, unless the text before the marks ends so."""
    if punctuation and not repeats_stop(_text_before(filled, _start_of_row(filled)), punctuation):
        filled.append(nodes.Text(punctuation))


def end_sentence(filled: list[nodes.Node], stop: str, conventions: Conventions) -> None:
    """Put the stop after the author's words, or into the quotation that they end in."""
    if not (
        filled and isinstance(filled[-1], nodes.Text | scholar_citation) and _is_bare(filled[-1])
    ):
        filled.append(nodes.Text(""))
    earlier = "".join(node.astext() for node in filled[:-1])

    def stopped(text: str, before: str) -> str:
        return with_stop(text, stop, conventions, earlier=earlier + before)

    _change_end(filled, filled[-1], stopped)


def drop_space(filled: list[nodes.Node]) -> None:
    """Remove the space that reStructuredText needs before `[#]_`. A raised mark wants none."""
    while filled and isinstance(filled[-1], nodes.Text):
        if kept := str(filled.pop()).rstrip(SPACES):
            filled.append(nodes.Text(kept))
            break


def _texts_in(node: nodes.Node) -> Iterator[nodes.Node]:
    """Yield the nodes that hold text: the author's own, and those of citations."""
    if isinstance(node, nodes.Text | scholar_citation | scholar_note_mark):
        if node.astext():
            yield node
    else:
        for child in node.children:
            yield from _texts_in(child)


def _is_bare(node: nodes.Node) -> bool:
    """Return whether its text ends without italics or the like, which a stop must not take on."""
    if isinstance(node, scholar_citation):
        return node.wording.runs[-1].shape.linked("") == PLAIN
    return True


def _last_run(node: nodes.Node) -> tuple[str, str]:
    """Return the last piece of a node's text that has one shape, and all its text before that."""
    if isinstance(node, scholar_citation):
        runs = node.wording.runs
        return runs[-1].text, plain(runs[:-1])
    return (str(node) if isinstance(node, nodes.Text) else node.astext()), ""


def _change_end(
    filled: list[nodes.Node], node: nodes.Node, change: Callable[[str, str], str]
) -> None:
    """Rewrite the last run of a text or a citation. `change` is given what `_last_run` returns."""

    def changed(runs: Runs) -> Runs:
        if not runs:
            return runs
        return (*runs[:-1], runs[-1]._replace(text=change(runs[-1].text, plain(runs[:-1]))))

    if isinstance(node, scholar_citation):
        old = node.wording
        node.wording = old._replace(runs=changed(old.runs), on_new_page=changed(old.on_new_page))
        return
    new = nodes.Text(change(str(node), ""))
    # Two texts are equal if they read alike, so the node is looked for by its identity.
    siblings = filled if any(each is node for each in filled) else node.parent.children
    siblings[next(place for place, each in enumerate(siblings) if each is node)] = new
    new.parent = node.parent


def _start_of_row(filled: list[nodes.Node]) -> int:
    """Return where the marks at the end begin. What prints nothing does not part two marks."""
    start = len(filled)
    for place in reversed(range(len(filled))):
        node = filled[place]
        if isinstance(node, scholar_note_mark):
            start = place
        elif _ends_in_word(node) or isinstance(node, nodes.image) or node.astext():
            break
    return start


def _ends_in_word(node: nodes.Node) -> bool:
    return isinstance(node, nodes.Text) and node[-1:].isalnum()


def _text_before(filled: list[nodes.Node], place: int) -> str:
    """Return enough of the text before the place to tell how it ends."""
    if place and _ends_in_word(last := filled[place - 1]):
        return str(last)[-1]
    texts = filter(None, (filled[each].astext() for each in reversed(range(place))))
    return "".join(reversed(list(islice(texts, _LOOKED_BACK))))
