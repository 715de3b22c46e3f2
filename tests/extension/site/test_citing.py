"""A site that can be cited: lasting links, "Cite this", metadata, COinS and downloads."""

import json
from urllib.parse import parse_qsl

import pytest
from browsing import DESK, PHONE, is_in_view, tap, visit
from imports import command
from selenium.webdriver.common.action_chains import ActionChains
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.wait import WebDriverWait
from support import CSL_STYLES, STYLES, Page, assert_links_are_alive, entries, flat
from volumes import LIST, contribution, volume, work

TEXT = """
Salt came by the old road from the coast, on mules :autocite:`[1]{dodd}`. It was dear [#a]_.

It was dear, as :numref:`sums` shows :autocite:`[1]{dodd}`.

* In a list.

.. quotation::
   :verse:

   One line
   and another.

.. table:: Sums
   :name: sums

   = =
   1 2
   = =

.. [#a] See above :cite:`meeks`.
"""
BEFORE = """
New :autocite:`[1]{dodd}`, and so [#b]_.

.. [#b] See above.

.. table:: More

   = =
   1 2
   = =
"""
PUBLICATION = {"publisher": "Tern & Gull", "place": "Leeds", "year": 2027, "doi": "10.1/book"}


def links(page):
    return [each["href"] for each in page.select(".scholar-permalink")]


def tags(page):
    found = {}
    for each in page.soup.select("meta[name^=citation_], meta[name^='DC.']"):
        found.setdefault(each["name"].removeprefix("citation_"), []).append(each["content"])
    return found


def forms(page):
    return [each.text for each in page.soup.select(".scholar-copyable")]


@pytest.fixture
def site(book):
    contribution(book, "a", TEXT, author="Gerhard Otto von Rad", doi="10.1/a", keywords="x; y")
    book.configure(html_theme="scholar", numfig=True, scholar_publication=PUBLICATION)
    return volume(book, "a", html_baseurl="https://example.org/salt")


@pytest.mark.parametrize("notes", ["footnotes", "endnotes"])
def test_links_survive_edits_elsewhere(book, notes):
    book.configure(numfig=True, scholar_notes=notes).chapters(a=TEXT, z=".. printnotes::")
    old = links(book.build().page("a")) + links(book.page("z"))
    assert [each[1] for each in old] == list("ppppnnn")
    book.document("a", BEFORE + TEXT.replace(" from the", "\nfrom the")).build()
    new = links(book.page("a")) + links(book.page("z"))
    assert new[1:5] + new[-3:] == old
    assert_links_are_alive(book.out)


def test_equal_paragraphs_have_links_of_their_own(book):
    book.chapters(a="So :autocite:`dodd`.\n\n" * 3, b="So :autocite:`dodd`.")
    assert len(set(links(book.build("singlehtml").page()))) == 8


def test_the_epub_has_none_of_it(site):
    source = site.build("epub").page("a").source + site.page("back").source
    assert [
        each for each in ("permalink", "Z3988", "citation_", "Cite this") if each in source
    ] == []


@pytest.mark.parametrize("way", ["mouse", "keyboard", "touch"])
@pytest.mark.parametrize("kind", ["p", "n"])
def test_a_reader_copies_a_link(browser, site, way, kind):
    visit(browser, site.build().out / "a.html", PHONE if way == "touch" else DESK, query="?hit=x")
    browser.execute_script("navigator.clipboard.writeText = async (t) => (window.copied = t)")
    link = browser.find_elements(By.CSS_SELECTOR, f".scholar-permalink[href^='#{kind}']")[-1]
    block = link.find_element(By.XPATH, "..")
    browser.execute_script("arguments[0].scrollIntoView({block: 'center'})", block)
    assert link.value_of_css_property("opacity") == "0"
    if way == "touch":
        tap(browser, block.find_element(By.XPATH, "descendant-or-self::p"))
    elif way == "mouse":
        ActionChains(browser).move_to_element(block).perform()
    else:
        browser.execute_script("arguments[0].focus()", link)
    assert (link.value_of_css_property("opacity"), is_in_view(browser, link)) == ("1", True)
    if way == "touch":
        tap(browser, link)
    else:
        link.click() if way == "mouse" else link.send_keys(Keys.ENTER)
    status = browser.find_element(By.CLASS_NAME, "scholar-status")
    WebDriverWait(browser, 10).until(lambda _: status.text == "Copied")
    address = (site.out / "a.html").as_uri() + link.get_dom_attribute("href")
    assert browser.execute_script("return window.copied") == browser.current_url == address


def test_a_link_finds_a_paragraph_whose_end_was_edited(browser, book):
    old = links(book.chapters(a=TEXT.partition(" It was")[0]).build().page("a"))[0]
    book.document("a", TEXT.partition("on mules")[0] + "on horses.").build()
    visit(browser, book.out / "a.html", DESK, query=old)
    assert browser.find_element(By.CSS_SELECTOR, ":target").text.endswith("on horses.")


@pytest.mark.parametrize("style", [*STYLES, *CSL_STYLES[:2]])
def test_cite_this_gives_what_its_own_exports_print(site, bib, style):
    chapter, *sources = forms(site.configure(scholar_style=style).build().page("a"))
    for printed, bibtex, csl in ((chapter, *sources[:2]), sources[2:]):
        (item,) = json.loads(csl)
        for path in (bib(bibtex), bib(csl, "items.json")):
            assert entries(item["id"], bib=path, style=style) == [flat(printed)]
    assert ("Rad" in chapter, "Ito" in chapter, "2027" in chapter) == (True, True, True)


