"""The commands of `sphinx-scholar`, with their arguments and their help."""

from __future__ import annotations

import argparse
from importlib.metadata import version
from pathlib import Path

from sphinx_scholar.cli.build import TARGETS, USUAL_TARGETS
from sphinx_scholar.database.problems import ScholarError
from sphinx_scholar.extension.design_settings import read_paper
from sphinx_scholar.extension.settings import Spacing
from sphinx_scholar.registry import BUILT_IN

_LAST_PORT = 65535


def new_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="sphinx-scholar",
        description="Start, import, write and build a book, and look into its library.",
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
        own.set_defaults(option=[])
        return own

    checking = command("check", "report what is wrong in the book's library", None)
    checking.add_argument(
        "files", nargs="*", type=Path, metavar="FILE", help="a library, in place of the book's"
    )
    checking.add_argument(
        "--verbose",
        action="store_true",
        help="also name bookkeeping that does not print, such as abstract, and list every key",
    )
    previewing = command("preview", "print each work's first note, later note and entry", None)
    previewing.add_argument(
        "words",
        nargs="*",
        metavar="[FILE] KEY",
        help="a library in place of the book's, and keys; all works if there is no key",
    )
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
    serving = plain("serve", "show the book in a browser, and follow each saved change")
    serving.add_argument("--port", type=_port, metavar="N", help="8000, or the next that is free")
    serving.add_argument("--no-browser", action="store_true", help="only say where the book is")
    searching = plain("find", "list the works of the library that have some words, with their keys")
    searching.add_argument("words", nargs="+", metavar="WORD", help="case and accents do not count")
    counting = plain("count", "count the words and characters of each chapter, and of its notes")
    counting.add_argument("--json", action="store_true", help="for another program to read")
    for each in (building, commenting, serving, searching, counting, checking, previewing):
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
        each.add_argument("--language", help="en, en_GB, de, it, fr or es")
    starting.set_defaults(language="en")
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


def _port(text: str) -> int:
    if not (text.isdecimal() and int(text) <= _LAST_PORT):
        raise argparse.ArgumentTypeError(f"a port is a number up to {_LAST_PORT}, such as 8001")
    return int(text)
