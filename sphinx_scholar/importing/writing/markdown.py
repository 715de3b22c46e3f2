"""MyST's Markdown."""

from __future__ import annotations

import json
import re
import string
import unicodedata
from collections.abc import Collection, Mapping, Sequence
from itertools import groupby
from textwrap import indent
from urllib.parse import quote

import yaml

from sphinx_scholar.importing.model.citations import IN_PANDOC_FORM, PLAIN_KEY
from sphinx_scholar.importing.model.tree import Element, Sort
from sphinx_scholar.importing.writing.pieces import StyledWords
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

#: Those of MyST's extensions that a new book has.
EXTENSIONS = ["attrs_block", "deflist", "dollarmath"]
#: Each matches at a character that would be read as markup, and takes only that.
_SPECIAL = (
    r"[`\\]|(?<!\s)\*|\*(?!\s)|(?<![^\W_])_(?!\s)|(?<!\s)_(?![^\W_])|<(?=[A-Za-z/!?]|[^\s<>]*@)",
    r"&(?=#?\w+;)|(?<=\])\(|(?<=\])\{(?![\w:-]+\}`)|\[(?=\^)|!(?=\[)|\{(?=[\w:+-]+\}[`*])",
    AT_KEY,
    # At the start of a line:
    r"^(?:[>%:|]|#(?=#*(?:\s|$))|[-+*](?=\s|$)|[-=+_~](?=[-=+_~ ]{2})|[-=~](?=$|\s)|\{(?=.*\}$))",
    r"^\((?=.*\)=$)|^\[(?=.*\]:)|(?<=\s)#(?=#*$)|(?<=^\[\^\d\]):|(?<=^\[\^\d\d\]):",
    *(rf"(?<=^\d{{{digits}}})[.)](?=\s|$)" for digits in range(1, 10)),
)
_IN_PANDOC = (r"\^(?=\[|[^\s^]+\^)|~(?=[\w+−-]+~)|\{(?=[ #.-][^{}]*\}$|[\w-]+=[^{}]*\}$)",)
_IN_ADDRESS = "/:?#@!$&'*+,;=%~"
_LIST_ITEM = re.compile(r"(?:\{.*\}\n)?(?:(-)|\d+\.)(?:\s|$)")


def _ends_word(sign: str) -> bool:
    """Return whether a character is a space or punctuation for all versions of the parser."""
    return (
        sign in string.punctuation
        or unicodedata.category(sign) == "Zs"
        or unicodedata.category(sign)[0] == "P"
    )


def _takes_stars(before: str, parts: Sequence[Part], after: str) -> bool:
    """Return whether Markdown reads stars around some words. It does not in "l*(e)*"."""
    edges = ((parts[0].text[0], before[-1]), (parts[-1].text[-1], after[0]))
    return before[-1] != "*" and all(
        unicodedata.category(inner)[0] in "LNM" or _ends_word(outer) for inner, outer in edges
    )


def _in_brackets(text: str) -> str:
    """Escape the text of a link or the description of a picture."""
    return re.sub(r"[\[\]\\`*<$^~]|(?<![^\W_])[_@]|_(?![^\W_])|&(?=#?\w+;)", r"\\\g<0>", text)


def _ticks(content: str) -> str:
    fence = "`" * (max(map(len, re.findall("`+", content)), default=0) + 1)
    gap = " " * ("`" in (content[:1], content[-1:]))
    return f"{fence}{gap}{content}{gap}{fence}"


