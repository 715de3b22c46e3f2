import pytest
from browsing import tap
from selenium.webdriver.common.action_chains import ActionChains
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.wait import WebDriverWait
from support import DODD, flat

TEXT = (
    "First :autocite:`[1]{dodd}`. Then :cite:`[2]{dodd}` in :citejournal:`meeks`. "
    "Last :autocite:`nash`."
)


def visit(browser, book, **settings):
    lists = ".. printnotes::\n\n.. printbiblist:: abbreviations\n\n.. printbibliography::"
    book.configure(**settings).chapters(a=TEXT, z=lists).build()
    browser.get((book.out / "a.html").as_uri())
    return browser.find_elements(By.CSS_SELECTOR, "section > p > a:not(.scholar-permalink)")


def boxes(browser):
    return browser.find_elements(By.CLASS_NAME, "scholar-preview")


def shows(browser, start):
    WebDriverWait(browser, 10).until(
        lambda _: any(flat(b.text).startswith(start) for b in boxes(browser))
    )
    return boxes(browser)[0]


def brightness(colour):
    return sum(map(float, colour.partition("(")[2].rstrip(")").split(",")[:3])) / 3


@pytest.mark.parametrize("notes", ["footnotes", "endnotes"])
def test_hover_and_keyboard(browser, book, notes):
    mark, short, abbreviation, _ = visit(browser, book, scholar_notes=notes)
    for link, text in (
        (mark, DODD),
        (short, "Dodd, C. H. The Inter"),
        (abbreviation, "JBL Journal"),
    ):
        ActionChains(browser).move_to_element(link).perform()
        shows(browser, text)
    ActionChains(browser).move_to_element(browser.find_element(By.TAG_NAME, "h1")).perform()
    WebDriverWait(browser, 10).until_not(boxes)
    abbreviation.send_keys(Keys.TAB)
    shows(browser, "John Nash")
    ActionChains(browser).send_keys(Keys.ESCAPE).perform()
    assert not boxes(browser)


def test_a_book_without_lists_has_previews_too(browser, book):
    book.document("index", TEXT).build()
    browser.get((book.out / "index.html").as_uri())
    browser.find_element(By.CSS_SELECTOR, "section > p > .scholar-link").send_keys("")
    assert shows(browser, "Dodd, C. H.")


@pytest.mark.parametrize("scheme", ["light", "dark"])
@pytest.mark.parametrize("theme", ["alabaster", "furo", "sphinx_book_theme"])
def test_touch_on_a_phone(browser, book, theme, scheme):
    phone = {"width": 360, "height": 700, "deviceScaleFactor": 1, "mobile": True}
    browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", phone)
    browser.execute_cdp_cmd("Emulation.setTouchEmulationEnabled", {"enabled": True})
    features = [{"name": "prefers-color-scheme", "value": scheme}]
    browser.execute_cdp_cmd("Emulation.setEmulatedMedia", {"features": features})
    _, short, _, _ = visit(browser, book, html_theme=theme)
    tap(browser, short)
    box = shows(browser, "Dodd, C. H.")
    assert browser.current_url.endswith("a.html")
    assert 0 <= box.rect["x"] <= box.rect["x"] + box.rect["width"] <= 360
    text, ground = (brightness(box.value_of_css_property(p)) for p in ("color", "background-color"))
    assert abs(text - ground) > 120
    assert (ground < 128) == (scheme == "dark" and theme != "alabaster")
    tap(browser, short)
    WebDriverWait(browser, 10).until(lambda _: browser.current_url.endswith("z.html#bib-dodd"))


def test_links_work_without_javascript(browser, book):
    browser.execute_cdp_cmd("Emulation.setScriptExecutionDisabled", {"value": True})
    visit(browser, book)[1].click()
    assert browser.current_url.endswith("z.html#bib-dodd")
