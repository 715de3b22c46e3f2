"""A manuscript once it is read: its text, what its preamble says, and what could not be kept."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

from sphinx_scholar.importing.model.counts import Tally
from sphinx_scholar.importing.model.files import BookFiles
from sphinx_scholar.importing.model.tree import Element, Sort


class Losses:
    """Each kind of thing that did not arrive as it was, with its count and its first place."""

    def __init__(self) -> None:
        self._counts: Counter[str] = Counter()
        self._places: dict[str, str] = {}

    def add(self, kind: str, place: object, count: int = 1) -> None:
        if count:
            self._counts[kind] += count
            self._places.setdefault(kind, str(place))

    def __iter__(self) -> Iterator[tuple[str, str, int]]:
        """Yield each kind's first place, the kind, and its count."""
        return ((self._places[kind], kind, count) for kind, count in self._counts.items())


@dataclass
class Citing:
    """How the manuscript sets its citations. `style` is its own name for its style, if any."""

    style: str = ""
    #: The name of a style that does where that one is unknown.
    fallback: str = "verbose"
    place: str = ""
    options: dict[str, str] = field(default_factory=dict)
    type_options: dict[str, dict[str, str]] = field(default_factory=dict)
    #: biblatex's strings, by language.
    strings: dict[str, dict[str, str]] = field(default_factory=dict)
    #: The libraries, by their names in the book.
    libraries: list[str] = field(default_factory=list)
    #: Each cited key with the place where it is first cited.
    first_places: dict[str, str] = field(default_factory=dict)


@dataclass
class Manuscript:
    files: BookFiles
    #: Whether it is to be one chapter of an edited volume. Its `title_lines` may then have an
    #: `abstract` and `keywords`, and its `fields` what Markdown's front matter says of the authors.
    is_contribution: bool = False
    fields: dict[str, object] = field(default_factory=dict)
    blocks: list[Element] = field(default_factory=list)
    #: The `title`, the options of the directive `titlepage`, the other lines of that `page`,
    #: and the `dedication`.
    title_lines: dict[str, Element] = field(default_factory=dict)
    #: The tag of the language of all text that has no other, or "" if the manuscript names none.
    language: str = ""
    labels: dict[str, Element] = field(default_factory=dict)
    citing: Citing = field(default_factory=Citing)
    #: Other lines for `conf.py`.
    settings: dict[str, object] = field(default_factory=dict)
    losses: Losses = field(default_factory=Losses)
    before: Tally = field(default_factory=Tally)
    #: A bibliography that was typed by hand, as the library that was made of it.
    typed_works: str = ""
    #: Whether it ends with a bibliography even if it does not say where.
    wants_bibliography: bool = False
    #: Whether Markdown's headings have numbers.
    numbers_headings: bool = False

    def choose_notes(self, footnotes: int, endnotes: int, place: object) -> None:
        """Give the book the kind of note that the manuscript has more of."""
        if endnotes > footnotes:
            self.settings["scholar_notes"] = "endnotes"
            self.losses.add("a footnote, which is now among the endnotes", place, footnotes)
        else:
            self.losses.add("an endnote, which is now among the footnotes", place, endnotes)

    def has_title_line(self, name: str) -> bool:
        """Return whether a line of the title page is there, and is one that cannot come twice."""
        repeatable = ("author", "abstract", "institution") if self.is_contribution else ("author",)
        return name in self.title_lines and name not in repeatable

    def new_title_line(self, name: str) -> Element:
        """Return an element to fill with a line of the title page. A second title is plain text."""
        is_taken = self.has_title_line(name) and name != "dedication"
        lines = self.title_lines.setdefault("page" if is_taken else name, Element(Sort.GROUP))
        lines.children.append(line := Element(Sort.GROUP))
        return line

    def cites(self, keys: list[str], place: object) -> None:
        """Count the keys of one citation in the source."""
        self.before.keys.update(keys)
        for key in keys:
            self.citing.first_places.setdefault(key, str(place))

    def label(self, name: str, target: Element, place: object, *, is_kept: bool = True) -> None:
        """Note a label. One that `is_kept` stands in the book even if nothing refers to it."""
        if self.labels.get(name, target) is not target and is_kept:
            self.losses.add("a label that is used twice; references lead to the last", place)
        self.labels[name] = target
        target.name = target.name or name * is_kept
