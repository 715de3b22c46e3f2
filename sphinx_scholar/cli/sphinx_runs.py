"""Running Sphinx on a book. Of all that it says, its warnings and our own notices are passed on."""

from __future__ import annotations

import io
import logging
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from enum import StrEnum
from pathlib import Path
from typing import Any, TypeAlias

from sphinx.application import Sphinx
from sphinx.errors import SphinxError
from sphinx.util.docutils import docutils_namespace, patch_docutils
from sphinx.util.logging import LEVEL_NAMES

from sphinx_scholar.cli.conf_errors import explained
from sphinx_scholar.database.problems import ScholarError
from sphinx_scholar.extension.messages import PROGRESS

_COLOUR = re.compile(r"\x1b\[[\d;]*m")
#: What Sphinx raises where the book is at fault, and not the code.
FAILURES = (ScholarError, SphinxError, OSError)


class MessageKind(StrEnum):
    ERROR = "error"
    WARNING = "warning"
    NOTICE = "notice"
    #: A notice that is shown only when the author asks for more.
    DETAIL = "detail"
    PROGRESS = "progress"


Tell: TypeAlias = Callable[[MessageKind, str], None]


class _Warnings(io.StringIO):
    def __init__(self, tell: Tell) -> None:
        super().__init__()
        self._tell = tell

    def write(self, text: str) -> int:
        if text.strip():
            self._tell(MessageKind.WARNING, _COLOUR.sub("", text).strip())
        return len(text)


class _Notices(logging.Handler):
    def __init__(self, tell: Tell) -> None:
        super().__init__()
        self._tell = tell

    def emit(self, record: logging.LogRecord) -> None:
        text = _COLOUR.sub("", record.getMessage()).strip()
        if record.levelno == logging.INFO:
            is_progress = record.name.endswith(PROGRESS)
            self._tell(MessageKind.PROGRESS if is_progress else MessageKind.NOTICE, text)
        elif record.levelno == LEVEL_NAMES["VERBOSE"]:
            self._tell(MessageKind.DETAIL, text)


@contextmanager
def started_sphinx(
    book: Path,
    builder: str,
    tell: Tell,
    *,
    output: str = "",
    doctrees: str = "doctrees",
    kind: type[Sphinx] = Sphinx,
    **wishes: Any,
) -> Iterator[Sphinx]:
    """Yield Sphinx, ready to build. `output` and `doctrees` name folders in `_build`.

    `wishes` are further arguments for Sphinx. A mistake in `conf.py` raises `ScholarError`.
    """
    folders = (book, book, book / "_build" / (output or builder), book / "_build" / doctrees)
    logger, notices = logging.getLogger("sphinx.sphinx_scholar"), _Notices(tell)
    logger.addHandler(notices)
    try:
        with patch_docutils(book), docutils_namespace():
            try:
                app = kind(*folders, builder, status=None, warning=_Warnings(tell), **wishes)
            except Exception as error:
                raise (explained(error, book) or error) from None
            require_extension(app.extensions)
            try:
                yield app
            except (TypeError, AttributeError) as error:  # a setting may be of the wrong kind
                raise (explained(error, book) or error) from None
    finally:
        logger.removeHandler(notices)


def require_extension(extensions: Any) -> None:
    if "sphinx_scholar" not in extensions:
        raise ScholarError('conf.py does not have "sphinx_scholar" among its extensions.')


def failure_text(error: BaseException) -> str:
    return _COLOUR.sub("", str(error)).strip().removeprefix("sphinx-scholar: ")
