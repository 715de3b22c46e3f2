"""The command `sphinx-scholar`. Each of its commands has a function here, and a file beside it."""

from __future__ import annotations

import os
import sys
from argparse import Namespace
from collections.abc import Callable, Sequence

from sphinx_scholar.cli.arguments import new_parser
from sphinx_scholar.cli.books import checked_settings, find_book, libraries_of, written_settings
from sphinx_scholar.cli.build import build, chosen_targets
from sphinx_scholar.cli.check import check
from sphinx_scholar.cli.choices import chosen_libraries, chosen_style, file_and_keys
from sphinx_scholar.cli.count import count
from sphinx_scholar.cli.find import find
from sphinx_scholar.cli.init import Wishes, init
from sphinx_scholar.cli.manuscripts import import_manuscript, list_comments
from sphinx_scholar.cli.preview import preview
from sphinx_scholar.cli.styles import styles
from sphinx_scholar.cli.terminal import Look, MisuseError, Terminal
from sphinx_scholar.database.problems import ScholarError
from sphinx_scholar.registry import failures_of

_FAULT, _MISUSE, _INTERRUPTED = 1, 2, 130
#: The argument that also takes the words after an option, by the command.
_LISTS = {"build": "formats", "preview": "words", "find": "words"}


def main(argv: Sequence[str] | None = None) -> int:
    parser = new_parser()
    arguments, later = parser.parse_known_args(argv)
    if later and (arguments.command not in _LISTS or any(word[:1] == "-" for word in later)):
        parser.error(f"unrecognized arguments: {' '.join(later)}")
    if later:
        getattr(arguments, _LISTS[arguments.command]).extend(later)
    out, errors = Terminal(sys.stdout), Terminal(sys.stderr)
    try:
        return _FAULT if _COMMANDS[arguments.command](arguments, out, errors) is False else 0
    except ScholarError as error:
        errors.error(error)
        return _MISUSE if isinstance(error, MisuseError) else _FAULT
    except BrokenPipeError:  # as in `| head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except KeyboardInterrupt:
        return _INTERRUPTED


def _init(arguments: Namespace, out: Terminal, errors: Terminal) -> None:
    wishes = Wishes(
        style_name=arguments.style,
        language=arguments.language,
        is_markdown=arguments.markdown,
        kind="thesis" if arguments.thesis else "volume" if arguments.volume else "book",
        paper=arguments.paper,
        spacing=arguments.spacing,
    )
    init(arguments.folder, chosen_style(arguments.style, arguments, errors), wishes, out)


def _import(arguments: Namespace, out: Terminal, errors: Terminal) -> None:
    import_manuscript(arguments.files, arguments.folder, out, as_rst=arguments.rst)


def _serve(arguments: Namespace, out: Terminal, errors: Terminal) -> None:
    from sphinx_scholar.cli.serve import serve  # which no other command need wait for

    book = find_book(arguments.book)
    serve(book, arguments.port, out, errors, opens_browser=not arguments.no_browser)


def _build(arguments: Namespace, out: Terminal, errors: Terminal) -> bool:
    targets = chosen_targets(arguments.formats, arguments.chapter)
    how = {"verbose": arguments.verbose, "chapter": arguments.chapter or ""}
    return build(find_book(arguments.book), targets, out, errors, **how)


def _find(arguments: Namespace, out: Terminal, errors: Terminal) -> bool:
    book = find_book(arguments.book)
    libraries = libraries_of(book, checked_settings(written_settings(book), book))
    return find(libraries, arguments.words, out, errors)


def _count(arguments: Namespace, out: Terminal, errors: Terminal) -> None:
    count(find_book(arguments.book), out, errors, as_json=arguments.json)


def _check(arguments: Namespace, out: Terminal, errors: Terminal) -> bool:
    libraries, style = chosen_libraries(arguments.files, arguments, errors, usual_style=None)
    how = {"verbose": arguments.verbose, "reads_book": bool(arguments.book or not arguments.files)}
    are_sound = []
    for name, library in libraries.items():
        if name:
            out.line(out.look(f"The library {name}", Look.BOLD))
        with failures_of(style):
            are_sound.append(check(library, style, out, **how))
    return all(are_sound)


def _preview(arguments: Namespace, out: Terminal, errors: Terminal) -> bool:
    files, keys = file_and_keys(arguments)
    libraries, style = chosen_libraries(files, arguments, errors, usual_style="sbl")
    assert style
    with failures_of(style):
        return preview(libraries, style, keys, out, errors)


def _comments(arguments: Namespace, out: Terminal, errors: Terminal) -> None:
    list_comments(arguments.file, find_book(arguments.book), out)


def _styles(arguments: Namespace, out: Terminal, errors: Terminal) -> bool:
    return styles(arguments.words, out, errors)


#: A command has failed if it returns `False`.
_COMMANDS: dict[str, Callable[[Namespace, Terminal, Terminal], bool | None]] = {
    "init": _init, "import": _import, "serve": _serve, "build": _build, "find": _find,
    "count": _count, "check": _check, "preview": _preview, "comments": _comments, "styles": _styles,
}  # fmt: skip
