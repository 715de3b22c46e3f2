"""Joining each caption to its picture or table, and putting tables and lists in order."""

from __future__ import annotations

from itertools import groupby

from sphinx_scholar.importing.model.manuscript import Losses
from sphinx_scholar.importing.model.nesting import is_blank
from sphinx_scholar.importing.model.tree import LINES, Element, Sort, paragraph, walk

_UNSEEN = (Sort.ANCHOR, Sort.COMMENT, Sort.INDEX_ENTRY)


def visible(inlines: list[Element]) -> list[Element]:
    """Return the elements that print something. A span with nothing but pictures gives those."""
    shown = [each for each in inlines if not is_blank(each) and each.sort not in _UNSEEN]
    return [one for each in shown for one in (_pictures_in(each) or [each])]


def _pictures_in(span: Element) -> list[Element]:
    inside = visible(span.children) if span.sort is not Sort.NOTE else []
    return inside if all(each.sort is Sort.PICTURE for each in inside) else []


def with_captions(
    blocks: list[Element], losses: Losses, *, in_float: bool = False
) -> list[Element]:
    """Return the blocks without floats, and with each caption joined to what it describes."""
    result: list[Element] = []
    has_caption = any(block.sort is Sort.CAPTION for block in blocks)
    for block in blocks:
        if block.sort is Sort.FLOAT:
            result += with_captions(block.children, losses, in_float=True)
        elif block.sort in LINES:
            for each in walk(block.children, into_notes=False):
                if each.sort is Sort.NOTE:
                    each.children = with_captions(each.children, losses)
            result += (
                _pictures_apart(block) if in_float and block.sort is Sort.PARAGRAPH else [block]
            )
        else:
            block.children = with_captions(block.children, losses)
            is_table = block.sort is Sort.TABLE
            result += _tidy_table(block, is_wanted=in_float or has_caption) if is_table else [block]
    taken: set[Element] = set()
    for number, caption in enumerate(result):
        if caption.sort is Sort.CAPTION:
            _join(result, number, taken, len(result) if in_float else 1, losses)
    return [block for block in result if block not in taken]


def _pictures_apart(block: Element) -> list[Element]:
    """Part a figure's pictures from the words beside them, such as a line that names the source."""
    runs = groupby(block.children, lambda each: each.sort is Sort.PICTURE)
    parts = [paragraph(*run) for _, run in runs]
    return [each for each in parts if not all(map(is_blank, each.children))]


def _kind(block: Element) -> str:
    if block.sort is Sort.PARAGRAPH and (shown := visible(block.children)):
        return "figure" * all(each.sort is Sort.PICTURE for each in shown)
    return "table" * (block.sort is Sort.TABLE)


def _join(blocks: list[Element], at: int, taken: set[Element], reach: int, losses: Losses) -> None:
    """Join a caption to the nearest block that is free. A table's mostly stands above it."""
    caption = blocks[at]
    sides = (1, -1) if caption.text == "table" else (-1, 1)
    near = [at + side * step for step in range(1, min(reach, 20) + 1) for side in sides]
    free = [n for n in near if 0 <= n < len(blocks) and blocks[n] not in taken and _kind(blocks[n])]
    free.sort(key=lambda n: _kind(blocks[n]) != caption.text)
    if not (free and visible(caption.children)):
        caption.sort = Sort.PARAGRAPH
        if visible(caption.children):
            losses.add(
                "a caption without a picture or table, which is now a paragraph", caption.place
            )
        return
    body, kind = blocks[free[0]], _kind(blocks[free[0]])
    if caption.text not in (kind, ""):
        losses.add(f"a {caption.text} that is a {kind}, and is now numbered as one", caption.place)
    if kind == "figure":
        *others, picture = visible(body.children)
        unseen = [each for each in walk(body.children) if each.sort in _UNSEEN]
        body.children, body = [*others, *unseen], picture
    else:
        taken.add(body)
    caption.sort, caption.children = Sort.CAPTIONED, [paragraph(*caption.children), body]
    if free[0] < at:  # what stands between the two follows both
        blocks.insert(free[0] + 1, blocks.pop(at))


def _tidy_table(table: Element, *, is_wanted: bool) -> list[Element]:
    """Fill up a table's rows. One of a single column only sets lines, and gives way to them."""
    rows = table.children = [
        row for row in table.children if any(cell.children for cell in row.children)
    ]
    width = max((len(row.children) for row in rows), default=0)
    if not width or (width == 1 and not is_wanted):
        return [block for row in rows for block in row.children[0].children]
    for row in rows:
        row.children += [Element(Sort.CELL) for _ in range(width - len(row.children))]
    if int(table.options.get("header-rows", 0)) >= len(rows):
        table.options["header-rows"] = "0"
    return [table]
