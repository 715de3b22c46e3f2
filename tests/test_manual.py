"""The manual names all that users can write."""

import re

from support import PROJECT

import sphinx_scholar
from sphinx_scholar.database.problems import Topic
from sphinx_scholar.engine.citations import COMMANDS
from sphinx_scholar.extension.settings import DECLARED

FORMATS = PROJECT / "sphinx_scholar" / "extension" / "formats"


def lacking(page, names):
    text = (PROJECT / "docs" / f"{page}.rst").read_text(encoding="utf-8")
    return [name for name in names if not re.search(rf"``{re.escape(name)}\b", text)]


def test_every_role():
    """But for the capitals, plurals and letters, which the manual gives by rule."""
    names = {re.sub("(?<=cite)s$", "", name.lower()) for name in COMMANDS}
    made = re.compile("^[apfst]?(?:vol|trans|full)*(vol|trans|full)(?=cite$)")
    assert lacking("reference", {made.sub(r"\1", name) for name in names}) == []


def test_every_setting(book):
    """The manual's table is made of the declared ones."""
    config = book.chapters(one="Text.").build().app.config
    settings = {each.name for each in config if each.name.startswith(("scholar_", "bibtex_"))}
    assert settings == {each.name for each in DECLARED.values() if each.help}
    assert ".. settings-table::" in (PROJECT / "docs" / "reference.rst").read_text(encoding="utf-8")


def test_every_warning():
    assert lacking("warnings", [f"scholar.{topic}" for topic in Topic]) == []


def test_every_public_name():
    assert lacking("api", sphinx_scholar.__all__) == ["setup"]


def test_every_length():
    variables = re.findall(
        r"var\((--scholar[\w-]+)", (FORMATS / "html/static/scholar.css").read_text()
    )
    lengths = re.findall(
        r"\\newlength(\\\w+)", (FORMATS / "latex/packages/sphinxscholar.sty").read_text()
    )
    displays = (FORMATS / "latex/packages/sphinxscholardisplays.sty").read_text()
    lengths += re.findall(r"\\newlength(\\\w+)", displays)
    scripts = (FORMATS / "latex/packages/sphinxscholarscripts.sty").read_text()
    lengths += re.findall(r"\\newcommand(\\\w+font)", scripts)
    for name in ("design", "parts", "index"):
        macros = (FORMATS / f"latex/packages/sphinxscholar{name}.sty").read_text()
        lengths += re.findall(r"\\newcommand(\\\w+(?:font|line))\b", macros)
    assert variables
    assert lengths
    assert lacking("design", variables + lengths) == []


def test_every_variable_of_the_theme():
    variables = re.findall(
        r"(--scholar-[\w-]+):", (FORMATS / "html/scholar/static/book.css").read_text()
    )
    assert variables
    assert lacking("web", variables) == []


def test_every_style_of_word():
    names = re.findall(r'w:name w:val="(\D+?)"', (FORMATS / "word/package/styles.xml").read_text())
    text = " ".join((PROJECT / "docs/word.rst").read_text().lower().split())
    assert [name for name in names if name.lower() not in text] == [
        "Normal",
        "Default Paragraph Font",
    ]
