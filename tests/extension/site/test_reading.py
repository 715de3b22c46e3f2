"""A long chapter with dense notes, on a phone and on a wide screen."""

import random
from itertools import combinations

import pytest
from browsing import DESK, PHONE, box_of, shown, tap, visit
from selenium.webdriver.common.action_chains import ActionChains
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.wait import WebDriverWait
from support import Book

pytestmark = pytest.mark.slow

WORDS = "the light of the word was with him and all things came to be in its early form".split()
LINKS = "section > p > :is(.scholar-mark, .scholar-link)"


def long_chapter():
    chance = random.Random(7)

    def words(*counts):
        return " ".join(chance.choices(WORDS, k=chance.choice(counts)))

    def sentence(*counts):
        end = chance.choice(
            [f".^[{words(4, 60, 400)} End.]", " [@dodd, 3].", " {cite}`meeks`.^[A.]^[B.]"]
        )
        return words(*counts).capitalize() + end

    lengths = [(8, 20), (1, 2), (1,), (8, 40), (20,)]
    paragraphs = (" ".join(sentence(*counts) for _ in range(7)) for counts in lengths)
    last = "At last {passage}`Rom 5:1`, and {index}`darkness`."
    return "\n\n".join(["# Long", *paragraphs, last])


def site_in(folder, theme, notes="footnotes"):
    book = Book(folder).markdown(html_theme=theme, scholar_pandoc_syntax=True, scholar_notes=notes)
    book.write("index.md", "# Book\n\n```{toctree}\nlong\nlists\ngenindex\n```")
    book.write("long.md", long_chapter())
    book.document("lists", ".. printbibliography::\n\n.. printindex:: passages\n\n.. printnotes::")
    return book.build().out


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    return site_in(tmp_path_factory.mktemp("long"), "scholar")


def touch(browser, page, width):
    browser.execute_cdp_cmd("Emulation.setTouchEmulationEnabled", {"enabled": True})
    visit(browser, page, width)
    WebDriverWait(browser, 10).until(lambda _: browser.execute_script("return window.scholarWords"))


def centre(browser, element):
    browser.execute_script(
        "arguments[0].scrollIntoView({block: 'center', behavior: 'instant'})", element
    )


def previews(browser):
    return browser.find_elements(By.CLASS_NAME, "scholar-preview")


def wait(browser):
    return WebDriverWait(browser, 10, poll_frequency=0.02)


@pytest.mark.parametrize(("theme", "notes"), [("scholar", "endnotes"), ("furo", "footnotes")])
def test_no_tap_moves_the_text(browser, tmp_path, theme, notes):
    """With endnotes, marks stand near the page's end, from where a phone is most easily thrown."""
    touch(browser, site_in(tmp_path, theme, notes) / "long.html", PHONE)
    links = browser.find_elements(By.CSS_SELECTOR, LINKS)
    assert len(links) > 50
    for link in links:
        centre(browser, link)
        before = box_of(browser, link)
        tap(browser, link)
        (box,) = wait(browser).until(previews)
        assert link.get_attribute("aria-describedby")  # and not its neighbour's
        assert box_of(browser, link) == before
        assert 0 <= box.rect["x"] <= PHONE - box.rect["width"]
        tap(browser, box.find_element(By.TAG_NAME, "button"))
        wait(browser).until_not(previews)
        assert box_of(browser, link) == before
    assert browser.current_url.endswith("long.html")


def test_a_mark_is_large_enough_for_a_finger_and_a_second_tap_closes_its_note(browser, site):
    touch(browser, site / "long.html", PHONE)
    marks = shown(browser, ".scholar-mark")
    assert min(min(each.rect["width"], each.rect["height"]) for each in marks) >= 24
    centre(browser, marks[9])
    before = box_of(browser, marks[9])
    tap(browser, marks[9])
    wait(browser).until(previews)
    tap(browser, marks[9])
    wait(browser).until_not(previews)
    assert box_of(browser, marks[9]) == before


def longest_note(browser):
    note = max(shown(browser, ".scholar-note"), key=lambda n: len(n.get_attribute("textContent")))
    return note, browser.find_element(By.ID, note.get_attribute("id") + "-mark")


def test_a_long_preview_shows_that_it_scrolls_and_has_a_link(browser, site):
    touch(browser, site / "long.html", PHONE)
    note, mark = longest_note(browser)
    centre(browser, mark)
    tap(browser, mark)
    (box,) = wait(browser).until(previews)
    text = box.find_element(By.CLASS_NAME, "scholar-preview-text")
    assert "gradient" in text.value_of_css_property("mask-image")
    browser.execute_script("arguments[0].scrollTop = 1e5", text)
    wait(browser).until(lambda _: text.value_of_css_property("mask-image") == "none")
    link = box.find_element(By.LINK_TEXT, "Go to the note")
    assert link.value_of_css_property("text-decoration-line") == "underline"
    tap(browser, link)
    wait(browser).until(lambda _: browser.current_url.endswith(note.get_attribute("id")))
    wait(browser).until_not(previews)


@pytest.mark.parametrize("width", [1000, DESK])
def test_each_note_in_the_margin_is_beside_its_mark_and_covers_no_other(browser, site, width):
    visit(browser, site / "long.html", width)
    notes, marks = (
        [each.rect for each in shown(browser, f".scholar-{name}")] for name in ("note", "mark")
    )
    for note, mark in zip(notes, marks, strict=True):
        assert -20 <= note["y"] - mark["y"] <= 81
    for pair in combinations(notes, 2):
        assert any(
            a[start] + a[size] <= b[start] + 1
            for a, b in (pair, pair[::-1])
            for start, size in (("x", "width"), ("y", "height"))
        )
    assert shown(browser, ".book-shared")


def test_a_shortened_note_opens_by_its_button_its_mark_or_its_address(browser, site):
    def is_whole():
        return note.find_element(By.TAG_NAME, "p").rect["height"] <= note.rect["height"]

    touch(browser, site / "long.html", DESK)
    note, mark = longest_note(browser)
    centre(browser, mark)
    before = box_of(browser, mark)
    assert not is_whole()
    note.find_element(By.TAG_NAME, "button").send_keys(Keys.ENTER)
    assert is_whole()
    ActionChains(browser).send_keys(Keys.ESCAPE).perform()
    assert not is_whole()
    tap(browser, mark)
    wait(browser).until(lambda _: is_whole())
    assert box_of(browser, mark) == before
    name = note.get_attribute("id")
    visit(browser, site / "index.html", DESK)
    visit(browser, site / "long.html", DESK, query=f"#{name}")
    note = browser.find_element(By.ID, name)
    assert is_whole()


@pytest.mark.parametrize("index", ["lists", "genindex"])
def test_a_link_from_an_index_highlights_its_spot(browser, site, index):
    visit(browser, site / f"{index}.html", PHONE)
    shown(browser, ":is(.scholar-index, .indextable) a")[0].click()
    spot = browser.find_element(By.CSS_SELECTOR, ":target")
    assert 0 < box_of(browser, spot)["y"] < 800
    for each in (spot, spot.find_element(By.XPATH, "..")):
        assert each.value_of_css_property("background-color").startswith("rgba(255, ")


def test_the_general_index_stands_once_in_the_contents(browser, site):
    visit(browser, site / "long.html", DESK)
    assert [each.text for each in shown(browser, ".book-wide a")] == ["Long", "Lists", "Index"]
