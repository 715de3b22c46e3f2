"""The author's own commands and environments: reading their definitions, and expanding them."""

from __future__ import annotations

import re
from collections.abc import Callable, Container
from typing import NamedTuple

from sphinx_scholar.importing.latex.engine.stream import TokenStream
from sphinx_scholar.importing.latex.engine.tokens import (
    Cat,
    TexToken,
    Tokens,
    braced,
    source_of,
    tokens_of,
)
from sphinx_scholar.importing.model.manuscript import Losses

#: What xparse passes for a missing argument, and for a star that is there.
NO_VALUE, TRUE = "NoValue", "BooleanTrue"
_DEEPEST = 40
_PARAMETER = re.compile(r"[-+!>= ]*(?:([mvsoOgGbl])|(t)(.)|([dDrR])(.)(.))")


class Parameter(NamedTuple):
    """One parameter of a macro.

    `kind` is `m` for an argument, `o` for one that may be missing, `s` for a star or another sign,
    `u` for all that stands before `signs`, and `x` for `signs` that only have to be there.
    """

    kind: str
    signs: str = ""
    default: tuple[TexToken, ...] | None = None


class OwnMacro(NamedTuple):
    body: Tokens
    parameters: tuple[Parameter, ...] = ()


class Macros:
    """All definitions hold to the end of the manuscript, even those made inside a group."""

    def __init__(
        self, stream: TokenStream, losses: Losses, known: Container[str], fixed: Container[str]
    ) -> None:
        """`known` has the commands that we read ourselves. Those in `fixed` cannot be changed."""
        self.stream, self._losses, self._known, self._fixed = stream, losses, known, fixed
        self.defined: dict[str, OwnMacro] = {}
        #: Called with what one macro has stored in another for later, as a title page's macros do.
        self.on_stored: Callable[[Tokens], None] = lambda body: None
        #: The identities of the bodies that have been expanded.
        self.used: set[int] = set()
        #: While a class or a package is read, whose other macros make the look of the pages.
        self.takes_simple_only = False
        self.definers: dict[str, Callable[[TexToken], None]] = {
            name: read
            for names, read in {
                "newcommand renewcommand providecommand DeclareRobustCommand newrobustcmd "
                "renewrobustcmd providerobustcmd": self._command,
                "newenvironment renewenvironment": self._environment,
                "def gdef edef xdef": self._def,
                "let NewCommandCopy LetLtxMacro": self._let,
                "DeclareMathOperator": self._operator,
                "newfontfamily newfontface": self._font,
                **{
                    f"{how}DocumentCommand {how}DocumentEnvironment": self._xparse
                    for how in ("New", "Renew", "Provide", "Declare")
                },
            }.items()
            for name in names.split()
        }

    def exists(self, name: str) -> bool:
        return name in self.defined or name in self._known

    def define(self, name: str, body: Tokens, *parameters: Parameter) -> bool:
        """Define a command, unless that would only change how one that we know looks."""
        is_deep = any("@" in each.name != "@" for each in body)
        is_setter = any(each.name in self.definers for each in body)
        if self.takes_simple_only and (is_deep or is_setter):
            return False
        if (
            not name
            or name in self._fixed
            or (is_deep and name in self._known and name != "maketitle")
        ):
            return False
        self.defined[name] = OwnMacro(body, parameters)
        return True

    def expand(self, token: TexToken) -> None:
        macro = self.defined[token.text]
        if token.depth > _DEEPEST:
            kind = f"the macro \\{token.text} calls itself without end, and is read as unknown"
            self._losses.add(kind, token.place)
            del self.defined[token.text]
            return self.stream.push([token._replace(depth=0)])
        self.used.add(id(macro.body))
        values = [self._value(each, token) for each in macro.parameters]
        values = [
            value for value, each in zip(values, macro.parameters, strict=True) if each.kind != "x"
        ]
        expanded: Tokens = []
        after_hash = False
        for cat, text, *_ in macro.body:
            if after_hash and cat is Cat.TEXT and text[0] in "123456789"[: len(values)]:
                self.stream.spend(len(value := values[int(text[0]) - 1]), token.place)
                expanded[-1:], text = value, text[1:]
            is_hash = cat is Cat.SIGN and text == "#"
            if text and not (after_hash and is_hash):
                expanded.append(TexToken(cat, text, token.place, token.depth + 1))
            after_hash = is_hash and not after_hash
        self.stream.push(expanded)
        return None

    def _value(self, parameter: Parameter, at: TexToken) -> Tokens:
        stream, (kind, signs, default) = self.stream, parameter
        if kind == "m":
            return stream.argument()
        if kind == "s":
            return [TexToken(Cat.COMMAND, TRUE if stream.sign(signs) else "BooleanFalse", at.place)]
        if kind == "o" and signs == "{}":
            value = stream.argument() if stream.sees("{") else None
        else:
            value = stream.optional(signs) if kind == "o" else stream.until(signs) or []
        missing = [TexToken(Cat.COMMAND, NO_VALUE, at.place)] if default is None else list(default)
        return missing if value is None else value

    def _name(self) -> str:
        self.stream.sign()
        return "".join(each.text for each in self.stream.argument()).strip()

    def _parameters(self) -> list[Parameter]:
        count = source_of(self.stream.optional() or []).strip()
        parameters = [Parameter("m")] * (int(count) if re.fullmatch("[0-9]", count) else 0)
        if parameters and (default := self.stream.optional()) is not None:
            parameters[0] = Parameter("o", "[]", tuple(default))
        return parameters

    def _command(self, token: TexToken) -> None:
        name, parameters, body = self._name(), self._parameters(), self.stream.argument()
        if not (token.text.startswith("provide") and self.exists(name)):
            self._store(token, name, body, parameters)

    def _store(self, at: TexToken, name: str, body: Tokens, parameters: list[Parameter]) -> None:
        self.define(name, body, *parameters)
        if at.depth and not parameters and any(each.depth < at.depth for each in body):
            self.on_stored(body)

    def _environment(self, token: TexToken) -> None:
        self._define_environment(self._name(), self._parameters())

    def _define_environment(self, name: str, parameters: list[Parameter]) -> None:
        start, end = self.stream.argument(), self.stream.argument()
        # Its end has no arguments here, so those that xparse allows there are left out.
        end = tokens_of(re.sub(r"#\d", "", source_of(end)), end[0].place) if end else []
        if self.define(f"begin {name}", start, *parameters):
            self.defined[f"end {name}"] = OwnMacro(end)

    def _xparse(self, token: TexToken) -> None:
        name, parameters = self._name(), []
        self.stream.push(self.stream.argument(), lambda: None)
        while found := self.stream.match(_PARAMETER):
            letter = found[1] or found[2] or found[4]
            default = tuple(self.stream.argument()) if letter.isupper() else None
            if letter in "st":
                parameters.append(Parameter("s", found[3] or "*"))
            elif letter in "mv":
                parameters.append(Parameter("m"))
            elif letter not in "bl":
                signs = found[5] + found[6] if found[4] else "{}" if letter in "gG" else "[]"
                parameters.append(Parameter("o", signs, default))
        while self.stream.pending.pop().cat is not Cat.ACTION:
            pass
        if token.text.endswith("Environment"):
            return self._define_environment(name, parameters)
        body = self.stream.argument()
        if not (token.text.startswith("Provide") and self.exists(name)):
            self.define(name, body, *parameters)
        return None

    def _def(self, token: TexToken) -> None:
        name = self.stream.single()
        count = next((n for n, each in enumerate(self.stream.ahead()) if each.is_sign("{")), 0)
        before, *ends = re.split("#[1-9]", source_of(self.stream.drop(count)).replace("\n", " "))
        parameters = [Parameter("x", before)] if before.strip() else []
        for end in ends:
            first = re.match(r"\\[A-Za-z@]+|\\.|[^\\]+", end)
            parameters.append(Parameter("u", first[0].strip() or " ") if first else Parameter("m"))
        body = self.stream.argument()
        if name and name.name:
            if token.text in ("edef", "xdef"):  # which may add to the old meaning
                old = self.defined.get(name.name, OwnMacro([])).body
                body = [one for each in body for one in (old if each.name == name.name else [each])]
                self.stream.spend(len(body), token.place)
            self._store(token, name.name, body, parameters)

    def _let(self, token: TexToken) -> None:
        name = self._name()
        self.stream.sign("=")
        olds = [self.stream.single()] if token.text == "let" else self.stream.argument()
        for old in filter(None, olds[:1]):
            if old.cat is Cat.COMMAND and (macro := self.defined.get(old.text)):
                self.define(name, macro.body, *macro.parameters)
            elif old.name in ("relax", "undefined", "@undefined"):
                self.defined.pop(name, None)
            else:
                self.define(name, [old._replace(cat=Cat.BUILT_IN) if old.name else old])

    def _font(self, token: TexToken) -> None:
        name = self._name()
        self.stream.arguments("omo")
        self.define(name, [])

    def _operator(self, token: TexToken) -> None:
        name, letters = self._name(), self.stream.argument()
        self.define(name, [token._replace(text="operatorname"), *braced(letters, token)])
