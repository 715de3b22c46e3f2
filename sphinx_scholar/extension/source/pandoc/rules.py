"""The rules that Markdown's parser gets, and the nodes for their tokens."""

from __future__ import annotations

from docutils import nodes
from markdown_it import MarkdownIt
from markdown_it.common.utils import normalizeReference
from markdown_it.helpers import parseLinkLabel
from markdown_it.rules_block import StateBlock, reference
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token
from markdown_it.tree import SyntaxTreeNode

from sphinx_scholar.database.problems import Topic
from sphinx_scholar.extension.messages import warn
from sphinx_scholar.extension.myst_internals import MystRenderer
from sphinx_scholar.extension.source.pandoc import markup, unread
from sphinx_scholar.extension.source.pandoc.brackets import (
    CITATION,
    NOTE,
    PandocCitation,
    PandocCite,
    read_brackets,
)
from sphinx_scholar.extension.source.pandoc.notes import new_note
from sphinx_scholar.extension.source.pandoc.state import depth, in_address, inside, is_wanted
from sphinx_scholar.extension.source.placeholders import PANDOC, new_citation
from sphinx_scholar.text.patterns import lazy_pattern
from sphinx_scholar.text.tex.cite_commands import IN_KEY

#: How deep brackets and notes may lie in one another. Deeper ones are text.
MAX_NESTING = 4

_KEY = lazy_pattern(
    rf"(-?)@(?:\{{([^\s{{}}\[\]\\]+)\}}|(\w(?:{IN_KEY}|[:.#$%&+?<>~/-](?=\w)|[:/](?=/))*))"
)
_BEFORE_PLACE = lazy_pattern(r"[ \t]*\n?[ \t]*(?=\[(?!\^))")
_LINK_GOES_ON = lazy_pattern(r"\(|\{|\[(?![\^@])")


def plugin(parser: MarkdownIt) -> None:
    """Add our rules to a parser.

    They come last, so that code, links and roles are read as before.
    """
    for rule in (_bracketed, _in_text, _note):
        parser.inline.ruler.push(f"scholar{rule.__name__}", rule)
    parser.block.ruler.at("reference", _link_definition)
    renderer = MystRenderer(parser)
    renderer.add_rule(CITATION, _render_citation)
    renderer.add_rule(NOTE, _render_note)
    markup.add_rules(parser, renderer)
    unread.add_rules(parser, renderer)


def _applies(state: StateInline, silent: bool) -> bool:
    """Return whether our inline rules may apply here.

    The parser is `silent` while it looks for a link's end, which these rules must not change.
    """
    is_free = not silent and state.linkLevel == 0 and depth(state) < MAX_NESTING
    return is_free and is_wanted(state.md)


def _bracketed(state: StateInline, silent: bool) -> bool:
    """Read a citation in brackets, such as `[see @key, 12; -@other]`."""
    if state.src[state.pos] != "[" or not _applies(state, silent):
        return False
    end = parseLinkLabel(state, state.pos)
    if end < 0 or "@" not in state.src[state.pos : end]:
        return False
    if cited := read_brackets(_tokens(state, state.pos + 1, end)):
        _push(state, CITATION, end + 1, cited=cited)
    return bool(cited)


def _in_text(state: StateInline, silent: bool) -> bool:
    """Read a citation in the text: `@key`, `-@key` or `@key [12]`."""
    key = _KEY.match(state.src, state.pos, state.posMax)
    if key is None or not _applies(state, silent):
        return False
    before = state.src[max(0, state.pos - 1) : state.pos]
    if before.isalnum() or before == "." or in_address(state):
        return False
    first = PandocCite(key[2] or key[3], without_author=bool(key[1]))
    start, end = _place_after(state, key.end()) or (key.end(), key.end() - 1)
    cited = read_brackets(_tokens(state, start, end), first)
    _push(state, CITATION, end + 1, cited=cited).markup = "@"
    return True


def _place_after(state: StateInline, key_end: int) -> tuple[int, int] | None:
    """Return where the content of the brackets after a key starts and ends, unless they link."""
    space = _BEFORE_PLACE.match(state.src, key_end, state.posMax)
    if space is None or (end := parseLinkLabel(state, space.end())) < 0:
        return None
    start = space.end() + 1
    is_defined = normalizeReference(state.src[start:end]) in state.env.get("references", {})
    return None if is_defined or _LINK_GOES_ON.match(state.src, end + 1) else (start, end)


def _note(state: StateInline, silent: bool) -> bool:
    """Read a note in the line, as in `^[An inline note]`."""
    if not state.src.startswith("^[", state.pos, state.posMax) or not _applies(state, silent):
        return False
    if (end := parseLinkLabel(state, state.pos + 1)) < 0:
        return False
    _push(state, NOTE, end + 1, words=state.src[state.pos + 2 : end])
    return True


def _link_definition(state: StateBlock, start: int, end: int, silent: bool) -> bool:
    """Read a link's definition as Markdown does, unless it starts with `[@` as a citation does."""
    place = state.bMarks[start] + state.tShift[start]
    is_citation = state.src.startswith(("[@", "[-@"), place) and is_wanted(state.md)
    return not is_citation and reference(state, start, end, silent)


def _tokens(state: StateInline, start: int, end: int) -> list[Token]:
    with inside(state.env, "citation"):
        return state.md.inline.parse(state.src[start:end], state.md, state.env, [])


def _push(state: StateInline, kind: str, end: int, **meta: object) -> Token:
    token = state.push(kind, "", 0)
    token.content = state.src[state.pos : end]
    token.meta = {"lines_down": state.src.count("\n", 0, state.pos), "env": state.env, **meta}
    token.children = [Token("text", "", 0, content=token.content)]  # for a picture's `alt`
    state.pos = end
    return token


def _render_citation(renderer: MystRenderer, token: SyntaxTreeNode) -> None:
    cited: PandocCitation = token.meta["cited"]
    for number, (command, content) in enumerate(cited.roles()):
        node = new_citation(command, content)
        node[PANDOC] = True
        renderer.locate(node, token, token.meta["lines_down"])
        if number:
            renderer.add(nodes.Text(" "))
        renderer.add(node)
    for stranger in dict.fromkeys(cited.strangers):
        message = f"a citation cannot hold {stranger}; move it out of the brackets"
        warn(Topic.ROLE, node, message)


def _render_note(renderer: MystRenderer, token: SyntaxTreeNode) -> None:
    mark, note = new_note(renderer.document)
    mark[PANDOC] = True
    paragraph = nodes.paragraph(token.meta["words"].strip())
    for node in (mark, note, paragraph):
        renderer.locate(node, token, token.meta["lines_down"])
    renderer.add_mark(mark)
    note += paragraph
    with inside(token.meta["env"], "note"):
        renderer.fill(paragraph)
