import pytest
from support import EXAMPLES, cite, entries

from sphinx_scholar import format_citations

CLASSIC, VERBOSE = {"style": "philosophy-classic"}, {"style": "philosophy-verbose"}


def test_a_work_that_is_only_listed_counts_for_year_letters():
    assert cite("quine:dogmas", ":nocite:`quine:ontology`", **CLASSIC)[0] == "(Quine 1951b)"


def test_verbose_tells_ivi_from_ibidem():
    citations = ("[3]{borst}", "[3]{borst}", "[4]{borst}", "dodd", "[5]{borst}")
    _, same, other, _, later = cite(*citations, **VERBOSE, language="it")
    assert (same, other, later) == ("Ibidem.", "Ivi, p. 4.", "Borst, Lebensformen cit., p. 5.")


@pytest.mark.parametrize(
    ("form", "shape"),
    [("semicolon", "Oxford; {}."), ("parens", "Oxford ({})."), ("brackets", "Oxford [{}].")],
)
def test_a_translation_follows_its_original(form, shape):
    (entry,) = entries("wittgenstein", **CLASSIC, options={"relatedformat": form})
    translation = "trans. Ricerche filosofiche, ed. by Mario Trinchero, Einaudi, Torino 1967"
    assert entry.endswith(shape.format(translation))


def test_a_chapters_volume_stands_with_its_pages(bib):
    path = bib("""
        @incollection{a, author = {Ann Lee}, title = {Part}, booktitle = {Book}, volume = 3,
          location = {Rome}, date = 2006, pages = {5-9}}
    """)
    assert cite("a", bib=path, **VERBOSE) == [
        "Ann Lee, “Part”, in Book, Rome 2006, vol. 3, pp. 5-9."
    ]


def test_a_parent_that_is_not_cited_still_prints():
    (entry,) = entries("bultmann", **CLASSIC)
    assert "in Kerygma and Myth: A Theological Debate, ed. by Hans Werner Bartsch" in entry


@pytest.mark.parametrize(
    ("key", "options", "part"),
    [
        ("quine:dogmas", {"volnumpunct": "/"}, "Review, 60/1, pp. 20-43."),
        ("quine:dogmas", {"rangedash": "--"}, "pp. 20–43."),
        ("kerygma", {"editorstrgdelim": ", ", "editorparens": False}, "Hans Werner, ed. (1953)"),
    ],
)
def test_punctuation_options(key, options, part):
    assert part in entries(key, **CLASSIC, options=options)[0]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ({"origfieldsformat": "parens"}, {"relatedformat": "parens"}),
        ({"scauthorsbib": True}, {"scauthors": "bib"}),
        ({"scauthorscite": True}, {"scauthors": "cite"}),
    ],
)
def test_older_spellings(old, new):
    def html(options):
        result = format_citations(EXAMPLES, ["wittgenstein"], **CLASSIC, options=options)
        return [each.html for each in (*result.citations, *result.bibliography)]

    assert html(old) == html(new) != html({})


def test_strings_can_be_replaced():
    assert cite("dodd", "dodd", **VERBOSE, strings={"ibidem": "ibidem"})[1] == "Ibidem."


def test_french_spacing():
    result = format_citations(EXAMPLES, ["bultmann"], **VERBOSE, language="fr")
    text = result.citations[0].text.replace("\u202f", "\u00a0")
    assert "«\u00a0New Testament and Mythology\u00a0»" in text
    assert "Myth\u00a0: A" in text


@pytest.mark.parametrize(
    "fields",
    [
        """transtitle = {Teil}, transbooktitle = {Werk}, transnote = {Auszug},
        translocation = {Bonn}, transdate = 2005, transpages = {5-9}""",
        """origtitle = {Teil}, usera = {Werk}, userb = {Auszug},
        origlocation = {Bonn}, origdate = 2005, userc = {5-9}""",
    ],
)
def test_a_translation_given_in_the_entry_itself(bib, fields):
    path = bib(f"@book{{a, author = {{Lee, Ann}}, title = {{Work}}, date = 2001, {fields}}}")
    assert entries("a", bib=path, **CLASSIC) == [
        "Lee, Ann (2001), Work; trans. Teil, in Werk, Auszug, Bonn 2005, pp. 5-9."
    ]
