"""TeX markup to rich text. Nothing is ever executed, and no command survives as a command."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from typing import NamedTuple

from roman_numerals import RomanNumeral

from sphinx_scholar.text.languages.tags import FOREIGN_QUOTES, LANGUAGES, is_german, language_tag
from sphinx_scholar.text.patterns import lazy_pattern
from sphinx_scholar.text.rich import (
    EMPTY,
    END,
    PROTECTED,
    Kind,
    Text,
    Token,
    concat,
    link,
    merged,
    recased,
    span,
    verbatim,
)
from sphinx_scholar.text.tex import commands, formulas, quotes, symbols
from sphinx_scholar.text.tex.arguments import Cursor
from sphinx_scholar.text.tex.braces import unbraced
from sphinx_scholar.text.tex.cite_commands import MOST_CITATIONS, arguments_of, is_citation_command
from sphinx_scholar.text.tex.german import without_shorthands
from sphinx_scholar.text.tex.macros import Macro

MAX_DEPTH = 50
MAX_EXPANSION = 1_000_000

_MARKUP = lazy_pattern(r"""[\\{}~$`'"“”„\x00-\x1f\x7f]|--|  """)
_TOKEN = lazy_pattern(
    r"\\(?P<word>[A-Za-z]+)\*?\s*|\\(?P<symbol>.)|(?P<text>[^\\{}$^_]+)|(?P<char>.)", re.DOTALL
)
_CHARACTER_CODE = lazy_pattern(
    r"""(["']?)((?<=")[0-9A-F]{1,5}|(?<=')[0-7]{1,6}|(?<!')[0-9]{1,5}) ?"""
)
_ARGUMENT = lazy_pattern(r"\{(?!\s*\})")
_KERN = lazy_pattern(r"\\m?kern-?[\d.]+[a-z]{2}")
_SPACES = lazy_pattern(r"[ \x00-\x1f\x7f]+")
_FORMULAS = {
    "$": re.compile(r"((?:[^\\$]|\\.)*+)\$", re.DOTALL),
    "(": re.compile(r"((?:[^\\]|\\[^()])*+)\\\)"),
}
_SPECIAL = lazy_pattern(r"[\\{}$~]")
_ESCAPES = {"\\": r"{\textbackslash}", "~": r"{\textasciitilde}"}
#: What follows the first sign of "$5 or $6".
_PRICES = lazy_pattern(r"(?:\d[^\\^_${}]*+\$(?=\d))++")


class Fault(NamedTuple):
    """Something in the markup that could not be followed. `subject` tells repeats apart."""

    subject: str
    message: str


def has_markup(source: str) -> bool:
    """Return whether TeX source may print otherwise than it is typed."""
    return _MARKUP.search(source) is not None


def read_tex(
    source: str,
    macros: Mapping[str, Macro] | None = None,
    report: Callable[[Fault], None] = lambda fault: None,
    *,
    german: bool = False,
    protecting: bool = False,
) -> Text:
    """Return TeX source as rich text, and `report` what cannot be read.

    `german` turns on babel's shorthands, such as `"s` for ß. `protecting` marks what braces and
    formulas keep from a change of case.
    """
    if not has_markup(source):
        return Text((source,)) if source else EMPTY
    source = without_shorthands(source) if german else source
    context = _SharedState(macros or {}, report, protecting)
    try:
        return merged(quotes.settled(_TexReader(source, context, 0).read()))
    except _TexLimitError as error:
        report(Fault("limit", f"{error}; the text is printed without its markup"))
        return concat(_SPACES.sub(" ", re.sub(r"\\[A-Za-z]*|[{}]", "", source)))


def escaped(text: str) -> str:
    """Return plain text as TeX source that reads as the same."""
    return _SPECIAL.sub(lambda match: _ESCAPES.get(match[0], f"\\{match[0]}"), text)


def read_address(source: str) -> str:
    """Return a URL or DOI without the escapes and wrappers that exporters put into it."""
    source = unbraced(re.sub(r"^\s*\\url\s*(?=\{)", "", source))
    source = re.sub(r"\\(?:textasciitilde|~)(?:\{\})?|\$\\sim\$", "~", source)
    source = re.sub(r"\\textunderscore(?:\{\}| )?", "_", source)
    source = re.sub(r"\{\\?([_%&#$~])\}|\\([_%&#$])", r"\1\2", source).replace("&amp;", "&")
    return _SPACES.sub(" ", source).strip()


class _TexLimitError(Exception):
    pass


class _SharedState:
    """What the readers of one field's arguments and macros share."""

    def __init__(
        self, macros: Mapping[str, Macro], report: Callable[[Fault], None], protecting: bool
    ) -> None:
        self.macros, self.report, self.protecting = macros, report, protecting
        self.expanded = self.citations = 0


class _TexReader(Cursor):
    def __init__(
        self, source: str, context: _SharedState, depth: int, *, math: bool = False
    ) -> None:
        if depth > MAX_DEPTH:
            raise _TexLimitError(f"markup is nested more than {MAX_DEPTH} deep")
        super().__init__(source)
        self.context, self.depth, self.math = context, depth, math
        self.tokens: list[str | Token] = []
        self.groups = [0]  # for each open brace, how many spans its switches have opened

    def read(self) -> Text:
        while match := _TOKEN.match(self.source, self.place):
            self.place = match.end()
            if match["text"] and self.math:
                spaced = self.source[match.start() - 1 : match.start()] == " "
                self.tokens += formulas.atoms(_SPACES.sub(" ", match["text"]), after_space=spaced)
            elif match["text"]:
                self.tokens.append(_typography(match["text"]))
            elif match["char"]:
                self.character(match["char"])
            elif not (match["word"] and self.citation(match["word"], match.end("word"))):
                self.command(match["word"] or match["symbol"])
        self.tokens += [END] * sum(self.groups)
        return Text(tuple(self.tokens))

    def nested(self, source: str, *, math: bool | None = None) -> Text:
        math = self.math if math is None else math
        return _TexReader(source, self.context, self.depth + len(self.groups), math=math).read()

    def add(self, text: Text) -> None:
        self.tokens += text.tokens

    def character(self, char: str) -> None:
        if char == "{":
            # As in BibTeX, the braces of `{\'e}` and `{\em word}` protect nothing.
            protects = self.context.protecting and not self.source.startswith("\\", self.place)
            if protects:
                self.tokens.append(PROTECTED)
            self.groups.append(int(protects))
            if self.depth + len(self.groups) > MAX_DEPTH:
                raise _TexLimitError(f"braces are nested more than {MAX_DEPTH} deep")
        elif char == "}":
            if len(self.groups) > 1:
                self.tokens += [END] * self.groups.pop()
        elif char == "$" and (prices := self.take(_PRICES)):
            self.add(concat("$", self.nested(prices[0].replace("$", r"\$"))))
        elif char == "$":
            self.formula(char)
        elif self.math and char in "^_":
            self.add(formulas.script(self.nested(self.argument()), raised=char == "^"))
        elif char != "\\":
            self.tokens.append(char)

    def formula(self, opener: str) -> None:
        if match := self.take(_FORMULAS[opener]):
            formula = formulas.spaced(self.nested(match[1].strip(), math=True))
            self.add(span(*PROTECTED, formula) if self.context.protecting else formula)
        elif opener == "$":
            self.tokens.append(opener)

    def command(self, name: str) -> None:
        if macro := self.context.macros.get(name):
            self.expand(macro)
        elif name in symbols.ACCENTS:
            self.take(_KERN)
            self.symbol(symbols.accented(name, str(self.nested(self.argument()))))
        elif name in commands.SYMBOLS:
            self.tokens += commands.SYMBOLS[name]
        elif opener := commands.SPANS.get(name):
            self.span(name, opener)
        elif name in commands.SWITCHES:
            self.tokens.append(commands.SWITCHES[name])
            self.groups[-1] += 1
        elif name in commands.WRAPPERS:
            self.add(self.nested(self.arguments(commands.WRAPPERS[name]), math=False))
        elif name == "(":
            self.formula(name)
        elif (text := self.special(name)) is not None:
            self.add(text)
        elif not name.isalpha():
            self.tokens.append(name.strip())
        elif (symbol := symbols.symbol(name)) and not self.is_authors_own(name):
            self.symbol(symbol)
        else:
            self.unknown(name)

    def is_authors_own(self, name: str) -> bool:
        r"""Return whether a symbol's name is rather a command from the author's preamble.

        No symbol takes an argument, so `\lat{…}` is such a command.
        """
        return (
            not self.math
            and symbols.is_obscure(name)
            and bool(_ARGUMENT.match(self.source, self.place))
        )

    def symbol(self, symbol: str) -> None:
        if symbol:
            self.tokens.append(formulas.atom(symbol) if self.math else symbol)

    def span(self, name: str, opener: Token) -> None:
        if opener.kind is Kind.LANGUAGE:
            self.add(self.in_language(opener.value, self.arguments("oT")))
        else:
            source = self.arguments("ooT" if name.endswith(("tquote", "kquote")) else "T")
            text = self.nested(source, math=self.math and not name.startswith("text"))
            self.add(span(opener.kind, opener.value, text))

    def language(self) -> str:
        """Read an argument that names a language, and return its tag."""
        return language_tag(self.arguments("oT"))

    def in_language(self, tag: str, source: str) -> Text:
        source = without_shorthands(source) if is_german(tag) else source
        text = self.nested(source, math=False)
        return span(Kind.LANGUAGE, tag, text) if tag else text

    def environment(self) -> Text:
        name = self.argument().strip()
        bare, tag = name.rstrip("*"), ""
        if bare in ("otherlanguage", "hyphenrules", "lang"):
            tag = self.language()
        elif bare.lower() in LANGUAGES:
            tag = language_tag(bare)
            self.optional()
        elif bare in commands.ENVIRONMENTS:
            self.arguments(commands.ENVIRONMENTS[bare])
        elif bare not in (*commands.SWITCHES, *commands.WRAPPERS):
            message = f"unknown environment '{name[:50]}', so only its text is printed; remove it"
            self.context.report(Fault(name, message))
        switch = rf"\{bare} " if bare in commands.SWITCHES else ""
        return self.in_language(tag, switch + self.until_end(name).strip())

    def citation(self, name: str, start: int) -> bool:
        """Read a citation command with its arguments, and return whether it was one."""
        if not is_citation_command(name) or name in self.context.macros:
            return False
        self.context.citations += 1
        if self.context.citations > MOST_CITATIONS:
            raise _TexLimitError(f"it has more than {MOST_CITATIONS} citation commands")
        if arguments := arguments_of(name, self.source, start):
            self.place = start + len(arguments)
            self.tokens.append(Token(Kind.CITATION, f"{name} {arguments}"))
        return bool(arguments)

    def expand(self, macro: Macro) -> None:
        values = {f"#{n + 1}": self.argument() for n in range(macro.arguments)}
        pieces = [values.get(piece, piece) for piece in re.split(r"(#\d)", macro.body)]
        self.context.expanded += sum(map(len, pieces)) + 20
        if self.context.expanded > MAX_EXPANSION:
            raise _TexLimitError(f"commands expand to more than {MAX_EXPANSION:,} characters")
        self.add(self.nested("".join(pieces)))

    def special(self, name: str) -> Text | None:
        """Read a command that treats its arguments in a way of its own. Any other gives `None`."""
        match name:
            case "url" | "nolinkurl" | "path":
                address = read_address(self.argument())
                return link(address, verbatim(address))
            case "href":
                return link(read_address(self.argument()), self.nested(self.argument()))
            case "foreignlanguage" | "textlang":
                return self.in_language(self.language(), self.argument())
            case "foreignquote" | "foreigntextquote" | "foreignblockquote":
                tag = self.language()
                opener, closer = FOREIGN_QUOTES.get(tag, ("“", "”"))
                words = self.in_language(tag, self.arguments("ooT"))
                marks = Token(Kind.TYPED_OPEN, opener), Token(Kind.TYPED_CLOSE, closer)
                return Text((marks[0], *words.tokens, marks[1]))
            case "hyphenquote" | "hyphentextquote" | "hyphenblockquote":
                tag = self.language()
                return span(Kind.QUOTE, "", self.in_language(tag, self.arguments("ooT")))
            case "begin":
                return self.environment()
            case "end" | ")":  # of nothing that is open
                self.arguments("m" if name == "end" else "")
                return EMPTY
            case _ if name in commands.LOCALISED:
                return Text((Token(commands.LOCALISED[name], self.argument().strip()),))
            case "loc":
                return Text((Token(Kind.LOCATOR, self.optional() or ""),))
            case "pnfmt":  # a locator's own never gets here, since it counts in the work's unit
                pages = self.argument()
                is_number = re.fullmatch(r"\d[-–\d, ]*", pages)
                return (
                    Text((Token(Kind.LOCATOR, f"p={pages}"),)) if is_number else self.nested(pages)
                )
            case "MakeUppercase" | "uppercase" | "MakeLowercase" | "lowercase":
                return recased(self.nested(self.argument()), upper="pper" in name)
            case "RN" | "Rn":
                return concat(roman(self.argument(), upper=name == "RN"))
            case "convertnumber":
                system, number = self.argument(), self.argument()
                is_roman = system.lower().startswith("r")
                return concat(roman(number, upper=system[0] == "R") if is_roman else number)
        return self.characters(name)

    def characters(self, name: str) -> Text | None:
        """Read a command that makes characters of its arguments. Any other gives `None`."""
        match name:
            case "ensuremath":
                formula = self.nested(self.argument(), math=True)
                return formula if self.math else formulas.spaced(formula)
            case "frac" | "tfrac" | "dfrac" | "nicefrac" | "sfrac" | "textfrac":
                return formulas.fraction(self.nested(self.argument()), self.nested(self.argument()))
            case "stackrel" | "overset":
                above = formulas.script(self.nested(self.argument()), raised=True)
                return formulas.marked(self.nested(self.argument()), above)
            case "sqrt":
                degree = self.nested(self.optional() or "")
                return formulas.root(degree, self.nested(self.argument()))
            case _ if name in formulas.ALPHABETS:
                return concat(formulas.in_alphabet(name, str(self.nested(self.argument()))))
            case "textipa":
                return concat(str(self.nested(self.argument())).translate(symbols.IPA))
            case "|" if self.math:
                return concat("‖")
            case "hspace" | "hphantom":
                return concat("" if re.fullmatch(r"-.*|[0.]+[a-z]+", self.argument()) else " ")
            case "tone" if level := self.take(re.compile(r"\{([1-5])\1\}")):
                return concat("˩˨˧˦˥"[int(level[1]) - 1])
            case "pmboxdrawuni" if point := self.take(re.compile(r"\{(25[0-9A-F]{2})\}")):
                return concat(chr(int(point[1], 16)))
            case "ding":
                return concat(symbols.symbol(f"ding{{{self.argument().strip()}}}")) or None
            case "char" | "symbol":
                code = self.take(_CHARACTER_CODE) or _CHARACTER_CODE.match(self.argument())
                if code:
                    char = chr(int(code[2], {'"': 16, "'": 8, "": 10}[code[1]]))
                    return concat(char) if char.isprintable() else None
        return None

    def unknown(self, name: str) -> None:
        has_argument = self.source.startswith("{", self.place)
        if not has_argument or self.source.startswith("{}", self.place):
            # A logo such as \ConTeXt is best served by its name.
            self.tokens.append(f"{name} " if self.source[self.place - 1].isspace() else name)
        self.context.report(
            Fault(
                f"\\{name}",
                f"unknown command \\{name}, so only its text is printed; "
                f"remove it, or define it with \\newcommand in a @preamble",
            )
        )


def roman(number: str, *, upper: bool) -> str:
    """Return a number as a Roman numeral, or the string as it is if there is none for it."""
    if not (number.isdecimal() and len(number) <= 4 and 0 < int(number) < 4000):
        return number
    numeral = RomanNumeral(int(number))
    return numeral.to_uppercase() if upper else numeral.to_lowercase()


def numeral(number: int, first: str) -> str:
    """Return a number as a list prints it whose first item has "1", "a", "A", "i" or "I"."""
    if first in ("a", "A"):
        return chr(ord(first) + (number - 1) % 26)
    return str(number) if first == "1" else roman(str(number), upper=first == "I")


def _typography(text: str) -> str:
    text = _SPACES.sub(" ", text).replace("---", "—").replace("--", "–").replace("~", "\u00a0")
    text = text.replace("``", "“").replace("''", "”")
    text = text.replace("'", quotes.APOSTROPHE).replace('"', quotes.STRAIGHT)
    return text.replace("!`", "¡").replace("?`", "¿").replace("`", "‘")
