"""Names, and who did what."""

from __future__ import annotations

from collections.abc import Sequence
from enum import Enum, auto
from typing import ClassVar

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.model import EDITORS, NO_ROLE
from sphinx_scholar.database.values.names import Name, Names, means_others
from sphinx_scholar.engine.styling.labels import shown_names
from sphinx_scholar.engine.styling.options import Option, same_for
from sphinx_scholar.engine.styling.style import Style
from sphinx_scholar.text.languages.scripts import EAST_ASIAN
from sphinx_scholar.text.rich import (
    EMPTY,
    Part,
    Text,
    capitalisable,
    commas,
    concat,
    labelled,
    words,
)

#: Those who add something to a work: "with an introduction by".
CONTRIBUTORS = ("commentator", "annotator", "preface", "introduction", "foreword", "afterword")
#: Roles that share a string with an editor's or translator's: "ed. and trans. by". Of each
#: group, one may.
_SHARED_ROLES = (
    (("translator", "tr"),),
    (("commentator", "co"), ("annotator", "an")),
    (("introduction", "in"), ("foreword", "fo"), ("afterword", "af")),
)


class Order(Enum):
    """How a name is written."""

    GIVEN_FIRST = auto()
    FAMILY_FIRST = auto()
    FAMILY_ONLY = auto()


_CREDITED = frozenset((*EDITORS, "translator", *CONTRIBUTORS))


