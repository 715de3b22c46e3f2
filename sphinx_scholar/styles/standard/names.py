"""Names, and who did what."""

from __future__ import annotations

import re
from collections.abc import Sequence
from enum import Enum, auto
from typing import TYPE_CHECKING, Any

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.model import EDITORS, NO_ROLE
from sphinx_scholar.database.values.names import Name, Names
from sphinx_scholar.engine.styling.labels import shown_names
from sphinx_scholar.text.languages.scripts import EAST_ASIAN
from sphinx_scholar.text.rich import (
    EMPTY,
    Part,
    Text,
    brackets,
    capitalisable,
    commas,
    concat,
    labelled,
    words,
)

if TYPE_CHECKING:
    from sphinx_scholar.styles.standard import StandardStyle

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


def several_names(
    style: StandardStyle, work: Entry, names: Names, order: Order = Order.GIVEN_FIRST
) -> Text:
    """A list of names, cut short if it is long. Only the first is ever inverted."""
    if not names:
        return EMPTY
    place = "bib" if style.in_list else "cite"
    count = total = len(names.people)
    if total > (most := int(style.option(f"max{place}names", work))):
        count = shown_names(names, most, int(style.option(f"min{place}names", work)))
        if names is style._scholar.label_names(work):
            count = max(count, style._scholar.labels.name_count(work) or 0)
    shown = [
        style.name(work, name, style.order_of(number, order))
        for number, name in enumerate(names.people[:count])
    ]
    return style.name_list(shown, order, more=names.others or count < total)


def with_name_addition(work: Entry, names: Text) -> Text:
    """The names at a work's head with its `nameaddon`.

    The same name in another script follows directly, and any other addition in brackets.
    """
    if not (names and "nameaddon" in work.fields):
        return names
    addition = work.text("nameaddon")
    is_bare = not re.search("[A-Za-z]", str(addition)) or str(addition).startswith(("[", "("))
    return words(names, addition if is_bare else brackets(addition))


def enumerated(
    style: StandardStyle, items: Sequence[Text], *, more: bool = False, comma: bool = False
) -> Text:
    """Join items as "A, B, and C", or with `more` as "A et al.".

    `comma` forces one before the end.
    """
    if len(items) < (1 if more else 2):
        return concat(*items)
    last = style._scholar.et_al() if more else words(style._scholar.locale.term("and"), items[-1])
    others = items if more else items[:-1]
    serial = comma or (len(others) > 1 and style._scholar.locale.settings["serial_comma"])
    return (commas if serial else words)(commas(*others), last)


def source_language(style: StandardStyle, work: Entry) -> str:
    """The original language of a translation, as in "from the German"."""
    language = work.word("origlanguage").removeprefix("lang")
    if style._scholar.has_term(f"from{language}"):
        return str(style._scholar.locale.term(f"from{language}"))
    return work.raw("origlanguage")


def done_by(style: StandardStyle, work: Entry, string: str, names: Names) -> Text:
    """A phrase such as "ed. by", with the names."""
    rules = style._scholar
    if not names:
        return EMPTY
    term = rules.locale.term(string, long=rules.spells_out(), source=source_language(style, work))
    return rules.locale.before(capitalisable(term), style.names(work, names))


def editors_phrase(style: StandardStyle, work: Entry, field: str, shared: str = "") -> Text:
    role = stated_role(work, field) or "editor"
    if role == NO_ROLE:
        return style.names(work, work.names(field))
    if style._scholar.has_term(f"by{role}"):
        return done_by(style, work, f"by{role}{shared}", work.names(field))
    role_text = capitalisable(work.text(f"{field}type"))
    return labelled(role_text, style.names(work, work.names(field)))


def credited(style: StandardStyle, work: Entry, *without: str) -> list[Part]:
    """Call the hook `credits`, unless a house style has a helper of its own by that name.

    The first release did not document the name, so a style from then may use it for anything.
    """
    if style._scholar.has_credits_hook:
        phrases: Any = style.credits(work, *without)
        if not isinstance(phrases, Text | str | None):
            return list(phrases)
    return credit_phrases(style, work, *without)


def credit_phrases(style: StandardStyle, work: Entry, *without: str) -> list[Part]:
    """Editors, translators and others who do not head the work, each as a phrase."""
    done = {style.head_role(work), *without}
    if done.issuperset(_CREDITED.intersection(work.fields)):
        return []
    if "editor" in done and work.names("editor").same_as(work.names("translator")):
        done |= {"translator"} if style.head_role(work) == "editor" else set()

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
        editors = editors_phrase(
            style, work, "editor", shared("editor", _SHARED_ROLES) if plain else ""
        )
        phrases.append(style._scholar.assisted(work, "editor", editors))
    phrases += [
        editors_phrase(style, work, f) for f in EDITORS[1:] if f in work.fields and f not in done
    ]
    if work.has("translator") and "translator" not in done:
        string = "bytranslator" + shared("translator", _SHARED_ROLES[1:])
        translators = done_by(style, work, string, work.names("translator"))
        phrases.append(style._scholar.assisted(work, "translator", translators))
    for role in CONTRIBUTORS:
        if role in work.fields and role not in done:
            phrases.append(done_by(style, work, f"with{role}", work.names(role)))
    return phrases


def assistants(style: StandardStyle, work: Entry, field: str) -> Text:
    """The helpers of those in a field, as in "with A and B"."""
    if f"with{field}" not in work.fields:
        return EMPTY
    how = style.keyed(work, f"with{field}type") or style.term("with")
    return words(how, style.names(work, work.names(f"with{field}")))


def stated_role(work: Entry, field: str) -> str:
    """What `editortype` or its kin says of the names in a field."""
    role = work.raw(f"{field}type")
    return role.lower() if role.lower() in (NO_ROLE, "editor") else role


def one_name(style: StandardStyle, work: Entry, name: Name, order: Order) -> Text:
    """Write a name in that order, with as much of the given name as tells it from others."""
    rules = style._scholar
    prefix = capitalisable(name.prefix) if rules.uses_prefix(work, name) else EMPTY
    shown = rules.labels.given_name(work, name) if order is Order.FAMILY_ONLY else "full"
    if shown == "none":
        return _particle(prefix, name.family)
    given = name.initials if shown == "initials" else style.given(work, name)
    if name.is_family_first:
        return _in_fixed_order(_particle(name.prefix, name.family), given, name.suffix)
    if order is not Order.FAMILY_FIRST:
        return words(given, _particle(name.prefix, name.family), name.suffix)
    given = words(given, EMPTY if prefix else name.prefix)
    return rules.inverted(_particle(prefix, name.family), given, name.suffix)


def _particle(prefix: Text, family: Text) -> Text:
    if not prefix:
        return family
    return (concat if str(prefix).endswith(("’", "-")) else words)(prefix, family)


def _in_fixed_order(family: Text, given: Text, suffix: Text) -> Text:
    """A name whose family name always comes first. Chinese, Japanese and Korean have no space."""
    is_one_word = all(EAST_ASIAN.match(str(part)) for part in (family, given))
    return words((concat if is_one_word else words)(family, given), suffix)
