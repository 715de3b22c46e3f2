"""The Sphinx extension: what it registers, and what it does at each step of a build."""

from __future__ import annotations

from docutils.nodes import document
from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.environment import BuildEnvironment
from sphinx.util.docutils import is_directive_registered, is_role_registered
from sphinx.util.typing import ExtensionMetadata

from sphinx_scholar.database.problems import ScholarError
from sphinx_scholar.extension.book.build import Build, build_of
from sphinx_scholar.extension.book.changes import restore_environment
from sphinx_scholar.extension.book.outline import number_book
from sphinx_scholar.extension.book.volumes import has_our_theme, is_epub
from sphinx_scholar.extension.output import assets, contents, navigation, nodes, parts
from sphinx_scholar.extension.output.addresses import ShowOtherAddresses
from sphinx_scholar.extension.output.filling import FillPlaceholders
from sphinx_scholar.extension.output.headings import MoveMarksBelowHeadings
from sphinx_scholar.extension.output.html import theme
from sphinx_scholar.extension.output.html.epub import identify_epub
from sphinx_scholar.extension.output.html.formulas import use_mathml
from sphinx_scholar.extension.output.html.scripts import HtmlMarker, mark_index, mark_navigation
from sphinx_scholar.extension.output.latex.losses import report_losses
from sphinx_scholar.extension.output.latex.notes import (
    DeferNotes,
    KeepSpaces,
    NumberSymbols,
    PinFigures,
)
from sphinx_scholar.extension.output.latex.numbers import CheckNumbers, set_numbers
from sphinx_scholar.extension.output.latex.parts import Arranger
from sphinx_scholar.extension.output.latex.quotations import set_quotations
from sphinx_scholar.extension.output.latex.scripts import LatexMarker, mark_titles
from sphinx_scholar.extension.output.latex.tables import size_columns
from sphinx_scholar.extension.output.moving import redirect_links
from sphinx_scholar.extension.output.numbers import NameChapters, note_numbers
from sphinx_scholar.extension.output.word.builder import WordBuilder
from sphinx_scholar.extension.settings import BIBTEX, Settings, declare, read_settings, stop
from sphinx_scholar.extension.source import front_pages as pages
from sphinx_scholar.extension.source import pandoc
from sphinx_scholar.extension.source.directives import PrintIndex, directives_for
from sphinx_scholar.extension.source.doctrees import note_doctrees, unusable_doctrees
from sphinx_scholar.extension.source.domain import ScholarDomain, domain_of
from sphinx_scholar.extension.source.encodings import check_encodings
from sphinx_scholar.extension.source.placeholders import (
    NOTEREF,
    PASSAGE,
    is_citation,
    scholar_list,
    scholar_notes,
    scholar_running_head,
)
from sphinx_scholar.extension.source.prose.misreadings import KeepApostrophes, KeepNumbersInNotes
from sphinx_scholar.extension.source.prose.numbering import NumberPlaceholders
from sphinx_scholar.extension.source.prose.passages import FindPassages
from sphinx_scholar.extension.source.recording import RecordDocument
from sphinx_scholar.extension.source.roles import ROLES
from sphinx_scholar.extension.source.toctrees import book_toctree, with_other_part_name
from sphinx_scholar.extension.speed import collect_less_often, share_stems
from sphinx_scholar.extension.sphinx_internals import excuse_duplicates, is_fragment

#: Raise it when the records or the placeholders change, so that Sphinx reads all again.
ENV_VERSION = 9
_YIELDING_ROLES = (NOTEREF, PASSAGE, "mancite")
_POST_TRANSFORMS = (
    FillPlaceholders,
    NameChapters,
    CheckNumbers,
    ShowOtherAddresses,
    NumberSymbols,
    DeferNotes,
    MoveMarksBelowHeadings,
    KeepSpaces,
    PinFigures,
)


