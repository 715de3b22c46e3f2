"""The Sphinx extension: what it registers, and what it does at each step of a build.

`source/` works while Sphinx reads, `book/` once all is read, and `tree/` and `formats/` while it
writes. The functions below stand in the order in which Sphinx calls them.
"""

from __future__ import annotations

import re
from pathlib import Path

from docutils.nodes import document
from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.environment import BuildEnvironment
from sphinx.util.typing import ExtensionMetadata

from sphinx_scholar.database.problems import ScholarError
from sphinx_scholar.extension import formats
from sphinx_scholar.extension.book.build import Build, build_of, report
from sphinx_scholar.extension.book.changes import restore_environment
from sphinx_scholar.extension.book.outline import number_book
from sphinx_scholar.extension.conf_places import ConfSource, in_conf
from sphinx_scholar.extension.contributors import in_words
from sphinx_scholar.extension.formats import format_of
from sphinx_scholar.extension.settings import BIBTEX, DECLARED, Settings, declare, read_settings
from sphinx_scholar.extension.source import markdown, pandoc
from sphinx_scholar.extension.source.directives import directives_for
from sphinx_scholar.extension.source.doctrees import note_doctrees, unusable_doctrees
from sphinx_scholar.extension.source.domain import ScholarDomain, domain_of
from sphinx_scholar.extension.source.encodings import check_encodings, replace_controls
from sphinx_scholar.extension.source.languages.quotes import LendLanguages, TakeBackLanguages
from sphinx_scholar.extension.source.languages.stated import ReadLanguage
from sphinx_scholar.extension.source.names import offer_short_names
from sphinx_scholar.extension.source.placeholders import is_citation, scholar_list, scholar_notes
from sphinx_scholar.extension.source.prose.line_ends import JoinLines, note_east_asian
from sphinx_scholar.extension.source.prose.misreadings import KeepApostrophes, KeepNumbersInNotes
from sphinx_scholar.extension.source.prose.numbering import NumberPlaceholders
from sphinx_scholar.extension.source.prose.passages import FindPassages
from sphinx_scholar.extension.source.prose.permalinks import FindPermalinks
from sphinx_scholar.extension.source.recording import RecordDocument
from sphinx_scholar.extension.source.toctrees import (
    TranslatePartTitles,
    book_toctree,
    forget_generated_pages,
    with_other_part_name,
)
from sphinx_scholar.extension.source.volume.opening import OpenContribution
from sphinx_scholar.extension.speed import collect_less_often, share_stems
from sphinx_scholar.extension.sphinx_internals import (
    excuse_duplicates,
    is_fragment,
    is_set_by_author,
    set_as_author,
    written_names,
)
from sphinx_scholar.extension.stopping import stop
from sphinx_scholar.extension.tree import contents, navigation
from sphinx_scholar.extension.tree.addresses import ShowOtherAddresses
from sphinx_scholar.extension.tree.filling import FillPlaceholders
from sphinx_scholar.extension.tree.matter import add_divisions
from sphinx_scholar.extension.tree.moving import redirect_links
from sphinx_scholar.extension.tree.nodes import DISPLAY_NODES, STRUCTURE_NODES
from sphinx_scholar.extension.tree.numbers import NameChapters, note_numbers

#: Raise it when the records or the placeholders change, so that Sphinx reads all again.
ENV_VERSION = 15


def setup(app: Sphinx, version: str) -> ExtensionMetadata:
    declare(app)
    app.add_domain(ScholarDomain)
    app.add_node(scholar_list)
    app.add_node(scholar_notes)
    for node in (*STRUCTURE_NODES, *DISPLAY_NODES):
        app.add_node(node)
    excuse_duplicates(is_citation)

    # While a document is read
    app.add_transform(ReadLanguage)
    app.add_transform(OpenContribution)
    app.add_transform(KeepNumbersInNotes)
    app.add_transform(NumberPlaceholders)
    app.add_transform(FindPermalinks)
    app.add_transform(JoinLines)
    app.add_transform(LendLanguages)
    app.add_transform(KeepApostrophes)
    app.add_transform(TakeBackLanguages)
    app.add_transform(FindPassages)
    app.add_transform(TranslatePartTitles)
    app.add_transform(RecordDocument)

    # Before a document is written
    app.add_post_transform(FillPlaceholders)
    app.add_post_transform(NameChapters)
    app.add_post_transform(contents.ShowAuthorsInTitles)
    app.add_post_transform(ShowOtherAddresses)
    formats.register(app)

    app.connect("config-inited", _configure)
    app.connect("env-get-outdated", _start_reading, priority=0)
    app.connect("env-before-read-docs", check_encodings, priority=900)
    for event in ("source-read", "include-read"):
        app.connect(event, replace_controls)
        app.connect(event, note_east_asian)
    app.connect("doctree-read", forget_generated_pages, priority=900)
    app.connect("env-get-updated", _resolve, priority=900)  # once Sphinx has given its numbers
    app.connect("doctree-resolved", _finish_tree, priority=900)
    app.connect("build-finished", _finish)
    return {
        "version": version,
        "env_version": ENV_VERSION,
        "parallel_read_safe": True,
        "parallel_write_safe": True,
    }


