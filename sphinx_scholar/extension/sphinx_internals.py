"""All that the extension needs of Sphinx beyond its documented interface.

No other module touches these names, and each has a test that fails when Sphinx changes it.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from html import unescape
from pathlib import Path
from typing import Any, TypeAlias
from urllib.parse import unquote

from docutils import nodes
from docutils.parsers.rst import directives, roles
from jinja2.meta import find_referenced_templates
from sphinx.application import Sphinx
from sphinx.builders import Builder
from sphinx.builders.latex.nodes import footnotemark, footnotetext
from sphinx.config import Config
from sphinx.environment import BuildEnvironment
from sphinx.transforms import SphinxSmartQuotes
from sphinx.util import logging, texescape
from sphinx.util.nodes import inline_all_toctrees
from sphinx.util.tags import Tags

__all__ = ["footnotemark", "footnotetext"]

#: The type, the text, the id that it leads to, "main" or nothing, and the letter group.
SphinxIndexEntry: TypeAlias = tuple[str, str, str, str, str | None]
#: The parts of a number such as 2.1 or A.3.
Number: TypeAlias = tuple[int | str, ...]
#: Set on a heading, or on a link in a table of contents, to the number that it shows.
SHOWN_NUMBER = "secnumber"
#: Sphinx's LaTeX labels a note by its number. After this, the numbers may be used again.
NEW_NOTE_SCOPE = "\\sphinxstepscope\n"


def is_set_by_author(config: Config, name: str) -> bool:
    """Return whether `conf.py` or the command line gives a setting, even with its default value."""
    return name in vars(config)["_raw_config"] or name in config.overrides


def set_as_author(config: Config, name: str, value: object) -> None:
    """Give a setting a value, as if `conf.py` had it."""
    config[name] = vars(config)["_raw_config"][name] = value


def written_names(config: Config) -> Iterable[str]:
    """Return all names that `conf.py` defines."""
    found: dict[str, object] = vars(config)["_raw_config"]
    return found.keys()


def run_conf(folder: Path) -> dict[str, Any]:
    """Run a `conf.py` as Sphinx does, and return all that it defines."""
    found: dict[str, Any] = vars(Config.read(folder, overrides={}, tags=Tags()))["_raw_config"]
    return found


def included_files(env: BuildEnvironment) -> dict[str, set[Path]]:
    """Return the other files that each document is made from, such as its pictures."""
    found = env.dependencies.items()
    return {name: {Path(env.srcdir, each).resolve() for each in own} for name, own in found}


def toctrees(env: BuildEnvironment) -> dict[str, list[str]]:
    """Return the names of the documents directly below each document."""
    return env.toctree_includes


def titles(env: BuildEnvironment) -> Mapping[str, nodes.title]:
    return env.titles


def heading_copies(env: BuildEnvironment) -> list[dict[str, Any]]:
    """Return the tables of each document's outline, title and long title, for other pages."""
    return [env.tocs, env.titles, env.longtitles]


def outlines(env: BuildEnvironment) -> dict[str, nodes.bullet_list]:
    """Return each document's headings, as tables of contents show them."""
    return env.tocs


def section_numbers(env: BuildEnvironment) -> dict[str, dict[str, Number]]:
    """Return the numbers of sections by document and `#id`. A document's title has the id ""."""
    found: Any = env.toc_secnumbers
    return found  # type: ignore[no-any-return]


def figure_numbers(env: BuildEnvironment) -> dict[str, dict[str, dict[str, Number]]]:
    """Return the numbers of figures, tables and the like by document, kind and id."""
    found: Any = env.toc_fignumbers
    return found  # type: ignore[no-any-return]


def kind_of_number(env: BuildEnvironment, node: nodes.Element) -> str:
    """Return what `numfig_format` calls a node, such as "table", or "" if it takes no number."""
    if isinstance(node, nodes.math_block):
        return "displaymath"
    standard: Any = env.get_domain("std")
    return standard.get_enumerable_node_type(node) or ""


