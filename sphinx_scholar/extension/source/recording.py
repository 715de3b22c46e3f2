"""The transform that makes a document's record."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count
from pathlib import PurePath
from typing import Any

from docutils import nodes
from docutils.utils import get_source_line
from sphinx import addnodes
from sphinx.transforms import SphinxTransform

from sphinx_scholar.engine.memory import pickled
from sphinx_scholar.engine.surroundings import Surroundings
from sphinx_scholar.extension.cache import digest
from sphinx_scholar.extension.source import records
from sphinx_scholar.extension.source.conditions import Condition, condition_of
from sphinx_scholar.extension.source.displays.directive import HAS_DISPLAYS
from sphinx_scholar.extension.source.displays.nodes import scholar_proposition
from sphinx_scholar.extension.source.displays.propositions import note_labels
from sphinx_scholar.extension.source.domain import domain_of
from sphinx_scholar.extension.source.front_pages import scholar_running_head, scholar_title_page
from sphinx_scholar.extension.source.languages.stated import FIELD_LINE, own_language
from sphinx_scholar.extension.source.metadata import fields_of, keys_in, message_on
from sphinx_scholar.extension.source.placeholders import (
    DOCUMENT,
    ECHO,
    NAMED,
    NUMBER,
    SPOT,
    UNTITLED,
    block_around,
    is_citation,
    is_copy_or_unprinted,
    scholar_list,
    scholar_notes,
)
from sphinx_scholar.extension.source.prose.lookalikes import is_suspicious, lookalikes_in
from sphinx_scholar.extension.source.prose.passages import FOUND
from sphinx_scholar.extension.source.prose.permalinks import PERMALINK
from sphinx_scholar.extension.source.shapes import own_words, pieces_in
from sphinx_scholar.extension.source.toctrees import GENERATED, divisions_of
from sphinx_scholar.extension.source.volume.opening import (
    CONTRIBUTION,
    opening_block_of,
    scholar_contribution,
)
from sphinx_scholar.extension.sphinx_internals import is_myst_anchor_link, todos

_HEADS = (nodes.title, nodes.target, nodes.comment, nodes.substitution_definition, addnodes.index)
#: Above the number of any placeholder, so that a new caption changes none of those.
_FIRST_SPOT = 1_000_000
_LISTS = (nodes.definition_list_item, nodes.definition_list, nodes.field, nodes.field_list)


class RecordDocument(SphinxTransform):
    default_priority = 870  # after smart quotes, and before Sphinx copies the headings

    def apply(self, **kwargs: Any) -> None:
        divisions = divisions_of(self.document)
        recorder = _Recorder(self.document)
        events = (*recorder.events(self.document), *recorder.front_matter())
        section = self.document.next_node(nodes.section)
        title = pieces_in(section[0]) if section else ()
        contents = records.Contents(
            events,
            recorder.notes,
            title,
            recorder.headings,
            has_copies=recorder.has_copies,
            lookalikes=dict(recorder.lookalikes()),
            messages=dict(recorder.messages()),
            is_only_lists=_is_only_lists(self.document),
            permalinks=self.document.attributes.pop(PERMALINK),
        )
        if language := own_language(self.document):
            place = (str(self.document["source"]), self.document[FIELD_LINE])
            recorder.places[records.LANGUAGE_FIELD] = place
        domain_of(self.env).records[self.env.docname] = records.DocumentRecord(
            pickled(contents),
            digest=digest(repr(contents) + language),
            conditions=tuple(recorder.conditions),
            places=recorder.places,
            divisions=divisions,
            generated_pages=tuple(recorder.generated_pages),
            language=language,
            has_displays=self.document.attributes.pop(HAS_DISPLAYS, False),
            contribution=recorder.contribution(),
        )
        # Sphinx keeps the nodes for `todolist`, which are filled when their document is written.
        kept = todos(self.env, self.env.docname)
        kept[:] = [todo.deepcopy() for todo in kept]


class _Recorder:
    def __init__(self, document: nodes.document) -> None:
        self.document = document
        self.notes: dict[int, records.AuthorsNote] = {}
        self.headings: dict[str, records.Pieces] = {}
        self.places: dict[int, tuple[str, int]] = {}
        self.conditions: list[Condition] = []
        self.generated_pages: list[str] = []
        self.has_copies = False
        self._suspects: dict[int, nodes.Element] = {}
        self._own_numbers = count(-1, -1)
        self._spots = count(_FIRST_SPOT)

    def events(self, parent: nodes.Element) -> Iterator[Any]:
        for node in parent.children:
            if not isinstance(node, nodes.Element):
                if isinstance(node, str) and is_suspicious(node):
                    block = block_around(node)
                    self._suspects[id(block)] = block
            elif is_citation(node):
                yield from self.role(node)
            elif NAMED in node.attributes:
                yield from self.name(node)
            elif isinstance(node, nodes.footnote_reference):
                note = self.document.ids.get(node.get("refid", ""))
                if isinstance(note, nodes.footnote) and NUMBER in note and NUMBER in node:
                    yield records.MarkHere(node[NUMBER], note[NUMBER])
            elif isinstance(node, nodes.footnote) and NUMBER in node:
                yield from self.note(node)
            elif isinstance(node, nodes.reference):
                yield from self.link(node)
            else:
                yield from self.structure(node)

    def role(self, node: nodes.Element) -> Iterator[Any]:
        is_indexed = self._stands_on_one_page(node)
        content, around = _emptied(node)
        if FOUND not in node.attributes:
            command = node["scholar-command"]
            yield records.RoleHere(self.placed(node), command, content, around, is_indexed)
        elif (found := node.attributes.pop(FOUND)) and is_indexed:
            yield records.PassageHere(self.placed(node), found.passages, found.places)

    def _stands_on_one_page(self, node: nodes.Element) -> bool:
        """Return whether an index can lead to a node, as it cannot to the book's title."""
        block, env = block_around(node), self.document.settings.env
        is_title = _is_heading(block) and block.parent is self.document.next_node(nodes.section)
        is_books_title = is_title and env.docname == env.config.root_doc
        is_books_title |= isinstance(block.parent, scholar_title_page)
        return not (is_books_title or isinstance(block, scholar_running_head))

    def name(self, node: nodes.Element) -> Iterator[Any]:
        index, entry = node.attributes.pop(NAMED)
        entry = " ".join((entry or node.astext()).replace("'", "’").split())
        if entry and self._stands_on_one_page(node):
            self.places[number := self.spot(node)] = self._place_of(node)
            yield records.NameHere(number, index, entry)
        yield from self.events(node)

    def lookalikes(self) -> Iterator[tuple[int, records.Lookalike]]:
        """Yield the mistyped citations with their numbers. `events` must have run before."""
        config = self.document.settings.env.config
        for block in self._suspects.values():
            if isinstance(block, nodes.FixedTextElement):
                continue
            source, line = get_source_line(block)
            path = str(source or self.document["source"])
            kind = config.source_suffix.get(PurePath(path).suffix) or "restructuredtext"
            is_markdown = kind != "restructuredtext"
            # docutils gives a heading the line of its underlining.
            is_underlined = _is_heading(block) and not is_markdown
            first = (line or 0) - (1 if is_underlined else 0)
            for down, lookalike in lookalikes_in(
                block, is_markdown=is_markdown, reads_pandoc=config.scholar_pandoc_syntax
            ):
                yield self.number_at(path, first + down), lookalike

    def front_matter(self) -> Iterator[records.RoleHere]:
        """Yield the field `nocite` as that role, and leave messages on Pandoc's other fields."""
        path, config = self.document["source"], self.document.settings.env.config
        for field in fields_of(self.document):
            if message := message_on(field, config):
                records.leave_message(self.document, path, field.line, message)
            elif field.name == "nocite" and (keys := keys_in(field)):
                number, content = self.number_at(path, field.line), ", ".join(keys)
                yield records.RoleHere(number, "nocite", content, Surroundings(), is_indexed=False)

    def contribution(self) -> records.Contribution | None:
        if CONTRIBUTION not in self.document.attributes:
            return None
        kept: tuple[records.Contribution, dict[str, int]] = self.document[CONTRIBUTION]
        facts, lines = kept
        del self.document[CONTRIBUTION]
        self.places[records.LIBRARY_FIELD] = (self.document["source"], lines.get("bibliography", 1))
        opening: Any = self.document.next_node(scholar_contribution) or ()
        blocks = (b for each in opening if opening_block_of(each) == "abstract" for b in each[1:])
        return facts._replace(abstract=" ".join(own_words(pieces_in(each)) for each in blocks))

    def messages(self) -> Iterator[tuple[int, records.Message]]:
        for path, line, message in self.document.attributes.pop(records.LEFT_MESSAGES, ()):
            yield self.number_at(path, line), message

    def number_at(self, path: str, line: int) -> int:
        """Return a new number for something that has a file and a line, but no placeholder."""
        self.places[number := next(self._own_numbers)] = (str(path), line)
        return number

    def link(self, node: nodes.reference) -> Iterator[Any]:
        yield from self.events(node)
        if NUMBER in node:
            yield records.LinkHere(node[NUMBER], node["refuri"])
        elif is_myst_anchor_link(node) and not node.children:
            node[UNTITLED] = self.document.settings.env.docname

    def structure(self, node: nodes.Element) -> Iterator[Any]:
        if isinstance(node, addnodes.toctree):
            self.generated_pages += (name for _, name in node["entries"] if name in GENERATED)
            yield records.Toctree(tuple(node["includefiles"]))
        elif isinstance(node, nodes.section):
            anchor = next(iter(node["ids"]), "")
            yield records.Section(
                tuple(self.events(node)), anchor, pieces_in(node[0]) if node.children else ()
            )
        elif condition := condition_of(node):
            self.conditions.append(condition)
            yield records.Conditional(condition, tuple(self.events(node)))
        elif isinstance(node, addnodes.index):
            if entries := tuple(map(tuple, node["entries"])):
                yield records.SubjectsHere(self.spot(node), entries)
        elif isinstance(node, scholar_proposition):
            anchors = note_labels(node, self.document)
            yield records.PropositionHere(self.spot(node), node["label"], anchors)
            yield from self.events(node)
        elif node.tagname == "todolist":
            self.has_copies = True
        elif is_copy_or_unprinted(node):
            for copy in node.findall(is_citation):
                assert isinstance(copy, nodes.Element)
                _emptied(copy)
                copy[ECHO] = True
        else:
            inner = list(self.events(node))
            if inner and (named := _anchors_named_by(node)):
                self.headings.update(dict.fromkeys(named, pieces_in(node)))
            if kind := _kind_of_caption(node):
                anchor = next(iter(node.parent["ids"]), "")
                yield records.CaptionHere(self.spot(node), kind, anchor, pieces_in(node))
            yield from inner
            if isinstance(node, scholar_notes):
                yield records.NotesHere(node[NUMBER])
            elif isinstance(node, scholar_list):
                yield records.ListHere(
                    self.placed(node),
                    **{name: node[name] for name in ("kind", "scope", "filter", "options")},
                    title=pieces_in(node[0]) if node.children else (),
                    section=node.parent["ids"][0] if isinstance(node.parent, nodes.section) else "",
                    is_index=node.get("is_index", False),
                )

    def spot(self, node: nodes.Element) -> int:
        number = next(self._spots)
        node[DOCUMENT], node[SPOT] = self.document.settings.env.docname, number
        return number

    def placed(self, node: nodes.Element) -> int:
        number: int = node[NUMBER]
        self.places[number] = self._place_of(node)
        return number

    def _place_of(self, node: nodes.Element) -> tuple[str, int]:
        return str(node.source or self.document["source"]), node.line or 0

    def note(self, node: nodes.footnote) -> Iterator[Any]:
        """Record an author's note.

        Its events count where its mark stands, or last if it has none.
        """
        events = tuple(self.events(node))
        label = node[0].astext() if len(node) and isinstance(node[0], nodes.label) else ""
        symbol = label if node.get("auto") == "*" else ""
        written = digest("".join(child.pformat() for child in node.children[1:]))
        named = [self.document.refids.get(name, ()) for name in node["ids"]]
        named += [self.document.refnames.get(name, ()) for name in node["names"]]
        if all(isinstance(each, nodes.footnote_reference) for some in named for each in some):
            node["scholar-unlinked"] = True  # so its ids, which other documents have too, can go
        inside = node.findall(nodes.Element, include_self="scholar-unlinked" not in node)
        targets = (each for each in inside if not isinstance(each, nodes.footnote_reference))
        self.notes[node[NUMBER]] = records.AuthorsNote(
            events,
            symbol=symbol,
            pieces=pieces_in(node),
            digest=written,
            anchors=tuple(anchor for each in targets for anchor in each["ids"]),
            labels=_labels(node, label),
            own_number=int(label) if label.isdecimal() else 0,
        )
        if not node["backrefs"]:
            yield records.MarkHere(-1 - node[NUMBER], node[NUMBER])


