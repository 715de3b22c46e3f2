"""What stands in a citation's brackets: from Markdown's tokens to the content of a role."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from markdown_it.token import Token

from sphinx_scholar.extension.source.shapes import SMALL_CAPITALS
from sphinx_scholar.text.patterns import lazy_pattern
from sphinx_scholar.text.tex.reader import escaped

#: The type of a citation's token. Its `meta` has the `PandocCitation`.
CITATION = "scholar_citation"
#: The type of an inline note's token.
NOTE = "scholar_note"

_WRAPPERS = {"em": r"\emph{", "strong": r"\textbf{", "s": "{", "span": "{"}
_ROLES = {"sup": "textsuperscript", "superscript": "textsuperscript"}
_ROLES |= {"sub": "textsubscript", "subscript": "textsubscript", "smallcaps": "textsc"}
_NESTING = {"[": 1, "{": 1, "]": -1, "}": -1}
_STRANGERS = {"image": "a picture", "footnote_ref": "a note", NOTE: "a note"}
#: A tie between two words and TeX's commands mean what they do in a role.
_IN_TEXT = lazy_pattern(
    r"(?P<address>\w{1,20}://[^\s{}]*[^\s{}.,;:!?)\]])|\\ |\\[A-Za-z]+\*?|[@*_~\\]"
)


@dataclass(frozen=True)
class PandocCite:
    """One work, with the TeX before and after it."""

    key: str
    without_author: bool = False
    prefix: str = ""
    suffix: str = ""

    @property
    def words(self) -> tuple[str, str]:
        return _paired(self.prefix.strip()), _paired(self.suffix.rstrip(" ,"))

    def __str__(self) -> str:
        prefix, suffix = self.words
        key = f"-@{{{self.key}}}" if self.without_author else f"@{{{self.key}}}"
        return f"{prefix.replace(';', '{;}')} {key}{suffix}".strip()


@dataclass(frozen=True)
class PandocCitation:
    items: tuple[PandocCite, ...]
    #: Whether the first work's author is part of the sentence.
    in_text: bool = False
    #: What the brackets hold that no citation can.
    strangers: tuple[str, ...] = ()

    def roles(self) -> Iterator[tuple[str, str]]:
        """Yield the name and the content of each role that this citation stands for."""
        first, *others = self.items
        if self.in_text and not others:
            yield "textcite", str(first)
            return
        if self.in_text:
            yield "citeauthor", str(PandocCite(first.key))
        first = replace(first, without_author=first.without_author or self.in_text)
        yield "autocite", "; ".join(map(str, (first, *others)))

    def as_tex(self) -> str:
        """Return the citation as a TeX command, for use in another's prenote or suffix."""
        command = "textcites" if self.in_text else "parencites"
        words = ((*item.words, item.key) for item in self.items)
        arguments = (
            f"[{{{before}}}][{{{after.lstrip(' ,')}}}]{{{key}}}" for before, after, key in words
        )
        star = "*" if self.items[0].without_author else ""
        return rf"{{\{command}{star}{''.join(arguments)}}}"


