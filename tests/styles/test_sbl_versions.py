"""A database for one SBL style, used with the other."""

import pytest
from support import PROJECT

from sphinx_scholar import format_citations
from sphinx_scholar.cli import main

OTHER = {"sbl": "sbl-v2", "sbl-v2": "sbl"}
BOOK = "@book{b, author = {Ott, Jo}, title = {B}, date = 2001}\n"


@pytest.mark.parametrize(
    ("fitting", "entry"),
    [
        ("sbl-v2", "@ancienttext{a, title = {Jubilees}, shorttitle = {Jub.}}"),
        ("sbl-v2", "@ancienttext{a, author = {Bion}, title = {Hymn}, xref = {b}}"),
        ("sbl-v2", "@ancienttext{a, entrysubtype = {ancientbook}, title = {A}}"),
        ("sbl-v2", "@abbreviation{a, shorthand = {A}, definition = {and}}"),
        ("sbl-v2", "@online{a, title = {A}, website = {Site}}"),
        ("sbl-v2", "@reference{a, title = {A}, pagination = {subverbo}}"),
        ("sbl-v2", "@book{a, title = {A}, options = {nonlatintitle}}"),
        ("sbl-v2", "@book{a, title = {A}, author = {family=Ray, given=Al, postnominal=O.P.}}"),
        ("sbl", "@classictext{a, author = {Bion}, title = {Hymn}}"),
        ("sbl", "@ancienttext{a, title = {A}, related = {b}}"),
        ("sbl", "@ancienttext{a, entrysubtype = {chronicle}, title = {A}}"),
        ("sbl", "@lexicon{a, title = {A}}"),
        ("sbl", "@book{a, title = {A}, series = {S}, seriesseries = 2, number = 3}"),
        ("sbl", "@book{a, title = {A}, options = {usefullcite=false}}"),
        ("sbl", "@book{a, shorthand = {LO}, author = {Lee, Ann and Ott, Jo}, title = {A}}"),
    ],
)
def test_the_style_that_fits_is_named(bib, fitting, entry):
    path = bib(BOOK + entry)
    assert format_citations(path, ["a"], style=fitting).warnings == ()
    assert format_citations(path, ["b"], style=OTHER[fitting]).warnings == ()
    (warning,) = format_citations(path, ["a"], style=OTHER[fitting]).warnings
    assert warning.startswith(f"{path}:2: entry 'a'")
    assert f"'{fitting}'" in warning


def test_the_build_warns_under_a_topic_of_its_own(book):
    book.configure(scholar_style="sbl-v2").document("index", "A :autocite:`tacitus`.")
    assert "WARNING: entry 'tacitus': the type @classictext" in book.build(warns=True).warnings
    assert "[scholar.version]" in book.warnings
    assert book.page().notes == ["Tacitus, Hist."]


def test_a_house_style_only_gets_a_notice(book):
    book.write("house.py", "from sphinx_scholar import SBL\nclass House(SBL): pass")
    book.write("works.bib", "@online{a, title = {A}, website = {Site}}")
    book.one_page("A :autocite:`a`.", scholar_style="house:House")
    assert "for the style 'sbl-v2'" in book.status


def test_check_says_so_with_and_without_a_style(capsys):
    demo = str(PROJECT / "roots/demo/works.bib")
    assert main(["check", demo, "--style", "sbl-v2"]) == 0
    assert "belongs to" not in capsys.readouterr().out
    assert main(["check", demo, "--style", "sbl"]) == 1
    assert capsys.readouterr().out.count("for the style 'sbl-v2'") == 6
    assert main(["check", demo]) == 0
    assert capsys.readouterr().out.count("for the style 'sbl-v2'") == 1


def test_check_lets_related_entries_complete_each_other(bib):
    path = bib("""
        @book{a, author = {Lee, Ann}, title = {A}, date = 1960, related = {b},
          relatedtype = {reprint}}
        @book{b, publisher = {Kern}, date = 2011}
        """)
    assert main(["check", str(path), "--style", "sbl-v2"]) == 0