def setup(app: Sphinx, version: str) -> ExtensionMetadata:
    declare(app)
    app.add_domain(ScholarDomain)
    for name, role in ROLES.items():
        if name not in _YIELDING_ROLES and not (
            BIBTEX in app.extensions and name in ("cite", "footcite")
        ):
            app.add_role(name, role)
    app.add_node(scholar_list)
    app.add_node(scholar_notes)
    app.add_node(scholar_running_head)
    nodes.register(app)
    theme.register(app)
    if not any("docx" in name for name in app.config.extensions):  # that one has the name
        app.add_builder(WordBuilder)
    app.add_transform(KeepNumbersInNotes)
    app.add_transform(NumberPlaceholders)
    app.add_transform(KeepApostrophes)
    app.add_transform(FindPassages)
    app.add_transform(RecordDocument)
    for transform in _POST_TRANSFORMS:
        app.add_post_transform(transform)
    excuse_duplicates(is_citation)
    app.connect("config-inited", _configure)
    app.connect("env-get-outdated", _start_reading, priority=0)
    app.connect("env-before-read-docs", check_encodings, priority=900)
    app.connect("env-get-updated", _resolve, priority=900)  # once Sphinx has given its numbers
    app.connect("doctree-resolved", _finish_tree, priority=900)
    app.connect("html-page-context", mark_index)
    app.connect("build-finished", _finish)
    return {
        "version": version,
        "env_version": ENV_VERSION,
        "parallel_read_safe": True,
        "parallel_write_safe": True,
    }


def _configure(app: Sphinx, config: Config) -> None:
    try:
        settings = read_settings(app)
    except ScholarError as error:
        stop(error)
    for name, directive in directives_for(settings.style).items():
        app.add_directive(name, directive)
        app.add_directive_to_domain(ScholarDomain.name, name, directive)
    _add_parts(app, settings)
    if config.scholar_pandoc_syntax:
        pandoc.turn_on(app)
    assets.add_latex_package(app, settings)
    app.connect("builder-inited", lambda app: _start(app, settings), priority=100)


def _add_parts(app: Sphinx, settings: Settings) -> None:
    """A book that has a role or a directive of its own by one of these names keeps it."""
    app.add_directive("toctree", book_toctree(settings.word("partname")), override=True)
    for name, directive in (*pages.DIRECTIVES.items(), ("printindex", PrintIndex)):
        app.add_directive_to_domain(ScholarDomain.name, name, directive)
        if not is_directive_registered(name):
            app.add_directive(name, directive)
    for name in _YIELDING_ROLES:
        if not is_role_registered(name):
            app.add_role(name, ROLES[name])


def _start(app: Sphinx, settings: Settings) -> None:
    build = domain_of(app.env).build = Build(app.builder, settings)
    assets.add_html_files(app)
    if app.builder.format == "latex":
        mark_titles(app.builder)
        app.connect("doctree-resolved", Arranger(build).arrange, priority=910)
    elif is_epub(app.builder):
        identify_epub(app.builder)
    elif has_our_theme(app.builder):
        use_mathml(app)
    if BIBTEX in app.extensions:
        from sphinx_scholar.extension.pybtex_styles import PROJECT

        PROJECT.set(build)


def _start_reading(app: Sphinx, env: BuildEnvironment, *changed: object) -> list[str]:
    collect_less_often(app)
    restore_environment(env)
    renamed = with_other_part_name(domain_of(env).records, build_of(env).settings.word("partname"))
    return [*renamed, *unusable_doctrees(app)]


def _resolve(app: Sphinx, env: BuildEnvironment) -> list[str]:
    build, records = build_of(env), domain_of(env).records
    note_doctrees(app)
    try:
        build.resolve(records, number_book(env, records))
    except ScholarError as error:
        stop(error)
    contents.show_numbers(env, build.settings)
    for results in build.volumes.values():
        navigation.update_environment(env, results.navigation)
    contents.update_contents(env, build.results(env.config.root_doc).navigation)
    if app.builder.format == "html":
        mark_navigation(env)
    assets.copy_files(build)
    return build.outdated()


def _finish_tree(app: Sphinx, tree: document, docname: str) -> None:
    share_stems(app.builder)
    if is_fragment(tree):
        return
    build = build_of(app.env)
    redirect_links(build, tree, docname)
    note_numbers(build, tree, docname)
    if app.builder.format == "html":
        parts.name_parts(build, tree, docname)
        HtmlMarker(app.config.language).visit(tree)
    elif app.builder.format == "latex":
        size_columns(app.builder, tree)
        LatexMarker(app.builder).mark(tree)
        set_quotations(tree)
        set_numbers(build, tree, docname)


def _finish(app: Sphinx, exception: Exception | None) -> None:
    if exception is None:
        build = build_of(app.env)
        build.written.save()
        assets.allow_more_runs(build)
        report_losses(build)
