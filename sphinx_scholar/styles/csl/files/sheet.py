"""A style file, read and checked."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from pathlib import Path

from sphinx_scholar.database.csl.variables import csl_name
from sphinx_scholar.database.problems import ScholarError
from sphinx_scholar.styles.csl.files.checks import NAMING_VARIABLES, check_elements, check_macros
from sphinx_scholar.styles.csl.files.collection import SUFFIX, find_file, is_in_collection
from sphinx_scholar.styles.csl.files.xml import XmlElement, read_xml


class StyleArea:
    """The element `citation` or `bibliography` of a style."""

    def __init__(self, element: XmlElement, sheet: Sheet) -> None:
        layouts = [each for each in element.all("layout") if not each.get("locale")]
        if len(element.all("layout")) != 1 or not layouts:
            raise element.error(f"<{element.tag}> needs one <layout>, for all languages.")
        self.layout, self.macros = layouts[0], sheet.macros
        self.keys = [key for sort in element.all("sort") for key in sort.children]
        #: Its attributes, over those of the whole style.
        self.options = {**sheet.root.attributes, **element.attributes}

    def reached(self, *starts: XmlElement) -> Iterator[XmlElement]:
        """Yield the elements in these, and in the macros that they call."""
        waiting, seen = list(starts), set()
        while waiting:
            for element in waiting.pop().walk():
                yield element
                if "macro" in element.attributes and element.get("macro") not in seen:
                    seen.add(element.get("macro"))
                    waiting.append(self.macros[element.get("macro")])

    @cached_property
    def elements(self) -> list[XmlElement]:
        return list(self.reached(self.layout))

    @cached_property
    def printed(self) -> frozenset[str]:
        """The variables that it may print."""
        printing = (
            each for each in self.elements if each.tag in ("text", "number", "names", "date")
        )
        return frozenset(name for each in printing for name in each.get("variable").split())

    @cached_property
    def has_displays(self) -> bool:
        """Whether it may set a part of an entry apart, such as its number."""
        is_aligned = bool(self.options.get("second-field-align"))
        return is_aligned or any("display" in each.attributes for each in self.elements)

    def is_on(self, option: str) -> bool:
        return self.options.get(option) == "true"


class Sheet:
    def __init__(self, path: Path) -> None:
        self.root, self.files = _root(path), [path]
        self.locale = self.root.get("default-locale")
        if not self.root.first("citation"):
            self._take_parent(path.parent)
        self.macros = {macro.get("name"): macro for macro in self.root.all("macro")}
        if not is_in_collection(self.files[-1]):  # whose styles have been checked by their keepers
            self.check()
        citation, bibliography = self.root.first("citation"), self.root.first("bibliography")
        if citation is None:
            raise self.root.error("the style has no <citation>.")
        self.citation = StyleArea(citation, self)
        self.bibliography = StyleArea(bibliography, self) if bibliography else None
        self.sections = [each for each in (self.citation, self.bibliography) if each]
        self.makes_notes = self.root.get("class") == "note"
        printed = self.citation.printed
        is_label = "citation-label" in printed and "author" not in printed
        #: Whether a citation is only a number or a label.
        self.is_numeric = not self.makes_notes and (is_label or "citation-number" in printed)

    def check(self) -> None:
        """Refuse a style that is not valid, with the line at fault."""
        check_elements(self.root)
        check_macros(self.root, self.macros)

    def _take_parent(self, folder: Path) -> None:
        """Read the parent of a dependent style. Of its address, only the last word is used."""
        links = (link for info in self.root.all("info") for link in info.all("link"))
        link = next((each for each in links if each.get("rel") == "independent-parent"), None)
        if link is None:
            return
        name = link.get("href").replace("\\", "/").rstrip("/").rpartition("/")[2]
        try:
            path = find_file(name.removesuffix(SUFFIX)[:200] + SUFFIX, folder)
        except ScholarError as error:
            raise link.error(f"the style depends on another, but {error}") from None
        self.root = _root(path)
        self.files.append(path)
        self.locale = self.locale or self.root.get("default-locale")

    def variables(self, *attributes: str) -> frozenset[str]:
        """Return the variables that the style names in these attributes, or in any."""
        return frozenset(
            csl_name(name)
            for element in self._used
            for attribute in element.attributes.keys() & (attributes or NAMING_VARIABLES)
            for name in element.get(attribute).split()
        )

    @cached_property
    def _used(self) -> set[XmlElement]:
        return {e for each in self.sections for e in (*each.elements, *each.reached(*each.keys))}


def _root(path: Path) -> XmlElement:
    root = read_xml(path)
    if root.tag != "style":
        raise root.error(f"this is no CSL style: it starts with <{root.tag}>, and not <style>.")
    return root
