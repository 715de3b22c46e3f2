"""All that the extension needs of MyST's parser, which has no documented way to add syntax.

No other module touches these names, and each has a test that fails when MyST changes it.
"""

from __future__ import annotations

import re
import sys
from collections.abc import Callable, Container
from functools import partial
from typing import TYPE_CHECKING, Any, cast

from docutils import nodes

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.tree import SyntaxTreeNode

#: The modules that make a parser for each document, of Markdown files and of notebooks.
_MAKERS = ("myst_parser.parsers.sphinx_", "myst_nb.sphinx_")


def is_loaded() -> bool:
    return any(name in sys.modules for name in _MAKERS)


def extend_parsers(plugin: Callable[[MarkdownIt], None]) -> None:
    """Have each parser use the plugin, from now on and in every project of this process."""
    module: Any
    for module in filter(None, map(sys.modules.get, _MAKERS)):
        if not isinstance(module.create_md_parser, _ParserMaker):
            module.create_md_parser = _ParserMaker(module.create_md_parser)
        module.create_md_parser.plugins[plugin] = None


class _ParserMaker:
    def __init__(self, create: Callable[..., MarkdownIt]) -> None:
        self._create = create
        self.plugins: dict[Callable[[MarkdownIt], None], None] = {}

    def __call__(self, *args: Any, **more: Any) -> MarkdownIt:
        parser = self._create(*args, **more)
        for plugin in self.plugins:
            parser.use(plugin)
        return parser


def watch_html(parser: MarkdownIt, see: Callable[[nodes.raw], None]) -> None:
    """Call `see` with each node that MyST makes of the HTML in a document, as a block or a tag."""
    myst = cast("Any", parser.renderer)

    def watched(render: Callable[[SyntaxTreeNode], None], token: SyntaxTreeNode) -> None:
        count = len(myst.current_node)
        render(token)
        for node in myst.current_node.children[count:]:
            if isinstance(node, nodes.raw):
                see(node)

    for name in ("render_html_block", "render_html_inline"):
        myst.rules[name] = partial(watched, myst.rules[name])


def keep_fields_as_typed(parser: MarkdownIt, wanted: Callable[[], Container[str]]) -> None:
    """Keep MyST from reading some fields of the front matter as a line of Markdown.

    It does so for `author` and `abstract`, in some languages. The abstract is read as paragraphs.
    """
    myst = cast("Any", parser.renderer)
    own, render = myst.dict_to_fm_field_list, myst.rules["render_front_matter"]
    abstracts: list[nodes.Element] = []

    def field_list(data: dict[Any, Any], *args: Any, **more: Any) -> Any:
        names = {key: f" {key}" if str(key).lower() in wanted() else key for key in data}
        made = own({names[key]: value for key, value in data.items()}, *args, **more)
        for label, body in (field.children for field in made):
            if (name := label.astext()) not in data and name.startswith(" "):
                label[:] = [nodes.Text(name := name[1:])]
                abstracts.extend([body] * (name.lower() == "abstract"))
        return made

    def front_matter(token: SyntaxTreeNode) -> None:
        """The abstract is read last, since its notes must not come to stand above the fields."""
        render(token)
        while abstracts:
            (body := abstracts.pop()).clear()
            start = re.search(r"(?im)^abstract *:(?: *[|>].*\n)?", token.content)
            line = 1 + token.content.count("\n", 0, start.end() if start else 0)
            with myst.current_node_context(body):
                myst.nested_render_text(body.rawsource, line)

    myst.dict_to_fm_field_list, myst.rules["render_front_matter"] = field_list, front_matter


def document_of(parser: MarkdownIt) -> nodes.document | None:
    found: nodes.document | None = parser.options.get("document")
    return found


def extensions_of(parser: MarkdownIt) -> Container[str]:
    """Return the names in `myst_enable_extensions` that hold for the parser's document."""
    found: Container[str] = parser.options["myst_config"].enable_extensions
    return found


class MystRenderer:
    """A wrapper of the object in MyST that turns one parser's tokens into nodes."""

    def __init__(self, parser: MarkdownIt) -> None:
        myst = cast("Any", parser.renderer)
        myst.render = partial(self._render, myst.render)
        self._myst = myst
        self._marks: list[tuple[nodes.Element, nodes.footnote_reference]] = []

    def _render(self, render: Callable[..., Any], *args: Any) -> Any:
        rendered = render(*args)
        while self._marks:
            stand_in, mark = self._marks.pop()
            stand_in.parent.replace(stand_in, mark)
        return rendered

    @property
    def document(self) -> nodes.document:
        found: nodes.document = self._myst.document
        return found

    def add_rule(
        self, token_type: str, rule: Callable[[MystRenderer, SyntaxTreeNode], None]
    ) -> None:
        self._myst.rules[f"render_{token_type}"] = partial(rule, self)

    def add(self, node: nodes.Node) -> None:
        """Put the node where the token stands."""
        self._myst.current_node.append(node)

    def add_mark(self, mark: nodes.footnote_reference) -> None:
        """Put a note's mark where the token stands.

        A stand-in holds its place until the end, since MyST 3 takes each mark for one of its own.
        """
        self._marks.append((nodes.inline(), mark))
        self.add(self._marks[-1][0])

    def locate(self, node: nodes.Element, token: SyntaxTreeNode, lines_down: int) -> None:
        """Set a node's file and line. A token knows only the line at which its paragraph starts."""
        block = token
        while block.parent and not block.parent.is_root and not block.map:
            block = block.parent
        self._myst.add_line_and_source_path(node, block)
        node.line = (node.line or 0) + lines_down

    def fill_from(self, node: nodes.Element, token: SyntaxTreeNode) -> None:
        """Give the node the token's id and classes, and the nodes of the token's children."""
        self._myst.copy_attributes(token, node, ("class", "id"))
        with self._myst.current_node_context(node):
            self._myst.render_children(token)

    def fill(self, paragraph: nodes.TextElement) -> None:
        """Give the paragraph or caption the nodes of its own source."""
        with self._myst.current_node_context(paragraph):
            line = (paragraph.line or 1) - 1
            self._myst.nested_render_text(paragraph.rawsource, line, inline=True)


def is_markdown_state(state: object) -> bool:
    """Return whether a directive's `state` is MyST's stand-in for that of docutils."""
    return type(state).__module__.startswith("myst_parser")
