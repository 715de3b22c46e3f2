"""The theme `scholar`, in a browser."""

import os
import re
from itertools import pairwise
from pathlib import Path

import pytest
from browsing import DESK, PHONE, shown, visit
from selenium.webdriver.common.action_chains import ActionChains
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.wait import WebDriverWait
from support import Book, assert_links_are_alive, flat, missing

from sphinx_scholar.cli import main

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    book = Book(tmp_path_factory.mktemp("theme"))
    for path in book.source.iterdir():
        path.unlink()
    assert main(["init", str(book.source), "--thesis"]) == 0
    wide = "".join(f"   {'*' if n == 0 else ' '} - Ecclesiasticus\n" for n in range(9))
    with (book.source / "abstract.rst").open("a") as file:
        file.write(f"\n.. index:: light\n\n:math:`\\Box p`\n\n.. list-table::\n\n{wide}")
    return book.build().out


def is_dark(browser):
    colour = browser.find_element(By.TAG_NAME, "body").value_of_css_property("background-color")
    return int(re.search(r"\d+", colour)[0]) < 128


@pytest.mark.parametrize("scheme", ["light", "dark"])
@pytest.mark.parametrize("width", [PHONE, DESK])
def test_every_page_passes_axe_and_fits_the_screen(browser, site, width, scheme):
    if "AXE_CORE" not in os.environ:
        missing("axe-core")
    axe = Path(os.environ["AXE_CORE"], "axe.min.js").read_text(encoding="utf-8")
    pages = sorted(site.glob("*.html"))
    assert len(pages) == 12
    for page in pages:
        visit(browser, page, width, scheme)
        browser.execute_script(
            f"{axe}; document.querySelectorAll('details').forEach((each) => each.open = true)"
        )
        found = browser.execute_async_script("axe.run({preload: false}).then(arguments[0])")
        assert [(each["id"], each["nodes"][0]["html"]) for each in found["violations"]] == []
        assert browser.execute_script("return document.documentElement.scrollWidth") <= width
        assert is_dark(browser) == (scheme == "dark")


def test_nothing_comes_from_a_network(site):
    assert_links_are_alive(site)
    assert "<math" in (site / "abstract.html").read_text()
    for path in (*site.glob("*.html"), *site.glob("_static/*.css")):
        loads = r"""(?:src=|<link[^>]*href=|url\(|@import )["']?(?:https?:)?//"""
        assert not re.search(loads, path.read_text(encoding="utf-8")), path


def test_on_a_wide_screen_each_note_is_in_the_margin_beside_its_mark(browser, site):
    visit(browser, site / "chapter2.html", DESK)
    text = browser.find_element(By.TAG_NAME, "main").rect
    marks, notes = (shown(browser, f".scholar-{name}") for name in ("mark", "note"))
    assert len(notes) == 2
    for mark, note in zip(marks, notes, strict=True):
        assert text["x"] + text["width"] < note.rect["x"] < DESK - note.rect["width"]
        assert note.rect["y"] == pytest.approx(mark.rect["y"], abs=3)
    visit(browser, site / "chapter1.html", DESK)
    boxes = [each.rect for each in (*shown(browser, ".scholar-note"), *shown(browser, "footer"))]
    assert all(a["y"] + a["height"] <= b["y"] for a, b in pairwise(boxes))
    ActionChains(browser).move_to_element(shown(browser, ".scholar-mark")[1]).perform()
    assert "Meeks" in shown(browser, ".book-meant")[0].text
    assert not shown(browser, ".scholar-preview")


def test_on_a_phone_the_contents_come_first_and_a_note_is_a_preview(browser, site):
    visit(browser, site / "chapter1.html", PHONE)
    (summary,), (title,) = shown(browser, "nav summary"), shown(browser, "h1")
    assert summary.rect["y"] < title.rect["y"]
    assert not shown(browser, ".book-contents a")
    ActionChains(browser).move_to_element(shown(browser, ".scholar-mark")[0]).perform()
    assert flat(shown(browser, ".scholar-preview")[0].text).startswith("C. H. Dodd")


@pytest.mark.parametrize("width", [PHONE, DESK])
def test_it_reads_without_javascript(browser, site, width):
    browser.execute_cdp_cmd("Emulation.setScriptExecutionDisabled", {"value": True})
    visit(browser, site / "chapter1.html", width, "dark")
    assert len(shown(browser, ".scholar-note")) == 5
    assert is_dark(browser)
    assert not shown(browser, "button")
    for summary in shown(browser, "summary"):
        summary.click()
    assert [each.text for each in shown(browser, ".book-contents a")][-5:] == [
        *("Appendix A. The Passages", "Bibliography"),
        *("Index of Ancient Sources", "Index of Modern Authors", "Index"),
    ]
    shown(browser, "a[rel=next]")[0].click()
    assert browser.current_url.endswith("chapter2.html")
    shown(browser, "a[rel=prev]")[0].click()
    assert browser.current_url.endswith("chapter1.html")


def test_the_keyboard_skips_to_the_text_switches_the_colours_and_searches(browser, site):
    def press(*keys):
        ActionChains(browser).send_keys(*keys).perform()
        return browser.switch_to.active_element

    visit(browser, site / "chapter1.html", DESK)
    assert press(Keys.TAB).rect["y"] >= 0
    assert press(Keys.ENTER, Keys.TAB) == shown(browser, "main")[0].find_element(By.TAG_NAME, "a")
    visit(browser, site / "chapter2.html", DESK)
    assert press(*Keys.TAB * 4, Keys.SPACE).get_attribute("aria-pressed") == "true"
    visit(browser, site / "abstract.html", DESK)
    assert is_dark(browser)
    press(*Keys.TAB * 3, "darkness", Keys.ENTER)
    results = WebDriverWait(browser, 10).until(lambda _: shown(browser, "ul.search a"))
    assert "A Second Chapter" in results[0].text


def test_in_print_there_is_only_the_text_with_its_notes_below(browser, site):
    visit(browser, site / "chapter1.html", DESK, "dark", media="print")
    assert not shown(browser, "header, nav")
    assert not is_dark(browser)
    assert (
        shown(browser, ".scholar-note")[0].rect["y"] > shown(browser, ".scholar-mark")[-1].rect["y"]
    )


def test_the_authors_notes_reach_the_margin_in_a_book_without_citations(book):
    page = book.one_page("A. [#]_\n\n.. [#] Mine.", html_theme="scholar")
    assert page.texts(".scholar-at-end .scholar-note p") == ["Mine."]


def test_formulas(book):
    book.configure(html_theme="scholar")
    text = ":math:`a<b \\text{<i>}`\n\n:math:`\\nothing`\n\n:math:`\\frac{1`\n\n"
    book.document("index", text + ".. math:: a &= b \\\\ c &= d\n   :label: e").build(warns=True)
    assert book.page().texts(".math") == ["a<b<i>", "\\nothing", "\\frac{1", "(1)a=bc=d"]
    assert re.findall(r"index.rst:(\d+): WARNING: this formula", book.warnings) == ["6", "8"]
    book.configure(extensions=["sphinx_scholar", "sphinx.ext.mathjax"]).build(into="mathjax")
    assert "mathjax" in book.page().source
