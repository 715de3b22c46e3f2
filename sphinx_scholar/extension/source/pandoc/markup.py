"""Pandoc's markup that MyST lacks: hard spaces, raised letters, attributes and figures."""

from __future__ import annotations

from docutils import nodes
from markdown_it import MarkdownIt
from markdown_it.rules_core import StateCore
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token
from markdown_it.tree import SyntaxTreeNode

from sphinx_scholar.extension.myst_internals import MystRenderer
from sphinx_scholar.extension.source.pandoc.brackets import CITATION, NOTE
from sphinx_scholar.extension.source.pandoc.state import in_address, in_citation, is_wanted
from sphinx_scholar.text.patterns import lazy_pattern

FIGURE = "scholar_figure"

_ATTRIBUTE = lazy_pattern(r"""([#.])([\w:.-]+)|([\w-]+)=(?:"([^"{}]*)"|([^\s"{}]+))|-""")
ATTRIBUTES = rf"\{{ *(?:(?:{_ATTRIBUTE.pattern})(?: +|(?=\}})))+\}}"
_AFTER_PICTURE = lazy_pattern(ATTRIBUTES)
_AFTER_HEADING = lazy_pattern(rf"(?<![\])`\\]) *{ATTRIBUTES}$")
#: In "x^2+y^2" the signs are a formula's, and in "p.~12,~14" they are TeX's ties.
_RAISED_OR_LOWERED = lazy_pattern(r"\^([^\s^\[\]`*\\]+)\^(?![\[\d])|(?<![~.])~([\w+−-]+)~(?!~)")


def add_rules(parser: MarkdownIt, renderer: MystRenderer) -> None:
    parser.inline.ruler.before("escape", "scholar_hard_space", _hard_space)
    for rule in (_raised_or_lowered, _picture_attributes):
        parser.inline.ruler.push(f"scholar{rule.__name__}", rule)
    parser.core.ruler.before("inline", "scholar_heading_attributes", _heading_attributes)
    parser.core.ruler.push("scholar_figures", _figures)
    renderer.add_rule(FIGURE, _render_figure)


def _hard_space(state: StateInline, silent: bool) -> bool:
    r"""Read a space that allows no break, as in `vol.\ 2`."""
    if not (state.src.startswith("\\ ", state.pos, state.posMax) and is_wanted(state.md)):
        return False
    state.pending += "" if silent else "\u00a0"
    state.pos += 2
    return True


def _raised_or_lowered(state: StateInline, silent: bool) -> bool:
    """Read `2^nd^` and `H~2~O` as MyST's roles `sup` and `sub`. In a citation, `~` is TeX's tie."""
    found = _RAISED_OR_LOWERED.match(state.src, state.pos, state.posMax)
    if silent or found is None or not is_wanted(state.md) or in_address(state):
        return False
    if found[2] and in_citation(state):
        return False
    token = state.push("myst_role", "", 0)
    token.meta, token.content = {"name": "sup" if found[1] else "sub"}, found[1] or found[2]
    state.pos = found.end()
    return True


def _picture_attributes(state: StateInline, silent: bool) -> bool:
    """Read a picture's attributes, as in `![A map](map.png){#map width=50%}`."""
    if silent or state.pending or not state.tokens or state.tokens[-1].type != "image":
        return False
    found = _AFTER_PICTURE.match(state.src, state.pos, state.posMax)
    if found is None or not is_wanted(state.md):
        return False
    _set_attributes(state.tokens[-1], found[0])
    state.pos = found.end()
    return True


def _heading_attributes(state: StateCore) -> None:
    """Read a heading's attributes, as in `## Title {#id}`."""
    for opening, inline in zip(state.tokens, state.tokens[1:], strict=False):
        found = opening.type == "heading_open" and _AFTER_HEADING.search(inline.content)
        if found and is_wanted(state.md):
            inline.content = inline.content[: found.start()]
            _set_attributes(opening, found[0])


def _set_attributes(token: Token, typed: str) -> None:
    for sign, name, key, quoted, bare in _ATTRIBUTE.findall(typed):
        if sign == "#":
            token.attrSet("id", name)
        elif key:
            token.attrs.setdefault(key, quoted or bare)
        else:
            token.attrJoin("class", name or "unnumbered")


def _figures(state: StateCore) -> None:
    """Make a figure of each picture that has a description and is alone in its paragraph.

    A backslash after it keeps it a picture.
    """
    tokens = state.tokens
    for place in reversed(range(1, len(tokens) - 1)):
        picture, *others = tokens[place].children or [tokens[place]]
        opening = tokens[place - 1]
        if picture.type != "image" or opening.type != "paragraph_open" or not is_wanted(state.md):
            continue
        if [each.content for each in others] == ["\\"]:
            tokens[place].children = [picture]
        elif not (others or opening.hidden) and picture.content.strip():
            figure = Token(FIGURE, "", 0, map=opening.map, level=opening.level, children=[picture])
            figure.attrs = opening.attrs
            if "id" in picture.attrs:
                figure.attrs["id"] = picture.attrs.pop("id")
            tokens[place - 1 : place + 2] = [figure]


def _render_figure(renderer: MystRenderer, token: SyntaxTreeNode) -> None:
    (picture,) = token.children
    figure, caption = nodes.figure(), nodes.caption(picture.content.strip())
    for node in (figure, caption):
        renderer.locate(node, token, 0)
    renderer.add(figure)
    renderer.fill_from(figure, token)
    for image in figure.findall(nodes.image):
        image["alt"] = " ".join(_description(picture).split())
    figure += caption
    renderer.fill(caption)


def _description(token: SyntaxTreeNode) -> str:
    """Return a caption as the picture's alternative text, without notes and bracketed citations."""
    if token.type == NOTE or (token.type == CITATION and token.markup != "@"):
        return ""
    if token.type in ("softbreak", "hardbreak"):
        return " "
    return "".join(map(_description, token.children)) if token.children else token.content
