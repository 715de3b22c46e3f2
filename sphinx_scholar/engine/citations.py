"""What an author asks for: a command, and works with their prenotes and locators."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from enum import Flag, StrEnum, auto
from itertools import chain, product
from typing import NamedTuple

from sphinx_scholar.text.tex.braces import group_end, unbraced


class Command(StrEnum):
    AUTOCITE = "autocite"
    FOOTCITE = "footcite"
    PARENCITE = "parencite"
    CITE = "cite"
    INLINECITE = "inlinecite"
    TEXTCITE = "textcite"
    FULLCITE = "fullcite"
    FOOTFULLCITE = "footfullcite"
    BIBENTRYCITE = "bibentrycite"
    SDCITE = "sdcite"
    FOOTCITET = "footcitet"
    CCITE = "ccite"
    CITEAUTHOR = "citeauthor"
    CITEFULLAUTHOR = "citefullauthor"
    CITESHORTAUTHOR = "citeshortauthor"
    CITETITLE = "citetitle"
    CITEYEAR = "citeyear"
    CITEDATE = "citedate"
    CITEURL = "citeurl"
    CITEVOLUME = "citevolume"
    CITEJOURNAL = "citejournal"
    CITESERIES = "citeseries"
    CITESHORTHAND = "citeshorthand"
    CITECOLLECTION = "citecollection"
    CITEFIELD = "citefield"
    ABBREV = "abbrev"
    NOCITE = "nocite"
    LOC = "loc"
    MANCITE = "mancite"

    def __init__(self, name: str) -> None:
        #: Whether it prints one part of a work, which does not count as citing it.
        self.is_part = name.startswith(("cite", "abbrev")) and name != "cite"


class Manner(Flag):
    """What a role asks for besides its command."""

    PLAIN = 0
    CAPITAL = auto()  # it starts with a capital
    VOLUME = auto()  # a volume stands before each locator
    FULL = auto()  # the full form, however often the work was cited
    TRANSLATOR = auto()  # an ancient text with its translator
    ENCLOSED = auto()  # in the style's parentheses
    NATBIB = auto()  # a star asks for all the authors, and not for none
    ALL_NAMES = auto()
    BARE = auto()  # as part of the sentence: no parentheses, and for textcite no name before it

    def __contains__(self, other: Manner) -> bool:
        return other._value_ & self._value_ == other._value_  # in a third of the usual time


class Role(NamedTuple):
    command: Command
    manner: Manner = Manner.PLAIN


#: Where a citation prints, with the word and the letter by which a role's name says so.
_PLACES = (
    (Command.CITE, "", ""),
    (Command.AUTOCITE, "auto", "a"),
    (Command.FOOTCITE, "foot", "f"),
    (Command.FOOTCITE, "smart", "s"),  # inside a note, footcite too takes parentheses
    (Command.PARENCITE, "paren", "p"),
    (Command.TEXTCITE, "text", "t"),
)
#: The syllables that may follow, in their order. A name has each at most once.
_SYLLABLES = (
    ("full", Manner.FULL),
    ("vol", Manner.VOLUME),
    ("trans", Manner.TRANSLATOR),
    ("full", Manner.FULL),
)
_IN_FULL = {Command.CITE: Command.FULLCITE, Command.FOOTCITE: Command.FOOTFULLCITE}
_OTHER_NAMES = {
    **{f"{part}cite": Role(Command(f"cite{part}")) for part in ("journal", "series", "shorthand")},
    **dict.fromkeys(("citename", "citelist"), Role(Command.CITEFIELD)),
    **dict.fromkeys(("citealt", "citealp"), Role(Command.CITE, Manner.NATBIB)),
    "citep": Role(Command.PARENCITE, Manner.NATBIB),
    "citet": Role(Command.TEXTCITE, Manner.NATBIB),
    "citeyearpar": Role(Command.CITEYEAR, Manner.ENCLOSED),
    **dict.fromkeys(("parenfullcite", "parenfullcites"), Role(Command.PARENCITE, Manner.FULL)),
    "parencitecollection": Role(Command.CITECOLLECTION, Manner.ENCLOSED),
    "transcitecollection": Role(Command.CITECOLLECTION, Manner.TRANSLATOR),
    "ptranscitecollection": Role(Command.CITECOLLECTION, Manner.TRANSLATOR | Manner.ENCLOSED),
}


def _composed() -> Iterator[tuple[str, Role]]:
    """Yield the roles whose names are made of parts, such as `parencite` and `pvolfullcites`.

    The place is spelt as a word if no syllable follows it, and otherwise as a letter.
    """
    middles = [("", Manner.PLAIN)]
    for syllable, flag in _SYLLABLES:
        middles += [(start + syllable, has | flag) for start, has in middles if flag not in has]
    for (command, word, letter), (middle, manner) in product(_PLACES, middles):
        if Manner.FULL in manner:
            if command is Command.TEXTCITE:
                continue
            command = _IN_FULL.get(command, command)
        for plural in ("", "s"):
            yield f"{letter if middle else word}{middle}cite{plural}", Role(command, manner)


_ROLES = {command.value: Role(command) for command in Command} | dict(_composed()) | _OTHER_NAMES
#: Every role by its name.
COMMANDS = _ROLES | {
    name.capitalize(): Role(command, manner | Manner.CAPITAL)
    for name, (command, manner) in _ROLES.items()
}


def find_role(name: str) -> Role | None:
    """Return the role of this name, or `None`. Only the case of the first letter counts."""
    return COMMANDS.get(name[:1] + name[1:].lower())


@dataclass(frozen=True, slots=True)
class Locator:
    """The place in a work, as the author typed it; false when there is none."""

    raw: str = ""
    volume: str = ""
    #: Whether a label that leads it is the style's to print, as in Pandoc's form.
    is_free: bool = field(default=False, compare=False)
    #: Whether "p." was typed in front, and taken away.
    counts_pages: bool = field(default=False, compare=False)
    #: Whether the author's words go on from it, so that a style may not leave it out.
    has_remark: bool = field(default=False, compare=False)

    def __bool__(self) -> bool:
        return bool(self.raw or self.volume)

    def divided(self) -> tuple[Locator, Locator]:
        """Split `(1.3)8:223` into the place in an ancient text and the place in its edition."""
        end = group_end(self.raw, 0) if self.raw.startswith("(") else None
        if end is None:
            return NOWHERE, self
        inner, outer = unbraced(self.raw[1 : end - 1]), unbraced(self.raw[end:])
        return Locator(inner), replace(self, raw=outer)


NOWHERE = Locator()


@dataclass(frozen=True, slots=True)
class Cite:
    """One work in a citation, with the author's words as they were typed.

    The suffix follows the whole cite, and starts with its own punctuation or space.
    """

    key: str
    prenote: str = ""
    locator: Locator = NOWHERE
    suffix: str = ""
    starred: bool = False
    field: str = ""  # for `citefield`, with biblatex's name for its format
    field_format: str = ""


@dataclass(frozen=True, slots=True)
class Citation:
    """One role. `groups` are the works that share a pair of braces, which a style may sort."""

    command: Command
    groups: tuple[tuple[Cite, ...], ...] = ()
    prenote: str = ""
    postnote: str = ""
    manner: Manner = Manner.PLAIN
    #: What the role lacks, where it can be printed all the same.
    fault: str = ""
    #: Whether it was typed in Pandoc's form. Its locators are then part of its suffixes, until
    #: `suffixes.py` has taken them out.
    is_pandoc: bool = field(default=False, compare=False)

    @property
    def cites(self) -> tuple[Cite, ...]:
        groups = self.groups
        return groups[0] if len(groups) == 1 else tuple(chain.from_iterable(groups))

    @property
    def typed(self) -> list[str]:
        """The prenotes, locators and suffixes, as the author has typed them."""
        found = [self.prenote]
        for cite in self.cites:
            found += (cite.prenote, cite.locator.raw, cite.suffix)
        return [*found, self.postnote]
