"""What an author asks for: a command, and works with their prenotes and locators."""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum

from sphinx_scholar.text.braces import group_end, unbraced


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
    CITETITLE = "citetitle"
    CITEYEAR = "citeyear"
    CITEDATE = "citedate"
    CITEURL = "citeurl"
    CITEVOLUME = "citevolume"
    CITEJOURNAL = "citejournal"
    CITESERIES = "citeseries"
    CITESHORTHAND = "citeshorthand"
    NOCITE = "nocite"
    LOC = "loc"

    @property
    def is_part(self) -> bool:
        """Whether it prints one part of a work, which does not count as citing it."""
        return self.startswith("cite") and self is not Command.CITE


#: Every role by its name.
COMMANDS = {
    **{command.value: command for command in Command},
    **{f"{name}s": Command(name) for name in "autocite footcite parencite cite textcite".split()},
    **{f"{part}cite": Command(f"cite{part}") for part in ("journal", "series", "shorthand")},
}


@dataclass(frozen=True, slots=True)
class Locator:
    """The place in a work, as the author typed it; false when there is none."""

    raw: str = ""

    def __bool__(self) -> bool:
        return bool(self.raw)

    def divided(self) -> tuple[Locator, Locator]:
        """`(1.3)8:223` as the place in an ancient text and the place in its edition."""
        end = group_end(self.raw, 0) if self.raw.startswith("(") else None
        if end is None:
            return NOWHERE, self
        return Locator(unbraced(self.raw[1 : end - 1])), Locator(unbraced(self.raw[end:]))


NOWHERE = Locator()


@dataclass(frozen=True, slots=True)
class Cite:
    """One work in a citation. `afterword` is free text that follows the locator."""

    key: str
    prenote: str = ""
    locator: Locator = NOWHERE
    afterword: str = ""
    starred: bool = False


@dataclass(frozen=True, slots=True)
class Citation:
    """One role. `groups` are the works that share a pair of braces, which a style may sort."""

    command: Command
    groups: tuple[tuple[Cite, ...], ...] = ()
    prenote: str = ""
    postnote: str = ""

    @property
    def cites(self) -> tuple[Cite, ...]:
        return tuple(cite for group in self.groups for cite in group)
