"""The table of contents, as a field that Word can fill in anew."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from sphinx_scholar.extension.formats.word import elements as el
from sphinx_scholar.extension.formats.word.elements import Element

#: The level of the contents that has a contribution's authors.
_AUTHORS_LEVEL = 9


class ContentsLine(NamedTuple):
    text: list[Element]
    level: int
    bookmark: str
    #: Those of a contribution, which get a line of their own.
    authors: Sequence[Element] = ()


def contents_field(lines: Sequence[ContentsLine]) -> list[Element]:
    """Return the field with its lines. Only Word can fill in their pages."""
    if not lines:
        return []
    texts, styles = [], []
    for line in lines:
        page = [el.raw(el.TAB), el.field_start(rf"PAGEREF {line.bookmark} \h"), el.field_end()]
        texts.append(el.link_to(line.bookmark, line.text + page))
        styles.append(f"toc {min(line.level, 3)}")
        if line.authors:
            texts.append(list(line.authors))
            styles.append(f"toc {_AUTHORS_LEVEL}")
    field = rf'TOC \o "1-{max(line.level for line in lines)}" \h \z \u'
    if any(line.authors for line in lines):
        field += rf' \f \l "{_AUTHORS_LEVEL}-{_AUTHORS_LEVEL}"'
    texts[0].insert(0, el.field_start(field, is_stale=True))
    texts[-1].append(el.field_end())
    return list(map(el.paragraph, texts, styles))


def authors_entry(byline: str) -> Element:
    """Return the hidden field from which Word takes the authors' line, without a page number."""
    quoted = re.sub(r'["“”„\\]', r"\\\g<0>", byline)
    return el.hidden_field(rf'TC "{quoted}" \l {_AUTHORS_LEVEL} \n')
