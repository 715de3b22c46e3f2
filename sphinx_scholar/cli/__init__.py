"""The command `sphinx-scholar`."""

from __future__ import annotations

import argparse
import os
import sys
from collections.abc import Sequence
from importlib.metadata import version
from pathlib import Path

from sphinx_scholar.cli.books import find_book
from sphinx_scholar.cli.build import TARGETS, USUAL_TARGETS, build, chosen_targets
from sphinx_scholar.cli.check import check
from sphinx_scholar.cli.init import Wishes, init
from sphinx_scholar.cli.manuscripts import import_manuscript, list_comments
from sphinx_scholar.cli.preview import preview
from sphinx_scholar.cli.styles import styles
from sphinx_scholar.cli.terminal import Terminal
from sphinx_scholar.database.library import Library
from sphinx_scholar.database.problems import ScholarError
from sphinx_scholar.engine.styling.style import Style
from sphinx_scholar.extension.design_settings import read_paper
from sphinx_scholar.extension.settings import Spacing
from sphinx_scholar.registry import BUILT_IN, configure, failures_of, find_style

_FAULT, _MISUSE = 1, 2


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="sphinx-scholar",
        description="Start, import and build a book, and check and preview a library.",
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {version(parser.prog)}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def plain(name: str, summary: str) -> argparse.ArgumentParser:
        own = commands.add_parser(
            name, help=summary, description=f"{summary[0].upper()}{summary[1:]}."
        )
        own.set_defaults(style=None)
        return own

    def command(name: str, summary: str, style: str | None) -> argparse.ArgumentParser:
        own = plain(name, summary)
        own.add_argument(
            "--style", default=style, help=f"{', '.join(BUILT_IN)}, NAME.csl, or one of your own"
        )
        own.set_defaults(language="en", option=[])
        return own

    checking = command("check", "report what is wrong in bibliography files", None)
    checking.add_argument("files", nargs="+", type=Path, metavar="FILE")
    checking.add_argument(
        "--verbose",
        action="store_true",
        help="also name bookkeeping that does not print, such as abstract, and list every key",
    )
    previewing = command("preview", "print each work's first note, later note and entry", "sbl")
    previewing.add_argument("files", nargs=1, type=Path, metavar="FILE")
    previewing.add_argument("keys", nargs="*", metavar="KEY", help="all works if there is none")
    previewing.add_argument(
        "--option", action="append", metavar="NAME=VALUE", help="one of the style's options"
    )
    starting = command("init", "write a small book to start from", "sbl-v2")
    starting.add_argument(
        "folder", type=Path, nargs="?", default=Path(), metavar="DIR", help="or else this folder"
    )
    starting.add_argument("--markdown", action="store_true", help="in place of reStructuredText")
    kinds = starting.add_mutually_exclusive_group()
    kinds.add_argument("--thesis", action="store_true", help="rather than a book")
    kinds.add_argument("--volume", action="store_true", help="an edited volume")
    starting.add_argument(
        "--paper",
        type=_paper,
        help="a4, a5, letter, or a size such as '170mm x 240mm'. A thesis has letter in American "
        "English, and else a4; a book is 6 by 9 inches",
    )
    starting.add_argument(
        "--spacing",
        choices=list(map(str, Spacing)),
        help="of the text's lines; onehalf in a thesis, and single in a book",
    )
    importing = plain("import", "make a book of a manuscript in LaTeX, Word or Pandoc's Markdown")
    importing.add_argument(
        "files",
        nargs="+",
        type=Path,
        metavar="FILE",
        help="the main file, or several in their order",
    )
    importing.add_argument(
        "folder", type=Path, metavar="DIR", help="a new folder, or a book that gets the chapters"
    )
    importing.add_argument("--rst", action="store_true", help="in place of Markdown")
    commenting = plain("comments", "list the comments and tracked changes in a returned Word file")
    commenting.add_argument("file", type=Path, metavar="FILE.docx")
    building = plain("build", "build the book, and say where each result is")
    building.add_argument(
        "formats",
        nargs="*",
        metavar="FORMAT",
        help=f"any of {', '.join(TARGETS)}; without one, {', '.join(USUAL_TARGETS)}",
    )
    for each in (building, commenting):
        each.add_argument(
            "--book",
            type=Path,
            metavar="DIR",
            help="the book's folder, if it is not this or above it",
        )
    building.add_argument(
        "--chapter",
        metavar="NAME",
        help="only the chapter with this file, as pdf or docx, with the book's numbers",
    )
    building.add_argument(
        "-v",
        "--verbose",
        action="store_true",
        help="also list what the search for passages has passed over",
    )
    finding = plain("styles", "find a CSL style by words in its name or title")
    finding.add_argument("words", nargs="*", metavar="WORD", help="all styles if there is none")
    for each in (checking, previewing, starting):
        each.add_argument("--language", default="en", help="en, en_GB, de, it, fr or es")
    for each in (checking, previewing):
        each.add_argument("--encoding", help="of the files; detected if it is not given")
        for name, what in (("amendments", "a .bib file"), ("abbreviations", "a JSON or CSV list")):
            each.add_argument(
                f"--{name}",
                action="append",
                default=[],
                type=Path,
                metavar="FILE",
                help=f"{what}, as in scholar_{name}; may be repeated",
            )
    return parser


