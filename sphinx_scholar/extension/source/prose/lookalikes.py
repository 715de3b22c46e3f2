"""Finding text that the author meant for a citation, but that prints as it was typed."""

from __future__ import annotations

import re
from collections.abc import Iterator

from docutils import nodes

from sphinx_scholar.engine.citations import COMMANDS, find_role
from sphinx_scholar.engine.parsing.syntax import CitationSyntaxError, parse_citation
from sphinx_scholar.extension.source.placeholders import PANDOC, is_citation
from sphinx_scholar.extension.source.records import Lookalike
from sphinx_scholar.text.patterns import lazy_pattern
from sphinx_scholar.text.tex.cite_commands import NAME, arguments_of

_COMMAND_END = lazy_pattern(r"(?:ite[a-z]{0,20}|bbrev)\*?[\[{(}:]")

_NAME = rf"(?:scholar:)?{NAME}(?::[a-z]{{1,12}})?"
_AT_KEY = r"(?<![\w.\\])-?@\{?\w"
_LINK_GOES_ON = r"\(|\[(?![\^@])"
_FORMS = lazy_pattern(
    rf"(?::(?P<rst>{_NAME}):|\{{(?P<myst>{_NAME})\}}) ?"
    r"(?:`(?P<content>[^`]{1,2000})`|(?=[\[{(]))"
    rf"|\\(?P<tex>{_NAME})(?![A-Za-z])"
    rf"|(?P<pandoc>\[(?=[^\[\]`]{{0,500}}?{_AT_KEY})[^\[\]`]{{1,1000}}\](?!{_LINK_GOES_ON})"
    rf"|{_AT_KEY}(?:[\w:./-]*\w)?\}}?(?: \[[^\[\]^]{{1,200}}\](?!{_LINK_GOES_ON}))?)"
    # Passed over: an escaped sign, code, a link and an address.
    r"|\\.|(?P<ticks>`{1,9}+)(?s:.{1,2000}?)(?P=ticks)(?!`)|(?:://|\bwww\.)[^\s\[\]]*"
    rf"|\[[^\[\]]{{0,1000}}\](?={_LINK_GOES_ON})"
)
_AS_TYPED = (nodes.literal, nodes.reference, nodes.math, nodes.raw, nodes.problematic)


def is_suspicious(text: str) -> bool:
    """Return whether a text may hold a mistyped citation. This test is cheap, and most fail it."""
    return "@" in text or bool(("ite" in text or "bbrev" in text) and _COMMAND_END.search(text))


def lookalikes_in(
    block: nodes.Element, *, is_markdown: bool, reads_pandoc: bool
) -> Iterator[tuple[int, Lookalike]]:
    """Yield each mistyped citation of a block, after its line within the block.

    The source has the escapes and the lines, and the nodes tell whether the parser took the text
    for something else.
    """
    source, printed = block.rawsource, "".join(_printed(block))
    real = filter(is_citation, block.findall(nodes.inline))
    roles = [node.rawsource.partition("`")[2][:-1] for node in real]
    was_read = any(PANDOC in node for node in block.findall(nodes.Element))
    for match in _FORMS.finditer(source):
        name = match["rst"] or match["myst"] or match["tex"]
        if match["pandoc"] and not was_read:
            typed, sign = match[0], re.findall(r"@\{?\w[^\W_]*", match[0])[0]
            name, content = _as_role(typed)
        elif name and match["content"]:
            typed, sign, content = match[0], name, match["content"]
            if content in roles:
                roles.remove(content)
                continue
        elif name:
            content = arguments_of(name, source, match.end())
            typed, sign = match[0] + content, name
        else:
            continue
        if sign in printed and (keys := _keys(name, content)):
            # One that is right for this Markdown and failed stands in a piece of reStructuredText.
            is_role = bool(match["myst"] and match["content"]) and "} `" not in typed
            in_markdown = is_markdown and not (reads_pandoc if match["pandoc"] else is_role)
            remedy = _remedy(name, content, typed, is_markdown=in_markdown)
            if in_markdown and match["pandoc"]:
                remedy += ", or set scholar_pandoc_syntax = True"
            message = f"{' '.join(typed.split())[:200]} is not read as a citation; {remedy}"
            yield source.count("\n", 0, match.start()), Lookalike(keys, message)


def _printed(node: nodes.Node) -> Iterator[str]:
    if isinstance(node, nodes.Text):
        yield node.astext()
    elif not (isinstance(node, _AS_TYPED) or is_citation(node)):
        for child in node.children:
            yield from _printed(child)


def _as_role(pandoc: str) -> tuple[str, str]:
    if pandoc.startswith("["):
        return "autocite", pandoc[1:-1]
    return "autocite" if pandoc.startswith("-") else "textcite", pandoc


def _keys(name: str, content: str) -> tuple[str, ...]:
    try:
        citation = parse_citation(find_role(name) or COMMANDS["cite"], content)
    except CitationSyntaxError:
        return ()
    return tuple(cite.key for cite in citation.cites)


def _remedy(name: str, content: str, typed: str, *, is_markdown: bool) -> str:
    name = name if find_role(name) or ":" in name else "autocite"
    content = re.sub(r"\A\{([^{}]*)\}\Z", r"\1", " ".join(content.split()))[:200]
    role = f"{{{name}}}`{content}`" if is_markdown else f":{name}:`{content}`"
    is_glued = role == " ".join(typed.split())
    if is_glued:
        return f"write {role} with a space before it, and no letter after it"
    return f"write {role}"
