"""The book's own fonts, and the warning for one that is not found. Both PDFs use these."""

from __future__ import annotations

from collections.abc import Sequence
from difflib import get_close_matches
from pathlib import Path

from sphinx_scholar.database.problems import Topic, suggestion
from sphinx_scholar.extension.messages import warn

#: It stands beside `conf.py`.
FOLDER = "fonts"
_SUFFIXES = (".otf", ".ttf", ".otc", ".ttc")
#: A computer may have hundreds of fonts.
_MOST_NAMED = 30


def font_files(folder: Path) -> list[Path]:
    return sorted(path for path in folder.rglob("*") if path.suffix.lower() in _SUFFIXES)


def warn_of_missing_font(
    use: str, family: str, *, own: Sequence[str], installed: Sequence[str]
) -> None:
    """Name the fonts that there are: all of `own`, and of `installed` those with similar names."""
    others = [each for each in installed if each not in own]
    similar = get_close_matches(family, others, n=_MOST_NAMED, cutoff=0)
    named = ", ".join([*own, *sorted(similar)]) or "none"
    more = f", and {len(others) - len(similar)} more" if len(others) > len(similar) else ""
    hint = suggestion(family, [*own, *others], count=1)
    warn(
        Topic.FONT,
        None,
        f"scholar_fonts['{use}']: the font '{family}' is not found, so the usual one is taken. "
        f"Install it, or put its files into the folder '{FOLDER}' beside conf.py.{hint} "
        f"These fonts are found: {named}{more}.",
    )
