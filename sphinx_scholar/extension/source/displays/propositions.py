"""The directive `proposition`, and the label by which `ref` finds one."""

from __future__ import annotations

import re
from typing import Any, ClassVar

from docutils import nodes

from sphinx_scholar.extension import sphinx_internals
from sphinx_scholar.extension.source.displays.directive import AnyOptions, Display
from sphinx_scholar.extension.source.displays.nodes import scholar_proposition

#: What `ref` would print until the book is resolved.
UNNUMBERED = "(\u2060?)"


class Proposition(Display):
    option_spec: ClassVar[dict[str, Any]] = AnyOptions("tag")

    def run(self) -> list[nodes.Node]:
        tag = self.option("tag")
        label = tag if not tag or re.fullmatch(r"\([^()]*\)|\[[^\[\]]*\]", tag) else f"({tag})"
        node = scholar_proposition(classes=["scholar-proposition"], label=label)
        self.prepare(node)
        blocks = self.parse_content_to_nodes()
        node += [each for each in blocks if not isinstance(each, nodes.footnote)]
        return [node, *(each for each in blocks if isinstance(each, nodes.footnote))]


def note_labels(node: scholar_proposition, document: nodes.document) -> tuple[str, ...]:
    """Let `ref` name a proposition without words of its own, and return the ids of its labels.

    Sphinx offers that only for what has a title.
    """
    env, anchors = document.settings.env, []
    for name in node["names"]:
        if anchor := document.nameids.get(name):
            sphinx_internals.labels(env)[name] = (env.docname, anchor, UNNUMBERED)
            anchors.append(anchor)
    return tuple(anchors)
