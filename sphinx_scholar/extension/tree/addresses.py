"""Links whose addresses go into notes, for `latex_show_urls` or `epub_show_urls` "footnote".

In a book with citations such a note is one of ours, which Sphinx must not make a second time.
"""

from __future__ import annotations

from typing import Any

from docutils import nodes
from sphinx.transforms.post_transforms import SphinxPostTransform

from sphinx_scholar.extension.book.build import build_of
from sphinx_scholar.extension.source.placeholders import hides_address

#: Set on a link that has its note.
HAS_NOTE = "scholar-has-note"


class ShowOtherAddresses(SphinxPostTransform):
    """Shows in the line the address of a link that stands in a note, or came too late for one."""

    default_priority = 390  # after cross-references, and before Sphinx shows the addresses

    def run(self, **kwargs: Any) -> None:
        build = build_of(self.env)
        if not build.medium.address_setting:
            return
        takes_notes = build.results(self.env.docname).takes_notes
        setattr(self.config, build.medium.address_setting, "no" if takes_notes else "footnote")
        for link in list(self.document.findall(nodes.reference)) if takes_notes else ():
            if hides_address(link) and HAS_NOTE not in link:
                address = link["refuri"].removeprefix("mailto:")
                link.parent.insert(link.parent.index(link) + 1, nodes.Text(f" ({address})"))
                link[HAS_NOTE] = True
