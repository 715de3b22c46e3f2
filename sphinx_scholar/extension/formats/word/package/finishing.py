"""What Pandoc cannot write: sections, page numbers, endnotes, symbols and a press's style names."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from copy import deepcopy
from itertools import pairwise
from typing import Any

from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.oxml import serialize_part_xml
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml import OxmlElement, parse_xml
from docx.oxml.ns import qn

from sphinx_scholar.extension.formats.word.inlines import SYMBOL_TAG
from sphinx_scholar.extension.formats.word.layout import WordSection
from sphinx_scholar.extension.formats.word.package.fonts import (
    name_east_asian_languages,
    set_script_fonts,
)
from sphinx_scholar.extension.formats.word.package.heads import number_pages, set_heads
from sphinx_scholar.extension.formats.word.package.lines import LineSetter
from sphinx_scholar.extension.formats.word.package.references import unlink_absent
from sphinx_scholar.extension.formats.word.package.schema import (
    leave_compatibility_mode,
    obey_schema,
    xml,
)
from sphinx_scholar.extension.formats.word.package.template import HEADS, style_ids
from sphinx_scholar.extension.formats.word.pictures import Pictures
from sphinx_scholar.extension.settings import NoteNumbers, Settings

#: Word refuses a file whose settings of a section are in any other order.
_ORDER = """headerReference footerReference footnotePr endnotePr type pgSz pgMar paperSrc pgBorders
    lnNumType pgNumType cols formProt vAlign noEndnote titlePg textDirection bidi rtlGutter
    docGrid printerSettings""".split()
#: Likewise for the settings of the whole file.
_BEFORE_MIRRORING = """w:writeProtection w:view w:zoom w:removePersonalInformation
    w:removeDateAndTime w:doNotDisplayPageBoundaries w:displayBackgroundShape
    w:printPostScriptOverText w:printFractionalCharacterWidth w:printFormsData w:embedTrueTypeFonts
    w:embedSystemFonts w:saveSubsetFonts w:saveFormsData""".split()
_NOTE_TAGS = ("footnotes", "footnote", "footnoteRef", "footnoteReference")
_NOTE_STYLES = {"footnote text": "endnote text", "footnote reference": "endnote reference"}


def finish(
    document: Any,
    sections: Sequence[WordSection],
    settings: Settings,
    pictures: Pictures,
    *,
    is_offprint: bool,
) -> None:
    body, styles = document.element.body, style_ids(document.styles.element)
    old = document.part.part_related_by(RELATIONSHIP_TYPE.FOOTNOTES)
    notes = parse_xml(old.blob)
    pictures.finish(body, document.part, document.part)
    pictures.finish(notes, old, document.part)
    leave_compatibility_mode(document.settings.element)
    _detach_template(document)
    _set_symbols(body, notes)
    if is_offprint:
        unlink_absent(body, notes)
    _set_sections(document, sections, styles, settings)
    if settings.is_two_sided:
        _mirror_margins(document.settings.element)
    if len(sections) > 1 and not settings.endnotes and _restart(settings) == "eachSect":
        _have_notes_counted(body)
    _keep_index_heads(body, styles)
    lines = LineSetter(document, styles)
    for root in (body, notes):
        lines.set_lines(root)
        _name_reversed_languages(root)
        name_east_asian_languages(root)
        set_script_fonts(root, settings.fonts, settings.style.asked_language)
        obey_schema(root)
        _rename_styles(root, styles, _NOTE_STYLES if settings.endnotes else {})
        _rename_styles(root, styles, settings.word_styles)
    if settings.endnotes:
        _add_endnotes(document, deepcopy(notes), old)
        notes[:] = [each for each in notes if each.get(qn("w:type"))]
    _replace(document.part, old, serialize_part_xml(notes))


def _replace(owner: Any, old: Any, blob: bytes) -> None:
    new = _part(old.partname, old.content_type, blob, old)
    (relation,) = (r for r in owner.rels.values() if not r.is_external and r.target_part is old)
    owner.load_rel(relation.reltype, new, relation.rId)


def _part(name: str, kind: str, blob: bytes, like: Any) -> Part:
    """Make a part of the file that has the same links and pictures as the part `like`."""
    part = Part(PackURI(name), kind, blob, like.package)
    for each in like.rels.values():
        target = each.target_ref if each.is_external else each.target_part
        part.load_rel(each.reltype, target, each.rId, each.is_external)
    return part


def _detach_template(document: Any) -> None:
    """Remove the path of the template from which a press's file was once made."""
    settings = document.part.part_related_by(RELATIONSHIP_TYPE.SETTINGS)
    for each in settings.element.findall(qn("w:attachedTemplate")):
        settings.rels.pop(each.get(qn("r:id")), None)
        settings.element.remove(each)


def _set_symbols(body: Any, notes: Any) -> None:
    """Give the notes that have a symbol that mark in place of a number."""
    by_id = {note.get(qn("w:id")): note for note in notes}
    for tag in list(body.iter(SYMBOL_TAG)):
        mark = tag.getnext().find(qn("w:footnoteReference"))
        mark.set(qn("w:customMarkFollows"), "1")
        own = next(by_id[mark.get(qn("w:id"))].iter(qn("w:footnoteRef")))
        for place in (mark, own):
            place.addnext(symbol := OxmlElement("w:t"))
            symbol.text = tag.get("text")
        own.getparent().remove(own)
        tag.getparent().remove(tag)


