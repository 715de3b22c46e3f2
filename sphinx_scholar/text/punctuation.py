"""Typesetting rich text: deciding its punctuation, quotation marks, brackets and capitals."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from sphinx_scholar.text.languages import french
from sphinx_scholar.text.patterns import lazy_pattern
from sphinx_scholar.text.rich import EMPTY, FORCED_CAPITAL, Kind, Text, Token
from sphinx_scholar.text.runs import PLAIN, Run, Runs, Shape, new_run

THIN_SPACE = french.THIN_SPACE
_ABBREVIATED = "*"  # the text so far ends in an abbreviation's dot
_OPEN = "("  # nothing precedes, or only an opening bracket or quotation mark
_WORD = "a"
_MAX_EXPANSIONS = 4
_LONGEST_QUOTATION = 2000
_NEEDLESS_AFTER = {
    ".": _OPEN + _ABBREVIATED + ".?!,;:",
    ",": _OPEN + ".,;:",
    ";": _OPEN + ".,;:",
    ":": _OPEN + ".,;:?!",
}
_FIRST_LETTER = lazy_pattern(r"[^\Wʿʾ]")
_CLOSING_QUOTES = lazy_pattern("(?:[’'][ \u00a0\u202f]?)?[”\"]$|[’']$")
_OPEN_SINGLE_QUOTE = lazy_pattern(r"(?:‘|(?<![\w.,])')[^‘’']*+(?:(?<=\w)[’'](?=\w)[^‘’']*+)*+$")


@dataclass(frozen=True)
class Conventions:
    """How a language punctuates."""

    quotes: tuple[str, ...] = ("“", "”", "‘", "’")
    punctuation_in_quotes: bool = False
    french_spacing: bool = False
    #: Whether a narrow space stands before a note's mark.
    space_before_mark: bool = False
    #: Whether a title's final dot is taken for an abbreviation's, so that a comma may follow.
    final_dot_abbreviates: bool = False
    stop_after_ellipsis: bool = False
    #: Whether a colon prints after a quotation that ends in a question mark.
    colon_after_quotation: bool = False
    #: Whether brackets stay so inside parentheses.
    keeps_brackets: bool = False

    @property
    def semicolon(self) -> str:
        """A semicolon with its spaces, for joining texts that are already typeset."""
        return f"{THIN_SPACE}; " if self.french_spacing else "; "


def typeset(
    text: Text,
    conventions: Conventions,
    expand: Callable[[Token], Text] = lambda token: EMPTY,
    *,
    capital: bool = False,
    in_parentheses: bool = False,
) -> Runs:
    """Settle a text's punctuation, and return it as runs.

    `expand` gives what the terms, locators and citations in it print. `capital` says that the text
    starts a sentence, and `in_parentheses` that it stands in the author's own.
    """
    setter = _Setter(conventions, expand, capital, in_parentheses)
    setter.feed(text)
    if conventions.french_spacing:
        setter.space_as_french()
    return setter.runs()


def repeats_stop(text: str, punctuation: str) -> bool:
    """Return whether a mark is needless after a text, as a full stop is after "et al."."""
    last = text.rstrip().rstrip("”’“‘»«›‹\"'").rstrip()[-1:]
    return bool(last) and last in (".?!" if punctuation == "." else [punctuation])


def with_stop(text: str, stop: str, conventions: Conventions, *, earlier: str) -> str:
    """Return the author's last words with the mark that ends their sentence."""
    whole = earlier[-10:] + text
    if repeats_stop(whole, ".") and (stop == "." or not whole.endswith(".")):
        return text
    quotes = closing_quotes(text, earlier) if conventions.punctuation_in_quotes else ""
    if stop == "." and quotes:
        return text.removesuffix(quotes).rstrip(",;:") + stop + quotes
    space = THIN_SPACE if stop != "." and conventions.french_spacing else ""
    return text + space + stop


def closing_quotes(text: str, earlier: str) -> str:
    """Return the closing quotation marks that a text ends in.

    The `earlier` words are needed to tell that the sign in "the Pharisees’" closes nothing.
    """
    quotes = _CLOSING_QUOTES.search(text[-10:])
    if quotes is None:
        return ""
    whole = (earlier + text)[-_LONGEST_QUOTATION:]
    return "" if quotes[0] in "’'" and not _OPEN_SINGLE_QUOTE.search(whole[:-1]) else quotes[0]


