"""Carrying our own elements through Pandoc, which knows nothing of them.

A reader puts a marker into the source that Pandoc gets. Pandoc takes it for a word, and afterwards
the element takes its place again.
"""

from __future__ import annotations

import re

from sphinx_scholar.importing.model.tree import Element, Sort

MARKER = re.compile("\ufdd2([0-9]+)\ufdd3")


class HeldElements:
    def __init__(self) -> None:
        self.elements: list[Element] = []

    def marker(self, element: Element) -> str:
        self.elements.append(element)
        return f"\ufdd2{len(self.elements) - 1}\ufdd3"

    def restored(self, text: str, sort: Sort = Sort.TEXT) -> list[Element]:
        """Return the elements for a text's markers, and one of this sort for each piece between."""
        return [
            self.elements[int(piece)] if number % 2 else Element(sort, text=piece)
            for number, piece in enumerate(MARKER.split(text))
            if piece
        ]
