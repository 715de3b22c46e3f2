"""Word's fields: citations, cross-references, index entries, captions' numbers and lists."""

from __future__ import annotations

import base64
import re
from copy import deepcopy
from dataclasses import dataclass, field

from lxml import etree

from sphinx_scholar.importing.model.held import MARKER
from sphinx_scholar.importing.model.tree import (
    Element,
    ReferenceForm,
    Sort,
    directive,
    index_words,
    reference,
    words,
)
from sphinx_scholar.importing.word.archive import W, Xml, remove, unwrap, value_of
from sphinx_scholar.importing.word.runs import Marking, new_run, paragraph_of, text_in, words_in
from sphinx_scholar.importing.word.works import EmbeddedLibrary, field_data, is_edited

_CODE = (f"{W}fldChar", f"{W}instrText")
_MENDELEY = "MENDELEY_CITATION_v3_"
_OTHER_MANAGER = re.compile(r"ADDIN|CITATION\b")
_CONTENTS = re.compile(
    r"(?i)(?:table of )?contents|inhalt\w*|table des matières|sommaire|[ií]ndice"
)


@dataclass
class _OpenField:
    code: list[str] = field(default_factory=list)
    #: The runs that make the field, and those that it prints.
    frame: list[Xml] = field(default_factory=list)
    result: list[Xml] = field(default_factory=list)
    has_result: bool = False


def as_plain_fields(story: Xml, properties: dict[str, str]) -> None:
    """Give all that works as a field one form: runs for its start, code, result and end."""
    for simple in list(story.iter(f"{W}fldSimple")):
        _enclose(simple, simple, simple.get(f"{W}instr", ""))
        unwrap(simple)
    for control in list(story.iter(f"{W}sdt")):
        tag, content = value_of(control, "sdtPr", "tag"), control.find(f"{W}sdtContent")
        runs = [] if content is None else list(content.iter(f"{W}r"))
        if runs and tag.startswith("MENDELEY_"):
            _enclose(runs[0], runs[-1], _mendeley_code(tag))
        control[:] = [] if content is None else list(content)
        unwrap(control)
    for wrapper in list(story.iter(f"{W}smartTag", f"{W}customXml", f"{W}dir", f"{W}bdo")):
        unwrap(wrapper)
    ends = {each.get(f"{W}id"): each for each in story.iter(f"{W}bookmarkEnd")}
    for start in list(story.iter(f"{W}bookmarkStart")):
        # From LibreOffice, a citation is a bookmark whose code is among the file's properties.
        code = stored_text(properties, start.get(f"{W}name", ""))
        if code and (end := ends.get(start.get(f"{W}id"))) is not None:
            _enclose(start, end, f"ADDIN {code}")
    for code in list(story.iter(*_CODE)):
        _isolate(code)


def stored_text(properties: dict[str, str], name: str) -> str:
    """Return a text that is stored in pieces, as the properties `NAME_1`, `NAME_2` and so on."""
    pieces: list[str] = []
    while (piece := properties.get(f"{name}_{len(pieces) + 1}")) is not None:
        pieces.append(piece)
    return "".join(pieces)


def _mendeley_code(tag: str) -> str:
    if not tag.startswith(_MENDELEY):
        return "ADDIN CSL_BIBLIOGRAPHY" if "BIBLIOGRAPHY" in tag else "ADDIN"
    try:
        return f"ADDIN CSL_CITATION {base64.b64decode(tag[len(_MENDELEY) :] + '==').decode()}"
    except ValueError:
        return "ADDIN CSL_CITATION"


def _enclose(first: Xml, last: Xml, code: str) -> None:
    first.addprevious(new_run("fldChar", fldCharType="begin"))
    first.addprevious(new_run("instrText", re.sub("[\x00-\x1f\ufffe\uffff]", " ", code)))
    first.addprevious(new_run("fldChar", fldCharType="separate"))
    last.addnext(new_run("fldChar", fldCharType="end"))


def _isolate(code: Xml) -> None:
    """Give each child of the run that holds a piece of a field a run of its own."""
    run = code.getparent()
    look = run.find(f"{W}rPr")
    for child in reversed([each for each in run if each is not look][1:]):
        own = etree.Element(f"{W}r")
        own.extend([child] if look is None else [deepcopy(look), child])
        run.addnext(own)


