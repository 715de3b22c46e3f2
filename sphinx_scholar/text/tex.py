"""TeX markup to rich text. Nothing is ever executed, and no command survives as a command."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Mapping
from typing import NamedTuple

from roman_numerals import RomanNumeral

from sphinx_scholar.text import commands
from sphinx_scholar.text.braces import group_end, unbraced
from sphinx_scholar.text.rich import (
    EMPTY,
    END,
    Kind,
    Text,
    Token,
    concat,
    link,
    recased,
    span,
    verbatim,
)

MAX_DEPTH = 50
MAX_EXPANSION = 1_000_000

_MARKUP = re.compile(r"""[\\{}~$`'"“”„\x00-\x1f\x7f]|--|  """)
_TOKEN = re.compile(
    r"""\\(?P<word>[A-Za-z]+)\*?\s*|\\(?P<symbol>.)|(?P<quote>``|''|["“”„])"""
    r"""|(?P<text>(?:[^\\{}$^_`'"“”„]|`(?!`)|'(?!'))+)|(?P<char>.)""",
    re.DOTALL,
)
_ARGUMENT = re.compile(r"\s*(\\[A-Za-z]+ ?|\\?.)?", re.DOTALL)
_SPACES = re.compile(r"[ \x00-\x1f\x7f]+")
_SINGLE_QUOTES = re.compile(r"(?<![^\s(\[])'(?=[^\W\d][^']{0,200}\w[?!.,]?'(?!\w))")
_CITE = re.compile(r"(?i)[a-z]*cite[a-z]*")
_DEFINITION = re.compile(
    r"\\(?:(?:re)?newcommand|providecommand|DeclareRobustCommand|def)\*?\s*"
    r"\{?\s*\\([A-Za-z]+)\s*\}?\s*(?:\[(\d)\]|((?:#\d)+))?\s*(?=\{)"
)


class Macro(NamedTuple):
    arguments: int
    body: str


class Fault(NamedTuple):
    """Something in the markup that could not be followed. `subject` tells repeats apart."""

    subject: str
    message: str


def read_tex(
    source: str,
    macros: Mapping[str, Macro] | None = None,
    report: Callable[[Fault], None] = lambda fault: None,
) -> Text:
    if not _MARKUP.search(source):
        return Text((source,)) if source else EMPTY
    try:
        return _Reader(source, _Context(macros or {}, report), 0).read()
    except _LimitError as error:
        report(Fault("limit", f"{error}; the text is printed without its markup"))
        return concat(_SPACES.sub(" ", re.sub(r"\\[A-Za-z]*|[{}]", "", source)))


def read_macros(preamble: str) -> dict[str, Macro]:
    """The simple command definitions of a `@preamble`."""
    macros: dict[str, Macro] = {}
    done = 0
    while match := _DEFINITION.search(preamble, done):
        end = group_end(preamble, match.end())
        if end is None:
            break
        count = int(match[2]) if match[2] else len(match[3] or "") // 2
        provided = match[0].startswith(r"\provide") and _is_built_in(match[1])
        if not provided and match[1] not in ("url", "href"):
            macros[match[1]] = Macro(count, preamble[match.end() + 1 : end - 1])
        done = end
    return macros


def _is_built_in(name: str) -> bool:
    return name in commands.SPANS or name in commands.SYMBOLS or name in commands.SILENT


def read_address(source: str) -> str:
    """A URL or DOI, without the escapes and wrappers that exporters put into it."""
    source = unbraced(re.sub(r"^\s*\\url\s*(?=\{)", "", source))
    source = re.sub(r"\\(?:textasciitilde|~)(?:\{\})?|\$\\sim\$", "~", source)
    source = re.sub(r"\\textunderscore(?:\{\}| )?", "_", source)
    source = re.sub(r"\{\\?([_%&#$~])\}|\\([_%&#$])", r"\1\2", source)
    return _SPACES.sub(" ", source).strip()


class _LimitError(Exception):
    pass


class _Context:
    """What the readers of one field's arguments and macros share."""

    def __init__(self, macros: Mapping[str, Macro], report: Callable[[Fault], None]) -> None:
        self.macros, self.report = macros, report
        self.expanded = 0
        self.open_quote = ""


class _Reader:
    def __init__(self, source: str, context: _Context, depth: int, *, math: bool = False) -> None:
        if depth > MAX_DEPTH:
            raise _LimitError(f"markup is nested more than {MAX_DEPTH} deep")
        self.source, self.context, self.depth, self.math = source, context, depth, math
        self.place = 0
        self.tokens: list[str | Token] = []
        self.groups = [0]  # for each open brace, how many spans its switches have opened

    def read(self) -> Text:
        while match := _TOKEN.match(self.source, self.place):
            self.place = match.end()
            if match["text"]:
                self.tokens.append(_typography(match["text"]))
            elif match["quote"]:
                self.quote(match["quote"], match.start())
            elif match["char"]:
                self.character(match["char"])
            else:
                self.command(match["word"] or match["symbol"])
        self.tokens += [END] * sum(self.groups)
        return Text(tuple(self.tokens))

    def nested(self, source: str) -> Text:
        return _Reader(source, self.context, self.depth + len(self.groups), math=self.math).read()

    def add(self, text: Text) -> None:
        self.tokens += text.tokens

    def argument(self) -> str:
        match = _ARGUMENT.match(self.source, self.place)
        assert match
        if match[1] == "}":
            return ""
        if match[1] != "{":
            self.place = match.end()
            return match[1] or ""
        return self.delimited(match.start(1))

    def delimited(self, start: int) -> str:
        end = group_end(self.source, start)
        self.place = end or len(self.source)
        return self.source[start + 1 : end - 1 if end else None]

    def optional(self) -> str | None:
        return self.delimited(self.place) if self.source.startswith("[", self.place) else None

    def quote(self, typed: str, place: int) -> None:
        mark = {"``": "“", "''": "”"}.get(typed, typed)
        if mark == '"':
            opens = not self.context.open_quote and self.source[place - 1 : place] in " ([{~/"
            mark = "“" if opens or self.context.open_quote == "„" else "”"
        closes = mark == "”" or (mark == "“" and self.context.open_quote == "„")
        self.context.open_quote = "" if closes else mark
        self.tokens.append(Token(Kind.TYPED_CLOSE if closes else Kind.TYPED_OPEN, mark))

    def character(self, char: str) -> None:
        if char == "{":
            self.groups.append(0)
            if self.depth + len(self.groups) > MAX_DEPTH:
                raise _LimitError(f"braces are nested more than {MAX_DEPTH} deep")
        elif char == "}":
            if len(self.groups) > 1:
                self.tokens += [END] * self.groups.pop()
        elif char == "$" and (self.math or self.source.find("$", self.place) >= 0):
            self.math = not self.math
        elif self.math and char in "^_":
            shape = "superscript" if char == "^" else "subscript"
            self.add(span(Kind.SHAPE, shape, self.nested(self.argument())))
        elif char != "\\":
            self.tokens.append(char)

    def command(self, name: str) -> None:
        if macro := self.context.macros.get(name):
            self.expand(macro)
        elif name in commands.ACCENTS:
            self.accent(name)
        elif name in commands.SYMBOLS:
            self.tokens += commands.SYMBOLS[name]
        elif opener := commands.SPANS.get(name):
            if opener.kind is Kind.LANGUAGE:
                self.optional()
            self.add(span(opener.kind, opener.value, self.nested(self.argument())))
        elif name in commands.SWITCHES:
            self.tokens.append(commands.SWITCHES[name])
            self.groups[-1] += 1
        elif name in commands.SILENT:
            for _ in range(commands.SILENT[name]):
                self.argument()
        elif name in "()":
            self.math = name == "("
        elif (text := self.special(name)) is not None:
            self.add(text)
        elif symbol := commands.rare_symbol(name) or (not name.isalpha() and name.strip()):
            self.tokens.append(symbol)
        else:
            self.unknown(name)

    def expand(self, macro: Macro) -> None:
        values = {f"#{n + 1}": self.argument() for n in range(macro.arguments)}
        pieces = [values.get(piece, piece) for piece in re.split(r"(#\d)", macro.body)]
        self.context.expanded += sum(map(len, pieces)) + 20
        if self.context.expanded > MAX_EXPANSION:
            raise _LimitError(f"commands expand to more than {MAX_EXPANSION:,} characters")
        self.add(self.nested("".join(pieces)))

    def accent(self, name: str) -> None:
        base = str(self.nested(self.argument())).replace("ı", "i").replace("ȷ", "j")
        if base:
            accented = base[0] + commands.ACCENTS[name] + base[1:]
            self.tokens.append(unicodedata.normalize("NFC", accented))
        elif not name.isalpha():
            self.tokens.append(name)

    def special(self, name: str) -> Text | None:
        """The commands that each treat their arguments in a way of their own."""
        match name:
            case "url" | "nolinkurl" | "path":
                address = read_address(self.argument())
                return link(address, verbatim(address))
            case "href":
                return link(read_address(self.argument()), self.nested(self.argument()))
            case "foreignlanguage" | "textlang":
                self.optional()
                language = self.argument().strip()
                tag = commands.LANGUAGES.get(language, language if len(language) < 4 else "")
                return span(Kind.LANGUAGE, tag * tag.isascii(), self.nested(self.argument()))
            case "bibstring" | "biblstring" | "bibsstring" | "bibcpstring" | "bibncpstring":
                return Text((Token(Kind.TERM, self.argument().strip()),))
            case "loc":
                return Text((Token(Kind.LOCATOR, self.optional() or ""),))
            case "ensuremath":
                return self.nested(f"${self.argument()}$")
            case "frac":
                return concat(self.nested(self.argument()), "/", self.nested(self.argument()))
            case "sqrt":
                return "√" + self.nested(self.argument())
            case "MakeUppercase" | "uppercase" | "MakeLowercase" | "lowercase":
                return recased(self.nested(self.argument()), upper="pper" in name)
            case "RN" | "Rn":
                return concat(roman(self.argument(), upper=name == "RN"))
            case "convertnumber":
                system, number = self.argument(), self.argument()
                is_roman = system.lower().startswith("r")
                return concat(roman(number, upper=system[0] == "R") if is_roman else number)
        if _CITE.fullmatch(name):
            start = self.place
            while self.optional() is not None:
                pass
            self.argument()
            return Text((Token(Kind.CITATION, f"{name} {self.source[start : self.place]}"),))
        return None

    def unknown(self, name: str) -> None:
        has_argument = self.source.startswith("{", self.place)
        if not has_argument or self.source.startswith("{}", self.place):
            # A logo such as \ConTeXt is best served by its name.
            self.tokens.append(name + " " * self.source[self.place - 1].isspace())
        self.context.report(
            Fault(
                f"\\{name}",
                f"unknown command \\{name}, so only its text is printed; "
                f"remove it, or define it with \\newcommand in a @preamble",
            )
        )


def roman(number: str, *, upper: bool) -> str:
    """The Roman numeral, or the string as it is where it has none."""
    if not (number.isdecimal() and len(number) <= 4 and 0 < int(number) < 4000):
        return number
    numeral = RomanNumeral(int(number))
    return numeral.to_uppercase() if upper else numeral.to_lowercase()


def _typography(text: str) -> str:
    text = _SPACES.sub(" ", text).replace("---", "—").replace("--", "–").replace("~", "\u00a0")
    if "'" in text:
        text = _SINGLE_QUOTES.sub("‘", text).replace("'", "’")
    return text.replace("!`", "¡").replace("?`", "¿").replace("`", "‘")
