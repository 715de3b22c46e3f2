"""Text, groups, conditions, case, marks, numbers and dates."""

import pytest
from small_styles import work

TITLE = '<text variable="title"/>'


def test_a_group_vanishes_with_its_variables(csl):
    group = '<group delimiter=" "><text term="in"/><text variable="container-title"/></group>'
    layout = f'<group delimiter=", ">{TITLE}{group}</group>'
    assert csl(layout, work(title="A", container_title="B"), work(title="A")) == ["A, in B", "A"]


def test_a_group_that_prints_keeps_the_outer_one(csl):
    layout = '<group><text variable="volume"/><group><text value="kept"/></group></group>'
    assert csl.one(layout, work(title="A")) == "kept"


def test_the_delimiter_reaches_into_a_choice_but_not_into_a_macro(csl):
    both = '<text value="a"/><text value="b"/>'
    inside = f'<choose><if type="book">{both}</if></choose><text macro="m"/>'
    macro = f'<macro name="m">{both}</macro>'
    assert csl.one(f'<group delimiter="-">{inside}</group>', {}, before=macro) == "a-b-ab"


@pytest.mark.parametrize(
    ("condition", "holds"),
    [
        ('variable="title volume"', True),
        ('variable="title issue"', False),
        ('variable="title issue" match="any"', True),
        ('variable="issue" type="map" match="none"', True),
        ('type="map book"', True),
        ('type="map book" variable="issue"', False),
        ('is-numeric="volume"', True),
        ('is-numeric="edition"', False),
        ('is-uncertain-date="issued"', True),
        ('locator="chapter"', True),
        ('locator="page"', False),
        ('position="first"', True),
    ],
)
def test_conditions(csl, condition, holds):
    item = work(title="A", volume="2-3", edition="2nd ed.", issued={"raw": "ca. 1500"})
    layout = f'<choose><if {condition}><text value="yes"/></if><else>{TITLE}</else></choose>'
    printed = csl.one(f'{layout}<text variable="locator"/>', item, cites=["@a, chap. 2"])
    assert printed == ("yes2" if holds else "A2")


@pytest.mark.parametrize(
    ("case", "title", "printed"),
    [
        ("title", "the end of it: a tale to live by", "The End of It: A Tale to Live By"),
        ("title", "pro-life iPods and the x-ray", "Pro-Life iPods and the x-Ray"),
        ("title", 'on <span class="nocase">bell hooks</span> today', "On bell hooks Today"),
        ("title", "men's <i>tale</i>s now", "Men’s *Tale*s Now"),
        ("sentence", "the Big House", "The big house"),
        ("capitalize-first", "(the) house", "(The) house"),
        ("capitalize-all", "of mice and eBay", "Of Mice And eBay"),
        ("uppercase", 'Straße <span class="nocase">x</span>', "STRASSE x"),
        ("lowercase", "The House", "the house"),
    ],
)
def test_case(csl, case, title, printed):
    assert csl.one(f'<text variable="title" text-case="{case}"/>', work(title=title)) == printed


def test_turkish_capitals(csl):
    result = csl.result(
        '<text variable="title" text-case="uppercase"/>', work(title="iı", language="tr")
    )
    assert result.citations[0].text == "İI"


def test_only_an_english_title_takes_headline_case(csl):
    layout, title = '<text variable="title" text-case="title"/>', "das neue testament"
    items = (work(title=title, language="ger"), work(title=title), work(title=title, language="en"))
    plain = [each.text for each in csl.result(layout, *items, language="de").citations]
    assert plain == [title, title, "Das Neue Testament"]


@pytest.mark.parametrize(
    ("language", "title", "printed"),
    [
        ("en", "Plain", "“Plain,” in"),
        ("en_GB", "Plain", "‘Plain’, in"),
        ("de", 'Der "Tag"', "„Der ‚Tag‘“, in"),
        ("en", "On “Love”", "“On ‘Love,’” in"),
        ("en", "The '90s and the dogs' day", "“The ’90s and the dogs’ day,” in"),
    ],
)
def test_quotation_marks(csl, language, title, printed):
    layout = '<text variable="title" quotes="true" suffix=", "/><text value="in"/>'
    assert csl.one(layout, work(title=title), language=language) == printed


def test_marks_that_meet(csl):
    titles = [work(title=each) for each in ("Why?", "Jr.", "A", '"Why?"')]
    assert csl(TITLE, *titles, around='suffix="."') == ["Why?", "Jr.", "A.", "“Why?”"]
    assert csl(TITLE, *titles, around='suffix=","') == ["Why?,", "Jr.,", "A,", "“Why?,”"]


