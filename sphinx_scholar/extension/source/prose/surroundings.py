"""Reading what stands around each role of a paragraph: space, punctuation and words."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from docutils import nodes, utils

from sphinx_scholar.engine.citations import COMMANDS, Command
from sphinx_scholar.engine.surroundings import EARLIER_CITATION, Sequel, Surroundings
from sphinx_scholar.extension.source.placeholders import (
    PASSAGE_MARK,
    SPACES,
    is_citation,
    is_passage,
)
from sphinx_scholar.locales.prose import ends_sentence
from sphinx_scholar.passages.finding import begins_sentence
from sphinx_scholar.passages.usage import usage_of
from sphinx_scholar.text.patterns import lazy_pattern
from sphinx_scholar.text.punctuation import closing_quotes

_SURROUNDINGS = "scholar-surroundings"
_PUNCTUATION = lazy_pattern(r"(?!\.\.)[.,;:!?]+(?!\w)")
_POSSESSIVE = lazy_pattern(r"['’](?:s\b|(?= \w))")
_POSSESSIVE_WITH_S = lazy_pattern(r"['’]s\b")
_PARENTHESES = lazy_pattern("[()]")
_CLOSING = lazy_pattern(r"\)")
_WITH_OWN_WORDS = (Command.TEXTCITE, Command.MANCITE)
#: What stands for a role that prints a name, a title or a number, which are words like any other.
_WORDS = "Words"
#: What stands for the mark of one of the author's notes.
_MARK = "\ufffb"
_CONTEXT = 160


def take_surroundings(block: nodes.Element, roles: Sequence[nodes.inline], language: str) -> None:
    """Store the `Surroundings` of each placeholder in a paragraph or a heading.

    The space before each and the punctuation after it move out of the text, since a note's mark
    changes their places.
    """
    # A mark before the words of a passage has its surroundings, and the words keep their own.
    roles = [node for node in roles if _SURROUNDINGS not in node]
    text, spans = _flattened(block)
    enclosed = list(_in_parentheses(text)) if "(" in text else []
    in_note = _is_in_note(block)
    for node in roles:
        start, end = spans[id(node)]
        before, after = text[max(0, start - _CONTEXT) : start], text[end : end + _CONTEXT]
        if is_passage(node):
            around = _of_passage(node, block, before, after, language)
        else:
            in_parentheses = any(opening < start < closing for opening, closing in enclosed)
            around = _of_citation(
                node, before, language, may_enclose=in_parentheses and not in_note
            )
            if in_note or in_parentheses:
                after = after.replace(_MARK, "")[len(around.possessive) :]
                around = around._replace(
                    lead=" ".join(before.replace(_MARK, "").split()),
                    sequel=_sequel(after, around.punctuation),
                    in_parentheses=in_parentheses,
                    in_markup=node.parent is not block,
                )
        node[_SURROUNDINGS] = around
        _add_stand_in(node, around)


def _of_passage(
    node: nodes.inline, block: nodes.Element, before: str, after: str, language: str
) -> Surroundings:
    starts = begins_sentence(
        before.replace(_MARK, ""), after.replace(_MARK, ""), usage_of(language)
    )
    starts &= isinstance(block, nodes.paragraph)
    return Surroundings(_take_space(node), _take(node, _PUNCTUATION), starts)


def _of_citation(
    node: nodes.inline, before: str, language: str, *, may_enclose: bool
) -> Surroundings:
    is_enclosed = may_enclose and _take_parentheses(node)
    words = before.replace(_MARK, "")
    space, possessive = _take_space(node), _take_possessive(node, words)
    return Surroundings(
        space=space,
        punctuation=_take(node, _PUNCTUATION),
        starts_sentence=not words.strip() or ends_sentence(words, language),
        follows_mark=before.rstrip().endswith((_MARK, EARLIER_CITATION)),
        possessive=possessive.replace("'", "’"),
        is_enclosed=is_enclosed,
    )


def _add_stand_in(node: nodes.inline, around: Surroundings) -> None:
    """Give a placeholder a word for the smart quotes after it to see.

    Recording takes it out again.
    """
    if is_passage(node):
        shown = node["scholar-command"] != PASSAGE_MARK
        words = f"{around.space}{node['scholar-content']}" if shown else ""
        node += nodes.Text(words + around.punctuation)
    elif not (isinstance(node.parent, nodes.paragraph) and node.parent.children[-1] is node):
        node += nodes.Text(f"{around.space}words{around.punctuation}")


def _flattened(block: nodes.Element) -> tuple[str, dict[int, tuple[int, int]]]:
    """Return a block's text, and where each placeholder starts and ends in it."""
    pieces: list[str] = []
    spans, length = {}, 0
    for node in _leaves(block):
        if isinstance(node, nodes.Text):
            piece = node.astext() if "\0" in node else node
        elif isinstance(node, nodes.footnote_reference):
            piece = _MARK
        else:
            piece = _sign(node)
            spans[id(node)] = (length, length + len(piece))
        pieces.append(piece)
        length += len(piece)
    return "".join(pieces), spans


