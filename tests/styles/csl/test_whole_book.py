"""What depends on other citations: positions, order, disambiguation and collapsing."""

import pytest
from small_styles import work

TITLE = '<text variable="title"/>'
YEAR = '<date variable="issued"><date-part name="year"/></date>'
NAMES = '<names variable="author"><name form="short" initialize-with=". "/></names>'
CITE = f'<group delimiter=" ">{NAMES}{YEAR}<text variable="locator" prefix="@"/></group>'
SHORT = 'et-al-min="2" et-al-use-first="1"'


def test_positions(csl):
    tests = ("ibid-with-locator", "ibid", "near-note", "subsequent", "first")
    branches = "".join(f'<else-if position="{t}"><text value="{t}"/></else-if>' for t in tests)
    layout = f'<choose><if type="map"><text variable="locator"/></if>{branches}</choose>'
    steps = {
        "[1]{a}": "first, p.\xa01",  # the page must print, though this style has no place for it
        "@a, p. 1": "ibid",
        "[2]{a}": "ibid-with-locator",
        "{a}": "near-note",  # "ibid." would take over the page
        "{a}{b}{b}": "ibid; first; ibid",
        "{b}": "near-note",
        "c": "first",
        "a": "subsequent",
    }
    settings = {"style": 'class="note"', "citation": 'near-note-distance="2"'}
    result = csl.result(layout, {}, {}, {}, cites=list(steps), **settings)
    assert [each.text for each in result.citations] == list(steps.values())
    (warning,) = result.warnings
    assert "leaves out the place '2'" in warning


def test_the_number_of_the_first_note(csl):
    layout = f'{TITLE}<text variable="first-reference-note-number" prefix=" (n " suffix=")"/>'
    printed = csl(
        layout, work(title="A"), work(title="B"), cites=list("abab"), style='class="note"'
    )
    assert printed == ["A", "B", "A (n 1)", "B (n 2)"]


def test_that_number_tells_works_apart_unless_they_share_it(csl):
    layout = (
        f'{NAMES}<choose><if disambiguate="true"><text variable="title" prefix=" "/></if></choose>'
    )
    layout += '<text variable="first-reference-note-number" prefix=" n."/>'
    items = (work("Doe", title=title) for title in "ABC")
    printed = csl(layout, *items, cites=["a", "b,c", "a", "b", "c"], style='class="note"')
    assert printed[2:] == ["Doe n.1", "Doe B n.2", "Doe C n.2"]


@pytest.mark.parametrize(
    ("options", "printed"),
    [
        ("", "Doe et al. 1; Doe et al. 1; Doe 1; Doe 1; Doe 2"),
        ("add-year-suffix", "Doe et al. 1a; Doe et al. 1b; Doe 1a; Doe 1b; Doe 2"),
        ("add-names", "Doe, Roe 1; Doe, Poe 1; Doe 1; Doe 1; Doe 2"),
        ("add-givenname", "Doe et al. 1; Doe et al. 1; Jo Doe 1; Jim Doe 1; Doe 2"),
    ],
)
def test_disambiguation(csl, options, printed):
    items = [
        work("Doe, Jo; Roe, Al", 2001),
        work("Doe, Jo; Poe, Al", 2001),
        *(work(*each) for each in (("Doe, Jo", 2001), ("Doe, Jim", 2001), ("Doe, Al", 2002))),
    ]
    citation = f'{SHORT} disambiguate-{options}="true"' if options else SHORT
    assert "; ".join(csl(CITE, *items, citation=citation)).replace("200", "") == printed


@pytest.mark.parametrize(
    ("rule", "printed"),
    [
        ("by-cite", "Doe, Roe; Doe; Doe; Roe"),
        ("all-names", "Jo Doe, A. Roe; Jim Doe; A. Doe; B. Roe"),
        ("all-names-with-initials", "Doe, A. Roe; Doe; A. Doe; B. Roe"),
        ("primary-name", "Jo Doe, Roe; Jim Doe; A. Doe; Roe"),
    ],
)
def test_namesakes(csl, rule, printed):
    authors = ("Doe, Jo; Roe, Al", "Doe, Jim", "Doe, Al", "Roe, Bo")
    items = (work(names, 2000 + n) for n, names in enumerate(authors))
    citation = f'disambiguate-add-givenname="true" givenname-disambiguation-rule="{rule}"'
    assert "; ".join(each[:-5] for each in csl(CITE, *items, citation=citation)) == printed


