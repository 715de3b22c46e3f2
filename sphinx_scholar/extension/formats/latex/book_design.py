"""Whether the book has asked for the design of `sphinxscholardesign.sty`."""

from __future__ import annotations

import re

from sphinx.config import Config


def has_book_design(config: Config) -> bool:
    """Return whether `latex_elements` asks for the design.

    A file that it reads in is not searched.
    """
    asks = re.compile(r"^[^%\n]*\\scholarbookdesign", re.MULTILINE)
    return any(asks.search(str(value)) for value in config.latex_elements.values())