class FieldReader:
    def __init__(self, marking: Marking, library: EmbeddedLibrary) -> None:
        self.marking, self.library = marking, library
        self.references: list[Element] = []
        #: What each citation printed.
        self.printed: dict[Element, str] = {}

    def read(self, story: Xml) -> None:
        """Put markers in the place of the fields that we know. The others leave their text."""
        opened: list[_OpenField] = []
        for run in list(story.iter(f"{W}r")):
            sign, code = run.find(f"{W}fldChar"), run.find(f"{W}instrText")
            kind = None if sign is None else sign.get(f"{W}fldCharType")
            opened += [_OpenField()] * (kind == "begin" and len(opened) < 20)
            if not opened:
                continue
            own = opened[-1]
            is_frame = sign is not None or code is not None or not own.has_result
            (own.frame if is_frame else own.result).append(run)
            own.code += [code.text or ""] if code is not None else []
            own.has_result |= kind == "separate"
            if kind == "end":
                left = self._replace(opened.pop())
                for outer in opened[-1:]:
                    (outer.result if outer.has_result else outer.frame).extend(left)
        for code in list(story.iter(*_CODE)):
            remove(code)
        for link in list(story.iter(f"{W}hyperlink")):  # as the table of contents had them
            if link.find(f".//{W}r") is None:
                remove(link)

    def _replace(self, own: _OpenField) -> list[Xml]:
        """Replace a field, and return the runs that are left of it."""
        element = self._element("".join(own.code).strip(), own)
        left = own.result
        if element is not None:
            # A comment or a note on the field's text is no part of it.
            left = [run for run in own.result if self._is_foreign(run)]
            left.append(self.marking.run_for(element))
            own.frame[0].addprevious(left[-1])
        kept = set(left)
        for run in (each for each in (*own.frame, *own.result) if each not in kept):
            remove(run)
        return left

    def _is_foreign(self, run: Xml) -> bool:
        held = self.marking.held.restored(text_in([run]))
        return any(each.sort is Sort.COMMENT for each in held) or any(
            each.tag.endswith("noteReference") for each in run
        )

    def _element(self, code: str, own: _OpenField) -> Element | None:
        name, target, *_ = [*code.replace('"', "").split(None, 2), "", ""]
        at, printed = own.frame[0], words_in(own.result)
        if re.match(r"ADDIN.{0,30}(?:ZOTERO_BIBL|CSL_BIBLIOGRAPHY)", code):
            return directive("printbibliography")
        if re.match(r"ADDIN.{0,30}(?:ZOTERO_ITEM|CSL_CITATION)", code):
            return self._citation(code, printed, at)
        match name.upper():
            case "REF" | "NOTEREF" | "PAGEREF":
                return self._reference(name.upper(), target, code, printed, at)
            case "HYPERLINK" if quoted := re.findall('"([^"]*)"', code):
                if target == "\\l":
                    return self._reference("HYPERLINK", quoted[0], "", printed, at)
                address = "#".join(quoted[: 1 + ("\\l" in code)])
                return Element(Sort.LINK, [words(printed or address)], address)
            case "XE":
                return _index_entry(code)
            case "SEQ":
                return self._caption(target, own)
            case "INDEX":
                return directive("printindex", "subjects")
            case "TOC":
                return self._contents(code, at)
        if _OTHER_MANAGER.match(code) and printed:
            kind = (
                "a citation or list of another program than Zotero or Mendeley, which is now text"
            )
            self.marking.lose(kind, at)
        return None

    def _citation(self, code: str, printed: str, at: Xml) -> Element | None:
        data = field_data(code)
        if (found := self.library.citation(data)) is None:
            self.marking.lose("a citation whose data is damaged or missing, which is now text", at)
            return None
        citation, keys = found
        self.marking.manuscript.cites(keys, self.marking.archive.path)
        self.printed[citation] = printed
        if is_edited(data):
            self.marking.lose("a citation that was changed by hand; your words are a comment", at)
            return Element(Sort.GROUP, [citation, Element(Sort.COMMENT, text=printed)])
        return citation

    def _reference(
        self, name: str, target: str, code: str, printed: str, at: Xml
    ) -> Element | None:
        if "\\p" in code.split() or not printed:  # which prints "above" or "below"
            return None
        is_number = name == "NOTEREF" or re.search(r"\\[rnw]\b", code)
        form = ReferenceForm.NUMBER if is_number else ReferenceForm.OWN_WORDS
        form = ReferenceForm.PAGE if name == "PAGEREF" else form
        own = reference(target, form, self.marking.place(at), words(printed))
        own.options[name] = ""
        self.references.append(own)
        return own

    def _caption(self, counter: str, own: _OpenField) -> Element | None:
        """Take "Figure 3" off a caption's start, and note that its paragraph is a caption."""
        paragraph = paragraph_of(own.frame[0])
        runs = [] if paragraph is None else list(paragraph.iter(f"{W}r"))
        before = runs[: runs.index(own.frame[0])] if own.frame[0] in runs else []
        kind = caption_kind(counter) or caption_kind(words_in(before))
        if not kind or paragraph is None or len(words_in(before)) > 20:
            return None
        for run in (each for each in before if not MARKER.search(text_in([each]))):
            remove(run)
        self.marking.roles[paragraph] = Element(Sort.CAPTION, text=kind)
        return Element(Sort.GROUP)

    def _contents(self, code: str, at: Xml) -> Element:
        if listed := re.search(r'\\[ca] +"?(\w+)', code):
            return directive(f"listof{caption_kind(listed[1]) or 'figure'}s")
        paragraph = paragraph_of(at)
        earlier = () if paragraph is None else paragraph.itersiblings(f"{W}p", preceding=True)
        heading = next((each for each in earlier if words_in([each])), None)
        if heading is not None and _CONTENTS.fullmatch(words_in([heading])):
            remove(heading)
        return Element(Sort.MATTER, text="contents")


def caption_kind(label: str) -> str:
    """Return "figure" or "table" for the word with which a caption begins, or else ""."""
    found = re.match(r"(?i)(tab|tav|cuadro)|fig|abb|ill|bild|imag|plate|map|kart|cart", label)
    return "" if found is None else "table" if found[1] else "figure"


def _index_entry(code: str) -> Element:
    entry, *others = [*re.findall(r'"((?:[^"\\]|\\.)*)"', code), ""]
    levels = [
        each.partition(";")[0].replace("\\", "").strip() for each in re.split(r"(?<!\\):", entry)
    ]
    text = index_words(levels)
    if "\\t" in code.split() and (target := others[0].partition(" ")[2].replace(";", ",").strip()):
        return Element(Sort.INDEX_ENTRY, text=f"see: {text.partition('; ')[0]}; {target}")
    chief = "! " * ("\\b" in code.split())
    return Element(Sort.INDEX_ENTRY, text=f"{chief}single: {text}") if text else Element(Sort.GROUP)
