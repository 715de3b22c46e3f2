"""What is wrong with a style, found before anything is printed with it."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from typing import NamedTuple

from sphinx_scholar.database.csl.variables import TYPES, VARIABLES, csl_name
from sphinx_scholar.database.problems import suggestion
from sphinx_scholar.styles.csl.files.xml import MAX_DEPTH, XmlElement

#: For one citation or entry, and for the longest branch of each choice.
MAX_ELEMENTS = 20_000
MAX_TERM = 500
_LETTERS_PER_ELEMENT = 50
_PRINTED = ("value", "prefix", "suffix", "delimiter")

#: The attributes whose values are variables.
NAMING_VARIABLES = ("variable", "is-numeric", "is-uncertain-date")
_RENDERING = frozenset("text date number names label group choose".split())
_CHILDREN: Mapping[str, Collection[str]] = {
    **dict.fromkeys("macro layout group if else-if else substitute".split(), _RENDERING),
    **dict.fromkeys(("citation", "bibliography"), ("sort", "layout")),
    "style": ("info", "locale", "macro", "citation", "bibliography"),
    "sort": ("key",),
    "choose": ("if", "else-if", "else"),
    "names": ("name", "et-al", "label", "substitute"),
    "name": ("name-part",),
    "date": ("date-part",),
    "locale": ("info", "style-options", "date", "terms"),
    "terms": ("term",),
    "term": ("single", "multiple"),
}
_NEEDED = {
    "macro": "name", "text": "variable macro term value", "date-part": "name", "name-part": "name",
    "number": "variable", "names": "variable", "key": "variable macro", "term": "name",
    "date": "variable form",
}  # fmt: skip
_BETWEEN_NAMES = "contextual after-inverted-name always never"
_CHOICES = {
    **dict.fromkeys(
        """quotes strip-periods initialize initialize-with-hyphen et-al-use-last names-use-last
        hanging-indent disambiguate disambiguate-add-names disambiguate-add-givenname
        disambiguate-add-year-suffix punctuation-in-quote limit-day-ordinals-to-day-1""".split(),
        "true false",
    ),
    "and": "text symbol",
    "class": "in-text note",
    "collapse": "citation-number year year-suffix year-suffix-ranged",
    "date-parts": "year-month-day year-month year",
    "delimiter-precedes-et-al": _BETWEEN_NAMES,
    "delimiter-precedes-last": _BETWEEN_NAMES,
    "demote-non-dropping-particle": "never sort-only display-and-sort",
    "display": "block left-margin right-inline indent",
    "font-style": "normal italic oblique",
    "font-variant": "normal small-caps",
    "font-weight": "normal bold light",
    "form": """long short verb verb-short symbol count text numeric numeric-leading-zeros ordinal
        long-ordinal roman""",
    "givenname-disambiguation-rule": """all-names all-names-with-initials primary-name
        primary-name-with-initials by-cite""",
    "match": "all any none last-digit last-two-digits whole-number",
    "name-as-sort-order": "first all",
    "name-form": "long short count",
    "page-range-format": "chicago chicago-15 chicago-16 expanded minimal minimal-two",
    "plural": "true false contextual always never",
    "second-field-align": "flush margin",
    "sort": "ascending descending",
    "subsequent-author-substitute-rule": "complete-all complete-each partial-each partial-first",
    "text-case": "lowercase uppercase capitalize-first capitalize-all sentence title",
    "text-decoration": "none underline",
    "vertical-align": "baseline sup sub",
}
_NUMBERS = frozenset(
    """et-al-min et-al-use-first et-al-subsequent-min et-al-subsequent-use-first names-min
    names-use-first near-note-distance line-spacing entry-spacing""".split()
)
_ATTRIBUTES = _NUMBERS.union(
    _CHOICES,
    """prefix suffix delimiter variable macro term value name type position locator is-numeric
    is-uncertain-date initialize-with sort-separator name-delimiter names-delimiter
    range-delimiter cite-group-delimiter year-suffix-delimiter after-collapse-delimiter
    subsequent-author-substitute default-locale version lang gender gender-form""".split(),
)
_VARIABLES = frozenset(map(csl_name, VARIABLES)).union(
    """citation-key citation-number first-reference-note-number license locator note PMCID PMID
    source year-suffix""".split()
)
_LISTS: Mapping[str, Collection[str]] = {
    **dict.fromkeys(NAMING_VARIABLES, _VARIABLES),
    "type": TYPES,
    "position": "first subsequent ibid ibid-with-locator near-note".split(),
}
_PARTS = {"date-part": ("year", "month", "day"), "name-part": ("given", "family")}
_SLIP = 0.8


def check_elements(element: XmlElement) -> None:
    """Refuse an element with a wrong child or attribute, and look into all below it.

    Other programs extend CSL, so only a near miss of a known name is taken for a slip.
    """
    for name, value in element.attributes.items():
        _check_attribute(element, name, value)
    needed = _NEEDED.get(element.tag, "").split()
    if needed and element.attributes.keys().isdisjoint(needed):
        raise element.error(f"<{element.tag}> needs the attribute {' or '.join(needed)}.")
    if len(element.text.strip()) > MAX_TERM:
        raise element.error(f"<{element.tag}> is over the limit of {MAX_TERM} characters.")
    if element.tag in _PARTS:
        _check_choice(element, "name", _PARTS[element.tag])
    allowed = _CHILDREN.get(element.tag, ())
    for child in element.children:
        if child.tag not in allowed:
            hint = suggestion(child.tag, allowed, count=1)
            raise child.error(f"<{child.tag}> cannot stand in <{element.tag}>.{hint}")
        if child.tag != "info":
            check_elements(child)


def _check_attribute(element: XmlElement, name: str, value: str) -> None:
    if name in _CHOICES:
        _check_choice(element, name, _CHOICES[name].split())
    elif name in _NUMBERS and not (value.strip().isdecimal() and len(value) < 9):
        raise element.error(f"{name} cannot be '{value[:50]}'; it takes a number.")
    elif name not in _ATTRIBUTES and (hint := suggestion(name, _ATTRIBUTES, count=1, cutoff=_SLIP)):
        raise element.error(f"<{element.tag}> has no attribute '{name}'.{hint}")
    for word in value.split() if name in _LISTS else ():
        if word not in _LISTS[name] and csl_name(word) not in _LISTS[name]:
            what = "variable" if name.startswith("is-") else name
            if hint := suggestion(word, _LISTS[name], count=1, cutoff=_SLIP):
                raise element.error(f"there is no {what} '{word}'.{hint}")


def _check_choice(element: XmlElement, name: str, choices: Collection[str]) -> None:
    if (value := element.get(name)) not in choices:
        raise element.error(f"{name} cannot be '{value[:50]}'; it takes {', '.join(choices)}.")


class _Extent(NamedTuple):
    elements: int
    depth: int


def check_macros(root: XmlElement, macros: Mapping[str, XmlElement]) -> None:
    """Refuse a macro that is missing, that calls itself, or that expands beyond the limits."""
    known: dict[str, _Extent] = {}
    calling: list[str] = []

    def called(call: XmlElement, depth: int) -> _Extent:
        name = call.get("macro")
        if name not in macros:
            raise call.error(f"there is no macro '{name}'.{suggestion(name, macros, count=1)}")
        if name in calling:
            circle = " → ".join([*calling[calling.index(name) :], name])
            raise call.error(f"the macro '{name}' calls itself: {circle}.")
        if name not in known:
            calling.append(name)
            known[name] = extent(macros[name], depth)
            calling.pop()
        return known[name]

    def extent(element: XmlElement, depth: int) -> _Extent:
        too_deep = f"macros are nested beyond the limit of {MAX_DEPTH} elements."
        if depth > MAX_DEPTH:
            raise element.error(too_deep)
        parts = [extent(child, depth + 1) for child in element.children]
        parts += [called(element, depth + 1)] if "macro" in element.attributes else []
        sizes, depths = zip(*parts, strict=True) if parts else ((0,), (0,))
        size = max(sizes) + len(sizes) if element.tag == "choose" else sum(sizes) + 1
        printed = [text for name, text in element.attributes.items() if name in _PRINTED]
        size += len("".join(printed)) // _LETTERS_PER_ELEMENT
        if size > MAX_ELEMENTS:
            raise element.error(f"macros expand beyond the limit of {MAX_ELEMENTS:,} elements.")
        if depth + max(depths) > MAX_DEPTH:
            raise element.error(too_deep)
        return _Extent(size, max(depths) + 1)

    for part in (*root.all("citation"), *root.all("bibliography")):
        extent(part, 0)
    for name, macro in macros.items():
        called(XmlElement("text", {"macro": name}, macro.place), 0)