def read_brackets(
    tokens: Sequence[Token], first: PandocCite | None = None
) -> PandocCitation | None:
    """Return the citation that some tokens make, or `None` if they have no key.

    `first` is the work whose key stood before the brackets, as in `@key [12]`.

    A work reaches to the last semicolon before the next key. A key that no semicolon
    introduces, or that stands inside other markup, is cited in the words of the work before.
    """
    items = [replace(first, suffix=", ")] if first else []
    words, semicolon = "", None  # since the last key, and where the last semicolon is in them
    strangers: list[str] = []
    depth = 0
    for token in _with_backslashes(tokens):
        cited: PandocCitation | None = token.meta.get("cited") if token.type == CITATION else None
        has_no_key_yet = len(items) == (1 if first else 0)
        may_start = semicolon is not None or has_no_key_yet
        if cited and token.markup == "@" and depth == 0 and may_start:
            if items:
                items[-1] = replace(items[-1], suffix=items[-1].suffix + words[: semicolon or 0])
            prefix = words[semicolon + 1 :] if items and semicolon is not None else words
            own, *others = cited.items
            place = f" [{own.suffix.lstrip(' ,')}]" if own.suffix.strip(" ,") else ""
            items += [replace(own, prefix=prefix, suffix=place), *others]
            words, semicolon = "", None
        elif token.type == "text":
            for piece in re.split(r"([\[\];{}])", token.content):
                depth = max(0, depth + _NESTING.get(piece, 0))
                semicolon = len(words) if piece == ";" and depth == 0 else semicolon
                words += _IN_TEXT.sub(_sign, piece)
        else:
            depth += token.nesting
            words += cited.as_tex() if cited else _markup(token, strangers)
        strangers += cited.strangers if cited else ()
    if not items:
        return None
    items[-1] = replace(items[-1], suffix=items[-1].suffix + words)
    in_text = first is not None and not first.without_author
    return PandocCitation(tuple(items), in_text=in_text, strangers=tuple(strangers))


def _with_backslashes(tokens: Sequence[Token]) -> list[Token]:
    """Join each backslash that escapes nothing to the text around it, since it starts a command."""
    joined: list[Token] = []
    for token in tokens:
        if token.type == "text" or (token.type == "text_special" and token.content == token.markup):
            before = joined.pop().content if joined and joined[-1].type == "text" else ""
            joined.append(Token("text", "", 0, content=before + token.content))
        else:
            joined.append(token)
    return joined


def _paired(words: str) -> str:
    """Escape the braces and brackets that do not pair.

    The others are TeX's, as around a locator.
    """
    opened: list[int] = []
    signs = list(words)
    for found in re.finditer(r"[\[\]{}]", words):
        if found[0] in "[{":
            opened.append(found.start())
        elif opened and words[opened[-1]] + found[0] in ("[]", "{}"):
            opened.pop()
        else:
            signs[found.start()] = _literal(found[0])
    for place in opened:
        signs[place] = _literal(words[place])
    return "".join(signs)


def _sign(match: re.Match[str]) -> str:
    sign, before = match[0], match.string[match.start() - 1 : match.start()]
    if match["address"]:
        return rf"\url{{{sign}}}"
    is_tie = sign == "~" and before.strip() and match.string[match.end() :][:1].strip()
    if sign == "\\ " or is_tie:
        return "~"
    return sign if len(sign) > 1 else _literal(sign)


def _literal(text: str) -> str:
    """Escape a text, so that nothing in it means anything to TeX or to a role."""
    return re.sub(
        r"\\[{}]|[@*_\[\]]", lambda match: rf"\symbol{{{ord(match[0][-1])}}}", escaped(text)
    )


def _markup(token: Token, strangers: list[str]) -> str:
    kind = token.type.removesuffix("_open")
    if token.nesting < 0:
        return "}"
    if kind == "link":
        return rf"\href{{{token.attrs['href']}}}{{"
    if token.attrs.get("class") in (SMALL_CAPITALS, "smallcaps"):
        return r"\textsc{"
    if kind in _WRAPPERS:
        return _WRAPPERS[kind]
    if kind in ("softbreak", "hardbreak"):
        return " "
    if kind == "math_inline":
        is_plain = not re.search(r"@|\\[{}\[\]]", token.content)
        return f"${token.content}$" if is_plain else _literal(token.content)
    if kind == "code_inline":
        return rf"\texttt{{{_literal(token.content)}}}"
    if kind == "myst_role" and token.meta["name"] in _ROLES:
        return rf"\{_ROLES[token.meta['name']]}{{{_literal(token.content)}}}"
    if kind == "myst_role":
        strangers.append(f"the role {{{token.meta['name']}}}")
    elif kind not in ("text_special", "section_ref"):
        strangers.append(_STRANGERS.get(kind, f"'{token.content[:50]}'"))
    return _literal(token.content)