def _leaves(parent: nodes.Node) -> Iterator[nodes.Node]:
    for node in parent.children:
        if isinstance(node, nodes.Text | nodes.footnote_reference) or is_citation(node):
            yield node
        else:
            yield from _leaves(node)


def _sign(placeholder: nodes.Node) -> str:
    assert isinstance(placeholder, nodes.Element)
    name: str = placeholder["scholar-command"]
    if name not in COMMANDS:
        return "" if name == PASSAGE_MARK else _WORDS
    command = COMMANDS[name].command
    if command is Command.NOCITE:
        return ""
    return _WORDS if command.is_part or command is Command.LOC else EARLIER_CITATION


def _in_parentheses(text: str) -> Iterator[tuple[int, int]]:
    """Yield where each pair of parentheses opens and closes."""
    opened = []
    for found in _PARENTHESES.finditer(text):
        if found[0] == "(":
            opened.append(found.start())
        elif opened:
            yield opened.pop(), found.start()


def _is_in_note(node: nodes.Element) -> bool:
    while node.parent is not None and not isinstance(node, nodes.footnote):
        node = node.parent
    return isinstance(node, nodes.footnote)


def _sequel(after: str, punctuation: str) -> Sequel:
    rest = after[len(punctuation) :].strip()
    if not rest:
        return Sequel.NOTHING
    if punctuation or rest[0] in ".,;:!?)]":
        return Sequel.MARK
    return Sequel.CAPITAL if rest[0].isupper() and not rest.startswith(_WORDS) else Sequel.WORDS


def _take_space(node: nodes.Element) -> str:
    """Remove all space before a node, and return one space: a non-breaking one if there was one."""
    siblings, taken = node.parent.children, ""
    place = node.parent.index(node)
    while place and isinstance(before := siblings[place - 1], nodes.Text):
        kept = (text := str(before)).rstrip(SPACES)
        taken = text[len(kept) :] + taken
        siblings[place - 1] = shorter = nodes.Text(kept)
        shorter.parent = node.parent
        if kept:
            break
        place -= 1
    if taken == " ":
        return taken
    taken = utils.unescape(taken)
    return taken.strip(" \t\n")[:1] or (" " if taken else "")


def _take_parentheses(node: nodes.Element) -> bool:
    """Remove the parentheses around a lone citation, and return whether there were any.

    They must not stay around a note's mark.
    """
    parent = node.parent
    place = parent.index(node)
    before = parent[place - 1] if place else None
    if _sign(node) != EARLIER_CITATION or not (
        isinstance(before, nodes.Text) and before.endswith("(")
    ):
        return False
    if COMMANDS[node["scholar-command"]].command in _WITH_OWN_WORDS or not _take(node, _CLOSING):
        return False
    parent[place - 1] = nodes.Text(before[:-1])
    return True


def _take_possessive(node: nodes.Element, before: str) -> str:
    """Remove and return the "'s" after a `textcite`.

    An apostrophe alone may close a quotation, so it counts only where none is open.
    """
    role = COMMANDS.get(node["scholar-command"])
    if role is None or role.command is not Command.TEXTCITE:
        return ""
    return _take(node, _POSSESSIVE_WITH_S if closing_quotes("’", before) else _POSSESSIVE)


def _take(node: nodes.Element, pattern: re.Pattern[str]) -> str:
    """Remove and return what the pattern matches directly after the node."""
    parent = node.parent
    place = parent.index(node) + 1
    after = parent[place] if place < len(parent) else None
    if not (isinstance(after, nodes.Text) and (found := pattern.match(after))):
        return ""
    rest = str(after)[found.end() :]
    parent[place : place + 1] = [nodes.Text(rest)] if rest else []
    return found[0]
