"""The process that builds the site once for `serve`. Its argument is the book's folder.

It does all that it can ahead, and then waits for a line on its standard input. It ends at once if
that is closed, and so never outlives the server.
"""

from __future__ import annotations

import os
import signal
import sys
import threading
import traceback
from contextlib import suppress
from pathlib import Path
from typing import Any

from jinja2 import TemplateError
from sphinx.application import Sphinx

from sphinx_scholar.cli.children import report
from sphinx_scholar.cli.serve.builds import DOCTREES, SITE
from sphinx_scholar.cli.serve.messages import BookMessages
from sphinx_scholar.cli.sphinx_runs import FAILURES, MessageKind, failure_text, started_sphinx
from sphinx_scholar.extension import sphinx_internals
from sphinx_scholar.extension.book.build import build_of
from sphinx_scholar.extension.formats import format_of
from sphinx_scholar.extension.formats.html import HtmlFormat
from sphinx_scholar.text.patterns import compile_all


def _follow_parent(may_go: threading.Event) -> None:
    while os.read(0, 1):
        may_go.set()
    os._exit(0)


def _prepare(app: Sphinx) -> None:
    """Do while the author writes what the build would otherwise do after the save."""
    compile_all()
    with suppress(TemplateError):  # the build reports it
        sphinx_internals.compile_templates(app.builder)
    site = format_of(app.env)
    assert isinstance(site, HtmlFormat)
    sphinx_internals.index_only_if(app.builder, lambda: not site.search.is_ours)


def _build(book: Path, messages: BookMessages, may_go: threading.Event, facts: Any) -> None:
    wishes: Any = {"output": SITE, "doctrees": DOCTREES, "freshenv": not messages.are_known}
    with started_sphinx(book, "html", messages.add, **wishes) as app:
        messages.follow(app)
        _prepare(app)
        may_go.wait()
        try:
            app.build()
        finally:
            facts["libraries"] = [str(each.resolve()) for each in build_of(app.env).library_files]
            included = sphinx_internals.included_files(app.env).values()
            facts["sources"] = [*facts["libraries"], *(str(p) for own in included for p in own)]
        facts["first_page"] = app.builder.get_target_uri(app.config.root_doc)


def main(book: Path) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the server ends it
    may_go = threading.Event()
    threading.Thread(target=_follow_parent, args=[may_go], daemon=True).start()
    messages = BookMessages(book / "_build" / DOCTREES / "messages")
    facts = {"first_page": "", "sources": [], "libraries": []}
    try:
        _build(book, messages, may_go, facts)
        messages.save()
    except FAILURES as error:
        messages.add(MessageKind.ERROR, failure_text(error))
    except Exception:
        messages.add(MessageKind.ERROR, traceback.format_exc(limit=-3).strip())
    report("outcome", facts | {"messages": messages.current()})


if __name__ == "__main__":
    main(Path(sys.argv[1]))