def _paper(text: str) -> str:
    try:
        read_paper("the paper", text, Path())
    except ScholarError as error:
        raise argparse.ArgumentTypeError(str(error)) from None
    return text


def main(argv: Sequence[str] | None = None) -> int:
    parser = _parser()
    arguments, later = parser.parse_known_args(argv)
    takes_words = arguments.command in ("preview", "build")
    if later and (not takes_words or any(word[:1] == "-" for word in later)):
        parser.error(f"unrecognized arguments: {' '.join(later)}")
    out, errors = Terminal(sys.stdout), Terminal(sys.stderr)
    try:
        style = _style(arguments, errors)
        if arguments.command == "build":
            targets = chosen_targets(arguments.formats + later, arguments.chapter)
        if "book" in arguments:
            book = find_book(arguments.book)
    except ScholarError as error:
        errors.error(error)
        return _MISUSE
    try:
        if arguments.command == "build":
            how = {"verbose": arguments.verbose, "chapter": arguments.chapter or ""}
            return 0 if build(book, targets, out, errors, **how) else _FAULT
        if arguments.command == "import":
            import_manuscript(arguments.files, arguments.folder, out, as_rst=arguments.rst)
            return 0
        if arguments.command == "comments":
            list_comments(arguments.file, book, out)
            return 0
        if arguments.command == "styles":
            return 0 if styles(arguments.words, out, errors) else _FAULT
        if arguments.command == "init":
            assert style
            wishes = Wishes(
                style_name=arguments.style,
                language=arguments.language,
                is_markdown=arguments.markdown,
                kind="thesis" if arguments.thesis else "volume" if arguments.volume else "book",
                paper=arguments.paper,
                spacing=arguments.spacing,
            )
            init(arguments.folder, style, wishes, out)
            return 0
        library = Library(
            arguments.files,
            arguments.encoding,
            arguments.language,
            amendments=arguments.amendments,
            abbreviations=arguments.abbreviations,
        )
        with failures_of(style):
            if arguments.command == "check":
                return 0 if check(library, style, out, verbose=arguments.verbose) else _FAULT
            assert style
            return 0 if preview(library, style, arguments.keys + later, out, errors) else _FAULT
    except ScholarError as error:
        errors.error(error)
        return _FAULT
    except BrokenPipeError:  # as in `| head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0


def _style(arguments: argparse.Namespace, errors: Terminal) -> Style | None:
    if arguments.style is None:
        return None
    pairs = (option.partition("=") for option in arguments.option)
    options = {name.strip(): value for name, _, value in pairs}
    style = configure(find_style(arguments.style, Path.cwd()), arguments.language, options)
    for notice in style.notices():
        errors.line(notice)
    return style
