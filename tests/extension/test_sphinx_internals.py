"""Each name that Sphinx does not document, so that a change in it fails by name."""

import re
import zipfile
from pathlib import Path

import pytest
import sphinx
from docutils import nodes
from docutils.parsers.rst import Directive, directives, roles
from sphinx.builders.text import TextBuilder
from sphinx.util.docutils import docutils_namespace
from support import PROJECT

from sphinx_scholar.extension import sphinx_internals as internals

TEXT = """
    .. _label:

    Section
    -------

    .. index:: ! light

    .. glossary::

       Logos
          A word.

    .. todo:: Later.

    .. todolist::

    .. figure:: https://example.org/a.png

       Caption [#]_

    .. [#] A note.
"""


@pytest.fixture
def built(book):
    extensions = ["sphinx_scholar", "sphinx.ext.todo", "myst_parser"]
    book.configure(extensions=extensions, todo_include_todos=True, myst_heading_anchors=2)
    book.write("b.md", "# B\n\n## A part\n\n[](#a-part) [a](a.rst)")
    return book.document("a", TEXT).document("index", toctree=["a", "b"]).build()


def test_reading_settings(built):
    assert internals.reading_settings(built.app.env)["input_encoding"].startswith("utf-8")


def test_is_set_by_author(book):
    config = book.configure(epub_publisher="").chapters(a="").build(language="en").app.config
    names = ("epub_publisher", "language", "latex_engine")
    assert [internals.is_set_by_author(config, name) for name in names] == [True, True, False]


def test_set_as_author(book):
    config = book.chapters(a="").build().app.config
    internals.set_as_author(config, "epub_title", "Salt")
    assert (config.epub_title, internals.is_set_by_author(config, "epub_title")) == ("Salt", True)


def test_toctrees(built):
    assert internals.toctrees(built.app.env) == {"index": ["a", "b"]}


@pytest.mark.parametrize("is_on", [True, False])
def test_has_smart_quotes(book, is_on):
    book.configure(language="fr", smartquotes=is_on)
    assert ("’" in book.one_page("l'*Odyssée*").paragraphs[0]) is is_on


def test_titles(built):
    assert internals.titles(built.app.env)["a"].astext() == "A"


def test_heading_copies(built):
    copies = internals.heading_copies(built.app.env)
    assert [each["a"].astext().split() for each in copies] == [["A", "Section"], ["A"], ["A"]]


def test_outlines(built):
    links = internals.outlines(built.app.env)["a"].findall(nodes.reference)
    assert [link["anchorname"] for link in links] == ["", "#section"]


def test_numbers(built):
    built.document("index", ".. toctree::\n   :numbered:\n\n   a\n   b").build(numfig=True)
    env = built.app.env
    assert internals.section_numbers(env)["a"] == {"": (1,), "#section": (1, 1)}
    assert internals.titles(env)["b"][internals.SHOWN_NUMBER] == [2]
    figure = env.get_doctree("a").next_node(nodes.figure)
    kind = internals.kind_of_number(env, figure)
    assert internals.figure_numbers(env)["a"] == {kind: {figure["ids"][0]: (1, 1)}}


def test_merged_tree(built):
    tree, docnames = internals.merged_tree(built.app.builder, "index")
    assert (docnames, len(list(tree.findall(nodes.section)))) == ({"index", "a", "b"}, 5)


def test_latex_context_and_wrap_contents_name(book):
    builder = book.document("index", ".. toctree::\n   :caption: All").build("latex").app.builder
    assert internals.latex_context(builder)["tableofcontents"] == r"\sphinxtableofcontents"
    internals.wrap_contents_name(builder, str.upper)
    assert builder.get_contentsname("index") == "ALL"


def test_name_epub_contents(book):
    book.document("index").build("epub", epub_identifier="mine")
    assert '"dtb:uid" content="mine"' in (book.out / "toc.ncx").read_text()


def test_unquote_epub_ids_and_before_zipping_epub(book):
    book.chapters(Über="Text.").build("epub")
    assert book.app.builder.make_id("%C3%9Cber.xhtml") == book.app.builder.make_id("Über.xhtml")
    (book.out / "extra.css").touch()
    internals.before_zipping_epub(book.app.builder, lambda files: [*files, "extra.css"])
    book.app.builder.build_epub()
    with zipfile.ZipFile(book.out / "Book.epub") as archive:
        assert archive.namelist()[-1] == "extra.css"


def test_replace_mathjax(book):
    def visit(translator, node):
        translator.body.append("replaced")
        raise nodes.SkipNode

    on = {"env-updated": lambda app, env: internals.replace_mathjax(app, visit, visit)}
    book.document("index", ":math:`x`\n\n.. math:: y").build(on=on)
    assert book.page().source.count("replaced") == 2


def test_labels(built):
    assert internals.labels(built.app.env)["label"] == ("a", "label", "Section")


def test_term_keys(built):
    found = [table[key] for table, key in internals.term_keys(built.app.env, "Logos")]
    assert found == [("a", "term-Logos")] * 2


