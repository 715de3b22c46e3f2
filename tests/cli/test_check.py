"""What `check` says of fields that do not print, of roles and of spellings."""

import json

import pytest
from libraries import checked
from support import CHICAGO

from sphinx_scholar.cli import main

BOOK = "author = {Lee, Ann}, title = {Salt}, date = {2001}"


def notices(path, *options):
    return [line.split(": ", 1)[1] for line in checked(path, *options).splitlines()[:-1]]


def test_a_field_is_named_once_for_all_its_entries(bib):
    path = bib("\n".join(f"@book{{k{n}, {BOOK}, publisher = {{Tern}}}}" for n in range(9)))
    assert checked(path, "--style", "geschichtsfrkl").splitlines() == [
        f"{path}:1: the style leaves out 'publisher' in 9 entries: k0, k1, k2, k3, k4 and 4 more",
        "9 entries, no faults, 1 thing to look at",
    ]
    assert "k7, k8\n" in checked(path, "--style", "geschichtsfrkl", "--verbose")
    assert notices(path, "--style", "sbl") == []


def test_bookkeeping_is_named_only_on_request(bib):
    path = bib(f"@book{{k, {BOOK}, file = {{a.pdf}}, abstract = {{\\odd}}, isbn = {{978}}}}")
    assert notices(path, "--style", "geschichtsfrkl") == []
    assert notices(path, "--style", "geschichtsfrkl", "--verbose") == [
        f"the style leaves out '{name}' in the entry 'k'" for name in ("file", "abstract", "isbn")
    ]


@pytest.mark.parametrize(
    ("fields", "style", "what"),
    [
        ("date = {2001-03-04}", "geschichtsfrkl", "the month of 'date'"),
        ("date = 2001, year = 1999", "sbl-v2", "'year'"),
        ("date = 2001, location = {Ulm}, address = {Rom}", "geschichtsfrkl", "'address'"),
        ("date = 2001, location = {Ulm and Rom}", "sbl", "the later items of 'location'"),
        ("date = 2001, note = {scale: 1:5}", "geschichtsfrkl", "'scale' of Zotero's Extra"),
        ("date = 2001, note = {Section: Sport}", "geschichtsfrkl", "'section' of Zotero's Extra"),
        ("date = 2001, note = {title: Tin}", "geschichtsfrkl", "'title' of Zotero's Extra"),
    ],
)
def test_a_part_of_a_field_or_a_second_value_is_named(bib, fields, style, what):
    path = bib(f"@book{{k, author = {{Lee, Ann}}, title = {{Salt}}, {fields}}}")
    assert f"the style leaves out {what} in the entry 'k'" in notices(path, "--style", style)


@pytest.mark.parametrize("style", ["geschichtsfrkl", CHICAGO])
def test_a_season_in_words_is_named_apart_from_its_year(bib, style):
    issued = {"date-parts": [[2001]], "season": "Spring/Summer"}
    book = {"id": "b", "type": "book", "title": "Salt", "author": [{"family": "Lee"}]}
    article = {**book, "id": "a", "type": "article-journal", "container-title": "Tides"}
    path = bib(json.dumps([{**each, "issued": issued} for each in (book, article)]), "a.json")
    assert notices(path, "--style", style) == [
        "the style leaves out the season of 'issued' in the entry 'b'"
    ]


def test_what_another_field_prints_is_not_lost(bib):
    path = bib(f"@inbook{{k, {BOOK}, year = 2001, booktitle = {{B}}, bookauthor = {{Lee, Ann}}}}")
    assert notices(path, "--style", "geschichtsfrkl") == []


def test_a_house_style_needs_no_list_of_its_fields(bib, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    bib(
        """
        from sphinx_scholar import Geschichtsfrkl, commas
        class House(Geschichtsfrkl):
            def book_facts(self, work, position):
                return commas(work.text("title"), work.text("shelf"), self.year(work))
        """,
        "press.py",
    )
    path = bib(f"@book{{k, {BOOK}, shelf = {{B 4}}, location = {{Ulm}}}}")
    assert notices(path, "--style", "press:House") == [
        "the style leaves out 'location' in the entry 'k'"
    ]


@pytest.mark.parametrize("options", [(), ("--style", "sbl-v2"), ("--style", CHICAGO)])
def test_an_unknown_field_is_named(bib, options):
    item = {"id": "j", "type": "book", "title": "T", "publishr": "Tern"}
    assert (
        "the field 'tranlsator' is unknown, and does not print, in the entry 'k'. "
        "Did you mean 'translator'?"
    ) in notices(bib(f"@book{{k, {BOOK}, tranlsator = {{Ott, Jo}}}}"), *options)
    assert (
        "the variable 'publishr' is unknown, and does not print, in the entry 'j'. "
        "Did you mean 'publisher'?"
    ) in notices(bib(json.dumps([item]), "a.json"), *options)


@pytest.mark.parametrize(
    ("role", "style", "words"),
    [
        ("geneditor", "sbl-v2", "does not know the role 'geneditor'"),
        ("reviser", CHICAGO, "passes over the role 'reviser'"),
        ("reviser", "sbl-v2", None),
        ("compiler", CHICAGO, None),
        ("none", "sbl-v2", None),
        ("under the supervision of", "sbl-v2", None),
    ],
)
def test_a_guessed_role_is_named(bib, role, style, words):
    path = bib(f"@book{{k, {BOOK}, editor = {{Ott, Jo}}, editortype = {{{role}}}}}")
    assert [words in each for each in notices(path, "--style", style)] == [True] * bool(words)


@pytest.mark.parametrize(
    ("one", "other", "is_noticed"),
    [
        ("Lewis, David", "Lewis, David K.", True),
        ("Dodd, C. H.", "Dodd, Charles Harold", True),
        ("Dodd, C.H.", "Dodd, C. H.", True),
        ("Mueller, Hans", "Müller, Hans", True),
        ("Van Dam, Al", "van Dam, Al", True),
        ("Lewis, David", "David Lewis", False),
        ("Lewis, David K.", "Lewis, David M.", False),
        ("Lewis, David", "Lewis, Daniel", False),
        ("Mill, James", "Mill, Jr., James", False),
    ],
)
def test_one_person_in_two_spellings(bib, one, other, is_noticed):
    path = bib(f"@book{{a, author = {{{one}}}}}\n@book{{b, translator = {{{other}}}}}")
    said = checked(path)
    assert (f"'{one}' (a)" in said and f"'{other}' (b)" in said) == is_noticed
    assert "no faults" in said


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.bib", ""),
        ("a.bib", "Lee, Ann. Salt. Ulm, 2001."),
        ("a.bib", "@string{a = {b}}"),
        ("a.json", "[]"),
        ("a.yaml", "title: A book"),
    ],
)
def test_a_file_from_which_nothing_is_read_is_not_sound(bib, capsys, name, text):
    assert main(["check", str(bib(text, name))]) == 1
    assert "no faults" not in capsys.readouterr().out


def test_strings_are_sound_beside_entries_but_an_empty_file_is_not(bib):
    works = bib(f"@book{{k, {BOOK}}}")
    assert checked(bib("@string{a = {b}}", "strings.bib"), works) == "1 entry, no faults\n"
    assert "empty.bib:1: nothing was read" in checked(bib("", "empty.bib"), works)
