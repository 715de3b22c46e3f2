"""What stands around a citation in the author's text."""

from __future__ import annotations

from enum import Enum, auto
from typing import NamedTuple

#: What stands for another citation in the words that lead up to one.
EARLIER_CITATION = "\ufffc"


class Sequel(Enum):
    """What follows a citation."""

    NOTHING = auto()  # its paragraph ends, perhaps with punctuation
    MARK = auto()  # punctuation or a closing bracket, and then more
    CAPITAL = auto()  # a word with a capital, which may start a sentence
    WORDS = auto()


class Surroundings(NamedTuple):
    """The space, punctuation and words around a role.

    `space`, `punctuation`, `possessive` and the parentheses of `is_enclosed` have been taken out of
    the text, and print with the citation. The other fields only describe the text.
    """

    space: str = ""  # before the role
    punctuation: str = ""  # after it
    starts_sentence: bool = False
    #: Whether a note's mark or another citation stands directly before it.
    follows_mark: bool = False
    #: The "’s" after a role that prints an author's name.
    possessive: str = ""
    #: Whether the author's parentheses, outside the notes, held nothing but the role.
    is_enclosed: bool = False
    #: The last words before it. This and the fields below are known only in the author's notes and
    #: parentheses, so that an edit of any other sentence leaves the citations as they are.
    lead: str | None = None
    sequel: Sequel = Sequel.WORDS
    in_parentheses: bool = False
    #: Whether it stands inside emphasis, a link or the like.
    in_markup: bool = False
