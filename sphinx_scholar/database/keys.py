"""Keys in an edited volume, where one key can mean different works in two libraries.

A work of the book's library has the key that is typed for it. A work of a contribution's own
library has a *full key*, which also names that library, so that no two works share a key.
"""

from __future__ import annotations

from sphinx_scholar.text.rich import Kind, Text, Token

_OPENING = "\u00a0("
#: No file's text has this control character.
_FROM = "\x1f"


def full_key(typed: str, library: str) -> str:
    """Return the key of a work in a library. The book's own library has no name."""
    return f"{typed}{_OPENING}{library})" if library else typed


def split_key(key: str) -> tuple[str, str]:
    """Return a key as it is typed, and the name of its library."""
    typed, _, library = key.partition(_OPENING)
    return typed, library[:-1]


def cited_from(field: Text, library: str) -> Text:
    """Have the citations in a field take their keys from its library, wherever the field prints."""

    def marked(token: str | Token) -> str | Token:
        is_citation = isinstance(token, Token) and token.kind is Kind.CITATION
        return Token(Kind.CITATION, f"{token[1]}{_FROM}{library}") if is_citation else token

    return Text(tuple(map(marked, field.tokens)))


def split_citation(token: Token) -> tuple[str, str, str | None]:
    """Return a citation's command and arguments, and its library if it stands in a field."""
    typed, is_in_field, library = token.value.partition(_FROM)
    name, _, arguments = typed.partition(" ")
    return name, arguments, library if is_in_field else None
