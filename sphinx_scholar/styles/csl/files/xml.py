"""A style or a locale file as a tree that knows its lines. No entity is ever read."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from html import unescape
from pathlib import Path
from sys import intern
from xml.parsers import expat

from sphinx_scholar.database.problems import Place, ScholarError

MAX_SIZE = 5_000_000
MAX_DEPTH = 150


@dataclass(eq=False, slots=True)
class XmlElement:
    tag: str
    attributes: Mapping[str, str]
    place: Place
    children: list[XmlElement] = field(default_factory=list)
    text: str = ""

    def get(self, name: str, default: str = "") -> str:
        return self.attributes.get(name, default)

    def all(self, tag: str) -> list[XmlElement]:
        return [child for child in self.children if child.tag == tag]

    def first(self, tag: str) -> XmlElement | None:
        return next((child for child in self.children if child.tag == tag), None)

    def walk(self) -> Iterator[XmlElement]:
        """Yield this element and all inside it, in the order of the file."""
        waiting = [self]
        while waiting:
            yield (element := waiting.pop())
            waiting += reversed(element.children)

    def error(self, message: str) -> ScholarError:
        return ScholarError(f"{self.place}: {message}")


def _decoded(value: str) -> str:
    """Decode a character's number that a style has escaped twice, as Zotero does."""
    return (
        re.sub(r"&#x?[0-9a-fA-F]{1,6};", lambda m: unescape(m[0]), value) if "&" in value else value
    )


def read_xml(path: Path) -> XmlElement:
    try:
        with path.open("rb") as file:
            content = file.read(MAX_SIZE + 1)
    except OSError as error:
        raise ScholarError(f"cannot read {path}: {error.strerror}.") from None
    return parse_xml(content, str(path))


def parse_xml(content: bytes, path: str) -> XmlElement:
    parser = expat.ParserCreate(namespace_separator=" ")
    opened = [XmlElement("", {}, Place(path, 1))]

    known: dict[object, dict[str, str]] = {}  # a large style repeats most of its elements

    def fault(message: str) -> ScholarError:
        return ScholarError(f"{Place(path, parser.CurrentLineNumber)}: {message}")

    def start(tag: str, attributes: dict[str, str]) -> None:
        if len(opened) > MAX_DEPTH:
            raise fault(f"elements are nested beyond the limit of {MAX_DEPTH}.")
        if " " in "".join(attributes) or "&" in "".join(attributes.values()):
            attributes = {name.rpartition(" ")[2]: _decoded(v) for name, v in attributes.items()}
        attributes = known.setdefault(tuple(attributes.items()), attributes)
        place = Place(path, parser.CurrentLineNumber)
        element = XmlElement(intern(tag.rpartition(" ")[2]), attributes, place)
        opened[-1].children.append(element)
        opened.append(element)

    def text(data: str) -> None:
        if not opened[-1].children:
            opened[-1].text = intern(opened[-1].text + data)

    def doctype(*_: object) -> None:
        raise fault("a style has no DOCTYPE, and entities are never read; remove it.")

    if len(content) > MAX_SIZE:
        raise fault(f"the file is over the limit of {MAX_SIZE:,} bytes.")
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = start, lambda _: opened.pop()
    parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = text, doctype
    try:
        parser.Parse(content, True)
    except expat.ExpatError as error:
        inside = opened[-1]
        hint = f"; <{inside.tag}> of line {inside.place.line} is still open" if inside.tag else ""
        raise fault(f"this is not XML: {expat.ErrorString(error.code)}{hint}.") from None
    except (LookupError, ValueError):
        raise fault("its encoding cannot be read; save the file as UTF-8.") from None
    return opened[0].children[0]
