"""Notices for the markup of Pandoc's that prints here as it was typed, each with our spelling."""

from __future__ import annotations

import re
from collections.abc import Container, Iterator
from typing import NamedTuple

from docutils import nodes
from markdown_it import MarkdownIt
from markdown_it.rules_core import StateCore
from markdown_it.token import Token
from markdown_it.tree import SyntaxTreeNode

from sphinx_scholar.database.problems import Topic
from sphinx_scholar.extension.myst_internals import MystRenderer, extensions_of
from sphinx_scholar.extension.source.markdown import SMALL_CAPITALS_SPAN
from sphinx_scholar.extension.source.pandoc.brackets import CITATION, NOTE
from sphinx_scholar.extension.source.pandoc.markup import ATTRIBUTES
from sphinx_scholar.extension.source.pandoc.state import is_wanted
from sphinx_scholar.extension.source.records import Message, leave_message
from sphinx_scholar.text.patterns import lazy_pattern
from sphinx_scholar.text.tex.cite_commands import NAME

_MESSAGE = "scholar_message"


class _Markup(NamedTuple):
    pattern: str
    name: str
    advice: str = ""
    #: The one of MyST's extensions that reads it.
    extension: str = ""


_TABLE = "write a table with | between its cells, or use the directive {list-table}"
_KINDS = (
    _Markup(r"\$\$[^$]+\$\$|\$(?![\s$])[^$\n]+(?<![\s\\])\$(?!\d)", "a formula", "", "dollarmath"),
    _Markup(r"~~(?=\S)[^~]+~~", "struck-out text", "", "strikethrough"),
    _Markup(
        rf"(?!{SMALL_CAPITALS_SPAN})\[[^\[\]]*\]{ATTRIBUTES}", "a span", "", "attrs_inline"
    ),
    _Markup(r"`[^`]+`\{=\w+\}", "raw text for one format", "use the directive {raw}"),
    _Markup(rf"`[^`]+`{ATTRIBUTES}", "code with attributes", "", "attrs_inline"),
    _Markup(rf"\]\([^()]*\){ATTRIBUTES}", "a link with attributes", "", "attrs_inline"),
    _Markup(r"^:{3,} *[{\w].*", "a fenced div", "use a directive, such as {container} or {note}"),
    _Markup(r"\A(?:Table|table): (?=\S)", "a table's caption", "use the directive {table}"),
    _Markup(r"^ {0,3}[:~] +\w*", "a definition or a table's caption", "", "deflist"),
    _Markup(r"\A\| .*(?<!\|)$", "a line block", "use the directive {line-block}"),
    _Markup(r"\A\+[-=:]{2,}[-=+:]*\+$", "a grid table", _TABLE),
    _Markup(r"\A\(@[\w-]*\) ", "a numbered example", "type its number"),
    _Markup(
        r"\A(?:#\.|\(?(?:a|i|1)\)|[aAiI]\.) .*\n(?s:.*?)"
        r"^ *(?:#\.|\(?(?:b|ii|2)\)|(?:[bB]|ii|II)\.) ",
        "a list with letters or brackets",
        "start each item with a number and a dot",
    ),
    _Markup(
        rf"\\(?!{NAME}\b)(?:[A-Za-z]{{2,}}\*?\{{|(?:newpage|clearpage|pagebreak|noindent|l?dots)\b)",
        "a command of TeX",
        "write Markdown, such as *emphasis*, or use the directive {raw}",
    ),
)  # fmt: skip
#: An escaped sign, code, a picture, an address, and a citation's brackets, in which TeX works.
_PASSED = (
    r"\\\W|(?P<ticks>`{1,9}+)(?s:.{1,2000}?)(?P=ticks)(?!`)|\w://\S+"
    rf"|!\[(?:[^\[\]]|\[[^\[\]]*\])*\]\([^()]*\)(?:{ATTRIBUTES})?"
    r"|(?<!\^)\[[^\[\]@]*@[^\[\]]*\]|@[^\s\[\]]+ ?\[[^\[\]]*\]"
)
_ANY = lazy_pattern(
    "|".join([*(f"(?P<kind{n}>{kind.pattern})" for n, kind in enumerate(_KINDS)), _PASSED]),
    re.MULTILINE,
)
#: Most paragraphs have none of these, and are not searched.
_SIGNS = lazy_pattern(r"[$~{\\]|^ *(?:[:|+#(]|[Tt]able:|[aAiI1][.)] )", re.MULTILINE)
_TABLE_RULE = lazy_pattern(r" *-{3,}(?: +-{3,})+ *")
_UNNUMBERED = (
    "Pandoc's {-} does not take a heading's number away here; put the chapter into a toctree with "
    ":matter: front or back, or use the directive {rubric}"
)


