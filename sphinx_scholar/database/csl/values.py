"""What a CSL style reads of a work: its type, and variables that hold text, names or a date."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, TypeAlias

from sphinx_scholar.database.values.dates import Date
from sphinx_scholar.text.languages.scripts import EAST_ASIAN
from sphinx_scholar.text.patterns import lazy_pattern
from sphinx_scholar.text.rich import EMPTY, Text

#: Words before a family name, each with the space, hyphen or apostrophe that ends it.
_LEADING_WORD = lazy_pattern(r"[^\s'’-]+['’-] ?|\S+ +")


@dataclass(frozen=True)
class Person:
    """A name in CSL's parts. A body, or one who has a single name, has only `family`."""

    family: Text
    given: Text = EMPTY
    #: The "von" of Humboldt, which his family name alone is without.
    dropping: str = ""
    #: The "van" of van Gogh. It ends in a space, unless it is joined to the name.
    particle: str = ""
    suffix: str = ""
    has_comma_before_suffix: bool = False
    is_family_first: bool = False

    @cached_property
    def identity(self) -> tuple[str, ...]:
        """A value that is equal for one person, however the initials are spaced."""
        given = " ".join(str(self.given).replace(".", " ").split())
        return (self.particle + str(self.family), given, self.dropping, self.suffix)

    @cached_property
    def is_east_asian(self) -> bool:
        return bool(EAST_ASIAN.match(str(self.family)))


class People(NamedTuple):
    """A list of persons. `has_more` says that it ended in "and others"."""

    people: tuple[Person, ...]
    has_more: bool = False

    def __bool__(self) -> bool:
        return bool(self.people)


VariableValue: TypeAlias = Text | People | Date


class Variables(NamedTuple):
    """A work's CSL type and its variables. A variable that would be empty is left out."""

    type: str
    values: Mapping[str, VariableValue]


def spaced_particle(particle: str) -> str:
    return particle if not particle or particle.endswith((" ", "’", "-")) else f"{particle} "


def is_small(word: str) -> bool:
    return word.lstrip("'’‘ʿʾ")[:1].islower()


def particle_length(family: str) -> int:
    """Return the length of the small words at the start of a family name."""
    done = 0
    while (word := _LEADING_WORD.match(family, done)) and is_small(word[0]):
        if word.end() == len(family):
            break
        done = word.end()
    return done