def _set_sections(
    document: Any, sections: Sequence[WordSection], styles: Mapping[str, str], settings: Settings
) -> None:
    body, has_endnotes = document.element.body, settings.endnotes
    page, kind = deepcopy(body.sectPr), "endnote" if has_endnotes else "footnote"
    restart = f'<w:numRestart w:val="{_restart(settings)}"/>'
    has_heads = bool(page.xpath(HEADS))
    ends = [each for each in body.iter(qn("w:sectPr")) if not len(each) or each is body.sectPr]
    for number, (section, end) in enumerate(zip(sections, ends, strict=True)):
        is_first = not number or section.is_roman != sections[number - 1].is_roman
        numerals = "lowerRoman" if section.is_roman else "decimal"
        start = ' w:start="1"' if is_first else ""
        is_recto = settings.is_two_sided and not section.is_imprint
        first = f'<w:numStart w:val="{section.first_note}"/>' * (section.first_note > 1)
        own = [
            f'<w:{kind}Pr><w:numFmt w:val="decimal"/>{first}{restart}</w:{kind}Pr>',
            f'<w:type w:val="{"oddPage" if is_recto else "nextPage"}"/>',
            f'<w:pgNumType w:fmt="{numerals}"{start}/>',
        ]
        if not section.shows_page_number:
            own.append("<w:titlePg/>")
        if section.is_imprint:
            own.append('<w:vAlign w:val="bottom"/>')
        if has_endnotes and not section.has_notes and end is not ends[-1]:
            own.append("<w:noEndnote/>")
        new = list(map(xml, own))
        kept = [deepcopy(each) for each in page if each.tag not in {n.tag for n in new}]
        end[:] = sorted(kept + new, key=_rank)
        _join_paragraph_before(end)
    if not has_heads:
        number_pages(document, document.sections[0].footer, styles)
        if any(section.byline for section in sections):
            set_heads(document, sections, styles, is_two_sided=bool(settings.is_two_sided))


def _restart(settings: Settings) -> str:
    return "continuous" if settings.note_numbers is NoteNumbers.BOOK else "eachSect"


def _mirror_margins(settings: Any) -> None:
    if settings.find(qn("w:mirrorMargins")) is None:
        before = [each for each in settings if each.tag in map(qn, _BEFORE_MIRRORING)]
        settings.insert(len(before), xml("<w:mirrorMargins/>"))


def _have_notes_counted(body: Any) -> None:
    """End the book with two empty sections, so that LibreOffice 7 numbers the notes by chapter.

    It does that only when it reads a change in the way of counting, and prints 0 for all later
    notes. The sections take no page of their own.
    """
    last = body.sectPr
    for restart in ("continuous", "eachSect"):
        body.add_p().set_sectPr(ended := deepcopy(last))
        _join_paragraph_before(ended)
        last.find(qn("w:type")).set(qn("w:val"), "continuous")
        last.find(f".//{qn('w:numRestart')}").set(qn("w:val"), restart)
        last.find(qn("w:pgNumType")).attrib.pop(qn("w:start"), None)
        last.titlePg_val = False


def _rank(setting: Any) -> int:
    name = setting.tag.rpartition("}")[2]
    return _ORDER.index(name) if name in _ORDER else len(_ORDER)


def _join_paragraph_before(end: Any) -> None:
    """Move a section's end into the paragraph before it, so that no empty page can come of it."""
    own = end.getparent().getparent()
    before = own.getprevious()
    if own.tag == qn("w:p") == before.tag and not before.xpath("w:pPr/w:sectPr"):
        before.set_sectPr(end)
        own.getparent().remove(own)


def _keep_index_heads(body: Any, styles: Mapping[str, str]) -> None:
    """Keep each line of an index on the same page as the first line below it."""
    steps = list(pairwise(styles[f"index {level}"] for level in (1, 2, 3)))
    for own, following in pairwise(body.iter(qn("w:p"))):
        if (own.style, following.style) in steps:
            own.pPr.keepNext_val = True


def _name_reversed_languages(root: Any) -> None:
    """Move the language of right-to-left text into the attribute in which Word looks for it."""
    for language in root.iterfind(f".//{qn('w:rPr')}[{qn('w:rtl')}]/{qn('w:lang')}"):
        if name := language.attrib.pop(qn("w:val"), None):
            language.set(qn("w:bidi"), name)


def _rename_styles(root: Any, styles: Mapping[str, str], names: Mapping[str, str]) -> None:
    ids = {styles[old.lower()]: styles[new.lower()] for old, new in names.items()}
    for use in root.iter(qn("w:pStyle"), qn("w:rStyle"), qn("w:tblStyle")) if ids else ():
        use.set(qn("w:val"), ids.get(use.get(qn("w:val")), use.get(qn("w:val"))))


def _add_endnotes(document: Any, notes: Any, footnotes: Any) -> None:
    """Turn the footnotes into endnotes, the same XML under other names in another part."""
    for root in (document.element.body, notes):
        for each in list(root.iter(*(qn(f"w:{name}") for name in _NOTE_TAGS))):
            each.tag = each.tag.replace("footnote", "endnote")
    blob = serialize_part_xml(notes)
    part = _part("/word/endnotes.xml", CONTENT_TYPE.WML_ENDNOTES, blob, footnotes)
    for name, each in list(document.part.rels.items()):
        if each.reltype == RELATIONSHIP_TYPE.ENDNOTES:
            del document.part.rels[name]
    document.part.relate_to(part, RELATIONSHIP_TYPE.ENDNOTES)
    settings = document.settings.element
    for each in settings.findall(qn("w:endnotePr")):
        settings.remove(each)
    separators = "".join(
        f'<w:endnote w:id="{each.get(qn("w:id"))}"/>' for each in notes if each.get(qn("w:type"))
    )
    own = xml(f'<w:endnotePr><w:pos w:val="sectEnd"/>{separators}</w:endnotePr>')
    settings.insert_element_before(own, "w:compat")