def labels(env: BuildEnvironment) -> dict[str, tuple[str, str, str]]:
    """Return the document, the id and the text of each label that `:ref:` can name."""
    found: dict[str, tuple[str, str, str]] = env.domaindata["std"]["labels"]
    return found


def term_keys(env: BuildEnvironment, term: str) -> list[tuple[dict[Any, Any], object]]:
    """Return the tables in which `:term:` looks a term up, each with the term's key in it."""
    data = env.domaindata["std"]
    return [(data["objects"], ("term", term)), (data.setdefault("terms", {}), term.lower())]


def excuse_duplicates(is_unfinished: Callable[[Any], bool]) -> None:
    """Keep Sphinx from warning of duplicate terms while their citations have no text yet."""
    logger = logging.getLogger("sphinx.domains.std").logger
    if not any(isinstance(each, _Excuse) for each in logger.filters):
        logger.addFilter(_Excuse(is_unfinished))


@dataclass
class _Excuse:
    is_unfinished: Callable[[Any], bool]

    def filter(self, record: Any) -> bool:
        place = getattr(record, "location", None)
        return not (isinstance(place, nodes.term) and any(place.findall(self.is_unfinished)))


def todos(env: BuildEnvironment, docname: str) -> list[nodes.Element]:
    found: list[nodes.Element] = env.domaindata.get("todo", {}).get("todos", {}).get(docname, [])
    return found


def is_fragment(tree: nodes.document) -> bool:
    """Return whether a tree holds only a copy, which `todolist` has Sphinx resolve on its own."""
    return not tree.get("source")


def reading_settings(env: BuildEnvironment) -> dict[str, Any]:
    """Return docutils' settings for reading documents. Sphinx sets them anew for each build."""
    return env.settings


def has_smart_quotes(document: nodes.document) -> bool:
    """Return whether Sphinx is going to curl the document's quotation marks."""
    transform = SphinxSmartQuotes(document, None)
    return "q" in transform.config.smartquotes_action and transform.is_available()


class OtherSmartQuotes(SphinxSmartQuotes):
    """Curls the marks of the blocks that state a language, in a book whose own has none curled."""

    def is_available(self) -> bool:
        config, settings = self.config, self.env.settings
        own = config.language, settings["language_code"]
        config.language = settings["language_code"] = "en"
        try:
            return super().is_available()
        finally:
            config.language, settings["language_code"] = own

    def apply(self, **kwargs: Any) -> None:
        settings = self.document.settings
        own, settings.language_code = settings.language_code, "en"
        super().apply()
        settings.language_code = own

    def get_tokens(self, txtnodes: Any) -> Any:
        block = txtnodes[0].parent if txtnodes else None
        while block is not None and isinstance(block.parent, nodes.TextElement):
            block = block.parent
        if block is not None and block.get_language_code():
            return super().get_tokens(txtnodes)
        return (("literal", str(each)) for each in txtnodes)


def is_myst_anchor_link(link: nodes.reference) -> bool:
    return bool(link.get("id_link"))


def myst_slugs(env: BuildEnvironment, docname: str) -> dict[str, tuple[int, str, str]]:
    """Return the line, the id and the text of each heading that a Markdown link can name."""
    found: dict[str, tuple[int, str, str]] = env.metadata.get(docname, {}).get("myst_slugs", {})
    return found


def index_entries(env: BuildEnvironment) -> dict[str, list[SphinxIndexEntry]]:
    found: dict[str, list[SphinxIndexEntry]] = env.domaindata["index"].setdefault("entries", {})
    return found


def escape_tex(text: str, engine: str) -> str:
    return texescape.escape(text, engine)


def latex_context(builder: Builder) -> dict[str, Any]:
    """Return `latex_elements` with Sphinx's defaults, as the next volume's template gets them."""
    found: dict[str, Any] = vars(builder)["context"]
    return found


def wrap_contents_name(builder: Builder, change: Callable[[str], str]) -> None:
    """Pass the heading of LaTeX's contents, the first toctree's caption, through `change`."""
    latex: Any = builder
    own = latex.get_contentsname
    latex.get_contentsname = lambda docname: change(own(docname))


