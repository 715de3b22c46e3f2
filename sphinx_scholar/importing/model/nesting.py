"""Putting a tree in order, so that blocks hold blocks and paragraphs hold inline elements.

A manuscript may have a list inside italics, or two paragraphs in a heading. The readers pass such
things on as they find them.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import groupby

from sphinx_scholar.importing.model.tree import (
    BLOCKS,
    LINES,
    SPANS,
    Element,
    Sort,
    paragraph,
    words,
)

#: The blocks that hold only one sort of block.
_PARTS = {
    **dict.fromkeys((Sort.BULLETS, Sort.NUMBERED, Sort.DEFINITIONS), Sort.ITEM),
    Sort.TABLE: Sort.ROW,
    Sort.ROW: Sort.CELL,
}
_IN_LINE = {Sort.DISPLAY: Sort.FORMULA, Sort.CODE_BLOCK: Sort.CODE}


def as_blocks(elements: Iterable[Element]) -> list[Element]:
    blocks: list[Element] = []
    for is_block, run in groupby(_lifted(elements), lambda each: each.sort in BLOCKS):
        if not is_block:
            inlines = as_inlines(run)
            blocks += [] if all(map(is_blank, inlines)) else [paragraph(*inlines)]
            continue
        for block in run:
            if block.sort is Sort.PARAGRAPH or block.sort in _PARTS.values():
                blocks += as_blocks(block.children)
            else:
                blocks.append(_ordered(block))
    return blocks


def as_inlines(elements: Iterable[Element]) -> list[Element]:
    inlines: list[Element] = []
    for each in elements:
        if each.sort in _IN_LINE:
            each.sort = _IN_LINE[each.sort]
        if each.sort is Sort.GROUP:
            inlines += as_inlines(_opened(each))
        elif each.sort in BLOCKS:
            inlines += [words(" "), *as_inlines(each.children), words(" ")]
        else:
            if each.children:
                each.children = (as_blocks if each.sort is Sort.NOTE else as_inlines)(each.children)
            inlines.append(each)
    return inlines


def is_blank(inline: Element) -> bool:
    if inline.sort in SPANS:
        return all(map(is_blank, inline.children))
    return inline.sort is Sort.LINE_BREAK or (inline.sort is Sort.TEXT and not inline.text.strip())


def _opened(group: Element) -> list[Element]:
    """Return a group's children. A single paragraph joins the text around the group."""
    if group.options.get("inline") and [each.sort for each in group.children] == [Sort.PARAGRAPH]:
        return group.children[0].children
    return group.children


def _lifted(elements: Iterable[Element]) -> Iterator[Element]:
    """Yield the elements, with each block taken out of the span that holds it."""
    for each in elements:
        if each.sort is Sort.GROUP:
            yield from _lifted(_opened(each))
        elif each.sort in SPANS:
            for is_block, run in groupby(_lifted(each.children), lambda one: one.sort in BLOCKS):
                children = list(run)
                yield from children if is_block else [replace(each, children=children)]
        else:
            yield each


def _ordered(block: Element) -> Element:
    if block.sort in LINES:
        block.children = as_inlines(block.children)
    elif part := _PARTS.get(block.sort):
        parts = (each for each in _lifted(block.children) if not is_blank(each))
        block.children = [
            _ordered(each if each.sort is part else Element(part, [each])) for each in parts
        ]
    else:
        block.children = as_blocks(block.children)
    return block
