"""The search, in a browser and from a local folder."""

from urllib.parse import quote

import pytest
from browsing import DESK, PHONE, is_in_view, shown, visit
from selenium.webdriver.support.wait import WebDriverWait
from support import LANGUAGES, flat

FILLER = "Words to fill the page. " * 60 + "\n\n"
CHAPTER = f"""{FILLER * 5}Thus Käsemann [#]_ on the gospels, ὁ λόγος, בְּרֵאשִׁית and וְהָאָרֶץ.

{FILLER * 3}Ἀρχῇ, Straße, ʾĕlōhîm, ש[מי]ם, 道德经 in 1953. [#]_ [#]_
Käse\\ *mann* again, with :sup:`16`\\ light.

{FILLER * 3}

.. [#] Short.
.. [#] {FILLER.strip()} Abimelech.
.. [#] Last.
"""
WORK = "@book{k, author = {Käsemann, Ernst}, title = {Käsemann on Käsemann}, date = {1968}}"


def site(book, builder="html", **settings):
    lists = ":nocite:`k`\n\n.. printbibliography::"
    book.configure(**{"html_theme": "scholar"} | settings).write("works.bib", WORK)
    return book.chapters(a=lists, b=CHAPTER).build(builder).out


def search(browser, site, query, width=DESK, page="search.html"):
    """The title of each page that is found."""
    visit(browser, site / page, width, query=f"?q={quote(query)}")
    WebDriverWait(browser, 10, 0.05).until(lambda _: shown(browser, ".search-summary"))
    return [each.text for each in shown(browser, "ul.search > li > a")]


def hits(browser):
    WebDriverWait(browser, 10, 0.05).until(lambda _: "search.html" not in browser.current_url)
    return WebDriverWait(browser, 10, 0.05).until(lambda _: shown(browser, ".highlighted"))


@pytest.mark.parametrize("language", LANGUAGES)
def test_accents_and_points_do_not_count_in_any_language(browser, book, language):
    out = site(book, language=language)
    assert search(browser, out, "Kasemann") == ["B", "A"]  # the chapter before the bibliography
    for query in ("λογος", "בראשית", "ΛΟΓΟΣ käsemann"):
        assert search(browser, out, query) == ["B"]
    assert search(browser, out, "nowhere") == []
    assert browser.get_log("browser") == []


def test_other_spellings_and_what_is_not_found(browser, book):
    out = site(book)
    found = "gospel Kaesemann αρχη strasse elohim שמים ארץ 道德 1953 Abimel".split()
    assert [query for query in found if "B" not in search(browser, out, query)] == []
    for query in ("Käsemann nowhere", "Käsemann1", "<img src=x>", "(("):
        assert search(browser, out, query) == []
    assert browser.get_log("browser") == []


def test_a_page_of_lists_comes_last_even_if_its_title_is_the_word(browser, book):
    book.chapters(sources=":nocite:`dodd`\n\n.. printbibliography::", z="On my sources.").build()
    assert search(browser, book.out, "sources") == ["Z", "Sources"]


def test_an_excerpt_has_no_notes_number(browser, book):
    search(browser, site(book), "kasemann")
    first = flat(shown(browser, "p.context")[0].text)
    assert first.startswith("Thus Käsemann on the gospels")
    assert shown(browser, "p.context .highlighted")[0].text == "Käsemann"
    search(browser, book.out, "light")
    assert shown(browser, "p.context .highlighted")[0].text == "light"


@pytest.mark.parametrize("theme", ["scholar", "alabaster", "furo", "sphinx_book_theme"])
def test_a_result_opens_at_its_hit(browser, book, theme):
    out = site(book, html_theme=theme)
    for number, text in enumerate(("Käsemann", "Käse")):
        assert search(browser, out, "kasemann", PHONE) == ["B", "A"]
        browser.execute_script("arguments[0].click()", shown(browser, "p.context a")[number])
        assert next(each.text for each in hits(browser) if is_in_view(browser, each)) == text
        assert browser.execute_script("return scrollY") > 1000


def test_a_hit_in_a_shortened_note_opens_that(browser, book):
    search(browser, site(book), "abimelech")
    shown(browser, "ul.search a")[0].click()
    assert is_in_view(browser, *hits(browser))


def test_a_site_of_folders(browser, book):
    assert search(browser, site(book, "dirhtml"), "λογος", page="search/index.html") == ["B"]
    assert (
        shown(browser, "ul.search a")[0].get_attribute("href").startswith((book.out / "b").as_uri())
    )


def test_a_deleted_or_hidden_page_leaves_no_text_behind(book):
    def texts():
        return "".join(each.read_text() for each in book.out.glob("_static/scholar-pages/*"))

    book.chapters(a="Alpha.", b="Beta.", c="Gamma.").build()
    assert "Beta" in texts()
    (book.source / "b.rst").unlink()
    book.write("c.rst", ":nosearch:\n\nC\n=\n\nGamma.").document("index", toctree="ac").build()
    assert [word in texts() for word in ("Alpha", "Beta", "Gamma")] == [True, False, False]


def test_a_project_that_documents_code_keeps_sphinxs_search(book):
    book.document("index", ".. py:function:: salt()").build()
    assert "scholar-search" not in book.page("search").source
    book.document("index", "Prose.").build()
    assert "scholar-search" in book.page("search").source
