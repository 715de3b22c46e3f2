"""The elements `text`, `number` and `label`, where they print a variable."""

from __future__ import annotations

from sphinx_scholar.database.csl.markup import with_superscripts
from sphinx_scholar.database.values.dois import doi_address
from sphinx_scholar.styles.csl.elements.context import Context, Node, Tokens
from sphinx_scholar.styles.csl.elements.decoration import decoration, literal
from sphinx_scholar.styles.csl.elements.numbers import (
    NUMBER_VARIABLES,
    NumberWriter,
    has_other_label,
    is_plural,
)
from sphinx_scholar.styles.csl.files.xml import XmlElement
from sphinx_scholar.styles.standard.fields import DOI_PREFIX
from sphinx_scholar.text.patterns import lazy_pattern
from sphinx_scholar.text.rich import END, Kind, Text, Token, link

#: Opens the text of `Context.marked`.
MARKED = Token(Kind.ROLE, "marked text")
#: In `Context.printed`, once a locator has had its label.
LOCATOR_LABEL = "locator label"
_TERMS = {"part-number": "part", "printing-number": "printing", "supplement-number": "supplement"}
_ADDRESS_AT_END = lazy_pattern(r"https?://\S*$")


def _kind(variable: str, context: Context) -> str:
    """Return the name of the term that labels a variable's number."""
    return context.locator_kind if variable == "locator" else _TERMS.get(variable, variable)


def variable_node(element: XmlElement, variable: str, numbers: NumberWriter) -> Node:
    if variable in ("URL", "DOI"):
        return _address_node(element, variable)
    decorate = decoration(element.attributes)
    is_number = element.tag == "number" or variable in NUMBER_VARIABLES
    form = element.get("form", "numeric") if element.tag == "number" else "numeric"
    short = f"{variable}-short" if element.get("form") == "short" else ""

    def render(context: Context) -> Tokens:
        value = context.take(variable)
        if short in context.values and (value or variable not in context.values):
            value = context.take(short)
        if not isinstance(value, Text):
            return ()
        tokens = value.tokens
        if is_number and len(tokens) == 1 and context.sort_key is None:
            kind = _kind(variable, context)
            tokens = with_superscripts(numbers.written(str(value), kind, form, variable=variable))
        if context.marked and variable.removesuffix("-short") == context.marked:
            tokens = (MARKED, *tokens, END)
        return decorate(tokens, context)

    # A year suffix that is not needed must not take "n.d." away with it.
    return Node(render, calls=variable != "year-suffix", fills=True)


def _address_node(element: XmlElement, variable: str) -> Node:
    """Return the node for a URL or DOI, whose link takes in a prefix such as "https://doi.org/"."""
    prefix = element.get("prefix")
    start = found[0] if variable == "DOI" and (found := _ADDRESS_AT_END.search(prefix)) else ""
    decorate = decoration({**element.attributes, "prefix": prefix.removesuffix(start)})

    def render(context: Context) -> Tokens:
        address = str(context.take(variable) or "")
        if variable == "DOI" and (doi := DOI_PREFIX.sub("", address)):
            return decorate(link(doi_address(doi), start + doi).tokens, context)
        return decorate(link(address, address).tokens, context)

    return Node(render, calls=True, fills=True)


def label_node(element: XmlElement, variable: str, numbers: NumberWriter) -> Node:
    decorate, form = decoration(element.attributes, is_own=True), element.get("form", "long")
    fixed = {"always": True, "never": False}.get(element.get("plural"))

    def render(context: Context) -> Tokens:
        text, kind = str(context.values.get(variable) or ""), _kind(variable, context)
        if not text or has_other_label(text, kind):
            return ()
        plural = fixed
        if variable == "locator":
            if not context.locator_is_labelled:
                return ()
            context.printed.add(LOCATOR_LABEL)
            plural = context.locator_is_plural if fixed is None else fixed
        plural = is_plural(variable, text) if plural is None else plural
        return decorate(literal(numbers.terms.get(kind, form, plural=plural)), context)

    return Node(render)
