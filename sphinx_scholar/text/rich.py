"""Rich text as styles build it, with its punctuation still undecided.

A text is a flat run of strings and tokens. Joining two of them decides nothing: whether a comma
prints, and which quotation marks do, is settled in one pass by `punctuation.typeset`.
Every function here returns an empty text for empty parts, so absent fields simply vanish.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import IntEnum, auto
from functools import cache, partial
from itertools import groupby, takewhile
from typing import NamedTuple, TypeAlias
from urllib.parse import quote

from sphinx_scholar.text.patterns import lazy_pattern


class Kind(IntEnum):
    PUNCTUATION = auto()  # prints unless what precedes it makes it needless
    FULL_STOP = auto()  # the dot before it ends a sentence; other dots abbreviate
    CAPITAL = auto()  # the next letter is a capital if it starts a sentence
    VERBATIM = auto()  # a URL or the like: no rule touches it
    TYPED_OPEN = auto()  # quotation marks as the database has them
    TYPED_CLOSE = auto()
    END = auto()  # closes the innermost of the spans below
    QUOTE = auto()
    BRACKET = auto()
    SHAPE = auto()
    LANGUAGE = auto()
    LINK = auto()
    ROLE = auto()
    TERM = auto()  # from here on, the style supplies the text
    LONG_TERM = auto()
    ORDINAL = auto()
    LOCATOR = auto()
    CITATION = auto()


class Token(NamedTuple):
    kind: Kind
    value: str = ""


_new_token: Callable[[tuple[Kind, str]], Token] = partial(tuple.__new__, Token)  # the quick way
END = Token(Kind.END)
CAPITAL = Token(Kind.CAPITAL)
#: The next word takes a capital, whatever it is and wherever it stands.
FORCED_CAPITAL = Token(Kind.CAPITAL, "forced")
FULL_STOP = Token(Kind.FULL_STOP)
#: Opens what braces keep from a change of case. `headline` takes it out again.
PROTECTED = Token(Kind.SHAPE, "protected")


@dataclass(frozen=True, slots=True, init=False)
class Text:
    """A piece of rich text. It is false when empty; `+` appends, `str()` drops all markup."""

    tokens: tuple[str | Token, ...]

    def __init__(self, tokens: tuple[str | Token, ...] = ()) -> None:
        _set_tokens(self, tokens)  # in half the time that a frozen class's own would take

    def __bool__(self) -> bool:
        return bool(self.tokens)

    @property
    def has_deferred(self) -> bool:
        """Whether the style has yet to supply a part of it, such as a term."""
        return any(not isinstance(each, str) and each.kind >= Kind.TERM for each in self.tokens)

    def __add__(self, other: Part) -> Text:
        return concat(self, other)

    def __radd__(self, other: Part) -> Text:
        return concat(other, self)

    def __str__(self) -> str:
        if len(tokens := self.tokens) < 2 and (not tokens or isinstance(tokens[0], str)):
            return str(tokens[0]) if tokens else ""
        return "".join(
            [
                token if isinstance(token, str) else token.value
                for token in tokens
                if isinstance(token, str) or token.kind in _PRINTED
            ]
        )


_set_tokens = vars(Text)["tokens"].__set__
_PRINTED = {Kind.PUNCTUATION, Kind.VERBATIM, Kind.TYPED_OPEN, Kind.TYPED_CLOSE}
OPENERS = {Kind.QUOTE, Kind.BRACKET, Kind.SHAPE, Kind.LANGUAGE, Kind.LINK, Kind.ROLE}
Part: TypeAlias = Text | str | None
EMPTY = Text()


def _tokens(part: Text | str) -> tuple[str | Token, ...]:
    return (part,) if isinstance(part, str) else part.tokens


@cache
def _separator(separator: str) -> tuple[str | Token, ...]:
    if separator and separator[0] in ".,;:":
        return (Token(Kind.PUNCTUATION, separator[0]), *_separator(separator[1:]))
    return (separator,) if separator else ()


_COMMA, _STOP = _separator(", "), _separator(". ")


def _join(separator: tuple[str | Token, ...], parts: Iterable[Part]) -> Text:
    """Join the parts that are not empty.

    Styles call this a dozen times for each note, mostly with one part or none, so that case is made
    quick.
    """
    first = EMPTY
    tokens: list[str | Token] | None = None
    for part in parts:
        if part is EMPTY:
            continue
        if not (own := part.tokens if isinstance(part, Text) else (part,) if part else ()):
            continue
        if first is EMPTY:
            first = part if isinstance(part, Text) else Text(own)
        elif tokens is None:
            tokens = [*first.tokens, *separator, *own]
        else:
            tokens += separator
            tokens += own
    return first if tokens is None else Text(tuple(tokens))


def join(separator: str, *parts: Part) -> Text:
    """The parts that are not empty, with a separator whose punctuation is never doubled."""
    return _join(_separator(separator), parts)


def concat(*parts: Part) -> Text:
    """The parts with nothing between them."""
    return _join((), parts)


def words(*parts: Part) -> Text:
    """The parts with spaces between them."""
    return _join((" ",), parts)


def commas(*parts: Part) -> Text:
    """The parts with commas between them."""
    return _join(_COMMA, parts)


def sentences(*parts: Part) -> Text:
    """The parts with full stops between them; none follows the last."""
    return _join(_STOP, parts)


def labelled(label: Part, part: Part, separator: str = " ") -> Text:
    """The label and the part, or nothing where the part is empty."""
    return _join(_separator(separator), (label, part)) if part else EMPTY


def terminated(part: Part, mark: str = ".") -> Text:
    """The part with a closing mark, unless it ends in one."""
    return Text(_tokens(part) + _separator(mark)) if part else EMPTY


def capitalisable(part: Part) -> Text:
    """The part, with a capital where it comes to start a sentence."""
    return Text((CAPITAL, *_tokens(part))) if part else EMPTY


def verbatim(string: str) -> Text:
    """A string that no rule of punctuation or spacing may touch."""
    return Text((Token(Kind.VERBATIM, string),)) if string else EMPTY


def span(kind: Kind, value: str, part: Part) -> Text:
    tokens = part.tokens if isinstance(part, Text) else (part,) if part else ()
    return Text((_new_token((kind, value)), *tokens, END)) if tokens else EMPTY


def italic(part: Part) -> Text:
    """Italics, or upright type inside italics."""
    return span(Kind.SHAPE, "emphasis", part)


def bold(part: Part) -> Text:
    """Bold type."""
    return span(Kind.SHAPE, "bold", part)


def smallcaps(part: Part) -> Text:
    """Small capitals."""
    return span(Kind.SHAPE, "smallcaps", part)


def superscript(part: Part) -> Text:
    """Raised type."""
    return span(Kind.SHAPE, "superscript", part)


def quoted(part: Part) -> Text:
    """The language's quotation marks; its inner ones inside a quotation."""
    return span(Kind.QUOTE, "", part)


