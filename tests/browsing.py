"""A reader at a phone or a desk."""

from selenium.webdriver.common.by import By

PHONE, DESK = 390, 1400


def visit(browser, page, width, scheme="light", media="", query=""):
    size = {"width": width, "height": 900, "deviceScaleFactor": 1, "mobile": width == PHONE}
    browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", size)
    features = [{"name": "prefers-color-scheme", "value": scheme}]
    browser.execute_cdp_cmd("Emulation.setEmulatedMedia", {"media": media, "features": features})
    browser.get(page.as_uri() + query)


def shown(browser, selector):
    return [
        each for each in browser.find_elements(By.CSS_SELECTOR, selector) if each.is_displayed()
    ]


def box_of(browser, element):
    """Its first line, on the screen."""
    return browser.execute_script("return arguments[0].getClientRects()[0]", element)


def tap(browser, element):
    box = box_of(browser, element)
    point = {"x": box["x"] + box["width"] / 2, "y": box["y"] + box["height"] / 2}
    for kind, points in (("touchStart", [point]), ("touchEnd", [])):
        browser.execute_cdp_cmd("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})


def is_in_view(browser, element):
    """Whether it is on the screen, and nothing covers it or cuts it off."""
    script = """const box = arguments[0].getClientRects()[0];
        return arguments[0].contains(
            document.elementFromPoint(box.x + box.width / 2, box.y + box.height / 2))"""
    return browser.execute_script(script, element)
