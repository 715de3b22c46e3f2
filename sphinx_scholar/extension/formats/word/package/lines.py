"""The indents, the room and the numbers of single lines, for which `displays.py` has left tags."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml.ns import qn
from docx.shared import Twips
from docx.text.paragraph import Paragraph

from sphinx_scholar.extension.formats.word.displays import LINE_TAG
from sphinx_scholar.extension.formats.word.package.schema import xml

#: In twentieths of a point: from a number to the text's margin, and the indents of a list's levels.
_BESIDE, _IN_PROPOSITION, _LEVEL = 130, 850, 360
#: Above the ids of Pandoc's lists and of any template's.
_FIRST_ID = 30_000


class LineSetter:
    """A line's number is that of a list of one item. So it is no text, and no search meets it."""

    def __init__(self, document: Any, styles: Mapping[str, str]) -> None:
        self._document, self._styles = document, styles
        self._lists = 0

    def set_lines(self, root: Any) -> None:
        for tag in list(root.iter(LINE_TAG)):
            paragraph = next(tag.iterancestors(qn("w:p")))
            self._set(paragraph, tag.attrib)
            tag.getparent().remove(tag)
        for style in root.iter(qn("w:pStyle")):
            if style.get(qn("w:val")) == self._styles["proposition list"]:
                _indent_item(style.getparent())

    def _set(self, paragraph: Any, facts: Mapping[str, str]) -> None:
        look = Paragraph(paragraph, self._document).paragraph_format
        if "align" in facts and paragraph.pPr.find(qn("w:bidi")) is None:
            look.alignment = WD_ALIGN_PARAGRAPH.RIGHT
        if "before" in facts:
            look.space_before = Twips(int(facts["before"]))
            if paragraph.pPr.find(qn("w:contextualSpacing")) is None:
                off = xml('<w:contextualSpacing w:val="0"/>')
                paragraph.pPr.insert_element_before(off, "w:jc", "w:rPr", "w:sectPr")
        if "after" in facts:
            look.space_after = Twips(int(facts["after"]))
        if "end" in facts:
            look.right_indent = Twips(int(facts["end"]))
        if "start" in facts:
            start, hang = int(facts["start"]), int(facts.get("hang", 0))
            first = int(facts["margin"]) - _BESIDE if facts.get("number") else start
            look.left_indent = Twips(start + hang)
            look.first_line_indent = Twips(first - start - hang)
            if facts.get("number"):
                look.tab_stops.add_tab_stop(Twips(start))
                self._number(paragraph, int(facts["number"]))

    def _number(self, paragraph: Any, number: int) -> None:
        numbering = self._document.part.numbering_part.element
        if not self._lists:
            level = (
                '<w:start w:val="1"/><w:numFmt w:val="decimal"/><w:lvlText w:val="%1"/>'
                '<w:lvlJc w:val="right"/><w:rPr><w:sz w:val="16"/><w:szCs w:val="16"/></w:rPr>'
            )
            kind = xml(
                f'<w:abstractNum w:abstractNumId="{_FIRST_ID}">'
                f'<w:lvl w:ilvl="0">{level}</w:lvl></w:abstractNum>'
            )
            numbering.insert_element_before(kind, "w:num", "w:numIdMacAtCleanup")
        self._lists += 1
        own = xml(
            f'<w:num w:numId="{_FIRST_ID + self._lists}"><w:abstractNumId w:val="{_FIRST_ID}"/>'
            f'<w:lvlOverride w:ilvl="0"><w:startOverride w:val="{number}"/></w:lvlOverride></w:num>'
        )
        numbering.insert_element_before(own, "w:numIdMacAtCleanup")
        listed = paragraph.pPr.get_or_add_numPr()
        listed.get_or_add_ilvl().val, listed.get_or_add_numId().val = 0, _FIRST_ID + self._lists


def _indent_item(properties: Any) -> None:
    """Move an item of a list into its proposition. The list's own indent would beat a style's."""
    if (listed := properties.numPr) is not None:
        properties.ind_left = Twips(_IN_PROPOSITION + _LEVEL * (listed.ilvl.val + 1))
        properties.first_line_indent = Twips(-_LEVEL)