def parens(part: Part) -> Text:
    """Parentheses, or brackets inside parentheses."""
    return span(Kind.BRACKET, "(", part)


def brackets(part: Part) -> Text:
    """Brackets, or parentheses inside brackets."""
    return span(Kind.BRACKET, "[", part)


def styled(role: str, part: Part) -> Text:
    """A part that the stylesheet can address as `.scholar-ROLE`."""
    return span(Kind.ROLE, role, part)


_BEFORE_ADDRESS = lazy_pattern(r"[,;]? (?=https?://)")
_HOST = lazy_pattern(r"\w+://[^/?#\s]*")
_NOT_IN_ADDRESS = lazy_pattern(r"[^A-Za-z0-9_.~!$&'()*+,;=:@/?#%-]|%(?![0-9A-Fa-f]{2})")


def is_web_address(url: str) -> bool:
    return url.lower().startswith(("http://", "https://", "ftp://", "ftps://", "mailto:"))


def link(url: str, part: Part) -> Text:
    """A link to the web. Any other address, such as `javascript:`, gives only the text."""
    if url.lower().startswith("www."):
        url = f"https://{url}"
    return span(Kind.LINK, _encoded(url), part) if is_web_address(url) else concat(part)


def _encoded(url: str) -> str:
    """Percent-encode the characters that an address may not have, except in its host's name.

    Of two addresses in one field, the first is taken.
    """
    first = _BEFORE_ADDRESS.split(url)[0]
    found = _HOST.match(first)
    host = found[0] if found else ""
    path, sign, fragment = first[len(host) :].partition("#")
    rest = _NOT_IN_ADDRESS.sub(
        lambda char: quote(char[0], errors="replace"), path + sign + fragment.replace("#", "%23")
    )
    return host + rest


def entry_link(key: str, part: Part) -> Text:
    """A link to a work's entry in the bibliography."""
    return span(Kind.LINK, f"entry:{key}", part)


def abbreviation_link(abbreviation: Text, part: Part) -> Text:
    """A link to an abbreviation's place in its list."""
    return span(Kind.LINK, f"abbreviation:{abbreviation}", part)


def note_link(name: str, part: Part) -> Text:
    """A link to a note."""
    return span(Kind.LINK, f"note:{name}", part)


def capitalised(part: Part) -> Text:
    """The part with a capital, wherever it stands."""
    tokens = list(concat(part).tokens)
    for place, token in enumerate(tokens):
        if isinstance(token, str):
            tokens[place] = token[0].upper() + token[1:]
            break
    return Text(tuple(tokens))


def merged(text: Text) -> Text:
    """Join neighbouring strings into one, so that no later rule sees where braces stood."""
    tokens: list[str | Token] = []
    for is_string, group in groupby(text.tokens, lambda token: isinstance(token, str)):
        run = list(group)
        tokens += [re.sub("  +", " ", "".join(map(str, run)))] if is_string else run
    return Text(tuple(filter(None, tokens)))


def starts_bracketed(text: Text) -> bool:
    return text.tokens[:1] == (Token(Kind.BRACKET, "("),)


def starts_raised(text: Text) -> bool:
    """Return whether a text's first character is raised, as a citation's number may be."""
    openers = takewhile(lambda token: not isinstance(token, str), text.tokens)
    return Token(Kind.SHAPE, "superscript") in openers


def recased(text: Text, *, upper: bool) -> Text:
    """The text in capitals or in small letters."""
    change = str.upper if upper else str.lower
    return Text(tuple(change(t) if isinstance(t, str) else t for t in text.tokens))
