"""reStructuredText."""

from __future__ import annotations

import json
import re
import unicodedata
from collections.abc import Mapping, Sequence
from textwrap import indent

from sphinx_scholar.importing.model.tree import Element, Sort
from sphinx_scholar.importing.writing.pieces import PLAIN, StyledWords
from sphinx_scholar.importing.writing.syntax import (
    AT_KEY,
    SHAPE_ROLES,
    OnLoss,
    Part,
    Piece,
    Spelled,
    Syntax,
    indented,
    with_escapes,
)
from sphinx_scholar.text.tex.reader import numeral

#: Each matches at a character that would be read as markup, and takes only that.
_SPECIAL = re.compile(
    r"[\\`]|(?<![^\W_])[*|](?!\s)|(?<![\s_])_(?![^\W_])|(?<=:):$|_(?=`)"
    rf"|(?<=`):(?=[\w.+-]+:)|{AT_KEY}"
    # At the start of a line:
    r"|^(?:[-+*•‣⁃|](?=\s|$)|:(?=.*:(?:\s|$))|\.(?=\.(?:\s|$))|_(?=_)|>(?=>>)|-(?=-)|—|[+=](?=[-=])"
    r"|([^\w\s]|_)(?=\1*$)|[-/+](?=\w\S*$)|(?=\(?(?:\d+|[A-Za-z#]|[ivxlcdm]+|[IVXLCDM]+)[.)](?:\s|$)).)"
)
_UNDERLINES = '=-~^"+'
_INDENT = "   "
_LIST_ITEM = re.compile(r"(?:-|\w+\.)(?:\s|$)")
_STARTS_BLOCK = re.compile(rf"\.\.|[ |]|{_LIST_ITEM.pattern}|.*\n ")


def _is_apart(before: Part, own: Part, piece: Piece) -> bool:
    """Return whether docutils sees where markup begins or ends between two parts of a line."""
    if before.is_text == own.is_text:
        return own.is_text
    sign = own.text[0] if own.is_text else before.text[-1]
    if sign.isspace():
        return True
    is_quoted = isinstance(piece, StyledWords) and not piece.text[0].isalnum()  # as in (*)*
    if not own.is_text and (is_quoted or sign == ":"):
        return False
    if sign.isascii():
        return sign in ("-.,:;!?/'\")]}>" if own.is_text else "-/'\"<([{")
    return unicodedata.category(sign) in ("Pe" if own.is_text else "Ps", "Pi", "Pf", "Pd", "Po")


def _protected(text: str, signs: str) -> str:
    return re.sub(f"[\\\\{signs}]|{AT_KEY}", r"\\\g<0>", text)


class RstSyntax(Syntax):
    suffix = ".rst"

    def line(self, pieces: Sequence[Piece], on_loss: OnLoss) -> str:
        parts: list[Part] = []
        for piece in pieces:
            if isinstance(piece, Spelled):
                own = Part(piece.text)
            else:
                is_text = piece.look == PLAIN
                own = Part(piece.text if is_text else self._markup(piece, on_loss), is_text)
            if parts and not _is_apart(parts[-1], own, piece):
                parts.append(Part(" " if isinstance(piece, Spelled) and piece.is_mark else "\\ "))
            parts.append(own)
        line = with_escapes(parts, _SPECIAL)
        return line if line.strip("\\") or not line else f"\\ {line}"  # which is no rule

    def _markup(self, piece: StyledWords, on_loss: OnLoss) -> str:
        """Return words with one of their looks, for markup cannot stand inside markup."""
        text, (shapes, language, address) = piece
        if len(shapes) + bool(language) + bool(address) > 1:
            on_loss(text)
        if address:
            target = re.sub("[ `<>\\\\]|_$", lambda sign: f"%{ord(sign[0]):02X}", address)
            return f"`{_protected(text, '`<')} <{target}>`__"
        if Sort.CODE in shapes:
            return self.role("literal", text) if "`" in text else f"``{text}``"
        for shape, name in SHAPE_ROLES.items():
            if shape in shapes:
                return self.role(name, text)
        if shapes:
            stars = "*" if Sort.EMPHASIS in shapes else "**"
            return stars + _protected(text, "*") + stars
        return self.role("lang", f"{text} <{language}>")

    def lines(self, lines: Sequence[str]) -> str:
        return "\n".join(f"| {line}" for line in lines)

    def role(self, name: str, content: str) -> str:
        return f":{name}:`{_protected(content, '`')}`"

    def citation(self, citation: Element, before: str, after: str) -> str:
        return f":{citation.options['role']}:`{citation.text}`"

    def formula(self, tex: str) -> str:
        return f":math:`{tex.replace('`', chr(39))}`"

    def picture(self, picture: Element, number: int) -> tuple[str, str]:
        name = f"|picture {number}|"
        return name, self.directive(f"{name} image", picture.text, picture.options, "")

    def note(self, label: str, text: str) -> tuple[str, str]:
        own = f"[#{'n' * label.isdecimal()}{label}]"
        if text.startswith(" ") or _STARTS_BLOCK.match(text):
            return f"{own}_", f".. {own}\n\n{indented(text, _INDENT)}"
        return f"{own}_", indented(text or "\\ \u00a0", f".. {own} ", len(_INDENT))

    def heading(self, level: int, text: str) -> str:
        width = sum(1 + (unicodedata.east_asian_width(sign) in "WF") for sign in text)
        return f"{text}\n{_UNDERLINES[level] * max(width, 4)}"

    def label(self, name: str) -> str:
        return f".. _{name}:\n"

    def comment(self, text: str) -> str:
        is_plain = text[0].isalnum() and "::" not in text
        return f".. {text}" if is_plain else f"..\n{_INDENT}{text}"

    def directive(self, name: str, argument: str, options: Mapping[str, str], content: str) -> str:
        lines = [
            f".. {name}:: {argument}",
            *(f":{each}: {value}" for each, value in options.items()),
        ]
        lines = [line.rstrip() for line in lines] + ["", content] * bool(content)
        return indented("\n".join(lines), "", len(_INDENT))

    def quotation(self, content: str) -> str:
        return indented(content, _INDENT)

    def numbers(self, count: int, start: int, style: str) -> tuple[str, list[str]]:
        first = "1"  # also where docutils would not read the letters as this list
        if style.endswith("alpha") and 0 < start <= 27 - count and start != 9:
            first = "a"
        elif style.endswith("roman") and start == 1:
            first = "i"
        first = first.upper() if style.startswith("upper") else first
        return "", [f"{numeral(start + number, first)}. " for number in range(count)]

    def definition(self, term: str, content: str) -> str:
        return term.replace(" : ", " \\: ") + "\n" + indented(content, _INDENT)

    def code(self, text: str, language: str) -> str:
        return self.directive("code-block", language or "text", {}, text)

    def separator(self, before: str, text: str) -> str:
        if text.startswith(" "):  # a quotation, whose indent would go on with what stands before it
            return ".." * bool(not before or _STARTS_BLOCK.match(before))
        return ".." * bool(_LIST_ITEM.match(before) and _LIST_ITEM.match(text))

    def front_matter(self, fields: Mapping[str, object]) -> str:
        """A field's value is read as it is typed. Facts inside an author's need JSON."""

        def spelled(value: object) -> str:
            items = value if isinstance(value, list) else [value]
            if all(isinstance(each, str) for each in items):
                return indent("; ".join(map(str, items)), "   ").strip()
            return json.dumps(value, ensure_ascii=False)

        lines = "".join(f":{name}: {spelled(value)}\n" for name, value in fields.items())
        return f"{lines}\n" * bool(fields)
