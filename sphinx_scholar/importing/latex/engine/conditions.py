r"""TeX's `\if…\fi`, and the tests of ifthen, etoolbox and xparse."""

from __future__ import annotations

import operator
import re
from collections.abc import Callable

from sphinx_scholar.importing.latex.engine.macros import NO_VALUE, TRUE, Macros
from sphinx_scholar.importing.latex.engine.tokens import Cat, TexToken, Tokens, source_of

#: Tests whose branches are arguments, with the number of arguments before those.
_WITH_BRANCHES = {
    name: count
    for names, count in {
        "@ifstar": 0,
        "ifthenelse ifbool iftoggle ifdef ifundef ifcsdef ifcsundef @ifundefined ifdefempty "
        "ifstrempty ifblank notblank @ifnextchar @ifpackageloaded @ifclassloaded IfFileExists "
        "iflanguage IfLanguageName ifboolexpr": 1,
        "ifstrequal IfStrEq IfEq ifdefstring": 2,
    }.items()
    for name in names.split()
}
_XPARSE = re.compile("If(NoValue|Value|Boolean|Blank)(TF|T|F)")
#: Commands that set a switch, with its value if their name has that.
_SETTERS = {
    **dict.fromkeys(("setboolean", "setbool", "settoggle"), ""),
    **dict.fromkeys(("booltrue", "toggletrue"), "true"),
    **dict.fromkeys(("boolfalse", "togglefalse", "newboolean", "newbool", "newtoggle"), "false"),
}
_COMPARISON = re.compile(r"\s*(-?[0-9]{1,9})\s*([<=>])\s*(-?[0-9]{1,9})")
_RELATIONS = {"<": operator.lt, "=": operator.eq, ">": operator.gt}
_OPERAND = re.compile(r"[-+]?[\d.]+(?:[a-z]{2})?")
_RELATION = re.compile("[<=>]")


