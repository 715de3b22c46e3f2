"""The element `names`: lists of names, "et al.", their labels and their substitutes."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from sphinx_scholar.database.csl.values import People, Person
from sphinx_scholar.styles.csl.elements.context import Context, LeadingNames, Node, Shown, Tokens
from sphinx_scholar.styles.csl.elements.decoration import (
    decoration,
    joined,
    literal,
    plain,
    undecorated,
)
from sphinx_scholar.styles.csl.elements.persons import PersonWriter
from sphinx_scholar.styles.csl.files.terms import Terms
from sphinx_scholar.styles.csl.files.xml import XmlElement
from sphinx_scholar.styles.csl.sorting import BETWEEN_NAMES
from sphinx_scholar.text.languages.scripts import EAST_ASIAN

_INHERITED_AS = {"name-form": "form", "name-delimiter": "delimiter"}
_SPACE = (" ",)
#: It is joined to the next word.
_HEBREW_AND = "ו"


class NamesElement:
    """A compiled `names`.

    The children of `model` say how the names look. In a substitute, that may be the outer element.
    """

    def __init__(
        self, element: XmlElement, model: XmlElement, inherited: Mapping[str, str], terms: Terms
    ) -> None:
        name, et_al, label = map(model.first, ("name", "et-al", "label"))
        own = name.attributes if name else {}
        self.options = {_INHERITED_AS.get(k, k): v for k, v in inherited.items()} | dict(own)
        self.terms, self.variables = terms, element.get("variable").split()
        self.person = PersonWriter(self.options, name.children if name else [])
        self._may_invert = "name-as-sort-order" in self.options
        self.form = self.options.get("form", "long")
        self.delimiter = self.options.get("delimiter", ", ")
        between = model.get("delimiter", inherited.get("names-delimiter", ""))
        self.between_lists = literal(element.get("delimiter", between))
        self.decorate, self.decorate_name = decoration(element.attributes), decoration(own)
        self.et_al = literal(terms.get(et_al.get("term", "et-al") if et_al else "et-al"))
        self.decorate_et_al = decoration(et_al.attributes if et_al else {})
        self.label = label
        self.decorate_label = decoration(label.attributes if label else {}, is_own=True)
        self._labels: dict[tuple[str, int], Tokens] = {}
        order = [child.tag for child in model.children]
        self.label_leads = bool(label and name and order.index("label") < order.index("name"))
        limits = (self.options.get(f"et-al{later}-min") for later in ("", "-subsequent"))
        self._never_cuts_one = all(int(limit or 2) > 1 for limit in limits)
        self.dash = inherited.get("subsequent-author-substitute")
        self.dash_rule = inherited.get("subsequent-author-substitute-rule", "complete-all")

    def node(self, substitutes: Sequence[Node]) -> Node:
        def render(context: Context) -> Tokens:
            may_lead = context.lead is None and not context.substituting
            lists = self._lists(context)
            text = (
                self._written(lists, context) if lists else self._substitute(substitutes, context)
            )
            if text and may_lead and context.sort_key is None:
                if context.lead is None:
                    context.lead = LeadingNames(text)
                    if self._follows_itself(context):
                        return self.decorate(literal(self.dash or ""), context)
                context.lead = LeadingNames(text, context.lead.names)
                if context.hides_lead:
                    return ()
            return text if self.decorate is undecorated else self.decorate(text, context)

        return Node(render, calls=True, fills=True)

    def _follows_itself(self, context: Context) -> bool:
        """Return whether a title that stands for names repeats that of the entry above."""
        return self.dash is not None and context.previous_lead == context.lead

    @staticmethod
    def _substitute(substitutes: Sequence[Node], context: Context) -> Tokens:
        context.substituting += 1
        text: Tokens = ()
        for each in substitutes:
            if text := each.render(context):
                break
        context.substituting -= 1
        return text

    def _lists(self, context: Context) -> Mapping[str, People]:
        """Return the lists of names by their roles.

        One who both edits and translates is named once, if there is a term for that.
        """
        lists = {}
        for role in self.variables:
            if role in context.values and isinstance(names := context.take(role), People):
                lists[role] = names
        if len(lists) < 2:
            return lists
        editors = lists.get("editor")
        if (
            editors
            and editors == lists.get("translator")
            and self._label_term("editortranslator", 1)
        ):
            both = (("editortranslator" if r == "editor" else r, n) for r, n in lists.items())
            return {role: names for role, names in both if role != "translator"}
        return lists

    def _written(self, lists: Mapping[str, People], context: Context) -> Tokens:
        if self.form == "count":
            return (str(sum(self._count(names, context) for names in lists.values())),)
        if context.sort_key is not None:
            return (" ".join(self._sortable(names, context) for names in lists.values()),)
        if len(lists) == 1:
            ((role, names),) = lists.items()
            return self._labelled(role, names, context)
        return joined(
            self.between_lists, [self._labelled(*each, context) for each in lists.items()]
        )

    def _label_term(self, role: str, count: int) -> str:
        label = self.label.attributes if self.label else {}
        plural = {"always": True, "never": False}.get(label.get("plural", ""), count > 1)
        return self.terms.get(role, label.get("form", "long"), plural=plural)

    def _labelled(self, role: str, names: People, context: Context) -> Tokens:
        text = self._list(names, context)
        if context.in_prose or not (self.label and (text or self.dash == "")):
            return text
        key = (role, len(names.people) + names.has_more)
        if (label := self._labels.get(key)) is None:
            label = self._labels[key] = self.decorate_label(
                literal(self._label_term(*key)), context
            )
        return label + text if self.label_leads else text + label

    def _option(self, name: str, context: Context) -> str:
        """Return the value of one of the options for "et al.": `min`, `use-first` or `use-last`."""
        if context.sort_key and f"names-{name}" in context.sort_key:
            return context.sort_key[f"names-{name}"]
        later = self.options.get(f"et-al-subsequent-{name}") if context.is_subsequent else None
        return later or self.options.get(f"et-al-{name}", "")

    def _count(self, names: People, context: Context) -> int:
        count = len(names.people)
        least, kept = self._option("min", context), self._option("use-first", context)
        if not (least and kept) or count + names.has_more < int(least):
            return count
        context.most_names = max(context.most_names, count)
        return min(count, max(int(kept), context.distinction.names))

    def _keeps_last(self, names: People, count: int, context: Context) -> bool:
        is_wanted = self._option("use-last", context) == "true" and not names.has_more
        return is_wanted and len(names.people) - count > 1

    def _sortable(self, names: People, context: Context) -> str:
        count = self._count(names, context)
        people = names.people[:count]
        if self._keeps_last(names, count, context):
            people += names.people[-1:]
        is_short = self.form == "short"
        return BETWEEN_NAMES.join(self.person.sortable(p, is_short=is_short) for p in people)

    def _is_inverted(self, person: Person, place: int, context: Context) -> bool:
        order = self.options.get("name-as-sort-order")
        is_wanted = order == "all" or (order == "first" and place == 0)
        return is_wanted and self.person.can_invert(person, context)

    def _name(self, person: Person, place: int, context: Context) -> Tokens:
        context.shown.append(Shown(person.identity, self.person.has_initials))
        given = context.distinction.given
        level = given.get(person.identity, 0) if given else 0
        text = self.person.written(
            person,
            context,
            is_short=self.form == "short" and not level,
            inverted=self._may_invert and self._is_inverted(person, place, context),
            in_full=level > 1,
        )
        return text if self.decorate_name is undecorated else self.decorate_name(text, context)

    def _list(self, names: People, context: Context) -> Tokens:
        people = names.people
        if (
            self._never_cuts_one
            and len(people) == 1
            and not names.has_more
            and not context.previous_lead
        ):
            name = self._name(people[0], 0, context)
            if context.lead is None:
                context.lead = LeadingNames((), (name,))
            return name
        if not (count := self._count(names, context)):
            return ()
        written = [self._name(person, n, context) for n, person in enumerate(people[:count])]
        is_cut = count < len(people) or names.has_more
        if self._keeps_last(names, count, context):
            written.append(self._name(people[-1], count, context))
        if context.lead is None:
            context.lead = LeadingNames((), (*written, self.et_al) if is_cut else tuple(written))
            if self.dash is not None and context.previous_lead:
                is_same = context.previous_lead.names == context.lead.names
                if is_same and self.dash_rule == "complete-all":
                    return literal(self.dash)
                self._replace_repeated(written, context.previous_lead.names, is_same=is_same)
        delimiter = literal(self.delimiter)
        if len(written) > count:
            return joined(delimiter, [*written[:-1], ("… ", *written[-1])])
        if is_cut:
            gap = self._gap("et-al", people[:count], count > 1, context)
            gap = () if gap == _SPACE and EAST_ASIAN.match(plain(self.et_al)) else gap
            et_al = self.decorate_et_al(self.et_al, context)
            return joined(gap, (joined(delimiter, written), et_al))
        if count > 1 and (word := self._and(context)):
            gap = self._gap("last", people[: count - 1], count > 2, context)
            between = gap + literal(word) + (() if word == _HEBREW_AND else _SPACE)
            between = literal(word) if word[0].isspace() else between
            return joined(between, (joined(delimiter, written[:-1]), written[-1]))
        return joined(delimiter, written)

    def _replace_repeated(
        self, written: list[Tokens], earlier: Sequence[Tokens], *, is_same: bool
    ) -> None:
        if is_same or self.dash_rule.startswith("partial"):
            most = 1 if self.dash_rule == "partial-first" else None
            for place, (name, other) in enumerate(zip(written[:most], earlier, strict=False)):
                if plain(name) != plain(other):
                    break
                written[place] = literal(self.dash or "")

    def _and(self, context: Context) -> str:
        kind = self.options.get("and")
        if kind == "symbol" and not context.in_prose:
            return self.terms.get("and", "symbol")
        return self.terms.get("and") if kind else ""

    def _gap(
        self, before: str, people: Sequence[Person], is_long: bool, context: Context
    ) -> Tokens:
        """Return the delimiter or a space, for the place between these people and "and" or "et
        al.".
        """
        rule = self.options.get(f"delimiter-precedes-{before}", "contextual")
        if rule == "after-inverted-name":
            is_long = self._is_inverted(people[-1], len(people) - 1, context)
        return (
            literal(self.delimiter) if rule == "always" or (is_long and rule != "never") else _SPACE
        )
