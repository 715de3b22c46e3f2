"""Mending the XML in which Pandoc departs from the schemas of Office Open XML."""

from __future__ import annotations

from typing import Any

from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn

#: Those of the document's settings that must follow `compat`.
_AFTER_COMPAT = """w:docVars w:rsids m:mathPr w:attachedSchema w:themeFontLang w:clrSchemeMapping
    w:doNotIncludeSubdocsInStats w:doNotAutoCompressPictures w:forceUpgrade w:captions
    w:readModeInkLockDown w:smartTagType w:shapeDefaults w:doNotEmbedSmartTags w:decimalSymbol
    w:listSeparator""".split()
#: The order that the properties of a formula's parts must have.
_ORDERS = {
    qn(f"m:{parent}"): [qn(f"m:{name}") for name in names.split()]
    for parent, names in {
        "mcPr": "count mcJc",
        "dPr": "begChr sepChr endChr grow shp ctrlPr",
        "rPr": "lit nor scr sty brk aln",
    }.items()
}


def xml(source: str) -> Any:
    """Return the element for a piece of Word's XML."""
    return parse_xml(f"<w:p {nsdecls('w')}>{source}</w:p>")[0]


def leave_compatibility_mode(settings: Any) -> None:
    """Say that the file is for Word 2013 and later, or it is taken for one of Word 2007."""
    if (compat := settings.find(qn("w:compat"))) is None:
        settings.insert_element_before(compat := xml("<w:compat/>"), *_AFTER_COMPAT)
    for each in compat.findall(f"{qn('w:compatSetting')}[@{qn('w:name')}='compatibilityMode']"):
        compat.remove(each)
    uri = "http://schemas.microsoft.com/office/word"
    compat.append(xml(f'<w:compatSetting w:name="compatibilityMode" w:uri="{uri}" w:val="15"/>'))


def obey_schema(root: Any) -> None:
    """Mend the text or the notes."""
    for shapes in root.iter(qn("w:rPr")):  # italics within italics are stated twice
        if len(shapes) > 1 and len(once := {each.tag: each for each in shapes}) < len(shapes):
            shapes[:] = list(once.values())
    for properties in list(root.iter(*_ORDERS)):
        rank = {tag: number for number, tag in enumerate(_ORDERS[properties.tag])}
        properties[:] = sorted(properties, key=lambda each: rank.get(each.tag, len(rank)))
        if properties.find(qn("m:nor")) is not None:
            _shape_as_text(properties)


def _shape_as_text(properties: Any) -> None:
    """Give words in a formula the bold and italics of text. They may not have a formula's."""
    shape = "".join(each.get(qn("m:val")) for each in properties.iterfind(qn("m:sty")))
    properties[:] = [each for each in properties if each.tag not in (qn("m:sty"), qn("m:scr"))]
    if shapes := "".join(f"<w:{name}/>" for name in "bi" if name in shape):
        properties.addnext(xml(f"<w:rPr>{shapes}</w:rPr>"))
