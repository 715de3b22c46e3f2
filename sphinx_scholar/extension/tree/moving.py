"""Keeping the links alive of an endnote that prints in another document than its own."""

from __future__ import annotations

from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.builders import Builder
from sphinx.util import docname_join

from sphinx_scholar.extension.book.build import Build
from sphinx_scholar.extension.source.placeholders import NUMBER


def fetch_notes(build: Build, docname: str, here: str) -> dict[int, nodes.footnote]:
    """Return another document's notes by their numbers, with ids and links that work in `here`."""
    builder, moved = build.builder, build.navigation(docname).moved
    found = {n[NUMBER]: n for n in builder.env.get_doctree(docname).findall(nodes.footnote)}
    node: Any
    for node in (each for note in found.values() for each in note.findall(nodes.Element)):
        node["ids"] = [moved[anchor][1] if anchor in moved else anchor for anchor in node["ids"]]
        if isinstance(node, addnodes.pending_xref) and not build.medium.is_one_file:
            if node["reftype"] == "doc" and node["refdomain"] == "std":
                node["reftarget"] = "/" + docname_join(docname, node["reftarget"])
            node["refdoc"] = here
        elif isinstance(node, nodes.reference) and "refid" in node:
            _point(node, _address(builder, here, docname, node["refid"]))
        elif isinstance(node, nodes.citation):
            node["scholar-from"] = docname
    return found


def redirect_links(build: Build, tree: nodes.document, here: str) -> None:
    """Point each link whose target has moved with an endnote at the document that now has it."""
    builder = build.builder
    moves = {
        _address(builder, here, docname, anchor): _address(builder, here, *target)
        for docname, anchor, target in build.moved()
    }
    if not moves:
        return
    for link in tree.findall(nodes.reference):
        address = f"#{link['refid']}" if "refid" in link else link.get("refuri")
        if address in moves:
            _point(link, moves[address])
    for citation in tree.findall(nodes.citation):
        # docutils can link back from a citation only within the page.
        written_in = citation.get("scholar-from", here)
        ways_back = [_address(builder, here, written_in, anchor) for anchor in citation["backrefs"]]
        ways_back = [moves.get(address, address) for address in ways_back]
        citation["backrefs"] = [address[1:] for address in ways_back if address.startswith("#")]
        if ways_back and not citation["backrefs"]:
            label: Any = citation[0]
            label[:] = [nodes.reference("", label.astext(), refuri=ways_back[0], internal=True)]


def _address(builder: Builder, here: str, docname: str, anchor: str) -> str:
    return f"{'' if docname == here else builder.get_relative_uri(here, docname)}#{anchor}"


def _point(link: nodes.Element, address: str) -> None:
    link.attributes.pop("refid", None)
    link["refuri"], link["internal"] = address, True