class Conditions:
    def __init__(
        self,
        macros: Macros,
        text_of: Callable[[Tokens], str],
        has_file: Callable[[str], bool],
        on_skip: Callable[[Tokens, bool], None],
    ) -> None:
        """`on_skip` gets each branch that is passed over, and whether that is only a guess."""
        self._macros, self._stream = macros, macros.stream
        self._text_of, self._has_file, self._on_skip = text_of, has_file, on_skip
        self.switches = {"true": True, "false": False, "mmode": False, "pdf": True, "hmode": True}

    def follow(self, token: TexToken) -> bool:
        """Carry out a command if it is a test or belongs to one, and return whether it was."""
        name, stream = token.text, self._stream
        switch, _, value = re.sub("(true|false)$", r" \1", name).partition(" ")
        if name in _WITH_BRANCHES:
            arguments = [stream.argument() for _ in range(_WITH_BRANCHES[name])]
            branches = stream.argument(), stream.argument()
            self._choose(self._outcome(name, arguments), *branches)
        elif found := _XPARSE.fullmatch(name):
            given = source_of(stream.argument()).strip()
            wanted = {"Boolean": f"\\{TRUE}", "Blank": ""}.get(found[1], f"\\{NO_VALUE}")
            yes, no = (stream.argument() if each in found[2] else [] for each in "TF")
            self._choose((given == wanted) != (found[1] == "Value"), yes, no)
        elif name in _SETTERS:
            switch = source_of(stream.argument())
            self.switches[switch] = (_SETTERS[name] or self._text_of(stream.argument())) == "true"
        elif name == "newif":
            self.switches[source_of(stream.argument()).removeprefix("\\if")] = False
        elif value and switch in self.switches:
            self.switches[switch] = value == "true"
        elif name in ("else", "or"):
            self._on_skip(self._skip(("fi",)), False)
        elif self._is_test(token, stream.peek()):
            self._test(name)
        else:
            return name == "fi"
        return True

    def _is_test(self, token: TexToken, following: TexToken | None) -> bool:
        r"""Return whether a command is one that `\fi` closes."""
        name = token.name
        if not name.startswith("if") or name in _WITH_BRANCHES or name in self._macros.defined:
            return False
        has_argument = following is not None and following.is_sign("{")
        return name[2:] in self.switches or not (has_argument or name == "iff")

    def _choose(self, outcome: bool | None, yes: Tokens, no: Tokens) -> None:
        self._on_skip(no if outcome else yes, outcome is None)
        self._stream.push(yes if outcome else no)

    def _outcome(self, name: str, arguments: list[Tokens]) -> bool | None:
        typed = source_of(arguments[0]).strip() if arguments else ""
        match name:
            case "@ifstar":
                return self._stream.sign()
            case "@ifnextchar":
                return self._stream.sees("{" if typed == r"\bgroup" else typed)
            case "ifthenelse":
                return self._ifthen(arguments[0])
            case "ifbool" | "iftoggle":
                return self.switches.get(typed)
            case "ifdef" | "ifcsdef" | "ifundef" | "ifcsundef" | "@ifundefined":
                return self._macros.exists(typed.lstrip("\\")) != ("undef" in name)
            case "ifstrempty" | "ifblank" | "notblank":
                return bool(typed) == (name == "notblank")
            case "ifdefempty":
                return not self._text_of(arguments[0])
            case "IfFileExists":
                return self._has_file(self._text_of(arguments[0]))
        if len(arguments) == 2:
            return self._text_of(arguments[0]) == self._text_of(arguments[1])
        return None

    def _ifthen(self, tokens: Tokens) -> bool | None:
        typed = source_of(tokens).strip()
        test = re.sub(r"^\\(?:not|NOT)\s*", "", typed)
        is_negated = test != typed
        if not test.startswith(r"\isundefined"):
            test = re.sub(r"^\\(?:not|NOT)\s*", "", self._text_of(tokens))
        outcome = _compared(test)
        if found := re.fullmatch(r"\\equal\s*\{(.*)\}\s*\{([^{}]*)\}", test, re.DOTALL):
            outcome = found[1] == found[2]
        elif found := re.fullmatch(r"\\(boolean|isempty|isundefined)\s*\{(.*)\}", test, re.DOTALL):
            outcome = {
                "boolean": self.switches.get(found[2]),
                "isempty": not found[2].strip(),
                "isundefined": not self._macros.exists(found[2].lstrip("\\")),
            }[found[1]]
        return None if outcome is None else outcome != is_negated

    def _test(self, name: str) -> None:
        stream, outcome = self._stream, self.switches.get(name[2:])
        if name in ("ifx", "if"):
            outcome = self._meaning(stream.single()) == self._meaning(stream.single())
        elif name == "ifdefined":
            outcome = self._macros.exists(source_of(stream.argument()).lstrip("\\"))
        elif name in ("ifnum", "ifdim", "ifodd", "ifcase"):
            left, relation = self._operand(), stream.match(_RELATION)
            outcome = _compared(left + relation[0] + self._operand()) if relation else None
            stream.skip_spaces()
        if not outcome:
            self._on_skip(self._skip(("else", "fi")), outcome is None)

    def _operand(self) -> str:
        if number := self._stream.match(_OPERAND):
            return number[0]
        tokens = self._stream.argument()
        if source_of(tokens) == r"\value":
            self._stream.argument()
        return self._text_of(tokens)

    def _meaning(self, token: TexToken | None) -> str:
        r"""Return a text that is the same for two tokens if `\ifx` takes them for equal."""
        if token is None or token.name in ("empty", "@empty"):
            return ""
        if token.cat is Cat.COMMAND and token.text in self._macros.defined:
            return source_of(self._macros.defined[token.text].body)
        return "?" if token.name and not self._macros.exists(token.name) else f"={token.text}"

    def _skip(self, ends: tuple[str, ...]) -> Tokens:
        """Take a branch with its end, and return it. If it has no end, take nothing."""
        depth, before = 0, None
        for count, token in enumerate(self._stream.ahead()):
            depth += bool(before and self._is_test(before, token))
            if token.name in ends and not depth:
                return self._stream.drop(count + 1)[:-1]
            depth -= token.name == "fi"
            before = None if before and before.name == "newif" else token
        return []


def _compared(test: str) -> bool | None:
    found = _COMPARISON.fullmatch(test)
    return _RELATIONS[found[2]](int(found[1]), int(found[3])) if found else None
