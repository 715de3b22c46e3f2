"""In a chapter by itself, turning what leads to the rest of the book into plain text."""

from __future__ import annotations

from typing import Any

from docx.oxml.ns import qn

from sphinx_scholar.text.patterns import lazy_pattern

_REFERENCE = lazy_pattern(r"\s*(?:NOTEREF|PAGEREF) (\S+)")


def unlink_absent(*roots: Any) -> None:
    """Word would print "Error! Bookmark not defined" for a field whose bookmark is left out."""
    there = {each.get(qn("w:name")) for root in roots for each in root.iter(qn("w:bookmarkStart"))}
    for root in roots:
        for link in list(root.iter(qn("w:hyperlink"))):
            if link.get(qn("w:anchor")) not in (None, *there) and not link.get(qn("r:id")):
                for child in list(link):
                    link.addprevious(child)
                link.getparent().remove(link)
        for instruction in list(root.iter(qn("w:instrText"))):
            if (found := _REFERENCE.match(instruction.text or "")) and found[1] not in there:
                _keep_only_result(instruction.getparent())


def _keep_only_result(instruction: Any) -> None:
    """Remove the runs that `elements.field_start` and `field_end` have written."""
    ends = f"{qn('w:fldChar')}[@{qn('w:fldCharType')}='end']"
    end = next(each for each in instruction.itersiblings() if each.find(ends) is not None)
    for run in (instruction.getprevious(), instruction.getnext(), instruction, end):
        run.getparent().remove(run)
