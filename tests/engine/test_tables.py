"""A table of the whole book, such as the year letters, keeps a row for each work."""

from unittest.mock import patch

import pytest

from sphinx_scholar.database.sources import Sources

WORK = "@book{{w{0}, author = {{Lee{1}, Ann}}, title = {{{2}}}, date = 1990, publisher = {{T}}}}\n"


def library(first_title):
    names = [a + b for a in "abcdef" for b in "abcdef"]
    return "".join(
        WORK.format(n, name, "Salt" if n else first_title) for n, name in enumerate(names)
    )


@pytest.mark.parametrize(
    "style", ["chicago-notes-bibliography.csl", "philosophy-classic", "sbl-v2"]
)
def test_a_changed_title_has_few_other_works_read(book, style):
    others = " ".join(f":autocite:`w{n}`" for n in range(1, 36))
    book.configure(scholar_style=style).write("works.bib", library("Old"))
    book.chapters(one=":autocite:`w0`", two=others, three=".. printbibliography::").build()
    book.document("one", ":autocite:`[3]{w0}`").build()  # which needs no table anew
    book.write("works.bib", library("New"))
    with patch.object(Sources, "_entry", autospec=True, side_effect=Sources._entry) as read:
        book.build()
    assert "New" in book.page("three").entries[0]
    assert 0 < read.call_count < 12
