"""The manual names all that users can write."""

import re
import shutil
from textwrap import dedent

import pytest
from support import PROJECT

import sphinx_scholar
from sphinx_scholar.cli.arguments import new_parser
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


def test_every_command_and_flag():
    commands = next(each for each in new_parser()._actions if each.dest == "command").choices
    actions = (action for each in commands.values() for action in each._actions)
    flags = {action.option_strings[-1] for action in actions if action.option_strings}
    assert lacking("commands", [*commands, *sorted(flags)]) == []


def markdown_examples():
    for page in sorted((PROJECT / "docs").glob("*.rst")):
        text = page.read_text(encoding="utf-8")
        found = re.findall(r"(?m)^\.\. code-block:: markdown\n\n((?:   .*\n|\n)+)", text)
        yield from (
            pytest.param(dedent(each), id=f"{page.stem}{n}") for n, each in enumerate(found)
        )


@pytest.mark.parametrize("example", list(markdown_examples()))
def test_each_example_in_markdown_builds_without_a_warning(book, example):
    book.markdown(scholar_pandoc_syntax=True, numfig=True, scholar_publication={"year": 2027})
    if "affiliation:" in example:
        book.configure(scholar_editors=["Eva Berg"]).write("lee.bib", "@book{lee, title = {Salt}}")
    shutil.copy(PROJECT / "sphinx_scholar/cli/template/thesis/figure.png", book.source)
    text = example if re.search("(?m)^# ", example) else f"{example}\n# Title\n"
    text = text if text.startswith("---") or "# Title" not in text else f"# Title\n\n{example}"
    if re.search("{(?:toctree|titlepage)}", example):
        book.write("index.md", text)
        for name in re.findall(r"(?m)^[a-z]+\d?$", example):
            book.write(f"{name}.md", f"# {name}\n")
    else:
        book.write("one.md", text).write(
            "index.md", "# Book\n\n```{toctree}\n:matter: main\n:numbered:\none\n```"
        )
    assert (
        "```"
        not in book.build().page("one" if (book.source / "one.md").exists() else "index").body.text
    )
