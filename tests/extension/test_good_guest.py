"""The extension leaves alone what a project, another extension or a program has made its own."""

import re
import sys

import pytest
from support import DODD, Page, run

from sphinx_scholar.extension.source.roles import ROLES

SETUP = """
    from docutils import nodes
    from docutils.parsers.rst import Directive, roles
    from sphinx.builders.text import TextBuilder

    def role(name, rawtext, text, lineno, inliner, options=None, content=()):
        return [nodes.strong("", f"own {text}")], []

    class Own(Directive):
        def run(self):
            return [nodes.paragraph("", "own list")]

    class Docx(TextBuilder):
        name = "docx"

    def setup(app):
        %s
        return {"parallel_read_safe": True}
"""
BROKEN_BOOK = """
    from sphinx.application import Sphinx
    from sphinx.errors import ConfigError
    try:
        Sphinx({0!r}, {0!r}, {0!r} + "/out", {0!r} + "/doctrees", "html", status=None)
    except ConfigError as error:
        print("caught:", error)
"""


@pytest.fixture
def guest(book, monkeypatch):
    """Gives the book an extension of its own, before or after ours."""
    names = []

    def add(name, statement="pass", *, is_first=False):
        book.write(f"{name}.py", SETUP % statement)
        monkeypatch.syspath_prepend(book.source)
        sys.modules.pop(name, None)  # another test may have left a module of that name
        names.append(name)
        order = [name, "sphinx_scholar"]
        return book.configure(extensions=order if is_first else order[::-1])

    yield add
    for name in names:
        sys.modules.pop(name, None)


@pytest.mark.parametrize("is_first", [True, False])
def test_an_extension_with_docx_in_its_name_keeps_our_word_builder(guest, is_first):
    book = guest("docx_tweaks", is_first=is_first).document("index", "A :autocite:`dodd`.")
    assert (book.build("docx").out / "book.docx").is_file()


@pytest.mark.parametrize("is_first", [True, False])
def test_another_builder_called_docx_wins_whatever_its_extension_is_called(guest, is_first):
    book = guest("press", "app.add_builder(Docx)", is_first=is_first)
    book.document("index", "A :autocite:`dodd`.").build("docx")
    assert "Fourth Gospel" in (book.out / "index.txt").read_text(encoding="utf-8")


@pytest.mark.parametrize("name", ["aftermath", "mathers", "katexts"])
def test_an_extension_with_math_in_its_name_keeps_mathml(guest, name):
    page = guest(name).one_page(":math:`x^2`", html_theme="scholar")
    assert page.select("math msup")
    assert not page.soup.select("script[src*='://']")


def test_another_way_to_show_formulas_wins_whatever_its_extension_is_called(guest):
    visit = "lambda writer, node: writer.body.append('<b>own</b>'), lambda writer, node: None"
    book = guest("press", f"app.add_html_math_renderer('own', ({visit}), ({visit}))")
    page = book.one_page(":math:`x^2`", html_theme="scholar")
    assert (page.texts("b"), page.select("math")) == (["own"], [])


def test_a_builder_with_epub_in_its_name_is_no_epub(guest):
    html = "__import__('sphinx.builders.html').builders.html.StandaloneHTMLBuilder"
    book = guest("press", f"app.add_builder(type('Site', ({html},), dict(name='epublish')))")
    page = book.document("index", "A :autocite:`dodd`.").build("epublish").page()
    assert page.notes == [f"{DODD}."]
    assert "epub:type" not in page.source


@pytest.mark.parametrize("is_first", [True, False])
@pytest.mark.parametrize(
    "statement",
    [
        "app.add_role('loc', role)",
        "app.connect('config-inited', lambda *_: app.add_role('loc', role))",
        "app.connect('builder-inited', lambda *_: app.add_role('loc', role))",
    ],
)
def test_a_projects_role_wins_without_a_warning(guest, statement, is_first):
    page = guest("press", statement, is_first=is_first).one_page(":loc:`5` :scholar:loc:`ch=2`")
    assert page.paragraphs == ["own 5 ch. 2"]


@pytest.mark.parametrize("where", ["app.add_role", "roles.register_canonical_role"])
def test_conf_py_can_take_every_short_name(book, where):
    statement = f"[{where}(name, role) for name in {list(ROLES)}]"
    book.document("index", ":autocite:`a` :passage:`b` :scholar:citetitle:`dodd`")
    settings = (book.source / "conf.py").read_text(encoding="utf-8")
    book.write("conf.py", SETUP % statement)
    with (book.source / "conf.py").open("a", encoding="utf-8") as file:
        file.write(settings)
    done = book.command("-W")  # in its own process, since a canonical role is never taken back
    assert (done.returncode, done.stderr) == (0, "")
    assert Page(book.folder / "out" / "index.html").paragraphs == ["own a own b Interpretation"]


@pytest.mark.parametrize("is_first", [True, False])
def test_a_projects_directive_wins_without_a_warning(guest, is_first):
    book = guest("press", "app.add_directive('printbibliography', Own)", is_first=is_first)
    text = ":nocite:`dodd`\n\n.. printbibliography::\n\n.. scholar:printbibliography::"
    page = book.one_page(text)
    assert "own list" in page.paragraphs
    assert len(page.entries) == 1


@pytest.mark.parametrize(
    "path", ["sphinx/build.py", "sphinx/tools/__main__.py", "sphinx-build-all.py"]
)
def test_a_program_that_runs_sphinx_gets_an_exception_wherever_it_lies(book, path):
    book.configure(scholar_style="none").write(f"../{path}", BROKEN_BOOK.format(str(book.source)))
    done = run(sys.executable, "-P", book.folder / path)
    assert done.returncode == 0, done.stderr
    assert re.match(r"caught: sphinx-scholar: \S+conf.py:\d+: there is no style 'no", done.stdout)


@pytest.mark.parametrize(
    "command", [["-m", "sphinx"], ["-m", "sphinx.cmd.build"], ["sphinx-build"]]
)
def test_sphinxs_own_command_ends_with_the_message_alone(book, command):
    book.configure(scholar_style="none").document("index")
    book.write("../sphinx-build", "from sphinx.cmd.build import main\nraise SystemExit(main())")
    done = run(sys.executable, *command, "-q", book.source, "out", cwd=book.folder)
    assert done.returncode == 2
    assert re.match(r"sphinx-scholar: error: \S+conf.py:\d+: there is no style 'no", done.stderr)