def test_the_metadata_of_a_contribution_and_of_the_volume(site):
    common = {"editor": ["Berg, Eva", "Ito, Tom"], "publication_date": ["2027"], "language": ["en"]}
    common |= {"publisher": ["Tern & Gull"], "DC.publisher": ["Tern & Gull"], "DC.date": ["2027"]}
    address = "https://example.org/salt/a.html"
    assert tags(site.build().page("a")) == common | {
        "title": ["A"],
        "author": ["von Rad, Gerhard Otto;"],
        "inbook_title": ["Book"],
        "book_title": ["Book"],
        "doi": ["10.1/a"],
        "keywords": ["x; y"],
        "public_url": [address],
        "DC.identifier": ["https://doi.org/10.1/a", address],
    }
    whole = tags(site.page())
    assert (whole["title"], whole["doi"], whole["DC.type"]) == (["Book"], ["10.1/book"], ["book"])
    assert tags(site.page("back")) == tags(site.page("search")) == whole


def test_a_thesis_and_its_chapter(book):
    page = ".. titlepage::\n   :subtitle: On *Salt*\n   :degree: PhD\n"
    page += "   :institution: Leeds\n   :date: May 2020"
    book.configure(author="Ann Lee", html_theme="scholar").document("a", toctree=["inner"])
    book.document("inner").document("index", page, toctree=["a"]).build()
    assert tags(book.page())["dissertation_institution"] == ["Leeds"]
    assert json.loads(forms(book.page())[2])[0]["title"] == "Book: On <i>Salt</i>"
    own = tags(book.page("inner"))
    assert (own["title"], own["author"], own["publication_date"]) == (["A"], ["Lee, Ann"], ["2020"])
    assert "dissertation_institution" not in own


def test_another_theme_shows_it_only_for_a_publication(book):
    assert forms(book.chapters(a="Text.").build().page("a")) == []
    assert len(forms(book.configure(scholar_publication={"year": 2027}).build().page("a"))) == 6


def test_names_and_fields_stay_text(browser, site):
    evil = "\"'></title></pre></script><img src=x onerror=window.x=1><script>window.x=1</script>}%"
    fields = dict.fromkeys(("author", "affiliation", "orcid", "abstract", "keywords", "doi"), evil)
    contribution(
        site, "a", f":autocite:`k`\n\n{LIST}", work("k", evil[:-2], f"{{{evil[:-2]}}}"), **fields
    )
    facts = dict.fromkeys(("publisher", "place", "year", "isbn", "doi", "url", "series"), evil)
    site.configure(scholar_editors=[evil], scholar_publication=facts, project=evil, html_title="T")
    for page in site.build().out.glob("*.html"):
        visit(browser, page, DESK)
        assert browser.execute_script("return [window.x, document.images.length]") == [None, 0]
    assert tags(site.page("a"))["publisher"] == [evil]
    assert json.loads(forms(site.page("a"))[2])[0]["publisher"] == evil
    assert forms(site.page("a"))[1].count("{") == forms(site.page("a"))[1].count("}")


@pytest.mark.parametrize(
    ("entry", "kind", "facts"),
    [
        (
            work("k", r"Salt \& \emph{Wine}", "Lee, Ann and von Rad, G. and {The Guild}", isbn="1"),
            "book",
            "genre=book|btitle=Salt & Wine|aulast=Lee|aufirst=Ann|au=von Rad, G.|aucorp=The Guild|"
            "date=1990|isbn=1",
        ),
        (
            work(
                "k",
                "Öl",
                "",
                "1990-05",
                "article",
                journal="T",
                volume="2",
                number="3",
                pages="4--9",
            ),
            "journal",
            "genre=article|atitle=Öl|jtitle=T|volume=2|issue=3|date=1990-05|pages=4-9",
        ),
        (
            work(
                "k",
                author="",
                kind="incollection",
                booktitle="Essays",
                editor="Roy, Bo",
                doi="10.1/k",
            ),
            "book",
            "genre=bookitem|atitle=Salt|btitle=Essays|contributor=Roy, Bo|date=1990|"
            "rft_id=info:doi/10.1/k",
        ),
        (
            work("k", author="", kind="phdthesis", school="Leeds"),
            "dissertation",
            "title=Salt|inst=Leeds|date=1990",
        ),
        (
            work("k", author="", kind="online", url="https://example.org/?a=b"),
            "dc",
            "type=webpage|title=Salt|date=1990|rft_id=https://example.org/?a=b",
        ),
    ],
)
def test_coins(book, entry, kind, facts):
    page = book.write("works.bib", entry).one_page(f":nocite:`k`\n\n{LIST}")
    (span,) = page.select(".scholar-entry span.Z3988")
    version, (_, form), *pairs = parse_qsl(span["title"], strict_parsing=True)
    assert (version, form) == (("ctx_ver", "Z39.88-2004"), f"info:ofi/fmt:kev:mtx:{kind}")
    assert "|".join(f"{name.removeprefix('rft.')}={value}" for name, value in pairs) == facts


def test_the_site_links_to_the_files_that_were_built(site):
    def downloads(*formats):
        assert command("build", *formats, "--book", site.source)[0] == 0
        found = Page(folder / "html/a.html").soup.select(".scholar-downloads a")
        return {each.text: (folder / "html" / each["href"]).read_bytes() for each in found}

    folder = site.source / "_build"
    assert downloads("html") == {}
    found = downloads("html", "pdf", "epub")
    files = {"PDF": folder / "pdf/book.pdf", "EPUB": folder / "epub/Book.epub"}
    assert found == {name: path.read_bytes() for name, path in files.items()}
    address = "https://example.org/salt/_downloads/book/book.pdf"
    assert tags(Page(folder / "html/index.html"))["pdf_url"] == [address]
    files["PDF"].unlink()
    assert list(downloads("html")) == ["EPUB"]
    assert not list(folder.glob("html/**/*.pdf"))