def _labels(note: nodes.footnote, number: str) -> tuple[str, ...]:
    """Return the labels by which `noteref` may call a note.

    docutils names an unnamed note by its count in the document, which is not the number we print.
    """
    names = (name for each in (note, *note.findall(nodes.target)) for name in each["names"])
    return tuple(name.casefold() for name in names if not (note.get("auto") and name == number))


def _is_only_lists(document: nodes.document) -> bool:
    def blocks(parent: nodes.Element) -> Iterator[nodes.Node]:
        for child in parent.children:
            if isinstance(child, nodes.section):
                yield from blocks(child)
            elif not isinstance(child, (*_HEADS, scholar_running_head)):
                yield child

    return {isinstance(each, scholar_list | scholar_notes) for each in blocks(document)} == {True}


def _kind_of_caption(node: nodes.Element) -> records.CaptionKind | None:
    if isinstance(node, nodes.caption) and isinstance(node.parent, nodes.figure):
        return records.CaptionKind.FIGURES
    if isinstance(node, nodes.title) and isinstance(node.parent, nodes.table):
        return records.CaptionKind.TABLES
    return None


def _is_heading(node: nodes.Element) -> bool:
    return isinstance(node, nodes.title) and isinstance(node.parent, nodes.section)


def _emptied(placeholder: nodes.Element) -> list[Any]:
    """Remove and return a placeholder's content and surroundings, which only the record needs."""
    placeholder.clear()
    return [placeholder.attributes.pop(f"scholar-{name}") for name in ("content", "surroundings")]


def _anchors_named_by(node: nodes.Element) -> list[str]:
    """Return the ids for which a link without a text of its own would show this node's text."""
    named: list[nodes.Element] = []
    if isinstance(node, nodes.title | nodes.caption):
        named = [node.parent]
    elif isinstance(node, nodes.rubric | nodes.term | nodes.field_name):
        named = [node]
        # A list goes by its first term.
        while isinstance(named[-1].parent, _LISTS) and named[-1].parent[0] is named[-1]:
            named.append(named[-1].parent)
    return [anchor for each in named for anchor in each["ids"]]
