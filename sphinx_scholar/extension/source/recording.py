"""The transform that makes a document's record."""

from __future__ import annotations

import pickle
from collections.abc import Iterator
from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.transforms import SphinxTransform

from sphinx_scholar.extension.cache import digest
from sphinx_scholar.extension.source import records
from sphinx_scholar.extension.source.domain import domain_of
from sphinx_scholar.extension.source.placeholders import (
    ECHO,
    NUMBER,
    is_citation,
    scholar_list,
    scholar_notes,
)
from sphinx_scholar.text.runs import Format, Run

_UNPRINTED = (nodes.substitution_definition, nodes.docinfo, nodes.system_message, nodes.comment)
_SHAPES: dict[type, dict[str, Any]] = {
    nodes.emphasis: {"italic": True},
    nodes.title_reference: {"italic": True},
    nodes.strong: {"bold": True},
    nodes.literal: {"monospace": True},
    nodes.superscript: {"position": "superscript"},
    nodes.subscript: {"position": "subscript"},
}


class RecordDocument(SphinxTransform):
    default_priority = 870  # after smart quotes, and before Sphinx copies the headings

    def apply(self, **kwargs: Any) -> None:
        recorder = _Recorder(self.document)
        events = tuple(recorder.events(self.document))
        section = self.document.next_node(nodes.section)
        title = _pieces(section[0]) if section else ()
        contents = records.Contents(events, recorder.notes, title, recorder.headings)
        record = records.Record(pickle.dumps(contents), digest(repr(contents)), recorder.places)
        domain_of(self.env).records[self.env.docname] = record


class _Recorder:
    def __init__(self, document: nodes.document) -> None:
        self.document = document
        self.notes: dict[int, records.AuthorsNote] = {}
        self.headings: dict[str, records.Pieces] = {}
        self.places: dict[int, tuple[str, int]] = {}

    def events(self, parent: nodes.Element) -> Iterator[Any]:
        for node in parent.children:
            if not isinstance(node, nodes.Element):
                continue
            if is_citation(node):
                yield records.Role(self.placed(node), node["scholar-command"], *_emptied(node))
            elif isinstance(node, nodes.footnote_reference):
                note = self.document.ids.get(node.get("refid", ""))
                if isinstance(note, nodes.footnote) and NUMBER in note and NUMBER in node:
                    yield records.Mark(node[NUMBER], note[NUMBER])
            elif isinstance(node, nodes.footnote) and NUMBER in node:
                yield from self.note(node)
            else:
                yield from self.structure(node)

    def structure(self, node: nodes.Element) -> Iterator[Any]:
        if isinstance(node, addnodes.toctree):
            yield records.Toctree(tuple(node["includefiles"]))
        elif isinstance(node, nodes.section):
            yield records.Section(tuple(self.events(node)))
        elif node.tagname in ("only", "ifconfig"):
            yield records.Only(node["expr"], node.tagname == "ifconfig", tuple(self.events(node)))
        elif isinstance(node, _UNPRINTED) or "contents" in node["classes"]:
            for copy in node.findall(is_citation):
                assert isinstance(copy, nodes.Element)
                _emptied(copy)
                copy[ECHO] = True
        else:
            inner = list(self.events(node))
            if inner and isinstance(node, nodes.title | nodes.caption):
                self.headings.update(dict.fromkeys(node.parent["ids"], _pieces(node)))
            yield from inner
            if isinstance(node, scholar_notes):
                yield records.NotesHere(node[NUMBER])
            elif isinstance(node, scholar_list):
                values = (node[name] for name in ("kind", "scope", "filter", "options"))
                yield records.ListHere(self.placed(node), *values)

    def placed(self, node: nodes.Element) -> int:
        number: int = node[NUMBER]
        self.places[number] = (str(node.source or self.document["source"]), node.line or 0)
        return number

    def note(self, node: nodes.footnote) -> Iterator[Any]:
        """A note is read where its mark stands. One without a mark is read where it is."""
        events = tuple(self.events(node))
        label = node[0].astext() if len(node) and isinstance(node[0], nodes.label) else ""
        symbol = label if node.get("auto") == "*" else ""
        written = digest("".join(child.pformat() for child in node.children[1:]))
        self.notes[node[NUMBER]] = records.AuthorsNote(events, symbol, _pieces(node), written)
        named = [self.document.refids.get(name, ()) for name in node["ids"]]
        named += [self.document.refnames.get(name, ()) for name in node["names"]]
        if all(isinstance(each, nodes.footnote_reference) for some in named for each in some):
            node["scholar-unlinked"] = True  # so its ids, which other documents have too, can go
        if not node["backrefs"]:
            yield records.Mark(-1 - node[NUMBER], node[NUMBER])


def _emptied(placeholder: nodes.Element) -> list[Any]:
    """Take out what only the record needs."""
    placeholder.clear()
    names = ("content", "space", "punctuation", "starts")
    return [placeholder.attributes.pop(f"scholar-{name}") for name in names]


def _pieces(node: nodes.Node) -> records.Pieces:
    def visit(node: nodes.Node, form: Format) -> Iterator[Run | int]:
        if isinstance(node, nodes.Text):
            yield Run(node.astext().replace("\n", " "), form)
        elif is_citation(node):
            yield node[NUMBER]
        elif not isinstance(node, nodes.footnote_reference | nodes.label | nodes.raw):
            for child in node.children:
                yield from visit(child, form._replace(**_SHAPES.get(type(node), {})))
            if isinstance(node, nodes.paragraph):
                yield Run(" ")

    return tuple(visit(node, Format()))
