import os
import shutil
from textwrap import dedent

import pytest
from hypothesis import is_hypothesis_test, settings
from selenium import webdriver
from small_styles import SmallStyle
from support import Book, needs

QUIET = """--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
    --disable-component-update --disable-sync --disable-dev-shm-usage""".split()

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, max_examples=300
)
settings.load_profile("seeded")


@pytest.hookimpl(tryfirst=True)  # before `-m` chooses by the marks
def pytest_collection_modifyitems(items):
    """A test that builds a book or generates its input is slow. Any other says so itself."""
    for item in items:
        is_generated = item.path.parent.name == "laws" or is_hypothesis_test(item.obj)
        if is_generated:
            item.add_marker(pytest.mark.generated)
        if is_generated or "book" in item.fixturenames:
            item.add_marker(pytest.mark.slow)


@pytest.fixture
def book(tmp_path):
    return Book(tmp_path)


@pytest.fixture
def bib(tmp_path):
    """Writes a .bib file, from text or bytes."""

    def write(content, name="test.bib"):
        data = dedent(content).lstrip("\n").encode() if isinstance(content, str) else content
        (tmp_path / name).write_bytes(data)
        return tmp_path / name

    return write


@pytest.fixture
def csl(tmp_path):
    return SmallStyle(tmp_path)


@pytest.fixture
def browser():
    needs("chromium", "chromedriver")
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for flag in QUIET + ["--no-sandbox"] * (os.geteuid() == 0):
        options.add_argument(flag)
    options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
    service = webdriver.ChromeService(shutil.which("chromedriver"))
    with webdriver.Chrome(options, service) as driver:
        yield driver
