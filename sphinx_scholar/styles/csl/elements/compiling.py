"""A style's elements as a tree of small functions.

Chicago's macros expand to over a million elements, of which one work needs some dozens. So a tree
is made for each set of facts, such as a type with the variables that are there: every `choose` is
then decided, and whatever cannot print is left out.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple, TypeAlias

from sphinx_scholar.database.csl.markup import rich_text
from sphinx_scholar.database.csl.variables import csl_name
from sphinx_scholar.styles.csl.elements.context import ABSENT, NOTHING, Context, Node, Tokens
from sphinx_scholar.styles.csl.elements.dates import date_node
from sphinx_scholar.styles.csl.elements.decoration import (
    DISPLAY,
    Decorate,
    decoration,
    literal,
    undecorated,
)
from sphinx_scholar.styles.csl.elements.names import NamesElement
from sphinx_scholar.styles.csl.elements.numbers import NumberWriter
from sphinx_scholar.styles.csl.elements.variables import label_node, variable_node
from sphinx_scholar.styles.csl.files.checks import NAMING_VARIABLES
from sphinx_scholar.styles.csl.files.sheet import StyleArea
from sphinx_scholar.styles.csl.files.terms import Terms
from sphinx_scholar.styles.csl.files.xml import XmlElement
from sphinx_scholar.text.rich import CAPITAL, END, Kind, Token

#: What conditions test, each as an attribute and one value: "type book", "variable DOI".
Facts: TypeAlias = frozenset[str]

#: Opens what the first element of an entry prints, where the style sets that apart.
_FIRST_FIELD = Token(Kind.ROLE, f"{DISPLAY}left-margin")
_DISAMBIGUATE = "disambiguate true"
_TESTS = (*NAMING_VARIABLES, "type", "position", "locator", "disambiguate")


class Program(NamedTuple):
    render: Callable[[Context], Tokens]
    #: How many conditions `disambiguate` it has met.
    conditions: int


class Compiler:
    """Compiles the elements of the citation or of the bibliography, in one language."""

    def __init__(self, section: StyleArea, terms: Terms) -> None:
        self.section, self.terms = section, terms
        self.numbers = NumberWriter(terms, section.options.get("page-range-format", ""))
        self._programs: dict[tuple[XmlElement, Facts, int], Program] = {}
        self._leaves: dict[XmlElement, tuple[Facts, Node]] = {}
        self._tests: dict[XmlElement, Facts] = {}
        self._decorations: dict[XmlElement, Decorate] = {}
        self._names: dict[tuple[XmlElement, XmlElement], NamesElement] = {}

    def program(self, element: XmlElement, facts: Facts, conditions: int = 0) -> Program:
        """Return the compiled layout, without its own affixes, or the compiled sort key.

        The first so many `conditions` of the kind `disambiguate` are taken to hold.
        """
        key = (element, facts, conditions)
        if key not in self._programs:
            run = _TreeBuilder(self, facts, conditions)
            node = run.layout(element) if element.tag == "layout" else run.macro(element)
            self._programs[key] = Program(node.render, run.conditions_met)
        return self._programs[key]

    def tests(self, branch: XmlElement) -> Facts:
        if branch not in self._tests:
            self._tests[branch] = frozenset(
                f"{name} {csl_name(value) if name in NAMING_VARIABLES else value}"
                for name in _TESTS
                for value in branch.get(name).replace("sub verbo", "sub-verbo").split()
            )
        return self._tests[branch]

    def decoration(self, element: XmlElement) -> Decorate:
        if element not in self._decorations:
            self._decorations[element] = decoration(
                element.attributes,
                nests=element.tag == "group" or "macro" in element.attributes,
                is_own=element.tag == "text" and "macro" not in element.attributes,
            )
        return self._decorations[element]

    def names(self, element: XmlElement, model: XmlElement) -> NamesElement:
        if (element, model) not in self._names:
            self._names[element, model] = NamesElement(
                element, model, self.section.options, self.terms
            )
        return self._names[element, model]

    def leaf(self, element: XmlElement) -> tuple[Facts, Node]:
        """Return the facts of which an element needs at least one to print, and its node."""
        if element not in self._leaves:
            variable = csl_name(element.get("variable"))
            is_short = element.get("form") == "short"
            needs = [variable, f"{variable}-short"] if is_short else [variable]
            facts = frozenset(f"variable {name}" for name in needs if variable)
            self._leaves[element] = facts, self._leaf(element, variable)
        return self._leaves[element]

    def _leaf(self, element: XmlElement, variable: str) -> Node:
        if element.tag == "date":
            return date_node(element, variable, self.terms)
        if element.tag == "label":
            return label_node(element, variable, self.numbers)
        if variable:
            return variable_node(element, variable, self.numbers)
        if name := element.get("term"):
            plural = element.get("plural") == "true"
            words = literal(self.terms.get(name, element.get("form", "long"), plural=plural))
            words = (CAPITAL, *words) if words and not element.get("text-case") else words
        else:
            words = rich_text(element.get("value")).tokens
            words = literal(words[0]) + words[1:] if words and isinstance(words[0], str) else words
        decorate = self.decoration(element)
        return Node(lambda context: decorate(words, context)) if words else NOTHING


class _TreeBuilder:
    """Makes the tree of functions for one set of facts."""

    def __init__(self, compiler: Compiler, facts: Facts, conditions: int) -> None:
        self.compiler, self.facts, self.conditions = compiler, facts, conditions
        self.type = next((fact for fact in facts if fact.startswith("type ")), "")
        self.conditions_met = 0
        self.macros: dict[str, Node] = {}

    def layout(self, layout: XmlElement) -> Node:
        parts = [list(self.nodes([child])) for child in layout.children]
        nodes = [node for part in parts for node in part]
        if self.compiler.section.options.get("second-field-align") and parts and parts[0]:
            first = _sequence(parts[0], _first_field)
            nodes = [first, *nodes[len(parts[0]) :]]
        return _sequence(nodes, undecorated)

    def nodes(
        self, elements: Iterable[XmlElement], model: XmlElement | None = None
    ) -> Iterator[Node]:
        """Yield the nodes for some elements.

        `model` is the `names` in whose substitute they stand.
        """
        for element in elements:
            if element.tag == "choose":
                branch = next(filter(self.holds, element.children), None)
                yield from self.nodes(branch.children if branch else (), model)
            elif element.tag == "group":
                inside = list(self.nodes(element.children, model))
                yield _group(
                    inside, literal(element.get("delimiter")), self.compiler.decoration(element)
                )
            elif element.tag == "names":
                yield self.names(element, element if element.children or not model else model)
            elif "macro" in element.attributes:
                yield _decorated(self.macro(element), self.compiler.decoration(element))
            else:
                needs, node = self.compiler.leaf(element)
                is_absent = needs and needs.isdisjoint(self.facts)
                yield (ABSENT if node.calls else NOTHING) if is_absent else node

    def holds(self, branch: XmlElement) -> bool:
        tests, facts = self.compiler.tests(branch), self.facts
        if _DISAMBIGUATE in tests:
            self.conditions_met += 1
            facts = facts | {_DISAMBIGUATE} if self.conditions_met <= self.conditions else facts
        match = branch.get("match", "all")
        if match != "all":
            return tests.isdisjoint(facts) == (match == "none")
        # No work has two types, so several always mean any of them.
        lacking = tests - facts
        return not lacking or (self.type in tests and all(t.startswith("type ") for t in lacking))

    def macro(self, call: XmlElement) -> Node:
        name = call.get("macro")
        if name not in self.macros:
            inside = self.nodes(self.compiler.section.macros[name].children)
            self.macros[name] = _group(list(inside), (), undecorated)
        return self.macros[name]

    def names(self, element: XmlElement, model: XmlElement) -> Node:
        given = (child for each in element.all("substitute") for child in each.children)
        substitutes = _printing(self.nodes(given, model))
        variables = element.get("variable").split()
        if not substitutes and self.facts.isdisjoint(f"variable {name}" for name in variables):
            return ABSENT
        return self.compiler.names(element, model).node(substitutes)


def _printing(nodes: Iterable[Node]) -> list[Node]:
    return [node for node in nodes if node is not ABSENT and node is not NOTHING]


def _first_field(tokens: Tokens, context: Context) -> Tokens:
    return (_FIRST_FIELD, *tokens, END) if tokens else ()


def _decorated(node: Node, decorate: Decorate) -> Node:
    if decorate is undecorated or node is ABSENT or node is NOTHING:
        return node
    render = node.render
    return node._replace(render=lambda context: decorate(render(context), context))


def _sequence(nodes: Sequence[Node], decorate: Decorate) -> Node:
    """Return a node that prints the nodes one after another, whatever variables they lack."""
    return _group([node._replace(calls=False) for node in _printing(nodes)], (), decorate)


def _group(nodes: Sequence[Node], delimiter: Tokens, decorate: Decorate) -> Node:
    """Return the node for a group, which vanishes if it calls variables and all are empty.

    If it prints, it counts for the group around it as a variable that is there.
    """
    calls = any(node.calls for node in nodes)
    kept = _printing(nodes)
    if not (any(node.fills for node in kept) if calls else kept):
        return ABSENT if calls else NOTHING
    if len(kept) == 1:
        return _decorated(Node(kept[0].render, calls, fills=True), decorate)
    parts = [(node.render, node.fills or not calls) for node in kept]

    def render(context: Context) -> Tokens:
        whole: Tokens = ()
        is_filled = False
        for part, fills in parts:
            if text := part(context):
                whole = whole + delimiter + text if whole else text
                is_filled = is_filled or fills
        if not is_filled:
            return ()
        return whole if decorate is undecorated else decorate(whole, context)

    return Node(render, calls, fills=True)
