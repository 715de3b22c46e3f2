import ast

from support import PROJECT, cite, entries

import sphinx_scholar

GERMAN = {"style": "geschichtsfrkl", "language": "de"}


def test_full_short_and_ebd():
    assert cite("[3]{borst}", "[4]{borst}", "[290]{fried}", "[5]{borst}", **GERMAN) == [
        "Borst, Arno: Lebensformen im Mittelalter, Frankfurt / Berlin 1973, 3.",
        "Ebd., 4.",
        "Fried, Johannes: Papst Leo III. besucht Karl den Großen in Paderborn oder Einhards "
        "Schweigen, in: Historische Zeitschrift 272 (2001), 281–326, hier 290.",
        "Borst, A.: Lebensformen (1973), 5.",
    ]


def test_ders_and_dies(bib):
    people = {"a": "{Lee, Ann}, gender = {sf}", "b": "{Chen, Bo}", "c": "{Diaz, Cy and Roy, Di}"}
    works = {f"{key}{n}": author for key, author in people.items() for n in (1, 2)}
    path = bib("".join(f"@book{{{k}, author = {v}, title = {{{k}}}}}\n" for k, v in works.items()))
    assert cite(*works, bib=path, **GERMAN)[1::2] == ["Dies.: a2.", "Ders.: b2.", "Dies.: c2."]


def test_separators_and_the_font_of_names():
    options = {"orttrennzeichen": " – ", "autorentrennzeichen": "; "}
    borst, liddell = entries("borst", "lsj", **GERMAN, options=options)
    assert "Frankfurt – Berlin" in borst
    assert liddell.startswith("Liddell, Henry George; Scott, Robert; Jones")


def test_an_ancient_source_goes_by_its_shorthand():
    assert cite("[1,2]{annalen}", "[1,3]{annalen}", **GERMAN) == [
        "Tac. Ann. 1,2.",
        "Tac. Ann. 1,3.",
    ]


def test_it_is_written_with_public_names_alone():
    folder = PROJECT / "sphinx_scholar" / "styles" / "geschichtsfrkl"
    nodes = [node for path in folder.glob("*.py") for node in ast.walk(ast.parse(path.read_text()))]
    imported = {
        alias.name
        for node in nodes
        if isinstance(node, ast.ImportFrom) and node.module.startswith("sphinx_scholar")
        for alias in node.names
    }
    assert imported - {"OPTIONS"} <= set(sphinx_scholar.__all__)

    manual = (PROJECT / "docs" / "api.rst").read_text(encoding="utf-8")
    offered = (sphinx_scholar.StandardStyle, sphinx_scholar.Entry, sphinx_scholar.Names)
    named = (getattr(node, "attr", None) or getattr(node, "name", "") for node in nodes)
    used = {name for name in named if name and any(hasattr(kind, name) for kind in offered)}
    assert {name for name in used if f"``{name}" not in manual} == set()
