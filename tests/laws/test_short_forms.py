"""Law 6: two works never share a short form without a notice. Nor is a date or a title missed."""

import re
from collections import Counter

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from support import CHICAGO, STYLES, Book

WORKS = st.fixed_dictionaries(
    {
        "type": st.sampled_from(["book", "book", "article", "manuscript"]),
        "author": st.sampled_from(["Lee, Ann", "Lee, Bo", "Ott, Jo"]),
        "title": st.sampled_from(["Salt", "Salt: A History", "Salt: A Guide", "Tin"]),
        "date": st.sampled_from(["1990", "2001"]),
    },
    optional={
        "shelfmark": st.sampled_from(["MS 1", "MS 12"]),
        "shorttitle": st.just("Salt"),
        "volume": st.sampled_from(["1", "2"]),
    },
)


def entry(key, work):
    fields = (f"{name} = {{{value}}}" for name, value in work.items() if name != "type")
    return f"@{work['type']}{{{key}, {', '.join(fields)}}}"


def noticed(book):
    lines = re.findall(r"entry ('.*reads like that of .*?)[,;]", book.status)
    return {key for line in lines for key in re.findall(r"'(k\d)'", line)}


@pytest.mark.parametrize("style", [*STYLES, CHICAGO, "apa.csl", "modern-language-association.csl"])
@settings(max_examples=10, phases=[Phase.generate])  # shrinking would build hundreds of books
@given(st.lists(WORKS, min_size=3, max_size=7))
def test_works_with_one_short_form_get_a_notice(tmp_path_factory, style, works):
    book, keys = Book(tmp_path_factory.mktemp("book")), [f"k{n}" for n in range(len(works))]
    book.write("works.bib", "\n".join(map(entry, keys, works)))
    text = "\n\n".join(f"A :mancite:`x` :autocite:`{key}`" for key in keys * 2)
    page = book.one_page(text, scholar_style=style)
    later = dict(zip(keys, (page.notes or page.paragraphs)[-len(keys) :], strict=True))
    counts = Counter(later.values())
    assert noticed(book) == {key for key in keys if counts[later[key]] > 1}


TWINS = """
    @book{k1, author = {Lee, Ann}, title = {Salt: A History}, date = 1990}
    @book{k2, author = {Lee, Ann}, title = {Salt: A Guide}, date = 2001}
"""


def test_the_notice_has_its_place_and_returns_in_a_rebuild(book):
    book.write("works.bib", TWINS).one_page(":autocite:`k1` :autocite:`k2`")
    assert "works.bib:1: entry 'k1'" in book.status
    assert "the short form 'Lee, Salt'" in book.build().status
    assert "works.bib:2: entry 'k1'" in book.write("works.bib", f"% New{TWINS}").build().status


def test_a_work_that_is_only_listed_has_no_short_form(book):
    book.write("works.bib", TWINS).one_page(":autocite:`k1` :nocite:`k2`")
    assert noticed(book) == set()


@pytest.mark.parametrize(
    ("text", "keys"),
    [(":autocite:`k1` :autocite:`k2`", set()), (":autocite:`k1,k2`", {"k1", "k2"})],
)
def test_the_number_of_the_first_note_may_tell_them_apart(book, text, keys):
    book.write("works.bib", TWINS.replace("2001", "1990").replace("A Guide", "A History"))
    book.one_page(text, scholar_style="geschichtsfrkl", scholar_options={"fnverweise": True})
    assert noticed(book) == keys


@pytest.mark.parametrize("style", ["sbl", "philosophy-classic", CHICAGO])
def test_a_cited_work_without_a_date_or_a_title_gets_a_notice(book, style):
    book.write(
        "works.bib",
        """
        @book{undated, author = {Lee, Ann}, title = {Salt}}
        @book{untitled, author = {Ott, Jo}, date = 2001}
        @book{stated, author = {Uhl, Bo}, title = {Tin}, year = {n.d.}}
        @classictext{ancient, author = {Plato}, title = {Phaedo}}
        @book{uncited, author = {Roy, Di}}
        """,
    )
    book.one_page(":autocite:`undated, untitled, stated, ancient`", scholar_style=style)
    found = re.findall(r"works.bib:(\d): entry '(\w+)': it is cited, and has no (\w+)", book.status)
    assert found == [("1", "undated", "date"), ("2", "untitled", "title")]


def test_a_fault_in_a_short_form_that_never_prints_is_no_warning(book):
    book.write("works.bib", r"@book{k, title = {Salt}, shorttitle = {\oops{S}}, date = 2001}")
    assert book.one_page(":autocite:`k`").notes == ["Salt (2001)."]