class MarkdownSyntax(Syntax):
    suffix = ".md"

    def __init__(self, extensions: Collection[str], *, reads_pandoc: bool) -> None:
        self._extensions, self._reads_pandoc = extensions, reads_pandoc
        self.has_definitions = "deflist" in extensions
        dollars = [r"\$"] * ("dollarmath" in extensions)
        self._special = re.compile("|".join([*_SPECIAL, *_IN_PANDOC * reads_pandoc, *dollars]))

    def line(self, pieces: Sequence[Piece], on_loss: OnLoss) -> str:
        runs = [(stars, list(run)) for stars, run in groupby(_with_inner_spaces(pieces), _stars)]
        spelled = [[part for each in run for part in self._parts(each, on_loss)] for _, run in runs]
        parts: list[Part] = []
        for number, ((stars, run), own) in enumerate(zip(runs, spelled, strict=True)):
            if stars:
                is_last = number + 1 == len(runs)
                after = " " if is_last else runs[number + 1][0] or spelled[number + 1][0].text
                if _takes_stars(parts[-1].text if parts else " ", own, after):
                    own = [Part(stars), *own, Part(stars)]
                else:
                    name = "strong" if stars == "**" else "emphasis"
                    own = [Part(self.role(name, "".join(each.text for each in run)))]
            for part in own:
                is_glued = (
                    parts and not parts[-1].is_text and parts[-1].text[-1] == part.text[0] == "`"
                )
                parts.append(
                    Part(f"{{literal}}{part.text}") if is_glued and not part.is_text else part
                )
        return with_escapes(parts, self._special)

    def _parts(self, piece: Piece, on_loss: OnLoss) -> list[Part]:
        if isinstance(piece, Spelled):
            return [Part(piece.text)]
        text, (shapes, language, address) = piece
        if address.removeprefix("mailto:") == text and not re.search("[ <>]", text):
            return [Part(f"<{text}>")]
        looks = [_ticks(text)] * (Sort.CODE in shapes)
        looks += [self.role(name, text) for shape, name in SHAPE_ROLES.items() if shape in shapes]
        looks += [self.role("lang", f"{text} <{language}>")] * bool(language)
        if len(looks) > 1:
            on_loss(text)
        if not address:
            return [Part(looks[0]) if looks else Part(text, is_text=True)]
        shown = looks[0] if looks else _in_brackets(text)
        return [Part(f"[{shown}]({quote(address, safe=_IN_ADDRESS)})")]

    def lines(self, lines: Sequence[str]) -> str:
        return "\\\n".join(lines)

    def role(self, name: str, content: str) -> str:
        return f"{{{name}}}{_ticks(content)}"

    def citation(self, citation: Element, before: str, after: str) -> str:
        name, content = citation.options["role"], citation.text
        is_free = before.count("[") <= before.count("]") and not re.search(
            r"[\[\]$<&^~]|\\[^A-Za-z]", content
        )
        if self._reads_pandoc and IN_PANDOC_FORM in citation.options and is_free:
            if name == "autocite" and not after.startswith(("[", "{")):
                return f"[{content}]"
            found = re.fullmatch(rf"(@{PLAIN_KEY})(?:, (.*))?", content)
            is_apart = not re.search(r"[^\s(“‘«\"']$", before) and re.match(
                r"$|[.,;:!?)]?(?:$|\s(?!\[))|’", after
            )
            if name == "textcite" and found and is_apart:
                return found[1] + (f" [{found[2]}]" if found[2] else "")
        return self.role(name, content)

    def formula(self, tex: str) -> str:
        has_dollars = "dollarmath" in self._extensions and "$" not in tex and not tex.endswith("\\")
        return f"${tex}$" if has_dollars else self.role("math", tex)

    def display(self, tex: str, name: str) -> str:
        if "dollarmath" not in self._extensions or "$" in tex:
            return super().display(tex, name)
        return f"$$\n{tex}\n$$" + f" ({name})" * bool(name)

    def picture(self, picture: Element, number: int) -> tuple[str, str]:
        alt = _in_brackets(picture.options.get("alt", ""))
        width = picture.options.get("width", "") * self._reads_pandoc
        return f"![{alt}]({picture.text})" + f"{{width={width}}}" * bool(width), ""

    def note(self, label: str, text: str) -> tuple[str, str]:
        if text.startswith(("```", "~~~", "$$")) or _LIST_ITEM.match(text):
            text = f"\n{text}"  # whose lines must all be indented alike
        return f"[^{label}]", indented(text or "&nbsp;", f"[^{label}]: ", 4)

    def heading(self, level: int, text: str) -> str:
        return "#" * (level + 1) + " " + re.sub(r"^(\d+)\\([.)])", r"\1\2", text)

    def label(self, name: str) -> str:
        return f"({name})="

    def comment(self, text: str) -> str:
        return f"% {text}"

    def directive(self, name: str, argument: str, options: Mapping[str, str], content: str) -> str:
        sign = "~" if "`" in argument else "`"
        inner = re.findall(f"(?m)^[ >*-]*({sign}{{3,}})", content)
        fence = sign * (max(map(len, inner), default=2) + 1)
        lines = [f"{fence}{{{name}}} {argument}".rstrip()]
        lines += [f":{option}: {_option(value)}".rstrip() for option, value in options.items()]
        lines += [""] * bool(options and content) + [content] * bool(content)
        return "\n".join([*lines, fence])

    def quotation(self, content: str) -> str:
        return "\n".join(f"> {line}".rstrip(" ") for line in content.split("\n"))

    def numbers(self, count: int, start: int, style: str) -> tuple[str, list[str]]:
        head = f"{{style={style}}}\n" * bool(style and "attrs_block" in self._extensions)
        return head, [f"{start + number}. " for number in range(count)]

    def definition(self, term: str, content: str) -> str:
        return f"{term}\n{indented(content, ': ')}"

    def code(self, text: str, language: str) -> str:
        fence = "`" * (max(map(len, re.findall("`{3,}", text)), default=2) + 1)
        return f"{fence}{language}\n{text}\n{fence}"

    def separator(self, before: str, text: str) -> str:
        first, second = _LIST_ITEM.match(before), _LIST_ITEM.match(text)
        return "%" * bool(first and second and first[1] == second[1])

    def front_matter(self, fields: Mapping[str, object]) -> str:
        text = "".join(
            yaml.safe_dump({name: value}, allow_unicode=True, sort_keys=False, width=10**6)
            if name != "abstract"
            else f"abstract: |2\n{indent(str(value), '  ')}"
            for name, value in fields.items()
        )
        return f"---\n{text}---\n" * bool(fields)

    def simple_table(self, rows: Sequence[Sequence[str]]) -> str:
        head, *body = ([cell.replace("|", r"\|") for cell in row] for row in rows)
        return "\n".join(f"| {' | '.join(row)} |" for row in (head, ["---"] * len(head), *body))


def _stars(piece: Piece) -> str:
    shapes = piece.look.shapes if isinstance(piece, StyledWords) else ()
    return "*" * (Sort.EMPHASIS in shapes) + "**" * (Sort.STRONG in shapes)


def _with_inner_spaces(pieces: Sequence[Piece]) -> list[Piece]:
    """Take the space between two pieces in italics or bold type into their stars."""
    result = list(pieces)
    for number, (before, own, after) in enumerate(
        zip(pieces, pieces[1:], pieces[2:], strict=False), 1
    ):
        if (
            isinstance(before, StyledWords)
            and isinstance(own, StyledWords)
            and own.text.isspace()
            and _stars(before) == _stars(after)
        ):
            result[number] = StyledWords(
                own.text,
                own.look._replace(shapes=before.look.shapes & {Sort.EMPHASIS, Sort.STRONG}),
            )
    return result


def _option(value: str) -> str:
    """Quote an option's value if YAML would not read it as it stands."""
    is_plain = (
        re.fullmatch(r"(?:\w[^#]*)?", value) and ": " not in value and not value.endswith(":")
    )
    return value if is_plain else json.dumps(value, ensure_ascii=False)
