"""Ending a build for a mistake of the author's, with a message and no traceback."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import NoReturn

from sphinx.errors import ConfigError

from sphinx_scholar.database.problems import ScholarError
from sphinx_scholar.text.patterns import lazy_pattern

_MODULES = ("sphinx.__main__", "sphinx.cmd.build")
#: With the endings that it has on Windows and in some distributions of Linux.
_SCRIPT = lazy_pattern(r"sphinx-build(-script|-?3[.\d]*)?(\.exe|\.py)?")


def stop(error: ScholarError) -> NoReturn:
    """End the build.

    Sphinx's own command would bury the message in a traceback and ask for a bug report, so there
    the process ends. Any other program that runs Sphinx gets an exception.
    """
    if _is_sphinx_command():
        print(f"sphinx-scholar: error: {error}", file=sys.stderr)
        raise SystemExit(2)
    raise ConfigError(f"sphinx-scholar: {error}") from None


def _is_sphinx_command() -> bool:
    """Return whether this process is `sphinx-build` or `python -m sphinx`."""
    spec = getattr(sys.modules.get("__main__"), "__spec__", None)
    if spec is not None and spec.name in _MODULES:
        return True
    return bool(sys.argv and _SCRIPT.fullmatch(Path(sys.argv[0]).name))
