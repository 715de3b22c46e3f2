"""Names, dates and ranges."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sphinx_scholar.database.values.dates import Date, Day, parse_date
from sphinx_scholar.database.values.names import parse_names
from sphinx_scholar.database.values.ranges import Range, count_numbers, parse_ranges, shortened_end
from sphinx_scholar.text.tex.reader import read_tex


def names(raw):
    return parse_names(raw, read_tex, lambda message: None)


@pytest.mark.parametrize(
    ("raw", "parts"),
    [
        ("Gerhard von Rad", ("Rad", "Gerhard", "von", "")),
        ("von Rad, Gerhard", ("Rad", "Gerhard", "von", "")),
        ("King, Jr., Martin Luther", ("King", "Martin Luther", "", "Jr.")),
        ("King, Martin Luther, Jr.", ("King", "Martin Luther", "", "Jr.")),
        ("family=Rad, given=Gerhard, prefix=von", ("Rad", "Gerhard", "von", "")),
        ("{Barnes and Noble, Inc.}", ("Barnes and Noble, Inc.", "", "", "")),
        (r"Albert \v{S}anda", ("Šanda", "Albert", "", "")),
        (r"\'Emile \v Sanda Puech", ("Puech", "Émile Šanda", "", "")),
        ("Jean de La Fontaine", ("La Fontaine", "Jean", "de", "")),
        ("Philo", ("Philo", "", "", "")),
    ],
)
def test_a_names_parts(raw, parts):
    assert [name.identity for name in names(raw)] == [parts]


def test_initials_and_others():
    found = names("Sartre, Jean-Paul Émile and Dodd, C.H. and others")
    assert [str(name.initials) for name in found] == ["J.-P.\u00a0É.", "C.\u00a0H."]
    assert found.others


WORD = st.from_regex(r"[B-ZÄŠ][a-zéß]{1,6}", fullmatch=True)


@given(st.lists(st.tuples(WORD, WORD, st.sampled_from(["", "van", "de la"])), min_size=1))
def test_every_spelling_of_a_list_gives_the_same_people(people):
    for pattern in ("{1} {2} {0}", "{2} {0}, {1}", "given={1}, family={0}, prefix={2}"):
        found = names(" and ".join(pattern.format(*person) for person in people))
        assert [name.identity[:3] for name in found] == people


@given(st.text(alphabet="ab AB,{}~;.-"))
def test_a_name_loses_no_letter(raw):
    printed = "".join(part for name in names(raw) for part in name.identity)
    assert sorted(filter(str.isalpha, printed)) == sorted(filter(str.isalpha, raw))


@pytest.mark.parametrize(
    ("raw", "date"),
    [
        ("1998-03-25", Date(Day(1998, 3, 25))),
        ("1998-03-25T10:00:00Z", Date(Day(1998, 3, 25))),
        ("1964/1976", Date(Day(1964), Day(1976), True)),
        ("1964-1976", Date(Day(1964), Day(1976), True)),
        ("1964/", Date(Day(1964), None, True)),
        ("../1976", Date(None, Day(1976), True)),
        ("1450~", Date(Day(1450, circa=True))),
        ("1450?", Date(Day(1450, uncertain=True))),
        ("-0043", Date(Day(-43))),
        ("2001-22", Date(Day(2001, season="summer"))),
        ("199X", Date(Day(1990), Day(1999), True)),
        ("1998-13", None),
        ("25.3.1998", None),
        ("/", None),
    ],
)
def test_dates(raw, date):
    assert parse_date(raw) == date


def test_ranges():
    assert parse_ranges("3, 7--9; xi – xv, 20-") == (
        Range("3"),
        Range("7", "9"),
        Range("xi", "xv"),
        Range("20", ""),
    )
    assert [count_numbers(raw) for raw in ("5", "5--6", "5, 8", "ch. 5")] == [1, 2, 2, 0]


@pytest.mark.parametrize(
    "expected",
    ["71-72 72", "100-104 104", "101-108 8", "321-328 28", "498-532 532", "1496-1500 500"],
)
def test_shortened_ranges(expected):
    pages, end = expected.split()
    assert shortened_end(*pages.split("-")) == end


@given(st.integers(1, 20_000), st.integers(1, 300), st.sampled_from(["-", "--", " – "]))
def test_a_shortened_range_still_says_where_it_ends(start, length, dash):
    (pages,) = parse_ranges(f"{start}{dash}{start + length}")
    end = shortened_end(pages.start, pages.end)
    assert int(pages.start[: -len(end)] + end) == start + length