def test_a_condition_holds_only_as_far_as_it_is_needed(csl):
    more = "".join(
        f'<choose><if disambiguate="true"><text variable="{name}" prefix=" "/></if></choose>'
        for name in ("title", "volume")
    )
    titles = [("Doe", "A", 1), ("Doe", "B", 1), ("Doe", "B", 2), ("Roe", "C", 1)]
    items = (work(name, title=title, volume=volume) for name, title, volume in titles)
    assert csl(NAMES + more, *items) == ["Doe A", "Doe B 1", "Doe B 2", "Roe"]


def test_letters_and_numbers_follow_the_bibliography(csl):
    number = '<text variable="citation-number" suffix=". "/>'
    sort = '<sort><key variable="title"/></sort>'
    listed = f"<bibliography>{sort}<layout>{number}{YEAR}{TITLE}</layout></bibliography>"
    items = (work("Doe", 2000, title=title) for title in "ZY")
    result = csl.result(CITE, *items, listed=listed, citation='disambiguate-add-year-suffix="true"')
    assert list(map(str, result.citations)) == ["Doe 2000b", "Doe 2000a"]
    assert list(map(str, result.bibliography)) == ["1. 2000aY", "2. 2000bZ"]


@pytest.mark.parametrize(
    ("options", "printed"),
    [
        ('collapse="year"', "Doe 2000a, 2000b, 2000c, 2002; Roe 2001"),
        ('collapse="year-suffix" year-suffix-delimiter=","', "Doe 2000a,b,c, 2002; Roe 2001"),
        ('collapse="year" cite-group-delimiter=""', "Doe 2000a, 2000b, 2000c, 2002; Roe 2001"),
        ('collapse="year-suffix-ranged"', "Doe 2000a–c, 2002; Roe 2001"),
        ('cite-group-delimiter="/"', "Doe 2000a/Doe 2000b/Doe 2000c/Doe 2002; Roe 2001"),
    ],
)
def test_grouping_and_collapsing(csl, options, printed):
    items = [*[work("Doe", 2000)] * 3, work("Roe", 2001), work("Doe", 2002)]
    citation = f'{options} disambiguate-add-year-suffix="true"'
    settings = {"citation": citation, "sort": '<key variable="issued"/>', "cites": ["a,b,c,d,e"]}
    assert csl(CITE, *items, **settings) == [printed]


def test_a_year_never_joins_another_authors(csl):
    items = (work("Doe", 2000), work(year=2001), work(year=2002))
    assert csl(CITE, *items, citation='collapse="year"', cites=["a,b,c"]) == [
        "Doe 2000; 2001; 2002"
    ]


def test_numbers_collapse_unless_one_has_a_page(csl):
    layout = '<text variable="citation-number"/><text variable="locator" prefix=":"/>'
    settings = {
        "citation": 'collapse="citation-number"',
        "sort": '<key variable="citation-number"/>',
    }
    printed = csl(layout, *[{}] * 5, cites=["a,b,c,d,e", "e,c,a,b", "{a}[7]{b}{c}"], **settings)
    assert printed == ["1–5", "1–3; 5", "1; 2:7; 3"]


def test_see_stays_in_front(csl):
    items, sort = (work("Abel", 2000), work("Bell", 2000)), '<key variable="author"/>'
    printed = csl(CITE, *items, sort=sort, cites=["b,a", "see @b, 3; @a", "[see][]{b,a}"])
    assert printed == [
        "Abel 2000; Bell 2000",
        "see Bell 2000 @3; Abel 2000",
        "see Bell 2000; Abel 2000",
    ]


@pytest.mark.parametrize(
    ("language", "order"),
    [("en", "9|10|a b|“á c”|aa|Öl|Z"), ("sv", "9|10|a b|“á c”|aa|Z|Öl")],
)
def test_the_order_of_words(csl, language, order):
    items = [work(title=title) for title in sorted(order.split("|"), key=len)]
    listed = csl.entries(TITLE, *items, sort='<key variable="title"/>', language=language)
    assert listed == order.split("|")


def test_what_lacks_a_key_comes_last_either_way(csl):
    items = [work(title="none"), work(year=-50, title="BC"), work(year=1900, title="AD")]
    for direction, order in (("ascending", "BC AD none"), ("descending", "AD BC none")):
        sort = f'<key variable="issued" sort="{direction}"/>'
        assert csl.entries(TITLE, *items, sort=sort) == order.split()
