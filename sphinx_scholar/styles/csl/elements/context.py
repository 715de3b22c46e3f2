"""What an element knows while it prints one cite or one entry."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from sphinx_scholar.database.csl.values import VariableValue
from sphinx_scholar.engine.styling.labels import letter
from sphinx_scholar.text.rich import Token

Tokens: TypeAlias = tuple[str | Token, ...]


class Distinction(NamedTuple):
    """What tells a work's cites from those of others."""

    #: How many names print at least.
    names: int = 0
    #: By a person's identity: 1 for initials, 2 for the given names.
    given: Mapping[object, int] = {}
    #: How many of the conditions `disambiguate` hold.
    conditions: int = 0
    #: The place of its year suffix in the alphabet, from 1.
    letter: int = 0

    @property
    def suffix(self) -> str:
        return letter(self.letter - 1) if self.letter else ""

    def as_key(self) -> object:
        return self.names, frozenset(self.given.items()), self.conditions, self.letter


class LeadingNames(NamedTuple):
    """The first names that print, or what stands in for them."""

    whole: Tokens
    names: tuple[Tokens, ...] = ()


class Shown(NamedTuple):
    #: The person's identity.
    identity: tuple[str, ...]
    #: Whether the style could give initials alone.
    has_initials: bool


@dataclass(slots=True)
class Context:
    values: Mapping[str, VariableValue]
    is_english: bool
    #: The language that the work states.
    language: str = ""
    locator_kind: str = ""
    locator_is_labelled: bool = True
    #: None where the locator's own numbers decide.
    locator_is_plural: bool | None = None
    is_subsequent: bool = False
    distinction: Distinction = Distinction()  # noqa: RUF009
    #: The attributes of the key for which this is being printed, if it is for sorting.
    sort_key: Mapping[str, str] | None = None
    #: The year suffix, until the first year has taken it.
    loose_suffix: str = ""
    hides_lead: bool = False
    #: Whether the lead is to stand in the author's sentence, where "&" is a word.
    in_prose: bool = False
    previous_lead: LeadingNames | None = None
    #: A variable whose text is to be marked, so that it can be cut out.
    marked: str = ""

    lead: LeadingNames | None = None
    #: How deep inside a substitute the present element is.
    substituting: int = 0
    printed: set[str] = field(default_factory=set)
    #: The variables that have stood in for names, and do not print again.
    spent: set[str] = field(default_factory=set)
    shown: list[Shown] = field(default_factory=list)
    #: The length of the longest list that was cut short.
    most_names: int = 0

    def take(self, variable: str) -> VariableValue | None:
        if variable in self.spent or (value := self.values.get(variable)) is None:
            return None
        self.printed.add(variable)
        if self.substituting:
            self.spent.add(variable)
        return value


Render: TypeAlias = Callable[[Context], Tokens]


class Node(NamedTuple):
    """A compiled element.

    A group vanishes if one of its nodes `calls` a variable, and none that `fills` prints.
    """

    render: Render
    calls: bool = False
    fills: bool = False


#: What calls a variable that the work lacks.
ABSENT = Node(lambda context: (), calls=True)
NOTHING = Node(lambda context: ())
