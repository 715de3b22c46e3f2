"""Finding the places at which the code for a column's text can be cut in two."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence

from sphinx_scholar.extension.formats.typst.parts import Cut, Link, Paragraph, Part, Words
from sphinx_scholar.text.languages import east_asian
from sphinx_scholar.text.languages.scripts import EAST_ASIAN

_ARGUMENTS = r'\((?:"(?:\\.|[^"\\])*"|[^"()\[\]])*\)'
#: The code that we can follow: a call with or without a body, and the end of a body.
_TOKEN = re.compile(rf"#[\w-]*(?:{_ARGUMENTS})?\[?|\]")
#: The bodies that can end and begin again without a trace.
_CAN_GO_ON = re.compile(
    r"#(?:para|text|emph|strong|underline|link|code|small|turned|verse|quotation|from-\w+|)(?![\w-])"
)
_END_OF_DIRECTION = "#end-of-direction"


def with_cuts(parts: Sequence[Part], new_probe: Callable[[], int]) -> list[Part]:
    """Return a column's parts with a `Cut` at its start, and before each word where one can be."""
    found: list[Part] = [Cut(new_probe(), (), "")]
    opened: list[Part] = []
    is_followed, follows_word = True, False

    def cut() -> None:
        if is_followed and all(isinstance(n, Link) or _CAN_GO_ON.match(str(n)) for n in opened):
            found.append(Cut(new_probe(), tuple(map(_going_on, opened)), _closing(opened)))

    for part in _flattened(parts):
        if isinstance(part, Words):
            for number, word in enumerate(_words_of(part)):
                if follows_word and (number or word.text.startswith(" ")):
                    cut()
                found.append(word)
                follows_word = True
            continue
        if isinstance(part, str) and is_followed:
            if follows_word and not opened and part.endswith("["):  # a further paragraph begins
                cut()
                follows_word = False
            is_followed = _follow(part, opened)
        elif isinstance(part, Link):
            opened.append(part)
        found.append(part)
    return found


def _flattened(parts: Sequence[Part]) -> Iterator[Part]:
    """Yield the parts of each paragraph between two empty ones, which mark its start and end."""
    for part in parts:
        if isinstance(part, Paragraph):
            yield from (Paragraph(()), *part.parts, Paragraph(()))
        else:
            yield part


def _words_of(words: Words) -> Iterator[Words]:
    """Yield each word with the space before it. In Chinese and the like, each letter is a word."""
    if (script := east_asian.script_of("", words.text, words.look.east_asian)) != "chinese":
        words = words._replace(look=words.look._replace(east_asian=script))
    for word in re.findall(" *[^ ]+| +", words.text):
        has_no_spaces = script != "korean" and EAST_ASIAN.search(word)
        pieces = east_asian.unbroken_pieces(word) if has_no_spaces else [word]
        yield from (words._replace(text=piece) for piece in pieces)


def _follow(code: str, opened: list[Part]) -> bool:
    """Note what some code opens and closes. Return False if it is more than we can follow."""
    tokens = _TOKEN.findall(code)
    if "".join(tokens) != code:
        return False
    for token in tokens:
        if token in ("]", _END_OF_DIRECTION):
            opened.pop()
        elif token.endswith("[") or token.startswith("#from-"):
            opened.append(token)
    return True


def _going_on(start: Part) -> Part:
    """Return the start of a body for its second part, whose first line is like any other."""
    return re.sub(r"^(#para\([^,]*), [^)]*", r"\1, 0", start) if isinstance(start, str) else start


def _closing(opened: Sequence[Part]) -> str:
    ends = (_END_OF_DIRECTION if str(each).startswith("#from-") else "]" for each in opened)
    return "".join(reversed(list(ends)))
