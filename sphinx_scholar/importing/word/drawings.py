"""Pictures, text boxes, tables and other objects, which Pandoc reads only in part."""

from __future__ import annotations

import posixpath

from lxml import etree

from sphinx_scholar.importing.model.attachments import empty_frame, picture
from sphinx_scholar.importing.model.tree import Element
from sphinx_scholar.importing.word.archive import W, Xml, remove, unwrap, value_of
from sphinx_scholar.importing.word.runs import Marking

_RELATION = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}"
_UNITS_PER_CENTIMETRE = 360_000


def choose_alternatives(story: Xml) -> None:
    """Of an object that is stored in two forms, keep the first."""
    for both in list(story.iter("{*}AlternateContent")):
        for other in both[1:]:
            remove(other)
        for first in list(both):
            unwrap(first)
        unwrap(both)


def mend_grids(story: Xml) -> None:
    """Give each table the columns of its longest row, for Pandoc drops the cells beyond them."""
    for table in story.iter(f"{W}tbl"):
        widths = [
            sum(int(span) if span.isdecimal() and len(span) < 3 else 1 for span in spans)
            for row in table.iterfind(f"{W}tr")
            for spans in [[value_of(cell, "tcPr", "gridSpan") for cell in row.iterfind(f"{W}tc")]]
        ]
        stated = table.findall(f"{W}tblGrid/{W}gridCol[@{W}w]")
        if len(stated) < max(widths, default=0):
            for old in table.findall(f"{W}tblGrid"):
                remove(old)
            table.insert(0, grid := etree.Element(f"{W}tblGrid"))
            grid.extend(etree.Element(f"{W}gridCol", {f"{W}w": "1000"}) for _ in range(max(widths)))


def open_text_boxes(story: Xml, marking: Marking) -> None:
    """Put the paragraphs of each text box after the one that holds the box."""
    for box in reversed(list(story.iter(f"{W}txbxContent"))):
        if (holder := next(box.iterancestors(f"{W}p"), None)) is not None:
            if len(box):
                marking.lose("a text box, whose text is now among the paragraphs", box[0])
            for block in reversed(list(box)):
                holder.addnext(block)


def mark_pictures(story: Xml, part: str, marking: Marking) -> None:
    for drawing in list(story.iter(f"{W}drawing", f"{W}pict", f"{W}object")):
        run = drawing.getparent()
        for each in reversed(_pictures(drawing, part, marking)):
            run.addnext(marking.run_for(each))
        remove(drawing)
    for chunk in story.iter(f"{W}altChunk"):
        marking.lose("an embedded file, which is left out; save the document in Word again", chunk)


def _pictures(drawing: Xml, part: str, marking: Marking) -> list[Element]:
    archive, manuscript, place = marking.archive, marking.manuscript, marking.place(drawing)
    pictures = []
    for image in drawing.iter("{*}blip", "{*}imagedata"):
        related = image.get(f"{_RELATION}embed") or image.get(f"{_RELATION}id")
        _, name = archive.relations(part).get(related, ("", ""))
        if (content := archive.data(name)) is None:
            kind = "a picture that is only linked to the file"
            pictures.append(empty_frame(manuscript, "picture", kind, place))
        else:
            pictures.append(picture(manuscript, posixpath.basename(name), content, place))
    if not pictures and drawing.find(f".//{W}txbxContent") is None:
        if drawing.find(".//{*}chart") is None and drawing.find(".//{*}relIds") is None:
            marking.lose("a drawn line or shape, which is left out", drawing)
        else:
            pictures.append(empty_frame(manuscript, "chart", "a chart or a diagram", place))
    size, described = drawing.find(".//{*}extent"), drawing.find(".//{*}docPr")
    if len(pictures) == 1 and size is not None and size.get("cx", "").isdecimal():
        width = max(int(size.get("cx")[:12]) / _UNITS_PER_CENTIMETRE, 0.1)
        pictures[0].options["width"] = f"{width:.1f}cm" if width < 12 else "100%"
    if len(pictures) == 1 and described is not None and described.get("descr"):
        pictures[0].options["alt"] = " ".join(described.get("descr").split())
    return pictures