class NameBlocks(Style):
    options: ClassVar[Sequence[Option]] = (
        Option("giveninits", False, "Shorten given names to initials."),
        Option("firstinits", False, "Older name of giveninits.", sets=same_for("giveninits")),
        Option("maxitems", 3, "More places or publishers than this are cut to the first."),
    )

    def given(self, work: Entry, name: Name) -> Text:
        return name.initials if self.option("giveninits", work) else name.given

    def name(self, work: Entry, name: Name, order: Order) -> Text:
        """One person's name."""
        prefix = capitalisable(name.prefix) if self.uses_prefix(work, name) else EMPTY
        shown = self.labels.given_name(work, name) if order is Order.FAMILY_ONLY else "full"
        if shown == "none":
            return _particle(prefix, name.family)
        given = name.initials if shown == "initials" else self.given(work, name)
        if name.is_family_first:
            return _in_fixed_order(_particle(name.prefix, name.family), given, name.suffix)
        if order is not Order.FAMILY_FIRST:
            return words(given, _particle(name.prefix, name.family), name.suffix)
        given = words(given, EMPTY if prefix else name.prefix)
        return self.inverted(_particle(prefix, name.family), given, name.suffix)

    def inverted(self, family: Text, given: Text, suffix: Text) -> Text:
        return commas(words(family, suffix), given)

    def names(self, work: Entry, names: Names, order: Order = Order.GIVEN_FIRST) -> Text:
        """A list of names, cut short if it is long. Only the first is ever inverted."""
        if not names:
            return EMPTY
        place = "bib" if self.in_list else "cite"
        count = total = len(names.people)
        if total > (most := int(self.option(f"max{place}names", work))):
            count = shown_names(names, most, int(self.option(f"min{place}names", work)))
            if names is self.label_names(work):
                count = max(count, self.labels.name_count(work) or 0)
        shown = [
            self.name(work, name, self.order_of(number, order))
            for number, name in enumerate(names.people[:count])
        ]
        return self.name_list(shown, order, more=names.others or count < total)

    def listed_names(self, work: Entry, names: Names, *, inverted: bool) -> Text:
        return self.names(work, names, Order.FAMILY_FIRST if inverted else Order.GIVEN_FIRST)

    def surnames(self, work: Entry) -> Text:
        """The names by which a short citation goes."""
        return self.names(work, self.label_names(work), Order.FAMILY_ONLY)

    def order_of(self, number: int, order: Order) -> Order:
        return Order.GIVEN_FIRST if number and order is Order.FAMILY_FIRST else order

    def name_list(self, names: Sequence[Text], order: Order, *, more: bool) -> Text:
        """Names that are already formatted, joined; `more` says that some are left out."""
        return self.enumerated(names, more=more)

    def enumerated(self, items: Sequence[Text], *, more: bool = False, comma: bool = False) -> Text:
        """ "A, B, and C", or "A et al."; `comma` forces one before the end."""
        if len(items) + more < 2:
            return concat(*items)
        last = self.et_al() if more else words(self.locale.term("and"), items[-1])
        others = items if more else items[:-1]
        serial = comma or (len(others) > 1 and self.locale.settings["serial_comma"])
        return (commas if serial else words)(commas(*others), last)

    def et_al(self) -> Text:
        return self.locale.term("andothers", long=self.spells_out())

    def literal_list(self, work: Entry, field: str) -> Text:
        """Places or publishers, with "and" between them."""
        items = [item for item in work.items(field) if not means_others(str(item))]
        if len(items) > int(self.option("maxitems", work)):
            items = items[:1]
        return self.enumerated(items, more=len(items) < len(work.items(field)))

    def keyed(self, work: Entry, field: str, *, long: bool = False) -> Text:
        """A field that holds either the name of a localised string or text of its own."""
        raw = work.raw(field)
        return self.term(raw, long=long) if raw in self.locale.strings else work.text(field)

    def role_of(self, work: Entry, field: str) -> Text:
        """What follows the names that head a work: "ed.", "eds.", "trans."."""
        role = stated_role(work, field) or ("" if field == "author" else field)
        if role == NO_ROLE:
            return EMPTY
        plural = f"{role}s" if work.names(field).several else role
        if role == "editor" and work.names(field).same_as(work.names("translator")):
            plural += "tr"
        return self.term(plural) if plural in self.locale.strings else work.text(f"{field}type")

    def source_language(self, work: Entry) -> str:
        """ "from the German", for a translation."""
        language = work.word("origlanguage").removeprefix("lang")
        if f"from{language}" in self.locale.strings:
            return str(self.locale.term(f"from{language}"))
        return work.raw("origlanguage")

    def by(self, work: Entry, string: str, names: Names) -> Text:
        """ "ed. by" and the like, with the names."""
        if not names:
            return EMPTY
        term = self.locale.term(string, long=self.spells_out(), source=self.source_language(work))
        return self.locale.before(capitalisable(term), self.names(work, names))

    def spells_out(self) -> bool:
        """Whether "Edited by" stands for "ed."."""
        return False

    def editors(self, work: Entry, field: str, shared: str = "") -> Text:
        role = stated_role(work, field) or "editor"
        if role == NO_ROLE:
            return self.names(work, work.names(field))
        if f"by{role}" in self.locale.strings:
            return self.by(work, f"by{role}{shared}", work.names(field))
        role_text = capitalisable(work.text(f"{field}type"))
        return labelled(role_text, self.names(work, work.names(field)))

    def credits(self, work: Entry, *without: str) -> list[Part]:
        """Editors, translators and others who do not head the work, each as a phrase."""
        done = {self.head_role(work), *without}
        if done.issuperset(_CREDITED.intersection(work.fields)):
            return []
        if "editor" in done and work.names("editor").same_as(work.names("translator")):
            done |= {"translator"} if self.head_role(work) == "editor" else set()

        def shared(field: str, groups: Sequence[Sequence[tuple[str, str]]]) -> str:
            codes = ""
            for group in groups:
                for role, code in group:
                    is_open = role in work.fields and role not in done
                    if is_open and work.names(field).same_as(work.names(role)):
                        done.add(role)
                        codes += code
                        break
            return codes

        phrases: list[Part] = []
        if "editor" in work.fields and "editor" not in done:
            plain = stated_role(work, "editor") in ("", "editor")
            editors = self.editors(work, "editor", shared("editor", _SHARED_ROLES) if plain else "")
            phrases.append(self.assisted(work, "editor", editors))
        phrases += [
            self.editors(work, f) for f in EDITORS[1:] if f in work.fields and f not in done
        ]
        if work.has("translator") and "translator" not in done:
            string = "bytranslator" + shared("translator", _SHARED_ROLES[1:])
            translators = self.by(work, string, work.names("translator"))
            phrases.append(self.assisted(work, "translator", translators))
        for role in CONTRIBUTORS:
            if role in work.fields and role not in done:
                phrases.append(self.by(work, f"with{role}", work.names(role)))
        return phrases

    def assisted(self, work: Entry, field: str, phrase: Text) -> Text:
        """The phrase, and after it those in `witheditor` and its kin."""
        return commas(phrase, self.helpers(work, field)) if phrase else phrase

    def helpers(self, work: Entry, field: str) -> Text:
        """ "with A and B"."""
        if f"with{field}" not in work.fields:
            return EMPTY
        how = self.keyed(work, f"with{field}type") or self.term("with")
        return words(how, self.names(work, work.names(f"with{field}")))


def stated_role(work: Entry, field: str) -> str:
    """What `editortype` or its kin says of the names in a field."""
    role = work.raw(f"{field}type")
    return role.lower() if role.lower() in (NO_ROLE, "editor") else role


def _particle(prefix: Text, family: Text) -> Text:
    if not prefix:
        return family
    return (concat if str(prefix).endswith(("’", "-")) else words)(prefix, family)


def _in_fixed_order(family: Text, given: Text, suffix: Text) -> Text:
    """A name whose family name always comes first. Chinese, Japanese and Korean have no space."""
    is_one_word = all(EAST_ASIAN.match(str(part)) for part in (family, given))
    return words((concat if is_one_word else words)(family, given), suffix)
