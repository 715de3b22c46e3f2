"""What all styles share: the blocks of an entry, and what each role does with them."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from difflib import get_close_matches
from typing import ClassVar

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.model import STANDARD_TYPES
from sphinx_scholar.database.problems import ScholarError, suggestion
from sphinx_scholar.engine.citations import Citation, Command, Locator, Manner
from sphinx_scholar.engine.positions import Cited, Note, Position
from sphinx_scholar.engine.styling.options import Option
from sphinx_scholar.engine.styling.style import MISSING, Abbreviation, ListEntry, StyledCitation
from sphinx_scholar.styles.standard.part_roles import PartBlocks, missing
from sphinx_scholar.text.rich import (
    EMPTY,
    Text,
    commas,
    entry_link,
    join,
    labelled,
    note_link,
    parens,
    quoted,
    terminated,
    verbatim,
    words,
)

_AUTOCITE = {"footnote": Command.FOOTCITE, "inline": Command.PARENCITE, "plain": Command.INLINECITE}
#: Words that make the name of a method, but not of an entry type's template.
_NO_TYPES = frozenset("first full headless in list makes plain published short whole".split())
#: These cite no work, and print their own text.
TEXT_COMMANDS = (Command.LOC, Command.MANCITE)
FULL_COMMANDS = (Command.FULLCITE, Command.FOOTFULLCITE)


class StandardStyle(PartBlocks):
    """A style gives `citation`, `full_citation` and `entry`; the roles follow from those."""

    options: ClassVar[Sequence[Option]] = (
        Option("autocite", "footnote", "What autocite makes: a note, parentheses or neither.",
               tuple(_AUTOCITE)),
        Option("autopunct", True, "autocite moves the punctuation after it before the mark."),
    )  # fmt: skip
    #: The commands that make a note.
    note_commands: ClassVar[frozenset[Command]] = frozenset(
        {Command.FOOTCITE, Command.FOOTFULLCITE, Command.FOOTCITET}
    )
    #: The template that serves each entry type, where it is not named after the type.
    templates: ClassVar[Mapping[str, str]] = {}
    #: The fields without which an entry is incomplete, by template; `a/b` means either.
    needs: ClassVar[Mapping[str, str]] = {}
    #: Whether it wants an abbreviation for each journal and series.
    abbreviates_periodicals: ClassVar[bool] = False
    #: What stands between the authors or titles of several works.
    between_parts: ClassVar[str] = ", "

    def citation(self, work: Entry, at: Locator, position: Position) -> Text:
        """One work in a citation: full, short or "ibid.", as its position asks."""
        raise NotImplementedError

    def full_citation(self, work: Entry, at: Locator, position: Position) -> Text:
        """One work in full."""
        raise NotImplementedError

    def entry(self, work: Entry, position: Position) -> Text:
        """The work in the bibliography, without its final full stop."""
        raise NotImplementedError

    def template_name(self, work: Entry) -> str:
        tables = (vars(base).get("templates", {}) for base in type(self).__mro__)
        return next((table[work.type] for table in tables if work.type in table), "misc")

    def check_types(self, names: Iterable[str]) -> None:
        """Any name may be a type of the author's own, so only a near miss is taken for a slip."""
        known = {
            *STANDARD_TYPES,
            *(t for base in type(self).__mro__ for t in vars(base).get("templates", ())),
        }
        for name in set(names) - known:
            own = any(attribute.startswith(f"{name}_") for attribute in dir(self))
            if not own and get_close_matches(str(name).lower(), known, 1, 0.8):
                raise ScholarError(
                    f"there is no entry type '{name}'.{suggestion(name, known, count=1)}"
                )

    def template(self, work: Entry, form: str) -> Callable[..., Text]:
        """The method `TYPE_FORM` if there is one, else that of the type's template."""
        own = f"{work.type}_{form}"
        found = work.type not in _NO_TYPES and hasattr(self, own)
        method: Callable[..., Text] = getattr(
            self, own if found else f"{self.template_name(work)}_{form}"
        )
        return method

    def resolved(self, command: Command) -> Command:
        return _AUTOCITE[str(self.option("autocite"))] if command is Command.AUTOCITE else command

    def makes_note(self, command: Command) -> bool:
        return self.resolved(command) in self.note_commands

    def moves_punctuation(self, command: Command) -> bool:
        return command in (Command.AUTOCITE, Command.TEXTCITE) and bool(self.option("autopunct"))

    def enclosed(self, text: Text) -> Text:
        """The text in the style's parentheses."""
        return parens(text)

    def cite(self, citation: Citation, works: Sequence[Cited]) -> StyledCitation:
        command = self.resolved(citation.command)
        if command in TEXT_COMMANDS:
            return StyledCitation(self.tex(citation.postnote))
        if command is Command.CCITE:
            works = [each.without_author() for each in works]
        to_note = command in self.note_commands
        makes_note = to_note and not self.in_note
        enclose = to_note or command is Command.PARENCITE or Manner.ENCLOSED in citation.manner
        enclose = enclose and not makes_note and Manner.BARE not in citation.manner
        style = self.using(in_note=True) if to_note else self
        style = style.using(in_parentheses=True) if enclose else style
        if Manner.TRANSLATOR in citation.manner:
            style = style.using(names_translator=True)
        body = style.body(Command.FULLCITE if Manner.FULL in citation.manner else command, works)
        if citation.prenote or citation.postnote:
            body = self.prenote_text(citation.prenote) + body + self.suffix_text(citation.postnote)
        lead = self.named_in_text(works) if to_note and command is Command.TEXTCITE else EMPTY
        if makes_note:
            return StyledCitation(lead, terminated(body))
        return StyledCitation(words(lead, self.enclosed(body)) if enclose else body)

    def named_in_text(self, works: Sequence[Cited]) -> Text:
        names = (
            self.surnames(work) or self.short_title(work)
            for work, cite, _ in works
            if not cite.starred
        )
        return commas(*dict.fromkeys(names))

    def body(self, command: Command, works: Sequence[Cited]) -> Text:
        """All the works of one citation."""
        separator = self.between_parts if command.is_part else "; "
        return join(separator, *(self.noted(each, self.item(command, each)) for each in works))

    def noted(self, cited: Cited, text: Text) -> Text:
        """The text with what the author put before and after it."""
        cite = cited.cite
        if not (cite.prenote or cite.suffix):
            return text
        return self.prenote_text(cite.prenote) + text + self.suffix_text(cite.suffix)

    def item(self, command: Command, cited: Cited) -> Text:
        work, cite, position = cited
        if work.type == MISSING:
            place = commas(*map(self.tex, (cite.locator.volume, cite.locator.raw)))
            return self.located(missing(work.key), place)
        if command.is_part:
            return self.part(command, cited)
        style = self.using(nameless=True) if cite.starred else self
        if command is Command.BIBENTRYCITE:
            entry = self.using(in_list=True).whole_entry(work, Position())
            text = self.located(entry, self.locator(work, cite.locator))
        elif command in FULL_COMMANDS:
            text = style.full_citation(work, cite.locator, Position(seen=position.seen))
        else:
            text = style.citation(work, cite.locator, position)
        return entry_link(work.key, text)

    def note_reference(self, note: Note, here: Note | None) -> Text:
        """The note's number as a link, with its chapter if the numbering has restarted since."""
        number = note_link(note.name, note.number)
        if here is None or here.chapter == note.chapter:
            return number
        return words(number, labelled(self.term("in"), quoted(note.chapter_title)))

    @property
    def nameless(self) -> bool:
        """Whether the citation leaves out the author, as `-@key` and a star ask."""
        return bool(self._values.get("nameless"))

    @property
    def in_parentheses(self) -> bool:
        return bool(self._values.get("in_parentheses"))

    @property
    def names_translator(self) -> bool:
        """Whether the role is `transcite` or one of its kin."""
        return bool(self._values.get("names_translator"))

    def whole_entry(self, work: Entry, position: Position) -> Text:
        if not work.members:
            return self.entry(work, position) or verbatim(work.key)
        first, *others = work.members
        later = Position(seen=position.seen)
        return join("; ", self.entry(first, position), *(self.entry(w, later) for w in others))

    def list_entry(self, work: Entry, position: Position) -> ListEntry:
        return ListEntry(terminated(self.whole_entry(work, position)))

    def abbreviations(self, work: Entry, *, only_shorthand: bool) -> Iterable[Abbreviation]:
        if work.has("shorthand"):
            entry = terminated(self.whole_entry(work, Position()))
            yield Abbreviation(entry, work.text("shorthand"))
