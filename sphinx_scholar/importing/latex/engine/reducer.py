"""The loop that reads a manuscript's tokens, and what a command can ask of it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from sphinx_scholar.database.problems import Place, ScholarError
from sphinx_scholar.importing.latex.engine.expansion import Expander
from sphinx_scholar.importing.latex.engine.flows import Flow, Typeface, fill
from sphinx_scholar.importing.latex.engine.tokens import (
    Cat,
    TexToken,
    Tokens,
    first_sentence,
    is_prose,
    source_of,
    tokens_of,
)
from sphinx_scholar.importing.latex.engine.typography import TypingHabits, as_printed
from sphinx_scholar.importing.model.manuscript import Manuscript
from sphinx_scholar.importing.model.tree import Element, Sort, words

Handler = Callable[["Reducer", TexToken], object]
#: The names of groups that are no environment.
BRACES, ARGUMENT = "{", "argument"
_DEEPEST = 100


def by_names(handlers: Mapping[str, Handler]) -> dict[str, Handler]:
    """Return a table with each of the names, which are parted by spaces, for itself."""
    return {name: handler for names, handler in handlers.items() for name in names.split()}


@dataclass(frozen=True)
class Vocabulary:
    """What the commands mean. An environment's name is `begin NAME`, and a sign's `sign &`."""

    handlers: Mapping[str, Handler]
    #: What is done for any other command.
    fallback: Handler
    #: The commands that a manuscript cannot redefine, for that changes only how they look.
    fixed: frozenset[str]


@dataclass
class TexGroup:
    """What holds until a brace or an environment is closed."""

    name: str
    flow: Flow
    face: Typeface = field(default_factory=Typeface)
    #: What a label here would name.
    labelled: Element | None = None
    #: The caption that the open figure or table will get.
    caption: Element | None = None
    #: What `\item`, `&` and `\\` do, in a list or a table.
    parts: Mapping[str, Handler] = field(default_factory=dict)
    quotes: int = 0
    keeps_lines: bool = False
    in_citation: bool = False
    on_close: list[Callable[[], object]] = field(default_factory=list)


@dataclass
class Preamble:
    """What the manuscript has declared so far."""

    is_open: bool = False
    document_class: str = ""
    #: The options of each package. Those of the class are under "".
    packages: dict[str, dict[str, str]] = field(default_factory=dict)
    loaded: set[str] = field(default_factory=set)
    habits: TypingHabits = field(default_factory=TypingHabits)
    picture_paths: list[str] = field(default_factory=list)
    counters: Counter[str] = field(default_factory=Counter)
    #: For a counter, the one with which it begins again.
    counted_within: dict[str, str] = field(
        default_factory=lambda: {"section": "chapter", "subsection": "section"}
    )
    #: The libraries that the manuscript names, each with the place, and the files that it writes.
    libraries: dict[str, Place] = field(default_factory=dict)
    written_files: dict[str, str] = field(default_factory=dict)
    #: The short and the long form of each abbreviation or term of a glossary, by its key.
    terms: dict[str, tuple[Tokens, Tokens]] = field(default_factory=dict)
    listed_terms: set[str] = field(default_factory=set)
    index_titles: dict[str, str] = field(default_factory=dict)
    #: Citations that stand outside the text, as `nocite` may.
    citations: list[Element] = field(default_factory=list)
    has_biblatex: bool = False
    bibtex_style: str = ""
    #: The entries of a bibliography that is typed by hand, as BibTeX.
    typed_works: list[str] = field(default_factory=list)

    def has_natbib_years(self) -> bool:
        """Return whether natbib cites by author and year, and not by numbers."""
        options = self.packages.get("natbib", {})
        return "natbib" in self.loaded and not ("numbers" in options or "super" in options)


class Reducer:
    """Reduces a manuscript to plain LaTeX and our own elements."""

    def __init__(self, main: Path, manuscript: Manuscript, vocabulary: Vocabulary) -> None:
        self.main, self.manuscript, self._fallback = main, manuscript, vocabulary.fallback
        self.handlers = dict(vocabulary.handlers)
        self.expander = Expander(
            main, manuscript.losses, self.handlers, vocabulary.fixed, self.pass_over
        )
        self.stream, self.text_of = self.expander.stream, self.expander.text_of
        self.preamble = Preamble()
        self.groups = [TexGroup(ARGUMENT, Flow())]
        #: The notes whose marks have been set, and whose text is still to come.
        self.open_notes: list[Element] = []
        self.matter, self.has_heading = "main", False
        self._flows: list[tuple[Element, Flow]] = []
        self._stored: list[tuple[Tokens, Element]] = []
        self.expander.macros.on_stored = self._keep_place

    @property
    def group(self) -> TexGroup:
        return self.groups[-1]

    @property
    def language(self) -> str:
        return self.group.face.language or self.manuscript.language

    def document(self, path: Path) -> Element:
        """Read a file. The element that is returned gets its children from `finish`."""
        whole = Element(Sort.GROUP)
        self.divert(whole, self.open(ARGUMENT))
        names = {token.name for token in self.expander.open(path)}
        if not any(names):
            raise ScholarError(f"{path} has no command of LaTeX, so it is not what its name says.")
        if "starttext" in names or "startcomponent" in names:
            raise ScholarError(f"{path} is written in ConTeXt, and only LaTeX can be read.")
        self.stream.fence_off("document")
        self._run(0)
        self.close_down_to(1)
        return whole

    def fragment(self, source: str, place: Place) -> Element:
        """Read the LaTeX that stands in a manuscript of another kind, as `document` does."""
        whole, tokens = Element(Sort.GROUP, options={"inline": "yes"}), tokens_of(source, place)
        self.stream.allow_for(tokens)
        self.into(whole, tokens)
        self._run(0)
        return whole

    def package(self, path: Path) -> None:
        """Read a class or a package for its simple macros. What we cannot follow ends only that."""
        expander, floor, depth = self.expander, len(self.stream.pending), len(self.groups)
        files, was_simple = len(expander.files), expander.macros.takes_simple_only
        allowance, expander.macros.takes_simple_only = self.stream.allowance, True
        self.open(ARGUMENT).flow = Flow()
        try:
            expander.open(path)
            self._run(floor)
        except ScholarError:
            self.manuscript.losses.add("a class or package that was read only in part", path)
            del self.stream.pending[floor:], expander.files[files:]
            self.stream.allowance = allowance // 2
        self.close_down_to(depth)
        expander.macros.takes_simple_only = was_simple

    def _keep_place(self, body: Tokens) -> None:
        """Keep a place for words that a macro has stored, in case nothing prints them later."""
        if is_prose(body):
            is_early = self.preamble.is_open
            place = self.manuscript.new_title_line("page") if is_early else Element(Sort.GROUP)
            self.add(place)
            self._stored.append((body, place))

    def finish(self) -> None:
        for body, place in list(self._stored):
            if id(body) not in self.expander.macros.used:
                self.lose(
                    "words that a macro has put aside, which now stand where they were typed",
                    body[0],
                )
                self.into(place, body)
                self._run(0)
        for mark in self.open_notes:
            self.manuscript.losses.add(
                "a note's mark without a text of its own, which is now typed", mark.place
            )
            mark.sort, mark.children = Sort.SUPERSCRIPT, [words(mark.text)]
        for _, flow in self._flows:
            self.manuscript.before.add_words(flow.plain_text())
            flow.add_french_spaces(self.manuscript.language)
        if self._flows:
            fill(self._flows, self.manuscript, self.main)

    def _run(self, floor: int) -> None:
        pending = self.stream.pending
        while len(pending) > floor:
            if token := self.expander.next():
                self._read(token)
            elif len(pending) > floor and (action := pending.pop().action):
                action()

    def _read(self, token: TexToken) -> None:
        if token.cat is Cat.TEXT:
            self.text(as_printed(token.text, self.language, self.preamble.habits))
        elif token.cat is Cat.SPACE and token.text == "\n" and self.group.keeps_lines:
            self.add(Element(Sort.LINE_BREAK))
        elif token.cat is Cat.SPACE:
            self.text(" ")
        elif token.cat is Cat.VERBATIM:
            self.text(token.text)
        elif token.cat is Cat.PARAGRAPH:
            self.new_paragraph()
        else:
            name = token.name or f"sign {token.text}"
            handler = self.group.parts.get(name) or self.handlers.get(name, self._fallback)
            handler(self, token)

    def pass_over(self, tokens: Tokens, is_guess: bool = False) -> None:
        """Report text that does not print. If that is only a guess, keep it as a comment."""
        typed = [each for each in tokens if is_guess or not each.depth]
        if first := None if self.preamble.is_open else first_sentence(typed):
            if is_guess:
                self.lose("a condition that only TeX can decide; one branch is a comment", first)
                self.add(Element(Sort.COMMENT, text=source_of(tokens)))
            else:
                self.lose("text that LaTeX does not print either, which is left out", first)

    # What is printed

    def text(self, text: str) -> None:
        if text:
            self.group.flow.add_text(text.replace("\n", " "), self.group.face)

    def add(self, piece: Element | str) -> None:
        """Add one of our elements, or plain LaTeX for Pandoc."""
        self.group.flow.pieces.append(piece)

    def new_paragraph(self) -> None:
        self.add("\n\n")

    def lose(self, kind: str, at: TexToken) -> None:
        if not self.preamble.is_open:
            self.manuscript.losses.add(kind, at.place)

    # Groups

    def open(self, name: str) -> TexGroup:
        if len(self.groups) > _DEEPEST:
            place = (self.stream.peek() or TexToken(Cat.SPACE, "", Place(str(self.main), 1))).place
            raise ScholarError(f"{place}: more than {_DEEPEST} braces and environments are open.")
        self.groups.append(replace(self.group, name=name, on_close=[]))
        return self.group

    def close(self, name: str) -> None:
        """Close the innermost group of this name, unless that was opened outside the argument."""
        for depth in reversed(range(len(self.groups))):
            if self.groups[depth].name == name:
                return self.close_down_to(depth)
            if self.groups[depth].name == ARGUMENT or name == BRACES:
                return None
        return None

    def close_forgotten_environments(self, at: TexToken) -> None:
        """Close a quotation or a list whose end is missing, lest it take in the next chapter."""
        inner = [
            n
            for n, group in enumerate(self.groups)
            if n > 1 and group.flow is not self.groups[1].flow
        ]
        if inner and not any(self.groups[n].name in (ARGUMENT, "titlepage") for n in inner):
            self.lose(
                f"the environment {self.groups[inner[0]].name}, which is still open at a heading",
                at,
            )
            self.close_down_to(inner[0])

    def close_down_to(self, depth: int) -> None:
        while len(self.groups) > depth:
            for action in reversed(self.group.on_close):
                action()
            self.groups.pop()

    def enter(self, tokens: Tokens) -> TexGroup:
        """Have tokens read next, in a group of their own, and return that group."""
        depth = len(self.groups)
        self.stream.push(tokens, lambda: self.close_down_to(depth))
        return self.open(ARGUMENT)

    def divert(self, element: Element, group: TexGroup) -> TexGroup:
        """Make all that is printed in a group the children of an element."""
        group.flow, group.parts, group.in_citation = Flow(), {}, False
        self._flows.append((element, group.flow))
        return group

    def into(self, element: Element, tokens: Tokens) -> TexGroup:
        """Have tokens read next, as the children of an element. They begin in upright type."""
        group = self.divert(element, self.enter(tokens))
        group.face, group.quotes = Typeface(language=group.face.language), 0
        return group

    def captured(self, tokens: Tokens | None, *, in_citation: bool = False) -> Flow:
        """Read tokens at once, and return what they print instead of printing it."""
        floor = len(self.stream.pending)
        group = self.enter(tokens or [])
        group.flow, group.parts, group.in_citation = Flow(), {}, in_citation
        group.face = Typeface()
        self._run(floor)
        return group.flow

    def plain(self, tokens: Tokens | None) -> str:
        """Return the words that tokens print, without any markup."""
        return " ".join(self.captured(tokens).plain_text().split())