def test_index_entries(built):
    entry = internals.index_entries(built.app.env)["a"][0]
    assert entry == ("single", "light", "index-0", "main", None)


def test_todos(built):
    assert [todo[-1].astext() for todo in internals.todos(built.app.env, "a")] == ["Later."]


def test_is_fragment(built):
    found = []
    built.app.connect("doctree-resolved", lambda _, tree, __: found.append(tree), priority=0)
    built.app.env.apply_post_transforms(built.app.env.get_doctree("a"), "a")
    assert [internals.is_fragment(tree) for tree in found] == [False, True]


def test_myst_slugs(built):
    assert internals.myst_slugs(built.app.env, "b")["a-part"] == (3, "a-part", "A part")


def test_is_myst_anchor_link(built):
    links = built.app.env.get_doctree("b").findall(nodes.reference)
    assert [internals.is_myst_anchor_link(link) for link in links] == [True]


def test_excuse_duplicates(book):
    terms = ".. glossary::\n\n   On {}\n      A.\n\n   On {}\n      B."
    page = book.one_page(terms.format(":citetitle:`dodd`", ":citetitle:`nash`"))
    assert len(page.select("dt")) == 2
    book.document("index", terms.format("John", "John")).build(warns=True)
    assert "duplicate term" in book.warnings


def test_offer_builder(built):
    def named(base):
        return type("Own", (base,), {"name": "offered"})

    ours, theirs, late = named(TextBuilder), named(TextBuilder), named(TextBuilder)
    internals.offer_builder(built.app, ours)
    assert built.app.registry.builders["offered"] is ours
    built.app.add_builder(theirs)
    internals.offer_builder(built.app, late)
    assert built.app.registry.builders["offered"] is theirs


def test_math_renderers(built):
    assert internals.math_renderers(built.app) == {"mathjax"}


def test_registered_role_and_registered_directive():
    with docutils_namespace():
        assert internals.registered_role("own") is internals.registered_directive("own") is None
        roles.register_local_role("own", roles.code_role)
        directives.register_directive("own", Directive)
        assert internals.registered_role("own") is roles.code_role
        assert internals.registered_directive("own") is Directive


def test_wrap_stemmer(built):
    builder = built.app.builder
    vars(builder.indexer.lang).pop("stem", None)
    internals.wrap_stemmer(builder, lambda stem: lambda word: stem(word).upper())
    assert builder.indexer.lang.stem("words") == "WORD"


def test_escape_tex(book):
    book.document("index").build("latex")  # the builder fills the tables
    assert internals.escape_tex("100% →", "lualatex") == r"100\% →"


def test_footnotemark_and_footnotetext(book):
    book.chapters(a=".. table:: Title [#]_\n\n   = =\n   a b\n   = =\n\n.. [#] A note.")
    tree = book.build("latex").trees["index"]
    assert tree.next_node(internals.footnotemark)
    assert tree.next_node(internals.footnotetext)


def test_visit_index(book):
    book.chapters(a=".. index:: pair: λόγος; light").build("latex")
    written = (book.out / "book.tex").read_text()
    assert r"\index{light@\spxentry{light}!*λογος@\spxentry{\scholarindexed {0}}}" in written


@pytest.mark.parametrize(
    "macro",
    [internals.NEW_NOTE_SCOPE.strip(), r"\sphinxthefootnotemark"],
)
def test_latex_macros(macro):
    styles = Path(sphinx.__file__).with_name("texinputs").glob("*.sty")
    assert any(macro in style.read_text(encoding="utf-8") for style in styles)


def test_no_other_module_uses_them():
    names = r"\b(toctree_includes|toc_\w+numbers|longtitles|domaindata|texescape|id_link|indexer)\b"
    names += r"|env\.tocs"
    modules = (PROJECT / "sphinx_scholar").rglob("*.py")
    users = [path.name for path in modules if re.search(names, path.read_text(encoding="utf-8"))]
    assert users == ["sphinx_internals.py"]


def test_run_conf_and_written_names(built):
    assert internals.run_conf(built.source)["project"] == "Book"
    names = internals.written_names(built.app.config)
    assert "project" in names
    assert "html_title" not in names


def test_included_files(book):
    book.write("part.txt", "Salt.").document("index", ".. include:: part.txt").build()
    assert (book.source / "part.txt").resolve() in internals.included_files(book.app.env)["index"]


def test_compile_templates(built):
    templates = built.app.builder.templates.environment.cache
    templates.clear()
    internals.compile_templates(built.app.builder)
    assert {"page.html", "layout.html"} <= {name for _, name in templates.keys()}  # noqa: SIM118


@pytest.mark.parametrize("is_needed", [True, False])
def test_index_only_if(book, is_needed):
    def limit(app, *_):
        internals.index_only_if(app.builder, lambda: is_needed)

    book.document("index", "Saltpetre.").build(on={"env-before-read-docs": limit})
    assert ("saltpetr" in (book.out / "searchindex.js").read_text()) is is_needed
