"""Each test fails by name when pybtex changes what the scanner relies on."""

import pytest
from pybtex.database.input.bibtex import LowLevelParser

from sphinx_scholar.database.bib.pybtex_internals import ScanError, Scanner

NAMES = """WHITESPACE NAME RBRACE RPAREN COMMA EQUALS text pos end_pos lineno eat_whitespace
    optional required parse_value substitute_macro skip_to""".split()


@pytest.mark.parametrize("name", NAMES)
def test_pybtexs_parser_has(name):
    assert hasattr(LowLevelParser("text"), name)


def test_parse_value_asks_for_strings_and_counts_lines():
    scanner = type("Upper", (Scanner,), {"expand": lambda _, name: name.upper()})("")
    scanner.start('title = {a {b}\nc} # d # "e",', 7)
    assert (scanner.name(), scanner.one_of("=")) == ("title", "=")
    assert scanner.value() == ["a {b}\nc", "D", "e"]
    assert (scanner.takes("}"), scanner.takes(","), scanner.lineno) == (False, True, 8)


def test_deep_braces_are_an_error_that_says_nested():
    with pytest.raises(ScanError, match="nested"):
        Scanner("{" * 200).value()
