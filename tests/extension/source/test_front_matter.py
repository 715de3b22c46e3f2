"""The fields at the top of a document."""

import pytest
from salt import chapter
from support import CHICAGO

LIST = "```{printbibliography}\n```"


@pytest.mark.parametrize(
    "top", ["nocite: '@a, @b'", "nocite: |\n  @a, @b", "nocite: '[@a; @b]'", "nocite: [a, b]"]
)
def test_nocite(book, top):
    entries = chapter(book, LIST, top=top).entries
    assert [entry.split(",")[0] for entry in entries] == ["Marsh", "Okafor"]


def test_nocite_of_all(book):
    assert len(chapter(book, LIST, top="nocite: '@*'").entries) == 8


def test_nocite_in_restructuredtext(book):
    book.write("index.rst", ":nocite: @dodd\n\nT\n=\n\n.. printbibliography::\n")
    assert [entry[:4] for entry in book.build().page().entries] == ["Dodd"]


def test_an_unknown_key_has_its_line(book):
    chapter(book, LIST, top="title: T\nnocite: '@zzz'", warns=True)
    assert "index.md:3: WARNING" in book.warnings
    assert "'zzz'" in book.warnings


@pytest.mark.parametrize(
    ("top", "advice"),
    [
        ("csl: styles/apa.csl", 'scholar_style = "apa.csl"'),
        ("references:\n- id: z\n  title: Salt", "bibtex_bibfiles"),
    ],
)
def test_pandocs_settings_warn_and_name_ours(book, top, advice):
    chapter(book, "Text.", top=top, warns=True)
    assert "index.md:2: WARNING" in book.warnings
    assert advice in book.warnings


def test_the_style_that_is_in_force_gets_only_a_notice(book):
    chapter(book, "Text.", top=f"csl: {CHICAGO}")
    assert "you can remove it" in book.status
