"""Running Pandoc, and reading its JSON into elements."""

from __future__ import annotations

import json
import subprocess
from collections.abc import Iterable
from itertools import groupby
from typing import Any

from sphinx_scholar.database.problems import ScholarError
from sphinx_scholar.importing.model.held import MARKER, HeldElements
from sphinx_scholar.importing.model.manuscript import Manuscript
from sphinx_scholar.importing.model.tree import (
    Element,
    ReferenceForm,
    Sort,
    plain_text,
    reference,
    words,
)

#: One of Pandoc's elements, or the content of one.
Json = Any
_HOLDERS = {
    "Para": Sort.PARAGRAPH,
    "Plain": Sort.PARAGRAPH,
    "BlockQuote": Sort.QUOTATION,
    "Note": Sort.NOTE,
    "Emph": Sort.EMPHASIS,
    "Strong": Sort.STRONG,
    "SmallCaps": Sort.SMALL_CAPITALS,
    "Superscript": Sort.SUPERSCRIPT,
    "Subscript": Sort.SUBSCRIPT,
}
_SPACES = ("Space", "SoftBreak")
_LIST_STYLES = {
    "LowerAlpha": "lower-alpha",
    "UpperAlpha": "upper-alpha",
    "LowerRoman": "lower-roman",
    "UpperRoman": "upper-roman",
}
MERGED_CELLS = "a merged cell of a table, which is divided again; its text is in the first part"
UNDERLINED = "underlined text, which is now in italics"
STRUCK_OUT = "struck-out text, which is now plain"
#: Pandoc takes very long over some damaged input. A sound megabyte needs a few seconds.
_SECONDS, _SECONDS_PER_MEGABYTE = 20, 40


def parsed(source: bytes, syntax: str, name: object) -> Json:
    """Return Pandoc's tree of a source. In its sandbox Pandoc reads no other file or address."""
    import pypandoc

    options = ("--sandbox", "--quiet", f"--from={syntax}", "--to=json")
    limit = _SECONDS + _SECONDS_PER_MEGABYTE * len(source) / 1e6
    try:
        command = [pypandoc.get_pandoc_path(), *options]
        done = subprocess.run(
            command, input=source, capture_output=True, check=False, timeout=limit
        )
    except OSError as error:
        raise ScholarError(f"Pandoc does not run ({error}); install pypandoc-binary.") from None
    except subprocess.TimeoutExpired:
        raise ScholarError(
            f"Pandoc has not read {name} in {limit:.0f} seconds. Look for many brackets or "
            "asterisks that are never closed."
        ) from None
    if done.returncode:
        said = " ".join(done.stderr.decode(errors="replace").split())
        raise ScholarError(f"Pandoc cannot read {name}: {said[:300]}")
    return json.loads(done.stdout)


