"""Pandoc's elements as JSON, and the pieces of Word's own XML for which Pandoc has none."""

from __future__ import annotations

from html import escape
from itertools import count
from typing import Any, TypeAlias

from sphinx_scholar.extension.cache import digest
from sphinx_scholar.text.characters import without_controls
from sphinx_scholar.text.patterns import lazy_pattern

Element: TypeAlias = dict[str, Any]
TAB = "<w:r><w:tab/></w:r>"
#: Unicode's sign for a new line, which the end of a line in the source is not.
LINE_SEPARATOR = "\u2028"
_TAB_OR_BREAK = lazy_pattern(f"([\t{LINE_SEPARATOR}])")
#: Pandoc counts its own bookmarks from one.
_FIRST_BOOKMARK = 1_000_000


def element(kind: str, *content: Any) -> Element:
    if not content:
        return {"t": kind}
    return {"t": kind, "c": content[0] if len(content) == 1 else list(content)}


def attributes(**pairs: str) -> list[Any]:
    return ["", [], [[name.replace("_", "-"), value] for name, value in pairs.items() if value]]


def span(inside: list[Element], **pairs: str) -> Element:
    return element("Span", attributes(**pairs), inside)


def paragraph(inside: list[Element], style: str, *, is_reversed: bool = False) -> Element:
    own = attributes(custom_style=style, dir="rtl" if is_reversed else "")
    return element("Div", own, [element("Para", inside)])


def text(string: str) -> list[Element]:
    parts = _TAB_OR_BREAK.split(without_controls(string).replace("\n", " "))
    return [_piece(part) for part in parts if part]


def _piece(text: str) -> Element:
    if text == LINE_SEPARATOR:
        return element("LineBreak")
    return raw(TAB) if text == "\t" else element("Str", text)


def raw(xml: str) -> Element:
    return element("RawInline", "openxml", xml)


def field_start(instruction: str, *, is_stale: bool = False) -> Element:
    """Begin one of Word's fields; its result follows. Word offers to compute a stale field anew."""
    return _field_code(instruction, "separate", is_stale=is_stale)


def hidden_field(instruction: str) -> Element:
    """Return a whole field that has no result."""
    return _field_code(instruction, "end")


def _field_code(instruction: str, followed_by: str, *, is_stale: bool = False) -> Element:
    dirty = ' w:dirty="true"' if is_stale else ""
    return raw(
        f'<w:r><w:fldChar w:fldCharType="begin"{dirty}/></w:r>'
        f'<w:r><w:instrText xml:space="preserve"> {escape(instruction)} </w:instrText></w:r>'
        f'<w:r><w:fldChar w:fldCharType="{followed_by}"/></w:r>'
    )


def field_end() -> Element:
    return raw('<w:r><w:fldChar w:fldCharType="end"/></w:r>')


def bookmark_name(docname: str, anchor: str) -> str:
    """Return a bookmark's name.

    Word allows forty characters, and hides names that start with `_`.
    """
    return "_Ref" + digest(f"{docname}#{anchor}")[:16]


def link_to(name: str, inside: list[Element]) -> list[Element]:
    """Link to a bookmark without a look. Pandoc's own link would turn every citation blue."""
    return [raw(f'<w:hyperlink w:anchor="{name}">'), *inside, raw("</w:hyperlink>")]


class Bookmarks:
    def __init__(self) -> None:
        self._numbers = count(_FIRST_BOOKMARK)
        self._set: set[str] = set()

    def around(self, names: list[str], inside: list[Element]) -> list[Element]:
        """Put bookmarks around a text, skipping those already set.

        A name may stand only once in the file, but a heading's text is set again in the contents.
        """
        for name in (each for each in names if each not in self._set):
            self._set.add(name)
            number = next(self._numbers)
            start = raw(f'<w:bookmarkStart w:id="{number}" w:name="{name}"/>')
            inside = [start, *inside, raw(f'<w:bookmarkEnd w:id="{number}"/>')]
        return inside
