"""A Word file as the zip archive of XML that it is."""

from __future__ import annotations

import io
import posixpath
import zipfile
import zlib
from pathlib import Path
from typing import Any

from lxml import etree

from sphinx_scholar.database.problems import ScholarError
from sphinx_scholar.importing.model.files import MEGABYTE, kind_of, read_bytes

#: An element of lxml's.
Xml = Any
W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
#: The most that a file may unpack to: in all, and in XML, which is its text.
MOST_UNPACKED, MOST_XML = 250 * MEGABYTE, 50 * MEGABYTE
_MOST_PARTS = 10_000
#: What a file has very many of and Pandoc does not use, but would need time and memory for.
_UNUSED = [W + each for each in "lang rFonts sz szCs color proofErr lastRenderedPageBreak".split()]
_DAMAGED = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError)


def value_of(parent: Xml, *path: str) -> str:
    """Return the `w:val` of the element at this path, or "" if there is none."""
    found = None if parent is None else parent.find("/".join(W + each for each in path))
    return "" if found is None else str(found.get(f"{W}val", ""))


def unwrap(element: Xml) -> None:
    """Put an element's children in its place."""
    for child in list(element):
        element.addprevious(child)
    remove(element)


def remove(element: Xml) -> None:
    if (parent := element.getparent()) is not None:
        parent.remove(element)


class WordArchive:
    def __init__(self, path: Path) -> None:
        self.path = path
        data = read_bytes(path, MOST_UNPACKED)
        try:
            self._zip = zipfile.ZipFile(io.BytesIO(data))
        except _DAMAGED:
            kind = "damaged" if data.startswith(b"PK") else kind_of(data) or "something else"
            raise self._refusal(f"it is {kind}") from None
        parts = self._zip.infolist()
        self._names = {each.filename for each in parts}
        self._trees: dict[str, Xml] = {}
        self._relations: dict[str, dict[str, tuple[str, str]]] = {}
        self._xml_size = 0
        if sum(each.file_size for each in parts) > MOST_UNPACKED or len(parts) > _MOST_PARTS:
            raise ScholarError(
                f"{path} unpacks to more than {MOST_UNPACKED // MEGABYTE} MB or {_MOST_PARTS:,} "
                "files, which is the limit. Divide it, or have Word compress its pictures."
            )
        self.main = self.part_named("officeDocument", "")
        if (root := self.xml(self.main)) is None or root.find(f"{W}body") is None:
            raise self._refusal("it is an archive of another kind")
        self.body = root.find(f"{W}body")

    def _refusal(self, reason: str) -> ScholarError:
        return ScholarError(
            f"{self.path} cannot be read as a Word file, for {reason}. Save it from Word as a "
            "Word Document (.docx), without a password."
        )

    def data(self, name: str) -> bytes | None:
        if name not in self._names:
            return None
        try:
            with self._zip.open(name) as part:  # never more than the size that it declares
                return part.read(self._zip.getinfo(name).file_size)
        except _DAMAGED:
            raise self._refusal(f"its part {name} is damaged") from None

    def xml(self, name: str) -> Xml:
        """Return the root of a part, or `None` if there is no such part."""
        if name in self._names and name not in self._trees:
            self._xml_size += self._zip.getinfo(name).file_size
            if self._xml_size > MOST_XML:
                raise ScholarError(
                    f"the text of {self.path} unpacks to more than {MOST_XML // MEGABYTE} MB, "
                    "which is the limit. Divide it into several files."
                )
            parser = etree.XMLParser(resolve_entities=False, remove_comments=True, remove_pis=True)
            try:
                self._trees[name] = etree.fromstring(self.data(name), parser)
            except etree.XMLSyntaxError:
                raise self._refusal(f"its part {name} is damaged") from None
            if self._trees[name].getroottree().docinfo.doctype:
                raise self._refusal(f"its part {name} has a DTD, which Word never writes")
        return self._trees.get(name)

    def relations(self, part: str) -> dict[str, tuple[str, str]]:
        """Return the kind and the part of all that a part refers to inside the file, by its id."""
        if part not in self._relations:
            folder, root = posixpath.dirname(part), self.xml(_relations_part(part))
            self._relations[part] = {
                each.get("Id"): (
                    each.get("Type", "").rpartition("/")[2],
                    posixpath.normpath(posixpath.join("/", folder, each.get("Target", "")))[1:],
                )
                for each in (() if root is None else root)
                if each.get("TargetMode") != "External"
            }
        return self._relations[part]

    def part_named(self, kind: str, of: str | None = None) -> str:
        """Return the name of the main part's footnotes, styles or the like, or ""."""
        related = self.relations(self.main if of is None else of).values()
        return next((name for own, name in related if own == kind), "")

    def notes(self) -> dict[tuple[str, str], Xml]:
        """Return each footnote and endnote, by the tag and the id of its mark."""
        return {
            (f"{W}{kind}Reference", note.get(f"{W}id")): note
            for kind in ("footnote", "endnote")
            if (root := self.xml(self.part_named(f"{kind}s"))) is not None
            for note in root.iterfind(W + kind)
        }

    def properties(self, kind: str) -> dict[str, str]:
        """Return the file's `core` or `custom` properties."""
        root = self.xml(self.part_named(f"{kind}-properties", ""))
        return {
            each.get("name") or etree.QName(each).localname: "".join(each.itertext())
            for each in (() if root is None else root)
        }

    def repacked(self) -> bytes:
        """Return the text as it now is, as a file for Pandoc."""
        kinds = ("footnotes", "endnotes", "styles", "numbering")
        parts = {self.main: "word/document.xml"}
        parts |= {self.part_named(kind): f"word/{kind}.xml" for kind in kinds}
        parts |= {_relations_part(old): _relations_part(new) for old, new in parts.items() if old}
        packed = io.BytesIO()
        with zipfile.ZipFile(packed, "w") as archive:
            archive.writestr("_rels/.rels", _ROOT_RELATIONS)
            for old, new in parts.items():
                if (root := self.xml(old)) is not None:
                    etree.strip_elements(root, *_UNUSED)
                    archive.writestr(new, etree.tostring(root, encoding="utf-8"))
        return packed.getvalue()


_ROOT_RELATIONS = (
    '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">'
    '<Relationship Id="a" Target="word/document.xml" Type="http://schemas.openxmlformats.org/'
    'officeDocument/2006/relationships/officeDocument"/></Relationships>'
)


def _relations_part(part: str) -> str:
    return posixpath.join(posixpath.dirname(part), "_rels", f"{posixpath.basename(part)}.rels")