@lru_cache(maxsize=512)
def _changed(shape: Shape, token: Token) -> Shape:
    if token.kind is Kind.LINK:
        return shape.linked(token.value)
    if token.kind is Kind.LANGUAGE:
        return shape._replace(language=token.value)
    if token.kind is Kind.ROLE:
        return shape._replace(role=token.value)
    match token.value:
        case "emphasis":
            return shape._replace(italic=not shape.italic)
        case "italic":
            return shape._replace(italic=True)
        case "upright":
            return shape._replace(italic=False, smallcaps=False)
        case "bold":
            return shape._replace(bold=True)
        case "smallcaps":
            return shape._replace(smallcaps=True)
        case "other-weight":
            return shape._replace(bold=not shape.bold)
        case "other-caps":
            return shape._replace(smallcaps=not shape.smallcaps)
        case "underline":
            return shape._replace(underline=True)
        case "not-italic" | "not-bold" | "not-smallcaps" | "not-underline":
            changes: dict[str, Any] = {token.value.removeprefix("not-"): False}
            return shape._replace(**changes)
        case "monospace":
            return shape._replace(monospace=True)
        case "normal":
            return Shape(language=shape.language, link=shape.link, role=shape.role)
    return shape._replace(position=token.value)


class _Setter:
    def __init__(
        self,
        conventions: Conventions,
        expand: Callable[[Token], Text],
        capital: bool,
        in_parentheses: bool,
    ):
        self.conventions, self.expand = conventions, expand
        self.pieces: list[tuple[str, Shape]] = []
        self.shape = PLAIN
        self.open: list[tuple[Token, Shape, str]] = []  # each span, the shape outside, its closer
        self.last = _OPEN
        self.sentence_start = capital
        self.wants_capital = self.forces_capital = False
        self.closing_quotes = 0  # how many of the last pieces are closing quotation marks
        self.quote_depth = self.bracket_depth = 0
        self.in_parentheses = in_parentheses
        self.expanding: list[Token] = []
        self.verbatim_pieces: list[tuple[str, Shape]] = []

    def feed(self, text: Text) -> None:
        for token in text.tokens:
            if isinstance(token, str):
                self.string(token)
            else:
                _HANDLERS[token.kind](self, token)

    def string(self, string: str) -> None:
        if string == " " and self.pieces and self.pieces[-1][0][-1] not in " ([":
            self.closing_quotes = 0
            self.pieces.append((string, self.shape))
            return
        if string[0] == " " and (not self.pieces or self.pieces[-1][0][-1] in " (["):
            string = string.lstrip(" ")
        if not string:
            return
        self.closing_quotes = 0
        if string[-1].isalnum() and not (self.forces_capital or self.wants_capital):
            self.last, self.sentence_start = _WORD, False
        elif end := string.rstrip(" \u00a0’»›")[-1:]:
            if self.forces_capital and (first := _FIRST_LETTER.search(string)):
                string = string[: first.start()] + first[0].title() + string[first.end() :]
                self.forces_capital = False
            if self.wants_capital:
                string, self.wants_capital = string[0].upper() + string[1:], False
            is_dot = end == "." or (end == "…" and not self.conventions.stop_after_ellipsis)
            self.last = _ABBREVIATED if is_dot else end if end in ",;:?!" else _WORD
            self.sentence_start = end in "?!"
        self.pieces.append((string, self.shape))

    def punctuation(self, token: Token) -> None:
        mark = token.value
        is_quoted = self.closing_quotes and self.conventions.colon_after_quotation
        if self.last not in _NEEDLESS_AFTER[mark] or (is_quoted and mark == ":"):
            self.unspace()
            if self.closing_quotes and mark in ".," and self.conventions.punctuation_in_quotes:
                place = -self.closing_quotes
                self.pieces.insert(place, (mark, self.pieces[place][1]))
            else:
                spaced = mark in ";:" and self.conventions.french_spacing
                self.pieces.append((THIN_SPACE + mark if spaced else mark, self.shape))
                self.closing_quotes = 0
            self.last = mark
        if mark == "." and self.last in ".*":
            self.last = "."
        if self.last != _OPEN:
            self.sentence_start = self.last in ".?!" and mark != ","

    def unspace(self) -> None:
        """Take away a space that a field ends in, as `{{Blood} }` does."""
        while self.pieces and self.pieces[-1][0][-1:] == " ":
            string, shape = self.pieces.pop()
            self.pieces += [(string.rstrip(" "), shape)] if string.strip(" ") else []

    def full_stop(self, token: Token) -> None:
        if not self.conventions.final_dot_abbreviates:
            self.last, self.sentence_start = ".", True

    def capital(self, token: Token) -> None:
        self.wants_capital = self.sentence_start
        self.forces_capital |= token == FORCED_CAPITAL

    def mark(self, string: str, last: str) -> None:
        self.pieces.append((string, self.shape))
        self.last, self.closing_quotes = last, 0
        self.sentence_start = self.wants_capital = False

    def verbatim(self, token: Token) -> None:
        self.mark(token.value, _WORD)
        self.verbatim_pieces.append(self.pieces[-1])
        self.forces_capital = False

    def quotation_marks(self) -> tuple[str, ...]:
        start = 2 * (self.quote_depth % 2)
        return self.conventions.quotes[start : start + 2]

    def open_quote(self, mark: str) -> None:
        touching = self.pieces and self.pieces[-1][0] in self.conventions.quotes[::2]
        self.mark(THIN_SPACE + mark if touching and self.last == _OPEN else mark, _OPEN)

    def close_quote(self, mark: str) -> None:
        self.pieces.append((mark, self.shape))
        self.closing_quotes += 1

    def typed_open(self, token: Token) -> None:
        self.open_quote(self.quotation_marks()[0] if self.quote_depth else token.value)

    def typed_close(self, token: Token) -> None:
        self.close_quote(self.quotation_marks()[1] if self.quote_depth else token.value)

    def quote(self, token: Token) -> None:
        opener, closer = self.quotation_marks()
        self.open_quote(opener)
        self.open.append((token, self.shape, closer))
        self.quote_depth += 1

    def bracket(self, token: Token) -> None:
        is_round = (token.value == "(") == (self.bracket_depth % 2 == 0)
        if self.conventions.keeps_brackets or self.in_parentheses:
            around = [")"] if self.in_parentheses else []
            around += [closer for opened, _, closer in self.open if opened.kind is Kind.BRACKET]
            is_round = token.value == "(" and around[-1:] != [")"]
        is_round = is_round and not (self.pieces and self.pieces[-1][0].endswith("("))
        opener, closer = "()" if is_round else "[]"
        self.mark(opener, _OPEN)
        self.open.append((token, self.shape, closer))
        self.bracket_depth += 1

    def span(self, token: Token) -> None:
        self.open.append((token, self.shape, ""))
        self.shape = _changed(self.shape, token)

    def end(self, token: Token) -> None:
        opened, self.shape, closer = self.open.pop()
        if not closer and opened.kind > Kind.BRACKET:
            return
        if closer:
            self.unspace()
        if opened.kind is Kind.QUOTE:
            self.quote_depth -= 1
            self.close_quote(closer)
        elif opened.kind is Kind.BRACKET:
            self.bracket_depth -= 1
            self.mark(closer, _WORD)

    def deferred(self, token: Token) -> None:
        # A title may cite a work whose title cites it back.
        if token not in self.expanding and len(self.expanding) < _MAX_EXPANSIONS:
            self.expanding.append(token)
            self.feed(self.expand(token))
            self.expanding.pop()

    def space_as_french(self) -> None:
        kept = set(map(id, self.verbatim_pieces))
        verbatim = frozenset(
            place
            for place, piece in enumerate(self.pieces)
            if id(piece) in kept or ("://" in piece[1].link and piece[0] in piece[1].link)
        )
        strings = french.with_narrow_spaces([string for string, _ in self.pieces], verbatim)
        self.pieces = [(new, old[1]) for new, old in zip(strings, self.pieces, strict=True) if new]

    def runs(self) -> Runs:
        runs: list[Run] = []
        text: str | None = None
        current = PLAIN
        for string, shape in self.pieces:
            if shape is not current:
                if text is not None and shape != current:
                    runs.append(new_run((text, current)))
                    text = None
                current = shape
            text = string if text is None else text + string
        if last := (text or "").rstrip(" "):
            runs.append(new_run((last, current)))
        return tuple(runs)


_HANDLERS: dict[Kind, Callable[[_Setter, Token], None]] = {
    Kind.PUNCTUATION: _Setter.punctuation,
    Kind.FULL_STOP: _Setter.full_stop,
    Kind.CAPITAL: _Setter.capital,
    Kind.VERBATIM: _Setter.verbatim,
    Kind.TYPED_OPEN: _Setter.typed_open,
    Kind.TYPED_CLOSE: _Setter.typed_close,
    Kind.END: _Setter.end,
    Kind.QUOTE: _Setter.quote,
    Kind.BRACKET: _Setter.bracket,
    **dict.fromkeys((Kind.SHAPE, Kind.LANGUAGE, Kind.LINK, Kind.ROLE), _Setter.span),
    **dict.fromkeys((kind for kind in Kind if kind >= Kind.TERM), _Setter.deferred),
}
