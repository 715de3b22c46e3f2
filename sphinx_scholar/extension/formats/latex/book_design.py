"""Whether the book has asked for the design of `sphinxscholardesign.sty`."""

from __future__ import annotations

import re

from sphinx.config import Config


def has_book_design(config: Config) -> bool:
    """As far as `conf.py` shows: a file that the preamble reads in is not looked into."""
    asks = re.compile(r"^[^%\n]*\\scholarbookdesign", re.MULTILINE)
    return any(asks.search(str(value)) for value in config.latex_elements.values())