def name_epub_contents(builder: Builder, identifier: str) -> None:
    """Put the identifier into EPUB 2's table of contents, where Sphinx would put `epub_uid`."""
    epub: Any = builder
    own = epub.toc_metadata
    epub.toc_metadata = lambda *args: own(*args) | {"uid": identifier}


def unquote_epub_ids(builder: Builder) -> None:
    """Give an EPUB's page one id, whether it is named by its file or by its address.

    Sphinx asks by both, and so loses a chapter such as `Überblick`, whose address is escaped.
    """
    epub: Any = builder
    own = epub.make_id
    epub.make_id = lambda name: own(
        name if Path(builder.outdir, name).is_file() else unquote(unescape(name))
    )


def before_zipping_epub(builder: Builder, change: Callable[[list[str]], list[str]]) -> None:
    """Pass the names of an EPUB's files through `change`, once all are written but the archive."""
    epub: Any = builder
    own = epub.build_epub

    def build_epub() -> None:
        epub.files = change(epub.files)
        own()

    epub.build_epub = build_epub


def merged_tree(builder: Builder, start: str) -> tuple[nodes.document, set[str]]:
    """Return a document's tree with all those below it merged in, and the names of them all."""
    docnames = {start}
    tree = builder.env.get_doctree(start)
    tree = inline_all_toctrees(builder, docnames, start, tree, str, [start])
    tree["docname"] = start
    return tree, docnames


def offer_builder(app: Sphinx, builder: type[Builder]) -> None:
    """Add a builder, unless another extension has one of that name or goes on to add one."""
    registry: Any = app.registry
    if builder.name in registry.builders:
        return
    app.add_builder(builder)
    add = registry.add_builder

    def add_in_its_place(other: type[Builder], override: bool = False) -> None:
        add(other, override or registry.builders.get(getattr(other, "name", "")) is builder)

    registry.add_builder = add_in_its_place


def math_renderers(app: Sphinx) -> set[str]:
    """Return the names of the ways to show a formula in HTML that extensions have added."""
    return {*app.registry.html_inline_math_renderers, *app.registry.html_block_math_renderers}


def replace_mathjax(app: Sphinx, inline: Any, block: Any) -> None:
    """Have two other visitors write the formulas that would be left to MathJax."""
    app.registry.html_inline_math_renderers["mathjax"] = (inline, None)
    app.registry.html_block_math_renderers["mathjax"] = (block, None)


def registered_role(name: str) -> object:
    """Return the role that docutils has under the name, or `None`."""
    tables = vars(roles)
    return tables["_roles"].get(name) or tables["_role_registry"].get(name)


def registered_directive(name: str) -> object:
    """Return the directive that an extension has added under the name, or `None`."""
    return vars(directives)["_directives"].get(name)


def index_only_if(builder: Builder, is_needed: Callable[[], bool]) -> None:
    """Keep all but the pages' titles out of Sphinx's search index, unless that is needed."""
    html: Any = builder
    own = html.index_page
    html.index_page = lambda name, tree, title: own(
        name, tree if is_needed() else tree.copy(), title
    )


def compile_templates(builder: Builder) -> None:
    """Compile the templates of a theme's pages, which is otherwise done for the first page."""
    templates = vars(builder)["templates"].environment
    waiting, seen = ["page.html", "search.html", "genindex.html"], set()
    while waiting:
        if (name := waiting.pop()) not in seen:
            seen.add(name)
            templates.get_template(name)
            source = templates.loader.get_source(templates, name)[0]
            waiting += filter(None, find_referenced_templates(templates.parse(source)))


def wrap_stemmer(builder: Builder, wrap: Callable[[Any], Any]) -> None:
    """Wrap the function that stems words for the search index, once."""
    language = getattr(getattr(builder, "indexer", None), "lang", None)
    if language is not None and "stem" not in vars(language):
        language.stem = wrap(language.stem)