def test_italics_and_parentheses_alternate(csl):
    layout = '<group prefix="(" suffix=")" font-style="italic"><text variable="title"/></group>'
    printed = csl.one(layout, work(title="On <i>Emma</i>"), around='prefix="(" suffix=")"')
    assert printed == "([*On *Emma])"


def test_a_style_has_words_of_its_own_and_its_language_wins(csl):
    own = '<locale xml:lang="de"><terms><term name="in">bei</term></terms></locale>'
    layout = '<group delimiter=" "><text term="in"/><text term="and"/></group>'
    assert csl.one(layout, {}, before=own, style='default-locale="de-AT"') == "bei und"
    assert csl.one(layout, {}, before=own, language="nl") == "in en"


def test_a_language_without_an_abbreviation_has_its_word_in_full(csl):
    assert csl.one('<text term="chapter" form="symbol"/>', {}, language="de") == "Kap."


@pytest.mark.parametrize(
    ("form", "printed"),
    [
        ("expanded", "42–45, 101–108, 321–328, 1496–1504, xi–xiv"),
        ("minimal", "42–5, 101–8, 321–8, 1496–504, xi–xiv"),
        ("minimal-two", "42–45, 101–08, 321–28, 1496–504, xi–xiv"),
        ("chicago", "42–45, 101–8, 321–28, 1496–1504, xi–xiv"),
        ("chicago-16", "42–45, 101–8, 321–28, 1496–504, xi–xiv"),
    ],
)
def test_page_ranges(csl, form, printed):
    item = work(page="42-45, 101-108, 321-8, 1496 - 1504, xi-xiv")
    assert csl.one('<text variable="page"/>', item, style=f'page-range-format="{form}"') == printed


@pytest.mark.parametrize(
    ("form", "language", "value", "printed"),
    [
        ("ordinal", "en", "2, 11 & 21", "2nd, 11th & 21st"),
        ("ordinal", "en", "2b", "2b"),
        ("ordinal", "fr", "1", "1<sup>re</sup>"),
        ("long-ordinal", "en", "3-12", "third–12th"),
        ("roman", "en", "14", "xiv"),
        ("numeric", "en", "RC-6947", "RC-6947"),
    ],
)
def test_numbers(csl, form, language, value, printed):
    layout = f'<number variable="edition" form="{form}"/>'
    assert csl.one(layout, work(edition=value), language=language) == printed


def test_labels(csl):
    layout = '<label variable="page" form="short" suffix=" "/><text variable="page"/>'
    items = (work(page=each) for each in ("3", "3-4", "3, n. 4", "fol. 4r"))
    assert csl(layout, *items) == ["p. 3", "pp. 3–4", "p. 3, n. 4", "fol. 4r"]


@pytest.mark.parametrize(
    ("date", "printed"),
    [
        ({"date-parts": [[2005, 3, 7]]}, "March 7, 2005"),
        ({"date-parts": [[2005, 3, 7], [2005, 3, 9]]}, "March 7–9, 2005"),
        ({"date-parts": [[2005, 3], [2005, 4]]}, "March–April 2005"),
        ({"date-parts": [[2005, 12], [2006, 1]]}, "December 2005–January 2006"),
        ({"date-parts": [[1987], [0]]}, "1987–"),
        ({"date-parts": [["2005"]], "season": 2}, "Summer 2005"),
        ({"date-parts": [[2005]], "season": "Fall"}, "Fall 2005"),
        ({"date-parts": [[-350]]}, "350 BC"),
        ({"date-parts": [[79]]}, "79 AD"),
        ({"raw": "May-June 2005"}, "May–June 2005"),
        ({"raw": "1990"}, "1990"),
        ({"raw": "2001-10-20"}, "October 20, 2001"),
        ({"raw": "1900–1901"}, "1900–1901"),
        ({"literal": "before Easter"}, "before Easter"),
    ],
)
def test_dates(csl, date, printed):
    assert csl.one('<date variable="issued" form="text"/>', work(issued=date)) == printed


def test_the_parts_of_a_date(csl):
    item = work(issued={"date-parts": [[2005, 3, 1]]})
    layout = '<date variable="issued" form="text"><date-part name="day" form="ordinal"/></date>'
    assert csl.one(layout, item, language="fr") == "1<sup>er</sup> mars 2005"
    parts = '<date-part name="year" form="short"/><date-part name="month" form="numeric"/>'
    assert csl.one(f'<date variable="issued" delimiter="/">{parts}</date>', item) == "05/3"


def test_a_doi_is_one_link_with_its_prefix(csl):
    layout = '<text variable="DOI" prefix="at https://doi.org/"/>'
    (citation,) = csl.result(layout, {"DOI": "https://doi.org/10.1/x"}).citations
    assert 'href="https://doi.org/10.1/x">https://doi.org/10.1/x</a>' in citation.html