class PandocTree:
    """Makes elements of Pandoc's. The reader of each source adds what only that source has."""

    def __init__(self, manuscript: Manuscript, held: HeldElements, name: object) -> None:
        self.manuscript, self.held, self.name = manuscript, held, name

    def place_of(self, text: str) -> str:
        """Return where a text stands in the source, as nearly as is known."""
        return f"{self.name}, at “{text[:30]}”"

    def lose(self, kind: str, elements: list[Element]) -> None:
        self.manuscript.losses.add(kind, self.place_of(plain_text(elements)))

    def all(self, items: Iterable[Json]) -> list[Element]:
        elements: list[Element] = []
        for is_text, run in groupby(items, lambda item: item["t"] == "Str" or item["t"] in _SPACES):
            if is_text:
                elements += self.held.restored("".join(item.get("c", " ") for item in run))
            else:
                elements += [self.one(item["t"], item.get("c")) for item in run]
        return elements

    def one(self, tag: str, content: Json) -> Element:
        if tag in _HOLDERS:
            return Element(_HOLDERS[tag], self.all(content))
        match tag:
            case "Underline" | "Strikeout":
                children = self.all(content)
                self.lose(UNDERLINED if tag == "Underline" else STRUCK_OUT, children)
                return Element(Sort.EMPHASIS if tag == "Underline" else Sort.GROUP, children)
            case "LineBreak":
                return Element(Sort.LINE_BREAK)
            case "HorizontalRule":
                return Element(Sort.RULE)
            case "Code" | "CodeBlock" if MARKER.search(content[1]):
                return Element(Sort.GROUP, self.held.restored(content[1], Sort.CODE))
            case "Code":
                return Element(Sort.CODE, text=content[1])
            case "CodeBlock":
                return Element(
                    Sort.CODE_BLOCK, [], content[1], {"language": "".join(content[0][1][:1])}
                )
            case "Math":
                is_inline = content[0]["t"] == "InlineMath"
                return Element(Sort.FORMULA if is_inline else Sort.DISPLAY, text=content[1])
            case "Link":
                return self.link(content[2][0], self.all(content[1]))
            case "Header":
                return Element(Sort.HEADING, self.all(content[2]), level=content[0] - 1)
            case "LineBlock":
                return self.verse(content)
            case "BulletList":
                return Element(Sort.BULLETS, self.items(content))
            case "OrderedList":
                (start, style, _), items = content
                options = {"start": str(start), "style": _LIST_STYLES.get(style["t"], "")}
                return Element(Sort.NUMBERED, self.items(items), options=options)
            case "DefinitionList":
                return Element(Sort.DEFINITIONS, [self.definition(*each) for each in content])
            case "Table":
                return self.captioned("table", content[0], content[1][1], [self.table(content)])
            case "Figure":
                return self.captioned("figure", content[0], content[1][1], self.all(content[2]))
            case "RawInline" | "RawBlock":
                return words(content[1])
        return Element(Sort.GROUP, self.all(content[1]))  # a span, a div, and the like

    def items(self, items: Json) -> list[Element]:
        return [Element(Sort.ITEM, self.all(item)) for item in items]

    def definition(self, term: Json, definitions: Json) -> Element:
        blocks = self.all(block for each in definitions for block in each)
        return Element(Sort.ITEM, [Element(Sort.TERM, self.all(term)), *blocks])

    def link(self, address: str, children: list[Element]) -> Element:
        if address.startswith("#"):
            place = self.place_of(plain_text(children))
            return reference(address[1:], ReferenceForm.OWN_WORDS, place, *children)
        return Element(Sort.LINK, children, address, place=self.place_of(address))

    def verse(self, lines: Json) -> Element:
        stanzas = [Element(Sort.PARAGRAPH)]
        for line in lines:
            if line:
                stanzas[-1].children += [*self.all(line), Element(Sort.LINE_BREAK)]
            else:
                stanzas.append(Element(Sort.PARAGRAPH))
        return Element(Sort.VERSE, stanzas)

    def captioned(self, kind: str, attributes: Json, blocks: Json, body: list[Element]) -> Element:
        children = self.all(blocks)
        place = self.place_of(plain_text(children))
        caption = [Element(Sort.CAPTION, children, kind, place=place)] if blocks else []
        return Element(Sort.FLOAT, [*body, *caption])

    def table(self, content: Json) -> Element:
        head, bodies, foot = content[3][1], content[4], content[5][1]
        rows = [*head, *(row for body in bodies for row in (*body[2], *body[3])), *foot]
        grid: list[dict[int, Element]] = [{} for _ in rows]
        for top, (_, cells) in enumerate(rows):
            left = 0
            for _, _, height, width, blocks in cells:
                while left in grid[top]:
                    left += 1
                for row in grid[top : top + height]:
                    row.update({left + n: Element(Sort.CELL) for n in range(min(width, 100))})
                grid[top][left] = Element(Sort.CELL, self.all(blocks))
                if height * width > 1:
                    self.lose(MERGED_CELLS, [grid[top][left]])
        children = [Element(Sort.ROW, [row[n] for n in sorted(row)]) for row in grid]
        return Element(Sort.TABLE, children, options={"header-rows": str(len(head))})
