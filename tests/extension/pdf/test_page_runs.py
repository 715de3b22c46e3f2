"""The places of an index entry, from the pages on which its spots have fallen."""

import pytest
from support import flat

from sphinx_scholar.extension.book.results import Mention
from sphinx_scholar.extension.formats.typst.parts import Page, Pagination
from sphinx_scholar.extension.formats.typst.writing.numerals import PageNamer
from sphinx_scholar.text.runs import plain


@pytest.mark.parametrize(
    ("language", "spots", "printed"),
    [
        ("en", "71 72 72 100 101 107 108 199 200", "71–72, 100–101, 107–8, 199–200"),
        ("en", "113 114 115", "113–15"),
        ("de", "113 114 115", "113–115"),
        ("en", "-9 -10 1 2", "ix–x, 1–2"),
        ("en", "47:15 47:16 47 47:16 48:17 47:*", "47, 47 nn. 15–16, 47 n. *, 48 n. 17"),
    ],
)
def test_runs(book, language, spots, printed):
    """A spot is a page and any note. A negative page is one of the ten with roman numbers."""
    book.configure(language=language, scholar_style="philosophy-verbose").chapters(a="").build()
    style = book.app.env.get_domain("scholar").build.settings.style
    targets, mentions = {}, []
    for spot in spots.split():
        page, _, note = spot.partition(":")
        number = int(page)
        targets["a", spot] = (
            Page(-number if number < 0 else number + 10, abs(number), number < 0),
            0,
        )
        mentions.append(Mention(f"%a#{spot}", note))
    runs, _ = PageNamer(style)(mentions, Pagination(targets))
    assert flat(plain(runs)).replace("\u2060", "").replace("-", "–") == printed
