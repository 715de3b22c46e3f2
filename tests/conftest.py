from textwrap import dedent

import pytest
from hypothesis import settings
from support import Book

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, max_examples=300
)
settings.load_profile("seeded")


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
