"""Each name that MyST does not document, so that a change in it fails by name."""

import sys
from types import SimpleNamespace

import pytest
from docutils import nodes
from myst_parser.config.main import MdParserConfig
from myst_parser.mdit_to_docutils.base import DocutilsRenderer, make_document
from myst_parser.parsers import mdit, sphinx_

from sphinx_scholar.extension import myst_internals as internals


def test_extend_parsers(monkeypatch):
    notebooks = SimpleNamespace(create_md_parser=mdit.create_md_parser)
    monkeypatch.setitem(sys.modules, "myst_nb.sphinx_", notebooks)
    monkeypatch.setattr(sphinx_, "create_md_parser", mdit.create_md_parser)
    seen = []
    assert internals.is_loaded()
    internals.extend_parsers(seen.append)
    internals.extend_parsers(seen.append)
    made = [m.create_md_parser(MdParserConfig(), DocutilsRenderer) for m in (sphinx_, notebooks)]
    assert seen == made
    assert "create_md_parser" in sphinx_.MystParser.parse.__code__.co_names


def test_watch_html():
    parser, seen = mdit.create_md_parser(MdParserConfig(), DocutilsRenderer), []
    parser.options["document"] = make_document("a.md")
    internals.watch_html(parser, seen.append)
    parser.render("<hr>\n\nA <i>b\\\nc\n\n```{raw} html\n<p>\n```")
    assert [(each.astext().strip(), each.line) for each in seen] == [("<hr>", 1), ("<i>", 3)]


@pytest.fixture
def rendered():
    """A document in which code has become a paragraph of Markdown."""

    def render(renderer, token):
        paragraph = nodes.paragraph(token.content, classes=["made"])
        renderer.locate(paragraph, token, 1)
        renderer.fill(paragraph)
        renderer.add(paragraph)
        renderer.add_mark(nodes.footnote_reference())
        assert renderer.document is document

    parser = mdit.create_md_parser(MdParserConfig(), DocutilsRenderer)
    document = parser.options["document"] = make_document("a.md")
    internals.MystRenderer(parser).add_rule("code_inline", render)
    assert internals.document_of(parser) is document
    parser.render("One.\n\nTwo\n*and `**three**`*.")
    return document.next_node(
        lambda node: "made" in getattr(node, "attributes", {}).get("classes", ())
    )


def test_add_rule_and_add(rendered):
    assert isinstance(rendered.parent, nodes.emphasis)


def test_add_mark(rendered):
    assert isinstance(rendered.parent[-1], nodes.footnote_reference)


def test_locate(rendered):
    assert (rendered.source, rendered.line) == ("a.md", 4)


def test_extensions_of():
    config = MdParserConfig(enable_extensions=["deflist"])
    assert "deflist" in internals.extensions_of(mdit.create_md_parser(config, DocutilsRenderer))


def test_keep_fields_as_typed():
    parser = mdit.create_md_parser(MdParserConfig(), DocutilsRenderer)
    parser.options["document"] = document = make_document("a.md")
    internals.keep_fields_as_typed(parser, lambda: {"author", "abstract"})
    parser.render('---\nauthor: "*a*"\nabstract: "*b*\\n\\nc"\n---')
    fields = [[each.astext() for each in field] for field in document.findall(nodes.field)]
    assert fields == [["author", "*a*"], ["abstract", "b\n\nc"]]


def test_fill_from():
    filled = nodes.inline()
    parser = mdit.create_md_parser(
        MdParserConfig(enable_extensions=["attrs_inline"]), DocutilsRenderer
    )
    parser.options["document"] = make_document("a.md")
    internals.MystRenderer(parser).add_rule("span", lambda own, token: own.fill_from(filled, token))
    parser.render("[*one*]{#a .b}")
    assert (filled["names"], filled["classes"], filled[0].tagname) == (["a"], ["b"], "emphasis")


def test_fill(rendered):
    assert rendered.next_node(nodes.strong).astext() == "three"
