"""The text of Word's runs, and putting markers for our own elements among them."""

from __future__ import annotations

from collections.abc import Iterable

from lxml import etree

from sphinx_scholar.importing.model.held import MARKER, HeldElements
from sphinx_scholar.importing.model.manuscript import Manuscript
from sphinx_scholar.importing.model.tree import Element
from sphinx_scholar.importing.word.archive import W, WordArchive, Xml

#: The elements of a run that stand for a character.
CHARACTERS = {
    **dict.fromkeys((f"{W}tab", f"{W}ptab", f"{W}br", f"{W}cr", f"{W}sym"), " "),
    **dict.fromkeys((f"{W}footnoteReference", f"{W}endnoteReference"), " "),
    f"{W}noBreakHyphen": "-",
}
_KEEPS_SPACES = {"{http://www.w3.org/XML/1998/namespace}space": "preserve"}


def text_in(elements: Iterable[Xml]) -> str:
    """Return the text of some runs or paragraphs, with any markers."""
    return "".join(
        each.text or "" if each.tag == f"{W}t" else CHARACTERS.get(each.tag, " ")
        for element in elements
        for each in element.iter(f"{W}t", f"{W}p", *CHARACTERS)
    )


def words_in(elements: Iterable[Xml]) -> str:
    return " ".join(MARKER.sub(" ", text_in(elements)).split())


def new_run(tag: str, text: str | None = None, **attributes: str) -> Xml:
    run = etree.Element(f"{W}r")
    own = {W + name: value for name, value in attributes.items()}
    etree.SubElement(run, W + tag, own or _KEEPS_SPACES).text = text
    return run


def paragraph_of(element: Xml) -> Xml:
    """Return the paragraph that an element stands in or before, or `None`."""
    around = next(element.iterancestors(f"{W}p"), None)
    return next(element.itersiblings(f"{W}p"), None) if around is None else around


class Marking:
    """What the steps share that prepare a Word file for Pandoc."""

    def __init__(self, archive: WordArchive, manuscript: Manuscript) -> None:
        self.archive, self.manuscript, self.held = archive, manuscript, HeldElements()
        #: The element that each paragraph is to become, if that is no plain paragraph.
        self.roles: dict[Xml, Element] = {}

    def run_for(self, element: Element) -> Xml:
        return new_run("t", self.held.marker(element))

    def place(self, at: Xml) -> str:
        """Return a place as words to search for, since a Word file has no lines."""
        paragraph = at if at.tag == f"{W}p" else paragraph_of(at)
        start = words_in([] if paragraph is None else paragraph[:12])[:30]
        return f"{self.archive.path}, at “{start}”" if start else str(self.archive.path)

    def lose(self, kind: str, at: Xml) -> None:
        self.manuscript.losses.add(kind, self.place(at))
