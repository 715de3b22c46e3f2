"""The running heads of an edited volume, which name each contribution's authors and title."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from sphinx_scholar.extension.formats.word.layout import WordSection
from sphinx_scholar.extension.formats.word.package.schema import xml
from sphinx_scholar.text.characters import without_controls

_PAGE_NUMBER = '<w:fldSimple w:instr="PAGE"><w:r><w:t>1</w:t></w:r></w:fldSimple>'


def number_pages(document: Any, footer: Any, styles: Mapping[str, str]) -> None:
    _fill(document, footer, styles["footer"], "")
    footer.part.element[0].append(xml(_PAGE_NUMBER))


def set_heads(
    document: Any, sections: Sequence[WordSection], styles: Mapping[str, str], *, is_two_sided: bool
) -> None:
    """Give each section its heads, and on one-sided paper none on its first page.

    LibreOffice 7 shows no heads at all in a section that begins on a right-hand page with its own.
    """
    document.settings.odd_and_even_pages_header_footer = is_two_sided
    own = list(document.sections)
    if is_two_sided:
        number_pages(document, own[0].even_page_footer, styles)
    _fill(document, own[0].first_page_header, styles["header"], "")
    last = None
    for section, ours in zip(sections, own, strict=False):  # empty ones may follow
        if not section.shows_page_number:
            _fill(document, ours.first_page_footer, styles["footer"], "")
        elif section.byline and not is_two_sided:
            ours.different_first_page_header_footer = True
            number_pages(document, ours.first_page_footer, styles)
        title = section.title if section.byline else ""
        if last != (last := (section.byline, title)):  # or else it has those of the one before
            both = " · ".join(filter(None, last))
            _fill(document, ours.header, styles["header"], title if is_two_sided else both)
            if is_two_sided:
                _fill(document, ours.even_page_header, styles["header"], section.byline)


def _fill(document: Any, head: Any, style: str, text: str) -> None:
    head.is_linked_to_previous = False
    head.paragraphs[0].style = document.styles.get_by_id(style, 1)
    if text:
        head.paragraphs[0].add_run(without_controls(text))