def _configure(app: Sphinx, config: Config) -> None:
    """Read the settings, and register what depends on them."""
    if re.fullmatch("[a-z]{2,3}-[A-Z]{2}", config.language or ""):  # Sphinx knows only `en_GB`
        config.epub_language = config.epub_language  # as typed, for the EPUB's identifier
        config.language = config.language.replace("-", "_")
    try:
        settings = read_settings(config, Path(app.confdir))
        _name_editors(config, settings)
        formats.configure(app, settings)
    except ScholarError as error:
        stop(in_conf(error, Path(app.confdir)))
    _notice_slips(app)
    directives = directives_for(settings)
    for name, directive in directives.items():
        app.add_directive_to_domain(ScholarDomain.name, name, directive)
    app.add_directive("toctree", book_toctree(settings.word("partname")), override=True)
    markdown.extend()
    if settings.reads_pandoc:
        pandoc.turn_on(app)
    app.connect("builder-inited", lambda app: _start(app, settings), priority=100)
    app.connect("builder-inited", lambda app: offer_short_names(app, directives), priority=1000)


def _notice_slips(app: Sphinx) -> None:
    """Tell of a misspelt setting, which Sphinx would pass over in silence."""
    names = (name for name in written_names(app.config) if name not in app.config)
    if unknown := [name for name in names if not name.startswith("_") and name != "tags"]:
        known = [each.name for each in DECLARED.values()]
        for problem in ConfSource(Path(app.confdir)).misspelt(unknown, known):
            report(problem)


def _name_editors(config: Config, settings: Settings) -> None:
    """Have the metadata of each file name the editors, in a volume that states no author."""
    if settings.editors and not is_set_by_author(config, "author"):
        set_as_author(config, "author", in_words(settings.editors, settings.locale))


def _start(app: Sphinx, settings: Settings) -> None:
    """Choose the format for the builder, and begin a `Build` for its medium."""
    domain = domain_of(app.env)
    domain.settings = settings
    output_format = domain.output_format = formats.format_for(app.builder, settings)
    build = domain.build = Build(app.builder, settings, output_format.medium)
    output_format.start(app)
    if BIBTEX in app.extensions:
        from sphinx_scholar.extension.pybtex_styles import PROJECT

        PROJECT.set(build)


def _start_reading(app: Sphinx, env: BuildEnvironment, *changed: object) -> list[str]:
    """Return the documents that Sphinx must read again, though their sources are unchanged."""
    collect_less_often(app)
    restore_environment(env)
    build = build_of(env)
    renamed = with_other_part_name(domain_of(env).records, build.settings.word("partname"))
    try:
        searched = domain_of(env).use_finder(build.settings.finder())
    except ScholarError as error:
        stop(in_conf(error, Path(app.confdir)))
    return [*renamed, *searched, *unusable_doctrees(app, build.medium.name)]


def _resolve(app: Sphinx, env: BuildEnvironment) -> list[str]:
    """Format the whole book, and return the documents that Sphinx must write again."""
    build, output_format, records = build_of(env), format_of(env), domain_of(env).records
    note_doctrees(app, build.medium.name)
    try:
        build.resolve(records, output_format.volumes(), number_book(env, records))
    except ScholarError as error:
        stop(in_conf(error, Path(app.confdir)))
    contents.show_numbers(env, build.settings)
    for results in build.volumes.values():
        navigation.update_environment(env, results.navigation)
    contents.update_contents(env, build.results(env.config.root_doc).navigation)
    contents.show_authors(env, build.bylines)
    output_format.prepare_writing()
    outdated = build.outdated(output_format.on_every_page())
    for docname in build.written.gone:
        output_format.remove(docname)
    return outdated


def _finish_tree(app: Sphinx, tree: document, docname: str) -> None:
    """Complete a tree whose cross-references are resolved, and hand it to the format."""
    share_stems(app.builder)
    build = build_of(app.env)
    if is_fragment(tree) or not build.medium.prints_citations:
        return
    redirect_links(build, tree, docname)
    note_numbers(build, tree, docname)
    add_divisions(build, tree, docname)
    format_of(app.env).render_structure(tree, docname)


def _finish(app: Sphinx, exception: Exception | None) -> None:
    if exception is None:
        build_of(app.env).written.save()
        format_of(app.env).finish()
