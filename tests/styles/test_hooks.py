"""A house style can replace what the manual documents, and nothing else."""

import ast
import re

import pytest
from support import CHICAGO, PROJECT, STYLES, cite

from sphinx_scholar import Geschichtsfrkl, Option, StandardStyle, concat, format_citations
from sphinx_scholar.engine.styling.style import Style
from sphinx_scholar.registry import BUILT_IN, configure, find_style

MANUAL = (PROJECT / "docs" / "api.rst").read_text(encoding="utf-8")
ON_STYLES = MANUAL.partition("\nStyles\n")[2].partition("\nWhat a style is given\n")[0]
FILES = [PROJECT / "docs" / f"{name}.bib" for name in ("examples", "types")]
KEYS = re.findall(r"(?m)^@\w+\{([^,\s]+),", "".join(path.read_text("utf-8") for path in FILES))
FILM = "@video{a, title = {Film}, editor = {Jo Ott}, author = {Lee, Ann}, date = 2000}"


def is_documented(name):
    kind, _, form = name.rpartition("_")
    is_template = form in ("note", "entry", "facts") and re.search(rf" {kind}\b", ON_STYLES)
    return bool(is_template or re.search(rf"``{name}[`(]", ON_STYLES))


def printed(style):
    roles = ["[5]{KEY}", "[5]{KEY}", ":textcite:`KEY`", ":citetitle:`KEY`", ":fullcite:`KEY`"]
    citations = [role.replace("KEY", key) for key in KEYS for role in roles]
    made = format_citations(FILES, citations, style=style)
    return [each.html for each in (*made.citations, *made.bibliography, *made.abbreviations)]


def names_in_the_package():
    """Of every function, method and attribute of the styles and of the engine."""
    for folder in ("styles", "engine"):
        for path in (PROJECT / "sphinx_scholar" / folder).rglob("*.py"):
            for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
                if isinstance(node, ast.FunctionDef | ast.Attribute):
                    yield node.name if isinstance(node, ast.FunctionDef) else node.attr


@pytest.mark.parametrize("style", [StandardStyle, *BUILT_IN.values()])
def test_a_style_has_only_documented_names(style):
    names = {name for name in dir(style()) if not name.startswith("__")}
    assert {name for name in names if not is_documented(name)} == set()
    assert len(style.__mro__) <= 5


@pytest.mark.parametrize("name", STYLES)
def test_a_helper_of_any_other_name_changes_nothing(name):
    def helper(self, *arguments, **keywords):
        raise AssertionError("a helper was called")

    style = BUILT_IN[name]
    others = {each for each in names_in_the_package() if not is_documented(each)}
    others = {each for each in others if not each.startswith("__")} - {"_scholar"}
    assert {"cite", "locale", "marked_title", "units"} <= others
    house = type("House", (style,), dict.fromkeys(others, helper))
    assert printed(house) == printed(style)


@pytest.mark.parametrize("name", STYLES)
def test_an_option_of_any_other_name_changes_nothing(name):
    flags = ("smallcaps", "in_parentheses", "by_shorthand", "names_translator", "names_all")
    options = [*(Option(each, True, "Ours.") for each in flags), Option("year_at_end", False, "")]
    house = type("House", (BUILT_IN[name],), {"options": options})
    assert printed(house) == printed(BUILT_IN[name])


@pytest.mark.parametrize("name", STYLES)
@pytest.mark.parametrize(
    "helper",
    [
        lambda self: "With thanks",
        lambda self, work: work.text("note"),
        lambda self, *anything: "With thanks",
        staticmethod(lambda work: []),
        property(lambda self: self.term("and")),
        "With thanks",
    ],
)
def test_a_helper_called_credits_is_left_alone(bib, name, helper):
    house, path = type("House", (BUILT_IN[name],), {"credits": helper}), bib(FILM)
    (note,) = cite(":fullcite:`a`", bib=path, style=house)
    assert "Jo Ott" in note
    assert [note] == cite(":fullcite:`a`", bib=path, style=name)


def test_the_house_style_still_calls_its_helper_and_gets_a_notice(bib):
    class House(Geschichtsfrkl):
        def credits(self, work):
            return concat(" (with thanks)")

        def full_citation(self, work, at, position):
            return super().full_citation(work, at, position) + self.credits(work)

    assert cite("a", bib=bib(FILM), style=House, language="de") == [
        "Lee, Ann: Film, hrsg. v. Jo Ott, 2000 (with thanks)."
    ]
    (notice,) = configure(House).notices()
    assert notice.startswith("House.credits does not take the arguments of the hook")


@pytest.mark.parametrize("name", STYLES)
def test_credits_with_the_documented_arguments_is_the_hook(bib, name):
    class House(BUILT_IN[name]):
        def credits(self, work, *without):
            return [concat("¤", each) for each in super().credits(work, *without)]

    assert "¤" in cite(":fullcite:`a`", bib=bib(FILM), style=House)[0]
    assert list(configure(House).notices()) == []


def test_the_engine_asks_an_overridden_option_and_term(bib):
    class House(Geschichtsfrkl):
        def option(self, name, work=None):
            return name == "skipbib" or super().option(name, work)

        def term(self, name, *, long=False):
            return concat("vide") if name == "see" else super().term(name, long=long)

    made = format_citations(bib(FILM), [r"[\bibstring{see}][]{a}"], style=House)
    assert made.citations[0].text.startswith("vide Lee")
    assert made.bibliography == ()


def test_a_csl_style_is_no_standard_style():
    style = find_style(CHICAGO, PROJECT)
    assert issubclass(style, Style)
    assert not issubclass(style, StandardStyle)
