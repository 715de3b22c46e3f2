"""Citations in the copies that Sphinx keeps of headings, and cited names in its index."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from sphinx.environment import BuildEnvironment

from sphinx_scholar.extension import sphinx_internals
from sphinx_scholar.extension.book.results import Navigation
from sphinx_scholar.extension.output.plain import shaped
from sphinx_scholar.extension.source.domain import domain_of
from sphinx_scholar.extension.source.placeholders import NUMBER, is_citation


def update_environment(env: BuildEnvironment, found: Mapping[str, Navigation]) -> None:
    """This is done on every build, and replaces what an earlier one put there."""
    for docname, own in found.items():
        if own.citations:
            for copy in sphinx_internals.heading_copies(env, docname):
                node: Any
                for node in list(copy.findall(is_citation)):
                    node[:] = shaped(own.citations.get(node[NUMBER], ()))
    labels = sphinx_internals.labels(env)
    for name, (docname, anchor, _) in labels.items():
        if docname in found and anchor in found[docname].headings:
            labels[name] = (docname, anchor, found[docname].headings[anchor])
    _update_index(env, found)


def _update_index(env: BuildEnvironment, found: Mapping[str, Navigation]) -> None:
    index = sphinx_internals.index_entries(env)
    added = domain_of(env).data.setdefault("indexed", {})
    for docname in added.keys() & index.keys():
        index[docname] = [entry for entry in index[docname] if entry not in added[docname]]
    added.clear()
    for docname, own in found.items():
        if own.names:
            entries = [index_entry(*named) for named in own.names]
            index.setdefault(docname, []).extend(entries)
            added[docname] = set(entries)


def index_entry(name: str, anchor: str) -> tuple[str, str, str, str, None]:
    return ("single", name.replace(";", ","), anchor, "", None)
