"""Giving labels their names in the book, and making a role of each cross-reference."""

from __future__ import annotations

import re
from collections.abc import Sequence

from sphinx_scholar.importing.book.chapters import ImportedChapter
from sphinx_scholar.importing.model.files import slug, unused
from sphinx_scholar.importing.model.manuscript import Manuscript
from sphinx_scholar.importing.model.tree import (
    Element,
    ReferenceForm,
    Sort,
    plain_text,
    walk,
    words,
)
from sphinx_scholar.text.tex.reader import roman

#: What both syntaxes accept as the name of a label and of a note.
_NAME = re.compile(r"(?!n?[0-9]+$)[a-z0-9]+(?:[:._+-][a-z0-9]+)*")
_OF_SPHINX = ("genindex", "modindex", "search", "py-modindex")
_PAGE = "a reference to a page, which now names what stands there; reword its sentence"
_TYPED_NUMBER = "a reference to an item or the like, whose number is now typed"
#: The option of a role that prints its number in brackets.
_HAS_BRACKETS = "has-brackets"
_UNNUMBERED = "a reference to something without a number, which now gives its title"


class _Resolver:
    def __init__(self, manuscript: Manuscript, taken: set[str]) -> None:
        self.manuscript, self.taken = manuscript, {*taken, *_OF_SPHINX}
        #: For each element in the book, the headings above it, of which the last is nearest.
        self.above: dict[Element, tuple[Element, ...]] = {}
        self.part_numbers: dict[Element, str] = {}
        self._named: set[Element] = set()

    def name(self, target: Element) -> str:
        """Return a target's label: the author's if that will do, or else one of its first words."""
        if target not in self._named:
            own = target.name.lower()
            if not _NAME.fullmatch(own):
                shown = target.children[:1] if target.sort is Sort.CAPTIONED else target.children
                own = slug(own or plain_text(shown), 30)
                own = own if _NAME.fullmatch(own) else f"label-{own}".rstrip("-")
            target.name = unused(own, self.taken)
            self.taken.add(target.name)
            self._named.add(target)
        return target.name

    def resolve(self, link: Element) -> None:
        target, form = self.manuscript.labels.get(link.text), link.options["form"]
        printed, lose = plain_text(link.children), self.manuscript.losses.add
        if target in self.part_numbers:
            lose("a reference to a part, which is now typed", link.place)
            is_title = form == ReferenceForm.TITLE
            _as_text(link, plain_text([target]) if is_title else self.part_numbers[target])
        elif target not in self.above:
            lose("a reference to a label that does not exist, which is now text", link.place)
            _as_text(link, link.text)
        elif form == ReferenceForm.PAGE:
            lose(_PAGE, link.place)
            is_known = _has_number(target) or _has_title(target) or not self.above[target]
            link.children, link.options["form"] = [], ReferenceForm.NAMED
            self._refer(link, target if is_known else self.above[target][-1], "")
        elif form == ReferenceForm.OWN_WORDS and printed:
            self._in_words(link, printed, target)
        elif not self._refer(link, target, printed) and form != ReferenceForm.TITLE:
            lose(_UNNUMBERED, link.place)

    def _refer(self, link: Element, target: Element, printed: str) -> bool:
        """Refer to a target by its number, or else by its title. Return whether it has a number."""
        form = link.options["form"]
        # As in LaTeX, what has no number of its own takes that of the section around it.
        inherits = not (printed or target.sort is Sort.PARAGRAPH)
        numbered = [each for each in (*self.above[target] * inherits, target) if _has_number(each)]
        if target.sort is Sort.NOTE:
            _as_role(link, "noteref", self.name(target))
        elif target.sort is Sort.DISPLAY or target.text == "proposition":
            link.options[_HAS_BRACKETS] = ""
            _as_role(link, "eq" if target.sort is Sort.DISPLAY else "ref", self.name(target))
        elif target.sort is Sort.ANCHOR and target.text:
            self.manuscript.losses.add(_TYPED_NUMBER, link.place)
            self._in_words(link, target.text, target)
        elif numbered and form in (ReferenceForm.NUMBER, ReferenceForm.NAMED):
            name = self.name(numbered[-1])
            _as_role(link, "numref", name if form == ReferenceForm.NAMED else f"%s <{name}>")
        elif printed and form != ReferenceForm.TITLE:
            self._in_words(link, printed, target)
        elif _has_title(target):
            _as_role(link, "ref", self.name(target))
            return False
        else:
            nearest = target.children if target.sort is Sort.PARAGRAPH else self.above[target][-1:]
            self._in_words(link, printed or plain_text(nearest) or link.text, target)
            return False
        return True

    def _in_words(self, link: Element, text: str, target: Element) -> None:
        is_plain = not any(each.sort in (Sort.NOTE, Sort.CITATION) for each in walk(link.children))
        if target.sort in (Sort.NOTE, Sort.DISPLAY) or not is_plain:
            return _as_text(link, text)
        return _as_role(link, "ref", f"{text} <{self.name(target)}>")


def _has_number(target: Element) -> bool:
    return target.is_numbered or target.sort is Sort.CAPTIONED


def _has_title(target: Element) -> bool:
    is_rubric = target.text == "rubric" and bool(plain_text([target]))
    return is_rubric or target.sort in (Sort.HEADING, Sort.CAPTIONED)


def _as_role(link: Element, name: str, content: str) -> None:
    link.sort, link.text, link.children, link.options["role"] = Sort.ROLE, content, [], name


def _as_text(link: Element, text: str) -> None:
    link.sort, link.children = Sort.GROUP, link.children or [words(text)]


def resolve_references(
    front: list[Element],
    chapters: Sequence[ImportedChapter],
    manuscript: Manuscript,
    taken: set[str],
) -> None:
    """`front` is what the first document has, and `taken` the labels that the book has already."""
    resolver = _Resolver(manuscript, taken)
    resolver.above = dict.fromkeys(walk(front), ())
    for chapter in chapters:
        if chapter.part:
            resolver.part_numbers[chapter.part] = roman(
                str(len(resolver.part_numbers) + 1), upper=True
            )
        headings: tuple[Element, ...] = ()
        for block in (chapter.heading, *chapter.blocks):
            if block.sort is Sort.HEADING:
                headings = headings[: 0 if block is chapter.heading else block.level]
            resolver.above |= dict.fromkeys(walk([block]), headings)
            headings += (block,) * (block.sort is Sort.HEADING)
    elements = [*resolver.above, *walk(resolver.part_numbers)]
    for each in (each for each in resolver.above if each.name):
        resolver.name(each)
    for each in (each for each in elements if each.sort is Sort.REFERENCE):
        resolver.resolve(each)
    for parent in elements:
        _drop_double_brackets(parent.children)


def _drop_double_brackets(inlines: list[Element]) -> None:
    """Take the brackets from around a role that prints its own."""
    for before, own, after in zip(inlines, inlines[1:], inlines[2:], strict=False):
        if (
            _HAS_BRACKETS in own.options
            and before.text.endswith("(")
            and after.text.startswith(")")
        ):
            before.text, after.text = before.text[:-1], after.text[1:]
