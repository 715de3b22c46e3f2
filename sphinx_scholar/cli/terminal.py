"""Output that has colour and italics on a terminal, and is plain in a pipe."""

from __future__ import annotations

import io
import os
import re
from enum import IntEnum
from pathlib import Path
from typing import TextIO

from sphinx_scholar.database.problems import Problem, ScholarError
from sphinx_scholar.text.runs import Runs

_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")


class MisuseError(ScholarError):
    """The command line itself is at fault, and not the book."""


class Look(IntEnum):
    PLAIN = 0
    BOLD = 1
    DIM = 2
    ITALIC = 3
    RED = 31
    GREEN = 32
    YELLOW = 33


def from_here(message: str) -> str:
    """Return a message with its paths as they are seen from the current folder."""
    here = Path.cwd()
    return message.replace(f"{here}{os.sep}", "") if here.name else message


class Terminal:
    def __init__(self, stream: TextIO) -> None:
        self.stream = stream
        plain = os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb"
        self.coloured = stream.isatty() and not plain
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")

    def look(self, text: object, look: Look = Look.PLAIN) -> str:
        """Return a text in a colour or a shape, and without any control characters of its own."""
        safe = _CONTROL.sub(" ", str(text))
        return f"\x1b[{look.value}m{safe}\x1b[0m" if self.coloured and look else safe

    def runs(self, runs: Runs) -> str:
        return "".join(
            self.look(
                text, Look.ITALIC if shape.italic else Look.BOLD if shape.bold else Look.PLAIN
            )
            for text, shape in runs
        )

    def line(self, text: str = "") -> None:
        print(text, file=self.stream, flush=True)

    def problem(self, problem: Problem) -> None:
        place = self.look(from_here(f"{problem.place}: "), Look.BOLD) if problem.place else ""
        look = Look.YELLOW if problem.is_notice else Look.RED
        self.line(place + self.look(problem.message, look))

    def error(self, error: Exception) -> None:
        first, *others = from_here(str(error)).split("\n")
        self.line(f"{self.look('sphinx-scholar: error:', Look.RED)} {self.look(first)}")
        for line in others:
            self.line(self.look(line))
