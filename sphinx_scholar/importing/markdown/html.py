"""The HTML in a Markdown file, whose tags Pandoc passes on one by one."""

from __future__ import annotations

import re
from collections.abc import Callable
from html import unescape

from sphinx_scholar.importing.model.tree import Element, Sort, words

#: The option of an element that stands for a tag until its end is found.
TAG = "tag"
_SORTS = {
    tag: sort
    for sort, tags in {
        Sort.EMPHASIS: "i em cite",
        Sort.STRONG: "b strong",
        Sort.SUPERSCRIPT: "sup",
        Sort.SUBSCRIPT: "sub",
        Sort.PARAGRAPH: "p",
        Sort.QUOTATION: "blockquote",
        Sort.BULLETS: "ul",
        Sort.NUMBERED: "ol",
        Sort.ITEM: "li",
        Sort.TABLE: "table",
        Sort.ROW: "tr",
        Sort.CELL: "td th",
        Sort.FLOAT: "figure",
        Sort.CAPTION: "figcaption",
        Sort.LINK: "a",
        Sort.HEADING: "h1 h2 h3 h4 h5 h6",
        Sort.GROUP: "thead tbody tfoot",
    }.items()
    for tag in tags.split()
}
_TAG = re.compile(r"(?s)\s*<(/?[A-Za-z][\w-]*)([^<>]*)>\s*")
_DEEPEST = 30


def html_element(
    raw: str, picture: Callable[[str, dict[str, str]], Element], lose: Callable[[str], None]
) -> Element:
    """Return the element for a tag or a comment. `with_ends_found` gives it its children."""
    if raw.lstrip().startswith("<!--"):
        return Element(Sort.COMMENT, text=raw.strip().removeprefix("<!--").removesuffix("-->"))
    if (found := _TAG.fullmatch(raw)) is None:
        lose("a piece of HTML, whose text is kept")
        text = unescape(re.sub("<[^<>]*>", "", raw))
        if re.match(r"\s*<(?:script|style)", raw):
            return Element(Sort.COMMENT, text=text)
        return Element(Sort.CODE_BLOCK if raw.lstrip().startswith("<pre") else Sort.TEXT, text=text)
    tag = found[1].lower()
    pairs = re.findall(r"""([\w-]+)=(?:"([^"]*)"|'([^']*)'|([^\s/]+))""", found[2])
    attributes = {name: unescape("".join(value)) for name, *value in pairs}
    if tag in ("br", "hr"):
        return Element(Sort.LINE_BREAK if tag == "br" else Sort.RULE)
    if tag == "img":
        return picture(attributes.get("src", ""), attributes)
    if tag.lstrip("/") not in _SORTS or (tag == "a" and "href" not in attributes):
        if tag[0] != "/":
            lose(f"the HTML tag <{tag[:20]}>, whose text is kept")
        return words("")
    own = Element(_SORTS[tag.lstrip("/")], text=attributes.get("href", ""), options={TAG: tag})
    own.level = int(tag[-1]) - 1 if own.sort is Sort.HEADING else 0
    return own


def with_ends_found(elements: list[Element]) -> list[Element]:
    """Make what stands between a tag and its end the children of its element."""
    opened = [("", Element(Sort.GROUP))]
    for each in elements:
        tag = each.options.pop(TAG, "")
        names = [name for name, _ in opened]
        if tag.startswith("/"):
            while tag[1:] in names and opened.pop()[0] != tag[1:]:
                pass
            continue
        if tag in ("li", "td", "th", "p") and names[-1] == tag:  # whose end may be left out
            opened.pop()
        opened[-1][1].children.append(each)
        opened += [(tag, each)] * bool(tag and len(opened) < _DEEPEST)
    return opened[0][1].children
