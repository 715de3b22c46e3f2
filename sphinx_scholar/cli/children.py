"""The processes in which Sphinx runs for `build` and `serve`, and how they report."""

from __future__ import annotations

import json
import subprocess
import sys
from collections.abc import Iterable, Iterator
from typing import Any

from sphinx_scholar.cli.terminal import Look, Terminal, from_here

#: It begins each report. Any other line was printed by `conf.py`.
_REPORT = "sphinx-scholar report: "
_LOOKS = {"progress": Look.DIM, "warning": Look.YELLOW, "error": Look.RED}


def start_child(module: str, *arguments: str) -> subprocess.Popen[str]:
    command = [sys.executable, "-P", "-m", f"sphinx_scholar.cli.{module}", *arguments]
    pipe = subprocess.PIPE
    return subprocess.Popen(command, stdin=pipe, stdout=pipe, text=True, errors="replace")


def report(kind: str, value: Any) -> None:
    """Send something from the child to its parent."""
    print(_REPORT + json.dumps([kind, value]), flush=True)


def reports_in(lines: Iterable[str]) -> Iterator[tuple[str, Any]]:
    """Yield the kind and the value of each report. What `conf.py` prints has the kind "printed"."""
    for line in lines:
        printed, is_report, sent = line.partition(_REPORT)
        if printed.strip():
            yield "printed", printed.rstrip()
        if is_report and line.endswith("\n"):
            kind, value = json.loads(sent)
            yield kind, value


def show(kind: str, text: str, out: Terminal, errors: Terminal) -> None:
    """Print a message, with its paths as they are seen from the current folder."""
    terminal = errors if kind in ("warning", "error") else out
    for line in from_here(text).splitlines():
        terminal.line(terminal.look(line, _LOOKS.get(kind, Look.PLAIN)))