def add_rules(parser: MarkdownIt, renderer: MystRenderer) -> None:
    parser.core.ruler.after("inline", "scholar_unread", _add_messages)
    renderer.add_rule(_MESSAGE, _render_message)


def _add_messages(state: StateCore) -> None:
    """Add a token for each message.

    It goes before the outermost block, so that MyST gives it its file and line.
    """
    if state.inlineMode or not is_wanted(state.md):
        return
    extensions, lines = extensions_of(state.md), state.src.split("\n")
    tokens: list[Token] = []
    outermost = line = 0
    for token in state.tokens:
        outermost = len(tokens) if token.level == 0 else outermost
        line = token.map[0] if token.map else line
        tokens.append(token)
        for down, message in _messages(token, lines[line], extensions):
            own = Token(_MESSAGE, "", 0, map=[line + down, line + down + 1])
            own.meta["message"] = message
            tokens.insert(outermost, own)
            outermost += 1
    state.tokens[:] = tokens


def _messages(token: Token, line: str, extensions: Container[str]) -> Iterator[tuple[int, Message]]:
    """Yield the messages for a token, each after its line within the token."""
    if token.type == "heading_open" and "unnumbered" in str(token.attrs.get("class", "")):
        yield 0, Message(Topic.MARKUP, _UNNUMBERED, is_notice=True)
    elif token.type == "hr" and _TABLE_RULE.fullmatch(line):
        yield 0, _notice(_Markup("", "a table with lines of dashes", _TABLE), line)
    elif token.type == "inline":
        yield from _lost_in_pictures(token.children or [])
        yield from _unread(token.content, extensions) if _SIGNS.search(token.content) else ()


def _unread(source: str, extensions: Container[str]) -> Iterator[tuple[int, Message]]:
    seen = set()
    for found in _ANY.finditer(source):
        kind = next((each for n, each in enumerate(_KINDS) if found[f"kind{n}"]), None)
        if kind and kind not in seen and kind.extension not in extensions:
            seen.add(kind)
            yield source.count("\n", 0, found.start()), _notice(kind, found[0])


def _notice(kind: _Markup, typed: str) -> Message:
    advice = kind.advice or f'add "{kind.extension}" to myst_enable_extensions in conf.py'
    start = typed.strip().partition("\n")[0][:40]
    text = f"Pandoc would read '{start}' as {kind.name}, which is not read here; {advice}"
    return Message(Topic.MARKUP, text, is_notice=True)


def _lost_in_pictures(tokens: list[Token]) -> Iterator[tuple[int, Message]]:
    """Warn of citations and notes in a picture that has no caption, where they would not print."""
    for picture in (each for each in tokens if each.type == "image" and len(tokens) > 1):
        if lost := [each for each in picture.children or () if each.type in (CITATION, NOTE)]:
            text = (
                f"{lost[0].content[:100]} does not print, for this picture has no caption; "
                "give the picture a paragraph of its own"
            )
            yield 0, Message(Topic.MARKUP, text)


def _render_message(renderer: MystRenderer, token: SyntaxTreeNode) -> None:
    place = nodes.comment()
    renderer.locate(place, token, 0)
    leave_message(renderer.document, str(place.source), place.line or 0, token.meta["message"])
