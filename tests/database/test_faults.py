"""A faulty entry costs only itself, and its warning says where it is and what to do."""

import itertools
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import STYLES, flat

from sphinx_scholar import format_citations
from sphinx_scholar.database.library import Library

BEFORE = "@book{before,\n  title = {Before},\n}\n"
AFTER = "\n@book{after,\n  title = {After},\n}\n"


def faulty(bib, entry, **settings):
    """The entry `x`, which starts in line 4, and its warnings."""
    result = format_citations(bib(BEFORE + entry + AFTER), ["before", "x", "after"], **settings)
    before, own, after = (flat(each.text) for each in result.citations)
    assert ("Before" in before, "After" in after) == (True, True)
    return own, [warning.rpartition("test.bib:")[2] for warning in result.warnings]


@pytest.mark.parametrize(
    ("fields", "printed", "warning"),
    [
        ("title = {Open {brace},\nyear = 1990,", "Open brace (1990).", "4: .*never closed"),
        ("title = {Early} brace},\nyear = 1990,", "Early (1990).", "4: .*too early"),
        ("title = {T}\nyear = 1990,", "T (1990).", "4: .*comma is missing .* line 6"),
        ('title = "T,\nyear = 1990,', "T (1990).", "4: "),
        ("title = {T},\ntitle = {U},", "T.", "6: .*given twice"),
        ("title = {T},\ncrossref = {gone},", "T.", "6: .*no entry has the key 'gone'"),
        ("title = {T},\npublisher = oup,", "T (oup).", "6: .*no @string defines 'oup'"),
        ("title = {T},\ndate = {Easter 1990},", "T (Easter 1990).", "6: .*not a date"),
        ("title = {T},\ndate = {1990-13},", "T (1990-13).", "6: .*not a date"),
        ("title = {T},\noptions = {skipbbi},", "T.", "6: .*Did you mean 'skipbib'"),
        ("title = {\\odd{T} \\odd{U}},", "T U.", r"5: .*unknown command \\odd"),
        ("title = {T},\nurl = {javascript:a()},", "T, javascript:a().", "6: .*not linked"),
        (
            "author = {Ann Lee, Bo Chen, Cy Diaz, Di Roy},\ntitle = {T},",
            "Ann Lee, Bo Chen, Cy Diaz, Di Roy, T.",
            "5: .*put 'and' between",
        ),
        ("author = {Lee, A.; Chen, B.},\ntitle = {T},", "Lee, A.; Chen, B., T.", "5: .*'and'"),
    ],
)
def test_a_fault_in_one_entry(bib, fields, printed, warning):
    text, (found,) = faulty(bib, f"@book{{x,\n{fields}\n}}")
    assert text == printed
    assert re.match(warning, found)
    assert "entry 'x'" in found


def test_an_entry_that_is_never_closed(bib):
    text, (warning,) = faulty(bib, "@book{x,\ntitle = {T},\n")
    assert (text, warning[:2]) == ("T.", "4:")


@pytest.mark.parametrize("header", ["book{x,", "@book x,"])
def test_an_entry_with_a_broken_start_is_found_when_its_key_is_missed(bib, header):
    text, warnings = faulty(bib, f"{header}\ntitle = {{T}},\n}}")
    assert text == "[x?]."
    assert warnings[0].startswith("4: this looks like an entry")


@pytest.mark.parametrize("field", ["url = {https://example.org/", "doi = {10.1/"])
def test_escapes_in_addresses(bib, field):
    path = bib(rf"@book{{x, title = {{T}}, {field}a\_b\%20c}}}}")
    (note,) = format_citations(path, ["x"]).citations
    assert re.search(r'href="https://(example.org|doi.org/10.1)/a_b%20c"', note.html)


def test_one_key_twice(bib):
    first = bib("@book{x, title = {First}}\n@book{x, title = {Second}}", "one.bib")
    result = format_citations([first, bib("\n@book{x, title = {Third}}", "two.bib")], ["x"])
    assert result.citations[0].text == "First."
    places = [re.findall(r"\w+\.bib:\d", warning) for warning in result.warnings]
    assert places == [["one.bib:2", "one.bib:1"], ["two.bib:1", "one.bib:1"]]


@pytest.mark.parametrize("style", STYLES)
@pytest.mark.parametrize("link", ["crossref", "xref", "xdata", "related", "entryset"])
@pytest.mark.parametrize("length", [1, 3])
def test_a_circle(bib, style, link, length):
    keys = "xyz"[:length]
    entries = (
        f"@book{{{key}, title = {{Round}}, {link} = {{{keys[(n + 1) % length]}}}}}\n"
        for n, key in enumerate(keys)
    )
    text, (warning,) = faulty(bib, "".join(entries), style=style)
    assert "Round" in text
    assert f"{' → '.join([*keys, 'x'])} is a circle" in warning


def test_a_set_may_list_the_volumes_that_inherit_from_it(bib):
    entries = """@mvbook{x, title = {Works}, related = {v}}
    @book{v, title = {One}, volume = 1, crossref = {x}}"""
    assert faulty(bib, entries) == ("Works; One, vol. 1 of Works.", [])


def test_the_wrong_letter_case(bib):
    (warning,) = format_citations(bib(BEFORE), ["BEFORE"]).warnings
    assert warning.endswith("Did you mean 'before'?")


def test_what_is_not_cited_raises_no_warning(bib):
    path = bib(BEFORE + "@book{x, title = {Open {brace},\n}\n@string{a = b}" + AFTER)
    assert format_citations(path, ["before", "after"]).warnings == ()


def test_50000_nested_braces(bib):
    text, warnings = faulty(bib, f"@book{{x,\ntitle = {'{' * 50_000}T{'}' * 50_000},\n}}")
    assert text == "T."
    assert "limit of 100" in warnings[0]


def test_a_string_doubled_40_times(bib):
    strings = "".join(f"@string{{s{n + 1} = s{n} # s{n}}}\n" for n in range(40))
    text, warnings = faulty(bib, f"@string{{s0 = {{ha}}}}\n{strings}@book{{x, title = s40}}")
    assert len(text) < 1_000_100
    assert "limit of 1,000,000 characters" in warnings[0]


@pytest.mark.parametrize("style", STYLES)
def test_3000_authors(bib, style):
    names = " and ".join(f"Family{n}, Given" for n in range(3000))
    entry = f"@book{{x, title = {{T}}, author = {{{names}}}}}"
    text, warnings = faulty(bib, entry, style=style, options={"maxnames": 3000})
    assert (text.count("Family"), warnings) == (3000, [])


@pytest.mark.parametrize("links", ["crossref = {%(n)s}", "related = {%(n)s, %(n)s, %(n)s}"])
def test_a_very_long_chain_of_links(bib, links):
    keys = ["x", *(f"k{n}" for n in range(2000))]
    entries = (
        f"@book{{{key}, title = {{T}}, {links % {'n': following}}}}\n"
        for key, following in itertools.pairwise(keys)
    )
    assert "beyond the limit" in faulty(bib, "".join(entries))[1][0]


@given(st.lists(st.sampled_from([*'{}(),="#%\n\\ ', "title", "author", "@", "a"])).map("".join))
def test_no_damage_reaches_the_next_entry(damage):
    library = Library()
    library.add(f"{BEFORE}@book{{x,\n{damage}{AFTER}", "test.bib")
    assert library.get("x").type == "book"
    assert [library.get(key).raw("title") for key in ("before", "after")] == ["Before", "After"]
