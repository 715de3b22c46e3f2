"""What Typst is told of the book apart from its text: the design, and the file's metadata."""

from __future__ import annotations

import os
from collections.abc import Mapping
from datetime import UTC, datetime

from sphinx.config import Config

from sphinx_scholar.extension.formats.publication import description
from sphinx_scholar.extension.formats.typst.parts import literal
from sphinx_scholar.extension.formats.typst.writing.styled import language_options
from sphinx_scholar.extension.settings import Settings, Spacing
from sphinx_scholar.extension.sphinx_internals import is_set_by_author
from sphinx_scholar.extension.tree.design import Design
from sphinx_scholar.text.languages.scripts import runs_right_to_left

#: How each source begins.
START = '#import "design.typ": *;#show: book;'
_SPACINGS = {Spacing.SINGLE: 1, Spacing.ONE_AND_A_HALF: 1.5, Spacing.DOUBLE: 2}


def design_settings(design: Design, families: Mapping[str, str], language: str) -> str:
    """Return the file `settings.typ`, which `design.typ` reads."""

    def lengths(by_name: Mapping[str, float]) -> str:
        return f"({', '.join(f'{name}: {length:.3f}pt' for name, length in by_name.items())})"

    direction = "rtl" if runs_right_to_left(language) else "ltr"
    values = {
        "paper": lengths(design.paper._asdict()),
        "margins": lengths(design.margins._asdict()),
        "is-two-sided": str(design.is_two_sided).lower(),
        "size": f"{design.font_size:g}pt",
        "line-spacing": _SPACINGS[design.line_spacing],
        "fonts": f"({', '.join(f'{use}: {literal(name)}' for use, name in families.items())})",
        "language": f"({language_options(language)}, dir: {direction})",
    }
    return "".join(f"#let {name} = {value}\n" for name, value in values.items())


def metadata(title: str, config: Config, settings: Settings) -> str:
    """Return the code for the file's title, author and date. The date is the day of the build."""
    epoch = os.environ.get("SOURCE_DATE_EPOCH", "")
    day = datetime.fromtimestamp(int(epoch), UTC) if epoch.isdecimal() else datetime.now(UTC)
    facts = {
        "title": title,
        "author": config.author if is_set_by_author(config, "author") else "",
        "description": description(settings),
    }
    given = "".join(f"{name}: {literal(text)}, " for name, text in facts.items() if text.strip())
    date = f"datetime(year: {day.year}, month: {day.month}, day: {day.day})"
    return f"#set document({given}date: {date});"
