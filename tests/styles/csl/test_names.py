import pytest
from small_styles import person, work

THREE = work("Abel, Ann; Bell, Bob; Cole, Cy")


def names(attributes="", inside="", after=""):
    return f'<names variable="author"><name {attributes}>{inside}</name>{after}</names>'


@pytest.mark.parametrize(
    ("attributes", "printed"),
    [
        ('and="text"', "Ann Abel, Bob Bell, and Cy Cole"),
        ('and="symbol" form="short" delimiter-precedes-last="never"', "Abel, Bell & Cole"),
        ('name-as-sort-order="first" initialize-with="."', "Abel, A., B. Bell, C. Cole"),
        ('et-al-min="3" et-al-use-first="1"', "Ann Abel et al."),
        ('et-al-min="3" et-al-use-first="2" form="short"', "Abel, Bell, et al."),
        ('et-al-min="3" et-al-use-first="1" et-al-use-last="true" form="short"', "Abel, … Cole"),
        ('form="count"', "3"),
    ],
)
def test_lists(csl, attributes, printed):
    assert csl.one(names(attributes), THREE) == printed


@pytest.mark.parametrize(
    ("given", "attributes", "printed"),
    [
        ("Jean-Luc", "", "J.-L."),
        ("John de Vere Paul", "", "J. de V. P."),
        ("Th.M.", "", "Th. M."),
        ("Guo-ping", "", "G."),
        ("ʿAbd Émile", "", "ʿA. É."),
        ("James T", 'initialize="false"', "James T."),
    ],
)
def test_initials(csl, given, attributes, printed):
    layout = names(f'initialize-with=". " {attributes}')
    assert csl.one(layout, work(f"Doe, {given}")) == f"{printed} Doe"


@pytest.mark.parametrize(
    ("name", "plain", "inverted", "short"),
    [
        ("van Gogh, Vincent", "Vincent van Gogh", "Gogh, Vincent van", "van Gogh"),
        ("Rad, Gerhard von", "Gerhard von Rad", "Rad, Gerhard von", "Rad"),
        ("d'Arc, Jeanne", "Jeanne d’Arc", "Arc, Jeanne d’", "d’Arc"),
        ('"de Gaulle", Charles', "Charles de Gaulle", "de Gaulle, Charles", "de Gaulle"),
        ("King, Martin,! Jr.", "Martin King, Jr.", "King, Martin, Jr.", "King"),
        ("毛, 泽东", "毛泽东", "毛泽东", "毛"),
    ],
)
def test_particles_and_order(csl, name, plain, inverted, short):
    forms = ("", 'name-as-sort-order="all"', 'form="short"')
    results = (csl.result(names(form), work(name)) for form in forms)
    assert [each.citations[0].text for each in results] == [plain, inverted, short]


def test_a_particle_may_stay_in_front(csl):
    style = 'demote-non-dropping-particle="never" name-as-sort-order="all"'
    layout = names(inside='<name-part name="family" text-case="uppercase"/>')
    assert csl.one(layout, work("van Gogh, Vincent"), style=style) == "VAN GOGH, Vincent"


def test_one_who_edits_and_translates_is_named_once(csl):
    layout = '<names variable="editor translator"><name/><label form="short" prefix=", "/></names>'
    same = [person("Abel, Ann")]
    assert csl.one(layout, {"editor": same, "translator": same}) == "Ann Abel, ed. & trans."


def test_a_substitute_prints_once(csl):
    choice = (
        '<choose><if type="book"><names variable="editor"/><text variable="title"/></if></choose>'
    )
    layout = names('form="short"', after=f"<substitute>{choice}</substitute>")
    layout = f'<group delimiter=", ">{layout}<text variable="title"/></group>'
    items = (work(title="T", editor=[person("Abel, Ann")]), work(title="T"))
    assert csl(layout, *items) == ["Abel, T", "T"]


def test_later_cites_may_have_fewer_names(csl):
    layout = names('form="short" et-al-subsequent-min="2" et-al-subsequent-use-first="1"')
    printed = csl(layout, THREE, cites=["a", "a", ":citep:`*{a}`"])
    assert printed == ["Abel, Bell, Cole", "Abel et al.", "Abel, Bell, Cole"]


@pytest.mark.parametrize(
    ("rule", "second", "third"),
    [
        ("complete-all", "—", "Abel and Cole"),
        ("complete-each", "— and —", "Abel and Cole"),
        ("partial-each", "— and —", "— and Cole"),
        ("partial-first", "— and Bell", "— and Cole"),
    ],
)
def test_repeated_names_in_the_bibliography(csl, rule, second, third):
    items = map(work, ("Abel, A; Bell, B", "Abel, A; Bell, B", "Abel, A; Cole, C"))
    options = f'subsequent-author-substitute="—" subsequent-author-substitute-rule="{rule}"'
    listed = csl.entries(names('form="short" and="text"'), *items, bibliography=options)
    assert listed == ["Abel and Bell", second, third]


def test_names_that_give_way_to_nothing_are_not_substituted(csl):
    layout = names(after='<substitute><text variable="title"/></substitute>')
    layout = f'<group delimiter=": ">{layout}<text variable="title" font-style="italic"/></group>'
    items = (work("Abel, A", title=title) for title in "XY")
    listed = csl.entries(layout, *items, bibliography='subsequent-author-substitute=""')
    assert listed == ["A Abel: *X*", "*Y*"]
