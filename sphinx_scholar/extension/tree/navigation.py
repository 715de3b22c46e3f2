"""Bringing the results into what Sphinx has noted of each document for the others.

That is the headings and terms with citations in them, the cited names, and the index entries that
have moved with an endnote.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from docutils import nodes
from sphinx.environment import BuildEnvironment

from sphinx_scholar.extension import sphinx_internals
from sphinx_scholar.extension.book.changes import change
from sphinx_scholar.extension.book.results import Navigation
from sphinx_scholar.extension.source.displays.propositions import UNNUMBERED
from sphinx_scholar.extension.source.placeholders import NUMBER, is_citation
from sphinx_scholar.extension.sphinx_internals import SphinxIndexEntry
from sphinx_scholar.extension.tree.shapes import shaped


def update_environment(env: BuildEnvironment, found: Mapping[str, Navigation]) -> None:
    for docname, own in found.items():
        _update_headings(env, docname, own)
        for anchor, text in own.terms.items():
            for table, key in sphinx_internals.term_keys(env, text):
                change(env, table, key, (docname, anchor))
    labels = sphinx_internals.labels(env)
    for name, (docname, anchor, shown) in list(labels.items()):
        if docname in found and anchor in found[docname].headings:
            change(env, labels, name, (docname, anchor, found[docname].headings[anchor]))
        elif shown == UNNUMBERED and docname in found:
            change(
                env, labels, name, None
            )  # `only` leaves it out, and Sphinx then warns of a `ref`
    _update_index(env, found)


def _update_headings(env: BuildEnvironment, docname: str, own: Navigation) -> None:
    for copies in sphinx_internals.heading_copies(env) if own.citations else ():
        copy = copies[docname].deepcopy()
        node: Any
        for node in list(copy.findall(is_citation)):
            node[:] = shaped(own.citations.get(node[NUMBER], ()))
        change(env, copies, docname, copy)
    slugs = sphinx_internals.myst_slugs(env, docname)
    for slug, (line, anchor, _) in slugs.items():
        if anchor in own.headings:
            change(env, slugs, slug, (line, anchor, own.headings[anchor]))


def _update_index(env: BuildEnvironment, found: Mapping[str, Navigation]) -> None:
    index = sphinx_internals.index_entries(env)
    entries: dict[str, list[SphinxIndexEntry]] = {docname: [] for docname in found}
    for docname, own in found.items():
        for kind, text, anchor, main, group in index.get(docname, ()):
            printed_in, new_anchor = own.moved.get(anchor, (docname, anchor))
            entries[printed_in].append((kind, own.terms.get(anchor, text), new_anchor, main, group))
        entries[docname] += [index_entry(*named) for named in own.names]
    for docname, new in entries.items():
        if new != index.get(docname, []):
            change(env, index, docname, new)


def index_entry(name: str, anchor: str) -> SphinxIndexEntry:
    return ("single", name.replace(";", ","), anchor, "", None)


def retitle_link(link: nodes.Element, headings: Mapping[str, str]) -> None:
    """Correct the text that MyST gave a link from a heading, before that had its citations."""
    if text := headings.get(link.get("refid", "")):
        link[:] = [nodes.inline(text, text, classes=["std", "std-ref"])]
