"""The content of a citation's role, which has TeX's markup around its keys."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from sphinx_scholar.importing.model.tree import Element, Sort, role
from sphinx_scholar.text.tex.reader import escaped

#: The option of a citation in Pandoc's form, which Markdown can have without a role.
IN_PANDOC_FORM = "pandoc"
#: The option of a citation that was a note of its own in the manuscript.
WAS_NOTE = "note"
TEX_SPANS = {
    Sort.EMPHASIS: "emph",
    Sort.STRONG: "textbf",
    Sort.SMALL_CAPITALS: "textsc",
    Sort.SUPERSCRIPT: "textsuperscript",
    Sort.SUBSCRIPT: "textsubscript",
}
PLAIN_KEY = r"\w(?:\w|[:.#$%&+?<>~/-](?=\w))*"
#: Signs that mean something in a role, where they stand.
_SIGNS = re.compile(r"[`*]|(?<!\w)[_@]|_(?!\w)")
_ITALICS = re.compile(r"(?<![\w}])\\emph\{(\w[^{}\\]*\w|\w)\}(?![\w\\])")


class CitedWork(NamedTuple):
    """One work of a citation in Pandoc's form. The words before and after it are TeX."""

    key: str
    prefix: str = ""
    suffix: str = ""
    without_author: bool = False


def literal(text: str) -> str:
    """Return a text as it must stand in a citation to print unchanged."""
    return _SIGNS.sub(lambda sign: rf"\symbol{{{ord(sign[0])}}}", escaped(text))


def tex_of(inlines: Iterable[Element], beside: list[Element]) -> str:
    """Return elements as TeX. Those that no citation can hold are added to `beside` instead."""
    return "".join(_tex(each, beside) for each in inlines)


def _tex(inline: Element, beside: list[Element]) -> str:
    match inline.sort:
        case Sort.TEXT:
            return literal(inline.text)
        case Sort.LINE_BREAK:
            return " "
        case Sort.CODE:
            return rf"\texttt{{{literal(inline.text)}}}"
        case Sort.FORMULA:
            return f"${inline.text}$"
        case Sort.LINK:
            return rf"\href{{{inline.text}}}{{{tex_of(inline.children, beside)}}}"
        case Sort.LANGUAGE:
            return rf"\foreignlanguage{{{inline.text}}}{{{tex_of(inline.children, beside)}}}"
        case Sort.CITATION if IN_PANDOC_FORM not in inline.options:
            content = inline.text if inline.text.endswith("}") else f"{{{inline.text}}}"
            return rf"\{inline.options['role']}{content}"
        case sort if sort in TEX_SPANS:
            return rf"\{TEX_SPANS[sort]}{{{tex_of(inline.children, beside)}}}"
    beside.append(inline)
    return ""


def pandoc_citation(name: str, works: Sequence[CitedWork]) -> Element:
    """Return the role of this name, with a content such as `see @dodd, 12; -@meeks`."""
    cites = []
    for work in works:
        key = work.key if re.fullmatch(PLAIN_KEY, work.key) else f"{{{work.key}}}"
        prefix, suffix = _paired(work.prefix).replace(";", "{;}"), _paired(work.suffix)
        gap = " " * bool(re.match(r"[^\s,;:.]|[:.]\w", suffix))
        cites.append(f"{prefix.strip()} {'-' * work.without_author}@{key}{gap}{suffix}".strip())
    citation = role(name, _ITALICS.sub(r"*\1*", "; ".join(cites)), Sort.CITATION)
    citation.options[IN_PANDOC_FORM] = "yes"
    return citation


def _paired(tex: str) -> str:
    """Spell out square brackets that do not pair, or that could be taken for a locator's."""
    if tex.count("[") == tex.count("]") and not tex.lstrip().startswith("["):
        return tex
    return re.sub(r"[\[\]]", lambda sign: rf"\symbol{{{ord(sign[0])}}}", tex)
