"""An entry on its way from a file to an `Entry`, while its fields may still change."""

from __future__ import annotations

from dataclasses import dataclass, field

from sphinx_scholar.database.bib.parsing import Field
from sphinx_scholar.database.csl.parsed import Parsed
from sphinx_scholar.database.model import DATE_PARTS, FIELD_ALIASES, TYPE_ALIASES
from sphinx_scholar.database.problems import Place, Problem, Topic


@dataclass
class Draft:
    key: str
    type: str
    place: Place
    fields: dict[str, Field] = field(default_factory=dict)
    #: The fields that the author has set apart from the export. No guess touches them.
    settled: set[str] = field(default_factory=set)
    #: The guesses that could be wrong.
    doubts: list[Problem] = field(default_factory=list)
    #: Whether it comes from CSL-JSON or CSL YAML. Only then has it `variables`.
    is_item: bool = False
    variables: dict[str, Parsed] = field(default_factory=dict)
    #: The type that the item or Zotero's field Extra states.
    csl_type: str = ""
    #: What the lines of Extra that start with `tex.` ask for. They act as an amendment.
    amendment: Draft | None = None

    def __post_init__(self) -> None:
        # Beside the new name the old one stays, so that `check` can say that it does not print.
        for old in FIELD_ALIASES.keys() & self.fields.keys():
            if FIELD_ALIASES[old] not in self.fields:
                self.move(old, FIELD_ALIASES[old])
        self.set_type(self.type)

    def set_type(self, name: str) -> None:
        self.type, implied = TYPE_ALIASES.get(name, (name, ""))
        if implied and "type" not in self.fields:
            self.set("type", implied)

    def has(self, *names: str) -> bool:
        return not self.fields.keys().isdisjoint(names)

    def raw(self, name: str) -> str:
        return self.fields[name].raw if name in self.fields else ""

    def exported(self, name: str) -> str:
        """Return a field as it was exported, or "" if the author has settled it."""
        return "" if name in self.settled else self.raw(name)

    def set(self, name: str, raw: str, place: Place | None = None) -> None:
        """Set a field, or remove it if the value is empty."""
        found = self.fields.get(name) or Field(raw, self.key, self.place)
        if raw:
            self.fields[name] = found._replace(raw=raw, place=place or found.place)
        else:
            self.fields.pop(name, None)

    def move(self, old: str, new: str) -> None:
        """Rename a field.

        If one has the new name already, that stays and the old one is dropped.
        """
        if found := self.fields.pop(old, None):
            self.fields.setdefault(new, found)

    def settle(self, name: str, found: Field) -> None:
        """Put the author's value in place of the export's. A date replaces all parts of the old."""
        name = FIELD_ALIASES.get(name, name)
        replaced = [name[:-4] + part for part in DATE_PARTS if name.endswith(("date", "year"))]
        for other in {name, *replaced} - (self.settled - {name}):
            self.fields.pop(other, None)
        if found.raw:
            self.fields[name] = found
        self.settled.add(name)

    def doubt(self, name: str, message: str) -> None:
        """Note a guess that could be wrong. Call it while the field is there, to get its line."""
        place = self.fields[name].place if name in self.fields else self.place
        message = f"entry '{self.key}', field '{name}': {message}"
        self.doubts.append(Problem(place, Topic.FIELD, message, is_notice=True))
