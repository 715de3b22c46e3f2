"""The tokens that are still to be read, and taking a command's arguments from them."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence

from sphinx_scholar.database.problems import Place, ScholarError
from sphinx_scholar.importing.latex.engine.tokens import Cat, TexToken, Tokens, source_of

#: The tokens that may be read in all: so many, and so many more for each one in the files.
_ALLOWANCE, _PER_TOKEN = 600_000, 30
_NOWHERE = Place("", 0)
_NUMBER = r"[-+ ]*(?:\d+[.,]?\d*|[.,]\d+)"
UNIT = r" ?(?:true ?)?(?:pt|em|ex|cm|mm|in|bp|pc|sp|dd|mu|px|fil+)"
_AMOUNT = re.compile(rf"=? *(?:{_NUMBER}(?P<unit>{UNIT})?|[-+](?=$))|= *")
_KEYWORD = re.compile(r"(?:plus|minus|height|width|depth|to|by)(?= *(?:[-\d.]|$))")
_OPEN_OPTION = re.compile(r"\\[A-Za-z]+\*?(?:\[[^\[\]]*\])*\[[^\[\]]*$")
_NESTING = {"{": 1, "}": -1}
_REGISTER = re.compile(
    r".*(?:width|height|skip|indent|sep|margin|size|amount|length|stretch|@)|fill|@[A-Za-z@]+"
)


def _weight(tokens: Sequence[TexToken]) -> int:
    return sum(1 + len(each.text) // 32 for each in tokens)


class TokenStream:
    """No argument reaches over an action, since that is the end of an argument or a file."""

    def __init__(self, on_unclosed: Callable[[Place], None]) -> None:
        self.pending: Tokens = []  # the next one is last
        self.allowance = _ALLOWANCE
        self._on_unclosed = on_unclosed

    def allow_for(self, tokens: Tokens) -> None:
        self.allowance += _PER_TOKEN * _weight(tokens)

    def spend(self, amount: int, place: Place) -> None:
        """Count work, so that no input takes more time or memory than its length warrants."""
        self.allowance -= amount
        if self.allowance < 0:
            raise ScholarError(
                f"{place}: the macros, includes or open braces here make the text grow without end."
            )

    def push(self, *parts: Sequence[TexToken] | Callable[[], object]) -> None:
        """Have these tokens read next, and these functions called, in the order given."""
        for part in reversed(parts):
            if callable(part):
                self.pending.append(TexToken(Cat.ACTION, "", _NOWHERE, action=part))
            elif part:
                self.spend(_weight(part), part[0].place)
                self.pending += reversed(part)

    def peek(self) -> TexToken | None:
        is_there = self.pending and self.pending[-1].cat is not Cat.ACTION
        return self.pending[-1] if is_there else None

    def take(self) -> TexToken | None:
        return self.pending.pop() if self.peek() else None

    def ahead(self) -> Iterator[TexToken]:
        """Yield the next tokens without taking them."""
        for token in reversed(self.pending):
            if token.cat is Cat.ACTION:
                return
            self.spend(1, token.place)
            yield token

    def drop(self, count: int) -> Tokens:
        return [self.pending.pop() for _ in range(count)]

    def skip_spaces(self) -> None:
        while self.pending and self.pending[-1].cat is Cat.SPACE:
            self.pending.pop()

    def following(self) -> TexToken | None:
        """Return the next token that is no space, without taking any."""
        return next((each for each in self.ahead() if each.cat is not Cat.SPACE), None)

    def sees(self, start: str) -> bool:
        """Return whether the next token that is no space begins with these characters."""
        token = self.following()
        return bool(token and token.cat in (Cat.TEXT, Cat.SIGN) and token.text.startswith(start))

    def characters(self, count: int) -> TexToken:
        """Take the first characters of the next token, which is text."""
        token = self.pending.pop()
        if rest := token.text[count:].lstrip(" "):
            self.pending.append(token._replace(text=rest))
        if token.text[count : count + 1] == " ":
            self.pending.append(token._replace(cat=Cat.SPACE, text=" "))
        return token._replace(text=token.text[:count])

    def match(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        """Take the text that a pattern matches, if it follows after any spaces."""
        token = self.following()
        found = pattern.match(token.text) if token and token.cat is Cat.TEXT else None
        if found:
            self.skip_spaces()
            self.characters(found.end())
        return found

    def sign(self, sign: str = "*") -> bool:
        """Take a star or another single character, and return whether it was there."""
        if is_there := self.sees(sign):
            self.skip_spaces()
            self.characters(1)
        return is_there

    def single(self) -> TexToken | None:
        """Take one token as TeX counts them: a command or a character."""
        self.skip_spaces()
        token = self.peek()
        return self.characters(1) if token and token.cat is Cat.TEXT else self.take()

    def argument(self) -> Tokens:
        self.skip_spaces()
        first = self.peek()
        if first is None or first.is_sign("}") or first.cat is Cat.PARAGRAPH:
            return []
        if not first.is_sign("{"):
            return [self.characters(1) if first.cat is Cat.TEXT else self.pending.pop()]
        depth, count = 0, 0
        for count, token in enumerate(self.ahead(), 1):
            if token.cat is Cat.SIGN and not (depth := depth + _NESTING.get(token.text, 0)):
                return self.drop(count)[1:-1]
        self._on_unclosed(first.place)
        ends = (n for n, each in enumerate(self.ahead()) if each.cat is Cat.PARAGRAPH)
        return self.drop(next(ends, count))[1:]

    def optional(self, brackets: str = "[]") -> Tokens | None:
        """Take an argument in square or other brackets, if one follows and is closed."""
        if not self.sees(brackets[0]):
            return None
        opening = [*self._spaces(), self.characters(1)]
        inside = self.until(brackets[1])
        if inside is None:
            self.push(opening)
        # TeX would stumble over a command's own brackets in here, but the meaning is clear.
        while inside and brackets == "[]" and _OPEN_OPTION.search(source_of(inside[-9:])):
            if (rest := self.until("]")) is None:
                break
            inside += [TexToken(Cat.TEXT, "]", inside[0].place), *rest]
        return inside

    def _spaces(self) -> Tokens:
        return self.drop(
            next(n for n, each in enumerate(self.ahead()) if each.cat is not Cat.SPACE)
        )

    def until(self, end: str) -> Tokens | None:
        r"""Take the tokens before a character or a `\command` outside braces, and drop that.

        If the paragraph does not have it, take nothing and return `None`.
        """
        depth = 0
        for count, token in enumerate(self.ahead()):
            if not depth and token.cat is Cat.TEXT and (found := token.text.find(end)) >= 0:
                taken = self.drop(count)
                last = self.characters(found + len(end))
                return [*taken, last._replace(text=last.text[:found])] if found else taken
            spelled = " " if token.cat is Cat.SPACE else "\\" * bool(token.name) + token.text
            if not depth and spelled == end:
                return self.drop(count + 1)[:-1]
            depth += _NESTING.get(token.text, 0) if token.cat is Cat.SIGN else 0
            if depth < 0 or (token.cat is Cat.PARAGRAPH and not depth):
                break
        return None

    def environment_body(self, name: str) -> Tokens:
        """Take all that stands before the end of this environment, and leave the end."""
        depth, seen = 1, []
        for token in self.ahead():
            seen.append(token)
            if token.text.rstrip("*") == name and len(seen) > 2 and seen[-2].is_sign("{"):
                depth += {"begin": 1, "end": -1}.get(seen[-3].name, 0)
                if not depth:
                    return self.drop(len(seen) - 3)
        return []

    def starts_of(self, name: str) -> list[int]:
        """Return how many tokens stand before each start of this environment."""
        seen = list(self.ahead())
        begins = (count for count, token in enumerate(seen) if token.name == "begin")
        return [n for n in begins if source_of(seen[n : n + 4]) == f"\\begin{{{name}}}"]

    def fence_off(self, name: str) -> None:
        """Keep whatever stands before an environment from taking its start as an argument."""
        starts = self.starts_of(name)
        if len(starts) == 1:
            self.push(self.drop(starts[0]), lambda: None)

    def skip_length(self) -> None:
        r"""Take a number or a length without braces, such as `=2em plus .5\baselineskip`."""
        self.match(_KEYWORD)
        while True:
            amount, token = self.match(_AMOUNT), self.following()
            if not (amount and amount["unit"]) and token and _REGISTER.fullmatch(token.name):
                self.single()
            token = self.following()
            if token and token.name in ("@plus", "@minus", "@height", "@width"):
                self.single()
            elif not self.match(_KEYWORD):
                return self.skip_spaces()

    def arguments(self, letters: str) -> Tokens:
        """Take arguments as `text/tex/commands.py` spells them, and return the one that prints.

        There are two more letters: `s` for a star, and `p` for an argument in parentheses.
        """
        printed: Tokens = []
        for letter in letters:
            if letter == "s":
                self.sign()
            elif letter == "d":
                self.skip_length()
            elif letter in "op":
                self.optional("[]" if letter == "o" else "()")
            else:
                argument = self.argument()
                printed += argument if letter == "T" else ()
        return printed
