"""`StandardStyle`, the base of the built-in styles and of every house style.

A style is made of three things:

- Its class has only the hooks that `docs/api.rst` documents, so that a house style cannot replace
  anything else by accident.
- Functions in the modules beside it do the rest. They take the style as their first argument.
- Its rules, in `rules.py`, answer the engine and hold the undocumented points in which the
  built-in styles differ. A function reaches them as `style._scholar`.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import ClassVar, Self, cast

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.model import NO_ROLE
from sphinx_scholar.database.values.names import Name, Names, means_others
from sphinx_scholar.database.values.ranges import (
    integer,
)
from sphinx_scholar.engine.citations import Command, Locator
from sphinx_scholar.engine.positions import Note, Position
from sphinx_scholar.engine.styling.configured import Configured
from sphinx_scholar.engine.styling.declarations import declared_options
from sphinx_scholar.engine.styling.options import Option, OptionValue
from sphinx_scholar.engine.styling.style import (
    Abbreviation,
    usual_head_role,
)
from sphinx_scholar.locales import Languages
from sphinx_scholar.styles.standard import archives, fields
from sphinx_scholar.styles.standard.dates import written_date
from sphinx_scholar.styles.standard.fields import ARCHIVES, doi_link, url_link
from sphinx_scholar.styles.standard.locators import PNFMT, usual_locator
from sphinx_scholar.styles.standard.names import (
    Order,
    credit_phrases,
    enumerated,
    one_name,
    several_names,
    stated_role,
)
from sphinx_scholar.styles.standard.options import OPTIONS
from sphinx_scholar.styles.standard.roles import whole_entry
from sphinx_scholar.styles.standard.rules import StandardRules
from sphinx_scholar.text.rich import (
    EMPTY,
    Part,
    Text,
    abbreviation_link,
    brackets,
    capitalisable,
    commas,
    italic,
    join,
    labelled,
    link,
    note_link,
    parens,
    quoted,
    terminated,
    verbatim,
    words,
)

#: `first_note` and the like are hooks, and not the templates of an entry type `@first`.
_NO_TYPES = frozenset({"first", "full", "in", "short"})


class StandardStyle:
    """A style gives `citation`, `full_citation` and `entry`. What each role prints follows."""

    __rules__: ClassVar[type[StandardRules]] = StandardRules
    _scholar: StandardRules

    #: The types whose titles are quoted, and those whose titles are plain. The rest are italic.
    quoted_types: ClassVar[frozenset[str]] = frozenset()
    plain_types: ClassVar[frozenset[str]] = frozenset()
    options: ClassVar[Sequence[Option]] = OPTIONS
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
    defaults: ClassVar[Mapping[str, object]] = {}
    type_defaults: ClassVar[Mapping[str, Mapping[str, object]]] = {}
    languages: ClassVar[Languages] = {}

    def __init__(
        self,
        language: str = "en",
        options: Mapping[str, object] | None = None,
        type_options: Mapping[str, Mapping[str, object]] | None = None,
        strings: Mapping[str, str | Sequence[str]] | None = None,
    ) -> None:
        self._scholar = self.__rules__(self, language, options, type_options, strings)

    @classmethod
    def declared_options(cls) -> dict[str, Option]:
        """Return the options of this class and of its bases, by name."""
        return declared_options(cls)

    def option(self, name: str, work: Entry | None = None) -> OptionValue:
        """Return an option's value: the work's own, else its type's, else the book's."""
        return Configured.option(self._scholar, name, work)

    def term(self, name: str, *, long: bool = False) -> Text:
        """Return a localised string by its biblatex name. It takes a capital where it must."""
        return Configured.term(self._scholar, name, long=long)

    def using(
        self, *, in_list: bool | None = None, in_note: bool | None = None, **options: OptionValue
    ) -> Self:
        """Return the same style with other options."""
        rules = self._scholar.using(in_list=in_list, in_note=in_note, **options)
        return cast("Self", rules.style)

    @property
    def in_list(self) -> bool:
        """Whether a list's entry is being made, rather than a citation."""
        return self._scholar.in_list

    @property
    def in_note(self) -> bool:
        """Whether the text will stand in a note."""
        return self._scholar.in_note

    @property
    def nameless(self) -> bool:
        """Whether the citation leaves out the author, as `-@key` and a star ask."""
        return self._scholar.flag("nameless")

    def citation(self, work: Entry, at: Locator, position: Position) -> Text:
        """One work in a citation: full, short or "ibid.", as its position asks."""
        raise NotImplementedError

    def full_citation(self, work: Entry, at: Locator, position: Position) -> Text:
        """One work in full."""
        raise NotImplementedError

    def entry(self, work: Entry, position: Position) -> Text:
        """The work in the bibliography, without its final full stop."""
        raise NotImplementedError

    def head_role(self, work: Entry) -> str:
        """Return the field whose names head the work: `author`, `editor`, `translator` or none."""
        return usual_head_role(work, self.option)

    def head_names(self, work: Entry) -> Names:
        """Return the names that head the work."""
        return work.names(self.head_role(work))

    def is_ancient(self, work: Entry) -> bool:
        """Return whether the work is ancient, though its type does not say so."""
        return False

    def names(self, work: Entry, names: Names, order: Order = Order.GIVEN_FIRST) -> Text:
        return several_names(self, work, names, order)

    def written_in(self, work: Entry) -> Text:
        return fields.written_in(self, work)

    def given(self, work: Entry, name: Name) -> Text:
        return name.initials if self.option("giveninits", work) else name.given

    def name(self, work: Entry, name: Name, order: Order) -> Text:
        """One person's name."""
        return one_name(self, work, name, order)

    def surnames(self, work: Entry) -> Text:
        """The names by which a short citation goes."""
        return self.names(work, self._scholar.label_names(work), Order.FAMILY_ONLY)

    def order_of(self, number: int, order: Order) -> Order:
        return Order.GIVEN_FIRST if number and order is Order.FAMILY_FIRST else order

    def name_list(self, names: Sequence[Text], order: Order, *, more: bool) -> Text:
        """Names that are already formatted, joined; `more` says that some are left out."""
        return enumerated(self, names, more=more)

    def literal_list(self, work: Entry, field: str) -> Text:
        """Places or publishers, with "and" between them."""
        items = [item for item in work.items(field) if not means_others(str(item))]
        if len(items) > int(self.option("maxitems", work)):
            items = items[:1]
        return enumerated(self, items, more=len(items) < len(work.items(field)))

    def keyed(self, work: Entry, field: str, *, long: bool = False) -> Text:
        """A field that holds either the name of a localised string or text of its own."""
        raw = work.raw(field)
        return self.term(raw, long=long) if self._scholar.has_term(raw) else work.text(field)

    def role_of(self, work: Entry, field: str) -> Text:
        """What follows the names that head a work: "ed.", "eds.", "trans."."""
        role = stated_role(work, field) or ("" if field == "author" else field)
        if role == NO_ROLE:
            return EMPTY
        plural = f"{role}s" if work.names(field).several else role
        if role == "editor" and work.names(field).same_as(work.names("translator")):
            plural += "tr"
        return self.term(plural) if self._scholar.has_term(plural) else work.text(f"{field}type")

    def credits(self, work: Entry, *without: str) -> list[Part]:
        """Return a phrase for each editor, translator or other who does not head the work."""
        return credit_phrases(self, work, *without)

    def date(self, work: Entry, prefix: str = "") -> Text:
        """The work's date, or with a prefix its `origdate` and the like."""
        form = f"{prefix}date" if f"{prefix}date" in self._scholar.declared else "date"
        return written_date(self, work.date(prefix), str(self.option(form, work)))

    def year(self, work: Entry) -> Text:
        """The year or years of publication."""
        return written_date(self, work.date(), "year")

    def page_range(self, work: Entry) -> Text:
        """The `pages` field, without "pp."."""
        return commas(*map(self._scholar.written_range, work.ranges()))

    def locator(self, work: Entry, at: Locator) -> Text:
        """Return the cited place."""
        return usual_locator(self, work, at)

    def place_in_text(self, work: Entry, at: Locator) -> Text:
        place = at.divided()[0] or at
        return join(
            ".", self._scholar.tex(place.volume), self._scholar.tex(PNFMT.sub("", place.raw))
        )

    def whole_title(self, work: Entry, prefix: str = "") -> Text:
        """Title and subtitle without any markup; the prefix is `book`, `main` and so on."""
        title = work.text(f"{prefix}title")
        if f"{prefix}subtitle" not in work.fields:
            return title
        return join(self._scholar.subtitle_separator, title, work.text(f"{prefix}subtitle"))

    def title(self, work: Entry) -> Text:
        """The work's own title in full."""
        return self._scholar.marked_title(work, self.whole_title(work))

    def short_title(self, work: Entry) -> Text:
        """The title in a short citation."""
        return self._scholar.marked_title(work, self._scholar.label_title(work))

    def shorthand(self, work: Entry) -> Text:
        """The shorthand, linked to its list."""
        return abbreviation_link(work.text("shorthand"), work.text("shorthand"))

    def journal(self, work: Entry) -> Text:
        """The journal's title."""
        return italic(self.whole_title(work, "journal") or work.text("shortjournal"))

    def series_title(self, work: Entry) -> Text:
        """The series without its number."""
        return work.text("series") or work.text("shortseries")

    def edition(self, work: Entry) -> Text:
        """The edition, as "2nd ed." or in the field's own words."""
        if number := integer(work.raw("edition")):
            return join("\u00a0", self._scholar.locale.ordinal(number), self.term("edition"))
        return capitalisable(work.text("edition"))

    def volumes(self, work: Entry) -> Text:
        """The number of volumes, as in "3 vols."."""
        count = work.text("volumes")
        return join("\u00a0", count, self.term("volumes")) if str(count).isalnum() else count

    def isbn(self, work: Entry, field: str = "isbn") -> Text:
        if field not in work.fields or not self.option("isbn", work):
            return EMPTY
        return labelled(self._scholar.acronym(field), work.text(field), ": ")

    def doi(self, work: Entry) -> Text:
        """The DOI, linked."""
        return labelled(self._scholar.acronym("doi"), doi_link(self, work), ": ")

    def prints_doi(self, work: Entry) -> bool:
        return bool(self.doi(work))

    def url(self, work: Entry) -> Text:
        """The URL, linked, with its access date."""
        if not (address := url_link(self, work)):
            return EMPTY
        return words(address, parens(labelled(self.term("urlseen"), self.date(work, "url"))))

    def eprint(self, work: Entry) -> Text:
        """The work's place in an electronic archive."""
        name = work.address("eprint") if self.option("eprint", work) else ""
        if not name:
            return EMPTY
        archive, base = ARCHIVES.get(work.word("eprinttype"), ("", ""))
        section = (brackets if archive == "arXiv" else parens)(work.text("eprintclass"))
        address = words(link(base + name, verbatim(name)), section)
        return join(": ", archive or work.text("eprinttype") or "eprint", address)

    def kept_at(self, work: Entry) -> Text:
        """The town, archive, fonds and shelfmark, if the work has them."""
        return archives.holding(self, work)

    def short_document(self, work: Entry) -> Text:
        """What a later note has of an unprinted source after its author. Other works have none."""
        return archives.short_description(self, work) if self._scholar.is_document(work) else EMPTY

    def template(self, work: Entry, form: str) -> Callable[..., Text]:
        """The method `TYPE_FORM` if there is one, else that of the type's template."""
        if self._scholar.is_document(work) and (shared := self._scholar.document_template(form)):
            return shared
        own = f"{work.type}_{form}"
        found = work.type not in _NO_TYPES and hasattr(self, own)
        method: Callable[..., Text] = getattr(
            self, own if found else f"{self._scholar.template_name(work)}_{form}"
        )
        return method

    def note_reference(self, note: Note, here: Note | None) -> Text:
        """The note's number as a link, with its chapter if the numbering has restarted since."""
        number = note_link(note.name, note.number)
        if here is None or here.chapter == note.chapter:
            return number
        return words(number, labelled(self.term("in"), quoted(note.chapter_title)))

    def abbreviations(self, work: Entry, *, only_shorthand: bool) -> Iterable[Abbreviation]:
        if work.has("shorthand"):
            entry = terminated(whole_entry(self, work, Position()))
            yield Abbreviation(entry, work.text("shorthand"))
